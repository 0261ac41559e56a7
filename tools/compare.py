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

ROOT = Path(__file__).resolve().parent.parent
#: The best instruction set that the CPU has, and then the lesser ones.
PATHS = ("", "avx2", "portable")
#: The workloads whose peer is ndarray itself, and their targets.
AGAINST_NDARRAY = {"view": 0.95, "element": 0.9}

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


def duration(nanoseconds: float) -> str:
    scale, unit = next(pair for pair in ((1e6, "ms"), (1e3, "µs"), (0, "ns")) if nanoseconds >= pair[0])
    return f"{nanoseconds / (scale or 1):.3g} {unit}"


def table(times: Times, targets: dict[str, float]) -> str:
    lines = [
        "| Workload | ix | Fastest peer | Speed-up | Target | AVX2 | Portable | Over `a[…]` in NumPy | Over ndarray |",
        "|---|--:|---|--:|--:|--:|--:|--:|--:|",
    ]
    columns: list[list[float]] = []
    for name, target in targets.items():
        row = times[name]
        (peer, best), ours = fastest_peer(row), row["ix "]
        lesser = [best / row[f"ix {path}"] for path in PATHS[1:]]
        ratios = [best / ours, target, *lesser, row.get("NumPy", math.nan) / ours, row["ndarray"] / ours]
        cells = ["" if math.isnan(ratio) else f"{ratio:.2f}" for ratio in ratios]
        cells[0] += "" if best / ours >= target else " (missed)"
        lines.append(f"| {name} | {duration(ours)} | {peer}: {duration(best)} | {' | '.join(cells)} |")
        columns += [ratios] * (name in peers.WORKLOADS)
    means = " | ".join(f"**{geometric_mean(column):.2f}**" for column in zip(*columns))
    return "\n".join([*lines, f"| **geometric mean of the first {len(columns)}** | | | {means} |"])


def chart(times: Times) -> str:
    """Bars on a logarithmic scale, from the fastest peer's speed."""
    ratios = {name: fastest_peer(row)[1] / row["ix "] for name, row in times.items() if name in peers.WORKLOADS}
    powers = [-1.0, 1.0, *map(math.log2, ratios.values())]
    ticks = [2.0**power for power in range(math.floor(min(powers)), math.ceil(max(powers)) + 1)]
    bottom = 44 + 20 * len(ratios)

    def x(ratio: float) -> float:
        return 110 + 480 * math.log(ratio / ticks[0]) / math.log(ticks[-1] / ticks[0])

    parts = ['<text x="12" y="22" font-weight="bold">Speed of ix, with the fastest peer as 1× (log scale)</text>']
    for tick in ticks:
        parts.append(f'<path d="M{x(tick):.0f} 36V{bottom}" stroke="{"#333" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x(tick):.0f}" y="{bottom + 16}" text-anchor="middle">{tick:g}×</text>')
    for rank, (name, ratio) in enumerate(sorted(ratios.items(), key=lambda pair: -pair[1])):
        y, (left, right) = 42 + 20 * rank, sorted((x(1), x(ratio)))
        colour = "#2b6cb0" if ratio >= 1 else "#c05621"
        parts.append(f'<text x="100" y="{y + 11}" text-anchor="end">{name}</text>')
        parts.append(f'<rect x="{left:.1f}" y="{y}" width="{right - left:.1f}" height="14" fill="{colour}"/>')
        parts.append(f'<text x="{right + 5:.1f}" y="{y + 11}">{ratio:.2f}</text>')
    size = f'width="640" height="{bottom + 28}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([head, f'<rect {size} fill="#fff"/>', *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="workloads to run; all by default")
    parser.add_argument("--rounds", type=int, default=3, help="how often to alternate; the best time counts")
    parser.add_argument("--chart", type=Path, help="where to write an SVG chart")
    options = parser.parse_args()
    targets = {name: workload.target for name, workload in peers.WORKLOADS.items()} | AGAINST_NDARRAY
    if unknown := set(options.names) - set(targets):
        parser.error(f"no workload is called {min(unknown)}; there are {', '.join(targets)}")
    targets = {name: target for name, target in targets.items() if name in (options.names or targets)}

    times: Times = {}
    for _ in range(options.rounds):
        for path in PATHS:
            run_rust(times, list(targets), path)
        for name in filter(peers.WORKLOADS.__contains__, targets):
            for peer, time in peers.measure(peers.WORKLOADS[name]).items():
                record(times, name, peer, time)
    print(peers.versions(), table(times, targets), sep="\n\n")
    if options.chart:
        options.chart.write_text(chart(times), encoding="utf-8")


if __name__ == "__main__":
    main()
