#!/usr/bin/env python3
"""Checks hover, completion, go-to-definition and rename around the macros, in rust-analyzer.

Needs the server, and the compiler and library sources that it was built for, on the PATH: either
`rustup component add rust-analyzer rust-src`, or Debian's `rust-web-analyzer`, `rustc-web`,
`cargo-web` and `rust-web-src` with `--path /usr/bin`.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PROJECT = ROOT / "target/editor"
SOURCE = PROJECT / "src/lib.rs"
PATIENCE = 900
#: Each case takes the place of `CASE`, and `@` in it is the cursor.
TEMPLATE = """use ix_runtime::{ndarray::prelude::*, np, prelude::*};
pub fn user(
    mut grid: Array2<f32>,
    picks: Vec<usize>,
    margin: usize,
) {
CASE
}
"""
#: The server has been overtaken by an edit, and the question can be put again.
OVERTAKEN = (-32801, -32802)


class Server:
    """A client of the language server protocol, with one file open."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin and process.stdout
        self.input, self.output, self.count = process.stdin, process.stdout, 0
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "workspace": {"workspaceEdit": {"documentChanges": True}},
        }
        options = {"checkOnSave": False, "cachePriming": {"enable": False}}
        self.request("initialize", rootUri=PROJECT.as_uri(), capabilities=capabilities, initializationOptions=options)
        self.write(method="initialized", params={})
        while not self.read().get("params", {}).get("quiescent"):
            pass
        document = {"uri": SOURCE.as_uri(), "languageId": "rust", "version": 0, "text": ""}
        self.write(method="textDocument/didOpen", params={"textDocument": document})

    def write(self, **message: Any) -> None:
        body = json.dumps(message | {"jsonrpc": "2.0"})
        self.input.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
        self.input.flush()

    def read(self) -> Any:
        header = b"".join(iter(lambda: self.output.readline().strip(), b""))
        if not (length := re.search(rb"Length: (\d+)", header)):
            sys.exit(f"rust-analyzer has stopped; see {PROJECT / 'log'}")
        message = json.loads(self.output.read(int(length[1])))
        if {"id", "method"} <= message.keys():
            self.write(id=message["id"], result=None)
            return {}
        return message

    def request(self, method: str, **params: Any) -> Any:
        self.count += 1
        self.write(id=self.count, method=method, params=params)
        while (reply := self.read()).get("id") != self.count:
            pass
        if reply.get("error", {}).get("code") in OVERTAKEN:
            return self.request(method, **params)
        return reply.get("result")

    def ask(self, question: str, case: str, **params: Any) -> Any:
        document = {"uri": SOURCE.as_uri(), "version": self.count}
        changes = [{"text": TEMPLATE.replace("CASE", case.replace("@", ""))}]
        self.write(method="textDocument/didChange", params={"textDocument": document, "contentChanges": changes})
        cursor = {"line": TEMPLATE.splitlines().index("CASE"), "character": case.index("@")}
        return self.request(f"textDocument/{question}", textDocument=document, position=cursor, **params)


def hover(server: Server, case: str, wanted: str) -> str | None:
    """Like the other checks, this returns what is wrong."""
    text = (server.ask("hover", case) or {}).get("contents", {}).get("value", "nothing")
    return None if wanted in text and "{unknown}" not in text else f"shows {text[:120]!r}"


def complete(server: Server, case: str, wanted: str) -> str | None:
    items = (server.ask("completion", case) or {}).get("items", [])
    names = {item.get("filterText", item["label"]) for item in items}
    return None if wanted in names else f"{wanted} is not among {len(names)} offers"


def define(server: Server, case: str, wanted: str) -> str | None:
    places = [(it["uri"], it["range"]["start"]["line"]) for it in server.ask("definition", case) or []]
    line = TEMPLATE[: TEMPLATE.index(wanted)].count("\n")
    return None if places == [(SOURCE.as_uri(), line)] else f"{len(places)} targets"


def rename(server: Server, case: str, name: str) -> str | None:
    files = (server.ask("rename", case, newName="other") or {}).get("documentChanges", [])
    edits = [edit for file in files for edit in file["edits"]]
    starts = sorted((it["range"]["start"]["line"], it["range"]["start"]["character"]) for it in edits)
    lines = TEMPLATE.replace("CASE", case.replace("@", "")).splitlines()
    uses = [(row, it.start()) for row, line in enumerate(lines) for it in re.finditer(rf"\b{name}\b", line)]
    return None if starts == uses else f"{len(starts)} edits for {len(uses)} uses"


CASES: list[tuple[Callable[[Server, str, str], str | None], str, str]] = [
    # Plain ndarray comes first: if these fail, the fault is in the set-up.
    (hover, "let @x = grid.slice(s![0, ..]);", "ViewRepr<&f32>, Dim<[usize; 1]>"),
    (complete, "grid.slice(s![0, ..]).@", "mapv"),
    (define, "grid.slice(s![@margin, ..]);", "margin"),
    (rename, "grid.slice(s![@margin, ..margin]);", "margin"),
    (hover, "let @x = idx!(grid[-1, margin]);", "x: f32"),
    (hover, "let @x = idx!(grid[0, ::-1]);", "ViewRepr<&f32>, Dim<[usize; 1]>"),
    (hover, "let @x = idx!(mut grid[None, margin:]);", "ViewRepr<&mut f32>, Dim<[usize; 3]>"),
    (hover, "let @x = idx!(grid[:, picks]);", "OwnedRepr<f32>, Dim<[usize; 2]>"),
    (hover, "let @x = idx!(grid[1:] - grid[:-1]);", "OwnedRepr<f32>, Dim<[usize; 2]>"),
    (hover, "let @x = julia::idx!(grid[end, :]);", "ViewRepr<&f32>, Dim<[usize; 1]>"),
    (hover, "let @x = fortran::idx!(grid(:, 1));", "ViewRepr<&f32>, Dim<[usize; 1]>"),
    (complete, "idx!(grid[0, :]).@", "mapv"),
    (complete, "idx!(grid[0, mar@:]);", "margin"),
    (complete, "idx!(grid[0, :grid.nc@]);", "ncols"),
    # With nothing typed yet, the call as it stands is shorter than the completed one, or is refused.
    (complete, "idx!(grid[0, @]);", "margin"),
    (complete, "idx!(grid[0, 1: @]);", "margin"),
    (complete, "julia::idx!(grid[end - @, :]);", "margin"),
    (complete, "fortran::idx!(grid(1, :) = grid(2, :) + grid(3, :) * @);", "margin"),
    (complete, "spec![::2, @];", "margin"),
    (complete, "idx!(grid[grid.@ < 0.5] = 0.0);", "abs"),
    (complete, "julia::idx!(grid[mar@:, 1]);", "margin"),
    (complete, "idx!(np.@);", "sqrt"),
    (complete, "idx!(grid[:] = np.sq@);", "sqrt"),
    (define, "idx!(grid[@margin:, 0]);", "margin"),
    (define, "idx!(grid[:, @picks] = 0.0);", "picks"),
    (rename, "idx!(grid[@margin:-margin, 0]);", "margin"),
    (rename, "idx!(grid[@grid > 1.0] = 1.0);", "grid"),
    (rename, "let mut @copy = grid.clone(); idx!(copy[copy > 1.0] *= 0.5);", "copy"),
    (rename, "idx!(grid[@margin, 1 +]);", "margin"),
    (rename, "idx!(grid[1:] += @grid[:-1]);", "grid"),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--path", default=os.environ["PATH"], help="the PATH for the server and its compiler")
    path = parser.parse_args().path
    program = shutil.which("rust-analyzer", path=path) or sys.exit(f"there is no rust-analyzer in {path}")

    SOURCE.parent.mkdir(parents=True, exist_ok=True)
    SOURCE.write_text(TEMPLATE.replace("CASE", ""))
    manifest = 'package = { name = "user", edition = "2024" }\ndependencies.ix-runtime.path = "../../ix-runtime"\n'
    (PROJECT / "Cargo.toml").write_text(manifest + "[workspace]\n")
    shutil.copy(ROOT / "Cargo.lock", PROJECT)

    pipe, environment = subprocess.PIPE, os.environ | {"PATH": path}
    with (PROJECT / "log").open("w") as log:
        process = subprocess.Popen([program], cwd=PROJECT, env=environment, stdin=pipe, stdout=pipe, stderr=log)
    watchdog = threading.Timer(PATIENCE, process.kill)
    watchdog.start()
    try:
        server, failed = Server(process), 0
        for check, case, wanted in CASES:
            fault = check(server, case, wanted)
            failed += fault is not None
            print(f"{'FAIL' if fault else 'ok':5}{check.__name__:9}{case}  {fault or ''}", flush=True)
    finally:
        watchdog.cancel()
        process.kill()
    print(f"{len(CASES) - failed} passed, {failed} failed")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
