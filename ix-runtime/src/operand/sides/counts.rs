//! A difference that holds a count. We chose its type, `usize`, so we must not let it wrap.

use core::ops::SubAssign;

use super::role::{Promoting, Weighing};
use crate::kernel::Update;
use crate::operand::number::{Float, RealPart, as_primitive};

/// `-=`, where the value holds a count.
pub struct SubCount;

#[diagnostic::do_not_recommend]
impl<A: SubAssign<V>, V> Update<SubCount, A> for V {
    #[inline(always)]
    fn apply(slot: &mut A, value: V) {
        check_difference(slot, &value);
        *slot -= value;
    }
}

impl Promoting for SubCount {
    type OfComplex<T: Float> = RealPart<T>;
}

impl Weighing for SubCount {}

/// Panics if both are `usize`, and the right one is larger.
#[inline(always)]
#[track_caller]
pub fn check_difference<A, B>(left: &A, right: &B) {
    if let (Some(left), Some(right)) = (as_primitive::<usize, _>(left), as_primitive(right))
        && left < right
    {
        below_zero(left, right);
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn below_zero(left: usize, right: usize) -> ! {
    panic!("{left} - {right} is negative, but counts are `usize`; convert both with `as isize`")
}
