#!/usr/bin/env python3
"""Asks NumPy, and writes its answers to ../fixtures/numpy_*.

numpy_indexing.txt has one case a line: `dialect | shape | items | operator value | answer`.
numpy_statements.rs has statements that are spelled the same in Python and in `idx!`.
An array is written `2 3: 0 1 2 3 4 5`, and an exception as `error`.
"""

import math
import random
from pathlib import Path
from typing import Any

import numpy as np

FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"
rng = random.Random(1)


def show(array: Any) -> str:
    array = np.asarray(array)
    shape = " ".join(map(str, array.shape))
    return f"{shape}: {' '.join(str(int(x)) for x in array.flat)}".strip()


def counting(shape: tuple[int, ...], start: int = 0) -> np.ndarray:
    return np.arange(start, start + math.prod(shape)).reshape(shape)


def draw_position(size: int) -> int:
    if size == 0 or rng.random() < 0.03:
        return rng.choice([size, -size - 1])
    return rng.randrange(-size, size)


def draw_slice(size: int) -> slice:
    start, stop = (rng.choice([None, None, rng.randint(-size - 2, size + 2)]) for _ in range(2))
    return slice(start, stop, rng.choice([None, None, None, 2, -1, -2, 3]))


def draw_index(shape: tuple[int, ...], outer: bool) -> tuple[Any, ...]:
    """Mostly valid items. Under `outer`, only those that `np.ix_` can express."""
    common = [rng.choice([1, 2, 2, 3, 3, 3, 0]) for _ in range(rng.choice([1, 1, 2]))]
    items: list[Any] = []
    axis, may_skip = 0, not outer
    while axis < len(shape) and (not items or rng.random() < 0.93):
        size, kind = shape[axis], rng.choice("iissaaaamn.")
        if kind == "i":
            items.append(draw_position(size))
        elif kind == "s":
            items.append(draw_slice(size))
        elif kind == "a":
            own = [n if rng.random() < 0.8 else rng.choice([1, 1, 2]) for n in common]
            own = [rng.randint(1, 3)] if outer else own[rng.randrange(len(own)) :]
            entries = [draw_position(size) for _ in range(math.prod(own))]
            items.append(np.array(entries, dtype=int).reshape(own))
        elif kind == "m":
            own = list(shape[axis : axis + (1 if outer else rng.choice([1, 1, 2]))])
            own[-1] += not outer and rng.random() < 0.04
            mask = np.zeros(math.prod(own), dtype=bool)
            mask[rng.sample(range(mask.size), min(mask.size, common[-1]))] = True
            items.append(mask.reshape(own))
            axis += len(own) - 1
        elif kind == "n" and not outer:
            items.append(None)
        elif kind == "." and may_skip:
            items.append(...)
            axis, may_skip = axis + rng.choice([0, 0, 1]), False
        axis += kind not in "n."
    return tuple(items)


def outer_numbers(shape: tuple[int, ...], index: tuple[Any, ...]) -> np.ndarray:
    """The row-major numbers of the elements that an outer index selects."""
    padded = index + (slice(None),) * (len(shape) - len(index))
    per_axis = [np.arange(size)[item] for size, item in zip(shape, padded)]
    block = counting(shape)[np.ix_(*map(np.atleast_1d, per_axis))]
    return block.reshape([len(positions) for positions in per_axis if positions.ndim])


def show_item(item: Any) -> str:
    if isinstance(item, slice):
        parts = (item.start, item.stop, item.step)
        return "slice " + " ".join("_" if part is None else str(part) for part in parts)
    if isinstance(item, np.ndarray):
        return f"{'mask' if item.dtype == bool else 'indices'} {show(item)}"
    return {None: "newaxis", ...: "ellipsis"}.get(item, f"position {item}")


def draw_value(shape: tuple[int, ...]) -> np.ndarray:
    own = [n if rng.random() < 0.8 else rng.choice([1, 1, 1, n + 1]) for n in shape]
    return counting(tuple(own[rng.choice([0, 0, 0, 1, 9]) :]), 100)


def indexing_case(outer: bool) -> str:
    # NumPy lets a mask's axis of length 0 match any axis, which `idx!` deliberately does not.
    shape = tuple(rng.choice([1, 2, 2, 3, 3, 4]) for _ in range(rng.choice([1, 2, 2, 3, 3, 4])))
    index, array, action = draw_index(shape, outer), counting(shape), "read"
    try:
        target, key = (array.reshape(-1), outer_numbers(shape, index)) if outer else (array, index)
        answer = target[key]
        if rng.random() < 0.45 and array.size <= 36:
            operator, value = rng.choice(["=", "=", "+=", "add_at"]), draw_value(np.shape(answer))
            action, answer = f"{operator} {show(value)}", array
            if operator == "=":
                target[key] = value
            elif operator == "+=":
                target[key] += value
            else:
                # Broadcasting first, because `np.add.at` does not check the value's shape well.
                np.add.at(target, key, np.broadcast_to(value, np.shape(target[key])))
        answer = show(answer)
    except (IndexError, ValueError):
        answer = "error"
    fields = [" ".join(map(str, shape)), ", ".join(map(show_item, index)), action, answer]
    return " | ".join(["outer" if outer else "numpy", *fields])


ARRAYS = {
    "v": np.array([4, -2, 7, 0, -5, 3]),
    "w": np.array([1, 6, -3, 2, 2, -8]),
    "p": np.array([2, 0, 1, 0]),
    "g": counting((3, 4)) * 7 % 11 - 4,
    "c": counting((2, 3, 4)),
}
SCALARS = {"k": 2, "n": 6}

CHOSEN = """
c[0, :, p > 0]
c[:, [0, 2], None, [1, 3]]
c[:, [0, 2], ..., [1, 3]]
c[[[0], [1]], :, [3, 0, -1]]
c[1, [[0, 1], [2, 0]], 1:3]
c[..., [True, False, False, True]]
c[:, g > 0]
c[c[:, :, 0] % 8 == 0, ::-2]
c[(1, 0), (2, 2)]
c[(1, 0),]
c[(1, 0)]
c[[], :, [9]]
c[[], 9]
c[:, [], 1:]
c[np.newaxis, -1, ..., None]
c[1][::-1][:, p]
c[:, p][1, 1:, k]
c[k]
c[:, [0, 3]]
g[p, p + 1]
g[p[:, None], p]
g[p - 3, -k:]
g[g[:, 0] > 0]
g[v > 0]
g[p[1:], v]
g[:, None, :] - g
g[:, :1] * p + p[:3, None]
g + v
v[p[p]]
v[v[0] - 1]
v[n - 1:k - 3:-1]
v[n::-k]
v[-n:n * k:k + 1]
v[None:None:-1]
v[(v > 0) ^ (w > 0)]
v[~(v < w)]
v[(p * 5 + 1) % n]
(v - w)[1::2]
-v[:3] * -w[3:]
v[::-1] = v
v[1:] += v[:-1]
v[p] = [10, 20, 30, 40]
v[p] += p
v[p] = v[p + 1] * 2
v[v < 0] = -v[v < 0]
v[v > w] *= 3
v[:k] = w
v[[0, 9]] = 1
p[p] = p
p[:] <<= p
p[1:] |= 4
p[p > 0] &= 1
p[::2] ^= p[1::2] + 1
c[c > 9] >>= 1
c[:, 1:] %= 5
c[0, :, p > 0] = [[-1, -2, -3], [-4, -5, -6]]
c[1:, :][:, :, [0, 2]] = 100
c[0] = c[1:]
g[[0, 2]] = g[[2, 0]]
g[:, [0, 1]] = g[:, [1, 0]]
g[g[:, 0] < 0, 1:] -= g[0, 1:]
g[:, :3] -= g[:, 1:] * g[:, :1]
g[1, 2] = g[1, 1] + g[0, 2]
g[...] = g[::-1, ::-1]
g[:, 0] = p
""".strip().splitlines()


def draw_operand() -> str:
    """An operand that broadcasts to shape (3,) or (3, 3)."""
    start = rng.randint(0, 3)
    return rng.choice(
        [
            f"{rng.choice('vw')}[{start}:{start + 3}]",
            f"{rng.choice('vw')}[{rng.choice(['::2', '1::2', '::-2', '-3:', 'p[1:]', ':k + 1'])}]",
            f"g[{rng.choice([':, 1:', '::-1, :-1', ':, k', '-1, :3', ':, :1', ':, p[:3]'])}]",
            f"c[{rng.choice(['0, :, 1:', '1, :, -1', '1, 2, 1:, None', '-1, [2, 0, 0], :0:-1'])}]",
        ]
    )


def draw_expression(depth: int) -> str:
    if depth == 0:
        return draw_operand()
    left = draw_expression(depth - 1)
    right = rng.choice([draw_operand(), draw_operand(), "k", "3", "v[-1]"])
    left = f"({left})" if depth > 1 and rng.random() < 0.5 else left
    return f"{left} {rng.choice('+-*')} {right}"


def draw_test(name: str) -> str:
    def comparison() -> str:
        other = "w" if name == "v" else "p"
        sign = rng.choice(["<", "<=", ">", ">=", "==", "!="])
        return f"{name} {sign} {rng.choice(['0', 'k', other, other + ' * 2 - 1'])}"

    if rng.random() < 0.4:
        return comparison()
    return f"{rng.choice(['', '~'])}({comparison()}) {rng.choice('&|^')} ({comparison()})"


def draw_statement() -> str:
    name, operator = rng.choice("vgc"), rng.choice(["=", "=", "+=", "-=", "*="])
    target = rng.choice(["g[:, 1:]", "g[::-1, :3]", "g[:, p[1:]]", "c[0, :, :3]", "c[:, :, 1:]"])
    index = ", ".join(
        rng.choice([":", "1:", "::-1", ":-1", "-1", "k - 1", "[1, 0]", "[[0], [1]]", "[-1]"])
        for _ in range(3)
    )
    return rng.choice(
        [
            draw_expression(rng.randint(1, 3)),
            f"c[{index}]",
            f"{name}[{draw_test(name)}]",
            f"{name}[{draw_test(name)}] {operator} {rng.choice(['0', '-k', 'w[1]'])}",
            f"{target} {operator} {draw_expression(rng.randint(0, 2))}",
            f"{target} {operator} {draw_expression(rng.randint(0, 2))}",
        ]
    )


def statement_case(text: str) -> str:
    scope = {"np": np, **SCALARS, **{name: array.copy() for name, array in ARRAYS.items()}}
    try:
        code, kind = compile(text, "", "eval"), "read!("
    except SyntaxError:
        code, kind = compile(text, "", "exec"), f"written!({text[0]}, "
    try:
        result = eval(code, scope)
        answer = show(scope[text[0]] if result is None else result)
    except (IndexError, ValueError):
        answer = "error"
    return f'    {kind}try_idx!({text}), "{answer}");'


def statements() -> str:
    texts = list(dict.fromkeys(CHOSEN + [draw_statement() for _ in range(110)]))
    setup = [f"    let {name} = {value}i32;" for name, value in SCALARS.items()]
    for name, array in ARRAYS.items():
        setup.append(f'    let {name}: Array{array.ndim}<i32> = array("{show(array)}");')
    lines = [f"// Written by oracles/numpy_answers.py, with NumPy {np.__version__}."]
    for start in range(0, len(texts), 30):
        cases = map(statement_case, texts[start : start + 30])
        lines += ["", "#[test]", f"fn statements_{start // 30 + 1}() {{", *setup, *cases, "}"]
    return "\n".join(lines) + "\n"


def main() -> None:
    cases = [indexing_case(outer=number % 4 == 3) for number in range(2000)]
    header = f"# Written by oracles/numpy_answers.py, with NumPy {np.__version__}."
    (FIXTURES / "numpy_indexing.txt").write_text("\n".join([header, *cases]) + "\n")
    (FIXTURES / "numpy_statements.rs").write_text(statements())


if __name__ == "__main__":
    main()
