"""IBTrACS as CSV: a row for each storm and time, with columns for every agency that has it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

import numpy as np

from ...errors import FormatError, Problem, message_of
from ...model.agencies import JTWC
from ...model.records import SID, Storms
from ...model.report import Report
from ...text.headings import HeadingError
from ...text.lines import words
from ...text.messages import phrase
from ...text.missing import is_missing
from ...text.separators import separator_of
from ..cells import Cells
from ..pieces import Piece
from .scan import Scan
from .sources import SOURCES, USA, Source, in_full, names_an_agency
from .tracks import tracks_of

_OWN_HEADING = re.compile(
    rf"\b(SID|ISO_TIME|IFLAG|(WMO|{'|'.join(each.prefix for each in SOURCES)})_[A-Z0-9_]+)\b"
)
_ROW = re.compile(r"\d{7}[NS]\d{5} \d{4} ")


def recognises(line: str, cells: str) -> bool:
    return _is_headings(cells) or bool(_ROW.match(cells))


def _is_headings(text: str) -> bool:
    return len(_OWN_HEADING.findall(text.upper())) >= 2 and len(words(text)) >= 4


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    scan, separator = None, b""
    for piece in pieces:
        report.progress(piece.done)
        separator = separator or separator_of(piece.data)
        cells = Cells(piece, separator)
        rows = cells.filled_rows()
        if scan is None:
            try:
                headings, rows = _headings(cells, rows)
                scan = Scan(headings, _sources(headings, report), report)
            except HeadingError as error:
                raise FormatError([Problem(message_of(error), report.file)]) from None
        if len(rows := _data_rows(cells, rows, scan.headings)):
            scan.add(cells, rows)
    return Storms.empty() if scan is None else tracks_of(scan)


def _headings(cells: Cells, rows: np.ndarray) -> tuple[dict[str, int], np.ndarray]:
    """The place of each column, and the rows below the headings."""
    top = next((at for at, row in enumerate(rows[:100]) if _is_headings(cells.text(row))), None)
    if top is None:
        raise HeadingError.of(
            "it lacks IBTrACS's line of column names. Download the file again, or export it with "
            "that line"
        )
    headings: dict[str, int] = {}
    for index in range(min(cells.counts[rows[top]], 1000)):
        name = _name_at(cells, index, rows[top : top + 1])
        if name in headings and _OWN_HEADING.fullmatch(name):
            raise HeadingError.of("it has two columns named {name}. Delete one", name=name)
        if name:
            headings.setdefault(name, index)
    return headings, rows[top + 1 :]


def _name_at(cells: Cells, index: int, row: np.ndarray) -> str:
    name = cells.distinct(index, row)[0][0].upper().replace(" ", "_")
    return in_full(name.replace("LATITUDE", "LAT").replace("LONGITUDE", "LON"))


def _sources(headings: Mapping[str, int], report: Report) -> list[Source]:
    """Those that were asked for, and whose positions the file has."""
    placed = {name[:-4] for name in headings if name.endswith(("_LAT", "_LON"))}
    sources = [each for each in SOURCES if each.prefix in placed]
    positions = (f"{each.prefix}_{axis}" for each in sources for axis in ("LAT", "LON"))
    if lacking := [name for name in ("SID", "ISO_TIME", *positions) if name not in headings]:
        raise HeadingError.of(
            "this IBTrACS file has no column {name}. Download the file again, or export it with it",
            name=lacking[0],
        )
    if not sources:
        has_values = names_an_agency(headings) or headings.keys() & {"WMO_WIND", "WMO_PRES"}
        if not {"LAT", "LON"} <= set(headings) or not has_values:
            raise HeadingError.of(
                "this IBTrACS file has no agency's own columns, so nothing says whose it is. "
                "Download the file again, or export it with USA_LAT and USA_LON, or another "
                "agency's"
            )
        message = phrase(
            "it has no agency's own positions, so LAT and LON are used, which are a blend"
        )
        report.warn(None, message)
        sources = list(SOURCES)
    if not names_an_agency(headings):
        message = phrase(
            "it has no column WMO_AGENCY, so each row with a wind or pressure is credited to the "
            "WMO's centre for its position. Export it with that column"
        )
        report.warn(None, message)
    elif "IFLAG" not in headings:
        message = phrase("it has no column IFLAG, so IBTrACS's interpolated rows count as fixes")
        report.warn(None, message)
    if (asked := report.agencies) is None:
        return sources
    return [each for each in sources if each.code in asked or (each is USA and JTWC.code in asked)]


def _data_rows(cells: Cells, rows: np.ndarray, headings: Mapping[str, int]) -> np.ndarray:
    """Without the rows of names and of units, which files that were joined have more than once."""
    is_data = cells.matches(headings["SID"], SID.fullmatch, rows)
    for place in np.flatnonzero(~is_data):
        row = rows[place : place + 1]
        if not _is_headings(cells.text(row[0])):
            keys = (_name_at(cells, headings[name], row) for name in ("SID", "ISO_TIME"))
            is_data[place] = not all(map(is_missing, keys))
        elif any(_name_at(cells, index, row) != name for name, index in headings.items()):
            cells.refuse_lines(row, phrase("the same columns as above"))
            is_data[place] = True
    rows = rows[is_data]

    # A lost or added cell would move every value after it. Some programs drop blank last cells.
    count = max(headings.values()) + 1
    expected = phrase("a row of {count} cells", count=count)
    is_short = cells.counts[rows] < count
    has_all_columns = "STORM_DIR" in headings  # IBTrACS's last column
    if has_all_columns or not cells.is_filled(count - 1, rows[~is_short]).all():
        cells.refuse_lines(rows[is_short], expected)
    cells.refuse_lines(rows[cells.is_filled(count, rows)], expected)
    return rows
