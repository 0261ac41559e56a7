//! Flow in a square box whose lid slides, ported from NumPy: `cargo run --release --example cavity`.
//!
//! The incompressible Navier-Stokes equations, with central differences and Chorin's projection:
//! move the fluid as if there were no pressure, find the pressure that would undo its divergence, and
//! apply that. Rows go up and columns go right, so the lid is the last row.

use ix_runtime::{idx, ndarray::Array2, np};

/// The points along each side, and their distance.
const N: usize = 33;
const H: f64 = 1.0 / (N - 1) as f64;
/// The viscosity. With a side and a lid speed of 1, the Reynolds number is 100.
const NU: f64 = 0.01;
const DT: f64 = 0.01;
/// The Jacobi sweeps for the pressure in each step, which starts from that of the step before.
const SWEEPS: usize = 20;

/// The two velocities and the pressure.
type Flow = [Array2<f64>; 3];

fn at_rest() -> Flow {
    [(); 3].map(|()| Array2::zeros((N, N)))
}

/// Advances by `DT`, and says how fast the velocity still changes.
#[rustfmt::skip]
fn step([u, v, p]: &mut Flow) -> f64 {
    let (un, vn) = (u.clone(), v.clone());
    let (carry, spread) = (DT / (2.0 * H), NU * DT / (H * H));

    // Diffusion and advection.
    idx!(u[1:-1, 1:-1] += (
        spread * (un[1:-1, 2:] + un[1:-1, :-2] + un[2:, 1:-1] + un[:-2, 1:-1] - 4 * un[1:-1, 1:-1])
        - carry * un[1:-1, 1:-1] * (un[1:-1, 2:] - un[1:-1, :-2])
        - carry * vn[1:-1, 1:-1] * (un[2:, 1:-1] - un[:-2, 1:-1])
    ));
    idx!(v[1:-1, 1:-1] += (
        spread * (vn[1:-1, 2:] + vn[1:-1, :-2] + vn[2:, 1:-1] + vn[:-2, 1:-1] - 4 * vn[1:-1, 1:-1])
        - carry * un[1:-1, 1:-1] * (vn[1:-1, 2:] - vn[1:-1, :-2])
        - carry * vn[1:-1, 1:-1] * (vn[2:, 1:-1] - vn[:-2, 1:-1])
    ));

    // The pressure has no slope across a wall, and is 0 in a corner.
    let source = idx!((u[1:-1, 2:] - u[1:-1, :-2] + v[2:, 1:-1] - v[:-2, 1:-1]) * H / (2 * DT));
    for _ in 0..SWEEPS {
        idx!(p[1:-1, 1:-1] = 0.25 * (p[1:-1, 2:] + p[1:-1, :-2] + p[2:, 1:-1] + p[:-2, 1:-1] - source));
        idx!(p[:, 0] = p[:, 1]);
        idx!(p[:, -1] = p[:, -2]);
        idx!(p[0, :] = p[1, :]);
        idx!(p[-1, :] = p[-2, :]);
    }
    idx!(p[:, :] -= p[0, 0]);

    // The projection.
    idx!(u[1:-1, 1:-1] -= carry * (p[1:-1, 2:] - p[1:-1, :-2]));
    idx!(v[1:-1, 1:-1] -= carry * (p[2:, 1:-1] - p[:-2, 1:-1]));

    // The fluid sticks to the walls and to the lid.
    idx!(u[:, [0, -1]] = 0);
    idx!(u[0, :] = 0);
    idx!(u[-1, :] = 1);
    idx!(v[:, [0, -1]] = 0);
    idx!(v[[0, -1], :] = 0);

    idx!(np.max(np.abs(u - un) + np.abs(v - vn))) / DT
}

/// `u` up the vertical centre line and `v` along the horizontal one, at every fourth point.
fn centre_lines([u, v, _]: &Flow) -> [Vec<f64>; 2] {
    [idx!(u[::4, N / 2]).to_vec(), idx!(v[N / 2, ::4]).to_vec()]
}

fn main() {
    let mut flow = at_rest();
    let steps = (1..10_000).find(|_| step(&mut flow) < 1e-4).expect("the flow settles");
    println!("steady after {steps} steps\n    s   u(0.5, s)  v(s, 0.5)");
    let [u, v] = centre_lines(&flow);
    for (k, (u, v)) in u.iter().zip(&v).enumerate() {
        println!("{:.3} {u:11.5}{v:11.5}", (4 * k) as f64 * H);
    }
}

/// The values are those that `tests/oracles/cavity.py` prints.
#[test]
fn a_hundred_steps_agree_with_numpy() {
    let mut flow = at_rest();
    let changes = Vec::from_iter((0..100).map(|_| step(&mut flow)));
    let u = [
        0.0,
        -0.03077382124689005,
        -0.04666602412680214,
        -0.06543468594873489,
        -0.09431758836010676,
        -0.127326608587269,
        -0.10892809844649415,
        0.15846372478282816,
        1.0,
    ];
    let v = [
        0.0,
        0.06816997723252094,
        0.07051896883531493,
        0.04909573711976837,
        0.01847933223428378,
        -0.0216044772512537,
        -0.06685800823817455,
        -0.0785505675577559,
        0.0,
    ];
    assert_eq!(centre_lines(&flow), [u, v]);
    assert_eq!(changes[99], 0.20339302303079843);
}
