"""NHC's HURDAT2: a header line for each storm, then a data line for each fix."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..model.agencies import NHC
from ..model.assembly import assemble_storms
from ..model.basins import basin_at
from ..model.records import TEXT, Columns, Storms
from ..model.report import Report
from ..text.messages import phrase
from ..text.separators import separator_of
from . import columns
from .cells import Cells, Column
from .headers import Layout, read_headed, stated_count
from .pieces import Piece

_BASINS = {"AL": "NA", "EP": "EP", "CP": "EP"}
_ID = re.compile(r"(AL|EP|CP)\d\d(1[89]|2[01])\d\d", re.IGNORECASE)
_SIGNATURE = re.compile(
    r"(AL|EP|CP)\d{6} \S+ \d+$|\d{8} \d{1,4} ([A-Z] )?[A-Z]{2} [\d.]+[NS] -?[\d.]+[EW] "
)
_LOST_COMMA = re.compile(rb"(N) (?= *[0-9]+\.[0-9][EW],)")
_WITHOUT_RADII, _WITH_RADII = 8, 20  # cells in a data line


def _time_of_day_s(text: str) -> float:
    hour, minute = divmod(columns.whole(text), 100)
    return columns.within(hour, 0, 23) * 3600 + columns.within(minute, 0, 59) * 60


def _storm_id(text: str) -> str:
    return columns.required(_ID.fullmatch(text))[0].upper()


def _is_landfall(text: str) -> bool:
    return columns.required(re.fullmatch("[A-Za-z]?", text))[0].upper() == "L"


_HEADER = (
    Column(phrase("storm"), phrase("basin, number and year, such as AL092021"), _storm_id, TEXT),
    columns.NAME,
    columns.number(phrase("number of data lines"), 0, 99_999),
)
_DATA = {
    "day": columns.DAY_S,
    "time": Column(phrase("time"), phrase("a time as HHMM"), _time_of_day_s),
    "landfall": Column(phrase("record identifier"), phrase("one letter, or nothing"), _is_landfall),
    "status": columns.status(NHC),
    "lat": columns.lettered(phrase("latitude"), "NS", 90, in_tenths=False),
    "lon": columns.lettered(phrase("longitude"), "EW", 360, in_tenths=False),
    "wind_kt": columns.WIND_KT,
    "pres_hpa": columns.PRESSURE,
    **dict.fromkeys(columns.QUADRANT_RADII, columns.RADIUS),
    "rmw_nm": columns.MAXIMUM_WIND_RADIUS,
}


def recognises(line: str, cells: str) -> bool:
    return bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    layout = Layout(lambda piece: _split(piece, report), _ID.search, _fixes, _headers)
    headers, storm_index, fixes, lines = read_headed(pieces, layout, report)
    for index, header in enumerate(headers):
        if _ID.match(key := header["storm_id"]):
            header.update(season=int(key[4:]), basin=_BASINS[key[:2]])
        else:  # its header line is gone
            first = np.searchsorted(storm_index, index)
            header["basin"] = basin_at(fixes["lon"][first], fixes["lat"][first])
    return assemble_storms(NHC, headers, storm_index, fixes, lines, report)


def _split(piece: Piece, report: Report) -> Cells:
    """Puts back a comma that is missing between a latitude and its longitude."""
    for found in _LOST_COMMA.finditer(piece.data):
        line = piece.first_line + piece.data.count(b"\n", 0, found.start())
        report.warn(line, phrase("no comma divides latitude and longitude; both are read"))
    data = _LOST_COMMA.sub(rb"\1,", piece.data)
    return Cells(piece._replace(data=data), separator_of(data))


def _headers(cells: Cells, rows: np.ndarray) -> dict[int, dict[str, Any]]:
    """A data line has a date, where a header has the two letters of its basin."""
    packed = cells.packed(0, rows)
    chars = packed.view(np.uint8).reshape(len(rows), packed.itemsize)
    rows = rows[(chars >= ord("A")).sum(axis=1) >= 2]
    values = [cells.read(index, column, rows).tolist() for index, column in enumerate(_HEADER)]
    return {
        row: {"storm_id": key, "name": name, **stated_count(count)}
        for row, key, name, count in zip(rows.tolist(), *values)
    }


def _fixes(cells: Cells, rows: np.ndarray) -> Columns:
    fixes = {name: cells.read(index, _DATA[name], rows) for index, name in enumerate(_DATA)}
    fixes["time"] += fixes.pop("day")
    # Some users delete the radii. A line that is shorter than the others was cut.
    counts = cells.counts[rows]
    usual = _WITH_RADII if (counts >= _WITH_RADII).any() else _WITHOUT_RADII
    expected = phrase("a data line of {count} cells or more", count=usual)
    cells.refuse_lines(rows[counts < usual], expected)
    too_long = rows[cells.is_filled(len(_DATA), rows)]
    cells.refuse(too_long, len(_DATA), phrase("line"), phrase("the end of the line"))
    return fixes
