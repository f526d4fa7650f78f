"""Release 1.0 from the project's history, as a yardstick."""

from __future__ import annotations

import functools
import io
import subprocess
import sys
import zipfile
from pathlib import Path

from tools.in_qgis import ROOT, WORK

COMMIT = "61b1159"
NAME = "Release 1.0"
_TIMED = """
import statistics, timeit, warnings, geocore
warnings.simplefilter("ignore")
{setup}
print(statistics.median(timeit.repeat(lambda: {work}, "gc.enable()", number=1, repeat={runs})))
"""


@functools.cache
def folder() -> Path:
    target = WORK / "release"
    files = subprocess.check_output(["git", "archive", "--format=zip", COMMIT], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(files)).extractall(target)
    return target


def python(*arguments: object, code: str | None = None) -> str:
    """Runs Python in the release's folder, where its ``geocore`` is found first."""
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, input=code, cwd=folder(), text=True, capture_output=True, check=True
    ).stdout


def seconds(setup: str, work: str, runs: int) -> float:
    """The median time of an expression, after some statements that are not timed."""
    return float(python("-", code=_TIMED.format(setup=setup, work=work, runs=runs)))


def plugin_zip() -> Path:
    return folder() / python("-m", "tools.build_zip").strip()
