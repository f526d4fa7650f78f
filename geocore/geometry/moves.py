"""A move: a centre or a circle going from one fix to the next, on the geodesic at even speed."""

from __future__ import annotations

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..model.records import Storms, ragged_range
from .arrays import concatenated, inverse_lerp
from .geodesy import forward, inverse


class Moves(NamedTuple):
    """One entry for each move, in order of storm and time. Times are seconds since 1970."""

    storm: np.ndarray
    first_fix: np.ndarray
    last_fix: np.ndarray
    lon: np.ndarray
    lat: np.ndarray
    azimuth: np.ndarray
    km: np.ndarray
    start_radius_km: np.ndarray
    end_radius_km: np.ndarray
    start_s: np.ndarray
    end_s: np.ndarray

    @property
    def end_fixes(self) -> np.ndarray:
        """The first and the last fix of each move, shape (2, n)."""
        return np.array([self.first_fix, self.last_fix])

    @property
    def max_radius_km(self) -> np.ndarray:
        return np.maximum(self.start_radius_km, self.end_radius_km)

    def take(self, index: Any) -> Moves:
        return Moves(*(column[index] for column in self))

    def position(self, fraction: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Longitude, latitude and heading after this fraction of each move."""
        return forward(self.lon, self.lat, self.azimuth, self.km * fraction)

    def radius_km(self, fraction: Any) -> np.ndarray:
        return self.start_radius_km + fraction * (self.end_radius_km - self.start_radius_km)

    def time_s(self, fraction: Any) -> np.ndarray:
        return self.start_s + fraction * (self.end_s - self.start_s)

    def fraction_at(self, seconds: np.ndarray) -> np.ndarray:
        return inverse_lerp(np.array([self.start_s, self.end_s]), seconds)

    def split(self, max_km: Any) -> Moves:
        """The same motion in moves no longer than this."""
        return self.divide(self.km / max_km)

    def divide(self, min_pieces: np.ndarray) -> Moves:
        """The same motion with each move in at least this many equal pieces."""
        pieces = np.maximum(np.ceil(min_pieces), 1).astype(int)
        move, place = ragged_range(pieces)
        whole = self.take(move)
        start, end = place / pieces[move], (place + 1) / pieces[move]
        later = np.flatnonzero(place)
        lon, lat, azimuth = whole.lon.copy(), whole.lat.copy(), whole.azimuth.copy()
        lon[later], lat[later], azimuth[later] = whole.take(later).position(start[later])
        return whole._replace(
            lon=lon,
            lat=lat,
            azimuth=azimuth,
            km=whole.km / pieces[move],
            start_radius_km=whole.radius_km(start),
            end_radius_km=whole.radius_km(end),
            start_s=whole.time_s(start),
            end_s=whole.time_s(end),
        )


def moves_between(
    storms: Storms, fixes: np.ndarray, lon: np.ndarray, lat: np.ndarray, radius_km: np.ndarray
) -> Moves:
    """The moves of a circle that exists at these fixes.

    It moves only between consecutive fixes. One that stands alone is a move of no length.
    """
    storm = storms.storm_index[fixes]
    has_next = np.zeros(len(fixes), bool)
    has_next[:-1] = (np.diff(fixes) == 1) & (np.diff(storm) == 0)
    start = np.flatnonzero(has_next | ~np.roll(has_next, 1))
    end = start + has_next[start]
    seconds = storms.fixes["time"][fixes].astype(np.int64).astype(float)
    return Moves(
        storm[start],
        fixes[start],
        fixes[end],
        lon[start],
        lat[start],
        *inverse(lon[start], lat[start], lon[end], lat[end]),
        radius_km[start],
        radius_km[end],
        seconds[start],
        seconds[end],
    )


# One analysis asks for them several times.
_centre_moves: WeakKeyDictionary[Storms, Moves] = WeakKeyDictionary()


def centre_moves(storms: Storms) -> Moves:
    """The moves of every storm's centre, with a radius of 0."""
    if storms not in _centre_moves:
        lon, lat = storms.fixes["lon"], storms.fixes["lat"]
        fixes, no_radius = np.arange(len(lon)), np.zeros(len(lon))
        _centre_moves[storms] = moves_between(storms, fixes, lon, lat, no_radius)
    return _centre_moves[storms]


def with_instants(storms: Storms, moves: Moves, fixes: np.ndarray) -> Moves:
    """A centre's moves, and an instant (a move of no length) at each of these fixes.

    A value that exists only at a fix is found in its instant, which has the storm's heading.
    """
    lon, lat = storms.fixes["lon"], storms.fixes["lat"]
    storm = storms.storm_index[fixes]
    start = np.maximum(np.minimum(fixes, storms.lasts[storm] - 1), storms.starts[storm])
    end = np.minimum(start + 1, storms.lasts[storm])
    azimuth = inverse(lon[start], lat[start], lon[end], lat[end])[0]
    seconds, zero = storms.fixes["time"][fixes].astype(np.int64), np.zeros(len(fixes))
    instants = (storm, fixes, fixes, lon[fixes], lat[fixes], azimuth, *[zero] * 3, seconds, seconds)
    joined = Moves(*concatenated([moves, instants]))
    return joined.take(np.lexsort((joined.last_fix, joined.first_fix)))


def storm_stage_moves(storms: Storms) -> Moves:
    """The centre's moves while it is a tropical cyclone of 34 kt or more."""
    moves, at_stage = centre_moves(storms), storms.at_storm_stage
    lasts = storms.lasts[storms.counts > 1]
    formed_at_last = lasts[at_stage[lasts] & ~at_stage[lasts - 1]]
    return with_instants(storms, moves.take(at_stage[moves.first_fix]), formed_at_last)
