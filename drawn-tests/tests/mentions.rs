//! A write may name its target at any depth and in any role, and reads it as it was before.
//!
//! `draw/` makes the tests, and `IX_SEED` picks others.

// Not every statement uses every array, and they are not written for people.
#![allow(unused_variables, clippy::all)]

use ix_runtime::np;
use ndarray::prelude::*;

include!(concat!(env!("OUT_DIR"), "/mentions.rs"));
