"""Four sectors about a centre: how they move, their outline, and their swath.

Radii have the shape (n, 4), clockwise from the northeast, and 0 is an empty sector.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely.wkb
from shapely.ops import unary_union

from ...model.records import ragged_range
from ..antimeridian import area_wkb, fit_area, fit_rings, ring_area
from ..compat import convex_hulls, polygons_from
from ..geodesy import forward, wrap
from ..moves import Moves
from ..paths import Paths, densified
from .base import CIRCLE_SIDES, POLAR_LAT

# The vertices of each sector's arc, in degrees clockwise from north.
_ARC_AZIMUTHS = 90 * np.arange(4)[:, None] + np.linspace(0, 90, CIRCLE_SIDES // 4 + 1)

_MIN_RADIUS_KM = 0.01  # a smaller sector would collapse when its vertices are rounded
_MAX_MOVE_KM, _MIN_MOVE_KM = 300, 0.5
_MAX_SWING_KM = 3
# Sectors overlap by more than their edges' tolerance, or cracks would open between neighbours.
_OVERLAP_KM, _TOLERANCE_KM = 0.25, 0.2


class SectorMoves(NamedTuple):
    """The moves of a centre, and the radii at the start and the end of each."""

    moves: Moves
    start_km: np.ndarray
    end_km: np.ndarray

    def take(self, index: Any) -> SectorMoves:
        return SectorMoves(self.moves.take(index), self.start_km[index], self.end_km[index])

    def radii_km(self, fraction: np.ndarray) -> np.ndarray:
        return self.start_km + fraction[:, None] * (self.end_km - self.start_km)

    def shortened(self) -> SectorMoves:
        """The same motion in moves so short that the sectors hardly turn.

        They keep facing north, so they turn against the track as the meridians converge. That
        swings their tips aside, and most of all where a move passes a pole.
        """
        shorter = self
        for _ in range(3):
            moves = shorter.moves
            turn = np.radians(np.abs(wrap(moves.position(1)[2] - moves.azimuth)))
            swing_km = turn * moves.max_radius_km
            pieces = np.maximum(moves.km / _MAX_MOVE_KM, swing_km / _MAX_SWING_KM)
            pieces = np.minimum(pieces, moves.km / _MIN_MOVE_KM)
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
    filled = radii_km >= _MIN_RADIUS_KM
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
    closed = np.arange(_ARC_AZIMUTHS.size, -1, -1) % _ARC_AZIMUTHS.size
    azimuth, quadrant = _ARC_AZIMUTHS.ravel()[closed], closed // _ARC_AZIMUTHS.shape[1]
    ring_lon, ring_lat, _ = forward(lon[:, None], lat[:, None], azimuth, radii_km[:, quadrant])
    path = np.arange(len(lon)).repeat(len(closed))
    return fit_rings(densified(ring_lon.ravel(), ring_lat.ravel(), path), west)


def swept_by_sectors(sectors: SectorMoves) -> dict[int, Any]:
    """The swath of each storm that has moves, in longitudes 0…360.

    A sector is convex, so over a short move it sweeps the convex hull of its two ends. Hulls are
    taken in a gnomonic projection, in which geodesics are straight, and the swath is their union.
    """
    sectors = sectors.shortened()
    move, quadrant = np.nonzero(sectors.start_km + sectors.end_km > 0)
    rings = _hulls(sectors.take(move), quadrant)
    hulls, offsets, xy = polygons_from(rings.xy, rings.path), rings.offsets, rings.xy
    # A ring round a pole has no inside on the map until it is closed along the map's edge.
    polar = np.maximum.reduceat(np.abs(rings.lat), offsets[:-1]) > POLAR_LAT
    polar |= np.abs(rings.lon[offsets[1:] - 1] - rings.lon[offsets[:-1]]) > 180
    for ring in np.flatnonzero(polar):
        hulls[ring] = ring_area(xy[offsets[ring] : offsets[ring + 1]], 0)
    storms, firsts = np.unique(sectors.moves.storm[move], return_index=True)
    return {
        storm: fit_area(unary_union(hulls[first:end]), 0)
        for storm, first, end in zip(storms.tolist(), firsts, [*firsts[1:], None])
    }


def _hulls(sectors: SectorMoves, quadrant: np.ndarray) -> Paths:
    """For each move, a ring around one of its sectors at the start and at the end."""
    moves, row = sectors.moves._replace(lon=sectors.moves.lon % 360), np.arange(len(quadrant))
    start = _vertices(moves.lon, moves.lat, quadrant, sectors.start_km[row, quadrant])
    end = _vertices(*moves.position(1)[:2], quadrant, sectors.end_km[row, quadrant])
    lon, lat = np.concatenate([start, end], axis=2)
    xy, ring = convex_hulls(_gnomonic(lon - moves.lon[:, None], lat, moves.lat[:, None]))
    east, lat = _from_gnomonic(xy, moves.lat[ring])
    return densified(moves.lon[ring] + east, lat, ring, _TOLERANCE_KM)


def _vertices(
    lon: np.ndarray, lat: np.ndarray, quadrant: np.ndarray, radius_km: np.ndarray
) -> np.ndarray:
    """Longitudes and latitudes of each sector's arc and apex, shape (2, n, vertices)."""
    # As for the northeast: north is the real part, and east the imaginary one.
    arc = radius_km[:, None] * np.exp(1j * np.radians(_ARC_AZIMUTHS[0]))
    corners = np.column_stack([arc, np.zeros(len(arc))])
    corners[:, [0, -2, -1]] -= _OVERLAP_KM * np.array([1j, 1, 1 + 1j])
    azimuth = np.angle(corners, deg=True) + 90 * quadrant[:, None]
    return np.array(forward(lon[:, None], lat[:, None], azimuth, np.abs(corners))[:2])


def _gnomonic(east: np.ndarray, lat: np.ndarray, centre_lat: np.ndarray) -> np.ndarray:
    """Plane coordinates, along a new last axis, of places so many degrees east of a centre."""
    east, lat, centre_lat = np.radians(east), np.radians(lat), np.radians(centre_lat)
    outward, polewards = np.cos(lat) * np.cos(east), np.sin(lat)
    up = outward * np.cos(centre_lat) + polewards * np.sin(centre_lat)
    north = polewards * np.cos(centre_lat) - outward * np.sin(centre_lat)
    return np.stack([np.cos(lat) * np.sin(east) / up, north / up], axis=-1)


def _from_gnomonic(xy: np.ndarray, centre_lat: np.ndarray) -> np.ndarray:
    """Degrees east of the centre, and latitudes."""
    (x, y), sin, cos = xy.T, np.sin(np.radians(centre_lat)), np.cos(np.radians(centre_lat))
    outward, polewards = cos - y * sin, sin + y * cos
    return np.degrees([np.arctan2(x, outward), np.arctan2(polewards, np.hypot(x, outward))])
