"""Medians of repeated runs, within this process or as whole processes."""

from __future__ import annotations

import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable, NamedTuple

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
_TIMED = """
import statistics, timeit, warnings, geocore
warnings.simplefilter("ignore")
{setup}
print(statistics.median(timeit.repeat(lambda: {work}, "gc.enable()", number=1, repeat={runs})))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def seconds(work: Callable[[], Any], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def in_library(tree: Path, setup: str, work: str, runs: int = RUNS) -> float:
    """The median time of an expression after some statements, with this tree's ``geocore``."""
    code = _TIMED.format(setup=setup, work=work, runs=runs)
    command = [sys.executable, "-"]
    return float(subprocess.check_output(command, input=code, cwd=tree, text=True))


def command(tree: Path, words: Sequence[object], output: Path, runs: int = RUNS) -> Cost:
    """Of this tree's ``taifu`` as a whole process, which writes a new output each time."""
    whole = [sys.executable, "-m", "geocore", *map(str, words), "-o", str(output)]
    measuring, costs = [sys.executable, "-S", "-c", _MEASURE, *whole], []
    for _ in range(runs):
        output.unlink(missing_ok=True)
        status, elapsed, peak = subprocess.check_output(measuring, cwd=tree, text=True).split()
        if int(status):
            raise SystemExit(f"Failed: {' '.join(whole)}")
        costs.append((float(elapsed), int(peak) * _PEAK_UNIT_BYTES / 1e6))
    return Cost(*map(statistics.median, zip(*costs)))
