#!/usr/bin/env python3
"""Asks Julia, and writes its answers to ../fixtures/julia_statements.rs.

Each statement is spelled the same in Julia and in `julia::idx!`. An array is written
`2 3: 0 1 2 3 4 5` in row-major order, and an error of bounds or shapes as `error`.
"""

import math
import random
import re
import subprocess

import numpy as np

from numpy_answers import FIXTURES, counting, show

rng = random.Random(1)

ARRAYS = {
    "v": np.array([4, -2, 7, 0, -5, 3]),
    "w": np.array([1, 6, -3, 2, 0, -8]),
    "p": np.array([3, 1, 2]),
    "q": np.array([[1, 3], [2, 2]]),
    "g": counting((3, 4)) * 7 % 11 - 4,
    "u": counting((3, 4), 20),
    "c": counting((2, 3, 3)),
}
SCALARS = {"k": 2, "n": 6, "m": -7}
FLOATS = {
    "julia": "x = [1.5, -0.0, NaN, -2.5, Inf, 4.0]",
    "rust": "let x = ndarray::array![1.5, -0.0, f64::NAN, -2.5, f64::INFINITY, 4.0];",
}

CHOSEN = """
v[end:-1:begin]
v[n + 3:k]
v[0:-1]
v[1:k:n + 1]
v[1:k + 2:n + 1]
v[1:k - 2:n]
v[n:-1:k - 2]
v[end + 1]
v[k^2]
v[k^2 - 1:end]
v[-k^2 + n]
v[min(end, 9)]
v[max(begin, k - 5):3]
v[end - m % 4 - 4]
v[p[end]:end]
v[p[p]]
v[p .+ 3]
v[end .- p]
v[(1:3) .* k]
v[q]
v[[1:k - 1; k + 1:end]]
v[[p; end; 2:-1:1]]
v[[begin, end]]
v[[true, false, true]]
g[:]
g[end]
g[5:k:end]
g[q]
g[q, k]
g[q, q]
g[p, p]
g[k:k, :]
g[g .> 0]
g[g[:, 1] .> 0, end]
g[CartesianIndex(k, 3)]
g[[CartesianIndex(1, 4), CartesianIndex(3, 1)]]
g[end, :][k:end]
c[CartesianIndex(k, 1), :]
c[:, g[:, 1:3] .> 0]
c[g[1:2, 1:3] .> 0, end]
g + u
v[1:3] + w
g .* p
g .* v[1:4]
g .+ u[1:1, :]
p .* g[k:k, :]
c .- v[1:2]
2 * g - u
-v .^ 2
k .^ p .^ k
v .% 3
mod.(v, 3)
mod.(v, -3)
abs.(v) .* sign.(w)
min.(v, w) .- max.(v, 0)
clamp.(g, -1, p)
ifelse.(v .> w, v, -1)
v[(v .> 0) .& (w .> 0)]
v[v .> 0 .&& w .> 0]
v[v .< 0 .|| w .== 1]
v[.!(v .> 0)]
v[isnan.(max.(x, 0.0))]
v[isnan.(min.(0.0, x))]
v[isnan.(clamp.(x, 0.0, 1.0))]
v[isnan.(sign.(x))]
v[isfinite.(x)]
v[isinf.(x)]
v[sign.(x) .== 0.0]
v[1.0 ./ sign.(x) .< 0.0]
v[1.0 ./ max.(x, 0.0) .> 0.0]
v[1.0 ./ max.(0.0, x) .> 0.0]
v[1.0 ./ min.(x, 0.0) .< 0.0]
v[1.0 ./ min.(0.0, x) .< 0.0]
v[1.0 ./ clamp.(x, 0.0, 1.0) .< 0.0]
v[1.0 ./ mod.(x, -2.0) .< 0.0]
v[1.0 ./ mod.(x, 2.0) .> 0.0]
v[mod.(x, 2.0) .== 1.5]
v[floor.(x) .+ 1.0 .== ceil.(x)]
v[sqrt.(abs.(x)) .== 2.0]
v[x .^ -1 .< 0.0]
v[end] = k
v[k] += v[end]
v .= 0
v .= v[end:-1:1]
v[k:end] = v[1:end - 1]
v[k:end] .= v[1:end - 1] .+ v[k:end]
v[k:end] = w[1:k]
v[k:k] = w[1:1]
v[p] = v[1:3]
v[[1, 1, 2]] = p
v[[1, 1, 2]] .= p
v[[1, 1, 2]] += p
v[q] = g[1:2, 1:2]
v[v .< 0] .= 0
v[v .< 0] .*= -1
v[v .> 0] = p
v[v .< 0] = p
v[[1, 7]] = w[1:2]
p[p] = p
g[:] = u[:]
g[1:2, 1:3] = v
g[1:2, 1:3] = u[:, 1:2]
g[1:2, 1:3] .= v
g[:, k] = u[1:1, 1:3]
g[k, :] .= u[1:1, :]
g[:, 1:2] .+= p
g[[1, 1], [2, 2]] = q
g[g .> 0] .= u[g .> 0]
g[k:3:end] .= v[1:4]
g .= p
g .-= g[1:1, :]
g .*= g[:, 1]
c[1, :, :] = c[2, :, :] - g[:, k:end]
v[[1, 1, 2]] .+= p
v[[1, 1, 2]] .+= 1
""".strip().splitlines()


def draw_item(size: int, count: int | None) -> str:
    """An item that selects `count` distinct positions, or else one position."""

    def spell(position: int) -> str:
        from_end = f"end - {size - position}".removesuffix(" - 0")
        return from_end if rng.random() < 0.3 else str(position)

    positions = range(1, size + 1)
    if count is None:
        return spell(rng.choice(positions))
    if (kind := rng.random()) < 0.3:
        picked = rng.sample(positions, count)
        flags = [str(position in picked).lower() for position in positions]
        return f"[{', '.join(flags if kind < 0.1 else map(spell, picked))}]"
    if count == size and kind < 0.7:
        return ":"
    step = rng.choice([s for s in (1, 1, -1, 2, -2) if abs(s) * (count - 1) < size])
    reach = step * (count - 1)
    first = rng.choice([first for first in positions if first + reach in positions])
    return f"{spell(first)}:{'' if step == 1 else f'{step}:'}{spell(first + reach)}"


def draw_subscript(shape: list[int]) -> str:
    array = ARRAYS[name := rng.choice("guc" if len(shape) > 1 else "vwguc")]
    is_linear = len(shape) == 1 and rng.random() < 0.25
    sizes = (math.prod(array.shape),) if is_linear else array.shape
    counts = dict(zip(sorted(rng.sample(range(len(sizes)), len(shape))), shape))
    if any(count > sizes[axis] for axis, count in counts.items()):
        return draw_subscript(shape)
    items = (draw_item(size, counts.get(axis)) for axis, size in enumerate(sizes))
    return f"{name}[{', '.join(items)}]"


def draw_statement() -> str:
    shape = [rng.randint(2, 3) for _ in range(rng.randint(1, 2))]
    a, b, c = (draw_subscript(shape) for _ in range(3))
    stretched = draw_subscript([rng.choice([size, 1]) for size in shape[: rng.randint(1, 2)]])
    sign = rng.choice("+-*")
    return rng.choice(
        [a, f"{a} .{sign} {stretched}", f"{a}[{b} .> 3]", f"{a} = {b}", f"{a} -= {b}"]
        + [f"{a} .= {stretched} .{sign} k .* {c}", f"{a} .{sign}= {stretched}"]
    )


def target_of(text: str) -> str | None:
    """The name of the array that a statement assigns to."""
    return text[0] if re.search(r" \.?[-+*]?= ", text) else None


def program(texts: list[str]) -> str:
    """A program that runs each statement on fresh arrays, and prints shape and elements."""
    setup = [FLOATS["julia"], *(f"{name} = {value}" for name, value in SCALARS.items())]
    for name, array in ARRAYS.items():
        setup.append(f"{name} = reshape({array.flatten('F').tolist()}, {array.shape})")
    case = """try
        {setup}
        answer = begin {text}; {result} end
        println(join(size(answer), " "), ":", join(answer, " "))
    catch e
        e isa Union{{BoundsError, DimensionMismatch, ArgumentError}} || rethrow()
        println("error")
    end"""
    return "\n".join(
        case.format(setup="; ".join(setup), text=text, result=target_of(text) or "")
        for text in texts
    )


def answer(line: str) -> str:
    if line == "error":
        return line
    shape, elements = ([int(word) for word in part.split()] for part in line.split(":"))
    return show(np.array(elements).reshape(shape, order="F"))


def main() -> None:
    texts = list(dict.fromkeys(CHOSEN + [draw_statement() for _ in range(55)]))
    printed = subprocess.check_output(["julia", "-O0", "-"], input=program(texts), text=True)
    answers = list(zip(texts, map(answer, printed.splitlines()), strict=True))

    setup = [FLOATS["rust"], *(f"let {name} = {value}i32;" for name, value in SCALARS.items())]
    for name, array in ARRAYS.items():
        setup.append(f'let {name} = array::<Ix{array.ndim}>("{show(array)}");')
    version = subprocess.check_output(["julia", "--version"], text=True).split()[-1]
    lines = [f"// Written by oracles/julia_answers.py, with Julia {version}."]
    for start in range(0, len(texts), 30):
        lines += ["", "#[test]", f"fn statements_{start // 30 + 1}() {{"]
        lines += [f"    {line}" for line in setup]
        for text, expected in answers[start : start + 30]:
            kind = f"written!({target}, " if (target := target_of(text)) else "read!("
            lines.append(f'    {kind}try_idx!({text}), "{expected}");')
        lines.append("}")
    (FIXTURES / "julia_statements.rs").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
