#!/usr/bin/env python3
"""The scheme of ix-runtime/examples/cavity.rs in NumPy. Prints the values that its test holds."""

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float64]
N, NU, DT, SWEEPS, STEPS = 33, 0.01, 0.01, 20, 100
H = 1.0 / (N - 1)


def step(u: Grid, v: Grid, p: Grid) -> float:
    un, vn = u.copy(), v.copy()
    carry, spread = DT / (2.0 * H), NU * DT / (H * H)

    u[1:-1, 1:-1] += (
        spread * (un[1:-1, 2:] + un[1:-1, :-2] + un[2:, 1:-1] + un[:-2, 1:-1] - 4.0 * un[1:-1, 1:-1])
        - carry * un[1:-1, 1:-1] * (un[1:-1, 2:] - un[1:-1, :-2])
        - carry * vn[1:-1, 1:-1] * (un[2:, 1:-1] - un[:-2, 1:-1])
    )
    v[1:-1, 1:-1] += (
        spread * (vn[1:-1, 2:] + vn[1:-1, :-2] + vn[2:, 1:-1] + vn[:-2, 1:-1] - 4.0 * vn[1:-1, 1:-1])
        - carry * un[1:-1, 1:-1] * (vn[1:-1, 2:] - vn[1:-1, :-2])
        - carry * vn[1:-1, 1:-1] * (vn[2:, 1:-1] - vn[:-2, 1:-1])
    )

    source = (u[1:-1, 2:] - u[1:-1, :-2] + v[2:, 1:-1] - v[:-2, 1:-1]) * H / (2.0 * DT)
    for _ in range(SWEEPS):
        p[1:-1, 1:-1] = 0.25 * (p[1:-1, 2:] + p[1:-1, :-2] + p[2:, 1:-1] + p[:-2, 1:-1] - source)
        p[:, 0] = p[:, 1]
        p[:, -1] = p[:, -2]
        p[0, :] = p[1, :]
        p[-1, :] = p[-2, :]
    p[:, :] -= p[0, 0]

    u[1:-1, 1:-1] -= carry * (p[1:-1, 2:] - p[1:-1, :-2])
    v[1:-1, 1:-1] -= carry * (p[2:, 1:-1] - p[:-2, 1:-1])

    u[:, [0, -1]] = 0.0
    u[0, :] = 0.0
    u[-1, :] = 1.0
    v[:, [0, -1]] = 0.0
    v[[0, -1], :] = 0.0

    return float(np.max(np.abs(u - un) + np.abs(v - vn))) / DT


def main() -> None:
    u, v, p = np.zeros((3, N, N))
    changes = [step(u, v, p) for _ in range(STEPS)]
    print(f"NumPy {np.__version__}, {STEPS} steps, change {changes[-1]!r}")
    print("u", u[::4, N // 2].tolist(), "\nv", v[N // 2, ::4].tolist())


if __name__ == "__main__":
    main()
