//! The variance, in one pass over the values, so that an expression is computed once.

use crate::error::Outcome;
use crate::kernel::{Accumulator, Grouping, PART, Rows, in_parallel};
use crate::operand::number::{Float, rounded};

/// The variance with `ddof` degrees of freedom taken off the count, and a function of that.
pub struct Spreading<F> {
    pub(super) ddof: f64,
    pub(super) result: F,
}

/// Sums of the values' distances from a centre, and of their squares.
///
/// The centre is one of a few values, or else near the mean. So little cancels in the end, however
/// far they lie from zero.
#[derive(Clone, Copy)]
pub struct Moments<T> {
    count: T,
    centre: T,
    sum: T,
    squares: T,
}

impl<T: Float> Moments<T> {
    /// The two sums, about another centre.
    #[inline(always)]
    fn about(self, centre: T) -> (T, T) {
        let shift = self.centre - centre;
        let sum = self.sum + self.count * shift;
        (sum, self.squares + shift * (self.sum + sum))
    }
}

impl<T: Float, F: Fn(T) -> T> Accumulator<T> for Spreading<F> {
    type State = Moments<T>;
    type Output = T;
    const GROUPING: Grouping = Grouping::Pairs;

    #[inline(always)]
    fn first(&self, &value: &T, _: usize) -> Moments<T> {
        // Not 0 for a NaN or an infinity.
        let distance = value * T::zero();
        Moments { count: T::one(), centre: value, sum: distance, squares: T::zero() }
    }

    #[inline(always)]
    fn step(&self, moments: Moments<T>, &value: &T, _: usize) -> Moments<T> {
        let Moments { count, centre, sum, squares } = moments;
        let distance = value - centre;
        Moments {
            count: count + T::one(),
            centre,
            sum: sum + distance,
            squares: squares + distance * distance,
        }
    }

    #[inline(always)]
    fn merge(&self, earlier: Moments<T>, later: Moments<T>) -> Moments<T> {
        let count = earlier.count + later.count;
        let centre = earlier.centre + (earlier.sum + later.about(earlier.centre).0) / count;
        let (earlier, later) = (earlier.about(centre), later.about(centre));
        Moments { count, centre, sum: earlier.0 + later.0, squares: earlier.1 + later.1 }
    }

    /// With each kind of sum in a list of its own, the loop becomes vectors.
    #[inline(always)]
    fn rows(&self, states: &mut [Moments<T>], rows: Rows<'_, T>, _: usize, begins: bool) {
        let count = rounded(rows.count() as f64);
        let [mut sums, mut squares] = [[T::zero(); PART]; 2];
        for (left, states) in (0..).step_by(PART).zip(states.chunks_mut(PART)) {
            let len = states.len();
            let (centres, sums, squares) =
                (&rows.row(0)[left..][..len], &mut sums[..len], &mut squares[..len]);
            for row in 0..rows.count() {
                let values = &rows.row(row)[left..][..len];
                for lane in 0..len {
                    let distance = values[lane] - centres[lane];
                    let (sum, square) =
                        if row == 0 { (T::zero(), T::zero()) } else { (sums[lane], squares[lane]) };
                    (sums[lane], squares[lane]) = (sum + distance, square + distance * distance);
                }
            }
            for lane in 0..len {
                let later = Moments {
                    count,
                    centre: centres[lane],
                    sum: sums[lane],
                    squares: squares[lane],
                };
                states[lane] = if begins { later } else { self.merge(states[lane], later) };
            }
        }
    }

    #[inline(always)]
    fn run(&self, values: &[T], _: usize) -> Moments<T> {
        let count = rounded(values.len() as f64);
        let centre = in_parallel(values, |&value| value, T::add) / count;
        let sum = in_parallel(values, |&value| value - centre, T::add);
        let squares = in_parallel(values, |&value| (value - centre) * (value - centre), T::add);
        Moments { count, centre, sum, squares }
    }

    #[inline(always)]
    fn finish(&self, moments: Moments<T>, count: usize) -> Outcome<T> {
        let spread = moments.squares - moments.sum * (moments.sum / moments.count);
        let spread = if spread < T::zero() { T::zero() } else { spread };
        Ok((self.result)(spread / rounded((count as f64 - self.ddof).max(0.0))))
    }

    fn of_nothing(&self) -> Outcome<T> {
        Ok(T::nan())
    }
}
