//! NumPy's functions, for masks and statements. Import `np`, and write `np.sqrt(x)` as at home.
//!
//! ```
//! use ix_runtime::{idx, ndarray::array, np};
//!
//! let mut g = array![0.1, 0.45, 0.9];
//! idx!(g[np.abs(g - 0.5) < 0.1] = np.inf);
//! assert_eq!(idx!(np.min(np.sqrt(g * 10))), 1.0);
//! assert_eq!(np::sign(-3), -1);
//! ```
//!
//! Inside the macros, the functions of this module apply to each element in the statement's one
//! loop. Outside, they are functions of scalars. Inside, `abs`, `sqrt`, `exp` and `log` take complex
//! numbers too, and the macros also know these:
//!
//! | Spelling | Meaning |
//! |---|---|
//! | `np.pi`, `np.inf`, `np.nan` | of the float type that the statement needs |
//! | `np.sum`, `prod`, `mean`, `std`, `var`, `min`, `max`, `any`, `all`, `count_nonzero`, `argmin`, `argmax` | of all elements, or along an `axis` |
//! | `np.diff`, `cumsum`, `roll`, `argsort` | a new array, lane by lane |
//! | `np.dot`, `np.outer`, `a @ b` | products of vectors and matrices |
//! | `np.arange`, `np.where(m)`, `np.nonzero`, `np.ix_` | indices |
//!
//! Any other function is one dot call away: `f64::cbrt.(x)`.

// Gathered like a prelude, so that a new function needs no line here.
pub use super::{arithmetic::np::*, math::np::*, order::np::*, power::np::*, select::np::*};

#[cfg(feature = "std")]
pub use super::{complex::np::angle, math::sqrt};
pub use super::{
    complex::np::{conj, imag, real},
    math::{exp, log},
};
