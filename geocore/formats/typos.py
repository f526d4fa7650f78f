"""NHC, JTWC and CMA serve files with typos, so a few faults in one cost only a value or a line."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..model.report import Report
from ..text.messages import phrase
from .cells import Cells

# The labels of the columns that a fix or a header can do without.
_OPTIONAL = {
    *("wind", "pressure", "radius", "radius of maximum wind", "class", "grade", "name"),
    *("record identifier", "number of data lines", "revision date"),
}
_MOST_LOST_LINES = 100


class Typos:
    """Judges the faults of one file. Where many lines are lost, it is damaged after all."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._seen = self._lost = 0

    def valid_rows(
        self, cells: Cells, rows: np.ndarray, headers: Collection[int] = ()
    ) -> np.ndarray:
        """Reports the faults, and returns whether each row can be used, as ``Cells.reject`` does.

        ``rows`` are the data lines. A header that cannot be used would cost a storm, and so is
        never a mere typo.
        """
        self._forgive_values(cells, headers)
        lost = sorted(row for row in cells.faults if row not in headers)
        self._seen += len(rows)
        self._lost += len(lost)
        if self._lost > min(self._seen / 2, _MOST_LOST_LINES):
            return cells.reject(self._report)
        outcome = phrase("the line is left out")
        for row in lost:
            self._report.warn_of_fault(int(cells.lines[row]), cells.faults.pop(row), outcome)
        is_valid = cells.reject(self._report)
        is_valid[lost] = False
        return is_valid

    def _forgive_values(self, cells: Cells, headers: Collection[int]) -> None:
        by_field: dict[str, list[int]] = {}
        for row, fault in sorted(cells.faults.items()):
            is_alone = fault.field in _OPTIONAL and row not in cells.with_more_faults
            if is_alone and (row in headers or _is_in_step(cells, row)):
                by_field.setdefault(fault.field, []).append(row)
        for first, *others in by_field.values():
            outcome = phrase("it is NULL")
            if others:
                last = int(cells.lines[others[-1]])
                outcome = phrase("it is NULL, as are others like it up to line {line}", line=last)
            self._report.warn_of_fault(int(cells.lines[first]), cells.faults[first], outcome)
            for row in (first, *others):
                del cells.faults[row]


def _is_in_step(cells: Cells, row: int) -> bool:
    """Whether a line has as many cells as a neighbour. A lost or added one moves its values."""
    return (cells.counts[max(row - 1, 0) : row + 2] == cells.counts[row]).sum() > 1
