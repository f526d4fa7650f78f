"""Sorts the lines of a track format into headers and fixes, and gives each fix its header.

NHC, JTWC and CMA serve files with typos, so a few faults in one cost only a value or a line.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, NamedTuple, Optional

import numpy as np

from ..model.assembly import LONGEST_GAP_S
from ..model.records import TIME, Columns, stacked, take
from ..model.report import Report
from ..text.dates import to_datetime
from ..text.lines import is_title
from ..text.messages import phrase
from .cells import Cells
from .pieces import Piece

_FARTHEST_S = 100 * 86400  # from the middle of a storm; none has lasted half as long
# The labels of the columns that a fix or a header can do without.
_OPTIONAL = {
    *("wind", "pressure", "radius", "radius of maximum wind", "class", "grade", "name"),
    *("record identifier", "number of data lines", "revision date"),
}
_MOST_LOST_LINES = 100

# By line, with None for a damaged header. A missing one stands half a line above its first fix.
Headers = dict[float, Optional[dict[str, Any]]]


class Layout(NamedTuple):
    """How to read a format. ``fixes`` and ``headers`` are given cells and rows."""

    split: Callable[[Piece], Cells]
    is_data: Callable[[str], Any]  # whether a line at the top is surely no title
    fixes: Callable[[Cells, np.ndarray], Columns]  # with ``time`` in seconds
    # By row, for each that is a header, also a damaged one.
    headers: Callable[[Cells, np.ndarray], dict[int, dict[str, Any]]] = lambda cells, rows: {}


def read_rows(
    pieces: Iterable[Piece], layout: Layout, report: Report
) -> tuple[Headers, list[int], Columns]:
    """The headers, the damaged lines that might have been headers, and the valid fixes."""
    headers: Headers = {}
    unknown, tables = [], []
    begun, seen, lost = False, 0, 0
    for piece in pieces:
        report.progress(piece.done)
        cells = layout.split(piece)
        rows = cells.filled_rows()
        while len(rows) and not begun:
            begun = layout.is_data(cells.text(rows[0])) or not is_title(cells.text(rows[0]))
            rows = rows if begun else rows[1:]
        found = layout.headers(cells, rows)
        rows = np.delete(rows, np.searchsorted(rows, list(found)))
        fixes = {**layout.fixes(cells, rows), "line": cells.lines[rows]}

        _forgive_values(cells, found, report)
        # A header that cannot be used would cost a storm, and so is never a mere typo.
        mistyped = sorted(cells.faults.keys() - found.keys())
        seen, lost = seen + len(rows), lost + len(mistyped)
        if lost <= min(seen / 2, _MOST_LOST_LINES):  # or else the file is damaged after all
            outcome = phrase("the line is left out")
            for row in mistyped:
                report.warn_of_fault(piece.first_line + row, cells.faults.pop(row), outcome)
        is_valid = cells.reject(report)
        is_valid[mistyped] = False

        for row, header in found.items():
            line = piece.first_line + row
            headers[line] = {**header, **report.origin(line)} if is_valid[row] else None
        unknown += fixes["line"][np.isnan(fixes["time"])].tolist()
        tables.append(take(fixes, is_valid[rows]))
    return headers, unknown, stacked(tables)


def _forgive_values(cells: Cells, headers: Collection[int], report: Report) -> None:
    by_field: dict[str, list[int]] = {}
    for row, fault in sorted(cells.faults.items()):
        is_alone = fault.field in _OPTIONAL and row not in cells.with_more_faults
        # A lost or added cell moves a line's values, and shows beside its neighbours.
        is_in_step = (cells.counts[max(row - 1, 0) : row + 2] == cells.counts[row]).sum() > 1
        if is_alone and (row in headers or is_in_step):
            by_field.setdefault(fault.field, []).append(row)
    for first, *others in by_field.values():
        outcome = phrase("it is NULL")
        if others:
            last = int(cells.lines[others[-1]])
            outcome = phrase("it is NULL, as are others like it up to line {line}", line=last)
        report.warn_of_fault(int(cells.lines[first]), cells.faults[first], outcome)
        for row in (first, *others):
            del cells.faults[row]


def read_headed(
    pieces: Iterable[Piece], layout: Layout, report: Report
) -> tuple[list[dict[str, Any]], np.ndarray, Columns, np.ndarray]:
    """The headers, storm index, fixes and lines, for ``assemble_storms``. Reports any damage."""
    headers, unknown, fixes = read_rows(pieces, layout, report)
    readable, storm_index, kept = attach(headers, unknown, fixes["line"], fixes["time"], report)
    fixes = take(fixes, kept)
    # A mistyped year would stretch a track over years, and can change the storm's season.
    times, counts = fixes["time"], np.bincount(storm_index)
    middles = (np.cumsum(counts) - (counts + 1) // 2)[storm_index]
    middle_s = times[np.lexsort((times, storm_index))][middles]
    is_near = (abs(times - middle_s) <= _FARTHEST_S) | (counts[storm_index] < 3)
    for line in fixes["line"][~is_near].tolist():
        report.leave_out(line, line, phrase("its date is months from the rest of its storm"))
    fixes = take(fixes, is_near)
    fixes["time"] = fixes["time"].astype(np.int64).astype(TIME)
    lines = fixes.pop("line")
    return readable, storm_index[is_near], fixes, lines


def stated_count(count: float) -> dict[str, int]:
    """A header's entry for its number of data lines, or none if that is mistyped."""
    return {} if np.isnan(count) else {"count": int(count)}


def attach(
    headers: Headers, unknown: Sequence[int], lines: np.ndarray, times: np.ndarray, report: Report
) -> tuple[list[dict[str, Any]], np.ndarray, np.ndarray | slice]:
    """The readable headers, the header of each fix that follows one, and which fixes those are.

    ``lines`` and ``times``, in seconds, are those of the fixes. ``unknown`` are the damaged lines
    that might have been headers.
    """
    headers = {**headers, **dict.fromkeys(_lost_headers(headers, unknown, lines, times))}
    for first in _headless_starts(headers, lines, times):
        line, start = int(lines[first]), to_datetime(times[first])
        key = f"{start:%Y-%m%d-%H}"
        message = phrase(
            "data lines without a header line are read as one unnamed storm, {storm}", storm=key
        )
        report.warn(line, message, key)
        headers[line - 0.5] = {"storm_id": key, "season": start.year, **report.origin(line)}

    header_lines = sorted(headers)
    storm_index = np.searchsorted(header_lines, lines) - 1
    readable = [header for header in map(headers.get, header_lines) if header is not None]
    if len(readable) == len(headers):
        return readable, storm_index, slice(None)
    whole = np.array([headers[line] is not None for line in header_lines])
    bounds = np.searchsorted(storm_index, np.arange(len(headers) + 1))
    for index in np.flatnonzero(~whole & (np.diff(bounds) > 0)):
        first, last = lines[bounds[index]], lines[bounds[index + 1] - 1]
        report.leave_out(int(first), int(last), phrase("they follow a damaged header"))
    kept = whole[storm_index]
    return readable, (np.cumsum(whole) - 1)[storm_index[kept]], kept


def _lost_headers(
    headers: Headers, unknown: Sequence[int], lines: np.ndarray, times: np.ndarray
) -> list[int]:
    """The unreadable lines after which the storm before cannot be trusted to go on."""
    header_lines = sorted(headers)
    lost = []
    headers_above = np.append(0, header_lines)[np.searchsorted(header_lines, unknown)].tolist()
    for number, after, header_line in zip(unknown, np.searchsorted(lines, unknown), headers_above):
        read = after - np.searchsorted(lines, header_line)
        stated = (headers.get(header_line) or {}).get("count", np.inf)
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
