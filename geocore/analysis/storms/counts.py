"""Storms by season and month, counted as agencies count them in their statistics."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...model.records import TIME, Storms, calendar_months


def formation_times(storms: Storms) -> np.ndarray:
    """Each storm's first fix at stage ``storm``; NaT if it has none."""
    fix = np.flatnonzero(storms.at_storm_stage)
    storm, first = np.unique(storms.storm_index[fix], return_index=True)
    times = np.full(len(storms), np.datetime64("NaT", "s"))
    times[storm] = storms.fixes["time"][fix[first]]
    return times


def lifetimes_h(storms: Storms) -> np.ndarray:
    """The hours at stage ``storm``; NaN for a storm whose stages are not known."""
    first = storms.segment_starts[storms.at_storm_stage[storms.segment_starts]]
    seconds = np.diff(storms.fixes["time"].astype(np.int64))[first]
    hours = np.bincount(storms.storm_index[first], seconds, len(storms)) / 3600
    return np.where(storms.has_stages, hours, np.nan)


def by_season_and_month(storms: Storms, times: np.ndarray, seasons: Sequence[int]) -> np.ndarray:
    """How many of the storms' times fall into each month of their agency's zone, shape (n, 12)."""
    offsets = (storms.of_agencies("utc_offset_h") * 3600).astype("timedelta64[s]")
    counted = ~np.isnat(times)
    month = calendar_months((times.astype(TIME) + offsets)[counted])
    table = np.zeros((len(seasons), 12))
    np.add.at(table, (np.searchsorted(seasons, storms.columns["season"][counted]), month - 1), 1)
    return table
