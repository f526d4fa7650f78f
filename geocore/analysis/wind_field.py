"""A storm's wind over open sea, estimated from its best track as ``docs/wind.md`` derives it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..agencies import MS_PER_KT
from ..geometry.geodesy import forward, inverse
from ..geometry.moves import between
from ..geometry.wind_areas import WindAreas
from ..records import Storms
from .field import Field, Moment, moves_with_lone_areas, single

_MOTION_SHARE = 0.5  # of the forward speed, added on the right and taken off on the left
_LEAST_OUTER_KM, _LEAST_INNER_KM = 10, 5


class _Knot(NamedTuple):
    km: np.ndarray  # NaN where the storm lacks this isotach
    wind_ms: float


class WindField(Field):
    """The sustained wind in m/s, while a storm has a wind area."""

    slack = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        moves = moves_with_lone_areas(storms, areas)
        ends = np.array([moves.first_fix, moves.last_fix])
        has_area = np.zeros(len(moves.km), bool)
        for each in areas:
            has_area |= ~np.isnan(each.radii.mean_km[ends]).any(axis=0)
        has_wind = ~np.isnan(storms.fixes["wind_kt"][ends]).any(axis=0)
        super().__init__(storms, areas, moves.take(has_area & has_wind))
        self._speed_ms = single(_forward_speed_ms(storms)[self.moves.first_fix])
        self._hemisphere = single(np.where(self.lat < 0, -1, 1))
        headings = np.radians([self.moves.position(share)[2] for share in (0, 1)])
        self._heading_east, self._heading_north = single([np.sin(headings), np.cos(headings)])
        self._reach_km = [single(each.reach_km[self._ends].max(axis=0)) for each in areas]
        at_ends = self._at_ends(np.arange(len(self._km)))
        self.core_km = 1.2 * self._maximum_wind(at_ends)[1].max(axis=1)
        self._top_ms = self._wind_ms[self._ends].max(axis=0)
        for each, reach_km in zip(areas, self._reach_km):
            np.fmax(self._top_ms, each.isotach_kt * MS_PER_KT + 0 * reach_km, out=self._top_ms)

    def _value(self, moment: Moment, ahead: Any, right: Any, leeway_km: Any) -> np.ndarray:
        km = np.maximum(np.hypot(ahead, right), 1e-3)
        # The centre itself has no direction, and any will do.
        ahead, right = np.where(km > 1e-3, ahead / km, 1), right / km
        knots = self._knots(moment, ahead, right)
        wind_ms, rmw_km = self._maximum_wind(moment)
        strong_side = right * self._hemisphere[moment.move]
        if leeway_km is not None:
            strong_side = np.minimum(strong_side + leeway_km / km, 1)
        peak_ms = wind_ms - _MOTION_SHARE * self._speed_ms[moment.move] * (1 - strong_side)
        for knot in knots:
            rmw_km = np.fmin(rmw_km, 0.8 * knot.km)
            peak_ms = np.fmax(peak_ms, knot.wind_ms + 0 * knot.km)
        if leeway_km is not None:
            # Twice, since an offset area is also wider along a neighbouring ray.
            km = np.clip(rmw_km, km - 2 * leeway_km, km + 2 * leeway_km)
        return _profile(km, rmw_km, peak_ms, knots)

    def _knots(self, moment: Moment, ahead: Any, right: Any) -> list[_Knot]:
        """Where a ray leaves each wind area, outermost first, each well inside the one before."""
        sine, cosine = (
            between(values[:, moment.move], moment.share)
            for values in (self._heading_east, self._heading_north)
        )
        east, north = ahead * sine + right * cosine, ahead * cosine - right * sine
        knots, around_km = [], single(np.nan)
        for each in self._areas:
            km = each.edge_km(moment.ends, moment.fix_share, east, north)
            inner_km = np.minimum(np.maximum(km, _LEAST_INNER_KM), 0.95 * around_km)
            km = np.where(np.isnan(around_km), np.maximum(km, _LEAST_OUTER_KM), inner_km)
            around_km = np.fmin(around_km, km)
            knots.append(_Knot(km, each.isotach_kt * MS_PER_KT))
        return knots

    def ceiling(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        top_ms = self._top_ms[move]
        outermost = np.ones(len(move), bool)
        for each, reach in zip(self._areas, self._reach_km):
            reach_km = np.maximum(reach[move], _LEAST_OUTER_KM)
            falls_to = np.where(outermost, np.sqrt(reach_km / np.maximum(km, 1)), 1)
            beyond_ms = each.isotach_kt * MS_PER_KT * falls_to
            top_ms = np.where(km > reach_km, np.minimum(top_ms, beyond_ms), top_ms)
            outermost &= np.isnan(reach_km)
        return top_ms

    def core(self, move: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        moment, side = self._at_ends(move), self._hemisphere[move, None]
        rmw_km = self._maximum_wind(moment)[1]
        for knot in self._knots(moment, 0, side):
            rmw_km = np.fmin(rmw_km, 0.8 * knot.km)
        lon, lat, heading = self.moves.take(moment.move).position(moment.share)
        return forward(lon, lat, heading + 90 * side, rmw_km)[:2]


def _profile(km: Any, rmw_km: Any, peak_ms: Any, knots: Sequence[_Knot]) -> np.ndarray:
    """Linear up to the maximum, then a power law from each knot through the next."""
    inner_km, inner_ms, exponent = rmw_km, peak_ms, single(np.nan)
    # The power law of the stretch in which each sample lies; rising linearly is an exponent of -1.
    from_km, from_ms, falling = rmw_km, peak_ms, single(-1)
    for knot in reversed(knots):
        exists = ~np.isnan(knot.km)
        through_knot = np.log(inner_ms / knot.wind_ms) / np.log(knot.km / inner_km)
        here = exists & (km > inner_km)
        from_km, from_ms = np.where(here, inner_km, from_km), np.where(here, inner_ms, from_ms)
        falling = np.where(here, through_knot, falling)
        inner_km = np.where(exists, knot.km, inner_km)
        inner_ms = np.where(exists, np.float32(knot.wind_ms), inner_ms)
        exponent = np.where(exists, through_knot, exponent)
    beyond = km > inner_km
    from_km, from_ms = np.where(beyond, inner_km, from_km), np.where(beyond, inner_ms, from_ms)
    falling = np.where(beyond, np.clip(exponent, 0.5, 1), falling)
    return from_ms * np.exp(falling * np.log(from_km / km))


def _forward_speed_ms(storms: Storms) -> np.ndarray:
    """From each fix to the next; at a storm's last fix, from the one before."""
    first, (lon, lat) = storms.segment_starts, (storms.fixes[axis] for axis in ("lon", "lat"))
    km = inverse(lon[first], lat[first], lon[first + 1], lat[first + 1])[1]
    seconds = np.diff(storms.fixes["time"].astype(np.int64))[first]
    speed_ms = np.zeros(len(lon))
    segment_ms = np.where(seconds > 0, 1000 * km / np.maximum(seconds, 1), 0)
    speed_ms[first + 1] = segment_ms
    speed_ms[first] = segment_ms
    return speed_ms
