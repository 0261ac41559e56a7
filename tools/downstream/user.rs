//! A strict `no_std` crate that knows ix only under another name, through another crate.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(unused_qualifications, unused_results, trivial_casts, rust_2018_idioms)]

extern crate alloc;

use alloc::vec;

use facade::indexing::{
    OffsetArray, Spec, c_, field, fortran, idx, julia, mgrid,
    ndarray::{Array1, Array2, ArrayView1, array},
    np, outer, r_, spec, try_idx,
};

macro_rules! reversed_row {
    ($array:expr, $row:expr) => {
        facade::row!($array[$row, ::-1])
    };
}

/// Names that an unhygienic expansion would trip over.
#[allow(dead_code, non_camel_case_types)]
mod shadows {
    pub struct Ok;
    pub struct Some;
    pub struct Option;
    pub struct Clone;
    pub mod core {}
}

fn last(grid: &Array2<i32>) -> ArrayView1<'_, i32> {
    reversed_row!(grid, grid.nrows() - 1)
}

/// Uses every form once.
///
/// # Panics
///
/// If one of them gives a wrong answer.
pub fn exercise() {
    #[allow(unused_imports, clippy::wildcard_imports)]
    use shadows::*;

    let mut grid = array![[0, 1, 2], [3, 4, 5], [6, 7, 8]];
    let (start,step,rows) = (0_usize,2_u8,[2_usize,0]);
    assert_eq!(last(&grid), array![8, 7, 6]);
    assert_eq!(idx![grid; 1..-1, 0], array![3]);
    assert_eq!(idx!(grid[1..-1]), array![[3, 4, 5]]);
    assert_eq!(idx!(grid[0][start::step]), array![0, 2]);
    assert_eq!(idx!(grid[(grid>2)&(grid%2==0)]), array![4, 6, 8]);
    assert_eq!(idx!(grid[-1][-step]), 7);
    assert_eq!(outer::idx!(grid[rows, [0]]), array![[6], [0]]);
    assert_eq!(julia::idx!(grid[end, Not(end)]), array![6, 7]);
    assert_eq!(fortran::idx!(pack(grid, grid .gt. 6 .and. grid .ne. 8)), array![7]);
    assert!(idx!(start<3&&grid[start, 1]==1));
    assert!(try_idx![grid; 3].is_err());

    idx!(grid[grid<2]=-1);
    idx!(grid[0]+=grid[1]*2);
    idx![grid; .. = 1];
    idx!(mut grid[rows]).add_at(1);
    julia::idx!(grid[2:end, 1] .*= 5);
    fortran::idx!(where (grid /= 1) grid = 0);
    assert_eq!(idx![grid; Spec::along(-1, spec![1])].sum(), 1);

    let mut levels = OffsetArray::from_elem([-1..=1], 0.5);
    fortran::idx!(levels(0)=levels(-1)+levels(1));
    assert!(julia::idx!(levels[0]) > 0.75);
    assert_eq!(fortran::idx!(size(levels)), 3);

    let angles = Array1::from_elem(50, 0.5_f64);
    let ones = idx!(np.sin(angles)**2+np.exp(2.0*np.log(np.cos(angles))));
    assert!(idx!(np.all(np.tanh(np.abs(ones-1.0))<1e-12)));

    let mut pairs = array![(1, 2), (3, 4)];
    field![mut pairs; 1].fill(0);
    let joined: Array1<i32> = r_![0:2, field![pairs; 0]];
    assert_eq!(c_![joined, joined].sum(), 10);
    assert_eq!(mgrid![0:2, 0:3].len(), 12);
}

#[test]
fn every_form_works() {
    exercise();
}
