//! What expansions call for functions, reductions and joined lists.

pub mod argument;
pub mod fortran;
pub mod join;
pub mod julia;
pub mod namespace;
pub mod operator;
pub mod positions;
pub mod reduce;
