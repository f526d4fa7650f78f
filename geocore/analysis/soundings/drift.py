"""Estimates each balloon's path by dead reckoning from the winds that it measured."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...geometry.geodesy import curvature_radii_km, forward, inverse
from .curves import Curves, cumsum_before, first_where, has_next, trapezoids, value_or_nan
from .profile import Profiles, wind_components_ms

_RISE_MS = 5
_MAX_GAP_M = 3000
# A recorded time is plausible if the balloon rose this fast on average, give or take a minute.
_SLOWEST_MS, _FASTEST_MS, _TOLERANCE_S = 1, 15, 60
_TIMED_FRACTION = 0.9  # of a path's height that recorded times must span
# Nearer a pole, north turns too fast along a path, and stations give winds on a fixed grid.
_POLAR_LAT = 85


class _Winds(NamedTuple):
    """At the vertices of the paths, launch by launch and from the ground up."""

    launch: np.ndarray
    height_m: np.ndarray
    east_ms: np.ndarray
    north_ms: np.ndarray


class Drift:
    """``launch``, ``lon``, ``lat`` and ``height_m`` are the vertices of all paths, in order.

    Longitudes go on beyond 180° without a jump. A launch has no vertex, or at least two.
    """

    def __init__(self, profiles: Profiles) -> None:
        self._soundings, self._count = profiles.soundings, profiles.count
        self._level_m, self._ground_m = _heights_m(profiles)
        winds = self._winds()
        self.launch, self.height_m = winds.launch, winds.height_m
        self._top = first_where(~has_next(self.launch), self.launch, self._count)
        self.top_m = value_or_nan(self.height_m, self._top)
        seconds, self.timed = self._seconds()
        east_km, north_km = (trapezoids(ms, seconds, self.launch) / 1000 for ms in winds[2:])
        self.lon, self.lat = self._positions(east_km, north_km)

    @property
    def drift_km(self) -> np.ndarray:
        """From each launch to the end of its path."""
        launches, km = self._soundings.columns, np.full(self._count, np.nan)
        flown = np.flatnonzero(self._top >= 0)
        end = self.lon[self._top[flown]], self.lat[self._top[flown]]
        km[flown] = inverse(launches["lon"][flown], launches["lat"][flown], *end)[1]
        return km

    def at_levels(self) -> tuple[np.ndarray, np.ndarray]:
        """The balloon's longitude and latitude at each level; NaN above its path."""
        launch = self._soundings.launch_index
        height_m = np.where(self._level_m <= self.top_m[launch], self._level_m, np.nan)
        vertex = np.arange(len(self.launch), dtype=float)
        vertices = Curves(self.launch, self.height_m, vertex, self._count)
        place = vertices.interpolate(height_m, launch)
        if not len(vertex):
            return place, place
        return np.interp(place, vertex, self.lon), np.interp(place, vertex, self.lat)

    def _winds(self) -> _Winds:
        """From the ground, where the lowest wind is taken to blow too, up to a wide gap."""
        launches, launch = self._soundings.columns, self._soundings.launch_index
        east_ms, north_ms = wind_components_ms(self._soundings)
        is_placed = ~np.isnan(launches["lon"] + launches["lat"])
        usable = is_placed[launch] & (self._level_m >= self._ground_m[launch])
        measured = Curves(launch, np.where(usable, self._level_m, np.nan), east_ms, self._count)

        from_aloft = np.flatnonzero(value_or_nan(measured.x, measured.first) > self._ground_m)
        lowest = measured.first[from_aloft]
        rows = np.insert(measured.rows, lowest, measured.rows[lowest])
        height_m = np.insert(measured.x, lowest, self._ground_m[from_aloft])
        launch = launch[rows]

        gap_above = (np.diff(height_m, append=0) > _MAX_GAP_M) & has_next(launch)
        kept = cumsum_before(gap_above.astype(int), launch) == 0
        kept &= np.bincount(launch[kept], minlength=self._count)[launch] > 1
        return _Winds(launch[kept], height_m[kept], east_ms[rows[kept]], north_ms[rows[kept]])

    def _seconds(self) -> tuple[np.ndarray, np.ndarray]:
        """The time at each vertex, and whether each launch's are recorded ones.

        Between recorded times the balloon rises evenly, and above the last at the usual speed.
        """
        launch, elapsed_s = self._soundings.launch_index, self._soundings.of_levels("elapsed_s")
        risen_m = self._level_m - self._ground_m[launch]
        plausible = np.flatnonzero(
            (risen_m >= 0)
            & (elapsed_s >= risen_m / _FASTEST_MS - _TOLERANCE_S)
            & (elapsed_s <= risen_m / _SLOWEST_MS + _TOLERANCE_S)
        )
        # The release comes last, so that a time recorded at the ground takes its place.
        delays = Curves(
            np.append(launch[plausible], np.arange(self._count)),
            np.append(risen_m[plausible], np.zeros(self._count)),
            np.append((elapsed_s - risen_m / _RISE_MS)[plausible], np.zeros(self._count)),
            self._count,
        )
        risen_m = self.height_m - self._ground_m[self.launch]
        timed = delays.x[delays.last] >= _TIMED_FRACTION * (self.top_m - self._ground_m)
        return risen_m / _RISE_MS + delays.interpolate(risen_m, self.launch), timed

    def _positions(
        self, east_km: np.ndarray, north_km: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The vertices' longitudes and latitudes, from the km between each and the next."""
        launch = self.launch
        start_lon, start_lat = (self._soundings.columns[axis][launch] for axis in ("lon", "lat"))
        meridian_km = curvature_radii_km(start_lat)[0]
        lat_step = np.degrees(north_km / meridian_km)
        lat = start_lat + cumsum_before(lat_step, launch)
        middle_lat = np.clip(lat + lat_step / 2, -89, 89)
        parallel_km = curvature_radii_km(middle_lat)[1]
        lon = start_lon + cumsum_before(np.degrees(east_km / parallel_km), launch)

        polar = np.flatnonzero(np.abs(start_lat) > _POLAR_LAT)
        if len(polar):
            east, north = (cumsum_before(km[polar], launch[polar]) for km in (east_km, north_km))
            course = np.degrees(np.arctan2(east, north)), np.hypot(east, north)
            lon[polar], lat[polar], _ = forward(start_lon[polar], start_lat[polar], *course)
        return lon, np.clip(lat, -90, 90)


def _heights_m(profiles: Profiles) -> tuple[np.ndarray, np.ndarray]:
    """The height of each level, and of each launch's ground, or else of its lowest measurement."""
    soundings = profiles.soundings
    levels, launch = soundings.levels, soundings.launch_index
    level_m = levels["height_m"].copy()
    lacking = np.flatnonzero(np.isnan(level_m) & ~np.isnan(levels["pres_hpa"]))
    if len(lacking):
        estimates = profiles.estimated_height_m
        level_m[lacking] = estimates.interpolate(levels["pres_hpa"][lacking], launch[lacking])

    is_surface = soundings.of_levels("surface") == 1
    is_measured = ~np.isnan(levels["wind_ms"]) | ~np.isnan(levels["temp_c"])
    ground_m = soundings.columns["height_m"]
    for stand_in in (is_surface, is_measured):
        lowest_m = soundings.reduce(np.fmin, np.where(stand_in, level_m, np.nan))
        ground_m = np.where(np.isnan(ground_m), lowest_m, ground_m)
    level_m[is_surface] = ground_m[launch[is_surface]]
    return level_m, ground_m
