"""Functions of many statements for compile_time.py, each beside its twin in plain ndarray."""

from collections.abc import Iterable
from itertools import cycle, islice, permutations

#: Statements in ix, and the same in ndarray.
Twins = list[tuple[str, str]]

#: `{x}`, `{y}` and `{z}` become the three grids in some order, and `{k}` a small number.
KINDS = {
    "stencils": (
        "idx!({x}[1:-1, 1:-1] += h * ({y}[2:, 1:-1] + {y}[:-2, 1:-1] - 0.{k} * {z}[1:-1, 2:]))",
        """azip!((x in {x}.slice_mut(s![1..-1, 1..-1]), p in {y}.slice(s![2.., 1..-1]),
            q in {y}.slice(s![..-2, 1..-1]), r in {z}.slice(s![1..-1, 2..])) *x += h * (p + q - 0.{k} * r))""",
    ),
    "stencils in `julia`": (
        "julia::idx!({x}[2:end, :] .= h .* ({y}[2:end, :] .- 0.{k} .* {z}[1:end-1, :]))",
        """azip!((x in {x}.slice_mut(s![1.., ..]), p in {y}.slice(s![1.., ..]), q in {z}.slice(s![..-1, ..]))
            *x = h * (p - 0.{k} * q))""",
    ),
    "stencils in `fortran`": (
        "fortran::idx!({x}(2:n, :) = {x}(2:n, :) - h * ({y}(2:n, :) - 0.{k} * {z}(1:n-1, :)))",
        """azip!((x in {x}.slice_mut(s![1..n, ..]), p in {y}.slice(s![1..n, ..]), q in {z}.slice(s![..n - 1, ..]))
            *x -= h * (p - 0.{k} * q))""",
    ),
    "rows": (
        "idx!({x}[i + {k}, 1:] = {y}[i, :-1] - h * {z}[1:, {k}])",
        """azip!((x in {x}.slice_mut(s![i + {k}, 1..]), p in {y}.slice(s![i, ..-1]), q in {z}.slice(s![1.., {k}]))
            *x = p - h * q)""",
    ),
    "masked writes": (
        "idx!({x}[{y} < 0.{k}] *= h)",
        "azip!((x in &mut *{x}, &p in &*{y}) if p < 0.{k} {{ *x *= h }})",
    ),
    "gathers": (
        "idx!({x}[{k}:{k} + 2, :] += h * {y}[picks, :])",
        "azip!((x in {x}.slice_mut(s![{k}..{k} + 2, ..]), p in &{y}.select(Axis(0), picks)) *x += h * p)",
    ),
    "sums": (
        "idx!({x}[{k}, 0] = np.sum({y} * {z}) * 1e-4)",
        "{x}[[{k}, 0]] = Zip::from(&*{y}).and(&*{z}).fold(0.0, |sum, p, q| sum + p * q) * 1e-4",
    ),
    "sums along an axis": (
        "idx!({x}[{k}] = np.sum({y} * {z}, axis=0) * 1e-2 + np.max({z}, axis=1))",
        """{x}.row_mut({k}).assign(&((&*{y} * &*{z}).sum_axis(Axis(0)) * 1e-2
            + {z}.fold_axis(Axis(1), f64::MIN, |m, x| m.max(*x))))""",
    ),
    "grids with two functions": (
        "idx!({x}[1:, :] = np.exp(-0.{k} * {y}[1:, :] ** 2) * np.cos(h * {z}[:-1, :]))",
        """azip!((x in {x}.slice_mut(s![1.., ..]), p in {y}.slice(s![1.., ..]), q in {z}.slice(s![..-1, ..]))
            *x = (-0.{k} * (p * p)).exp() * (h * q).cos())""",
    ),
    "elements": (
        "idx!({x}[i, {k}] = h * {y}[i - 1, {k}] + {z}[{k}, i])",
        "{x}[[i, {k}]] = h * {y}[[i - 1, {k}]] + {z}[[{k}, i]]",
    ),
}


def repeated(kind: str, count: int) -> Twins:
    holes = islice(zip(cycle(permutations("abc")), cycle(range(1, 8))), count)
    ours, plain = KINDS[kind]
    return [(ours.format(x=x, y=y, z=z, k=k), plain.format(x=x, y=y, z=z, k=k)) for (x, y, z), k in holes]


def mixture(count: int) -> Twins:
    """So many statements of each kind, taking turns."""
    return [twins for turn in zip(*(repeated(kind, count) for kind in KINDS)) for twins in turn]


SIZES = [("stencils", 160), *((kind, 200 if kind == "elements" else 40) for kind in KINDS)]
FUNCTIONS = {"no statement": [("", "")]} | {f"{count} {kind}": repeated(kind, count) for kind, count in SIZES}


def program(statements: Iterable[str]) -> str:
    """One function that runs the statements in a loop, and a `main` that prints what comes of it."""
    body = "".join(f"        {statement};\n" for statement in statements)
    return f"""#![allow(unused, redundant_semicolons)]
use ix_runtime::{{fortran, idx, julia, ndarray::{{Zip, prelude::*}}, np}};
use std::hint::black_box;

#[unsafe(no_mangle)]
#[inline(never)]
fn statements([a, b, c]: &mut [Array2<f64>; 3], picks: &[usize], (i, n, h): (usize, usize, f64)) {{
    for _ in 0..black_box(2) {{
{body}    }}
}}

fn main() {{
    let mut grids = [2, 3, 5].map(|k| Array2::from_shape_fn((16, 16), |(i, j)| ((i + k * j) % 7) as f64 / 7.0));
    statements(&mut grids, black_box(&[7, 2]), black_box((4, 16, 0.1)));
    println!("{{:.6e}}", grids.iter().flatten().sum::<f64>());
}}
"""
