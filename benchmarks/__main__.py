"""Measures everything in one run, and prints the table of ``docs/reference/performance.md``."""

from __future__ import annotations

import argparse
import compileall
import importlib
import os
import tempfile
from pathlib import Path

from tools.in_qgis import DATA, ROOT

from . import release
from .inputs import Inputs
from .rows import HEADINGS

PARTS = ("converting", "analyses", "qgis")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", nargs="?", type=Path, default=DATA / "jma" / "bst_all.zip")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    given = parser.parse_args()
    if not DATA.is_dir():
        raise SystemExit(
            "The benchmark needs real files: set TAIFU_TEST_DATA (docs/development.md)."
        )
    # As pip does when it installs; Python may be set not to keep what it compiles.
    for tree in (ROOT, release.folder()):
        compileall.compile_dir(tree / "geocore", quiet=1)
    rows = [HEADINGS, ("---",) * len(HEADINGS)]
    with tempfile.TemporaryDirectory() as folder:
        inputs = Inputs(given.archive.resolve(), Path(folder))
        for part in given.parts:
            rows += importlib.import_module(f"benchmarks.{part}").rows(inputs)
    print(f"\n{given.archive.name}, {os.cpu_count()} cores, medians\n")
    for row in rows:
        print(f"| {' | '.join(row)} |")


main()
