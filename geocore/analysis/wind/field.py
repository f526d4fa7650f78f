"""A value around a storm's moving centre: what the estimates of wind and pressure share."""

from __future__ import annotations

import abc
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...geometry.gaps import bridged
from ...geometry.geodesy import cartesian, tangent
from ...geometry.moves import Moves, between, centre_moves, with_instants
from ...geometry.passes import surface_km
from ...geometry.wind_areas import WindAreas
from ...model.agencies import KM_PER_NM, MS_PER_KT, STORM_KT
from ...model.records import Storms

# 36 steps of such a move are at most 10 minutes and 6 km apart.
_LONGEST_MOVE_S, _LONGEST_MOVE_KM = 6 * 3600, 200
_EARTH_ROTATION = 7.292e-5  # rad/s


class Offsets(NamedTuple):
    """Where places lie from the middle of their moves, in km: one entry for each pair."""

    move: np.ndarray
    ahead: np.ndarray
    right: np.ndarray

    def take(self, index: Any) -> Offsets:
        return Offsets(*(column[index] for column in self))


class Moment(NamedTuple):
    """Samples of moves, as arrays that broadcast to (pairs, samples)."""

    move: np.ndarray
    share: np.ndarray  # of the move
    ends: np.ndarray  # the two fixes around it
    fix_share: np.ndarray  # of the way between those


def radius_of_maximum_wind_km(wind_ms: Any, r34_km: Any, coriolis: Any) -> np.ndarray:
    """Chavas and Knaff (2022), from the maximum wind and the radius of 34 kt winds."""
    v34, r34 = STORM_KT * MS_PER_KT, 1000 * r34_km
    momentum34 = r34 * v34 + coriolis * r34**2 / 2
    decay = (wind_ms - v34) * (0.00618 + 0.00210 * coriolis * r34 / 2)
    momentum = 0.699 * momentum34 * np.exp(-decay)
    # The root of r V + f r² / 2 = M, in the form that holds at the equator too.
    return 2 * momentum / (wind_ms + np.sqrt(wind_ms**2 + 2 * coriolis * momentum)) / 1000


class Field(abc.ABC):
    """A value around each storm's moving centre; the higher, the more severe."""

    # By how much the value can rise within a move above that at its ends and its closest point.
    slack: float
    # For each move, the distance within which it can rise by more, as it does around the eye.
    core_km: np.ndarray

    def __init__(self, storms: Storms, areas: Sequence[WindAreas], moves: Moves) -> None:
        self.storms, self._areas = storms, areas
        duration_s = moves.end_s - moves.start_s
        self.moves = moves = moves.divide(
            np.maximum(duration_s / _LONGEST_MOVE_S, moves.km / _LONGEST_MOVE_KM)
        )
        self.bounds = np.searchsorted(moves.storm, np.arange(len(storms) + 1))
        self._ends = np.array([moves.first_fix, moves.last_fix])
        before_s, after_s = storms.fixes["time"][self._ends].astype(np.int64)
        self._fix_shares = single(
            (np.array([moves.start_s, moves.end_s]) - before_s) / np.maximum(after_s - before_s, 1)
        )
        self.lon, self.lat, heading = moves.position(0.5)
        self._middles = single(cartesian(self.lon, self.lat))
        self._ahead = single(tangent(self.lon, self.lat, heading))
        self._right = single(tangent(self.lon, self.lat, heading + 90))
        self._km = single(moves.km)
        self.has_jumps = np.zeros(len(moves.km), bool)  # the moves for which `jumps` finds any
        self._coriolis = single(2 * _EARTH_ROTATION * np.abs(np.sin(np.radians(self.lat))))
        self._wind_ms = single(bridged(storms, storms.fixes["wind_kt"]) * MS_PER_KT)
        rmw_nm = storms.fixes.get("rmw_nm", np.zeros(len(storms.storm_index)))
        self._rmw_km = single(bridged(storms, np.where(rmw_nm > 0, rmw_nm * KM_PER_NM, np.nan)))
        self._records_rmw = not np.isnan(self._rmw_km).all()
        self._r34_km = np.full(self._ends.shape, np.nan, np.float32)
        for each in reversed(areas):  # so that the weakest isotach that a move has decides
            r34_km = each.radii.mean_km[self._ends] * (each.isotach_kt / STORM_KT) ** 2
            np.copyto(self._r34_km, r34_km, where=~np.isnan(r34_km).any(axis=0))

    def offsets(self, places: np.ndarray, move: np.ndarray) -> Offsets:
        """For places of shape (3, n), each with a move: an azimuthal equidistant projection."""
        chords = single(places) - self._middles.take(move, axis=1)
        ahead, right = (
            np.einsum("ip,ip->p", chords, axis.take(move, axis=1))
            for axis in (self._ahead, self._right)
        )
        scale = surface_km(chords) / np.maximum(length(ahead, right), 1e-9)
        return Offsets(move, ahead * scale, right * scale)

    def closest(self, offsets: Offsets) -> tuple[np.ndarray, np.ndarray]:
        """The share of its move at which the centre is closest to each place, and the km then."""
        km = self._km[offsets.move]
        share = np.clip(offsets.ahead / np.maximum(km, 1e-6) + 0.5, 0, 1)
        return share, length(offsets.ahead - (share - 0.5) * km, offsets.right)

    def at(self, offsets: Offsets, share: np.ndarray, leeway_km: Any = None) -> np.ndarray:
        """The value after shares of the moves, shape (pairs, samples); NaN where there is none.

        With a leeway for each pair, it is about the most that a place so far away could have.
        """
        moment = self._moment(offsets.move, share)
        ahead = offsets.ahead[:, None] - (share - 0.5) * self._km[moment.move]
        leeway = None if leeway_km is None else single(leeway_km)[:, None]
        return self._value(moment, ahead, offsets.right[:, None], leeway)

    def _maximum_wind(self, moment: Moment) -> tuple[np.ndarray, np.ndarray]:
        """Its speed in m/s, and its radius in km as estimated from the wind areas."""
        wind_ms = between(self._wind_ms[moment.ends], moment.fix_share)
        r34_km = between(self._r34_km[:, moment.move], moment.fix_share)
        return wind_ms, radius_of_maximum_wind_km(wind_ms, r34_km, self._coriolis[moment.move])

    def _recorded_rmw_km(self, moment: Moment, estimated_km: np.ndarray) -> np.ndarray:
        """The agency's radius of maximum wind. The estimate stands in at a fix without one."""
        if not self._records_rmw:
            return estimated_km
        recorded_km = self._rmw_km[moment.ends]
        return between(np.where(np.isnan(recorded_km), estimated_km, recorded_km), moment.fix_share)

    def jumps(self, offsets: Offsets) -> np.ndarray:
        """Shares of each move just before and after the value may jump, shape (pairs, any)."""
        return np.empty((len(offsets.move), 0), np.float32)

    def _at_ends(self, move: np.ndarray) -> Moment:
        return self._moment(move, single([[0, 1]]))

    def _moment(self, move: np.ndarray, share: np.ndarray) -> Moment:
        move = move[:, None]
        return Moment(move, share, self._ends[:, move], between(self._fix_shares[:, move], share))

    @abc.abstractmethod
    def _value(self, moment: Moment, ahead: Any, right: Any, leeway_km: Any) -> np.ndarray: ...

    @abc.abstractmethod
    def ceiling(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        """A value that is not exceeded during each move at this distance or beyond."""

    @cached_property
    def cores(self) -> tuple[np.ndarray, np.ndarray]:
        return self._core(np.arange(len(self._km)))

    @abc.abstractmethod
    def _core(self, move: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Longitude and latitude of the highest values at both ends of each move: (n, any)."""


def moves_with_lone_areas(storms: Storms, areas: Sequence[WindAreas], *also: np.ndarray) -> Moves:
    """The centre's moves, with an instant at each area that stands alone and at further fixes."""
    lone = [each.moves.first_fix[each.moves.first_fix == each.moves.last_fix] for each in areas]
    fixes = np.unique(np.concatenate([np.empty(0, int), *lone, *also]))
    return with_instants(storms, centre_moves(storms), fixes)


def length(ahead: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Several times faster than ``np.hypot``."""
    return np.sqrt(ahead * ahead + right * right)


def single(values: Any) -> np.ndarray:
    """Single precision is ample for an estimate, and twice as fast."""
    return np.asarray(values, np.float32)
