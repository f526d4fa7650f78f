"""CMA's yearly best tracks: a header line for each storm, then a data line for each fix."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..model.agencies import CMA
from ..model.agencies.western_pacific import CMA_GRADES
from ..model.assembly import assemble_storms
from ..model.records import Columns, Storms
from ..model.report import Report
from ..text.lines import a_number, words
from ..text.messages import joined, phrase
from . import columns
from .cells import Cells, Column
from .headers import Layout, read_headed, stated_count
from .pieces import Piece

_HEADER_MARK = re.compile("66666")
_SIGNATURE = re.compile(r"(19|20)\d{8} \d \d{1,3} \d{1,4} \d{3,4} \d{1,3}( \d{1,3})?$")
_SECONDARY = re.compile(r"\(-\)(\d*)$")
_NAME_CELL, _MOST_DATA_CELLS = 7, 7
_WEAKEST_MS = 10  # smaller numbers are codes for a weak or unknown wind


def _grade(text: str) -> str:
    grade = int(columns.within(columns.whole(text), 0, 9))
    return CMA_GRADES.get(grade, str(grade))


_MARK = columns.number(phrase("header mark"), 66666, 66666)._replace(expected=joined("", ["66666"]))
_COUNT = columns.number(phrase("number of data lines"), 0, 9999)
_SERIAL = columns.number(phrase("serial number"), 0, 99)
_REVISED = Column(
    phrase("revision date"),
    columns.DAY_S.expected,
    lambda text: np.datetime64(columns.DAY_S.convert(text) // 86400, "D"),
    "M8[D]",
)
_DATA = {
    "time": columns.HOUR_S,
    "status": Column(phrase("grade"), a_number(0, 9), _grade, "O"),
    "lat": columns.number(phrase("latitude"), 0, 900, phrase("tenths of a degree"), 10),
    "lon": columns.number(phrase("longitude"), 0, 3600, phrase("tenths of a degree"), 10),
    "pres_hpa": columns.PRESSURE,
    "wind_ms": columns.number(phrase("wind"), 0, 130, "m/s"),
}


def recognises(line: str, cells: str) -> bool:
    # Its headers are like JMA's, so only a data line tells.
    return bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    layout = Layout(lambda piece: Cells(piece, None), _HEADER_MARK.search, _fixes, _headers)
    headers, storm_index, fixes, lines = read_headed(pieces, layout, report)
    fixes["wind_ms"][fixes["wind_ms"] < _WEAKEST_MS] = np.nan
    bounds = np.searchsorted(storm_index, np.arange(len(headers) + 1))
    centres: Counter[str] = Counter()
    for header, first, end in zip(headers, bounds, bounds[1:]):
        header["basin"] = "WP"
        if "serial" not in header:  # its header line is gone
            continue
        # A header does not state its season. The first storm of one can begin the December before.
        season = 0
        if first < end:
            start = fixes["time"][first].item()
            season = start.year + (start.month == 12 and header["serial"] == 1)
        system = f"CMA{season}{header['serial']:02d}"
        header.update(season=season, system=system, storm_id=system)
        if secondary := _SECONDARY.search(header["name"] or ""):
            centres[system] += 1
            header["storm_id"] += f"-{centres[system]}"
            header["name"] = columns.NAME.convert(header["name"][: secondary.start()].strip())
    return assemble_storms(CMA, headers, storm_index, fixes, lines, report)


def _headers(cells: Cells, rows: np.ndarray) -> dict[int, dict[str, Any]]:
    has_mark = cells.matches(0, lambda text: text.startswith("6666"), rows)
    rows = rows[has_mark | cells.matches(_NAME_CELL, re.compile("[A-Za-z]{2}").search, rows)]
    cells.read(0, _MARK, rows)
    counts, serials = cells.read(2, _COUNT, rows), cells.read(3, _SERIAL, rows)
    cells.read(_NAME_CELL, columns.NAME, rows)
    headers: dict[int, dict[str, Any]] = {}
    for row, count, serial in zip(rows.tolist(), counts, serials):
        # A name may be missing, or have several words. The date of the revision follows it.
        try:
            *name, date = words(cells.text(row))[_NAME_CELL:]
            # A second Chinese number moves the numbers after it into the name's place.
            name = list(itertools.dropwhile(str.isdigit, name))
            header = {"name": columns.NAME.convert(" ".join(name)), "serial": int(serial)}
            if not re.search(r"\d\d", date):
                raise ValueError(date)
        except ValueError:
            cells.refuse_lines(np.array([row]), phrase("a header that ends with a name and a date"))
            header = {}
        else:
            (header["revised"],) = cells.read(cells.counts[row] - 1, _REVISED, np.array([row]))
        headers[row] = {**header, **stated_count(count)}
    return headers


def _fixes(cells: Cells, rows: np.ndarray) -> Columns:
    fixes = {name: cells.read(index, _DATA[name], rows) for index, name in enumerate(_DATA)}
    too_long = rows[cells.counts[rows] > _MOST_DATA_CELLS]
    cells.refuse(too_long, _MOST_DATA_CELLS, phrase("line"), phrase("the end of the line"))
    return fixes
