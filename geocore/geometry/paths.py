"""Many lines or rings in one set of arrays, with enough vertices to follow the geodesics."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .geodesy import EARTH_RADIUS_KM, forward, inverse

# How far a straight edge in longitude and latitude may lie from its geodesic. It is half of an
# outline's tolerance of 2 km; drawing arcs as chords takes the other half.
_TOLERANCE_KM = 1.0
_DECIMALS = 6


class Paths(NamedTuple):
    """Vertices in order. ``path`` numbers the paths from 0, and none is without a vertex."""

    lon: np.ndarray
    lat: np.ndarray
    path: np.ndarray

    @property
    def xy(self) -> np.ndarray:
        return np.column_stack([self.lon, self.lat])

    @property
    def offsets(self) -> np.ndarray:
        """Where each path begins, and where the last one ends."""
        return np.searchsorted(self.path, np.arange(self.path.max(initial=-1) + 2))

    @property
    def edges(self) -> np.ndarray:
        """The vertices that begin an edge."""
        return np.flatnonzero(self.path[1:] == self.path[:-1])


def densified(
    lon: np.ndarray, lat: np.ndarray, path: np.ndarray, tolerance_km: float = _TOLERANCE_KM
) -> Paths:
    """Paths with added vertices, so that straight edges stay within a tolerance of geodesics.

    The result has unwrapped longitudes, rounded coordinates and no repeated points.
    """
    paths = unwrapped(Paths(lon, lat, path))
    # Near a pole each round halves the few edges that are still too bent.
    for _ in range(24):
        first = _bent_edges(paths, tolerance_km)
        if not len(first):
            break
        lon, lat, path = paths
        azimuth, km = inverse(lon[first], lat[first], lon[first + 1], lat[first + 1])
        middle = (*forward(lon[first], lat[first], azimuth, km / 2)[:2], path[first])
        longer = (np.insert(old, first + 1, new) for old, new in zip(paths, middle))
        paths = unwrapped(Paths(*longer))
    lon, lat, path = rounded(paths.lon), rounded(paths.lat), paths.path
    moved = np.ones(len(lon), bool)
    moved[1:] = (np.diff(lon) != 0) | (np.diff(lat) != 0) | (np.diff(path) != 0)
    return Paths(lon[moved], lat[moved], path[moved])


def rounded(degrees: np.ndarray) -> np.ndarray:
    """To a tenth of a metre, which keeps text formats short and exact."""
    return np.round(degrees, _DECIMALS)


def unwrapped(paths: Paths) -> Paths:
    """Without jumps of 360° in longitude: a path goes on beyond 180° instead."""
    step = np.diff(paths.lon, prepend=paths.lon[:1])
    step[1:][paths.path[1:] != paths.path[:-1]] = 0
    if not (np.abs(step) > 180).any():
        return paths
    turns = np.cumsum(np.round(step / 360))
    return paths._replace(lon=paths.lon - 360 * (turns - turns[paths.offsets[paths.path]]))


def _bent_edges(paths: Paths, tolerance_km: float) -> np.ndarray:
    """Edges whose midpoint lies too far from the geodesic's, by its second-order estimate."""
    lat = np.radians(paths.lat, dtype=np.float32)
    east, north = np.radians(np.diff(paths.lon), dtype=np.float32), np.diff(lat)
    sin2 = np.sin(lat) ** 2
    max_sin2, min_sin2 = np.maximum(sin2[1:], sin2[:-1]), np.minimum(sin2[1:], sin2[:-1])
    error2 = max_sin2 * east**2 * (4 * north**2 + (1 - min_sin2) * east**2)
    limit = (8 * tolerance_km / EARTH_RADIUS_KM) ** 2
    # An edge of half a turn can hide any bend from the estimate.
    bent = (error2 > limit) | ((np.abs(east) > 1) & (min_sin2 < 1 - 1e-7))
    return np.flatnonzero(bent & (paths.path[1:] == paths.path[:-1]))
