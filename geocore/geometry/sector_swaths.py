"""Swaths: all ground that four moving, growing sectors cover.

A sector is convex, so over a short move it sweeps the convex hull of its two ends. Hulls are taken
in a gnomonic projection, in which geodesics are straight, and a storm's swath is their union.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from shapely.ops import unary_union

from .antimeridian import fit_area, ring_area
from .compat import convex_hulls, polygons_from
from .geodesy import forward
from .paths import Paths, traced
from .sectors import ARC_AZIMUTHS, SectorMoves

# Sectors overlap by more than their edges stray, or cracks would open between neighbours.
_OVERLAP_KM, _STRAY_KM = 0.25, 0.2
_POLAR_LATITUDE = 85


def swept_by_sectors(sectors: SectorMoves) -> dict[int, Any]:
    """The swath of each storm that has moves, in longitudes 0…360."""
    sectors = sectors.shortened()
    move, quadrant = np.nonzero(sectors.start_km + sectors.end_km > 0)
    rings = _hulls(sectors.take(move), quadrant)
    hulls, bounds, xy = polygons_from(rings.xy, rings.owner), rings.bounds, rings.xy
    # A ring round a pole has no inside on the map until it is closed along the map's edge.
    polar = np.maximum.reduceat(np.abs(rings.lat), bounds[:-1]) > _POLAR_LATITUDE
    polar |= np.abs(rings.lon[bounds[1:] - 1] - rings.lon[bounds[:-1]]) > 180
    for ring in np.flatnonzero(polar):
        hulls[ring] = ring_area(xy[bounds[ring] : bounds[ring + 1]], 0)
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
    return traced(moves.lon[ring] + east, lat, ring, _STRAY_KM)


def _vertices(
    lon: np.ndarray, lat: np.ndarray, quadrant: np.ndarray, radius_km: np.ndarray
) -> np.ndarray:
    """Longitudes and latitudes of each sector's arc and apex, shape (2, n, vertices)."""
    # As for the northeast: north is the real part, and east the imaginary one.
    arc = radius_km[:, None] * np.exp(1j * np.radians(ARC_AZIMUTHS[0]))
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
