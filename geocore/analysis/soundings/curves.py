"""A piecewise linear function for each of many launches, in one set of arrays."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...model.records import group_starts


class Curves:
    """Points in order of ``launch``, then of rising ``x``; ``rows`` says where each came from.

    Points with a NaN are left out, and of two at one ``x`` the first stays. A method that takes
    ``launch`` answers for those launches, and by default once for each.
    """

    def __init__(self, launch: np.ndarray, x: np.ndarray, values: np.ndarray, count: int) -> None:
        rows = np.flatnonzero(~np.isnan(x + values))
        keys = _keys(launch[rows], x[rows])
        if not (keys[1:] > keys[:-1]).all():
            order = np.argsort(keys, kind="stable")
            keys = keys[order]
            is_new = np.append(True, keys[1:] != keys[:-1])
            rows, keys = rows[order[is_new]], keys[is_new]
        self.rows, self._keys, self.count = rows, keys, count
        self.launch, self.x, self.values = launch[rows], x[rows], values[rows]
        bounds = np.searchsorted(self.launch, np.arange(count + 1))
        # A launch without points has -1, where `value_or_nan` finds NaN.
        is_empty = bounds[1:] == bounds[:-1]
        self.first = np.where(is_empty, -1, bounds[:-1])
        self.last = np.where(is_empty, -1, bounds[1:] - 1)

    def place(self, x: Any, launch: Any = None, side: Any = "left") -> np.ndarray:
        """Where a point at ``x`` would be inserted."""
        return np.searchsorted(self._keys, _keys(self._launches(launch), x), side)

    def interpolate(self, x: Any, launch: Any = None) -> np.ndarray:
        """Linear between points; beyond a launch's ends, the value at that end."""
        launch = self._launches(launch)
        first = self.first[launch]
        above = np.clip(self.place(x, launch), first, self.last[launch])
        below = np.maximum(above - 1, first)
        (x0, x1), (y0, y1) = (
            value_or_nan(each, np.array([below, above])) for each in (self.x, self.values)
        )
        fraction = np.clip((x - x0) / np.where(above > below, x1 - x0, 1), 0, 1)
        return np.where(fraction == 1, y1, y0 + fraction * (y1 - y0))

    def _launches(self, launch: Any) -> Any:
        return np.arange(self.count) if launch is None else launch


def value_or_nan(values: np.ndarray, index: np.ndarray) -> np.ndarray:
    """The values at an index, and NaN where it is -1."""
    return np.append(values, np.nan)[index]


def has_next(launch: np.ndarray) -> np.ndarray:
    return np.diff(launch, append=-1) == 0


def first_where(condition: np.ndarray, launch: np.ndarray, count: int) -> np.ndarray:
    """For each launch, the first of its points that meets a condition; else -1."""
    found, met = np.full(count, -1), np.flatnonzero(condition)
    met = met[group_starts(launch[met])]
    found[launch[met]] = met
    return found


def last_where(condition: np.ndarray, launch: np.ndarray, count: int) -> np.ndarray:
    found = first_where(condition[::-1], launch[::-1], count)
    return np.where(found < 0, -1, len(launch) - 1 - found)


def trapezoids(values: np.ndarray, over: np.ndarray, launch: np.ndarray) -> np.ndarray:
    """The trapezoidal rule's integral from each point to the next of its launch; 0 for the last."""
    areas = np.zeros(len(values))
    areas[:-1] = (values[1:] + values[:-1]) / 2 * np.diff(over)
    return np.where(has_next(launch), areas, 0)


def cumsum_before(steps: np.ndarray, launch: np.ndarray) -> np.ndarray:
    """For each point, the sum of the steps of its launch's earlier points."""
    sums = np.cumsum(steps) - steps
    starts = group_starts(launch)
    return sums - np.repeat(sums[starts], np.diff(starts, append=len(launch)))


def _keys(launch: Any, x: Any) -> np.ndarray:
    """Complex numbers sort by their real part first, so one search serves all launches."""
    keys = np.empty(np.broadcast(launch, x).shape, complex)
    keys.real, keys.imag = launch, x
    return keys
