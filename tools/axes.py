#!/usr/bin/env python3
"""Times reductions along an axis beside NumPy and plain ndarray, and prints the ratios as Markdown.

Needs NumPy, and an otherwise idle machine. The cases are those of `ix-runtime/benches/axes.rs`.
"""

import argparse
import subprocess
import timeit
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
generator = np.random.default_rng(1)


def in_numpy(reduction: str, element: str, lengths: str, axis: str) -> Callable[[], object]:
    shape = [int(length) for length in lengths.split("x")]
    if reduction == "nearest":
        p, c = generator.random(shape[::2]), generator.random(shape[1:])
        return lambda: np.argmin(np.sum((p[:, None, :] - c) ** 2, axis=2), axis=1)
    x = generator.random(shape)
    arrays = {"f64": 0.999 + 0.002 * x, "f32": np.float32(0.999 + 0.002 * x), "i64": np.int64(x * 1e3), "bool": x < 1e-3}
    return partial(getattr(arrays[element], reduction), axis=int(axis))


def nanoseconds(call: Callable[[], object]) -> float:
    """One call, as the best of batches of about 2 ms."""
    calls = max(1, int(2e-3 / min(timeit.repeat(call, number=1, repeat=2))))
    return min(timeit.repeat(call, number=calls, repeat=10)) / calls * 1e9


def summary(ratios: list[float]) -> str:
    return f"{geometric_mean(ratios):.1f} ({min(ratios):.2f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the names of the cases to run; all by default")
    parser.add_argument("--rounds", type=int, default=2, help="how often to alternate; the best time counts")
    parser.add_argument("--cases", action="store_true", help="print each case before the summary")
    options = parser.parse_args()
    command = ["cargo", "bench", "--quiet", "--package", "ix-runtime", "--bench", "axes", "--", *options.names]

    best: dict[tuple[str, ...], list[float]] = {}
    for _ in range(options.rounds):
        for line in subprocess.check_output(command, cwd=ROOT, text=True).splitlines()[1:]:
            *case, ours, plain, _ = line.split()
            times = [float(ours), nanoseconds(in_numpy(*case)), float(plain)]
            best[tuple(case)] = list(map(min, times, best.get(tuple(case), times)))

    rows: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for case, (ours, numpy, plain) in best.items():
        rows[" ".join(case[:2])].append((numpy / ours, plain / ours))
        if options.cases:
            print(f"{' '.join(case):32}{ours:12.0f} ns{numpy / ours:8.2f}{plain / ours:8.2f}")
    print(f"NumPy {np.__version__}; the geometric mean of the speed-ups, and the lowest\n")
    print("| Reduction | Over NumPy | Over ndarray |\n|---|--:|--:|")
    for name, ratios in rows.items():
        print(f"| {name} | {' | '.join(summary(list(column)) for column in zip(*ratios))} |")


if __name__ == "__main__":
    main()
