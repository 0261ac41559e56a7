#!/usr/bin/env python3
"""Record what NumPy, Julia and gfortran make of axes, shapes and products, in tests/fixtures/axis_statements.rs.

Each statement is run at home and pasted into a macro of `full` as it is. A write changes the matrix `y`.
"""

import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mixed_numbers import version

FIXTURE = Path(__file__).resolve().parent.parent / "fixtures" / "axis_statements.rs"
NAN = float("nan")
ARRAYS = {
    "x": np.array([[1.5, -2.0, 0.25, 4.0], [-3.0, 0.5, 6.0, -1.0], [2.0, 8.0, -0.75, 3.0]]),
    "y": np.array([[2.0, -1.0, 0.5], [4.0, 3.0, -2.5], [0.25, 7.0, 1.0]]),
    "g": np.array([[NAN, 2.0, NAN], [5.0, NAN, NAN], [-1.0, 2.0, NAN]]),
    "v": np.array([8.0, 1.0, 27.0, 1.0]),
    "z": np.array([0.0, -0.0, 0.0]),
    "k": np.array([[3, -1, 4], [1, 5, -9]]),
}

NUMPY = """
(x - x.mean(axis=0)) / x.std(axis=0, ddof=1)
np.exp(x) / np.exp(x).sum(1)[:, None] + np.var(x, axis=-1, keepdims=True)
x.max(keepdims=True) - x.min(0) * np.prod(x, axis=0) + x.std() + np.var(x[x > 0]) + x[x > 0].mean()
np.max(g, axis=0) + g.min(axis=1)
np.argmax(g, axis=0) * 10 + g.argmin(1) + x.T.argmax() * 100 + np.argmin(x[:, [3, 0]])
(x > 0).sum(axis=0) + np.count_nonzero(x > 2, axis=0) + np.cumsum(v > 1)
np.where((x > 5).any(axis=1) & ~np.all(x > -1, 1), (x > 0).mean(axis=1), 0)
k.sum(axis=0) * k.prod(0) + np.cumsum(k, axis=1) - np.roll(k, 4) + k.max()
np.sum((x[:, None, :] - x) ** 2, axis=2) + np.sum(x, axis=None)
np.diff(x) + np.diff(x, axis=0)[0, 1:] * np.diff(x, 2)[:, :1] + np.diff(v, n=0)[1:]
np.cumsum(x.T)[::-1] + np.roll(x, -1, axis=1).cumsum(axis=None)
np.roll(x.T, 5) + np.roll(x[::-1], 7, 0).T
np.argsort(g, axis=0) + np.argsort(-y) * 10 + np.argsort(x, axis=None)[:3] * 100
v[np.argsort(v)[::-1]][:x.shape[0]] * x.size / x.ndim + x.shape[-1]
-y @ x * 2 @ v + v @ x.T @ y ** 2 + v @ v + np.dot(y.T, x[:, 1])
np.outer(y[:2], v[1:]) - 1
k @ k.T
y[:] = y.T - y.mean(axis=1, keepdims=True) / y.max()
y.T[0] += y[0] @ y
y.T[::-1].T[y.argmin(0), [0, 1, 2]] = y.shape[1]
y[y.max(axis=1) > 3] -= np.cumsum(y[0])
"""
JULIA = """
(x .- mean(x, dims=1)) ./ maximum(abs.(x); dims=2) .+ minimum(x) .* prod(x, dims=1)
maximum(g, dims=1) .+ minimum(g[:, 1:1], dims=2)
[1 / maximum(z[2:3]), 1 / minimum(z), 1 / maximum(z[1:2])]
[argmax(z[2:3]), argmin(z), argmax(g[:, 2]), argmin(g[3, :]), argmin(v), argmax(v)]
sum(x .> 0, dims=1) .+ count(x .> 2; dims=2) .* sum(v .> 1) .+ size(x, 2) .* length(x) .+ size(x, 3)
ifelse.(any(x .> 5, dims=2) .& all(x .> -4), sum(x, dims=2), mean(x .> 0))
diff(x, dims=1) .+ cumsum(x, dims=2)[2:end, :] .+ diff(v)[1:2] .* cumsum(v)[3:4]
circshift(v, 1) .- 2 .* circshift(v, -6) .+ v[argmax(v)] .+ sum(v[v .> 1]) .+ sum(1:4)
v[max(1, length(v) - 9):min(end, abs(1 - 4))] .* sqrt(sum(v .^ 2)) .+ exp(1) .- log(max(v[1], 2, 3))
@. 2 * x^2 - sqrt(abs(x)) / max(x, 1) + (x > 0) * $sum(x * x)
sum(@. x[:, 1] * x[:, end - 1]) .+ v
@. y = ifelse(y > 0 && y != 3, y * y, -y)
@. y[2:end, :] += y[1:end-1, :] * $(mean(y))
y .-= mean(y, dims=1)
"""
FORTRAN = """
sum(x, dim=1) + PRODUCT(x, 1) * maxval(x, 1) - MinVal(x, DIM=1)
[sum(x, mask=x > 0), sum(x, x < 0), product(x, mask=x > 2), maxval(x, x < 0), minval(x, x > 99), maxval(v(1:0))]
sum(x, 2, x > 0) + product(x, dim=2, mask=x < 0) + minval(x, mask=x > 1, dim=2)
[maxval(g, 1), minval(g, 2), maxval(g), maxval(g, 1, g < 0)]
[maxloc(v, 1), minloc(v, dim=1), maxloc(g, 1), minloc(g, 2), maxloc(v(1:0), 1), maxloc(v, 1, v < 9)]
[count(x > 0, 1), count(x > 0, dim=2), count(any(x > 5, 1)), count(all(x > -1, dim=2))]
[maxval(k, 1), minval(k, k > 0), sum(12 / (k - 1), k /= 1), product(k, 2), maxval(k(1, 1:0))]
matmul(transpose(x), y(:, 1)) + matmul(y(1, :), x) * dot_product(v, x(1, :) - 1)
cshift(x, 1) + 2 * cshift(x, -5, dim=2) + matmul(y, cshift(x, shift=2))
sqrt(v) + exp(-v) * log(v) - sin(v) * COS(v) + tan(v) / tanh(v) + sqrt(sum(v**2))
real(k) / 4 + dble(k(1, 1) - 5) * y(1:2, :) + real(size(x) / 5) + dble(k)
y = transpose(y) + y / maxval(abs(y))
y(maxloc(y(:, 2), 1), :) = sum(y, 1)
"""


@dataclass
class Answer:
    shape: list[int]
    #: In row-major order.
    values: list[float]


def shown(statement: str) -> tuple[str, str]:
    """What to run first, and what then has the answer."""
    is_write = statement.removeprefix("@. ").startswith("y") and "= " in statement
    return (statement, "y") if is_write else ("", statement)


def answers(command: list[str | Path]) -> list[Answer]:
    """Reads a line of lengths and a line of values in column-major order, for each."""
    lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split("\n")
    shapes = [[int(word) for word in line.split()] for line in lines[:-1:2]]
    arrays = (np.reshape([float(word) for word in line.split()], it, order="F") for it, line in zip(shapes, lines[1::2]))
    return [Answer(list(array.shape), array.ravel().tolist()) for array in arrays]


def in_numpy(statements: list[str]) -> list[Answer]:
    def run(statement: str) -> Answer:
        scope, (first, result) = {name: it.copy() for name, it in ARRAYS.items()} | {"np": np}, shown(statement)
        exec(first, scope)
        array = np.asarray(eval(result, scope), dtype=float)
        return Answer(list(array.shape), array.ravel().tolist())

    return [run(statement) for statement in statements]


def by_columns(array: np.ndarray) -> str:
    return ", ".join(map(repr, array.ravel(order="F").tolist()))


def in_julia(statements: list[str]) -> list[Answer]:
    given = "; ".join(f"{name} = reshape([{by_columns(it)}], {it.shape})" for name, it in ARRAYS.items())
    show = 'println(join(size(r), " ")); println(join(r, " "))'
    lines = [f"{given}; {first}; r = {result}; {show}" for first, result in map(shown, statements)]
    return answers(["julia", "-e", "\n".join(["using Statistics; nan = NaN", *lines])])


def in_fortran(statements: list[str]) -> list[Answer]:
    kinds = {"f": "real(8)", "i": "integer"}
    lines = [f"{kinds[it.dtype.kind]} :: {name}({', '.join(map(str, it.shape))})" for name, it in ARRAYS.items()]
    lines += ["real(8) :: nan", "nan = 0", "nan = nan / nan"]
    for first, result in map(shown, statements):
        lines += [f"{name} = reshape([{by_columns(it)}], shape({name}))" for name, it in ARRAYS.items()]
        lines += [first, f"print '(*(i4))', shape({result})", f"print '(*(es28.17e3))', dble({result})"]
    with tempfile.TemporaryDirectory() as folder:
        source, program = Path(folder, "axes.f90"), Path(folder, "axes")
        source.write_text("\n".join([*lines, "end\n"]))
        options = ["-w", "-ffree-line-length-none", "-fdefault-real-8", "-fdefault-double-8", "-O"]
        subprocess.run(["gfortran", *options, source, "-o", program], check=True)
        return answers([program])


def in_rust(values: list) -> str:
    return str(values).replace("nan", "NAN").replace("inf", "INFINITY")


def test(name: str, macro: str, statements: list[str], results: list[Answer]) -> str:
    names = re.findall(r"\w+", " ".join(statements))
    lines = [f"let {key} = array!{in_rust(it.tolist())};" for key, it in ARRAYS.items() if key in names]
    for statement, answer in zip(statements, results, strict=True):
        check = "written!(y, " if shown(statement)[0] else "read!("
        lines.append(f"{check}{macro}!({statement}), {answer.shape}, {in_rust(answer.values)});")
    return f"\n#[test]\nfn {name}() {{\n" + "".join(f"    {line}\n" for line in lines) + "}\n"


def main() -> None:
    versions = f"NumPy {np.__version__}, Julia {version('julia')} and gfortran {version('gfortran')}"
    text = f"// Written by oracles/axes.py, with {versions}.\n"
    for name, macro, block, run in (
        ("from_numpy", "idx", NUMPY, in_numpy),
        ("from_julia", "julia::idx", JULIA, in_julia),
        ("from_gfortran", "fortran::idx", FORTRAN, in_fortran),
    ):
        statements = block.strip().splitlines()
        text += test(name, macro, statements, run(statements))
    FIXTURE.write_text(text)


if __name__ == "__main__":
    main()
