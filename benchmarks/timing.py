"""Medians of repeated runs, within this process or as whole processes."""

from __future__ import annotations

import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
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


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def seconds(work: Callable[[], Any], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def process(command: Sequence[object], runs: int, tidy: Callable[[], Any] = lambda: None) -> Cost:
    costs = []
    for _ in range(runs):
        tidy()
        words = [sys.executable, "-S", "-c", _MEASURE, *map(str, command)]
        status, elapsed, peak = subprocess.check_output(words, text=True).split()
        if int(status):
            raise SystemExit(f"Failed: {' '.join(map(str, command))}")
        costs.append(
            (float(elapsed), int(peak) / (1e6 if sys.platform == "darwin" else 1e6 / 1024))
        )
    return Cost(*map(statistics.median, zip(*costs)))
