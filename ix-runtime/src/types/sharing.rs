//! Whether a statement may share its loops among threads, and what it must prove for that.

use super::{Fortran, Julia, NumPy, Outer};

/// [`Unshared`], or the `Shared` of `par_idx!`.
pub trait Sharing: Copy {
    const IS_SHARED: bool;
}

/// All work stays on the calling thread.
#[derive(Clone, Copy)]
pub struct Unshared;

impl Sharing for Unshared {
    const IS_SHARED: bool = false;
}

/// A language that may do this `Work`. One that has threads asks that it `Crosses` them.
///
/// The kernel forgets the types of a statement before its threads begin. So each function that an
/// expansion can call has this bound, if the `SHARING` of its language can reach the kernel.
#[diagnostic::on_unimplemented(
    message = "an element or an operand here cannot be shared between threads",
    label = "`par_idx!` needs those to be `Send` and `Sync`",
    note = "in generic code, add `Send + Sync` to the bounds of the element type; `idx!` asks for neither"
)]
pub trait Permits<Work> {}

impls! {
    [impl<W> Permits<W> for NumPy] [impl<W> Permits<W> for Outer]
    [impl<W> Permits<W> for Julia] [impl<W> Permits<W> for Fortran] => {}
}

#[cfg(feature = "rayon")]
pub use self::threaded::{Crosses, Threaded};

#[cfg(feature = "rayon")]
mod threaded {
    use super::{Permits, Sharing};
    use crate::types::{Dialect, Effect, Language, Origin};

    /// Large work is shared among the threads of rayon's current pool.
    #[derive(Clone, Copy)]
    pub struct Shared;

    impl Sharing for Shared {
        const IS_SHARED: bool = true;
    }

    /// The language `L`, as `par_idx!` runs it.
    #[derive(Clone, Copy)]
    pub struct Threaded<L>(pub L);

    impl<L: Language> Language for Threaded<L> {
        const DIALECT: Dialect = L::DIALECT;
        const SHARING: Shared = Shared;
        type Sharing = Shared;
        type Picked<E: Effect> = L::Picked<E>;
        type Origin<O: Origin> = L::Origin<O>;
    }

    /// Work in which all that threads would share is `Sync`, and all that they would move is `Send`.
    pub trait Crosses {}

    #[diagnostic::do_not_recommend]
    impl<L, W: Crosses> Permits<W> for Threaded<L> {}
}
