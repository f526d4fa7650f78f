"""JMA's best-track text: a header line for each storm, then a data line for each fix.

Data lines that are exactly as JMA writes them are read as one array. Every other line is read
singly, which gives the same values or says what is wrong.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable
from typing import Any

import numpy as np

from ...model.agencies.jma_codes import full_year
from ...model.records import Columns, Storms
from ...model.report import Report
from ...text.fixed_width import Block
from ...text.lines import Fault, Line, is_blank, is_title
from ...text.messages import joined, phrase
from ...text.numbers import to_integer
from ..headers import attach
from ..pieces import Piece
from ..rows import Headers
from .best_track_layout import DATA, HEADER_MARK, read_clean_header, read_fix, read_header
from .storms import FIX_VALUES, RADII, assemble

_SIGNATURE = re.compile(r"\d{5,8} (00)?2 \d -?\d{1,3} -?\d{1,4} \d{3,4}( |$)")
_FIX_LIKE = re.compile(r'[\s"]*(?!6666)\S{5,8}[\s,;"]+0*2[\s,;"]+\S[\s,;"]')
_HEADER_LIKE = re.compile(r"66666|^\W*\S?6\S?6\S?6|[A-Za-z]{3}.*\d{8}")
_LINE_WIDTHS = (28, 80)
_MONTH_STARTS = np.arange("1951-01", "2051-02", dtype="M8[M]").astype("M8[D]").astype(np.int64)


def recognises(line: str, cells: str) -> bool:
    # The mark alone will do: a file whose every line is damaged deserves its faults.
    return cells.startswith(f"{HEADER_MARK} ") or bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    headers: Headers = {}
    unknown: list[int] = []  # damaged lines that might have been headers
    tables = [np.empty((1 + len(FIX_VALUES), 0))]
    first_data = np.inf  # only above this line may a title stand
    for piece in pieces:
        report.progress(piece.done)
        block = Block(piece.data, piece.first_line, *_LINE_WIDTHS)
        regular, table = _read_regular(block)
        first_data = min([first_data, *table[0, :1].tolist()])
        singles = array("d")
        for number, text in piece.with_progress(block.others(regular), report.progress):
            if is_blank(text) or (number < first_data and is_title(text)):
                continue
            first_data = min(first_data, number)
            try:
                found = read_clean_header(text) or _read_singly(Line(text))
            except Fault as fault:
                report.reject(number, fault)
                if HEADER_MARK in text or _seems_a_header(text):
                    headers[number] = None
                elif not _FIX_LIKE.match(text):
                    unknown.append(number)
                continue
            if isinstance(found, dict):
                headers[number] = {**found, **report.origin(number)}
            else:
                singles.extend([number, *found])
        if singles:
            table = np.hstack([table, np.array(singles).reshape(-1, len(table)).T])
            table = table[:, np.argsort(table[0])]
        tables.append(table)
    table = np.hstack(tables)
    lines, values = table[0].astype(int), table[1:]
    readable, storm_index, kept = attach(headers, unknown, lines, values[0], report)
    return assemble(readable, storm_index, values[:, kept], lines[kept], report)


def _read_singly(line: Line) -> dict[str, Any] | list[float]:
    """A header, or the values of a data line."""
    if to_integer(line.cell(0)) == int(HEADER_MARK):
        return read_header(line)
    if _seems_a_header(line.text):
        raise Fault(1, phrase("header mark"), line.cell(0), joined("", [HEADER_MARK]))
    if not line.cell(0)[:1].isdigit() and is_title(line.text):
        raise line.whole_fault(phrase("line"), phrase("a header line or a data line"))
    return read_fix(line)


def _seems_a_header(text: str) -> bool:
    return not _FIX_LIKE.match(text) and bool(_HEADER_LIKE.search(text[:200]))


def _read_regular(block: Block) -> tuple[np.ndarray, np.ndarray]:
    """Which lines are faultless data lines in JMA's columns; and their numbers and values."""
    regular = block.blank_outside(DATA)
    fields: Columns = {"line": block.line_numbers}
    for slot in DATA[:-1]:
        values, given = block.number(slot)
        given &= (values >= slot.low) & (values <= slot.high)
        fields[slot.name] = np.where(given, values, np.nan)
        regular &= given | block.is_blank(slot) if slot.name in ("wind_kt", *RADII) else given
    for direction, *sizes in (RADII[:3], RADII[3:]):
        for size in sizes:
            regular &= np.isnan(fields[size]) == np.isnan(fields[direction])
    mark = block.chars[DATA[-1].column - 1]
    fields["landfall"] = mark == ord("#")
    regular &= fields["landfall"] | (mark == ord(" "))

    stamp: Any = np.nan_to_num(fields["time"]).astype(np.int32)
    month, day, hour = stamp // 10000 % 100, stamp // 100 % 100, stamp % 100
    months = (full_year(stamp // 1_000_000) - 1951) * 12 + np.clip(month, 1, 12) - 1
    days = _MONTH_STARTS[months] + day - 1
    regular &= (month >= 1) & (month <= 12) & (hour < 24)
    regular &= (day >= 1) & (days < _MONTH_STARTS[months + 1])
    fields.update(time=days * 86400 + hour * 3600, lat=fields["lat"] / 10, lon=fields["lon"] / 10)
    return regular, np.array([fields[name][regular] for name in ("line", *FIX_VALUES)])
