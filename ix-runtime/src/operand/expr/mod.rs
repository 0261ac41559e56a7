//! Element-wise expressions.
//!
//! The macro turns a whole expression into one closure, and its operands into a tree of
//! [`node`]s. Operators are therefore Rust's own, and scalars and arrays take the same path until
//! the statement either calls the closure once or hands it to the engine.

mod leaf;
mod logic;
mod measure;
mod node;
mod predicate;
mod reading;
mod staged;

pub(crate) use self::leaf::{leaf, whole};
#[cfg(feature = "rayon")]
pub use self::node::map_shared;
use self::reading::open_leaf;
pub use self::{
    leaf::{
        Lazily, Leaf, Ready, ScalarValue, Single, WholeLeaf, no_operands, operand, plain_operand,
    },
    logic::{Gate, gate, logic, test},
    measure::{Extents, Measured},
    node::{Node, Pair, Undotted, beside_list, map, map_calling, pair, undotted, undotted_pair},
    predicate::LazyMask,
    reading::{OpenLeaf, Reading, alone, shown, standing},
    staged::{costly, staged},
};
