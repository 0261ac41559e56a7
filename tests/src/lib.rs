//! Helpers shared by the tests and the fuzz targets.

mod case;
mod element;
mod entropy;
mod layout;
#[cfg(doctest)]
mod manual;
pub mod model;
mod observe;
mod refusal;
mod threads;

pub use crate::{
    case::{
        Verdict, check_case, check_written_out, check_zero_based, draw_flags, draw_shape, spec_of,
    },
    element::{Boxed, Element},
    entropy::{Entropy, Seeded},
    layout::{Layout, draw_array},
    observe::{Mix, Observe},
    refusal::unless_refused,
    threads::{THREADS, caught, on_threads},
};
