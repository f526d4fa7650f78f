"""Reads JMA's chart for a place: whether it lies in an area, and between which of JMA's times.

Nothing is interpolated for the user. A time within the sweep only tells which two times to name.
"""

from __future__ import annotations

import numpy as np

from ...geometry.forecast_areas import GALE, STORM, WARNING, circles, swept_circles
from ...geometry.wind_areas.circles import Circles
from ...model.forecasts import ANALYSIS, Forecasts
from ...model.records import TIME, Columns, missing, stacked, take
from ...progress import Progress, parts
from ...sites import Sites
from .exposure import times_inside


def outlook(bulletins: Forecasts, sites: Sites, progress: Progress) -> Columns:
    """The rows of ``outlook``, the soonest first. ``site`` is an index."""
    keys = list(dict.fromkeys(bulletins.columns["storm_id"]))
    of_storms = (bulletins.take(bulletins.columns["storm_id"] == key) for key in keys)
    steps = parts(progress, len(keys))
    rows = stacked([_of_storm(own, sites, step) for own, step in zip(of_storms, steps)])
    # NaT sorts last, so sites that are only in the gale area follow those that are reached.
    return take(rows, np.lexsort((-rows["now_kt"], rows["t_after"], rows["t_by"])))


def _of_storm(bulletins: Forecasts, sites: Sites, progress: Progress) -> Columns:
    last, forecast = bulletins.take(bulletins.is_last), bulletins.take(bulletins.stands)
    count, steps = len(sites.names), parts(progress, 3)
    analysis = Forecasts(
        last.columns, take(last.points, last.points["kind"] == ANALYSIS), np.ones(1, int)
    )
    now_kt = np.zeros(count)
    for kind, kt, step in zip((GALE, STORM), (30, 50), steps):
        now_kt[~np.isnan(_first_entries_s(circles(analysis, kind), sites, step))] = kt

    t_after, t_by = missing(count, TIME), missing(count, TIME)
    if len(forecast):
        sweep = swept_circles(forecast, WARNING)
        entry_s, times = _first_entries_s(sweep, sites, steps[2]), sweep.storms.fixes["time"]
        reached = ~np.isnan(entry_s)
        by = np.searchsorted(times.astype(np.int64), np.round(entry_s[reached]))
        t_after[reached], t_by[reached] = times[np.maximum(by - 1, 0)], times[by]
    # An hourly analysis can find the storm area at a site before the forecast does.
    now = last.columns["t_base"][0]
    is_early = (now_kt == 50) & ~(t_by <= now)
    t_after[is_early] = t_by[is_early] = now

    is_known = len(forecast) or last.columns["ended"][0] == 1
    named = take((forecast if len(forecast) else last).columns, np.zeros(count, int))
    return {
        **{name: named[name] for name in ("storm_id", "name", "t_issued")},
        "site": np.arange(count),
        "now_kt": now_kt,
        "warned": np.where(np.isnat(t_by), 0 if is_known else np.nan, 1),
        "t_after": t_after,
        "t_by": t_by,
    }


def _first_entries_s(areas: Circles, sites: Sites, progress: Progress) -> np.ndarray:
    """When the circles of one bulletin first touch each site; NaN if they never do."""
    seconds = np.full(len(sites.names), np.nan)
    if len(areas.fixes):
        solver = areas.approach_solver()
        for inside in times_inside(solver, areas.storms, sites, 0, progress):
            seconds[inside.key] = inside.first_entry_s
    return seconds
