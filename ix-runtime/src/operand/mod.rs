//! The Rust values that a macro call is given: bases, index items and the operands of expressions.

mod argument;
mod base;
mod cast;
mod choice;
mod exact;
mod exact_argument;
mod exponent;
mod expr;
mod held;
mod index;
pub mod number;
mod receiver;
mod selection;
mod sides;
mod storage;
mod temporary;
mod wrapper;

pub(crate) use self::choice::choice;
#[cfg(feature = "rayon")]
pub use self::expr::map_shared;
pub use self::{
    argument::{argument, beside_edge, passed},
    base::{
        AsBare, AsBase, AsSharedBase, BareScalar, Base, IntoBaseMut, NotABase, bare_name, computed,
        made,
    },
    cast::cast_to,
    exact::{Complement, Exact, shifted},
    exact_argument::{alternative, like},
    exponent::exponent,
    expr::{
        Gate, Lazily, LazyMask, Leaf, Measured, Node, Ready, Single, Undotted, WholeLeaf, alone,
        beside_list, costly, gate, logic, map, map_calling, no_operands, operand, pair,
        plain_operand, shown, staged, standing, test, undotted, undotted_pair,
    },
    held::{
        Copyable, Held, Holder, IntoOwned, copied, hold_place, hold_value, into_inner, into_owned,
    },
    index::{
        Both, CartesianIndex, DynCartesianIndex, Ellipsis, Full, IndexValue, ListEntry, NewAxis,
        Not, Nothing, Position, RangeValue, Spread, Stepless, WholeIndex, admit, bound, entry,
        integer, item, marker, nested, spread, starred, stepped,
    },
    receiver::{Consumed, Moved, Placed, Visible, VisibleMut},
    selection::{Selection, SelectionMut},
    sides::{
        Applies, Computed, First, Second, SideRule, SubCount, Unwrapped, check_difference,
        constant, formula, maybe_pointer, prefix, role, sides, signing, syntax, tabulated,
        times_flag,
    },
    storage::{Storage, StorageMut},
    temporary::{Borrowing, Tag, Temporary, Untied, tag},
    wrapper::{Ranks, Unwrapping, Wrapper, WrapperMut, maybe_wrapped},
};
pub(crate) use self::{
    exact::{Faults, floored},
    expr::{leaf, whole},
    held::hold_place_mut,
};
