"""Circles on the ellipsoid as rings of vertices."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..model.records import ragged_range
from ..progress import Progress
from .antimeridian import fit_rings
from .compat import parallel_map
from .geodesy import forward
from .paths import Paths, traced

# A chord of 7.5° falls short of its arc by 0.21 % of the radius: under 1 km up to 400 km, and
# under half of the 0.5 % allowed beyond. Small circles stay within 1 km with fewer sides.
SIDES = 48
_SMALL_SIDES, _SMALL_KM = 32, 200
_BATCH = 2000


def circle_rings(lon: np.ndarray, lat: np.ndarray, radius_km: np.ndarray) -> Paths:
    """Closed rings, anticlockwise from north."""
    halves = np.where(radius_km <= _SMALL_KM, _SMALL_SIDES, SIDES) // 2
    # A circle mirrors about its meridian, so only its western half is computed.
    circle, place = ragged_range(halves + 1)
    half_lon, half_lat, _ = forward(
        0, lat[circle], -180 * place / halves[circle], radius_km[circle]
    )
    half_starts = np.cumsum(halves + 1) - halves - 1
    circle, place = ragged_range(2 * halves + 1)
    twin = half_starts[circle] + halves[circle] - np.abs(halves[circle] - place)
    east = np.where(place > halves[circle], -half_lon[twin], half_lon[twin])
    return traced(lon[circle] + east, half_lat[twin], circle)


def circle_polygons(
    lon: np.ndarray, lat: np.ndarray, radius_km: np.ndarray, west: float
) -> np.ndarray:
    return fit_rings(circle_rings(lon, lat, radius_km), west)


def in_batches(
    draw: Callable[..., np.ndarray], columns: Sequence[np.ndarray], west: float, progress: Progress
) -> np.ndarray:
    """The polygons of ``draw(*columns, west)``, made some rows at a time."""

    def batch(start: int) -> np.ndarray:
        return draw(*(column[start : start + _BATCH] for column in columns), west)

    polygons = np.empty(len(columns[0]), object)
    starts = range(0, len(polygons), _BATCH)
    for start, done in zip(starts, parallel_map(batch, starts)):
        polygons[start : start + _BATCH] = done
        progress(start / len(polygons))
    return polygons
