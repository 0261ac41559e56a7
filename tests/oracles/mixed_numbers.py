#!/usr/bin/env python3
"""Record what NumPy, Julia and gfortran make of mixed numbers, in tests/fixtures/number_statements.rs.

Each statement is run at home and pasted into Rust as it is. It gives or changes a vector `y` of floats.
"""

import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

FIXTURE = Path(__file__).resolve().parent.parent / "fixtures" / "number_statements.rs"
VECTORS = {"x": [1.5, -2.5, 0.25, 4.0], "y": [0.5, 3.0, -1.0, 2.0], "q": [3, 0, 2, 1]}
SCALARS = {"n": 3, "i": 0, "k": -2, "h": 0.75}
RUST_TYPES = {"x": "f64", "y": "f64", "q": "usize", "n": "usize", "i": "usize", "k": "i32", "h": "f64"}

NUMPY = """
y[y < 1] = 0
y[1:-1] += (x[2:] - 2 * x[1:-1] + x[:-2]) / n
y[:] = [0, h, n, 1/2]
y[:] = [1/3, i - 1, 2 ** 3, q[0]]
y[0] = i - n
y[:] *= -n
y[:] /= (n - 1) * k
y[:] -= x > 0
y[:] = np.where(x > 0, 1, -1)
x * [1, 2, 1/4, n]
(i - 1) * x + np.abs(i - n) * y + np.maximum(i - n, k)
4/3 * np.pi * x ** 3 + 6_000_000_000 * y
x / (2 ** 40 - 1) * 10 ** 12 + 10 ** -2 + 2 ** (1/12) * y
np.floor_divide(i - n, 2) * x + np.mod(k, n)
x * (x > 0) + (y <= 2) - (0 > x) * y
np.sum(x > 0) / np.sum(y > 1) ** 1.0 * x + (np.sum(x < 0) - np.sum(y > 0)) * y
x ** n + x ** k + y ** (i - 1) + x ** -n + x ** q
np.abs(x) ** h + np.abs(y) ** (1/3) + np.abs(x) ** (-1/n) + np.abs(x) ** (1/n - 1)
2 ** x + n ** 0.5 + np.power(n, y) + np.power(1 + x / 1000, 1000)
np.clip(x, 0, None) + np.clip(y, None, 1) * np.clip(x, k, n) + np.minimum(1, y)
np.sqrt(2) * x + np.log(n) + np.exp(i - 1) + np.hypot(x, n) + np.arctan2(k, n) + np.arctan2(1, y)
np.round(x) + np.round(y * n) * np.square(x) + np.mod(x, 2) + np.floor_divide(y, k)
np.real(np.exp(2j * np.pi * x / n)) + np.imag(np.sqrt(x + 0j)) + np.angle(x - 1j * y)
np.abs(np.log(x * 1j + 1) * np.conj(2 - y * 0.5j) / n) + np.real(1 / (h + 1j * x))
np.imag((x + 1j) ** 2 + (y + 1j) ** 0.5 + (x + 1j) ** (1/n) + n ** (1j * y) + np.square(1j * x + y))
np.abs(-1/2) * x + np.power(8, 1/3) * y + np.square(100000) * h + np.power(2, 40) / x
np.abs(x) ** (1 / (q + 1)) + y ** (1 / np.maximum(q[::-1], 1) * 6) + np.abs(x) ** [1/2, 1/3, i - 1, 2]
np.round(x * y / 7, 2) + np.round(x * 100, k) + np.where(x > 0, 2 ** 3, 1) * y
y[:] = np.where(x > 0, -n, n)
y[:] = [-1, n, -n, k]
np.imag(np.where(x > 0, 1.0, 1j) * [1.0, 1j, h, 2] + h ** 1j + np.abs(x) ** 1j)
np.real(np.sqrt(x * 1e-9j - 1)) + np.imag(np.sqrt(y * 1e-9j + 1))
x[np.mod(q - 1, 4)] + x[np.clip(q - 1, 0, n)] * x[np.maximum(i - 1, k)]
x[np.where(q > 0, q - 1, k)] + x[np.minimum(q - 2, 0) + 1]
"""
JULIA = """
y[y .< 1] .= 0
y[2:end] .+= n
y .*= x .> 0
y .= [0; x[1:2]; n]
y[1:2] .= [1; 2]
abs.(x) .^ [1/2, 1/3, 1, 2]
2 .* x .+ 1 .- y ./ n
(i - 1) * x .+ 1/3 .* y
abs.(x) .^ (1/3) .+ abs.(y) .^ (1/n) .+ x .^ k .+ 2 .^ y
(x .> 0) .* log.(abs.(x .+ 2.5)) .+ y ./ (x .+ 2.5) .* (x .> 0)
max.(x, 0) .+ clamp.(y, k, 1) .+ ifelse.(x .> 1, 0, y) .+ mod.(x, 2) .+ sqrt.(n) .* h
x[mod.(q .- 2, 4) .+ 1] .+ x[clamp.(q .- 1, 1, n)] .* x[max.(i - 1, 1)]
"""
FORTRAN = """
where (y < 1) y = 0
where (x > 0) y = i - n
y(2:3) = [n, 7]
y(1) = n / 2
2 * x + 1 - y / n
n / 2 * x + 1/3 * y + (i - n) / 2 + mod(i - n, 2)
x**n + x**k + y**(1/2) + abs(x)**h + y**(i - 1) + 2**(i - 1) * x + (-1)**k * y
max(n, 1) * x + abs(i - n) + merge(x, y, x > k) * size(x) + count(x > 0) / (1 + y**2)
x(merge(q - 1, n, q > 1)) + x(modulo(q - 2, 4) + 1)
"""


def is_write(statement: str) -> bool:
    return bool(re.search(r" \.?[-+*/]?= ", statement))


def assigned(statement: str) -> str:
    return statement if is_write(statement) else f"y = {statement}"


def numbers(command: list[str | Path]) -> list[list[float]]:
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return [[float(word) for word in line.split()] for line in output.splitlines()]


def in_numpy(statements: list[str]) -> list[list[float]]:
    def run(statement: str) -> list[float]:
        scope = {name: np.array(values) for name, values in VECTORS.items()} | SCALARS | {"np": np}
        exec(assigned(statement), scope)
        return scope["y"].tolist()

    return [run(statement) for statement in statements]


def in_julia(statements: list[str]) -> list[list[float]]:
    given = "; ".join(f"{name} = {value}" for name, value in (VECTORS | SCALARS).items())
    lines = [f'{given}; {assigned(statement)}; println(join(y, " "))' for statement in statements]
    return numbers(["julia", "-e", "\n".join(lines)])


def in_fortran(statements: list[str]) -> list[list[float]]:
    given = [f"{name} = {value}" for name, value in (VECTORS | SCALARS).items()]
    body = [line for statement in statements for line in (*given, assigned(statement), "print '(4es26.17)', y")]
    with tempfile.TemporaryDirectory() as folder:
        source, program = Path(folder, "numbers.f90"), Path(folder, "numbers")
        source.write_text("\n".join(["real(8) :: x(4), y(4), h", "integer :: q(4), n, i, k", *body, "end\n"]))
        subprocess.run(["gfortran", "-w", source, "-o", program], check=True)
        return numbers([program])


def test(name: str, macro: str, statements: list[str], answers: list[list[float]]) -> str:
    lines = [f"let {key}: Array1<{RUST_TYPES[key]}> = array!{value};" for key, value in VECTORS.items()]
    lines += [f"let {key} = black_box({value}{RUST_TYPES[key]});" for key, value in SCALARS.items()]
    for statement, answer in zip(statements, answers, strict=True):
        check = "written!(y, " if is_write(statement) else "read!("
        lines.append(f"{check}{macro}!({statement}), {answer});")
    return f"\n#[test]\nfn {name}() {{\n" + "".join(f"    {line}\n" for line in lines) + "}\n"


def version(program: str) -> str:
    banner = subprocess.run([program, "--version"], check=True, capture_output=True, text=True).stdout
    return banner.splitlines()[0].split()[-1]


def main() -> None:
    versions = f"NumPy {np.__version__}, Julia {version('julia')} and gfortran {version('gfortran')}"
    text = f"// Written by oracles/mixed_numbers.py, with {versions}.\n"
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
