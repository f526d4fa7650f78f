"""ATCF best tracks, the "b-decks" of JTWC and NHC: a line for each fix and wind threshold.

The lines state neither season nor agency, and a file may hold several storms.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..errors import Message
from ..model.agencies import AGENCIES, JTWC, NHC
from ..model.assembly import assemble_storms
from ..model.basins import basin_at
from ..model.records import TIME, Columns, Storms, stacked, take
from ..model.report import Report
from ..text.dates import DAY_S, to_datetime
from ..text.messages import joined, phrase
from ..text.separators import separator_of
from . import columns
from .cells import Cells, Column
from .headers import Layout, read_rows
from .pieces import Piece

_SIGNATURE = re.compile(r"[A-Z]{2} \d\d? \d{10} (\d\d? )?BEST ")
_BASINS = ("WP", "IO", "SH", "AL", "EP", "CP", "SL", "LS")
STORM_ID = re.compile(
    rf"(?P<basin>{'|'.join(_BASINS)})\d\d(?P<season>(1[89]|2[01])\d\d)(-\w+)?", re.IGNORECASE
)
_FOUR_QUADRANTS, _CIRCLE = 4, 1
_SHAPES = {"": _FOUR_QUADRANTS, "NEQ": _FOUR_QUADRANTS, "AAA": _CIRCLE}
_ONLY_BEST = phrase("BEST. Other lines are the forecasts of an a-deck")
_ISOTACH_OF_THRESHOLD = {34: 34, 35: 34, 50: 50, 64: 64}
_OF_A_FIX = ("lat", "lon", "wind_kt", "pres_hpa")
_YEAR_S = 365.25 * DAY_S
_FASTEST_DEGREES_H = 0.8
_BETWEEN_STORMS_S = 60 * DAY_S  # of one number; a storm can lie dormant for a week or two
_MOST_MISTYPED_TIMES = 3
_FIRST_EXERCISE = 80
_FILE_NAME = re.compile(r"b([a-z]{2})(\d\d)(\d{4})\b[^/]*$", re.IGNORECASE)
_JTWC_SEASON = re.compile(r"\bb(wp|io|sh)\d{4}\b[^/\\]*[/\\]", re.IGNORECASE)
_NO_NAME = re.compile(
    r"INVEST|GENESIS\d*|\d+|(TWENTY|THIRTY|FORTY)[A-Z-]*|(THIR|FOUR|FIF|SIX|SEVEN|EIGH|NINE)TEEN"
    r"|(ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN|ELEVEN|TWELVE)(-[A-Z])?"
)
_REGIONS = {"WP": "WP", "IO": "NI", "AL": "NA", "EP": "EP", "CP": "EP", "SL": "SA", "LS": "SA"}


def _shape(text: str) -> float:
    """NaN for the semicircles and turned quadrants that ATCF once allowed."""
    columns.required(re.fullmatch("([A-Z]{3})?", text.upper()))
    return _SHAPES.get(text.upper(), math.nan)


def _one_of(label: str, codes: tuple[str, ...], expected: Message) -> Column:
    """Its values are places in ``codes``."""
    return Column(label, expected, lambda text: codes.index(text.upper()))


# By their places in the description, which counts from 1.
_CELLS = {
    "basin": (1, _one_of(phrase("basin"), _BASINS, joined(", ", _BASINS))),
    "number": (2, columns.number(phrase("cyclone number"), 0, 99)),
    "time": (3, columns.HOUR_S),
    "kind": (5, _one_of(phrase("technique"), ("BEST",), _ONLY_BEST)),
    "minute": (4, columns.measure(phrase("minutes"), 0, 59, phrase("after the hour"))),
    "lat": (7, columns.lettered(phrase("latitude"), "NS", 90, in_tenths=True)),
    "lon": (8, columns.lettered(phrase("longitude"), "EW", 360, in_tenths=True)),
    "wind_kt": (9, columns.WIND_KT),
    "pres_hpa": (10, columns.PRESSURE),
    "status": (11, columns.status(JTWC)),
    "threshold": (12, columns.measure(phrase("wind threshold"), 0, 250, "kt")),
    "shape": (13, Column(phrase("radius code"), phrase("three letters, such as NEQ"), _shape)),
    **{side: (place, columns.RADIUS) for place, side in enumerate(columns.QUADRANTS, 14)},
    "rmw_nm": (20, columns.MAXIMUM_WIND_RADIUS),
    "name": (28, columns.NAME),
}


def recognises(line: str, cells: str) -> bool:
    return bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    _, _, lines = read_rows(pieces, Layout(_split, re.compile(r"\d{10}").search, _values), report)
    if not len(lines["time"]):
        return Storms.empty()
    named = _FILE_NAME.search(report.source)
    decks = [take(lines, rows) for rows in _rows_of_storms(lines, named, report)]
    headers = [_header(deck, named if len(decks) == 1 else None, report) for deck in decks]
    seen: Counter[str] = Counter()
    for header in headers:
        seen[header["storm_id"]] += 1
        if (count := seen[header["storm_id"]]) > 1:
            header["storm_id"] += f"-{count}"
            message = phrase("an earlier storm has the same number")
            report.warn_of_storm(header, header["line"], message)
    parts = []
    for code in dict.fromkeys(header["agency"] for header in headers):
        own = {at: header for at, header in enumerate(headers) if header["agency"] == code}
        tables = [_fixes(decks[at], header, report) for at, header in own.items()]
        storm_index = np.repeat(np.arange(len(own)), [len(each["time"]) for each in tables])
        fixes = stacked(tables)
        storms = [*own.values()], storm_index, fixes, fixes.pop("line")
        parts.append(assemble_storms(AGENCIES[code], *storms, report, is_untidy=True))
    return Storms.join(parts)


def _split(piece: Piece) -> Cells:
    # JTWC's own files have stray NUL bytes.
    return Cells(piece._replace(data=piece.data.replace(b"\0", b"")), separator_of(piece.data))


def _values(cells: Cells, rows: np.ndarray) -> Columns:
    lines = {name: cells.read(place - 1, each, rows) for name, (place, each) in _CELLS.items()}
    lines["time"] += np.nan_to_num(lines.pop("minute")) * 60
    return lines


def _rows_of_storms(
    lines: Columns, named: re.Match[str] | None, report: Report
) -> list[np.ndarray]:
    """Each storm's rows, in order of time. ``named`` is the name of a file of one storm."""
    key = lines["basin"] * 100 + lines["number"]
    for run in np.split(np.arange(len(key)), np.flatnonzero(np.diff(key)) + 1):
        _correct_years(lines, run, named, report)
    order = np.lexsort((lines["time"], key))
    is_new = (np.diff(key[order]) != 0) | (np.diff(lines["time"][order]) > _BETWEEN_STORMS_S)
    storms = sorted(np.split(order, np.flatnonzero(is_new) + 1), key=np.min)
    if not named:
        return storms
    # In one storm's file, a mistyped date or number must not become another storm.
    own, kept = _likeliest(lines, storms, named), []
    for rows in storms:
        is_short = len(set(lines["time"][rows])) <= _MOST_MISTYPED_TIMES
        if rows is own or not (is_short or key[rows[0]] == key[own[0]]):
            kept.append(rows)
            continue
        reason = phrase("its date or number is not that of the file's storm")
        for line in lines["line"][rows].tolist():
            report.leave_out(line, line, reason)
    return kept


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
    in_season = [rows for rows in groups if named and _season(lines, rows[0]) == int(named[3])]
    return max(in_season or groups, key=len)


def _season(lines: Columns, row: int) -> int:
    """That of a storm which begins with this row."""
    start = to_datetime(lines["time"][row])
    if _BASINS[int(lines["basin"][row])] in ("SH", "SL", "LS"):
        return start.year + (start.month >= 7)
    return start.year + (start.month == 12 and int(lines["number"][row]) == 1)


def _header(deck: Columns, named: re.Match[str] | None, report: Report) -> dict[str, Any]:
    """A file's name overrules its lines, where JTWC has given two storms one number."""
    basin, stated = _BASINS[int(deck["basin"][0])], int(deck["number"][0])
    number, season, year = stated, _season(deck, 0), to_datetime(deck["time"][0]).year
    if named and named[1].upper() == basin and abs(int(named[3]) - year) <= 1:
        number, season = int(named[2]), int(named[3])
    agency, region = _agency_and_region(basin, deck, report)
    names = [name for name in deck["name"] if name and not _NO_NAME.fullmatch(name)]
    header = {
        "storm_id": f"{basin}{number:02d}{season}",
        "name": names[-1] if names else None,
        "season": season,
        "agency": agency,
        "basin": region,
        **report.origin(int(deck["line"].min())),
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
    return header


def _agency_and_region(basin: str, deck: Columns, report: Report) -> tuple[str, str]:
    # JTWC's record of the western Pacific has its own tracks of the hurricanes that crossed 180°.
    is_typhoon = "TY" in deck["status"] and "HU" not in deck["status"]
    if basin in ("EP", "CP") and (is_typhoon or _JTWC_SEASON.search(report.file)):
        return JTWC.code, "WP"
    return agency_of_basin(basin), region_of(basin, deck["lon"][0])


def agency_of_basin(basin: str) -> str:
    return JTWC.code if basin in ("WP", "IO", "SH") else NHC.code


def region_of(basin: str, first_lon: float) -> str:
    """IBTrACS's code of the basin in which a storm with such an id formed."""
    return basin_at(first_lon, -1) if basin == "SH" else _REGIONS[basin]


def _fixes(deck: Columns, header: dict[str, Any], report: Report) -> Columns:
    """The lines of one time are one fix, with the values of the first."""
    _, first, fix = np.unique(deck["time"], return_index=True, return_inverse=True)
    fixes = take({name: deck[name] for name in (*_OF_A_FIX, "status", "rmw_nm", "line")}, first)
    fixes["time"] = deck["time"][first].astype(np.int64).astype(TIME)
    differs = np.any([abs(deck[name] - fixes[name][fix]) > 0 for name in _OF_A_FIX], axis=0)
    if differs.any():
        message = phrase("the lines of one time disagree; the first is kept")
        report.warn_of_storm(header, deck["line"][differs][0], message, is_known=True)

    def warn(found: np.ndarray, message: Message) -> None:
        if found.any():
            report.warn_of_radii(header, deck["line"][found][0], message)

    given = np.array([deck[side] for side in columns.QUADRANTS])
    given = np.where(deck["shape"] == _CIRCLE, given[0], given)
    has_radius, is_known_shape = (given > 0).any(axis=0), ~np.isnan(deck["shape"])
    isotach_kt = np.array([_ISOTACH_OF_THRESHOLD.get(kt, 0) for kt in deck["threshold"].tolist()])
    odd = phrase("radii of another wind than 34, 50 or 64 kt are left out")
    warn(has_radius & (isotach_kt == 0), odd)
    odd = phrase("radii that are neither a circle (AAA) nor the usual quadrants (NEQ) are left out")
    warn(has_radius & ~is_known_shape, odd)

    has_areas = (has_radius & is_known_shape & (isotach_kt > 0)).any()
    wind_kt = fixes["wind_kt"]
    for kt in (34, 50, 64):
        values = np.full((len(columns.QUADRANTS), len(wind_kt)), np.nan)
        own = np.flatnonzero((isotach_kt == kt) & is_known_shape)
        # A wind that is not reached has no line. Nor has one whose radii were never recorded.
        if has_areas and (len(own) or not (wind_kt >= kt).any()):
            values[:, wind_kt < kt] = 0
        own = own[np.unique(fix[own], return_index=True)[1]]
        values[:, fix[own]] = given[:, own]
        repeated = (isotach_kt == kt) & is_known_shape & (abs(values[:, fix] - given) > 0).any(0)
        warn(repeated, phrase("a time has two sets of {kt} kt radii; the first is kept", kt=kt))
        fixes.update(zip((f"r{kt}_{side}" for side in columns.QUADRANTS), values))
    return fixes
