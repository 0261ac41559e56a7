//! The companions, against NumPy's recorded answers and on the types that Rust users pass.

mod along_axis;
mod axes;
mod fixture;
mod masks;
mod notation;
mod ravel;
mod stack;
