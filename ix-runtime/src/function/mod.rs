//! The functions that users name: a file for each topic, with every dialect's spelling in it.
//!
//! `np.sqrt` is `sqrt`. Where Julia or Fortran means something else by a name, its function stands
//! beside NumPy's as `julia_…` or `fortran_…`. The macro's `function/table.rs` says which name is which.

// Of each element, in a statement's loop.
pub mod arithmetic;
pub mod complex;
pub mod math;
pub mod order;
pub mod power;
pub mod select;

// Of whole arrays.
pub mod along;
pub mod product;
pub mod reduce;
pub mod scan;
pub mod summands;
pub mod whole;

// Positions and bounds.
pub mod along_axis;
pub mod arange;
pub mod cartesian;
pub mod inquiry;
pub mod mesh;
pub mod nonzero;
pub mod ravel;

// Arrays from their parts, and their axes rearranged.
pub mod axes;
pub mod join;
pub mod notation;
pub mod stack;
pub mod transpose;

// What the topics share.
pub mod array_like;
pub mod axis_like;
pub mod elementwise;
pub mod namespace;
pub mod np;
