//! Where to find the parts of NumPy that ix leaves to ndarray and its neighbours.

use proc_macro2::Ident;

use crate::tree::Expr;

/// Names, and what to write instead. A name that ends in a dot stands for all of its module.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("zeros empty", "ndarray has `Array::zeros((m, n))`"),
    ("ones", "ndarray has `Array::ones((m, n))`"),
    ("full", "ndarray has `Array::from_elem((m, n), x)`"),
    ("zeros_like empty_like", "ndarray has `Array::zeros(a.raw_dim())`"),
    ("ones_like", "ndarray has `Array::ones(a.raw_dim())`"),
    ("full_like", "ndarray has `Array::from_elem(a.raw_dim(), x)`"),
    ("eye identity", "ndarray has `Array2::eye(n)`"),
    ("array asarray", "ndarray has `array![1.0, 2.0]` and `Array::from_vec(v)`"),
    ("copy", "ndarray has `a.to_owned()`"),
    ("linspace", "ndarray has `Array::linspace(0.0, 1.0, n)`"),
    ("logspace", "ndarray has `Array::logspace(10.0, 0.0, 3.0, n)`"),
    ("meshgrid", "ndarray has `meshgrid((&x, &y), MeshIndex::XY)`"),
    ("concatenate append", "ndarray has `concatenate![Axis(0), a, b]`"),
    ("stack", "ndarray has `stack![Axis(0), a, b]`"),
    ("hstack vstack dstack column_stack", "ix's prelude has it by that name, as in `hstack((&a, &b))?`"),
    ("argwhere flatnonzero take_along_axis put_along_axis moveaxis expand_dims squeeze unravel_index ravel_multi_index",
        "ix's prelude has it by that name, with no `np.`"),
    ("reshape", "ndarray has `a.to_shape((m, n)).unwrap()`"),
    ("ravel", "ndarray has `a.flatten()`"),
    ("transpose", "ndarray has `a.t()` and `a.permuted_axes([1, 0, 2])`, and `ix_runtime::full` has `a.T`"),
    ("swapaxes", "ndarray has `a.swap_axes(0, 1)`"),
    ("broadcast_to", "ndarray has `a.broadcast((m, n)).unwrap()`"),
    ("shape size ndim", "ndarray has `a.shape()`, `a.len()` and `a.ndim()`"),
    ("flip flipud fliplr", "write a step of -1, as in `a[::-1]`"),
    ("diag diagonal", "ndarray has `a.diag()` and `Array2::from_diag(&v)`"),
    ("trace", "ndarray has `a.diag().sum()`"),
    ("triu tril", "ndarray has `a.triu(0)` and `a.tril(0)`"),
    ("cumprod", "ndarray has `a.cumprod(Axis(0))`"),
    ("kron", "ndarray has `linalg::kron(&a, &b)`"),
    ("matmul inner", "write `a @ b` or `np.dot(a, b)`"),
    ("sort", "write `v[np.argsort(v)]`"),
    ("amax amin", "write `np.max(a)` or `np.min(a)`"),
    ("absolute fabs", "write `np.abs(x)`"),
    ("allclose isclose", "write `np.abs(a - b) <= tolerance`, or use ndarray's feature `approx`"),
    ("array_equal", "ndarray's arrays compare whole, as in `a == b` outside the macro"),
    ("median percentile quantile cov corrcoef histogram", "the crate ndarray-stats has it"),
    ("linalg.norm", "write `np.sqrt(np.sum(x ** 2))`, along an axis if need be; the crate ndarray-linalg knows the other norms"),
    ("linalg.solve", "the crate ndarray-linalg has `a.solve(&b)`"),
    ("linalg.inv", "the crate ndarray-linalg has `a.inv()`"),
    ("linalg.det", "the crate ndarray-linalg has `a.det()`"),
    ("linalg.", "the crate ndarray-linalg has the decompositions and solvers"),
];

/// What follows `np.` in a call of the method `name` on `base`, if that is `np` or `np.linalg`.
pub fn path_of(base: &Expr, name: &Ident) -> Option<String> {
    match base.is_named("np.linalg") {
        true => Some(format!("linalg.{name}")),
        false => base.is_named("np").then(|| name.to_string()),
    }
}

/// What to say of `np.path`, which ix lacks.
pub fn lacking(path: &str) -> String {
    let fits = |name: &str| name == path || (name.ends_with('.') && path.starts_with(name));
    let spelling = SPELLINGS.iter().find(|(names, _)| names.split(' ').any(fits));
    let general =
        "look for it among ndarray's methods, or apply a function to each element as `f.(x)`";
    format!("`np.{path}` is not among the functions of ix; {}", spelling.map_or(general, |it| it.1))
}
