"""Which agency's track stands for a storm, unless the user chooses."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.agencies import STORM
from ...model.assembly import completed
from ...model.records import Columns, ragged_range, stacked, take
from .scan import Scan
from .sources import USA, Source, in_own_terms

STRONG_KT, MISSED_H = 50, 12
_LONGEST_STEP_H = 24  # old tracks have a fix a day; a longer step is a hole in the track
_NEEDED = ("storm", "time", "wind_kt", "status", "grade")


class Choice(NamedTuple):
    """Each array has a value for each storm."""

    source: np.ndarray  # the place in the scan's sources
    is_changed: np.ndarray  # from the responsible agency's
    is_partial: np.ndarray  # even this track misses strong hours


class _Outline(NamedTuple):
    """One source's tracks. Each hour of each storm has a number of its own."""

    hours: np.ndarray
    strong_hours: np.ndarray
    has_winds: np.ndarray  # for each storm


def default_tracks(scan: Scan, counts: np.ndarray) -> Choice:
    """``counts`` are the fixes by source and storm.

    The responsible agency's track often ends where its area does, or has no winds.
    """
    storms = np.arange(len(scan.storms))
    is_usa = np.array([[source is USA] for source in scan.sources]).repeat(len(storms), axis=1)
    is_responsible = np.array(
        [[source in storm["responsible"] for storm in scan.storms] for source in scan.sources]
    )
    usual = _best(counts > 0, is_responsible, is_usa & ~is_responsible, counts)

    outlines = [_outline(source, scan) for source in scan.sources]
    strong = np.unique(np.concatenate([each.strong_hours for each in outlines]))
    missed_h = np.array(
        [
            np.bincount(strong[~np.isin(strong, each.hours)] >> 32, minlength=len(storms))
            for each in outlines
        ]
    )
    has_winds = np.array([each.has_winds for each in outlines])
    lacks_winds = has_winds.any(axis=0) & ~has_winds[usual, storms]
    falls_short = lacks_winds | (missed_h[usual, storms] >= MISSED_H)
    fullest = _best(has_winds, -missed_h, is_usa, is_responsible, counts)
    chosen = np.where(falls_short, fullest, usual)
    return Choice(chosen, chosen != usual, missed_h[chosen, storms] >= MISSED_H)


def _best(*merits: np.ndarray) -> np.ndarray:
    """The best source for each storm. Each merit decides among the equals of those before it."""
    return np.lexsort([-each.astype(int) for each in reversed(merits)], axis=0)[0]


def _outline(source: Source, scan: Scan) -> _Outline:
    has_winds = np.zeros(len(scan.storms), bool)
    if not scan.fixes[source]:
        return _Outline(np.empty(0, np.int64), np.empty(0, np.int64), has_winds)
    fixes = _staged(source, scan)
    storm, wind_kt = fixes["storm"], fixes["wind_kt"]
    has_winds[storm[~np.isnan(wind_kt) | (fixes.get("below_34kt", 0) == 1)]] = True
    hour = (storm.astype(np.int64) << 32) + (1 << 31) + (fixes["time"] // 3600).astype(np.int64)
    steps_h = np.diff(hour)
    fix, since_h = ragged_range(np.where(steps_h <= _LONGEST_STEP_H, steps_h, 0))
    hours = hour[fix] + since_h
    is_strong = (fixes["stage"] == STORM) & (wind_kt >= STRONG_KT)
    return _Outline(hours, hours[is_strong[fix]], has_winds)


def _staged(source: Source, scan: Scan) -> Columns:
    """A source's winds and stages, by storm and time."""
    tables = scan.fixes[source]
    fixes = stacked([{name: each[name] for name in _NEEDED if name in each} for each in tables])
    fixes = take(fixes, np.lexsort((fixes["time"], fixes["storm"])))
    seasons = np.array([storm["season"] for storm in scan.storms])[fixes["storm"]]
    return completed(source.agency, in_own_terms(source.agency, fixes, seasons))
