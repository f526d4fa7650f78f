"""Writes invented storms and launches in JMA's layouts, independently of the readers."""

import datetime as dt
import math
import random
from typing import NamedTuple, Optional

START = dt.datetime(2040, 8, 1)


class Fix(NamedTuple):
    hour: int
    lon: float
    lat: float
    grade: int = 5
    pres: int = 960
    wind: Optional[int] = 80
    r50: Optional[tuple] = None  # direction, longest, shortest
    r30: Optional[tuple] = None
    landfall: bool = False


def fix_line(fix, start=START):
    line = f"{start + dt.timedelta(hours=fix.hour):%y%m%d%H} 002 {fix.grade} "
    line += f"{round(fix.lat * 10):03d} {round(fix.lon * 10):4d} {fix.pres:4d}"
    if fix.wind is not None:
        line += f"     {fix.wind:03d}"
    if fix.r30 or fix.r50:
        line += "     {}{:04d} {:04d} {}{:04d} {:04d}".format(
            *(fix.r50 or (0, 0, 0)), *(fix.r30 or (0, 0, 0))
        )
    return line.ljust(71) + ("#" if fix.landfall else " ")


def storm(
    fixes, number="4001", name="TEST", start=START, revised="20401201", count=None, tc="0007"
):
    count = len(fixes) if count is None else count
    header = f"66666 {number}  {count:3d} {tc:4} {number} 0 6 {name:>20}              {revised}"
    return "".join(f"{line}\n" for line in [header, *(fix_line(fix, start) for fix in fixes)])


def simple_storm(number="4001", name="TEST", lon=135, **options):
    fixes = [Fix(6 * i, lon + i, 20 + i, r50=(9, 50, 50), r30=(2, 200, 100)) for i in range(4)]
    options.setdefault("start", START.replace(year=2000 + int(number[:2])))
    return storm(fixes, number, name, **options)


def table(fixes, number="4001", name="TEST", start=START):
    rows = []
    for fix in fixes:
        time = start + dt.timedelta(hours=fix.hour)
        cells = (
            time.year,
            time.month,
            time.day,
            time.hour,
            number,
            name,
            fix.grade,
            fix.lat,
            fix.lon,
        )
        cells += (
            fix.pres,
            fix.wind,
            *(fix.r50 or (0, 0, 0)),
            *(fix.r30 or (0, 0, 0)),
            int(fix.landfall),
        )
        rows.append(",".join(map(str, cells)) + "\n")
    return "".join(rows)


TABLE_HEADER = (
    "年,月,日,時（UTC）,台風番号,台風名,階級,緯度,経度,中心気圧,最大風速,"
    "50KT長径方向,50KT長径,50KT短径,30KT長径方向,30KT長径,30KT短径,上陸\n"
)


def level_line(code, pres="", height="", temp="", rh="", direction="", speed=""):
    return f"{code:02d}  {pres:>5}  {height:>5}  {temp:>5}  {rh:>3}   {direction:>3}  {speed:>4}"


LEVELS = [
    (17, 10080, 9, 284, 80, 120, 54),
    (2, 8500, 1500, 188, 78, 130, 99),
    (2, 5000, 5880, -44, 52, 160, 72),
    (2, 2000, 12480, -510, "", 210, 50),
]


def launch(
    levels=LEVELS, ship="646", lat=29.0, lon=141.5, time=START, serial="040080001", end=True
):
    station = f"  1 2 47 {ship}   {round(lat * 100):5d} {round(lon * 100):6d}    9 "
    station += (
        f"{time.year} {time.month:2d} {time.day:2d}  {time.hour:2d} {time.minute:2d} {serial}"
    )
    lines = ["AERO", station, *(level_line(*level) for level in levels), *["63"] * end]
    return "".join(f"{line}\n" for line in lines)


def wandering_fixes(seed, lon=135, lat=20, count=14):
    """A storm that turns, speeds up, and stands still, with uneven areas that come and go."""
    chance, fixes, hour, heading = random.Random(seed), [], 0, seed % 7
    for place in range(count):
        wind = chance.randrange(35, 110, 5) if 1 <= place < count - 2 else 0
        grade = (3 + (wind >= 48) + (wind >= 64)) if wind else 2 if place == 0 else 6
        outer, inner = chance.randrange(120, 400, 10), chance.randrange(30, 90, 10)
        r30 = (chance.randint(1, 8), outer, chance.randrange(90, outer, 10)) if wind else None
        r50 = (chance.randint(1, 8), inner, chance.randrange(20, inner, 5)) if wind >= 50 else None
        position = round(lon % 360, 1), round(lat, 1)
        fixes.append(Fix(hour, *position, grade, 1004 - wind * 3 // 4, wind, r50, r30, place == 5))
        step_h = chance.choice((1, 3, 6, 6))
        degrees = 0 if place == 7 else step_h * chance.uniform(0.08, 0.5)
        hour, heading = hour + step_h, heading + chance.uniform(-0.9, 0.9)
        lon, lat = lon + degrees * math.sin(heading), lat + degrees * math.cos(heading)
    return fixes


def seasons(first, last, storms_a_season=2):
    """Wandering storms, numbered as JMA would, in every season from one year to another."""
    return "".join(
        storm(
            wandering_fixes(10 * year + serial),
            f"{year % 100:02d}{serial:02d}",
            f"STORM{'ABCDEFGHI'[serial - 1]}",
            dt.datetime(year, 6 + serial, 28),
        )
        for year in range(first, last + 1)
        for serial in range(1, storms_a_season + 1)
    )
