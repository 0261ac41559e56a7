#!/usr/bin/env python3
"""Record NumPy's answers for the companions in tests/fixtures/companions.txt.

A line is `function | argument | ... => answer`. An array is `shape:elements`, in row-major order;
several arrays are parted by `;`; a refusal is `error`.
"""

import itertools
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Shape = tuple[int, ...]

FIXTURE = Path(__file__).resolve().parent.parent / "fixtures" / "companions.txt"
RANDOM = np.random.default_rng(9)
SHAPES: list[Shape] = [
    (), (0,), (1,), (4,), (0, 3), (3, 0), (1, 3), (3, 1), (2, 3), (2, 0, 3), (2, 1, 3), (2, 3, 2), (1, 2, 1, 3),
]  # fmt: skip

# Calls that read the same in Python and in Rust, but for the `!`.
X, V, M, CUBE = np.array([0.5, 1.5]), np.array([7, 8]), np.array([[1, 2], [3, 4]]), np.arange(8).reshape(2, 2, 2)
NAMES = {"x": X, "v": V, "m": M, "cube": CUBE, "n": 3, "h": 0.25}
SPELLED = """
r_[5]; r_[:4]; r_[4:]; r_[5::2]; r_[:]; r_[::-1]; r_[None:3:None]; r_[3:0]; r_[[]]; r_[1:9:3, -2, [4, 5], v]
r_[n:0:-1]; r_[n - 1:-1:-1]; r_[:n, -1]; r_[-n:n + 1]; r_[0:-n:-1]; r_[n, -1]; r_[0:2 * n:n % 2 + 1, n]
r_[m, m]; r_[m, [[5, 6]]]; r_[m, v]; r_[m, 1]; r_[m, [[5]]]; r_[v * 2, m[0], m[1, 1]]; r_[0:6000000000:2000000000]
r_[0, x, 2:4]; r_[0:1:h]; r_[0:n * h:h]; r_[0:n, h]; r_[0:1:0.1]; r_[2.5:]; r_[-0.5, [1, 2], [0.25]]
r_[0:1:n * 1j]; r_[0:n:4j]; r_[0:1:-3j]; r_[0:1:2.9j]; r_[:1:1j * n, x]; r_[0:1:0j]; r_[2:5:1j]
c_[v]; c_[1, 2]; c_[0:2]; c_[v, m]; c_[m, 5:7, [8, 9]]; c_[[[1, 2]], 0, 3]; c_[cube, cube]; c_[[], []]
c_[v, 1]; c_[v, 0:3]; c_[cube, m]; c_[x, 0:1:2j]
mgrid[:3]; mgrid[3:]; mgrid[0:3,]; mgrid[0:2, 5:0:-2]; mgrid[-n:n:2, :2, 1:3]; mgrid[0:0, 0:2]
mgrid[0:1:4j]; mgrid[0:n, 0:1:h]; mgrid[-1:1:3j, 0.1:0.5:0.1]; mgrid[2:5:1j, 0:2]
ogrid[1:4]; ogrid[0:1:3j]; ogrid[0:2,]; ogrid[-n:n, 0:2]; ogrid[:2, :3, :1]; ogrid[3:0, 0:2]; ogrid[0:1:3j, :n]
"""


def text(value: Any) -> str:
    if isinstance(value, (tuple, list)):
        return " ; ".join(map(text, value))
    array = np.asarray(value)
    elements = array.astype(int) if array.dtype == bool else array
    return ",".join(map(str, array.shape)) + ":" + ",".join(map(repr, elements.ravel().tolist()))


def answer(call: Callable[[], Any]) -> str:
    try:
        return text(call())
    except (ValueError, IndexError, ZeroDivisionError):
        return "error"


def case(name: str, function: Callable[..., Any], *arguments: Any) -> str:
    return " | ".join([name, *map(text, arguments)]) + " => " + answer(lambda: function(*arguments))


def counting(shape: Shape, start: int = 0) -> NDArray[np.int64]:
    return start + np.arange(np.prod(shape, dtype=int)).reshape(shape)


def axes(rank: int) -> range:
    """Every axis under both its numbers, and one too many at each end."""
    return range(-rank - 1, rank + 1)


def put(array: NDArray[np.int64], indices: NDArray[np.int64], value: NDArray[np.int64], axis: int) -> NDArray[np.int64]:
    array = array.copy()
    np.put_along_axis(array, indices, value, axis)
    return array


def along_axis() -> Iterator[str]:
    for shape in SHAPES[1:]:
        array = counting(shape)
        for axis in axes(len(shape)):
            own = axis % len(shape)
            size = shape[own]
            for others in (shape, (1,) * len(shape), tuple(2 if n == 1 else n for n in shape), (5,) * len(shape))[: 4 if axis == own else 1]:
                for count, reach in ((3, size), (0, size), (2, size + 2))[: 3 if axis == own else 1]:
                    lanes = others[:own] + (count,) + others[own + 1 :]
                    if np.prod(lanes) > 60:
                        continue
                    indices = RANDOM.integers(-max(reach, 1), max(reach, 1), lanes)
                    yield case("take_along_axis", np.take_along_axis, array, indices, axis)
                    choices = [(), lanes, lanes, lanes[-1:], (1, *lanes), (7,)]
                    value = counting(choices[RANDOM.integers(len(choices))], 100)
                    yield case("put_along_axis", put, array, indices, value, axis)
        for wrong in (shape[1:], (1, *shape)):
            yield case("take_along_axis", np.take_along_axis, array, np.zeros(wrong, int), 0)
            yield case("put_along_axis", put, array, np.zeros(wrong, int), np.array(1), 0)


def masks() -> Iterator[str]:
    for shape in [*SHAPES, (3, 70), (70, 2)]:
        for density in (0.03, 0.5, 0.97):
            array = (RANDOM.random(shape) < density) * RANDOM.choice([-2, 1, 5], shape)
            for function in (np.nonzero, np.flatnonzero, np.argwhere):
                yield case(function.__name__, function, array)
            # NumPy lets an array of rank 0 off with axis 0 or -1.
            for axis in range(-1, len(shape) + 1) if shape else [1]:
                yield case("all_axis", np.all, array, axis)
                yield case("any_axis", np.any, array, axis)


def ravel() -> Iterator[str]:
    for shape in map(np.array, [(4,), (0,), (2, 3), (3, 0), (2, 1, 2), (2**40, 2**40)]):
        for point in itertools.product(*({-1, 0, n - 1, n} for n in shape.tolist())):
            yield case("ravel_multi_index", lambda p, s: np.ravel_multi_index(tuple(p), s), np.array(point), shape)
        for wrong in (len(shape) - 1, len(shape) + 1):
            yield case("ravel_multi_index", lambda p, s: np.ravel_multi_index(tuple(p), s), np.zeros(wrong, int), shape)
        for position in range(-1, 7):
            yield case("unravel_index", lambda k, s: np.array(np.unravel_index(k, s)), position, shape)


def rearranged() -> Iterator[str]:
    for array in map(counting, SHAPES):
        for source, destination in itertools.product(axes(array.ndim), repeat=2):
            if (source < 0) == (destination % 2 == 0):
                yield case("moveaxis", np.moveaxis, array, source, destination)
        for axis in axes(array.ndim + 1):
            yield case("expand_dims", np.expand_dims, array, axis)
        for axis in axes(array.ndim) if array.ndim else [1]:
            yield case("squeeze", np.squeeze, array, axis)
        yield case("atleast_3d_first", lambda a: np.array(a, ndmin=3), array)
        yield case("atleast_3d_last", lambda a: np.array(a.T, ndmin=3).T, array)


def stacks() -> Iterator[str]:
    shapes: list[Shape] = [(), (0,), (2,), (1, 2), (2, 1), (2, 2), (2, 0), (1, 2, 2), (2, 2, 1)]
    lists = [(), *((shape,) for shape in SHAPES), *itertools.product(shapes, repeat=2), ((2,), (2,), (2,)), ((2, 1, 1, 2),) * 3]
    for function in (np.hstack, np.vstack, np.dstack, np.column_stack):
        for listed in lists:
            yield case(function.__name__, function, [counting(shape, 10 * k) for k, shape in enumerate(listed)])


def slices() -> Iterator[str]:
    for start, stop, step in itertools.product((-3, 0, 4), (-4, 0, 5), (-3, -1, 0, 1, 2, 20)):
        yield case("integer_steps", lambda *parts: np.r_[slice(*parts)], start, stop, step)
    for start, stop in itertools.product((-0.7, 0.0, 1.0), (0.3, 1.0, 1.3)):
        for step in (0.1, -0.3, 1 / 3, 0.0, np.inf, np.nan):
            yield case("float_steps", lambda *parts: np.r_[slice(*parts)], start, stop, step)
        for step in (0.1, 1 / 3) if start < stop else ():
            yield case("grid_steps", lambda *parts: np.ogrid[slice(*parts),], start, stop, step)
        for count in (0, 1, 2, 8):
            yield case("points", lambda a, b, n: np.r_[a : b : n * 1j], start, stop, count)
            yield case("grid_points", lambda a, b, n: np.mgrid[a : b : n * 1j], start, stop, count)
    for call in filter(None, map(str.strip, SPELLED.replace("\n", ";").split(";"))):
        yield f"{call.replace(' ', '')} => " + answer(lambda: eval(call, {**vars(np), **NAMES}))


def main() -> None:
    lines = itertools.chain(along_axis(), masks(), ravel(), rearranged(), stacks(), slices())
    header = f"# Written by tests/oracles/companions.py with NumPy {np.__version__}."
    FIXTURE.write_text("\n".join([header, *dict.fromkeys(lines), ""]))


if __name__ == "__main__":
    main()
