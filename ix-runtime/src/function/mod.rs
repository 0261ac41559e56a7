//! What expansions call for functions, reductions and joined lists.

pub mod join;
pub mod julia;
pub mod namespace;
pub mod operator;
pub mod positions;
pub mod reduce;
pub mod temporary;

use core::cell::RefCell;

use crate::{
    expr::{
        leaf::operand,
        node::{Node, map, pair},
    },
    resolve::extent::Join,
};

/// As `map`, for a closure that calls a user's function, which may have state and effects.
#[inline(always)]
pub fn map_calling<N: Node, T>(
    operands: N,
    function: impl FnMut(N::Item) -> T,
) -> impl Node<Item = T, Rank = N::Rank, Many = N::Many, Origin = N::Origin> {
    // `()` is not a plain type, so with it among the operands a mask is computed only once.
    let operands = pair(operand(&()).leaf(), operands, Join::Broadcast);
    let function = RefCell::new(function);
    map(operands, move |(_, values)| function.borrow_mut()(values))
}
