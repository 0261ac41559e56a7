"""Durations and charts for the benchmarks."""

import math


def duration(nanoseconds: float) -> str:
    scale, unit = next(pair for pair in ((1e6, "ms"), (1e3, "µs"), (0, "ns")) if nanoseconds >= pair[0])
    return f"{nanoseconds / (scale or 1):.3g} {unit}"


def chart(ratios: dict[str, float], peer: str) -> str:
    """Bars on a logarithmic scale, from the peer's speed."""
    powers = [-1.0, 1.0, *map(math.log2, ratios.values())]
    ticks = [2.0**power for power in range(math.floor(min(powers)), math.ceil(max(powers)) + 1)]
    bottom = 44 + 20 * len(ratios)

    def x(ratio: float) -> float:
        return 110 + 480 * math.log(ratio / ticks[0]) / math.log(ticks[-1] / ticks[0])

    parts = [f'<text x="12" y="22" font-weight="bold">Speed of ix, with {peer} as 1× (log scale)</text>']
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
