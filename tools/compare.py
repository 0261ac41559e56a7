#!/usr/bin/env python3
"""Times ix beside NumPy, Polars, Arrow and plain ndarray, and prints the ratios as Markdown.

Needs `pip install numpy polars pyarrow`, and an otherwise idle machine.
"""

import argparse
import math
import os
import subprocess
from pathlib import Path
from statistics import geometric_mean

import peers
from figures import chart, duration

ROOT = Path(__file__).resolve().parent.parent
#: The best instruction set that the CPU has, and then the lesser ones.
PATHS = ("", "avx2", "portable")
#: The workloads whose peer is ndarray itself.
AGAINST_NDARRAY = ("view", "element")

Times = dict[str, dict[str, float]]


def record(times: Times, workload: str, runner: str, time: float) -> None:
    row = times.setdefault(workload, {})
    row[runner] = min(time, row.get(runner, math.inf))


def run_rust(times: Times, names: list[str], path: str) -> None:
    command = ["cargo", "bench", "--quiet", "--package", "ix-runtime", "--bench", "workloads", "--", *names]
    output = subprocess.check_output(command, cwd=ROOT, env={**os.environ, "IX_CPU": path}, text=True)
    for line in output.splitlines()[1:]:
        name, ours, plain, _ = line.split()
        record(times, name, f"ix {path}", float(ours))
        record(times, name, "ndarray", float(plain))


def fastest_peer(row: dict[str, float]) -> tuple[str, float]:
    others = {runner: time for runner, time in row.items() if runner.startswith(("NumPy", "Polars", "Arrow"))}
    return min((others or {"ndarray": row["ndarray"]}).items(), key=lambda pair: pair[1])


def table(times: Times, names: list[str]) -> str:
    lines = [
        "| Workload | ix | Fastest peer | Speed-up | AVX2 | Portable | Over `a[…]` in NumPy | Over ndarray |",
        "|---|--:|---|--:|--:|--:|--:|--:|",
    ]
    columns: list[list[float]] = []
    for name in names:
        row = times[name]
        (peer, best), ours = fastest_peer(row), row["ix "]
        lesser = [best / row[f"ix {path}"] for path in PATHS[1:]]
        ratios = [best / ours, *lesser, row.get("NumPy", math.nan) / ours, row["ndarray"] / ours]
        cells = ["" if math.isnan(ratio) else f"{ratio:.2f}" for ratio in ratios]
        lines.append(f"| {name} | {duration(ours)} | {peer}: {duration(best)} | {' | '.join(cells)} |")
        columns += [ratios] * (name in peers.WORKLOADS)
    means = " | ".join(f"**{geometric_mean(column):.2f}**" for column in zip(*columns))
    return "\n".join([*lines, f"| **geometric mean of the first {len(columns)}** | | | {means} |"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="workloads to run; all by default")
    parser.add_argument("--rounds", type=int, default=3, help="how often to alternate; the best time counts")
    parser.add_argument("--chart", type=Path, help="where to write an SVG chart")
    options = parser.parse_args()
    known = [*peers.WORKLOADS, *AGAINST_NDARRAY]
    if unknown := set(options.names) - set(known):
        parser.error(f"no workload is called {min(unknown)}; there are {', '.join(known)}")
    names = [name for name in known if name in (options.names or known)]

    times: Times = {}
    for _ in range(options.rounds):
        for path in PATHS:
            run_rust(times, names, path)
        for name in filter(peers.WORKLOADS.__contains__, names):
            for peer, time in peers.measure(peers.WORKLOADS[name]).items():
                record(times, name, peer, time)
    print(peers.versions(), table(times, names), sep="\n\n")
    if options.chart:
        ratios = {name: fastest_peer(row)[1] / row["ix "] for name, row in times.items() if name in peers.WORKLOADS}
        options.chart.write_text(chart(ratios, "the fastest peer"), encoding="utf-8")


if __name__ == "__main__":
    main()
