"""A storm's wind over open sea and its sea-level pressure, as ``docs/wind.md`` estimates them."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...geometry.approaches import Parabola
from ...geometry.arrays import fill_short_gaps, lerp, where_known
from ...geometry.geodesy import forward, wrap
from ...geometry.moves import Moves, centre_moves
from ...geometry.wind_areas import WindAreas
from ...model.agencies import MS_PER_KT
from ...model.records import Storms
from .storm_field import Offsets, Samples, StormField, fast_hypot, float32, moves_with_lone_areas

_MOTION_FRACTION = 0.5  # of the forward speed, added on the right and taken off on the left
_MIN_OUTER_KM, _MIN_INNER_KM = 10, 5
_RMW_FRACTION = 0.8  # of the innermost radius, at most
_BELOW_ISOTACH_KT = 1  # the wind in an empty sector stays so far below
_MIN_PEAK_MS = 5  # there, however fast the storm moves
_BESIDE_JUMP = float32([-0.001, 0.001])  # as fractions of a move

AMBIENT_HPA = 1010
_AT_FIX_S = 600  # the step of the estimate


class _ProfileNode(NamedTuple):
    """A point that the radial wind profile passes through: an isotach's radius and its wind."""

    km: np.ndarray  # NaN where the storm lacks this isotach
    wind_ms: float


class _Ray(NamedTuple):
    """What shapes the wind along a ray from the centre."""

    rmw_km: np.ndarray
    peak_ms: np.ndarray
    nodes: list[_ProfileNode]  # outermost first


class WindField(StormField):
    """The sustained wind in m/s, while a storm has a wind area."""

    max_rise = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        moves = moves_with_lone_areas(storms, areas)
        ends = moves.end_fixes
        has_area = np.zeros(len(moves.km), bool)
        for each in areas:
            has_area |= ~np.isnan(each.radii.mean_km[ends]).any(axis=0)
        has_wind = ~np.isnan(fill_short_gaps(storms, storms.fixes["wind_kt"])[ends]).any(axis=0)
        super().__init__(storms, areas, moves.take(has_area & has_wind))
        self._speed_ms = float32(_forward_speed_ms(storms)[self.moves.first_fix])
        self._hemisphere = float32(np.where(self.lat < 0, -1, 1))
        headings = np.radians([self.moves.position(fraction)[2] for fraction in (0, 1)])
        self._heading_east, self._heading_north = float32([np.sin(headings), np.cos(headings)])
        self._reach_km = [float32(each.reach_km[self._ends].max(axis=0)) for each in areas]
        at_ends = self._at_ends()
        rmw_km = self._recorded_rmw_km(at_ends, self._maximum_wind(at_ends)[1])
        self.core_km = 1.2 * rmw_km.max(axis=1)
        self._max_ms = self._wind_ms[self._ends].max(axis=0)
        for each, reach_km in zip(areas, self._reach_km):
            self._max_ms = np.fmax(self._max_ms, where_known(each.isotach_kt * MS_PER_KT, reach_km))
            self.has_jumps |= each.has_sectors & ~np.isnan(reach_km)
        self._has_sectors = self.has_jumps.any()

    def _value(self, samples: Samples, ahead_km: Any, right_km: Any, cluster_km: Any) -> Any:
        km = np.maximum(fast_hypot(ahead_km, right_km), 1e-3)
        # The centre itself has no direction, and any will do.
        ahead, right = np.where(km > 1e-3, ahead_km / km, 1), right_km / km
        east, north = self._east_north(samples, ahead, right)
        strong_side = right * self._hemisphere[samples.move]
        if cluster_km is None:
            return _profile(km, *self._ray(samples, east, north, strong_side))

        strong_side = np.minimum(strong_side + cluster_km / km, 1)
        easts, norths = [east], [north]
        if self._has_sectors:  # a place of the cluster may lie in the next sector
            for parts in (easts, norths):
                across = np.where(parts[0] < 0, float32(1e-6), float32(-1e-6))
                parts.append(np.where(np.abs(parts[0]) * km <= cluster_km, across, parts[0]))
        max_ms = float32(np.nan)
        for direction in itertools.product(easts, norths):
            ray = self._ray(samples, *direction, strong_side)
            # Twice, since an offset area is also wider along a neighbouring ray.
            windiest_km = np.clip(ray.rmw_km, km - 2 * cluster_km, km + 2 * cluster_km)
            max_ms = np.fmax(max_ms, _profile(windiest_km, *ray))
        return max_ms

    def _east_north(self, samples: Samples, ahead: Any, right: Any) -> tuple[Any, Any]:
        sine, cosine = (
            lerp(values[:, samples.move], samples.fraction)
            for values in (self._heading_east, self._heading_north)
        )
        return ahead * sine + right * cosine, ahead * cosine - right * sine

    def _ray(self, samples: Samples, east: Any, north: Any, strong_side: Any) -> _Ray:
        """Along a unit vector. ``strong_side`` runs from -1 to 1, where the motion adds most."""
        wind_ms, rmw_km = self._maximum_wind(samples)
        rmw_km = self._recorded_rmw_km(samples, rmw_km)
        peak_ms = wind_ms - _MOTION_FRACTION * self._speed_ms[samples.move] * (1 - strong_side)
        nodes, outer_km, in_empty_sector = [], float32(np.nan), np.array(False)
        for each, reach_km in zip(self._areas, self._reach_km):
            if np.isnan(reach_km[samples.move]).all():  # such as another agency's
                continue
            km = each.outline_km(samples.ends, samples.fix_fraction, east, north)
            if each.has_sectors:
                # An empty sector has no node, nor any of a stronger isotach: its wind stays below.
                below_ms = float32((each.isotach_kt - _BELOW_ISOTACH_KT) * MS_PER_KT)
                is_empty = km == 0
                peak_ms = np.where(is_empty, np.clip(peak_ms, _MIN_PEAK_MS, below_ms), peak_ms)
                within_km = np.fmin(rmw_km, _RMW_FRACTION * reach_km[samples.move])
                rmw_km = np.where(is_empty & np.isnan(outer_km), within_km, rmw_km)
                in_empty_sector = in_empty_sector | is_empty
                km = np.where(in_empty_sector, float32(np.nan), km)
            # Each node lies well inside the one before.
            inner_km = np.minimum(np.maximum(km, _MIN_INNER_KM), 0.95 * outer_km)
            km = np.where(np.isnan(outer_km), np.maximum(km, _MIN_OUTER_KM), inner_km)
            outer_km = np.fmin(outer_km, km)
            nodes.append(_ProfileNode(km, each.isotach_kt * MS_PER_KT))
            peak_ms = np.fmax(peak_ms, where_known(nodes[-1].wind_ms, km))
        return _Ray(np.fmin(rmw_km, _RMW_FRACTION * outer_km), peak_ms, nodes)

    def jumps(self, offsets: Offsets) -> np.ndarray:
        """Where each place lies due north or south of the centre, and where due east or west."""
        samples = self._samples(offsets.move, float32([[0, 0.5, 1]]))
        ahead = offsets.ahead_km[:, None] - (samples.fraction - 0.5) * self._km[samples.move]
        fractions = []
        for part in self._east_north(samples, ahead, offsets.right_km[:, None]):
            falling, rising = Parabola.through(*part.T).roots()
            crossing = np.where((falling >= 0) & (falling <= 1), falling, rising)
            fractions.append(np.clip(np.nan_to_num(crossing[:, None] + _BESIDE_JUMP), 0, 1))
        return np.hstack(fractions)

    def upper_bound(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        max_ms = self._max_ms[move]
        outermost = np.ones(len(move), bool)
        for each, reach in zip(self._areas, self._reach_km):
            reach_km = np.maximum(reach[move], _MIN_OUTER_KM)
            decay = np.where(outermost, np.sqrt(reach_km / np.maximum(km, 1)), 1)
            beyond_ms = each.isotach_kt * MS_PER_KT * decay
            max_ms = np.where(km > reach_km, np.minimum(max_ms, beyond_ms), max_ms)
            outermost &= np.isnan(reach_km)
        return max_ms

    @cached_property
    def core_positions(self) -> tuple[np.ndarray, np.ndarray]:
        """On the strong side; with sectors, as near to it as each of them reaches."""
        samples = self._at_ends(4 if self._has_sectors else 1)
        lon, lat, heading = self.moves.take(samples.move).position(samples.fraction)
        azimuth = heading + 90 * self._hemisphere[samples.move]
        if self._has_sectors:
            middles = np.arange(45, 360, 90).repeat(2)
            in_each = middles + np.clip(wrap(azimuth - middles), -44, 44)
            azimuth = np.where(self.has_jumps[samples.move], in_each, azimuth)
        east, north = float32([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))])
        return forward(lon, lat, azimuth, self._ray(samples, east, north, 1).rmw_km)[:2]


def _profile(km: Any, rmw_km: Any, peak_ms: Any, nodes: Sequence[_ProfileNode]) -> np.ndarray:
    """A modified Rankine vortex: linear up to the maximum, then power laws between the nodes."""
    inner_km, inner_ms, exponent = rmw_km, peak_ms, float32(0)
    # The power law of the stretch in which each sample lies; rising linearly is an exponent of -1.
    from_km, from_ms, falling = rmw_km, peak_ms, float32(-1)
    for node in reversed(nodes):
        exists = ~np.isnan(node.km)
        to_node = np.log(inner_ms / node.wind_ms) / np.log(node.km / inner_km)
        here = exists & (km > inner_km)
        from_km, from_ms = np.where(here, inner_km, from_km), np.where(here, inner_ms, from_ms)
        falling = np.where(here, to_node, falling)
        inner_km = np.where(exists, node.km, inner_km)
        inner_ms = np.where(exists, np.float32(node.wind_ms), inner_ms)
        exponent = np.where(exists, to_node, exponent)
    beyond = km > inner_km
    from_km, from_ms = np.where(beyond, inner_km, from_km), np.where(beyond, inner_ms, from_ms)
    falling = np.where(beyond, np.clip(exponent, 0.5, 1), falling)
    return from_ms * np.exp(falling * np.log(from_km / km))


def _forward_speed_ms(storms: Storms) -> np.ndarray:
    """From each fix to the next; at a storm's last fix, from the one before."""
    moves, speed_ms = centre_moves(storms), np.zeros(len(storms.storm_index))
    seconds = moves.end_s - moves.start_s
    segment_ms = np.where(seconds > 0, 1000 * moves.km / np.maximum(seconds, 1), 0)
    speed_ms[moves.last_fix] = segment_ms
    speed_ms[moves.first_fix] = segment_ms
    return speed_ms


class PressureField(StormField):
    """The pressure deficit: by how many hPa the sea-level pressure is below ``AMBIENT_HPA``."""

    max_rise = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        pres_hpa = fill_short_gaps(storms, storms.fixes["pres_hpa"])
        moves = moves_with_lone_areas(storms, areas, _lone_fixes(storms, ~np.isnan(pres_hpa)))
        known = ~np.isnan(pres_hpa[moves.first_fix] + pres_hpa[moves.last_fix])
        super().__init__(storms, areas, moves.take(known))
        self._pres_hpa = float32(pres_hpa)
        depth_hpa, rmw_km = self._depth_and_rmw(self._at_ends())
        # The radius is not quite monotonic along a move.
        self._max_depth_hpa, self._max_rmw_km = depth_hpa.max(axis=1), 1.1 * rmw_km.max(axis=1)
        self.core_km = self._max_rmw_km / 2

    def _depth_and_rmw(self, samples: Samples) -> tuple[np.ndarray, np.ndarray]:
        """The deficit at the centre in hPa, and the radius of maximum wind in km."""
        pres_hpa = lerp(self._pres_hpa[samples.ends], samples.fix_fraction)
        rmw_km = self._maximum_wind(samples)[1]
        without_radii_km = 94.89 * np.exp((pres_hpa - 967) / 61.5)
        depth_hpa = np.maximum(AMBIENT_HPA - pres_hpa, 0)
        rmw_km = np.where(np.isnan(rmw_km), without_radii_km, rmw_km)
        return depth_hpa, self._recorded_rmw_km(samples, rmw_km)

    def is_known(self, moves: Moves, fraction: np.ndarray) -> np.ndarray:
        """Whether the central pressure is known after a fraction of each of the centre's moves."""
        has_pressure = ~np.isnan(self._pres_hpa[moves.end_fixes])
        fix_s = self.storms.fixes["time"][moves.end_fixes].astype(float)
        is_at_fix = np.abs(moves.time_s(fraction) - fix_s) <= _AT_FIX_S
        return has_pressure.all(axis=0) | (has_pressure & is_at_fix).any(axis=0)

    def _value(self, samples: Samples, ahead_km: Any, right_km: Any, cluster_km: Any) -> Any:
        km = fast_hypot(ahead_km, right_km) - (0 if cluster_km is None else cluster_km)
        return _deficit_hpa(km, *self._depth_and_rmw(samples))

    def upper_bound(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        return _deficit_hpa(km, self._max_depth_hpa[move], self._max_rmw_km[move])

    @cached_property
    def core_positions(self) -> tuple[np.ndarray, np.ndarray]:
        samples = self._at_ends()
        return self.moves.take(samples.move).position(samples.fraction)[:2]


def _lone_fixes(storms: Storms, known: np.ndarray) -> np.ndarray:
    """The fixes with a value that neither the fix before nor the one after has."""
    first = storms.segment_starts
    first = first[known[first] & known[first + 1]]
    return np.setdiff1d(np.flatnonzero(known), [first, first + 1])


def _deficit_hpa(km: Any, depth_hpa: Any, rmw_km: Any) -> np.ndarray:
    """Schloemer's (1954) profile, which is Holland's with B = 1."""
    return depth_hpa * (1 - np.exp(-rmw_km / np.maximum(km, rmw_km / 50)))
