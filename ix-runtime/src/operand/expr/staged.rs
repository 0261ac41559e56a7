//! The call of a costly function, as a node of its own; see the kernel's `Staged`.

use super::{Extents, Node};
use crate::kernel::{Costly, Map, Staged};

/// The node that applies `call` to `operands`. The closure around it cannot see those, so each
/// value comes with their numbers, whose types the syntax of its sides may need.
#[inline]
pub fn staged<K: Costly, N: Node, F: Fn(N::Item) -> T + Copy, T>(
    _: K,
    operands: N,
    call: F,
) -> Staged<N, F, K, N::Numbers, T> {
    let numbers = operands.numbers();
    Staged::new(Map(operands, call), numbers)
}

impl<N: Node, F: Fn(N::Item) -> T + Copy, K: Costly, L: Copy, T> Node for Staged<N, F, K, L, T> {
    type Rank = N::Rank;
    type Many = N::Many;
    type Origin = N::Origin;
    type Numbers = (L, ());

    #[inline]
    fn numbers(&self) -> (L, ()) {
        (self.note, ())
    }

    #[inline]
    fn measure(&self, extents: &mut Extents) {
        self.call.0.measure(extents);
    }
}

/// The kinds of call.
pub mod costly {
    use crate::kernel::{Costly, Elementary};

    macro_rules! elementary {
        ($($name:ident)*) => {$(
            pub struct $name;

            impl Costly for $name {
                const ELEMENTARY: Option<Elementary> = Some(Elementary::$name);
            }
        )*};
    }

    elementary!(Exp Log Sin Cos Tanh);

    /// A function of the C library.
    pub struct Library;

    impl Costly for Library {}

    /// A call whose value the closure may do without.
    pub struct Optional<K>(pub K);

    impl<K: Costly> Costly for Optional<K> {
        const IS_OPTIONAL: bool = true;
        const ELEMENTARY: Option<Elementary> = K::ELEMENTARY;
    }

    /// A call whose argument may divide integers.
    pub struct Dividing<K>(pub K);

    impl<K: Costly> Costly for Dividing<K> {
        const DIVIDES: bool = true;
        const ELEMENTARY: Option<Elementary> = K::ELEMENTARY;
    }

    /// A method of a user's variable that is called `np`.
    impl<T: ?Sized> Costly for &T {
        const IS_OURS: bool = false;
    }
}
