"""The time of some work, in the library or as a whole process, and of two kinds in turns."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

RUNS = 3
# A child's peak memory starts from its parent's, so a small process in between starts it.
_MEASURE = """
import os, sys, time
start = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, out, os.devnull, os.O_WRONLY, 0) for out in (1, 2)]
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
_, status, usage = os.wait4(child, 0)
print(status, time.perf_counter() - start, usage.ru_maxrss)
"""
_PEAK_UNIT_BYTES = 1 if sys.platform == "darwin" else 1024
# The work on one storm loads the libraries.
_TIMED = """
import time, warnings, geocore
warnings.simplefilter("ignore")
data = geocore.read({file!r})
data.select(storm={storm!r}).{work}
start = time.perf_counter()
data.{work}
print(time.perf_counter() - start)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def median_turn(turns: Iterable[tuple[float, float]]) -> tuple[float, float]:
    """Of pairs of times, the one with the median ratio. A busy moment slows both of a pair."""
    ordered = sorted(turns, key=lambda pair: pair[0] / pair[1])
    return ordered[len(ordered) // 2]


def in_library(trees: Sequence[Path], file: Path, storm: str, work: str) -> tuple[float, float]:
    """The times of ``geocore.read(file).work`` without the reading, with each of two trees."""
    code = _TIMED.format(file=str(file), storm=storm, work=work)

    def once(tree: Path) -> float:
        return float(subprocess.check_output([sys.executable, "-c", code], cwd=tree))

    return median_turn((once(trees[0]), once(trees[1])) for _ in range(RUNS))


def command(tree: Path, words: Sequence[object], output: Path) -> Cost:
    """Of this tree's ``taifu`` as a whole process, which writes a new output."""
    whole = [sys.executable, "-m", "geocore", *map(str, words), "-o", str(output)]
    output.unlink(missing_ok=True)
    measuring = [sys.executable, "-S", "-c", _MEASURE, *whole]
    status, elapsed, peak = subprocess.check_output(measuring, cwd=tree, text=True).split()
    if int(status):
        raise SystemExit(f"Failed: {' '.join(whole)}")
    return Cost(float(elapsed), int(peak) * _PEAK_UNIT_BYTES / 1e6)
