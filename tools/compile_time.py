#!/usr/bin/env python3
"""Measures what the macro costs at compile time, in a scratch crate that depends on this checkout."""

import itertools
import os
import subprocess
import tempfile
import time
from pathlib import Path

RUNTIME = Path(__file__).resolve().parent.parent / "ix-runtime"
HEADER = "#![allow(unused)]\nuse ix_runtime::{idx, julia, ndarray::prelude::*, outer};\nuse std::hint::black_box;\n"

#: The same item for `idx!` and for `s![]`.
ITEMS = [
    (":", ".."), ("1:", "1.."), (":n", "..n"), ("1:-1", "1..-1"),
    ("::2", "..;2"), ("i", "i"), ("0", "0"), ("i + 1", "i + 1"), ("i:n - 1", "i..n - 1"),
]  # fmt: skip

FANCY = [
    "idx!(a[i, {k}])", "idx!(a[:, i, {k}:])", "idx!(a[i, i, ::-{k}])", "idx!(a[m, {k}])", "idx!(a[..., [0, {k}]])",
    "outer::idx!(a[i, {k}:, i])", "julia::idx!(a[i, {k}:end, Not(1)])", "idx!(a[a[..., {k}] > x])",
    "idx!(a[m, {k}:] = x)", "idx!(a[i, {k}, 0] += v)",
]  # fmt: skip
ARITHMETIC = [
    "idx!(a[1:-1, {k}:, 0] = x * (b[:-2, {k}:] + b[2:, {k}:]))", "idx!(a[n, {k}] += x * v)",
    "idx!(a[n, :, {k}] = a[n - 1, :, {k}] * x + b[n])", "idx!(a[{k}] -= b[:, n, None] * v)", "idx!(b[{k}:] * x + v)",
    "idx!(a[n, n, {k}] = b[n - 1, n] + b[n, n - 1])", "idx!(a[n, {k}] += v * v[i])", "idx!(a[a > x] *= v[{k}])",
    "idx!(a[:, {k}:] = a[:, :-{k}])", "julia::idx!(a[n, {k}:end, :] .= b .* x .+ b)",
]  # fmt: skip
ELEMENTS = ["f64", "f32", "i64", "u8"]
POSITIONS = ["usize", "u32", "i64", "u8", "isize"]


def program(functions: list[tuple[str, str]]) -> str:
    """Each (parameters, body) as a function that `main` keeps alive."""
    items = [f"fn f{k}({parameters}) {{ black_box({body}); }}" for k, (parameters, body) in enumerate(functions)]
    uses = " ".join(f"black_box(f{k} as *const ());" for k in range(len(functions)))
    return HEADER + "\n".join(items) + f"\nfn main() {{ {uses} }}\n"


def slices(with_macro: bool) -> str:
    chosen = itertools.islice(itertools.product(ITEMS, repeat=3), 0, 600, 2)
    lists = [", ".join(pair[not with_macro] for pair in items) for items in chosen]
    form = "idx![a; {}]" if with_macro else "a.slice(s![{}])"
    return program([("a: &Array3<f64>, i: usize, n: usize", form.format(items)) for items in lists])


def statements(calls: list[str]) -> str:
    functions = []
    for k, (element, position, call) in enumerate(itertools.product(ELEMENTS, POSITIONS, calls)):
        parameters = f"a: &mut Array3<{element}>, b: &Array2<{element}>, v: &Array1<{element}>, x: {element}"
        functions.append((f"{parameters}, n: usize, i: &[{position}], m: &Array2<bool>", call.format(k=1 + k % 7)))
    return program(functions)


def seconds(crate: Path, source: str, *command: str) -> float:
    """The best of three full builds of this source, its dependencies aside."""
    environment = {**os.environ, "CARGO_INCREMENTAL": "0", "CARGO_TARGET_DIR": str(crate / "target")}
    times = []
    for _ in range(4):
        (crate / "src/main.rs").write_text(source)
        start = time.perf_counter()
        subprocess.run(["cargo", *command, "--quiet"], cwd=crate, env=environment, check=True)
        times.append(time.perf_counter() - start)
    return min(times[1:])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        crate = Path(folder)
        (crate / "src").mkdir()
        (crate / "Cargo.toml").write_text(
            '[package]\nname = "probe"\nedition = "2024"\n[profile.release]\nstrip = true\n'
            f"[dependencies]\nix-runtime = {{ path = '{RUNTIME}' }}\n"
        )
        ours, theirs = (seconds(crate, slices(with_macro), "check") for with_macro in (True, False))
        print(f"cargo check, 300 slices: {ours:.2f} s with idx!, {theirs:.2f} s with s![]: {ours / theirs:.1f}x")
        for name, calls in (("no calls", []), ("200 fancy calls", FANCY), ("200 statements of arithmetic", ARITHMETIC)):
            took = seconds(crate, statements(calls), "build", "--release")
            size = (crate / "target/release/probe").stat().st_size
            print(f"cargo build --release, {name}: {took:.1f} s, {size / 1024:.0f} KiB stripped")


if __name__ == "__main__":
    main()
