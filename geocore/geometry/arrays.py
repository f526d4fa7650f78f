"""Operations on many groups of items, which lie one after another in flat arrays."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..model.records import group_starts, ragged_range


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
