#!/usr/bin/env python3
"""Times functions of each element beside NumPy, and prints the ratios as Markdown.

Needs NumPy, and an otherwise idle machine. The cases are those of `ix-runtime/benches/functions.rs`.
"""

import argparse
import subprocess
from collections import defaultdict
from collections.abc import Callable

import numpy as np
from axes import ROOT, generator, nanoseconds

LEN = 10_000
ELEMENTS = {"f64": np.float64, "f32": np.float32}


def in_numpy(element: str, statement: str) -> Callable[[], object]:
    shapes = {"x": LEN, "y": LEN, "m": (100, 100), "row": 100, "few": 20}
    arrays = {name: generator.random(shape).astype(ELEMENTS[element]) for name, shape in shapes.items()}
    others = {"p": ELEMENTS[element](1.7), "i": generator.integers(LEN, size=LEN), "z": arrays["x"] + 1j * arrays["y"]}
    return eval(f"lambda: {statement}", {"np": np, **arrays, **others})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the names of the cases to run; all by default")
    parser.add_argument("--rounds", type=int, default=2, help="how often to alternate; the best time counts")
    options = parser.parse_args()
    command = ["cargo", "bench", "--quiet", "--package", "ix-runtime", "--bench", "functions", "--", *options.names]

    best: dict[str, dict[str, list[float]]] = defaultdict(dict)
    for _ in range(options.rounds):
        for line in subprocess.check_output(command, cwd=ROOT, text=True).splitlines()[1:]:
            case, ours, plain, _ = line.rsplit(maxsplit=3)
            element, statement = case.split(maxsplit=1)
            times = [float(ours), nanoseconds(in_numpy(element, statement)), float(plain)]
            best[statement][element] = list(map(min, times, best[statement].get(element, times)))

    print(f"NumPy {np.__version__}\n")
    print("| Statement | `f64`, over NumPy | over `mapv` | `f32`, over NumPy | over `mapv` |\n|---|--:|--:|--:|--:|")
    for statement, row in best.items():
        rows = (row.get(element, [np.nan] * 3) for element in ELEMENTS)
        print(f"| `{statement}` | {' | '.join(f'{numpy / ours:.2f} | {plain / ours:.2f}' for ours, numpy, plain in rows)} |")


if __name__ == "__main__":
    main()
