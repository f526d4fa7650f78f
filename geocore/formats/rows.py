"""Reads the lines of a format of cells, as headers and fixes.

NHC, JTWC and CMA serve files with typos, so a few faults in one cost only a value or a line.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from typing import Any, NamedTuple, Optional

import numpy as np

from ..model.records import Columns, stacked, take
from ..model.report import Report
from ..text.lines import is_title
from ..text.messages import phrase
from .cells import Cells
from .pieces import Piece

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
