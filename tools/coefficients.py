#!/usr/bin/env python3
"""Computes the constants of `ix-runtime/src/kernel/elementary`, and prints its `constants.rs`.

Needs mpmath, NumPy and rustfmt. The error of each polynomial goes to the standard error.
"""

import subprocess
import sys
from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np
from mpmath import atanh, cos, exp, floor, ln, lu_solve, mp, mpf, pi, polyval, sin, sqrt, tanh

Function = Callable[[mpf], mpf]
#: A name, what it means, and its value.
Constant = tuple[str, str, mpf | list[mpf]]

mp.prec = 200
GRID = 1000
TANH_SPLIT = mpf(7) / 8


def minimax(f: Function, weight: Function, low: mpf, high: mpf, terms: int) -> list[mpf]:
    """The polynomial with the least weighted error from `f`, by Remez's exchange on a grid."""
    xs = [low + (high - low) * sin(pi / 2 * (i + 0.5) / GRID) ** 2 for i in range(GRID)]
    ys, ws = [f(x) for x in xs], [weight(x) for x in xs]
    peaks = [GRID * (2 * i + 1) // (2 * terms + 2) for i in range(terms + 1)]
    for _ in range(10):
        rows = [[xs[i] ** j for j in range(terms)] + [(-1) ** n / ws[i]] for n, i in enumerate(peaks)]
        *coefficients, _ = lu_solve(rows, [ys[i] for i in peaks])
        errors = [(polyval(coefficients[::-1], x) - y) * w for x, y, w in zip(xs, ys, ws)]
        runs = groupby(range(GRID), lambda i: errors[i] > 0)
        peaks = [max(run, key=lambda i: abs(errors[i])) for _, run in runs]
    print(f"{terms} terms: 2^{float(ln(max(map(abs, errors))) / ln(2)):.1f}", file=sys.stderr)
    return coefficients


def split(value: mpf, *places: int) -> list[mpf]:
    """Positive parts that add up to `value`, cut at these binary places."""
    cuts = [0, *(floor(value * 2**place) / 2**place for place in places), value]
    return [after - before for before, after in zip(cuts, cuts[1:])]


def shared(places: int, exp_terms: int, log_terms: int, tanh_terms: int) -> Iterator[Constant]:
    yield "LN_2_PARTS", "ln 2. The first part times any exponent is exact.", split(ln(2), places)
    reach = ln(2) / 2 * 1.001
    terms = minimax(lambda r: (exp(r) - 1 - r) / r**2, lambda r: (r**2 + 0.002) / exp(r), -reach, reach, exp_terms)
    # In f64, the roundings would take exp(1) just past e. This tilt is at most 1/7 of the last place.
    terms[0] -= 2**-53
    terms[1] -= 2**-51
    yield "EXP", "(exp r - 1 - r) / r² in r, for |r| ≤ ln 2 / 2, tilted so that exp 1 is `E`.", terms
    yield "LOG", "(2 atanh s - 2s) / s³ in s², for |s| ≤ (√2 - 1) / (√2 + 1).", minimax(
        lambda z: 2 * (atanh(sqrt(z)) - sqrt(z)) / z**1.5, lambda z: z / 2, 0, (3 - sqrt(8)) ** 2, log_terms
    )
    yield "TANH_SPLIT", "Where tanh changes from one formula to the other.", TANH_SPLIT
    yield "TANH", "x³ / (x - tanh x) in x², for |x| ≤ `TANH_SPLIT`.", minimax(
        lambda z: z**1.5 / (sqrt(z) - tanh(sqrt(z))), lambda z: z / 9, 0, TANH_SPLIT**2, tanh_terms
    )


def angles() -> Iterator[Constant]:
    yield "FRAC_PI_2_PARTS", "π/2. All parts but the last have at most 33 bits.", split(pi / 2, 32, 53, 86)
    reach = (pi / 4 * 1.0001) ** 2
    yield "SIN", "(sin r - r) / r³ in r², for |r| ≤ π/4.", minimax(
        lambda z: (sin(sqrt(z)) - sqrt(z)) / z**1.5, lambda z: z, 0, reach, 6
    )
    yield "COS", "(cos r - 1 + r²/2) / r⁴ in r², for |r| ≤ π/4.", minimax(
        lambda z: (cos(sqrt(z)) - 1 + z / 2) / z**2, lambda z: z**2, 0, reach, 6
    )
    parts = split(1 / pi, 29)
    yield "FRAC_1_PI_PARTS", "1/π. The first part has 28 bits.", parts
    yield "SIN_PI", "sin(πh) / h in h², for |h| a little past 1/2, as precise as `f32` needs.", minimax(
        lambda z: sin(pi * sqrt(z)) / sqrt(z), lambda z: sqrt(z) / sin(pi * sqrt(z)), 0, (0.5 + 2**20 * parts[1]) ** 2, 5
    )


def module(name: str, bits: int, constants: list[Constant]) -> Iterator[str]:
    def literal(value: mpf) -> str:
        return str(np.dtype(f"float{bits}").type(float(value)))

    yield f"\npub(super) mod {name} {{"
    for constant, meaning, value in constants:
        yield f"/// {meaning}"
        if isinstance(value, list):
            yield f"pub const {constant}: [f{bits}; {len(value)}] = [{', '.join(map(literal, value))}];"
        else:
            yield f"pub const {constant}: f{bits} = {literal(value)};"
    yield "}"


def source() -> Iterator[str]:
    yield "//! Written by `tools/coefficients.py`. Polynomials are minimax, with the constant term first."
    yield from module("single", 32, [*shared(15, 5, 3, 4)])
    yield from module("double", 64, [*shared(42, 10, 7, 8), *angles()])
    with mp.workprec(1400):
        words = [f"{int(2 / pi * 2 ** (64 * i)) % 2**64:#021_x}" for i in range(20)]
    yield "\n/// The bits of 2/π. The binary point comes after the first word."
    yield f"pub(super) static FRAC_2_PI_BITS: [u64; {len(words)}] = [{', '.join(words)}];"
    yield "\n/// The bits of π/2. The binary point comes after the first bit."
    yield f"pub(super) const FRAC_PI_2_BITS: u64 = {int(pi * 2**62 + 0.5):#_x};"


if __name__ == "__main__":
    subprocess.run(["rustfmt"], input="\n".join(source()), encoding="utf-8", check=True)
