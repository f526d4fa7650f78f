"""The cells of a line of a b-deck."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

import numpy as np

from ...model.agencies import JTWC
from ...model.records import Columns, stacked, take
from ...model.report import Report
from ...text.messages import joined, phrase
from ...text.separators import separator_of
from .. import columns
from ..cells import Cells, Column, data_rows
from ..pieces import Piece
from ..typos import Typos

BASINS = ("WP", "IO", "SH", "AL", "EP", "CP", "SL", "LS")
SIDES = columns.QUADRANTS
FOUR_QUADRANTS, CIRCLE = 4, 1
_SHAPES = {"": FOUR_QUADRANTS, "NEQ": FOUR_QUADRANTS, "AAA": CIRCLE}
_ONLY_BEST = phrase("BEST. Other lines are the forecasts of an a-deck")
_DATA_LIKE = re.compile(r"\d{10}")


def _basin(text: str) -> int:
    return BASINS.index(text.upper())


def _shape(text: str) -> float:
    """NaN for the semicircles and turned quadrants that ATCF once allowed."""
    if not re.fullmatch("([A-Z]{3})?", text.upper()):
        raise ValueError(text)
    return _SHAPES.get(text.upper(), math.nan)


# By their places in the description, which counts from 1.
_CELLS = {
    "basin": (1, Column(phrase("basin"), joined(", ", BASINS), _basin)),
    "number": (2, columns.number(phrase("cyclone number"), 0, 99)),
    "time": (3, columns.HOUR_S),
    "kind": (5, Column(phrase("technique"), _ONLY_BEST, lambda text: ["BEST"].index(text.upper()))),
    "minute": (4, columns.measure(phrase("minutes"), 0, 59, phrase("after the hour"))),
    "lat": (7, columns.lettered(phrase("latitude"), "NS", 90, in_tenths=True)),
    "lon": (8, columns.lettered(phrase("longitude"), "EW", 360, in_tenths=True)),
    "wind_kt": (9, columns.WIND_KT),
    "pres_hpa": (10, columns.PRESSURE),
    "status": (11, columns.status(JTWC)),
    "threshold": (12, columns.measure(phrase("wind threshold"), 0, 250, "kt")),
    "shape": (13, Column(phrase("radius code"), phrase("three letters, such as NEQ"), _shape)),
    **{side: (place, columns.RADIUS) for place, side in enumerate(SIDES, 14)},
    "rmw_nm": (20, columns.MAXIMUM_WIND_RADIUS),
    "name": (28, columns.NAME),
}


def read_lines(pieces: Iterable[Piece], report: Report) -> Columns:
    """The valid lines, with ``time`` in seconds and ``basin`` as a place in ``BASINS``."""
    tables, typos = [], Typos(report)
    for cells, rows in data_rows(pieces, _cells_of, _DATA_LIKE.search, report):
        table = {name: cells.read(place - 1, each, rows) for name, (place, each) in _CELLS.items()}
        table["time"] += np.nan_to_num(table.pop("minute")) * 60
        table["line"] = cells.lines[rows]
        tables.append(take(table, typos.valid_rows(cells, rows)[rows]))
    return stacked(tables)


def _cells_of(piece: Piece) -> Cells:
    # JTWC's own files have stray NUL bytes.
    return Cells(piece._replace(data=piece.data.replace(b"\0", b"")), separator_of(piece.data))
