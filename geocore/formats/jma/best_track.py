"""JMA's best-track text: a header line for each storm, then a data line for each fix.

Data lines that are exactly as JMA writes them are read as one array. Every other line is read
singly, which gives the same values or says what is wrong.
"""

from __future__ import annotations

import re
from array import array
from typing import Any, Optional

import numpy as np

from ...records import Storms
from ..assembly import LONGEST_GAP_S
from ..fixed_width import Block, blocks
from ..lines import Fault, Line, is_blank, is_title, to_integer
from ..report import Report
from .best_track_layout import DATA, HEADER_MARK, read_clean_header, read_fix, read_header
from .codes import full_year
from .storms import FIX_VALUES, RADII, assemble

_SIGNATURE = re.compile(r"\d{5,8} (00)?2 \d -?\d{1,3} -?\d{1,4} \d{3,4}( |$)")
_FIX_LIKE = re.compile(r'[\s"]*(?!6666)\S{5,8}[\s,;"]+0*2[\s,;"]+\S[\s,;"]')
_HEADER_LIKE = re.compile(r"66666|^\W*\S?6\S?6\S?6|[A-Za-z]{3}.*\d{8}")
_LINE_WIDTHS = (28, 80)
_MONTH_STARTS = np.arange("1951-01", "2051-02", dtype="M8[M]").astype("M8[D]").astype(np.int64)

# By line, with None for a damaged header. A missing one stands half a line above its first fix.
Headers = dict[float, Optional[dict[str, Any]]]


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
        raise Fault(1, "header mark", line.cell(0), HEADER_MARK)
    if not line.cell(0)[:1].isdigit() and is_title(line.text):
        raise line.whole_fault("line", "a header line or a data line")
    return read_fix(line)


def recognises(line: str, cells: str) -> bool:
    # The mark alone will do: a file whose every line is damaged deserves its faults.
    return cells.startswith(f"{HEADER_MARK} ") or bool(_SIGNATURE.match(cells))


def parse(data: bytes, report: Report) -> Storms:
    scan = _Scan(report)
    for block, done in blocks(data, *_LINE_WIDTHS):
        report.progress(done)
        scan.add(block)
    lines, values = scan.fixes()
    headers = scan.headers
    headers.update(dict.fromkeys(_lost_headers(scan, lines, values[0])))
    for first in _headless_starts(headers, lines, values[0]):
        headers[lines[first] - 0.5] = _unnamed(int(lines[first]), values[0, first], report)

    header_lines = sorted(headers)
    storm_index = np.searchsorted(header_lines, lines) - 1
    readable = [header for header in map(headers.get, header_lines) if header is not None]
    if len(readable) < len(headers):
        whole = np.array([headers[line] is not None for line in header_lines])
        bounds = np.searchsorted(storm_index, np.arange(len(headers) + 1))
        for index in np.flatnonzero(~whole & (np.diff(bounds) > 0)):
            first, last = lines[bounds[index]], lines[bounds[index + 1] - 1]
            report.leave_out(int(first), int(last), "they follow a damaged header")
        kept = whole[storm_index]
        storm_index, lines, values = (
            (np.cumsum(whole) - 1)[storm_index[kept]],
            lines[kept],
            values[:, kept],
        )
    return assemble(readable, storm_index, values, lines, report)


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


def _lost_headers(scan: _Scan, lines: np.ndarray, times: np.ndarray) -> list[int]:
    """The unreadable lines after which the storm before cannot be trusted to go on."""
    header_lines = sorted(scan.headers)
    lost = []
    for number, after, above in zip(
        scan.unknown,
        np.searchsorted(lines, scan.unknown),
        np.searchsorted(header_lines, scan.unknown) - 1,
    ):
        header_line = header_lines[above] if above >= 0 else 0
        read = after - np.searchsorted(lines, header_line)
        stated = (scan.headers.get(header_line) or {}).get("count", np.inf)
        if read == 0:
            goes_on = header_line > 0
        else:
            step = times[after] - times[after - 1] if after < len(lines) else 1
            goes_on = read < stated and 0 < step <= LONGEST_GAP_S
        if not goes_on:
            lost.append(number)
    return lost


def _headless_starts(headers: Headers, lines: np.ndarray, times: np.ndarray) -> list[int]:
    """The fixes that begin a storm whose header line is gone.

    That is the top of the file, or where a storm has all its lines and the time then leaps.
    """
    header_lines = sorted(headers)
    bounds = [*np.searchsorted(lines, header_lines).tolist(), len(lines)]
    starts = [0] if bounds[0] else []
    for line, first, end in zip(header_lines, bounds, bounds[1:]):
        surplus = first + (headers[line] or {}).get("count", 0)
        if first < surplus < end and abs(times[surplus] - times[surplus - 1]) > LONGEST_GAP_S:
            starts.append(surplus)
    return starts


def _unnamed(line: int, first_time: float, report: Report) -> dict[str, Any]:
    start = np.datetime64(int(first_time), "s").item()
    storm_id = f"{start:%Y-%m%d-%H}"
    message = f"data lines without a header line are read as one unnamed storm, {storm_id}"
    report.warn(line, message, storm_id)
    return {"storm_id": storm_id, "season": start.year, **report.origin(line)}
