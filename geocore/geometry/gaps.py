"""Values at a fix that does not give them, such as a landfall between two regular fixes."""

from __future__ import annotations

import numpy as np

from ..model.records import Storms

_LONGEST_GAP_S = 6 * 3600


def bridged(storms: Storms, values: np.ndarray) -> np.ndarray:
    """A value for each fix, with NaN filled in linearly in time across gaps of at most 6 hours."""
    known, gap = np.flatnonzero(~np.isnan(values)), np.flatnonzero(np.isnan(values))
    place = np.searchsorted(known, gap)
    enclosed = (place > 0) & (place < len(known))
    gap, before, after = gap[enclosed], known[place[enclosed] - 1], known[place[enclosed]]
    seconds = storms.fixes["time"].astype(np.int64)
    span_s = seconds[after] - seconds[before]
    short = (storms.storm_index[before] == storms.storm_index[after]) & (span_s <= _LONGEST_GAP_S)
    share = (seconds[gap] - seconds[before]) / np.maximum(span_s, 1)
    filled = values.copy()
    filled[gap[short]] = (values[before] + share * (values[after] - values[before]))[short]
    return filled
