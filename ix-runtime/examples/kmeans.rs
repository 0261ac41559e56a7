//! k-means on the iris measurements, ported from NumPy: `cargo run --example kmeans`.
//!
//! ```python
//! x = (x - x.mean(axis=0)) / x.std(axis=0)
//! centres = x[[0, 50, 100]]
//! while True:
//!     distances = np.sum((x[:, None, :] - centres) ** 2, axis=2)
//!     labels = distances.argmin(axis=1)
//!     members = 1.0 * (labels[:, None] == [0, 1, 2])
//!     moved = members.T @ x / members.sum(axis=0)[:, None]
//!     if np.abs(moved - centres).max() < 1e-9:
//!         return labels, distances.min(axis=1).sum()
//!     centres = moved
//! ```
//!
//! `iris.rs` says whose measurements they are.

use ix_runtime::{
    full::*,
    ndarray::{Array1, Array2, ArrayRef2},
};

/// The cluster of each row, and the sum of the squared distances to the centres.
#[rustfmt::skip]
fn cluster(x: &ArrayRef2<f64>) -> (Array1<usize>, f64) {
    let x = idx!((x - x.mean(axis=0)) / x.std(axis=0));
    let mut centres = idx!(x[[0, 50, 100]]);
    loop {
        let distances = idx!(np.sum((x[:, None, :] - centres) ** 2, axis=2));
        let labels = idx!(distances.argmin(axis=1));
        let members = idx!(1.0 * (labels[:, None] == [0, 1, 2]));
        let moved = idx!(members.T @ x / members.sum(axis=0)[:, None]);
        if idx!(np.abs(moved - centres).max() < 1e-9) {
            return (labels, idx!(distances.min(axis=1).sum()));
        }
        centres = moved;
    }
}

fn main() {
    let cells = include_str!("iris.csv").lines().skip(1).flat_map(|line| line.split(','));
    let cells = cells.map(|cell| cell.parse().expect("every cell is a number")).collect();
    let table = Array2::from_shape_vec((150, 5), cells).expect("there are 150 rows of 5");

    let (labels, inertia) = cluster(&idx!(table[:, :-1]));
    let sizes = idx!(np.sum(labels[:, None] == [0, 1, 2], axis=0));
    let agreeing = idx!(np.sum(labels == table[:, -1] as usize));
    println!("clusters of {sizes} flowers, with an inertia of {inertia:.4}");
    println!("{agreeing} of 150 are in the cluster of their species");

    // NumPy's results.
    assert_eq!((sizes.to_vec(), agreeing), (vec![50, 56, 44], 122));
    assert!((inertia - 140.0327527).abs() < 1e-6);
}

#[test]
fn gives_the_clusters_of_the_original() {
    main();
}
