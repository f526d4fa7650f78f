"""JMA's wind areas: circles whose centre lies off the storm's, towards the longest radius."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..progress import Progress
from ..records import Storms, radii, ragged_range
from .antimeridian import fit_rings
from .compat import parallel_map
from .geodesy import KM_PER_NM, forward
from .moves import Moves, moves_between
from .paths import Paths, traced

# A chord of 7.5° falls short of its arc by 0.21 % of the radius: under 1 km up to 400 km, and
# under half of the 0.5 % allowed beyond. Small circles stay within 1 km with fewer sides.
SIDES = 48
_SMALL_SIDES, _SMALL_KM = 32, 200
_BATCH = 2000


class Circles(NamedTuple):
    """The wind area at each fix that has one."""

    fix: np.ndarray
    lon: np.ndarray
    lat: np.ndarray
    radius_km: np.ndarray


def wind_circles(storms: Storms, isotach_kt: int) -> Circles:
    direction, longest, shortest = radii(storms.rows, isotach_kt)
    fix = np.flatnonzero(longest + shortest > 0)
    direction, longest, shortest = direction[fix], longest[fix], shortest[fix]
    lon, lat = storms.rows["lon"][fix], storms.rows["lat"][fix]
    # Codes 1 to 8 run clockwise from northeast; any other leaves the circle on the storm.
    off = (direction >= 1) & (direction <= 8)
    offset_km = (longest - shortest)[off] / 2 * KM_PER_NM
    lon[off], lat[off], _ = forward(lon[off], lat[off], direction[off] * 45, offset_km)
    return Circles(fix, lon, lat, (longest + shortest) / 2 * KM_PER_NM)


def wind_moves(storms: Storms, isotach_kt: int) -> Moves:
    return moves_between(storms, *wind_circles(storms, isotach_kt))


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


def circle_shapes(circles: Circles, west: float, progress: Progress) -> np.ndarray:
    def batch(start: int) -> np.ndarray:
        return fit_rings(
            circle_rings(*(each[start : start + _BATCH] for each in circles[1:])), west
        )

    shapes = np.empty(len(circles.fix), object)
    starts = range(0, len(shapes), _BATCH)
    for start, done in zip(starts, parallel_map(batch, starts)):
        shapes[start : start + _BATCH] = done
        progress(start / len(shapes))
    return shapes
