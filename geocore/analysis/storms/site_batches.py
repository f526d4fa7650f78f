"""The three questions that exposure asks of sites. Points and regions each answer them."""

from __future__ import annotations

import abc
from typing import Callable, NamedTuple

import numpy as np

from ...geometry.approaches import ApproachSolver
from ...model.records import group_starts
from ..wind.peak_search import Peaks
from ..wind.storm_field import StormField

TOLERANCE_KM = 0.1  # of a closest approach
# Times of all storms go on one axis, each storm this many seconds after the one before.
STORM_AXIS_S = 2.0**35
# From a lower bound for each site and storm: the value below which its peak is of no interest.
Needed = Callable[[np.ndarray], np.ndarray]


class ClosestApproach(NamedTuple):
    """The closest approach of each storm that came within reach of a site."""

    key: np.ndarray  # site × storms + storm, sorted
    move: np.ndarray
    fraction: np.ndarray
    km: np.ndarray


class Spans(NamedTuple):
    """Intervals of time that do not overlap, in seconds since 1970."""

    key: np.ndarray  # sorted
    entry_s: np.ndarray
    exit_s: np.ndarray


class TimeInside(NamedTuple):
    """The time that a site spent inside an area of each storm that covered it."""

    key: np.ndarray
    first_entry_s: np.ndarray
    last_exit_s: np.ndarray
    hours: np.ndarray


class SiteBatch(abc.ABC):
    """Some of the sites, as storms meet them. A key is site × storms + storm."""

    def __init__(self, site: np.ndarray, storm_count: int) -> None:
        self._site, self._storm_count = site, max(storm_count, 1)

    @abc.abstractmethod
    def closest(self, solver: ApproachSolver, limit_km: float) -> ClosestApproach:
        """The distances of points are exact where they are about ``limit_km``."""

    @abc.abstractmethod
    def spans(self, solver: ApproachSolver, margin_km: float = 0) -> Spans:
        """When the solver's area, or its centre, was within this margin of each site."""

    def inside(self, solver: ApproachSolver, margin_km: float = 0) -> TimeInside:
        key, entry_s, exit_s = self.spans(solver, margin_km)
        starts = group_starts(key)
        return TimeInside(
            key[starts],
            np.minimum.reduceat(entry_s, starts),
            np.maximum.reduceat(exit_s, starts),
            np.add.reduceat(exit_s - entry_s, starts) / 3600,
        )

    @abc.abstractmethod
    def peaks(self, field: StormField, key: np.ndarray, least: np.ndarray, needed: Needed) -> Peaks:
        """The highest value of a field for each of these sites and storms, if above ``least``."""
