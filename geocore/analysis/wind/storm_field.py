"""A scalar field around a storm's moving centre: the base of the wind and the pressure."""

from __future__ import annotations

import abc
from typing import Any, NamedTuple

import numpy as np

from ...geometry.arrays import expand_ranges, inverse_lerp, lerp
from ...geometry.geodesy import cartesian, surface_km, tangent
from ...geometry.moves import Moves
from ...model.records import Storms

# The search for a peak takes its steps as fractions of such a move.
_MAX_MOVE_S, _MAX_MOVE_KM = 6 * 3600, 200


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
    fix_fraction: np.ndarray  # of the way between the two fixes around it


class StormField(abc.ABC):
    """A value around each storm's moving centre; the higher, the more severe.

    ``rmw`` is the radius of maximum wind, and the core is the part around the eye.
    """

    # By how much the value can rise within a move above that at its ends and its closest point.
    max_rise: float
    # For each move, the distance within which it can rise by more, as it does around the eye.
    core_km: np.ndarray
    # And how far apart samples may be there, if none of its peaks is to be missed.
    step_km: np.ndarray

    def __init__(self, storms: Storms, moves: Moves) -> None:
        self.storms = storms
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

    def _samples(self, move: np.ndarray, fraction: np.ndarray) -> Samples:
        fix_fraction = lerp(self._fix_fractions.take(move[:, None], axis=1), fraction)
        return Samples(move[:, None], fraction, fix_fraction)

    @abc.abstractmethod
    def _value(self, samples: Samples, ahead_km: Any, right_km: Any, cluster_km: Any) -> Any: ...

    @abc.abstractmethod
    def upper_bound(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        """A value that is not exceeded during each move at this distance or beyond."""

    @property
    @abc.abstractmethod
    def core_positions(self) -> tuple[np.ndarray, np.ndarray]:
        """Longitudes and latitudes of the highest values at both ends of each move: (n, any)."""


def fast_hypot(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Several times faster than ``np.hypot``."""
    return np.sqrt(x * x + y * y)


def float32(values: Any) -> np.ndarray:
    """Single precision is ample for an estimate, and twice as fast."""
    return np.asarray(values, np.float32)
