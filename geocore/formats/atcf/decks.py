"""Which storms a file of b-deck lines holds. The lines state neither season nor agency."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from ...agencies import JTWC, NHC
from ...records import Columns, take
from ..basins import basin_at
from ..report import Report
from .layout import BASINS

_DAY_S = 86400
_BETWEEN_STORMS_S = 60 * _DAY_S  # of one number; a storm can lie dormant for a week or two
_MOST_MISTYPED_TIMES = 3
_FIRST_EXERCISE = 80
_FILE_NAME = re.compile(r"b([a-z]{2})(\d\d)(\d{4})\b[^/]*$", re.IGNORECASE)
_JTWC_SEASON = re.compile(r"\bb(wp|io|sh)\d{4}\b[^/\\]*[/\\]", re.IGNORECASE)
_NO_NAME = re.compile(
    r"INVEST|GENESIS\d*|\d+|(TWENTY|THIRTY|FORTY)[A-Z-]*|(THIR|FOUR|FIF|SIX|SEVEN|EIGH|NINE)TEEN"
    r"|(ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN|ELEVEN|TWELVE)(-[A-Z])?"
)
_REGIONS = {"WP": "WP", "IO": "NI", "AL": "NA", "EP": "EP", "CP": "EP", "SL": "SA", "LS": "SA"}


class Deck(NamedTuple):
    """The lines of one storm, in order of time."""

    agency: str
    header: dict[str, Any]
    lines: Columns


def decks_in(lines: Columns, report: Report) -> list[Deck]:
    if not len(lines["time"]):
        return []
    key = lines["basin"] * 100 + lines["number"]
    for run in np.split(np.arange(len(key)), np.flatnonzero(np.diff(key)) + 1):
        _correct_years(lines, run, report)
    order = np.lexsort((lines["time"], key))
    is_new = (np.diff(key[order]) != 0) | (np.diff(lines["time"][order]) > _BETWEEN_STORMS_S)
    storms = sorted(np.split(order, np.flatnonzero(is_new) + 1), key=np.min)
    named = _FILE_NAME.search(report.source) if len(storms) == 1 else None
    decks = [_deck(take(lines, rows), named, report) for rows in storms]
    seen: Counter[str] = Counter()
    for header in (deck.header for deck in decks):
        seen[header["storm_id"]] += 1
        if (count := seen[header["storm_id"]]) > 1:
            header["storm_id"] += f"-{count}"
            report.warn_of_storm(header, header["line"], "an earlier storm has the same number")
    return decks


def _correct_years(lines: Columns, run: np.ndarray, report: Report) -> None:
    """A time far from its storm, which in another year would lie beside the storm's other fixes."""
    times = lines["time"][run]
    middle = np.sort(times)[len(times) // 2]
    is_far = abs(times - middle) > 300 * _DAY_S
    far = np.unique(times[is_far])
    for time in far if len(far) <= _MOST_MISTYPED_TIMES else ():
        typed, year = (
            str(np.datetime64(int(time), "s")),
            np.datetime64(int(middle), "s").item().year,
        )
        if typed[5:10] == "02-29":
            continue
        for meant in (f"{each}{typed[4:]}" for each in (year - 1, year, year + 1)):
            meant_s = np.datetime64(meant).astype(np.int64)
            if abs(times[~is_far] - meant_s).min() <= _DAY_S:
                rows = run[times == time]
                lines["time"][rows] = meant_s
                message = f"the year of {typed} is far from the storm's, and is read as {meant[:4]}"
                report.warn(int(lines["line"][rows[0]]), message, is_known=True)


def _deck(lines: Columns, named: re.Match[str] | None, report: Report) -> Deck:
    """A file's name overrules its lines, where JTWC has given two storms one number."""
    basin, stated = BASINS[int(lines["basin"][0])], int(lines["number"][0])
    number, start = stated, np.datetime64(int(lines["time"][0]), "s").item()
    if basin in ("SH", "SL", "LS"):
        season = start.year + (start.month >= 7)
    else:
        season = start.year + (start.month == 12 and number == 1)
    if named and named[1].upper() == basin and abs(int(named[3]) - start.year) <= 1:
        number, season = int(named[2]), int(named[3])
    agency = _agency(basin, lines, report)
    names = [name for name in lines["name"] if name and not _NO_NAME.fullmatch(name)]
    header = {
        "storm_id": f"{basin}{number:02d}{season}",
        "name": names[-1] if names else None,
        "season": season,
        "basin": _region(basin, agency, lines["lon"][0]),
        **report.origin(int(lines["line"].min())),
    }
    if number >= _FIRST_EXERCISE:
        message = "numbers from 80 on are exercises and disturbances, yet it counts as a storm"
        report.warn_of_storm(header, header["line"], message)
    elif number != stated:
        message = f"its lines have the number {stated}; that of the file's name is kept"
        report.warn_of_storm(header, header["line"], message, is_known=True)
    return Deck(agency, header, lines)


def _agency(basin: str, lines: Columns, report: Report) -> str:
    """JTWC's seasons include its own tracks of the hurricanes that crossed 180°."""
    if basin in ("EP", "CP"):
        classes = set(lines["status"])
        is_typhoon = "TY" in classes and "HU" not in classes
        return JTWC.code if is_typhoon or _JTWC_SEASON.search(report.file) else NHC.code
    return JTWC.code if basin in ("WP", "IO", "SH") else NHC.code


def _region(basin: str, agency: str, lon: float) -> str:
    """IBTrACS's code. A hurricane can belong to JTWC's record of the western Pacific."""
    if basin == "SH":
        return basin_at(lon, -1)
    return "WP" if agency == JTWC.code and basin in ("EP", "CP") else _REGIONS[basin]
