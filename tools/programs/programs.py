"""The programs in NumPy, with their inputs. Each one leaves its results in its arguments."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]
Body = Callable[..., None]
generator = np.random.default_rng(1)


@dataclass(frozen=True)
class Program:
    body: Body
    #: The arguments, from the sizes.
    inputs: Callable[..., list[Array]]
    #: Fortran takes these before the arguments.
    sizes: tuple[int, ...]


PROGRAMS: dict[str, Program] = {}


def program(inputs: Callable[..., list[Array]], *sizes: int) -> Callable[[Body], Program]:
    return lambda body: PROGRAMS.setdefault(body.__name__, Program(body, inputs, sizes))


def f64(*shape: int) -> Array:
    return generator.random(shape)


def f32(*shape: int) -> Array:
    return generator.random(shape, np.float32)


def below(limit: int, *shape: int, dtype: type = np.int32) -> Array:
    return generator.integers(limit, size=shape).astype(dtype)


@program(lambda n: [f64(n, n), f64(n, n)], 400)
def wave(u: Array, v: Array) -> None:
    """A membrane: a five-point stencil."""
    for _ in range(30):
        v[1:-1, 1:-1] += 0.2 * (u[2:, 1:-1] + u[:-2, 1:-1] + u[1:-1, 2:] + u[1:-1, :-2] - 4.0 * u[1:-1, 1:-1])
        u += 0.5 * v


@program(lambda n: [f32(n + 2, n + 2, n + 2), f32(n, n, n), f32(n, n, n)], 60)
def conduction(t: Array, next: Array, k: Array) -> None:
    """Heat in an uneven block: seven points, `f32`, short rows."""
    for _ in range(20):
        next[:] = t[1:-1, 1:-1, 1:-1] + 0.1 * k * (
            t[2:, 1:-1, 1:-1] + t[:-2, 1:-1, 1:-1] + t[1:-1, 2:, 1:-1] + t[1:-1, :-2, 1:-1]
            + t[1:-1, 1:-1, 2:] + t[1:-1, 1:-1, :-2] - 6.0 * t[1:-1, 1:-1, 1:-1]
        )
        t[1:-1, 1:-1, 1:-1] = next


@program(lambda n: [below(2, n + 2, n + 2, dtype=np.int8), np.zeros((n, n), np.int8)], 700)
def life(cells: Array, near: Array) -> None:
    """Conway's game, on bytes."""
    for _ in range(30):
        near[:] = (
            cells[:-2, :-2] + cells[:-2, 1:-1] + cells[:-2, 2:] + cells[1:-1, :-2]
            + cells[1:-1, 2:] + cells[2:, :-2] + cells[2:, 1:-1] + cells[2:, 2:]
        )
        cells[1:-1, 1:-1] = (near == 3) | (near + cells[1:-1, 1:-1] == 3)


@program(lambda n: [f64(n, n), f64(n, n)], 402)
def red_black(u: Array, f: Array) -> None:
    """Gauss-Seidel in place, with steps of 2."""
    n = len(u)
    for _ in range(20):
        for i, j in (1, 1), (2, 2), (1, 2), (2, 1):
            u[i:n - 1:2, j:n - 1:2] = 0.25 * (
                u[i - 1:n - 2:2, j:n - 1:2] + u[i + 1::2, j:n - 1:2]
                + u[i:n - 1:2, j - 1:n - 2:2] + u[i:n - 1:2, j + 1::2] - f[i:n - 1:2, j:n - 1:2]
            )


@program(lambda n, m: [f64(n, m), 3.0 + f64(n, m), f64(n, m)], 2000, 200)
def tridiagonal(x: Array, diagonal: Array, off: Array) -> None:
    """One system in each column: sweeps down and up the rows."""
    n = len(x)
    for i in range(1, n):
        x[i] -= off[i] / diagonal[i - 1] * x[i - 1]
        diagonal[i] -= off[i] ** 2 / diagonal[i - 1]
    x[-1] /= diagonal[-1]
    for i in reversed(range(n - 1)):
        x[i] = (x[i] - off[i + 1] * x[i + 1]) / diagonal[i]


@program(lambda n: [f64(n, n) + n * np.eye(n)], 320)
def elimination(a: Array) -> None:
    """LU with no pivoting: a broadcast product that reads its own target."""
    for k in range(1, len(a)):
        a[k:, k - 1] /= a[k - 1, k - 1]
        a[k:, k:] -= a[k:, k - 1, None] * a[k - 1, k:]


def graph(n: int, links: int) -> list[Array]:
    start = np.r_[0, np.sort(below(links, n - 1)), links].astype(np.int32)
    return [f64(n), f64(n), f64(links) * n / links, below(n, links), start]


@program(graph, 10_000, 300_000)
def page_rank(rank: Array, next: Array, weight: Array, source: Array, start: Array) -> None:
    """A sparse product, row by row."""
    for _ in range(5):
        for i in range(len(rank)):
            begin, end = start[i], start[i + 1]
            next[i] = np.sum(weight[begin:end] * rank[source[begin:end]])
        rank[:] = 0.15 + 0.85 * next


@program(lambda n, m: [f64(n), f64(m), f64(m), below(m, n, 3)], 100_000, 50_000)
def triangles(area: Array, x: Array, y: Array, corner: Array) -> None:
    """The areas of a mesh: gathers inside an expression."""
    a, b, c = corner.T
    for _ in range(5):
        area += 0.5 * np.abs((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]))


@program(lambda n: [f32(n) for _ in range(4)], 100_000)
def drag(x: Array, u: Array, v: Array, speed: Array) -> None:
    """Particles in air, stopped by a wall: functions on `f32`."""
    for _ in range(40):
        speed[:] = np.sqrt(u**2 + v**2)
        u -= 0.05 * speed * u
        v -= 0.05 * speed * v + 0.01
        x[:] = np.minimum(x + 0.05 * u, 1.0)


@program(lambda n, m: [f64(n), f64(m)], 32, 100_000)
def tails(sums: Array, x: Array) -> None:
    """Masked sums, from dense to sparse."""
    for k in range(len(sums)):
        sums[k] = np.sum(x[x > k / len(sums)])


@program(lambda n: [f64(n, 3), f64(n, 3), f64(3)], 50)
def orbits(x: Array, v: Array, d: Array) -> None:
    """Bodies in pairs: statements of three elements."""
    for _ in range(20):
        for i in range(len(x)):
            for j in range(i):
                d[:] = x[j] - x[i]
                square = np.sum(d**2) + 0.1
                pull = 0.001 / (square * square**0.5)
                v[i] += pull * d
                v[j] -= pull * d
        x += 0.01 * v


@program(lambda n, m: [np.zeros(n, np.int32), 1 + below(500, m), below(1000, m)], 20_000, 500)
def knapsack(best: Array, weight: Array, worth: Array) -> None:
    """Integers, and a value that really overlaps its target."""
    for k, w in enumerate(weight):
        best[w:] = np.maximum(best[w:], best[:-w] + worth[k])


@program(lambda n, m: [f32(n, m, 3), f32(n, m, 3)], 360, 480)
def sepia(out: Array, image: Array) -> None:
    """Interleaved channels."""
    for _ in range(5):
        for c, tint in enumerate([1.0, 0.9, 0.7]):
            out[:, :, c] += tint * (0.3 * image[:, :, 0] + 0.6 * image[:, :, 1] + 0.1 * image[:, :, 2])


@program(lambda n, m: [f64(n), f64(n), f64(n), f64(m, 2)], 20_000, 300)
def nearest(distance: Array, x: Array, y: Array, site: Array) -> None:
    """The squared distance of each point from the nearest site."""
    for k in range(len(site)):
        distance[:] = np.minimum(distance, (x - site[k, 0]) ** 2 + (y - site[k, 1]) ** 2)


@program(lambda n, m: [f64(m, n).T, f64(m, n + 1).T, f64(m + 1, n).T], 300, 250)
def shallow_water(h: Array, u: Array, v: Array) -> None:
    """A staggered grid in column-major order, which ix has in the `fortran` dialect."""
    for _ in range(30):
        u[1:-1] = 0.99 * u[1:-1] - 0.1 * (h[1:] - h[:-1])
        v[:, 1:-1] = 0.99 * v[:, 1:-1] - 0.1 * (h[:, 1:] - h[:, :-1])
        h -= 0.1 * (u[1:] - u[:-1] + v[:, 1:] - v[:, :-1])
        h[h < 0.0] = 0.0


@program(lambda n: [np.indices((n + 1, n + 1)).sum(0, np.int32), below(4, n), below(4, n)], 400)
def edit_distance(cost: Array, a: Array, b: Array) -> None:
    """One element at a time."""
    for i in range(len(a)):
        for j in range(len(b)):
            swap = cost[i, j] + (a[i] != b[j])
            skip = min(cost[i, j + 1], cost[i + 1, j]) + 1
            cost[i + 1, j + 1] = min(swap, skip)


@program(lambda n, m: [f64(n), f64(n), f64(m)], 400, 1000)
def density(estimate: Array, grid: Array, sample: Array) -> None:
    """A kernel density estimate: `exp` under a sum along an axis."""
    estimate[:] = np.sum(np.exp(-50.0 * (grid[:, None] - sample) ** 2), axis=1)


@program(lambda n: [f64(n, n), f64(n), f64(n)], 300)
def modes(u: Array, x: Array, y: Array) -> None:
    """A sum of standing waves: functions of operands that are then broadcast."""
    for k in range(1, 11):
        u += np.sin(np.pi * k * x[:, None]) * np.cos(np.pi * k * y) * np.exp(-0.1 * k)


@program(lambda n: [f32(n), f32(n), f32(n)], 30_000)
def gates(cell: Array, hidden: Array, x: Array) -> None:
    """The gates of a recurrent network: `exp` and `tanh` on `f32`."""
    for _ in range(10):
        cell[:] = cell / (1.0 + np.exp(-x - hidden)) + np.tanh(2.0 * x - hidden)
        hidden[:] = 0.5 * np.tanh(cell)


@program(lambda n: [f64(n), f64(n), 1.0 - f64(n), f64(n)], 100_000)
def normals(x: Array, y: Array, u: Array, v: Array) -> None:
    """Normal deviates from uniform ones: `log`, `cos` and `sin`."""
    y[:] = np.sqrt(-2.0 * np.log(u))
    x[:] = y * np.cos(2.0 * np.pi * v)
    y *= np.sin(2.0 * np.pi * v)
