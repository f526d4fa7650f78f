"""Operations on flat arrays: on groups of items that lie one after another, and interpolation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..model.records import Storms, group_starts, ragged_range

_MAX_GAP_S = 6 * 3600


def expand_ranges(start: np.ndarray, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All ``range(start[i], stop[i])`` in a row, as two arrays: the ``i``, and the values."""
    index, place = ragged_range(np.maximum(stop - start, 0))
    return index, start[index] + place


def max_by_group(values: np.ndarray, group: np.ndarray, count: int) -> np.ndarray:
    """The maximum of each of ``count`` groups, or -inf if it is empty. ``group`` is sorted."""
    maxima, starts = np.full(count, -np.inf), group_starts(group)
    maxima[group[starts]] = np.maximum.reduceat(values, starts)
    return maxima


def argmax_by_group(values: np.ndarray, group: np.ndarray, tolerance: float = 0) -> np.ndarray:
    """The index of each group's first value within a tolerance of its maximum."""
    starts = group_starts(group)
    maxima = np.repeat(np.maximum.reduceat(values, starts), np.diff(starts, append=len(group)))
    ties = np.flatnonzero(values >= maxima - tolerance)
    return ties[group_starts(group[ties])]


def concatenated(tables: Iterable[Iterable[Any]]) -> list[np.ndarray]:
    """Several tuples of arrays as one, column by column."""
    return [np.concatenate(columns) for columns in zip(*tables)]


def where_known(value: Any, known: np.ndarray) -> np.ndarray:
    """The value in the shape and type of ``known``, and NaN wherever that is NaN."""
    return value + 0 * known


def lerp(ends: np.ndarray, fraction: Any) -> np.ndarray:
    """Linear interpolation from ``ends[0]`` at the fraction 0 to ``ends[1]`` at 1."""
    return ends[0] + fraction * (ends[1] - ends[0])


def inverse_lerp(ends: np.ndarray, value: Any) -> np.ndarray:
    """The fraction at which a value lies from ``ends[0]`` to ``ends[1]``; 0 if all are equal."""
    return (value - ends[0]) / np.maximum(ends[1] - ends[0], 1e-9)


def fill_short_gaps(storms: Storms, values: np.ndarray) -> np.ndarray:
    """A value for each fix, with NaN interpolated in time across gaps of at most 6 hours."""
    known, gap = np.flatnonzero(~np.isnan(values)), np.flatnonzero(np.isnan(values))
    place = np.searchsorted(known, gap)
    enclosed = (place > 0) & (place < len(known))
    gap, ends = gap[enclosed], known[np.array([place - 1, place])[:, enclosed]]
    seconds, storm = storms.fixes["time"].astype(np.int64), storms.storm_index[ends]
    is_short = (storm[0] == storm[1]) & (seconds[ends[1]] - seconds[ends[0]] <= _MAX_GAP_S)
    gap, ends, filled = gap[is_short], ends[:, is_short], values.copy()
    filled[gap] = lerp(values[ends], inverse_lerp(seconds[ends], seconds[gap]))
    return filled
