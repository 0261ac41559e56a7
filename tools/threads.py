#!/usr/bin/env python3
"""Times `par_idx!` beside `idx!`, ndarray's `par_for_each` and numexpr, and prints the ratios as Markdown.

Needs NumPy, numexpr, and an otherwise idle machine. The cases are those of `ix-runtime/benches/threads.rs`.
"""

import argparse
import os
import subprocess
from collections.abc import Callable
from math import inf

import numexpr
import numpy as np
from axes import ROOT, generator, nanoseconds
from figures import duration

#: The cases that numexpr can express. Those that store into `y` have `out`.
FORMULAS = {
    "add": "a + b",
    "roots": "sqrt(a / (b + 1)) / sqrt(a + b)",
    "exp and sin": "exp(-a * a) * sin(b)",
    "power": "a ** b",
    "quick function": "a / (1 + a)",
    "new array": "a * b + 1",
    "mask fill": "where(b > 0.5, 0, y)",
    "sum": "sum(a * b)",
    "sum of exp": "sum(exp(a))",
    "stencil": "0.25 * (n + s + w + e)",
    "row sums": "sum(a, axis=1)",
    "column sums": "sum(a, axis=0)",
    "column sums of exp": "sum(exp(a), axis=0)",
}
#: Work that takes `idx!` fewer nanoseconds than this is small, whatever the case.
SMALL = 20e3
LARGE = ("n=4000000", "2000x2000")


def in_numexpr(name: str, size: str) -> Callable[[], object]:
    shape = [int(length) for length in size.removeprefix("n=").split("x")]
    arrays = {it: generator.random(shape) for it in "aby"}
    a, out = arrays["a"], None if "sum" in name or name == "new array" else arrays["y"]
    if name == "stencil":
        arrays |= {"n": a[:-2, 1:-1], "s": a[2:, 1:-1], "w": a[1:-1, :-2], "e": a[1:-1, 2:]}
        out = arrays["y"][1:-1, 1:-1]
    return lambda: numexpr.evaluate(FORMULAS[name], local_dict=arrays, out=out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the names of the cases to run; all by default")
    parser.add_argument("--rounds", type=int, default=2, help="how often to alternate; the best time counts")
    options = parser.parse_args()
    command = ["cargo", "bench", "--quiet", "--package", "ix-runtime", "--features", "rayon", "--bench", "threads"]

    best: dict[tuple[str, str], list[float]] = {}
    for _ in range(options.rounds):
        for line in subprocess.check_output([*command, "--", *options.names], cwd=ROOT, text=True).splitlines()[1:]:
            (name, size), cells = line[:32].rsplit(maxsplit=1), [float(it) for it in line[32:].split()]
            theirs = nanoseconds(in_numexpr(name, size)) if name in FORMULAS and size in LARGE else inf
            times = [cells[0], cells[1], cells[3] if len(cells) > 3 else inf, theirs]
            best[name, size] = list(map(min, times, best.get((name, size), times)))

    print(f"{os.cpu_count()} cores, numexpr {numexpr.__version__}, NumPy {np.__version__}\n")
    print("| Case | `par_idx!` | Over `idx!` | Over ndarray | Over numexpr |\n|---|--:|--:|--:|--:|")
    for (name, size), (alone, shared, *peers) in best.items():
        if alone >= SMALL:
            ratios = " | ".join(f"{it / shared:.2f}" if it < inf else "" for it in [alone, *peers])
            print(f"| {name} {size} | {duration(shared)} | {ratios} |")
    small = sorted((shared / alone, *case) for case, (alone, shared, *_) in best.items() if alone < SMALL)
    if small:
        highest = ", ".join(f"{ratio:.2f} ({name} {size})" for ratio, name, size in small[-5:])
        print(f"\nOf {len(small)} small cases, the median takes {small[len(small) // 2][0]:.2f} of `idx!`'s time. Highest: {highest}")


if __name__ == "__main__":
    main()
