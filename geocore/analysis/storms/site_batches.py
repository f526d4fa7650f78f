"""The three questions that exposure asks of sites, and their answers for points."""

from __future__ import annotations

import abc
from typing import NamedTuple

import numpy as np

from ...geometry.approaches import ApproachSolver, Pairs
from ...geometry.arrays import argmax_by_group
from ...geometry.geodesy import cartesian, inverse
from ...model.records import group_starts
from ..wind.peak_search import Peaks, group_peaks
from ..wind.storm_field import StormField, float32


class ClosestApproach(NamedTuple):
    """The closest approach of each storm that came within reach of a site."""

    key: np.ndarray  # site × storms + storm, sorted
    move: np.ndarray
    fraction: np.ndarray
    km: np.ndarray


class TimeInside(NamedTuple):
    """The time that a site spent inside an area of each storm that covered it."""

    key: np.ndarray
    first_entry_s: np.ndarray
    last_exit_s: np.ndarray
    hours: np.ndarray

    @classmethod
    def of(cls, key: np.ndarray, entry_s: np.ndarray, exit_s: np.ndarray) -> TimeInside:
        """From intervals that do not overlap, sorted by key."""
        starts = group_starts(key)
        return cls(
            key[starts],
            np.minimum.reduceat(entry_s, starts),
            np.maximum.reduceat(exit_s, starts),
            np.add.reduceat(exit_s - entry_s, starts) / 3600,
        )


class SiteBatch(abc.ABC):
    """Some of the sites, as storms meet them. A key is site × storms + storm."""

    def __init__(self, site: np.ndarray, storm_count: int) -> None:
        self._site, self._storm_count = site, max(storm_count, 1)

    @abc.abstractmethod
    def closest(self, solver: ApproachSolver) -> ClosestApproach: ...

    @abc.abstractmethod
    def inside(self, solver: ApproachSolver, margin_km: float = 0) -> TimeInside: ...

    @abc.abstractmethod
    def peaks(self, field: StormField, key: np.ndarray) -> Peaks:
        """The highest value of a field for each of these sites and storms."""


class PointBatch(SiteBatch):
    def __init__(
        self, site: np.ndarray, storm_count: int, lon: np.ndarray, lat: np.ndarray
    ) -> None:
        super().__init__(site, storm_count)
        self._lon, self._lat, self._places = lon, lat, cartesian(lon, lat)

    def _keys(self, solver: ApproachSolver, pairs: Pairs) -> np.ndarray:
        return self._site[pairs.place] * self._storm_count + solver.moves.storm[pairs.move]

    def closest(self, solver: ApproachSolver) -> ClosestApproach:
        pairs = solver.near(self._places)
        key = self._keys(solver, pairs)
        fraction, squared_km = solver.closest(self._places, pairs)
        # A storm that stands still is closest when it first gets there.
        best = argmax_by_group(-squared_km, key, 1e-5)
        best = best[squared_km[best] <= (1.001 * solver.reach_km[pairs.move[best]] + 1) ** 2]
        place, move = pairs.place[best], pairs.move[best]
        centre = solver.moves.take(move).position(fraction[best])[:2]
        km = inverse(self._lon[place], self._lat[place], *centre)[1]
        return ClosestApproach(key[best], move, fraction[best], km)

    def inside(self, solver: ApproachSolver, margin_km: float = 0) -> TimeInside:
        pairs = solver.near(self._places, margin_km)
        pair, entry_s, exit_s = solver.intervals_inside(self._places, pairs, margin_km)
        return TimeInside.of(self._keys(solver, pairs)[pair], entry_s, exit_s)

    def peaks(self, field: StormField, key: np.ndarray) -> Peaks:
        site, storm = np.divmod(key, self._storm_count)
        row, move = field.moves_of(storm)
        places = float32(self._places).take(np.searchsorted(self._site, site)[row], axis=1)
        return group_peaks(field, field.offsets(places, move), row, np.full(len(key), -np.inf))
