"""A scalar field around a storm's moving centre: the base of the wind and the pressure."""

from __future__ import annotations

import abc
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...geometry.arrays import expand_ranges, fill_short_gaps, inverse_lerp, lerp
from ...geometry.geodesy import cartesian, surface_km, tangent
from ...geometry.moves import Moves, centre_moves, with_instants
from ...geometry.wind_areas import WindAreas
from ...model.agencies import KM_PER_NM, MS_PER_KT, STORM_KT
from ...model.records import Storms

# 36 steps of such a move are at most 10 minutes and 6 km apart.
_MAX_MOVE_S, _MAX_MOVE_KM = 6 * 3600, 200
_EARTH_ROTATION = 7.292e-5  # rad/s


class Offsets(NamedTuple):
    """For pairs of a place and a move: where the place lies from the middle of the move."""

    move: np.ndarray
    ahead_km: np.ndarray
    right_km: np.ndarray
    # If given, a place stands for all within this radius, and its value is about their highest.
    cluster_km: np.ndarray | None = None

    def take(self, index: Any) -> Offsets:
        return Offsets(*(column[index] for column in self if column is not None))


class Samples(NamedTuple):
    """Samples of moves, as arrays that broadcast to (pairs, samples)."""

    move: np.ndarray
    fraction: np.ndarray  # of the move
    ends: np.ndarray  # the two fixes around it
    fix_fraction: np.ndarray  # of the way between those


def _estimated_rmw_km(wind_ms: Any, r34_km: Any, coriolis: Any) -> np.ndarray:
    """Chavas and Knaff (2022): step 2 of ``docs/wind.md``. The Coriolis parameter is in 1/s."""
    v34, r34 = STORM_KT * MS_PER_KT, 1000 * r34_km
    momentum34 = r34 * v34 + coriolis * r34**2 / 2
    decay = (wind_ms - v34) * (0.00618 + 0.00210 * coriolis * r34 / 2)
    momentum = 0.699 * momentum34 * np.exp(-decay)
    # The root of r V + f r² / 2 = M, in the form that holds at the equator too.
    return 2 * momentum / (wind_ms + np.sqrt(wind_ms**2 + 2 * coriolis * momentum)) / 1000


class StormField(abc.ABC):
    """A value around each storm's moving centre; the higher, the more severe.

    ``rmw`` is the radius of maximum wind, and the core is the part around the eye.
    """

    # By how much the value can rise within a move above that at its ends and its closest point.
    max_rise: float
    # For each move, the distance within which it can rise by more, as it does around the eye.
    core_km: np.ndarray

    def __init__(self, storms: Storms, areas: Sequence[WindAreas], moves: Moves) -> None:
        self.storms, self._areas = storms, areas
        duration_s = moves.end_s - moves.start_s
        self.moves = moves = moves.divide(
            np.maximum(duration_s / _MAX_MOVE_S, moves.km / _MAX_MOVE_KM)
        )
        self.first_move = np.searchsorted(moves.storm, np.arange(len(storms) + 1))
        self._ends, self.span_s = moves.end_fixes, np.array([moves.start_s, moves.end_s])
        fix_s = storms.fixes["time"][self._ends].astype(np.int64)
        self._fix_fractions = float32(inverse_lerp(fix_s, self.span_s))
        self.lon, self.lat, heading = moves.position(0.5)
        self._middles = float32(cartesian(self.lon, self.lat))
        self._ahead = float32(tangent(self.lon, self.lat, heading))
        self._right = float32(tangent(self.lon, self.lat, heading + 90))
        self._km = float32(moves.km)
        self.has_jumps = np.zeros(len(moves.km), bool)  # the moves for which `jumps` finds any
        self._coriolis = float32(2 * _EARTH_ROTATION * np.abs(np.sin(np.radians(self.lat))))
        self._wind_ms = float32(fill_short_gaps(storms, storms.fixes["wind_kt"]) * MS_PER_KT)
        rmw_nm = storms.fixes.get("rmw_nm", np.zeros(len(storms.storm_index)))
        rmw_km = np.where(rmw_nm > 0, rmw_nm * KM_PER_NM, np.nan)
        self._rmw_km = float32(fill_short_gaps(storms, rmw_km))
        self._records_rmw = not np.isnan(self._rmw_km).all()
        self._r34_km = np.full(self._ends.shape, np.nan, np.float32)
        for each in reversed(areas):  # so that the weakest isotach that a move has decides
            r34_km = each.radii.mean_km[self._ends] * (each.isotach_kt / STORM_KT) ** 2
            np.copyto(self._r34_km, r34_km, where=~np.isnan(r34_km).any(axis=0))

    def moves_of(self, storm: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each move of these storms: its storm's position in ``storm``, and itself."""
        return expand_ranges(self.first_move[storm], self.first_move[storm + 1])

    def offsets(self, places: np.ndarray, move: np.ndarray) -> Offsets:
        """Projects places, each with its move, by the azimuthal equidistant projection."""
        chords = float32(places) - self._middles.take(move, axis=1)
        ahead_km, right_km = (
            np.einsum("ip,ip->p", chords, axis.take(move, axis=1))
            for axis in (self._ahead, self._right)
        )
        scale = surface_km(chords) / np.maximum(fast_hypot(ahead_km, right_km), 1e-9)
        return Offsets(move, ahead_km * scale, right_km * scale)

    def closest(self, offsets: Offsets) -> tuple[np.ndarray, np.ndarray]:
        """For each pair: the fraction of the move at the closest approach, and the km then."""
        km = self._km[offsets.move]
        fraction = np.clip(offsets.ahead_km / np.maximum(km, 1e-6) + 0.5, 0, 1)
        return fraction, fast_hypot(offsets.ahead_km - (fraction - 0.5) * km, offsets.right_km)

    def at(self, offsets: Offsets, fraction: np.ndarray) -> np.ndarray:
        """The value at fractions of the moves, both (pairs, samples); NaN where there is none."""
        samples = self._samples(offsets.move, fraction)
        ahead_km = offsets.ahead_km[:, None] - (fraction - 0.5) * self._km[samples.move]
        cluster_km = None if offsets.cluster_km is None else float32(offsets.cluster_km)[:, None]
        return self._value(samples, ahead_km, offsets.right_km[:, None], cluster_km)

    def _maximum_wind(self, samples: Samples) -> tuple[np.ndarray, np.ndarray]:
        """Its speed in m/s, and its radius in km as estimated from the wind areas."""
        wind_ms = lerp(self._wind_ms[samples.ends], samples.fix_fraction)
        r34_km = lerp(self._r34_km[:, samples.move], samples.fix_fraction)
        return wind_ms, _estimated_rmw_km(wind_ms, r34_km, self._coriolis[samples.move])

    def _recorded_rmw_km(self, samples: Samples, estimated_km: np.ndarray) -> np.ndarray:
        """The agency's radius of maximum wind. The estimate stands in at a fix without one."""
        if not self._records_rmw:
            return estimated_km
        recorded_km = self._rmw_km[samples.ends]
        ends_km = np.where(np.isnan(recorded_km), estimated_km, recorded_km)
        return lerp(ends_km, samples.fix_fraction)

    def jumps(self, offsets: Offsets) -> np.ndarray:
        """Fractions of each move just before and after a discontinuity, shape (pairs, any)."""
        return np.empty((len(offsets.move), 0), np.float32)

    def _at_ends(self, repeats: int = 1) -> Samples:
        return self._samples(np.arange(len(self._km)), float32([[0, 1] * repeats]))

    def _samples(self, move: np.ndarray, fraction: np.ndarray) -> Samples:
        fix_fraction = lerp(self._fix_fractions[:, move[:, None]], fraction)
        return Samples(move[:, None], fraction, self._ends[:, move[:, None]], fix_fraction)

    @abc.abstractmethod
    def _value(self, samples: Samples, ahead_km: Any, right_km: Any, cluster_km: Any) -> Any: ...

    @abc.abstractmethod
    def upper_bound(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        """A value that is not exceeded during each move at this distance or beyond."""

    @property
    @abc.abstractmethod
    def core_positions(self) -> tuple[np.ndarray, np.ndarray]:
        """Longitudes and latitudes of the highest values at both ends of each move: (n, any)."""


def moves_with_lone_areas(storms: Storms, areas: Sequence[WindAreas], *also: np.ndarray) -> Moves:
    """The centre's moves, and an instant at each area of one fix only and at the fixes ``also``."""
    lone = [each.moves.first_fix[each.moves.first_fix == each.moves.last_fix] for each in areas]
    fixes = np.unique(np.concatenate([np.empty(0, int), *lone, *also]))
    return with_instants(storms, centre_moves(storms), fixes)


def fast_hypot(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Several times faster than ``np.hypot``."""
    return np.sqrt(x * x + y * y)


def float32(values: Any) -> np.ndarray:
    """Single precision is ample for an estimate, and twice as fast."""
    return np.asarray(values, np.float32)
