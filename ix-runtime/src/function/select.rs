//! Conditions, and choosing by them: `np.where`, `ifelse`, `merge` and `pack`.

use ndarray::Array1;

use super::elementwise::{example, np_functions};
use crate::error::Outcome;
use crate::operand::number::Truthy;
use crate::operand::{Copyable, LazyMask, Node, Storage, Wrapper, map, pair, whole};
use crate::resolve::Join;
use crate::statement::{Picking, planned};
use crate::types::{Dyn, Gather, Language, Permits, Reach, Rules, Sharing};

np_functions! {
    /// `a` where the condition holds, and `b` elsewhere. Both are computed.
    #[doc = example!("np.where([true, false], 1, 2) == [1, 2]")]
    fn r#where[T, M](condition: impl Truthy<M>, a: T, b: T) -> T {
        if condition.holds() { a } else { b }
    }

    /// Whether both are true, or not zero.
    #[doc = example!("np.logical_and([0, 2], true) == [false, true]")]
    fn logical_and[M, N](a: impl Truthy<M>, b: impl Truthy<N>) -> bool { a.holds() & b.holds() }

    /// Whether either is true, or not zero.
    #[doc = example!("np.logical_or([0, 2], false) == [false, true]")]
    fn logical_or[M, N](a: impl Truthy<M>, b: impl Truthy<N>) -> bool { a.holds() | b.holds() }

    /// Whether it is false, or zero.
    #[doc = example!("np.logical_not([0, 2]) == [true, false]")]
    fn logical_not[M](x: impl Truthy<M>) -> bool { !x.holds() }
}

#[inline(always)]
pub fn julia_ifelse<T>(condition: bool, a: T, b: T) -> T {
    if condition { a } else { b }
}

#[inline(always)]
pub fn fortran_merge<T>(a: T, b: T, condition: bool) -> T {
    julia_ifelse(condition, a, b)
}

pub fn fortran_pack<'a, L, W, Steps, S, N>(_: L, array: &W, mask: N) -> Outcome<Array1<S::Elem>>
where
    L: Language + Permits<Picking<Gather, &'a S::Elem, N>>,
    W: Wrapper<Steps, Array = S> + ?Sized,
    S: Storage<Elem: Copyable + 'a> + ?Sized,
    N: Node<Item = bool>,
{
    let array = array.array();
    // Pairing the mask with the array checks that they conform, and stretches a scalar.
    let operands = pair(whole::<S, Dyn>(array), mask, Join::Conform);
    let mask = LazyMask::new::<L>(map(operands, |(_, flag)| flag))?;
    let rules =
        Rules { dialect: L::DIALECT, reach: Reach::EveryAxis, is_shared: L::Sharing::IS_SHARED };
    planned(array.elements(), (rules, &mask.pick()), None)
}
