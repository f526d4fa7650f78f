"""Four sectors about a centre: their outline, and how they move.

Radii have the shape (n, 4), clockwise from the northeast, and 0 is an empty sector.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely.wkb
from shapely.ops import unary_union

from ..model.records import ragged_range
from .antimeridian import area_wkb, fit_rings
from .geodesy import forward, wrap
from .moves import Moves
from .paths import traced
from .rings import SIDES

# The vertices of each sector's arc, in degrees clockwise from north.
ARC_AZIMUTHS = 90 * np.arange(4)[:, None] + np.linspace(0, 90, SIDES // 4 + 1)

_LEAST_RADIUS_KM = 0.01  # a smaller sector would collapse when its vertices are rounded
_LONGEST_MOVE_KM, _SHORTEST_MOVE_KM = 300, 0.5
_MOST_SWING_KM = 3


class SectorMoves(NamedTuple):
    """The moves of a centre, and the radii at the start and the end of each."""

    moves: Moves
    start_km: np.ndarray
    end_km: np.ndarray

    def take(self, index: Any) -> SectorMoves:
        return SectorMoves(self.moves.take(index), self.start_km[index], self.end_km[index])

    def radii_km(self, share: np.ndarray) -> np.ndarray:
        return self.start_km + share[:, None] * (self.end_km - self.start_km)

    def shortened(self) -> SectorMoves:
        """The same motion in moves so short that the sectors hardly turn.

        They keep facing north, so they turn against the track as the meridians converge. That
        swings their tips aside, and most of all where a move passes a pole.
        """
        shorter = self
        for _ in range(3):
            moves = shorter.moves
            turn = np.radians(np.abs(wrap(moves.position(1)[2] - moves.azimuth)))
            swing_km = turn * np.maximum(moves.start_radius_km, moves.end_radius_km)
            pieces = np.maximum(moves.km / _LONGEST_MOVE_KM, swing_km / _MOST_SWING_KM)
            pieces = np.minimum(pieces, moves.km / _SHORTEST_MOVE_KM)
            if (pieces <= 1).all():
                break
            shorter = shorter._divide(np.maximum(np.ceil(pieces), 1).astype(int))
        return shorter

    def _divide(self, pieces: np.ndarray) -> SectorMoves:
        move, place = ragged_range(pieces)
        whole = self.take(move)
        ends_km = (whole.radii_km((place + end) / pieces[move]) for end in (0, 1))
        return SectorMoves(self.moves.divide(pieces), *ends_km)


def sector_polygons(
    lon: np.ndarray, lat: np.ndarray, radii_km: np.ndarray, west: float
) -> np.ndarray:
    """The area of each centre's sectors, as WKB. At least one of them is not empty."""
    filled = radii_km >= _LEAST_RADIUS_KM
    radii_km = radii_km * filled
    # Two opposite sectors meet only at the centre, where one ring would touch itself.
    opposite = np.flatnonzero((filled != np.roll(filled, 1, axis=1)).all(axis=1))
    western_km = radii_km[opposite] * [0, 0, 1, 1]
    radii_km[opposite] -= western_km
    polygons = _one_ring_each(lon, lat, radii_km, west)
    western = _one_ring_each(lon[opposite], lat[opposite], western_km, west)
    for row, other in zip(opposite, western):
        halves = [shapely.wkb.loads(half) for half in (polygons[row], other)]
        polygons[row] = area_wkb(unary_union(halves))
    return polygons


def _one_ring_each(
    lon: np.ndarray, lat: np.ndarray, radii_km: np.ndarray, west: float
) -> np.ndarray:
    """Anticlockwise along the four arcs. The arc of an empty sector shrinks to the centre."""
    closed = np.arange(ARC_AZIMUTHS.size, -1, -1) % ARC_AZIMUTHS.size
    azimuth, quadrant = ARC_AZIMUTHS.ravel()[closed], closed // ARC_AZIMUTHS.shape[1]
    ring_lon, ring_lat, _ = forward(lon[:, None], lat[:, None], azimuth, radii_km[:, quadrant])
    owner = np.arange(len(lon)).repeat(len(closed))
    return fit_rings(traced(ring_lon.ravel(), ring_lat.ravel(), owner), west)
