//! The Rust values that a macro call is given: bases, index items and the operands of expressions.

mod base;
mod cast;
mod choice;
mod exact;
mod expr;
mod held;
mod index;
mod integer;
mod selection;
mod storage;
mod temporary;
mod wrapper;

pub use self::{
    base::*, cast::*, choice::*, exact::*, expr::*, held::*, index::*, integer::*, selection::*,
    storage::*, temporary::*, wrapper::*,
};
