"""Invented IGRA records, and a plain reading and integration to compare with."""

import datetime as dt
import io
import math
import zipfile
from typing import NamedTuple

import numpy as np
from pyproj import Geod

NONE = -9999
NOMINAL = dt.datetime(2040, 8, 28, 12)


class Level(NamedTuple):
    """In the file's own units."""

    kind: int
    pres: int = NONE
    height: int = NONE
    temp: int = NONE
    rh: int = NONE
    depression: int = NONE
    direction: int = NONE
    speed: int = NONE
    elapsed: int = NONE

    def line(self):
        flags = ["B" if value > -8888 else " " for value in (self.pres, self.height, self.temp)]
        return (
            f"{self.kind:02d} {self.elapsed:5d} {self.pres:6d}{flags[0]}{self.height:5d}{flags[1]}"
            f"{self.temp:5d}{flags[2]}{self.rh:5d} {self.depression:5d} {self.direction:5d} "
            f"{self.speed:5d} \n"
        )


LEVELS = [
    Level(21, 100800, 9, 284, 805, 37, 120, 54, 0),
    Level(10, 85000, 1500, 188, NONE, 39, 130, 99, 458),
    Level(10, 50000, 5880, -44, 520, NONE, 360, 72, 1930),
    Level(22, 10500, NONE, -770, NONE, NONE, -8888, -8888),
    Level(30, NONE, 900, direction=125, speed=80),
]


def launch(levels=LEVELS, station="XXM00000001", lat=24.3, lon=124.2, time=NOMINAL, **header):
    hour, release = header.get("hour", time.hour), header.get("release", 1130)
    count = header.get("count", len(levels))
    return (
        f"#{station} {time:%Y %m %d} {hour:02d} {release:04d} {count:4d} "
        f"invented          {round(lat * 1e4):7d} {round(lon * 1e4):8d}\n"
    ) + "".join(level.line() for level in levels)


def record(days=3, **options):
    times = (NOMINAL + dt.timedelta(days=day) for day in range(days))
    return "".join(launch(time=time, **options) for time in times)


def winds(*rows):
    """A balloon without a sonde: height, direction, speed in m/s, and perhaps seconds."""
    return [
        Level(
            30 + (place == 0),
            height=height,
            direction=direction,
            speed=round(speed * 10),
            elapsed=100 * (seconds[0] // 60) + seconds[0] % 60 if seconds else NONE,
        )
        for place, (height, direction, speed, *seconds) in enumerate(rows)
    ]


def atmosphere(surface_hpa=1008, surface_m=9, surface_c=28):
    """Moist and unstable, with a level every 25 hPa and hydrostatic heights."""
    levels, height, temp = [], surface_m, surface_c
    pressures = [surface_hpa, *(hpa for hpa in range(1000, 49, -25) if hpa < surface_hpa)]
    for below, hpa in zip([surface_hpa, *pressures], pressures):
        rise = 29.27 * (temp + 273.15) * math.log(below / hpa)
        cooling = 0.0066 * rise * (hpa >= 100)
        height, temp = height + rise * (1 - cooling / 2 / (temp + 273.15)), temp - cooling
        km = (height - surface_m) / 1000
        measured = (
            round(10 * temp),
            NONE,
            round(30 + 15 * km),
            round(90 + 9 * km),
            round(50 + 9 * km),
        )
        levels.append(Level(20 + (hpa == surface_hpa), 100 * hpa, round(height), *measured))
    return levels


def text_of(path):
    if path.suffix != ".zip":
        return path.read_text()
    with zipfile.ZipFile(path) as archive:
        return archive.read(archive.namelist()[0]).decode()


def plain_levels(text):
    """Each level line as a row of ``Level``'s numbers, NaN for what is missing."""
    columns = [(0, 2), (9, 15), (16, 21), (22, 27), (28, 33), (34, 39), (40, 45), (46, 51), (3, 8)]
    rows = np.array(
        [[int(line[a:b]) for a, b in columns] for line in io.StringIO(text) if line[0] != "#"]
    )
    return Level(*np.where(np.isin(rows, (-9999, -8888)), np.nan, rows).T)


def plain_path(lon, lat, rows):
    """Where a balloon is at each row of seconds, direction and speed: geodesic steps of 5 s."""
    seconds, direction, speed = np.array(rows, float).T
    east, north = -speed * np.sin(np.radians(direction)), -speed * np.cos(np.radians(direction))
    geod, path = Geod(ellps="WGS84"), [(lon, lat)]
    for layer, duration in enumerate(np.diff(seconds)):
        steps = max(1, round(duration / 5))
        for share in (np.arange(steps) + 0.5) / steps:
            u, v = (each[layer] * (1 - share) + each[layer + 1] * share for each in (east, north))
            metres = math.hypot(u, v) * duration / steps
            lon, lat, _ = geod.fwd(lon, lat, math.degrees(math.atan2(u, v)), metres)
        path.append((lon, lat))
    return np.array(path)
