"""An invented IGRA record of any size."""

from __future__ import annotations

import datetime as dt
import itertools
import math
import random
from pathlib import Path

_STANDARD_HPA = (1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20)
_DISTINCT_PROFILES = 499
_MISSING = -9999


def generate(path: Path, megabytes: float) -> Path:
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
    return path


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
