"""The circles of bulletins, and their sweeps. They have the shape of JMA's wind areas."""

from __future__ import annotations

import numpy as np

from ..model.circle_radii import column_names
from ..model.forecasts import ESTIMATE, FORECAST, GALE_RADII, STORM_RADII, WARNING_RADII, Forecasts
from ..model.records import Storms, take
from .wind_areas.circles import Circles

GALE, STORM, PROBABILITY, WARNING = "gale", "storm", "probability", "warning"
_RADII = {GALE: GALE_RADII, STORM: STORM_RADII, WARNING: WARNING_RADII}
_CENTRE_NM = 0.001  # a circle that stands for the analysed centre, where the tangents meet


def circles(bulletins: Forecasts, kind: str) -> Circles:
    """The circles of one kind. Their storms are the bulletins, and their fixes the points."""
    return _as_circles(bulletins, _radii(bulletins, kind), np.ones(bulletins.counts.sum(), bool))


def swept_circles(bulletins: Forecasts, kind: str) -> Circles:
    """What JMA joins by tangents: the analysis, and then each forecast's circle of this kind.

    The warning area begins as the storm area, and the probability circle as the centre.
    """
    kinds = bulletins.points["kind"]
    start = _radii(bulletins, STORM) if kind == WARNING else _CENTRE_NM
    radii = np.where(kinds == FORECAST, _radii(bulletins, kind), start)
    return _as_circles(bulletins, radii, kinds != ESTIMATE)


def courses(bulletins: Forecasts) -> Storms:
    """Each bulletin as a track, from its analysis through its forecast centres."""
    return swept_circles(bulletins, PROBABILITY).storms


def _radii(bulletins: Forecasts, kind: str) -> np.ndarray:
    """The direction, longest and shortest radius at each point, shape (3, n)."""
    points = bulletins.points
    if kind == PROBABILITY:
        return np.array([np.zeros(len(points["time"])), points["prob_nm"], points["prob_nm"]])
    return np.array([points[name] for name in _RADII[kind]])


def _as_circles(bulletins: Forecasts, radii: np.ndarray, is_kept: np.ndarray) -> Circles:
    fixes = take({**bulletins.points, **dict(zip(column_names(0), radii))}, is_kept)
    counts = np.bincount(bulletins.bulletin_index[is_kept], minlength=len(bulletins))
    return Circles(Storms(bulletins.columns, fixes, counts), isotach_kt=0)
