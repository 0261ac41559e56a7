//! The Rust values that a macro call is given, reduced to what indexing needs of them.

pub mod exact;
pub mod integer;
pub mod ladder;
pub mod slot;
pub mod storage;
