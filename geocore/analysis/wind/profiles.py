"""The wind around the centre at each fix, from its own values: ``docs/reference/wind.md``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...geometry.arrays import fill_short_gaps, where_known
from ...geometry.moves import centre_moves
from ...geometry.wind_areas import WindAreas
from ...model.agencies import KM_PER_NM, MS_PER_KT, STORM_KT
from ...model.records import Storms
from .storm_field import fast_hypot, float32

_EARTH_ROTATION = 7.292e-5  # rad/s
_MOTION_FRACTION = 0.5  # of the forward speed, added on the right and taken off on the left
# Where a radius is recorded as 0, the isotach lies this far outside the area.
_MIN_RADIUS_KM = 5
_NESTING = 0.95  # an isotach's radius is at most this fraction of the weaker one's
_RMW_FRACTION = 0.8  # of the innermost radius, at most
_SLOWEST_DECAY, _FASTEST_DECAY = 0.5, 1  # the exponent beyond the outermost isotach
_MIDDLES = np.radians([45, 135, 225, 315])  # of the sectors


def estimated_rmw_km(wind_ms: Any, r34_km: Any, coriolis: Any) -> np.ndarray:
    """The radius of maximum wind by Chavas and Knaff (2022)."""
    v34, r34 = STORM_KT * MS_PER_KT, 1000 * r34_km
    momentum34 = r34 * v34 + coriolis * r34**2 / 2
    decay = (wind_ms - v34) * (0.00618 + 0.00210 * coriolis * r34 / 2)
    momentum = 0.699 * momentum34 * np.exp(-decay)
    # The root of r V + f r² / 2 = M, in the form that holds at the equator too.
    return 2 * momentum / (wind_ms + np.sqrt(wind_ms**2 + 2 * coriolis * momentum)) / 1000


def coriolis_at(lat: np.ndarray) -> np.ndarray:
    return float32(2 * _EARTH_ROTATION * np.abs(np.sin(np.radians(lat))))


def maximum_wind_ms(storms: Storms) -> np.ndarray:
    return float32(fill_short_gaps(storms, storms.fixes["wind_kt"]) * MS_PER_KT)


def recorded_rmw_km(storms: Storms) -> np.ndarray:
    rmw_nm = storms.fixes.get("rmw_nm", np.zeros(len(storms.storm_index)))
    return float32(fill_short_gaps(storms, np.where(rmw_nm > 0, rmw_nm * KM_PER_NM, np.nan)))


def r34_km(areas: Sequence[WindAreas], fixes: np.ndarray) -> np.ndarray:
    """The size at each column of fixes, scaled from the weakest isotach that all of them have."""
    size_km = np.full(fixes.shape, np.nan, np.float32)
    for each in reversed(areas):
        km = each.radii.mean_km[fixes] * (each.isotach_kt / STORM_KT) ** 2
        np.copyto(size_km, km, where=~np.isnan(km).any(axis=0))
    return size_km


class Profiles:
    """The wind at the fixes that have a maximum wind and an area of one kind; NaN at others.

    A circle has a profile for each ray from the centre, and quadrants have one for each sector.
    Arrays run by sector and fix, and a circle counts as one sector.
    """

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        self._areas, self.has_sectors = areas, areas[0].has_sectors
        wind_ms, fixes = maximum_wind_ms(storms), np.arange(len(storms.storm_index))
        size_km = r34_km(areas, fixes[None])[0]
        self.exists = ~np.isnan(wind_ms + size_km)
        rmw_km = estimated_rmw_km(wind_ms, size_km, coriolis_at(storms.fixes["lat"]))
        rmw_km = np.where(np.isnan(recorded := recorded_rmw_km(storms)), rmw_km, recorded)
        widest_km = np.fmax.reduce([each.reach_km for each in areas], initial=_MIN_RADIUS_KM)
        self.rmw_km = float32(np.minimum(rmw_km, _RMW_FRACTION * widest_km))
        self._strong_side = _strong_side_ms(storms)
        # By isotach: the widest radius in each sector, and the wind; NaN where there is no area.
        if self.has_sectors:
            km = float32(self._ray_km(fixes, np.sin(_MIDDLES)[:, None], np.cos(_MIDDLES)[:, None]))
        else:
            km = float32([[each.reach_km] for each in areas])
        self._widest_km = km
        isotachs_ms = [each.isotach_kt * MS_PER_KT for each in areas]
        self._isotachs_ms = float32(np.where(km > 0, np.reshape(isotachs_ms, (-1, 1, 1)), np.nan))

        # The peak lies between the innermost isotach and the next, if the track has that anywhere.
        low_ms, top_ms = np.fmax.reduce(self._isotachs_ms, initial=0), wind_ms
        for each, isotach_ms in zip(areas, float32(isotachs_ms)):
            is_recorded = storms.reduce(np.fmax, each.radii.mean_km)[storms.storm_index] > 0
            top_ms = np.where(
                is_recorded & (isotach_ms > low_ms), top_ms.clip(0, isotach_ms), top_ms
            )
        self._low_ms = np.where(self.exists, low_ms, float32(np.nan))
        self._span_ms = np.maximum(top_ms - low_ms, 1e-3)
        # From the peak to that isotach, the wind falls no faster than 1 / r.
        steepest = np.where(low_ms > 0, low_ms / (low_ms + self._span_ms), 1)
        self._rmw_fraction = float32(np.minimum(steepest, _RMW_FRACTION))

    def wind_ms(self, fix: np.ndarray, km: Any, east: Any, north: Any, cluster_km: Any) -> Any:
        """At a distance along a unit vector; with ``cluster_km``, about the highest so near it."""
        strong_east, strong_north, speed_ms = self._strong_side.take(fix, axis=1)
        loss_ms, stretch = speed_ms - east * strong_east - north * strong_north, km
        if cluster_km is not None:
            loss_ms = loss_ms - speed_ms * cluster_km / km
            # Twice, since an offset area is also wider along a neighbouring ray.
            stretch = km - 2 * cluster_km, km + 2 * cluster_km
        loss_ms = _MOTION_FRACTION * np.maximum(loss_ms, 0)
        if not self.has_sectors:
            return self._profile(fix, 0, self._ray_km(fix, east, north), stretch, loss_ms)

        winds = self._sector_profiles(fix, stretch, loss_ms)
        turns = np.arctan2(east, north) * float32(2 / np.pi) - 0.5  # from the first middle
        mixed = sum(
            wind * np.maximum(1 - np.abs(apart - 4 * np.rint(apart / 4)), 0)
            for wind, apart in zip(winds, (turns - sector for sector in range(4)))
        )
        if cluster_km is None:
            return mixed
        return np.minimum(mixed + np.ptp(winds, axis=0) * cluster_km / km, np.max(winds, axis=0))

    def upper_bound(self, fix: np.ndarray, km: np.ndarray) -> np.ndarray:
        """A wind that is not exceeded at this distance or beyond, in any direction."""
        return np.max(self._sector_profiles(fix, (km, np.inf), 0, _SLOWEST_DECAY), axis=0)

    def cores(self, fix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Azimuths and km of where the wind may be highest, shape (any, *fix.shape)."""
        strong = np.arctan2(*self._strong_side[:2].take(fix, axis=1))
        azimuth = np.array(np.broadcast_arrays(strong, *_MIDDLES[: 4 * self.has_sectors]))
        sector = (azimuth // (np.pi / 2)).astype(int) % len(self._low_ms)
        radii_km = self._ray_km(fix, np.sin(azimuth), np.cos(azimuth))
        inner_km = _nested(radii_km, self._isotachs_ms[:, sector, fix])[1]
        km = np.minimum(self.rmw_km[fix], self._rmw_fraction[sector, fix] * inner_km)
        return np.degrees(azimuth), km

    def _ray_km(self, fix: np.ndarray, east: Any, north: Any) -> list[np.ndarray]:
        return [each.ray_km(fix, east, north) for each in self._areas]

    def _sector_profiles(self, fix: np.ndarray, *where: Any) -> list[np.ndarray]:
        return [
            self._profile(fix, sector, [km[sector].take(fix) for km in self._widest_km], *where)
            for sector in range(len(self._low_ms))
        ]

    def _profile(
        self,
        fix: np.ndarray,
        sector: int,
        radii_km: Sequence[Any],
        km: Any,
        loss_ms: Any,
        fastest_decay: float = _FASTEST_DECAY,
    ) -> np.ndarray:
        """A modified Rankine vortex, at ``km`` or at its highest between a pair of them.

        It rises linearly to the peak, and falls by power laws: straight lines between logarithms.
        """
        low_ms, span_ms, rmw_fraction, *isotachs_ms = (
            each[sector].take(fix)
            for each in (self._low_ms, self._span_ms, self._rmw_fraction, *self._isotachs_ms)
        )
        radii_km, inner_km = _nested(radii_km, isotachs_ms)
        rmw_km = np.minimum(self.rmw_km.take(fix), rmw_fraction * inner_km)
        peak_ms = low_ms + span_ms * np.exp(np.maximum(loss_ms / -span_ms, -30))
        log_km = np.log(np.clip(rmw_km, *km) if isinstance(km, tuple) else km)
        inner, stronger, exponent = np.log(rmw_km), np.log(peak_ms), float32(0)
        log_ms = stronger + np.minimum(log_km - inner, 0)
        for radius_km, isotach_ms in zip(radii_km[::-1], isotachs_ms[::-1]):
            outer, weaker = np.log(radius_km), np.log(isotach_ms)  # NaN if it is not there
            slope = (stronger - weaker) / (outer - inner)
            log_ms -= np.fmax(slope * (np.minimum(log_km, outer) - inner), 0)
            exponent = np.where(np.isnan(weaker), exponent, slope)
            inner, stronger = np.fmax(inner, outer), np.fmin(stronger, weaker)
        exponent = np.minimum(np.maximum(exponent, _SLOWEST_DECAY), fastest_decay)
        return np.exp(log_ms - exponent * np.maximum(log_km - inner, 0))


def _nested(radii_km: Iterable[Any], isotachs_ms: Iterable[Any]) -> tuple[list[Any], Any]:
    """The radii, each inside the one before and NaN without its isotach, and the innermost."""
    nested, inner_km = [], float32(np.inf)
    for km, isotach_ms in zip(radii_km, isotachs_ms):
        km = np.maximum(km, where_known(_MIN_RADIUS_KM, isotach_ms))
        nested.append(np.minimum(km, _NESTING * inner_km))
        inner_km = np.fmin(inner_km, nested[-1])
    return nested, inner_km


def _strong_side_ms(storms: Storms) -> np.ndarray:
    """The motion at each fix, turned towards the strong side: east, north, and its speed.

    It is the mean of the moves before and after the fix.
    """
    moves, lat = centre_moves(storms), storms.fixes["lat"]
    speed_ms = 1000 * moves.km / np.maximum(moves.end_s - moves.start_s, 1)
    course = np.radians([moves.azimuth, moves.position(1)[2]])
    fix = moves.end_fixes.ravel()
    count = np.bincount(fix, minlength=len(lat)) * np.where(lat < 0, -1, 1)
    east, north = (
        np.bincount(fix, (speed_ms * part).ravel(), len(lat)) / count
        for part in (np.cos(course), -np.sin(course))
    )
    return float32([east, north, fast_hypot(east, north)])
