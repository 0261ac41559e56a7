#!/usr/bin/env python3
"""Asks gfortran, and writes its answers to ../fixtures/gfortran_statements.rs.

Each statement is spelled the same in Fortran and in `fortran::idx!`. An array is written
`2 3: 0 1 2 3 4 5` in row-major order, and a failed run-time check as `error`.
"""

import random
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from numpy_answers import FIXTURES, counting, show

rng = random.Random(1)

# Each array, with its lower bounds.
ARRAYS = {
    "v": (np.array([4, -2, 7, 0, -5, 3]), [1]),
    "w": (np.array([1, 6, -3, 2, 0, -8]), [1]),
    "p": (np.array([3, 1, 2]), [1]),
    "h": (counting((6,), 50), [-2]),
    "g": (counting((3, 4)) * 7 % 11 - 4, [1, 1]),
    "u": (counting((3, 4), 20), [0, -1]),
    "c": (counting((2, 3, 3)), [1, 0, -3]),
}
SCALARS = {"k": 2, "n": 6, "m": -7}

CHOSEN = """
v(::-1)
v(k:k:-1)
v(n + 3:k)
v(1:n + 1:k)
v(1:n + 1:k + 2)
v(n:m + 6:-4)
v(n:k - 2:-1)
v(n + 1)
v(p + n - 2)
v(p * 2)
v(p(p))
v((/ 6, 1, 1 /))
v(size(v) / k:)
v(abs(m) - 1)
v(-m / k)
v(m / k + 4)
v(mod(m, 4) + 4)
v(modulo(m, 4))
v(max(1, k - 5):min(n, 4, 9))
h(lbound(h, 1):ubound(h, 1):5)
h(m / 4:)
h(p - 3)
h(m + 4:0)
u(ubound(u, 1), LBOUND(u, 2) + 1:)
u(:, size(u, 2) - 2)
u(k + 1, 0)
g(p, p)
g(size(g(k:, :), 1), ubound(u(:, 0:), 2))
c(k, [2, 0], (/ -1, -3 /))
g + u
g * 2 - u / 3
-v * w + 1
v(:3) + w(k:)
pack(g, g > 0)
pack(u, g .le. 0 .or. g == 6)
pack(v, .not. v > w .and. w /= 0)
pack(g(:, k:), u(:, :1) .GE. 24)
pack(h, v .ne. 0)
v = 0
v = w * v
v = v(n:1:-1)
v(k:) = v(:n - 1)
v(k:n - 1) = v(:n - 2) + v(3:)
v(p) = w(:3)
v(p + 3) = v(p)
v(k:) = w(:k)
v(:k) = [8, 9]
p(p) = p
h = v
h(:0) = pack(v, v > 0)
u = g
u(:, -1) = u(:, 2)
u(0, :) = u(1, 2:-1:-1) * k
g(p, [4, 1]) = u(:, :0)
c(1, :, :) = c(2, :, :) - g(:, k:)
where (w /= 0) v = n * v / w
where (v < 0) v = -v
where (g > 0 .and. u > 22) u = g
where (v(:3) .gt. 0) w(4:) = w(:3)
where (g(:, 1) .lt. 3) g(:, k) = 0
where (v(k:) > 0) v(:n - 1) = v(k:)
""".strip().splitlines()


def draw_subscript(lower: int, size: int, count: int | None) -> str:
    """A subscript that selects `count` distinct positions, or else an integer."""
    positions = range(lower, lower + size)
    if count is None:
        return str(rng.choice(positions))
    if rng.random() < 0.25:
        entries = ", ".join(map(str, rng.sample(positions, count)))
        return rng.choice([f"[{entries}]", f"(/ {entries} /)"])
    stride = rng.choice([s for s in (1, 1, -1, 2, -2) if abs(s) * (count - 1) < size])
    reach = stride * (count - 1)
    first = rng.choice([first for first in positions if first + reach in positions])
    limit = first + reach + (stride // 2 if abs(stride) == 2 and rng.random() < 0.5 else 0)
    bounds = f"{'' if first == lower else first}:{'' if limit == positions[-1] else limit}"
    return bounds if stride == 1 else f"{bounds}:{stride}"


def draw_section(shape: list[int]) -> str:
    array, lower = ARRAYS[name := rng.choice("guc" if len(shape) > 1 else "vwhguc")]
    counts = dict(zip(sorted(rng.sample(range(array.ndim), len(shape))), shape))
    if any(count > array.shape[axis] for axis, count in counts.items()):
        return draw_section(shape)
    axes = enumerate(zip(lower, array.shape))
    return f"{name}({', '.join(draw_subscript(*own, counts.get(axis)) for axis, own in axes)})"


def draw_statement() -> str:
    shape = [rng.randint(2, 3) for _ in range(rng.randint(1, 2))]
    a, b, c = (draw_section(shape) for _ in range(3))
    sign, test = rng.choice("+-*"), rng.choice([">", "<=", ".lt.", ".ge.", "/="])
    return rng.choice(
        [a, a, f"{a} {sign} {b}", f"{a} = {b}", f"{a} = {b} {sign} k * {c}"]
        + [f"pack({a}, {b} {test} 3)", f"where ({b} {test} 3) {a} = {c}"]
    )


def target_of(text: str) -> str | None:
    """The name of the array that a statement assigns to."""
    if " = " not in text:
        return None
    left = text.split(" = ")[0]
    while (flat := re.sub(r"\([^()]*\)", "", left)) != left:
        left = flat
    return left.split()[-1]


def program(texts: list[str]) -> str:
    """A program that runs the statement whose number it reads, and prints shape and elements."""
    lines = ["implicit none", "integer :: chosen"]
    lines += [f"integer :: {name} = {value}" for name, value in SCALARS.items()]
    for name, (array, lower) in ARRAYS.items():
        bounds = ", ".join(f"{low}:{low + size - 1}" for low, size in zip(lower, array.shape))
        elements = array.flatten("F").tolist()
        lines.append(f"integer :: {name}({bounds}) = reshape({elements}, {list(array.shape)})")
    lines += ["read *, chosen", "select case (chosen)"]
    for number, text in enumerate(texts):
        target = target_of(text)
        lines += [f"case ({number})", text if target else ""]
        lines += [f"print *, shape({target or text})", f"print *, {target or text}"]
    return "\n".join([*lines, "end select", "end", ""])


def answer(executable: Path, number: int) -> str:
    run = subprocess.run([executable], input=str(number), capture_output=True, text=True)
    if run.returncode != 0:
        assert "Fortran runtime error" in run.stderr, run.stderr
        return "error"
    shape, elements = ([int(word) for word in line.split()] for line in run.stdout.splitlines())
    return show(np.array(elements).reshape(shape, order="F"))


def main() -> None:
    texts = list(dict.fromkeys(CHOSEN + [draw_statement() for _ in range(90)]))
    with tempfile.TemporaryDirectory() as folder:
        source, executable = Path(folder, "answers.f90"), Path(folder, "answers")
        source.write_text(program(texts))
        flags = ["-fcheck=bounds", "-ffree-line-length-none", "-fno-backtrace"]
        subprocess.run(["gfortran", *flags, source, "-o", executable], check=True)
        answers = [answer(executable, number) for number in range(len(texts))]

    setup = [f"    let {name} = {value}i32;" for name, value in SCALARS.items()]
    for name, (array, lower) in ARRAYS.items():
        value = f'array::<Ix{array.ndim}>("{show(array)}")'
        value = value if set(lower) == {1} else f"OffsetArray::new({value}, {lower})"
        setup.append(f"    let {name} = {value};")
    version = subprocess.check_output(["gfortran", "-dumpfullversion"], text=True).strip()
    lines = [f"// Written by oracles/gfortran_answers.py, with gfortran {version}."]
    for start in range(0, len(texts), 30):
        lines += ["", "#[test]", f"fn statements_{start // 30 + 1}() {{", *setup]
        for text, expected in list(zip(texts, answers))[start : start + 30]:
            kind = f"written!({target}, " if (target := target_of(text)) else "read!("
            lines.append(f'    {kind}try_idx!({text}), "{expected}");')
        lines.append("}")
    (FIXTURES / "gfortran_statements.rs").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
