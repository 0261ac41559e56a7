//! Indices built at run time, `.item()` and `field!`.

mod builders;
mod field;
mod format;
mod item;
mod printed;
mod spreads;
mod support;
mod text;
