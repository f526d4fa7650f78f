"""A storm's wind over open sea, estimated from its best track as ``docs/wind.md`` derives it."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...geometry.gaps import bridged
from ...geometry.geodesy import forward, inverse, wrap
from ...geometry.moves import between
from ...geometry.passes import Parabola
from ...geometry.wind_areas import WindAreas
from ...model.agencies import MS_PER_KT
from ...model.records import Storms
from .field import Field, Moment, Offsets, length, moves_with_lone_areas, single

_MOTION_SHARE = 0.5  # of the forward speed, added on the right and taken off on the left
_LEAST_OUTER_KM, _LEAST_INNER_KM = 10, 5
_RMW_SHARE = 0.8  # of the innermost radius, at most
_BELOW_ISOTACH_KT = 1  # the wind in an empty sector stays so far below
_LEAST_PEAK_MS = 5  # there, however fast the storm moves
_BESIDE_JUMP = single([-0.001, 0.001])  # as shares of a move


class _Knot(NamedTuple):
    km: np.ndarray  # NaN where the storm lacks this isotach
    wind_ms: float


class _Ray(NamedTuple):
    """What shapes the wind along a ray from the centre."""

    rmw_km: np.ndarray
    peak_ms: np.ndarray
    knots: list[_Knot]  # outermost first


class WindField(Field):
    """The sustained wind in m/s, while a storm has a wind area."""

    slack = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        moves = moves_with_lone_areas(storms, areas)
        ends = np.array([moves.first_fix, moves.last_fix])
        has_area = np.zeros(len(moves.km), bool)
        for each in areas:
            has_area |= ~np.isnan(each.radii.mean_km[ends]).any(axis=0)
        has_wind = ~np.isnan(bridged(storms, storms.fixes["wind_kt"])[ends]).any(axis=0)
        super().__init__(storms, areas, moves.take(has_area & has_wind))
        self._speed_ms = single(_forward_speed_ms(storms)[self.moves.first_fix])
        self._hemisphere = single(np.where(self.lat < 0, -1, 1))
        headings = np.radians([self.moves.position(share)[2] for share in (0, 1)])
        self._heading_east, self._heading_north = single([np.sin(headings), np.cos(headings)])
        self._reach_km = [single(each.reach_km[self._ends].max(axis=0)) for each in areas]
        at_ends = self._at_ends(np.arange(len(self._km)))
        rmw_km = self._recorded_rmw_km(at_ends, self._maximum_wind(at_ends)[1])
        self.core_km = 1.2 * rmw_km.max(axis=1)
        self._top_ms = self._wind_ms[self._ends].max(axis=0)
        for each, reach_km in zip(areas, self._reach_km):
            np.fmax(self._top_ms, each.isotach_kt * MS_PER_KT + 0 * reach_km, out=self._top_ms)
            self.has_jumps |= each.has_sectors & ~np.isnan(reach_km)
        self._has_sectors = self.has_jumps.any()

    def _value(self, moment: Moment, ahead: Any, right: Any, leeway_km: Any) -> np.ndarray:
        km = np.maximum(length(ahead, right), 1e-3)
        # The centre itself has no direction, and any will do.
        ahead, right = np.where(km > 1e-3, ahead / km, 1), right / km
        east, north = self._east_north(moment, ahead, right)
        strong_side = right * self._hemisphere[moment.move]
        if leeway_km is None:
            return _profile(km, *self._ray(moment, east, north, strong_side))

        strong_side = np.minimum(strong_side + leeway_km / km, 1)
        easts, norths = [east], [north]
        if self._has_sectors:  # a place within the leeway may lie in the next one
            for parts in (easts, norths):
                across = np.where(parts[0] < 0, single(1e-6), single(-1e-6))
                parts.append(np.where(np.abs(parts[0]) * km <= leeway_km, across, parts[0]))
        most_ms = single(np.nan)
        for direction in itertools.product(easts, norths):
            ray = self._ray(moment, *direction, strong_side)
            # Twice, since an offset area is also wider along a neighbouring ray.
            windiest_km = np.clip(ray.rmw_km, km - 2 * leeway_km, km + 2 * leeway_km)
            most_ms = np.fmax(most_ms, _profile(windiest_km, *ray))
        return most_ms

    def _east_north(self, moment: Moment, ahead: Any, right: Any) -> tuple[np.ndarray, np.ndarray]:
        sine, cosine = (
            between(values[:, moment.move], moment.share)
            for values in (self._heading_east, self._heading_north)
        )
        return ahead * sine + right * cosine, ahead * cosine - right * sine

    def _ray(self, moment: Moment, east: Any, north: Any, strong_side: Any) -> _Ray:
        """Along a unit vector. ``strong_side`` runs from -1 to 1, where the motion adds most."""
        wind_ms, rmw_km = self._maximum_wind(moment)
        rmw_km = self._recorded_rmw_km(moment, rmw_km)
        peak_ms = wind_ms - _MOTION_SHARE * self._speed_ms[moment.move] * (1 - strong_side)
        knots, around_km, in_empty_sector = [], single(np.nan), np.array(False)
        for each, reach_km in zip(self._areas, self._reach_km):
            if np.isnan(reach_km[moment.move]).all():  # such as another agency's
                continue
            km = each.edge_km(moment.ends, moment.fix_share, east, north)
            if each.has_sectors:
                # An empty sector has no knot, nor any of a stronger isotach: its wind stays below.
                below_ms = single((each.isotach_kt - _BELOW_ISOTACH_KT) * MS_PER_KT)
                is_empty = km == 0
                peak_ms = np.where(is_empty, np.clip(peak_ms, _LEAST_PEAK_MS, below_ms), peak_ms)
                within_km = np.fmin(rmw_km, _RMW_SHARE * reach_km[moment.move])
                rmw_km = np.where(is_empty & np.isnan(around_km), within_km, rmw_km)
                in_empty_sector = in_empty_sector | is_empty
                km = np.where(in_empty_sector, single(np.nan), km)
            # Each knot lies well inside the one before.
            inner_km = np.minimum(np.maximum(km, _LEAST_INNER_KM), 0.95 * around_km)
            km = np.where(np.isnan(around_km), np.maximum(km, _LEAST_OUTER_KM), inner_km)
            around_km = np.fmin(around_km, km)
            knots.append(_Knot(km, each.isotach_kt * MS_PER_KT))
            peak_ms = np.fmax(peak_ms, knots[-1].wind_ms + 0 * km)
        return _Ray(np.fmin(rmw_km, _RMW_SHARE * around_km), peak_ms, knots)

    def jumps(self, offsets: Offsets) -> np.ndarray:
        """Where each place lies due north or south of the centre, and where due east or west."""
        moment, km = self._moment(offsets.move, single([[0, 0.5, 1]])), self._km[offsets.move, None]
        ahead = offsets.ahead[:, None] - (moment.share - 0.5) * km
        shares = []
        for part in self._east_north(moment, ahead, offsets.right[:, None]):
            falling, rising = Parabola.through(*part.T).roots()
            crossing = np.where((falling >= 0) & (falling <= 1), falling, rising)
            shares.append(np.clip(np.nan_to_num(crossing[:, None] + _BESIDE_JUMP), 0, 1))
        return np.hstack(shares)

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

    def _core(self, move: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """On the strong side; with sectors, as near to it as each of them reaches."""
        ends = [0, 1] * (4 if self._has_sectors else 1)
        moment, side = self._moment(move, single([ends])), self._hemisphere[move, None]
        lon, lat, heading = self.moves.take(moment.move).position(moment.share)
        azimuth = heading + 90 * side
        if self._has_sectors:
            middles = np.arange(45, 360, 90).repeat(2)
            in_each = middles + np.clip(wrap(azimuth - middles), -44, 44)
            azimuth = np.where(self.has_jumps[moment.move], in_each, azimuth)
        east, north = single([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
        return forward(lon, lat, azimuth, self._ray(moment, east, north, 1).rmw_km)[:2]


def _profile(km: Any, rmw_km: Any, peak_ms: Any, knots: Sequence[_Knot]) -> np.ndarray:
    """Linear up to the maximum, then a power law from each knot through the next."""
    inner_km, inner_ms, exponent = rmw_km, peak_ms, single(0)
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
