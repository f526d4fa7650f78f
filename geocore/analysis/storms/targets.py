"""The three questions that exposure asks of sites, and their answers for points."""

from __future__ import annotations

import abc
from typing import NamedTuple

import numpy as np

from ...geometry.geodesy import cartesian, inverse
from ...geometry.passes import Passes
from ...model.records import group_starts
from ..wind.extremes import Peaks, first_best, highest, moves_of
from ..wind.field import Field, single


class Closest(NamedTuple):
    """The closest approach of each storm that came within reach of a site."""

    key: np.ndarray  # site × storms + storm, rising
    move: np.ndarray
    share: np.ndarray
    km: np.ndarray


class Inside(NamedTuple):
    """The time that a site spent inside an area of each storm that covered it."""

    key: np.ndarray
    first_entry_s: np.ndarray
    last_exit_s: np.ndarray
    hours: np.ndarray

    @classmethod
    def of(cls, key: np.ndarray, entry_s: np.ndarray, exit_s: np.ndarray) -> Inside:
        """From stays that do not overlap, in rising order of their keys."""
        starts = group_starts(key)
        return cls(
            key[starts],
            np.minimum.reduceat(entry_s, starts),
            np.maximum.reduceat(exit_s, starts),
            np.add.reduceat(exit_s - entry_s, starts) / 3600,
        )


class Target(abc.ABC):
    """Some of the sites, as storms meet them. A key is site × storms + storm."""

    def __init__(self, site: np.ndarray, storm_count: int) -> None:
        self._site, self._storm_count = site, max(storm_count, 1)

    @abc.abstractmethod
    def closest(self, passes: Passes) -> Closest: ...

    @abc.abstractmethod
    def inside(self, passes: Passes, margin_km: float = 0) -> Inside: ...

    @abc.abstractmethod
    def peaks(self, field: Field, key: np.ndarray) -> Peaks:
        """The highest value of a field for each of these sites and storms."""


class Points(Target):
    def __init__(
        self, site: np.ndarray, storm_count: int, lon: np.ndarray, lat: np.ndarray
    ) -> None:
        super().__init__(site, storm_count)
        self._lon, self._lat, self._places = lon, lat, cartesian(lon, lat)

    def closest(self, passes: Passes) -> Closest:
        pairs = passes.near(self._places)
        key = self._site[pairs.place] * self._storm_count + passes.moves.storm[pairs.move]
        share, squared_km = passes.closest(self._places, pairs)
        # A storm that stands still is closest when it first gets there.
        best = first_best(-squared_km, key, 1e-5)
        best = best[squared_km[best] <= (1.001 * passes.reach_km[pairs.move[best]] + 1) ** 2]
        place, move = pairs.place[best], pairs.move[best]
        centre = passes.moves.take(move).position(share[best])[:2]
        km = inverse(self._lon[place], self._lat[place], *centre)[1]
        return Closest(key[best], move, share[best], km)

    def inside(self, passes: Passes, margin_km: float = 0) -> Inside:
        pairs = passes.near(self._places, margin_km)
        pair, entry_s, exit_s = passes.stays(self._places, pairs, margin_km)
        storm = passes.moves.storm[pairs.move[pair]]
        return Inside.of(self._site[pairs.place[pair]] * self._storm_count + storm, entry_s, exit_s)

    def peaks(self, field: Field, key: np.ndarray) -> Peaks:
        site, storm = np.divmod(key, self._storm_count)
        row, move = moves_of(field, storm)
        places = single(self._places).take(np.searchsorted(self._site, site)[row], axis=1)
        return highest(field, field.offsets(places, move), row, np.full(len(key), -np.inf))
