"""The benchmark's workloads in NumPy, Polars and Arrow, on one thread.

Shapes and distributions match `ix-runtime/benches/workloads.rs`.
"""

import os
import timeit
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

os.environ["POLARS_MAX_THREADS"] = "1"

import numpy as np
import polars
import pyarrow

Variables = dict[str, Any]
generator = np.random.default_rng(1)


@dataclass(frozen=True)
class Workload:
    variables: Callable[[], Variables]
    #: The usual spelling, and then any that may be faster.
    numpy: tuple[str, ...]
    #: The variable that selects from `a`, if the column engines can do that too.
    selector: str | None = None


def indexed(shape: tuple[int, ...], count: int) -> Callable[[], Variables]:
    def variables() -> Variables:
        positions = {name: generator.integers(n, size=count) for name, n in zip("ij", shape)}
        return {"a": generator.random(shape), "v": generator.random(count), **positions}

    return variables


def masked(count: int, density: float, dtype: str = "f8") -> Callable[[], Variables]:
    return lambda: {
        "a": generator.uniform(0, 200, count).astype(dtype),
        "m": generator.random(count) < density,
    }


def pixels(*shape: int) -> np.ndarray:
    return generator.integers(256, size=shape, dtype="u1")


TAKE, ROWS, FILTER = ("a[i]", "a.take(i)"), ("a[i]", "a.take(i, 0)"), ("a[m]", "a.compress(m)")
STENCIL = "b[1:-1, 1:-1] = (a[:-2, 1:-1] + a[2:, 1:-1] + a[1:-1, :-2] + a[1:-1, 2:]) * 0.25"
N = 100_000

WORKLOADS: dict[str, Workload] = {
    "take_tiny": Workload(indexed((8,), 8), TAKE, "i"),
    "take_small": Workload(indexed((N,), N), TAKE, "i"),
    "take_large": Workload(indexed((100 * N,), 100 * N), TAKE, "i"),
    "rows_wide": Workload(indexed((20_000, 128), 20_000), ROWS),
    "rows_narrow": Workload(indexed((N, 3), N), ROWS),
    "columns": Workload(indexed((1000, 1000), 500), ("a[:, j]", "a.take(j, 1)")),
    "points": Workload(indexed((300, 300), N), ("a[i, j]",)),
    "outer": Workload(indexed((1000, 1000), 500), ("a[np.ix_(i, j)]", "a.take(i, 0).take(j, 1)")),
    "palette": Workload(lambda: {"a": pixels(256, 3), "i": pixels(1080, 1920)}, ROWS),
    "mask_half": Workload(masked(N, 0.5), FILTER, "m"),
    "mask_sparse": Workload(masked(N, 0.01), FILTER, "m"),
    "mask_dense": Workload(masked(N, 0.99), FILTER, "m"),
    "mask_bytes": Workload(masked(N, 0.5, "u1"), FILTER, "m"),
    "mask_large": Workload(masked(100 * N, 0.5), FILTER, "m"),
    "mask_pixels": Workload(
        lambda: {"a": pixels(1080, 1920, 3), "m": pixels(1080, 1920) < 128},
        ("a[m]", "a.reshape(-1, 3).compress(m.ravel(), 0)"),
    ),
    "mask_fill": Workload(masked(N, 0.5), ("a[m] = 0.0", "np.putmask(a, m, 0.0)")),
    "scatter": Workload(indexed((N,), N), ("a[i] = v",)),
    "add_at": Workload(indexed((N,), N), ("np.add.at(a, i, v)",)),
    "predicate": Workload(masked(N, 0.5), ("a[a > 100.0]", "a.compress(a > 100.0)")),
    "stencil": Workload(lambda: {"a": generator.random((500, 500)), "b": np.zeros((500, 500))}, (STENCIL,)),
}


def nanoseconds(statement: str, variables: Variables) -> float:
    """One call, as the best of batches of about 2 ms over a quarter of a second."""
    # Copying the variables into locals keeps dictionary look-ups out of the loop.
    setup = "; ".join(f"{name} = given['{name}']" for name in variables)
    timer = timeit.Timer(statement, setup, globals={"given": variables, "np": np})
    once = min(timer.repeat(2, 1))
    calls = max(1, int(2e-3 / once))
    return min(timer.repeat(max(3, int(0.25 / (once * calls))), calls)) / calls * 1e9


def measure(workload: Workload) -> dict[str, float]:
    """The time of each peer that can run the workload."""
    variables = workload.variables()
    spellings = [nanoseconds(statement, variables) for statement in workload.numpy]
    times = {"NumPy": spellings[0], "NumPy, tuned": min(spellings)}
    if workload.selector:
        a, key = variables["a"], variables[workload.selector]
        is_mask = key.dtype == bool
        # Each engine gets its own preferred types, converted outside the timing.
        series = {"a": polars.Series(a), "k": polars.Series(key if is_mask else key.astype("u4"))}
        times["Polars"] = nanoseconds("a.filter(k)" if is_mask else "a.gather(k)", series)
        arrays = {"a": pyarrow.array(a), "k": pyarrow.array(key)}
        times["Arrow"] = nanoseconds("a.filter(k)" if is_mask else "a.take(k)", arrays)
    return times


def versions() -> str:
    return f"NumPy {np.__version__}, Polars {polars.__version__}, Arrow {pyarrow.__version__}"
