#!/usr/bin/env python3
"""Measures what a function of many statements costs to build, beside its twin in plain ndarray.

Each function is built alone, in a scratch crate that depends on this checkout, with cargo's default
profiles. `--check` needs no idle machine: it counts code, and fails if a statement has grown.
"""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from statements import FUNCTIONS, Twins, mixture, program

ROOT = Path(__file__).resolve().parent.parent
CRATE = ROOT / "target/compile-time"
PROFILES = {"check": ["check"], "debug": ["build"], "release": ["build", "--release"]}

#: The most lines of LLVM IR for a statement of the mixture, once `#[inline(always)]` has been obeyed:
#: in the user's function, and in all. They leave a quarter to a half more for other compilers.
MOST_LINES = {"debug": (300, 3700), "release": (330, 6500)}
#: What must have been inlined in a release build; see ix-runtime/src/statement/inlining.rs.
INLINED = r"ballast|by_size$|statement::(read::read|write::write|operand::(read_operand|ready))\b"


class Cost(NamedTuple):
    seconds: float
    peak_mib: int


def cargo(source: str, *arguments: str) -> Cost:
    (CRATE / "src/main.rs").write_text(source, encoding="utf-8")
    environment = {**os.environ, "CARGO_INCREMENTAL": "0", "CARGO_TARGET_DIR": str(CRATE / "target")}
    process = subprocess.Popen(["cargo", "--quiet", *arguments], cwd=CRATE, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{CRATE / 'src/main.rs'} does not build")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024)


def run_release() -> tuple[str, int]:
    """What the program prints, and its size in KiB."""
    binary = CRATE / "target/release/probe"
    return subprocess.check_output([binary], text=True), binary.stat().st_size // 1024


def measure(sources: list[str], rounds: int) -> list[str]:
    """The cells of one row, with a figure for each source."""
    costs: dict[tuple[str, str], list[Cost]] = {}
    outputs = {}
    for profile, command in PROFILES.items():
        for source in sources * rounds:
            costs.setdefault((profile, source), []).append(cargo(source, *command))
            if profile == "release":
                outputs[source] = run_release()
    if len({printed for printed, _ in outputs.values()}) > 1:
        sys.exit(f"the twins give different results: {list(outputs.values())}")
    times = [[f"{min(costs[profile, it]).seconds:.1f}" for it in sources] for profile in PROFILES]
    peaks = [str(max(costs[profile, it][0].peak_mib for profile in PROFILES)) for it in sources]
    return [" / ".join(cell) for cell in [*times, peaks, [str(outputs[it][1]) for it in sources]]]


def table(names: list[str], rounds: int, has_threads: bool) -> None:
    for command in PROFILES.values():
        cargo(program([]), *command)
    print("| Function | `cargo check`, s | Debug, s | Release, s | Compiler's memory, MiB | Binary, KiB |")
    print("|---|--:|--:|--:|--:|--:|")
    rows = {name: [program(side) for side in zip(*twins)] for name, twins in FUNCTIONS.items()}
    rows["the `cavity` example"] = [(ROOT / "ix-runtime/examples/cavity.rs").read_text(encoding="utf-8")]
    if has_threads:
        rows = {name: [re.sub(r"\bidx\b", "par_idx", ours), ours] for name, (ours, *_) in rows.items()}
    for name, sources in rows.items():
        if not names or any(it in name for it in names):
            print(f"| {name} | {' | '.join(measure(sources, rounds))} |", flush=True)


def count_lines(twins: Twins, profile: str) -> tuple[int, int]:
    """The lines of IR in the user's function, and in all."""
    path, flags = CRATE / "probe.ll", ["-Ccodegen-units=1", "-Cdebuginfo=0", "-Cno-prepopulate-passes"]
    flags += ["-Cpasses=always-inline", f"--emit=llvm-ir={path}"]
    cargo(program([ours for ours, _ in twins]), "rustc", *PROFILES[profile][1:], "--", *flags)
    bodies = dict(re.findall(r"^define .*?@(\S+?)\((.*?)^}", path.read_text(encoding="utf-8"), re.M | re.S))
    return bodies["statements"].count("\n"), sum(body.count("\n") for body in bodies.values())


def check() -> bool:
    faults = []
    few, many = mixture(1), mixture(3)
    for profile, limits in MOST_LINES.items():
        counts = zip(("in the function", "in all"), count_lines(few, profile), count_lines(many, profile), limits)
        for place, fewer, more, most in counts:
            each = (more - fewer) // (len(many) - len(few))
            print(f"{profile}: {each} lines of IR for a statement {place}, of at most {most}")
            faults += [f"a statement has grown {place}, in {profile}"] * (each > most)
    # If a statement has grown, optimising these could take minutes.
    if not faults:
        cargo(program([ours for ours, _ in many]), "rustc", "--release", "--", "-Cstrip=debuginfo")
        symbols = subprocess.check_output(["nm", "--demangle", CRATE / "target/release/probe"], text=True)
        faults = [f"not inlined: {line}" for line in symbols.splitlines() if re.search(INLINED, line)]
    print(*faults, sep="\n", end="\n" * bool(faults), file=sys.stderr)
    return not faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the names of the functions to build; all by default")
    parser.add_argument("--rounds", type=int, default=3, help="how often to alternate; the best time counts")
    parser.add_argument("--check", action="store_true", help="count code instead, as CI does")
    parser.add_argument("--threads", action="store_true", help="compare `par_idx!` with `idx!` instead")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("there must be at least one round")

    (CRATE / "src").mkdir(parents=True, exist_ok=True)
    (CRATE / "Cargo.toml").write_text(
        '[package]\nname = "probe"\nedition = "2024"\n[workspace]\n[profile.release]\nstrip = true\n'
        f"[dependencies]\nix-runtime = {{ path = '{ROOT / 'ix-runtime'}', features = {['rayon'] * options.threads} }}\n",
        encoding="utf-8",
    )
    (CRATE / "Cargo.lock").write_bytes((ROOT / "Cargo.lock").read_bytes())
    if options.check:
        sys.exit(not check())
    table(options.names, options.rounds, options.threads)


if __name__ == "__main__":
    main()
