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
}

impl Flag for Yes {
    const VALUE: bool = true;
    type And<F: Flag> = F;
    type Or<F: Flag> = Yes;
    type PickCount<Then: Count, Else: Count> = Then;
    type PickClass<Then: Class, Else: Class> = Then;
}

impl Flag for No {
    const VALUE: bool = false;
    type And<F: Flag> = No;
    type Or<F: Flag> = F;
    type PickCount<Then: Count, Else: Count> = Else;
    type PickClass<Then: Class, Else: Class> = Else;
}
