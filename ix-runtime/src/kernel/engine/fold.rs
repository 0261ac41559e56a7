//! A reduction by an operator that is exact, so that the order of the values does not matter.

use core::mem::MaybeUninit;

use super::{At, Partials, Reduction, Sink, Track};
use crate::error::Outcome;

/// An associative and commutative operator.
pub struct Fold<T, F> {
    /// Missing if any value will do, because combining it with itself changes nothing.
    pub(crate) identity: Option<T>,
    pub(crate) combine: F,
}

impl<T: Clone, F: Fn(T, T) -> T + Copy> Reduction<T> for Fold<T, F> {
    type Running = Option<T>;
    type Partials<const N: usize> = Lanes<T, F, N>;

    #[inline]
    fn identity(&self) -> Option<T> {
        self.identity.clone()
    }

    #[inline]
    fn start(&self) -> Option<T> {
        self.identity.clone()
    }

    #[inline]
    fn advance(&self, total: Option<T>, value: T) -> Option<T> {
        Some(match total {
            Some(total) => (self.combine)(total, value),
            None => value,
        })
    }

    #[inline]
    fn finish(&self, total: Option<T>) -> Outcome<Option<T>> {
        Ok(total)
    }

    #[inline]
    fn partials<const N: usize>(&self) -> Lanes<T, F, N> {
        Lanes { values: self.identity.as_ref().map(repeated), combine: self.combine }
    }
}

fn repeated<T: Clone, const N: usize>(value: &T) -> [T; N] {
    core::array::from_fn(|_| value.clone())
}

/// One result for each lane of a chunk. The values that chunks leave go to the first.
pub struct Lanes<T, F, const N: usize> {
    /// Missing until there is a value to start from.
    values: Option<[T; N]>,
    combine: F,
}

impl<T: Clone, F: Fn(T, T) -> T, const N: usize> Lanes<T, F, N> {
    #[inline]
    fn combined(&self) -> Option<T> {
        let values = self.values.as_ref()?;
        Some(values[1..].iter().cloned().fold(values[0].clone(), &self.combine))
    }
}

impl<T: Clone, F: Fn(T, T) -> T, const N: usize> Partials<T> for Lanes<T, F, N> {
    type Subtotal = Option<T>;

    #[inline]
    fn needs_first(&self) -> bool {
        self.values.is_none()
    }

    #[inline]
    fn block(&self) -> usize {
        usize::MAX
    }

    #[inline]
    fn end_block(&mut self) {}

    #[inline]
    fn put_numbered(&mut self, number: usize, value: T) {
        let Some(values) = &mut self.values else { return self.values = Some(repeated(&value)) };
        values[number % N] = (self.combine)(values[number % N].clone(), value);
    }

    #[inline]
    fn subtotal(&mut self) -> Option<T> {
        self.combined()
    }

    fn put_subtotal(&mut self, subtotal: Option<T>) {
        subtotal.into_iter().for_each(|value| self.put_numbered(0, value));
    }

    #[inline]
    fn total(&mut self) -> Outcome<Option<T>> {
        Ok(self.combined())
    }
}

impl<T: Clone, F: Fn(T, T) -> T, const N: usize> Sink<T> for Lanes<T, F, N> {
    const WIDTH: usize = size_of::<T>();
    const LANES: Option<usize> = Some(N);
    const IS_CHECKED: bool = false;
    const GROUP: usize = N;

    #[inline]
    unsafe fn put(&mut self, _: &Track, _: At, value: T) {
        self.put_numbered(0, value);
    }

    #[inline(always)]
    unsafe fn put_chunk(&mut self, _: &Track, _: At, chunk: &[MaybeUninit<T>]) {
        let values = self.values.as_mut().expect("the first value comes by itself");
        for lane in 0..N {
            // SAFETY: the caller vouches for the chunk, and each value is read once.
            let value = unsafe { chunk[lane].assume_init_read() };
            values[lane] = (self.combine)(values[lane].clone(), value);
        }
    }
}
