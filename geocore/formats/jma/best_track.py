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
from ...model.records import Storms
from ...model.report import Report
from ...text.fixed_width import Block, blocks
from ...text.lines import Fault, Line, is_blank, is_title
from ...text.messages import joined, phrase
from ...text.numbers import to_integer
from ..headers import Headers, attach
from ..pieces import Piece
from .best_track_layout import DATA, HEADER_MARK, read_clean_header, read_fix, read_header
from .storms import FIX_VALUES, RADII, assemble

_SIGNATURE = re.compile(r"\d{5,8} (00)?2 \d -?\d{1,3} -?\d{1,4} \d{3,4}( |$)")
_FIX_LIKE = re.compile(r'[\s"]*(?!6666)\S{5,8}[\s,;"]+0*2[\s,;"]+\S[\s,;"]')
_HEADER_LIKE = re.compile(r"66666|^\W*\S?6\S?6\S?6|[A-Za-z]{3}.*\d{8}")
_LINE_WIDTHS = (28, 80)
_MONTH_STARTS = np.arange("1951-01", "2051-02", dtype="M8[M]").astype("M8[D]").astype(np.int64)


class _Scan:
    """The lines of one file, sorted into headers, fixes and damage."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.headers: Headers = {}
        self.unknown: list[int] = []  # damaged lines that might have been headers
        self.begun = False
        self._values = [np.empty((len(FIX_VALUES), 0))]
        self._lines = [np.empty(0, int)]

    def add(self, block: Block) -> None:
        regular, values = _read_regular(block)
        lines = block.line_numbers[regular]
        first_fix = lines[0] if len(lines) else np.inf
        single_lines, single_values = [], array("d")
        for number, text in block.others(regular):
            self.begun = self.begun or number > first_fix
            if fix := self._read_singly(number, text):
                single_lines.append(number)
                single_values.extend(fix)
        self.begun = self.begun or len(lines) > 0
        if single_lines:
            lines = np.concatenate([lines, single_lines])
            values = np.hstack([values, np.array(single_values).reshape(-1, len(FIX_VALUES)).T])
            order = np.argsort(lines)
            lines, values = lines[order], values[:, order]
        self._lines.append(lines)
        self._values.append(values)

    def _read_singly(self, number: int, text: str) -> list[float] | None:
        """The values of a data line. A header is noted, and so is damage."""
        header = read_clean_header(text)
        if header is None and (is_blank(text) or (not self.begun and is_title(text))):
            return None
        self.begun = True
        try:
            if header is None:
                line = Line(text)
                if to_integer(line.cell(0)) != int(HEADER_MARK):
                    return _read_data_line(line)
                header = read_header(line)
            self.headers[number] = {**header, **self.report.origin(number)}
        except Fault as fault:
            self.report.reject(number, fault)
            if HEADER_MARK in text or _seems_a_header(text):
                self.headers[number] = None
            elif not _FIX_LIKE.match(text):
                self.unknown.append(number)
        return None

    def fixes(self) -> tuple[np.ndarray, np.ndarray]:
        return np.concatenate(self._lines), np.hstack(self._values)


def _seems_a_header(text: str) -> bool:
    return not _FIX_LIKE.match(text) and bool(_HEADER_LIKE.search(text[:200]))


def _read_data_line(line: Line) -> list[float]:
    if _seems_a_header(line.text):
        raise Fault(1, phrase("header mark"), line.cell(0), joined("", [HEADER_MARK]))
    if not line.cell(0)[:1].isdigit() and is_title(line.text):
        raise line.whole_fault(phrase("line"), phrase("a header line or a data line"))
    return read_fix(line)


def recognises(line: str, cells: str) -> bool:
    # The mark alone will do: a file whose every line is damaged deserves its faults.
    return cells.startswith(f"{HEADER_MARK} ") or bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    scan = _Scan(report)
    for piece in pieces:
        for block, done in blocks(piece.data, *_LINE_WIDTHS, piece.first_line):
            report.progress(piece.done + done * piece.fraction)
            scan.add(block)
    lines, values = scan.fixes()
    headers, storm_index, kept = attach(scan.headers, scan.unknown, lines, values[0], report)
    return assemble(headers, storm_index, values[:, kept], lines[kept], report)


def _read_regular(block: Block) -> tuple[np.ndarray, np.ndarray]:
    """Which lines are faultless data lines in JMA's columns, and their values."""
    regular = block.blank_outside(DATA)
    fields = {}
    for slot in DATA[:-1]:
        fields[slot.name], blank = block.number(slot)
        given = ~np.isnan(fields[slot.name])
        regular &= given | blank if slot.name in ("wind_kt", *RADII) else given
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
    return regular, np.array([fields[name][regular] for name in FIX_VALUES])
