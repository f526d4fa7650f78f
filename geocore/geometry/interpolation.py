"""Linear interpolation, and values at fixes that lack them, such as a landfall line's."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..model.records import Storms

_MAX_GAP_S = 6 * 3600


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
