//! Jacobi sweeps on a grid with a halo, ported from Fortran: `cargo run --example jacobi`.
//!
//! ```fortran
//! real(8) :: u(0:nx+1, 0:ny+1), new(nx, ny)
//! do
//!   new = 0.25d0 * (u(0:nx-1, 1:ny) + u(2:nx+1, 1:ny) + u(1:nx, 0:ny-1) + u(1:nx, 2:ny+1))
//!   change = maxval(abs(new - u(1:nx, 1:ny)))
//!   u(1:nx, 1:ny) = new
//!   if (change < tolerance) exit
//! end do
//! ```

use ix_runtime::{
    OffsetArray,
    full::fortran::idx,
    ndarray::{Array2, ShapeBuilder},
};

type Grid = OffsetArray<Array2<f64>>;

/// Solves Laplace's equation inside the halo of `u`, and says how many sweeps that took.
fn relax(u: &mut Grid, tolerance: f64) -> usize {
    let (nx, ny) = idx!((size(u, 1) - 2, size(u, 2) - 2));
    let mut new = Array2::zeros((nx as usize, ny as usize).f());
    let mut sweeps = 0;
    loop {
        idx!(new = 0.25d0 * (u(0:nx-1, 1:ny) + u(2:nx+1, 1:ny) + u(1:nx, 0:ny-1) + u(1:nx, 2:ny+1)));
        let change = idx!(maxval(abs(new - u(1:nx, 1:ny))));
        idx!(u(1:nx, 1:ny) = new);
        sweeps += 1;
        if change < tolerance {
            return sweeps;
        }
    }
}

fn main() {
    // i² - j² satisfies the discrete equation exactly, so its edge values must lead back to it.
    let (nx, ny) = (16, 12);
    let mut exact = Grid::from_elem([0..=nx + 1, 0..=ny + 1], 0.0);
    for j in 0..=ny + 1 {
        for i in 0..=nx + 1 {
            idx!(exact(i, j) = i * *2 - j * *2);
        }
    }

    let mut u = exact.clone();
    idx!(u(1:nx, 1:ny) = 0);
    let sweeps = relax(&mut u, 1e-12);
    let error = idx!(maxval(abs(u - exact)));
    println!("{sweeps} sweeps, largest error {error:.1e}");
    println!("u(0:nx+1:4, 6) = {:.3}", idx!(u(0:nx+1:4, 6)));
    assert!(error < 1e-9);
}

#[test]
fn converges_to_the_exact_solution() {
    main();
}
