//! What each function provides.

/// One function in one precision.
///
/// Its usual path has no branches, so that loops of it vectorise. That path is in two stages, which
/// get a loop each: a CPU can overlap many more short chains of operations than long ones.
pub(super) trait Function<T: Copy>: Sized {
    /// The type of the two numbers that pass between the stages.
    type Part: Copy + From<u8>;

    /// Reduces the argument to a small range.
    fn start(x: T) -> (Self::Part, Self::Part);

    /// Computes the value from what `start` gave for `x`.
    fn finish(x: T, first: Self::Part, second: Self::Part) -> T;

    /// Both stages.
    #[inline(always)]
    fn usual(x: T) -> T {
        let (first, second) = Self::start(x);
        Self::finish(x, first, second)
    }

    /// Whether the usual path could be wrong.
    #[inline(always)]
    fn is_rare(_: T) -> bool {
        false
    }

    /// The value for any argument. Unless that is rare, it has the bits of the usual path.
    #[inline(always)]
    fn general(x: T) -> T {
        Self::usual(x)
    }

    /// The same bits as `general`, for a value on its own, where a branch is cheap.
    #[inline]
    fn alone(x: T) -> T {
        if Self::is_rare(x) { Self::out_of_line(x) } else { Self::usual(x) }
    }

    /// `general`, kept out of the caller's loop.
    #[cold]
    #[inline(never)]
    fn out_of_line(x: T) -> T {
        Self::general(x)
    }
}
