"""The speed of reading, analysing and converting IGRA records, and a generated one of any size."""

from __future__ import annotations

import datetime as dt
import itertools
import math
import pickle
import random
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import geocore
from geocore.analysis.indices import indices
from geocore.analysis.profile import Profiles
from geocore.operations import read

from .timing import Cost, process, seconds

_STANDARD_HPA = (1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20)
_DISTINCT_PROFILES = 499
_MISSING = -9999
# Release 61b1159 reads no IGRA, so it is handed each launch's levels.
_RELEASED_INDICES = """
import pickle, sys, time
from geocore.analysis.indices import indices
launches = pickle.load(sys.stdin.buffer)
start = time.perf_counter()
for levels, launcher_m in launches:
    indices(levels, launcher_m)
print(time.perf_counter() - start)
"""


class Pair(NamedTuple):
    """In seconds."""

    ours: float
    theirs: float


def reading(record: Path, runs: int = 3) -> Pair:
    """``geocore.read`` beside ``igra.read.ascii_to_dataframe``, on a plain or zipped record."""
    from igra.read import ascii_to_dataframe

    return Pair(
        seconds(lambda: geocore.read(record), 3 * runs),
        seconds(lambda: ascii_to_dataframe(str(record)), runs),
    )


def analysing(record: Path, released: Path, runs: int = 3) -> Pair:
    """The indices of all launches, beside those of release 61b1159 in the folder ``released``."""
    soundings = read([record]).soundings
    launchers_m = soundings.columns["height_m"].tolist()
    launches = [(soundings.members_of(index), m) for index, m in enumerate(launchers_m)]
    command = [sys.executable, "-c", _RELEASED_INDICES]
    theirs = subprocess.check_output(command, input=pickle.dumps(launches), cwd=released)
    return Pair(seconds(lambda: indices(Profiles(soundings)), 3 * runs), float(theirs))


def converting(folder: Path, megabytes: float, runs: int = 1) -> Cost:
    """``taifu convert`` of a generated record to a GeoPackage, as a process."""
    record, output = folder / "generated-data.txt", folder / "generated.gpkg"
    generate(record, megabytes)
    command = [sys.executable, "-m", "geocore", "convert", record, "-o", output]
    try:
        return process(command, runs, lambda: output.unlink(missing_ok=True))
    finally:
        record.unlink()
        output.unlink(missing_ok=True)


def generate(path: Path, megabytes: float) -> None:
    """An invented station's record of two launches a day. At 200 MB it has about 60,000."""
    chance = random.Random(1)
    profiles = [_profile(chance) for _ in range(_DISTINCT_PROFILES)]
    nominal, size = dt.datetime(1940, 1, 1), 0
    with path.open("w", encoding="ascii", newline="\n") as stream:
        for count, levels in itertools.cycle((len(each), "".join(each)) for each in profiles):
            release = nominal - dt.timedelta(minutes=chance.randrange(20, 60))
            times = f"{nominal:%Y %m %d %H} {release:%H%M}"
            header = f"#XXM00000001 {times} {count:4d} invented           243000  1242000\n"
            size += stream.write(header + levels)
            if size >= megabytes * 1e6:
                break
            nominal += dt.timedelta(hours=12)


def _profile(chance: random.Random) -> list[str]:
    """A subtropical one. As in real records, only standard levels have a height."""
    surface_hpa, surface_c = chance.randint(1002, 1020), chance.uniform(16, 31)
    turning, jet_ms = chance.uniform(0, 360), chance.uniform(5, 60)
    others = chance.sample(range(21, 1000), chance.randint(25, 70))
    lines = []
    for hpa in sorted({surface_hpa, *_STANDARD_HPA, *others}, reverse=True):
        km = 7.6 * math.log(surface_hpa / hpa) * (1 + hpa / 8000)
        is_surface, is_standard = hpa == surface_hpa, hpa in _STANDARD_HPA
        minutes, rest_s = divmod(round(km * 190), 60)
        height_m = round(6 + 1000 * km) if is_surface or is_standard else _MISSING
        temp_c = surface_c - 6.2 * min(km, 16) + 2 * max(km - 17, 0) + chance.gauss(0, 0.5)
        depression = round(10 * chance.uniform(1, 4 + 2 * km)) if hpa >= 200 else _MISSING
        direction = round(turning + 8 * km + chance.gauss(0, 8)) % 360
        speed = round(10 * (3 + jet_ms * math.exp(-(((km - 12) / 5) ** 2)) + chance.random()))
        lines.append(
            f"{1 if is_standard else 2}{is_surface:d} {100 * minutes + rest_s:5d} {100 * hpa:6d} "
            f"{height_m:5d} {round(10 * temp_c):5d}B{_MISSING} {depression:5d} "
            f"{direction:5d} {speed:5d} \n"
        )
    return lines
