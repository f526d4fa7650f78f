"""Geodesics on WGS 84, for arrays that broadcast. Angles are in degrees and lengths in km.

Only ``pyproj.Geod`` is used: pyproj's CRS and Transformer crash QGIS in a background thread.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from pyproj import Geod

EARTH_RADIUS_KM = 6371.0
MIN_KM_PER_DEGREE = 110.5  # of latitude
_GEOD = Geod(ellps="WGS84")
_A_KM, _E2 = _GEOD.a / 1000, _GEOD.es


def _solve(problem: Any, *arguments: Any) -> list[np.ndarray]:
    arrays = np.broadcast_arrays(*(np.asarray(each, float) for each in arguments))
    # pyproj would turn an array of one into a number, which NumPy deprecates.
    flat = [each.item() if each.size == 1 else each.ravel() for each in arrays]
    return [np.reshape(each, arrays[0].shape) for each in problem(*flat)]


def forward(lon: Any, lat: Any, azimuth: Any, km: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The direct problem: the longitude (within 180° of the start), latitude and heading."""
    end_lon, end_lat, back = _solve(_GEOD.fwd, lon, lat, azimuth, np.multiply(km, 1000))
    return lon + wrap(end_lon - lon), end_lat, back + 180


def inverse(lon: Any, lat: Any, end_lon: Any, end_lat: Any) -> tuple[np.ndarray, np.ndarray]:
    """The inverse problem: the starting azimuth and the km from one point to another."""
    azimuth, _, metres = _solve(_GEOD.inv, lon, lat, end_lon, end_lat)
    return azimuth, metres / 1000


def wrap(degrees: Any) -> Any:
    """The same angle within -180…180; one that is there already is returned exactly."""
    return degrees - 360 * np.round(degrees / 360)


def curvature_radii_km(lat: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The km in a radian of latitude (meridional radius), and in a radian of longitude."""
    sin2 = np.sin(np.radians(lat)) ** 2
    normal = _A_KM / np.sqrt(1 - _E2 * sin2)
    return normal * (1 - _E2) / (1 - _E2 * sin2), normal * np.sqrt(1 - sin2)


def cartesian(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Earth-centred (ECEF) coordinates in km, shape (3, n)."""
    sin, cos = np.sin(np.radians(lat)), np.cos(np.radians(lat))
    normal = _A_KM / np.sqrt(1 - _E2 * sin**2)
    east = np.radians(lon)
    return np.array([cos * np.cos(east), cos * np.sin(east), (1 - _E2) * sin]) * normal


def direction(azimuth: np.ndarray) -> np.ndarray:
    """A unit vector as a complex number: north is the real part, and east the imaginary one."""
    return np.exp(1j * np.radians(azimuth))


def offset(lat: np.ndarray, km: np.ndarray) -> np.ndarray:
    """Degrees east of a centre, and latitudes, of points at ``km * direction(azimuth)`` from it.

    This takes the sphere that fits the ellipsoid best at the centre. For the many vertices of
    outlines it is several times faster than ``forward``, and within 50 m of it at 1,000 km.
    """
    sin, cos = np.sin(np.radians(lat)), np.cos(np.radians(lat))
    normal_km = _A_KM / np.sqrt(1 - _E2 * sin**2)
    sphere_km = normal_km**2 * np.sqrt(1 - _E2) / _A_KM
    angle = np.sqrt(km.real**2 + km.imag**2 + 1e-20) / sphere_km
    shrunk, down_km = np.sin(angle) / angle, sphere_km * (1 - np.cos(angle))
    y, north_km = km.imag * shrunk, km.real * shrunk
    x = (normal_km - down_km) * cos - north_km * sin
    z = (normal_km * (1 - _E2) - down_km) * sin + north_km * cos
    return np.degrees([np.arctan2(y, x), np.arctan2(z, (1 - _E2) * np.sqrt(x * x + y * y))])


def surface_km(chords: np.ndarray) -> np.ndarray:
    """The arc length of chords, shape (3, n), on a sphere; within 10 m of WGS 84's at 1,000 km."""
    half_sine = np.sqrt(np.einsum("ip,ip->p", chords, chords)) / (2 * EARTH_RADIUS_KM)
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(half_sine, 1))


def tangent(lon: np.ndarray, lat: np.ndarray, azimuth: Any) -> np.ndarray:
    """The horizontal unit vector towards an azimuth, in Earth-centred coordinates."""
    lon, lat, azimuth = np.radians(lon), np.radians(lat), np.radians(azimuth)
    east = np.array([-np.sin(lon), np.cos(lon), np.zeros_like(lon)])
    north = np.array([-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)])
    return east * np.sin(azimuth) + north * np.cos(azimuth)


def equal_area(lon_lat: np.ndarray) -> np.ndarray:
    """Lambert's cylindrical equal-area projection of (n, 2) coordinates, in km."""
    sin, eccentricity = np.sin(np.radians(lon_lat[:, 1])), np.sqrt(_E2)
    q = (1 - _E2) * (sin / (1 - _E2 * sin**2) + np.arctanh(eccentricity * sin) / eccentricity)
    return np.column_stack([np.radians(lon_lat[:, 0]), q / 2]) * _A_KM
