//! Everyday NumPy on real data: `cargo run --example iris`.
//!
//! `iris.csv` holds the measurements, in centimetres, that Edgar Anderson collected and R. A.
//! Fisher published in "The use of multiple measurements in taxonomic problems" (1936).

use ix_runtime::{full::*, ndarray::Array2};

const SPECIES: [&str; 3] = ["setosa", "versicolor", "virginica"];

fn main() {
    let mut table = load();

    // Spoil two readings as a typist might, and then correct them where they stand.
    let original = table.clone();
    idx!(table[[3, 120], [0, 2]] *= 10.0);
    let too_long = idx!(table[table > 10.0]);
    idx!(table[table > 10.0] /= 10.0);
    println!("corrected {too_long} to {}", idx!(table[[3, 120], [0, 2]]));
    assert!(idx!(np.all(np.abs(table - original) < 1e-9)));

    // Split features from labels. Both are views: nothing is copied.
    let (features, labels) = (idx!(table[:, :-1]), idx!(table[:, -1]));
    let labels = idx!(labels as usize);

    // Shuffle, and hold the last third back.
    let order = shuffled(labels.len());
    let (train, test) = (idx!(order[:100]), idx!(order[100:]));
    let (x, y) = (idx!(features[train]), idx!(labels[train]));

    // Pick each species by a mask.
    let mut centres = Array2::zeros((3, 4));
    for (species, name) in SPECIES.iter().enumerate() {
        idx!(centres[species] = x[y == species].mean(axis = 0));
        println!("mean {name:<10} {:.2}", idx!(centres[species]));
    }

    // One-hot labels: one element in each row.
    let mut one_hot = Array2::<u8>::zeros((y.len(), 3));
    idx!(one_hot[np.arange(y.len()), y] = 1);
    println!("labels {} as one-hot rows:\n{}", idx!(y[:3]), idx!(one_hot[:3]));

    // Broadcast every test flower against every centre, and count the nearest ones.
    let nearest = idx!(((features[test, None, :] - centres) ** 2).sum(axis=2).argmin(axis=1));
    let mut confusion = Array2::<u32>::zeros((3, 3));
    idx!(mut confusion[labels[test], nearest]).add_at(1);
    println!("true species against nearest centre:\n{confusion}");
    println!("{} of {} right", confusion.diag().sum(), test.len());
}

fn load() -> Array2<f64> {
    let cells = include_str!("iris.csv").lines().skip(1).flat_map(|line| line.split(','));
    let cells = cells.map(|cell| cell.parse().expect("every cell is a number")).collect();
    Array2::from_shape_vec((150, 5), cells).expect("there are 150 rows of 5")
}

/// The numbers below `len`, in an order that looks random and is the same on every run.
fn shuffled(len: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..len);
    order.sort_by_key(|&k| (k as u64 + 1).pow(3).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    order
}

#[test]
fn runs() {
    main();
}
