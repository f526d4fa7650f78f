"""Invented storms in the layouts of other agencies' files."""

import datetime as dt
from typing import NamedTuple

SIDES = ("NE", "SE", "SW", "NW")
START = dt.datetime(2040, 8, 1)


class Fix(NamedTuple):
    time: dt.datetime
    lat: float
    lon: float
    wind: int = 70
    pres: int = 970
    radii: tuple = (120, 100, 80, 0, 60, 50, 0, 40, 20, 0, 0, 15)


def track(lon=135, lat=20, start=START, count=4):
    return [
        Fix(start + dt.timedelta(hours=6 * step), lat + step / 2, lon - step / 2, 70 + 5 * step)
        for step in range(count)
    ]


def _lettered(fix, write):
    lon = (fix.lon + 180) % 360 - 180
    return write(abs(fix.lat)) + "NS"[fix.lat < 0], write(abs(lon)) + "EW"[lon < 0]


def hurdat2(fixes, key="AL012040", name="ALPHA"):
    lines = [f"{key},{name:>19},{len(fixes):>7},"]
    for fix in fixes:
        lat, lon = _lettered(fix, "{:.1f}".format)
        numbers = ",".join(f"{each:>5}" for each in (fix.pres, *fix.radii, 15))
        lines.append(f"{fix.time:%Y%m%d, %H%M},  , HU,{lat:>6},{lon:>7},{fix.wind:>4},{numbers}")
    return "\n".join(lines) + "\n"


def atcf(fixes, key="WP01", name="ALPHA", status="TY"):
    lines = []
    for fix in fixes:
        lat, lon = _lettered(fix, lambda degrees: str(round(degrees * 10)))
        for place, kt in enumerate((34, 50, 64)):
            radii = ",".join(f"{each:>5}" for each in fix.radii[4 * place : 4 * place + 4])
            lines.append(
                f"{key[:2]}, {key[2:]}, {fix.time:%Y%m%d%H}, {fix.time.minute or '':>2}, BEST,   0,"
                f"{lat:>5},{lon:>6},{fix.wind:>4},{fix.pres:>5}, {status},  {kt}, NEQ,{radii},"
                f" 1008,  200,  15,   0,   0,   W,   0,    ,   0,   0,{name:>11}, D,"
            )
    return "\n".join(lines) + "\n"


def cma(fixes, serial=1, name="Alpha"):
    lines = [f"66666 0000 {len(fixes):>4} {serial:04d} 4001 0 6 {name:<34} 20410417"]
    lines += [
        f"{fix.time:%Y%m%d%H} 4 {round(fix.lat * 10):>3} {round(fix.lon % 360 * 10):>4} "
        f"{fix.pres:>4} {fix.wind // 2:>7}"
        for fix in fixes
    ]
    return "\n".join(lines) + "\n"


def jma(fixes, number="4001", name="ALPHA"):
    lines = [f"66666 {number} {len(fixes):>4} 0001 {number} 0 6 {name} 20410417"]
    lines += [
        f"{fix.time:%y%m%d%H} 002 5 {round(fix.lat * 10):03d} {round(fix.lon * 10):04d} "
        f"{fix.pres:>4}     {fix.wind:03d}"
        for fix in fixes
    ]
    return "\n".join(lines) + "\n"


_FLAGGED = ("USA", "TOKYO", "CMA", "HKO", "KMA", "NEWDELHI", "REUNION", "BOM", "NADI")
_CIRCLES = [f"R{kt}_{part}" for kt in (50, 30) for part in ("DIR", "LONG", "SHORT")]
_QUADRANTS = [f"R{kt}_{side}" for kt in (34, 50, 64) for side in SIDES]
_OWN = {
    "USA": ["AGENCY", "STATUS", *_QUADRANTS],
    "TOKYO": ["GRADE", *_CIRCLES],
    "KMA": ["CAT", *_CIRCLES],
    "BOM": ["TYPE", *_QUADRANTS],
}
HEADINGS = [
    *(
        "SID",
        "SEASON",
        "BASIN",
        "NAME",
        "ISO_TIME",
        "LAT",
        "LON",
        "WMO_WIND",
        "WMO_AGENCY",
        "IFLAG",
    ),
    *(f"{key}_{end}" for key, own in _OWN.items() for end in ("LAT", "LON", "WIND", "PRES", *own)),
    "STORM_DIR",
]


def ibtracs_rows(fixes, of=("USA",), wmo="", basin="WP", name="ALPHA", letter="O", **cells):
    """One storm, with the same fixes from each agency. ``cells`` are set in every row."""
    first = fixes[0]
    sid = f"{first.time:%Y%j}{'NS'[first.lat < 0]}{abs(first.lat):02.0f}{first.lon % 360:03.0f}"
    flag = "".join(letter if each in of else "_" for each in _FLAGGED).ljust(15, "_")
    rows = []
    for fix in fixes:
        row = {"SID": sid, "SEASON": first.time.year, "BASIN": basin, "NAME": name, "IFLAG": flag}
        row.update(ISO_TIME=fix.time, LAT=fix.lat + 0.1, LON=fix.lon, WMO_AGENCY=wmo, STORM_DIR=315)
        row["WMO_WIND"] = fix.wind if wmo else ""
        own = {"LAT": fix.lat, "LON": fix.lon, "WIND": fix.wind, "PRES": fix.pres}
        own.update(STATUS="TY", GRADE=5, CAT="TY", TYPE=40, R30_DIR=2, R30_LONG=200, R30_SHORT=150)
        own.update(zip(_QUADRANTS, fix.radii))
        row.update({f"{key}_{end}": value for key in of for end, value in own.items()})
        rows.append({**row, **cells})
    return rows


def ibtracs(*storms, headings=HEADINGS):
    rows = [{each: each for each in headings}, {"SEASON": "Year", "LAT": "degrees_north"}]
    rows += [row for storm in storms for row in storm]
    return "".join(
        ",".join(str(row.get(each, "")) or " " for each in headings) + "\n" for row in rows
    )


# A storm in each format, by the name of its file.
WRITERS = {
    "hurdat2.txt": hurdat2,
    "deck.dat": atcf,
    "CH2040BST.txt": cma,
    "ibtracs.csv": lambda fixes: ibtracs(ibtracs_rows(fixes)),
}
