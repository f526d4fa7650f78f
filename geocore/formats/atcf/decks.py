"""Which storms a file of b-deck lines holds. The lines state neither season nor agency."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from ...model.agencies import JTWC, NHC
from ...model.basins import basin_at
from ...model.records import TIME, Columns, take
from ...model.report import Report
from ...text.messages import phrase
from .layout import BASINS

_DAY_S = 86400
_YEAR_S = 365.25 * _DAY_S
_FASTEST_DEGREES_H = 0.8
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
    named = _FILE_NAME.search(report.source)
    key = lines["basin"] * 100 + lines["number"]
    for run in np.split(np.arange(len(key)), np.flatnonzero(np.diff(key)) + 1):
        _correct_years(lines, run, named, report)
    order = np.lexsort((lines["time"], key))
    is_new = (np.diff(key[order]) != 0) | (np.diff(lines["time"][order]) > _BETWEEN_STORMS_S)
    storms = sorted(np.split(order, np.flatnonzero(is_new) + 1), key=np.min)
    storms = _without_strays(lines, storms, named, report) if named else storms
    named = named if len(storms) == 1 else None
    decks = [_deck(take(lines, rows), named, report) for rows in storms]
    seen: Counter[str] = Counter()
    for header in (deck.header for deck in decks):
        seen[header["storm_id"]] += 1
        if (count := seen[header["storm_id"]]) > 1:
            header["storm_id"] += f"-{count}"
            message = phrase("an earlier storm has the same number")
            report.warn_of_storm(header, header["line"], message)
    return decks


def _correct_years(
    lines: Columns, run: np.ndarray, named: re.Match[str] | None, report: Report
) -> None:
    """Lines far from their storm in time, which in another year would be part of its track."""
    run = run[np.argsort(lines["time"][run], kind="stable")]
    groups = np.split(run, np.flatnonzero(np.diff(lines["time"][run]) > _BETWEEN_STORMS_S) + 1)
    storm = _likeliest(lines, groups, named)
    for rows in (each for each in groups if each is not storm):
        typed = lines["time"][rows].astype(np.int64).astype(TIME)
        years = round((lines["time"][storm[0]] - lines["time"][rows[0]]) / _YEAR_S)
        months = typed.astype("M8[M]")
        meant = (months + 12 * years).astype(TIME) + (typed - months)
        if _joins(take(lines, storm), {**take(lines, rows), "time": meant.astype(np.int64)}):
            lines["time"][rows] = meant.astype(np.int64)
            span = phrase("{first} to {last}", first=str(typed[0]), last=str(typed[-1]))
            message = phrase(
                "the year of {times} is far from the storm's, and is read as {year}",
                times=span if typed[-1] > typed[0] else str(typed[0]),
                year=meant[0].item().year,
            )
            report.warn(int(lines["line"][rows[0]]), message, is_known=True)


def _joins(storm: Columns, others: Columns) -> bool:
    """Whether some lines are within a day of a storm's, and only as far as it could have moved."""
    after = np.searchsorted(storm["time"], others["time"])
    beside = np.clip([after - 1, after], 0, len(storm["time"]) - 1)
    hours = abs(storm["time"][beside] - others["time"]) / 3600
    east = (storm["lon"][beside] - others["lon"] + 180) % 360 - 180
    degrees = np.hypot(east, storm["lat"][beside] - others["lat"])
    is_near = hours <= 24
    return bool(is_near.any() and (degrees <= 1 + hours * _FASTEST_DEGREES_H)[is_near].all())


def _likeliest(lines: Columns, groups: list[np.ndarray], named: re.Match[str] | None) -> np.ndarray:
    """The longest group of lines, of those in the season that the file's name gives if any are."""

    def is_in_season(rows: np.ndarray) -> bool:
        return named is not None and _season(take(lines, rows[:1])) == int(named[3])

    return max(groups, key=lambda rows: (is_in_season(rows), len(rows)))


def _without_strays(
    lines: Columns, storms: list[np.ndarray], named: re.Match[str], report: Report
) -> list[np.ndarray]:
    """In one storm's file, a mistyped date or number must not become another storm."""
    own, kept = _likeliest(lines, storms, named), []
    for rows in storms:
        is_same = all(lines[name][rows[0]] == lines[name][own[0]] for name in ("basin", "number"))
        is_short = len(set(lines["time"][rows])) <= _MOST_MISTYPED_TIMES
        if rows is own or not (is_same or is_short):
            kept.append(rows)
            continue
        reason = phrase("its date or number is not that of the file's storm")
        for line in lines["line"][rows].tolist():
            report.leave_out(line, line, reason)
    return kept


def _season(lines: Columns) -> int:
    start = np.datetime64(int(lines["time"][0]), "s").item()
    if BASINS[int(lines["basin"][0])] in ("SH", "SL", "LS"):
        return start.year + (start.month >= 7)
    return start.year + (start.month == 12 and int(lines["number"][0]) == 1)


def _deck(lines: Columns, named: re.Match[str] | None, report: Report) -> Deck:
    """A file's name overrules its lines, where JTWC has given two storms one number."""
    basin, stated = BASINS[int(lines["basin"][0])], int(lines["number"][0])
    number, start = stated, np.datetime64(int(lines["time"][0]), "s").item()
    season = _season(lines)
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
        message = phrase(
            "numbers from 80 on are exercises and disturbances, yet it counts as a storm"
        )
        report.warn_of_storm(header, header["line"], message)
    elif number != stated:
        message = phrase(
            "its lines have the number {number}; that of the file's name is kept", number=stated
        )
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
