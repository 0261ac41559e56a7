#!/usr/bin/env python3
"""Record the values of the float functions in tests/fixtures/functions.txt.

A line is `function x y`. Each `x` is exact in `f32`, so it serves both float types. `y` is computed in
extended precision, and then rounded to `f64`.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

FIXTURE = Path(__file__).resolve().parent.parent / "fixtures" / "functions.txt"
FUNCTIONS = "sqrt exp log sin cos tan tanh arcsin arccos arctan sinh cosh log2 log10 log1p expm1 round".split()
# Zeros of the functions, the edges of the range of `exp` in both types, and the extremes of `f32`.
EDGES = (0, 1e-45, 1.2e-38, 1 - 6e-8, 1, 1 + 1.2e-7, np.pi / 2, np.pi, 88.7, 88.8, 103.5, 709.7, 745, 3.4e38, np.inf)


def arguments() -> Iterator[float]:
    random = np.random.default_rng(20)
    yield np.nan
    for size in (*EDGES, *random.uniform(0, 10, 12), *10 ** random.uniform(-9, 9, 12)):
        yield from (float(np.float32(size)), -float(np.float32(size)))


def main() -> None:
    assert np.finfo(np.longdouble).nmant > 52, "this machine has no extended precision"
    with np.errstate(all="ignore"):
        lines = [f"{name} {x} {float(getattr(np, name)(np.longdouble(x)))}" for name in FUNCTIONS for x in arguments()]
    header = f"# Written by tests/oracles/functions.py with NumPy {np.__version__}."
    FIXTURE.write_text("\n".join([header, *lines, ""]))


if __name__ == "__main__":
    main()
