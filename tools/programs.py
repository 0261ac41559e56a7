#!/usr/bin/env python3
"""Times whole programs in ix, Fortran and NumPy, checks that they agree, and prints Markdown.

All three run in this process, on one thread and on the same memory, taking turns. ix is built for
the default CPU, and Fortran with `-O3 -march=native`. Needs `pip install numpy`, gfortran, Linux or
macOS, and an otherwise idle machine.
"""

import argparse
import ctypes
import math
import runpy
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import numpy as np
from figures import chart, duration

SOURCES = Path(__file__).resolve().with_suffix("")
BUILD = SOURCES.parent.parent / "target/programs"
PEERS = ("gfortran", "NumPy")

Array = np.ndarray[Any, Any]
#: Nanoseconds, by language.
Times = dict[str, float]


class Argument(ctypes.Structure):
    """An array, as `src/lib.rs` takes it."""

    _fields_ = [
        ("elements", ctypes.c_void_p),
        ("shape", ctypes.POINTER(ctypes.c_ssize_t)),
        ("rank", ctypes.c_size_t),
        ("column_major", ctypes.c_bool),
    ]


def build() -> tuple[ctypes.CDLL, ctypes.CDLL]:
    subprocess.run(["cargo", "build", "--quiet", "--release", "--target-dir", BUILD], cwd=SOURCES, check=True)
    flags = ["-O3", "-march=native", "-shared", "-fPIC"]
    subprocess.run(["gfortran", *flags, SOURCES / "programs.f90", "-o", "fortran.so"], cwd=BUILD, check=True)
    library = "libix_programs." + ("dylib" if sys.platform == "darwin" else "so")
    return ctypes.CDLL(str(BUILD / "release" / library)), ctypes.CDLL(str(BUILD / "fortran.so"))


def agree(a: Array, b: Array) -> bool:
    """Floats may differ by the order of a sum, and by gfortran's fused multiply-adds."""
    tolerance = {"float32": 1e-4, "float64": 1e-10}.get(a.dtype.name, 0)
    return np.allclose(a, b, rtol=tolerance, atol=tolerance)


def measure(name: str, program: Any, rust: ctypes.CDLL, fortran: ctypes.CDLL, rounds: int) -> Times:
    inputs = program.inputs(*program.sizes)
    arrays = [np.empty_like(it) for it in inputs]
    arguments = [Argument(it.ctypes.data, it.ctypes.shape, it.ndim, np.isfortran(it)) for it in arrays]
    calls: dict[str, Callable[[], object]] = {
        "NumPy": partial(program.body, *arrays),
        "gfortran": partial(fortran[name], *program.sizes, *(ctypes.c_void_p(it.ctypes.data) for it in arrays)),
        "ix": partial(rust[name], *map(ctypes.byref, arguments)),
    }
    best = dict.fromkeys(calls, math.inf)
    expected: list[Array] = []
    for _ in range(rounds):
        for language, call in calls.items():
            for array, start in zip(arrays, inputs):
                array[...] = start
            before = time.perf_counter_ns()
            call()
            best[language] = min(best[language], time.perf_counter_ns() - before)
            expected = expected or [it.copy() for it in arrays]
            if not all(map(agree, arrays, expected)):
                sys.exit(f"{name}: {language} and NumPy give different results")
    return best


def table(times: dict[str, Times]) -> str:
    lines = ["| Program | ix | Over gfortran | Over NumPy |", "|---|--:|--:|--:|"]
    for name, row in times.items():
        ratios = " | ".join(f"{row[peer] / row['ix']:.2f}" for peer in PEERS)
        lines.append(f"| {name} | {duration(row['ix'])} | {ratios} |")
    means = (geometric_mean(row[peer] / row["ix"] for row in times.values()) for peer in PEERS)
    return "\n".join([*lines, f"| **geometric mean** | | {' | '.join(f'**{it:.2f}**' for it in means)} |"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="programs to run; all by default")
    parser.add_argument("--rounds", type=int, default=15, help="how often to alternate; the best time counts")
    parser.add_argument("--chart", type=Path, help="where to write an SVG chart")
    options = parser.parse_args()
    programs = runpy.run_path(str(SOURCES / "programs.py"))["PROGRAMS"]
    if unknown := set(options.names) - set(programs):
        parser.error(f"no program is called {min(unknown)}; there are {', '.join(programs)}")
    if options.rounds < 1:
        parser.error("there must be at least one round")

    rust, fortran = build()
    times = {name: measure(name, programs[name], rust, fortran, options.rounds) for name in options.names or programs}
    version = subprocess.check_output(["gfortran", "-dumpfullversion"], text=True).strip()
    print(f"gfortran {version}, NumPy {np.__version__}", table(times), sep="\n\n")
    if options.chart:
        ratios = {name: row["gfortran"] / row["ix"] for name, row in times.items()}
        options.chart.write_text(chart(ratios, "gfortran -O3 -march=native"), encoding="utf-8")


if __name__ == "__main__":
    main()
