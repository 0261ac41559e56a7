//! Booleans in types.

use super::{Class, Count};

/// True.
#[derive(Clone, Copy, Default)]
pub struct Yes;
/// False.
#[derive(Clone, Copy, Default)]
pub struct No;

/// [`Yes`] or [`No`].
pub trait Flag: Copy + Default {
    const VALUE: bool;
    type And<F: Flag>: Flag;
    type Or<F: Flag>: Flag;
    type PickCount<Then: Count, Else: Count>: Count;
    type PickClass<Then: Class, Else: Class>: Class;
    type Pick<Then, Else>;

    /// # Panics
    ///
    /// Unless the flag holds.
    fn then<Then, Else>(_: Then) -> Self::Pick<Then, Else> {
        unreachable!("the caller has asked for the value")
    }

    /// # Panics
    ///
    /// If the flag holds.
    fn otherwise<Then, Else>(_: Else) -> Self::Pick<Then, Else> {
        unreachable!("the caller has asked for the value")
    }
}

impl Flag for Yes {
    const VALUE: bool = true;
    type And<F: Flag> = F;
    type Or<F: Flag> = Yes;
    type PickCount<Then: Count, Else: Count> = Then;
    type PickClass<Then: Class, Else: Class> = Then;
    type Pick<Then, Else> = Then;

    #[inline(always)]
    fn then<Then, Else>(value: Then) -> Then {
        value
    }
}

impl Flag for No {
    const VALUE: bool = false;
    type And<F: Flag> = No;
    type Or<F: Flag> = F;
    type PickCount<Then: Count, Else: Count> = Else;
    type PickClass<Then: Class, Else: Class> = Else;
    type Pick<Then, Else> = Else;

    #[inline(always)]
    fn otherwise<Then, Else>(value: Else) -> Else {
        value
    }
}
