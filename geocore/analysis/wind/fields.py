"""The estimated wind over open sea and sea-level pressure of ``docs/reference/wind.md``."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...geometry.arrays import fill_short_gaps, lerp
from ...geometry.geodesy import forward, inverse
from ...geometry.moves import Moves, centre_moves, with_instants
from ...geometry.wind_areas import WindAreas
from ...model.agencies import MS_PER_KT, STORM_KT
from ...model.records import Storms
from . import profiles
from .storm_field import Samples, StormField, fast_hypot, float32

_FADED = 0.6  # of a fix's wind is left at the next fix, if that has no area
# Where an inner area ends, the wind is down to its isotach after this fraction of its radius.
_ENDING = 0.25
# The upper bound is tabulated at distances that grow from the first by a constant factor.
_FIRST_KM, _FACTOR, _DISTANCES = 15, 1.1, 52
_STEPS_PER_RMW, _FINEST_STEP_KM = 5, 6

AMBIENT_HPA = 1010
_AT_FIX_S = 600  # the step of the estimate


class WindField(StormField):
    """The sustained wind in m/s: the winds of the fixes before and after, mixed by the time."""

    max_rise = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        kinds = [[each for each in areas if type(each) is kind] for kind in {*map(type, areas)}]
        self._kinds = [profiles.Profiles(storms, own) for own in kinds]
        has_wind = np.zeros(len(storms.storm_index), bool)
        for kind in self._kinds:
            has_wind |= kind.exists
        moves = centre_moves(storms)
        super().__init__(storms, moves.take(has_wind[moves.end_fixes].any(axis=0)))
        # A fix without a wind of its own takes that of the move's other fix, faded.
        self._sources = np.where(has_wind[self._ends], self._ends, self._ends[::-1])
        self._shares = float32(np.where(has_wind[self._ends], 1, _FADED))
        headings = np.radians([self.moves.position(fraction)[2] for fraction in (0, 1)])
        self._headings = float32([np.sin(headings), np.cos(headings)])

        km = float32([0, *_FIRST_KM * _FACTOR ** np.arange(_DISTANCES - 1)])
        at_fixes = np.zeros((len(has_wind), _DISTANCES), np.float32)
        self.core_km, self.step_km = np.zeros((2, len(self._km)))
        for kind in self._kinds:
            at_fixes[kind.exists] = kind.upper_bound(np.flatnonzero(kind.exists)[:, None], km)
            own = kind.exists[self._sources[0]]
            rmw_km = kind.rmw_km[self._sources[:, own]]
            # From as near as it is long, a move may turn a whole sector past a place.
            self.core_km[own] = np.maximum(
                1.2 * rmw_km.max(axis=0), kind.has_sectors * self._km[own]
            )
            self.step_km[own] = np.maximum(rmw_km.min(axis=0) / _STEPS_PER_RMW, _FINEST_STEP_KM)
        self._bounds = (at_fixes[self._sources] * self._shares[..., None]).max(axis=0).ravel()
        self._find_endings([each for each in areas if each.isotach_kt > STORM_KT])

    def _find_endings(self, inner_areas: Sequence[WindAreas]) -> None:
        """The weakest area that only one of a move's fixes has. Its swath ends at that fix."""
        lon, lat = (self.storms.fixes[name][self._ends] for name in ("lon", "lat"))
        between_km = inverse(lon[0], lat[0], lon[1], lat[1])[1]
        self._ending_ms = np.full(len(between_km), np.inf, np.float32)
        self._ended = np.zeros(lon.shape, np.float32)  # at both fixes; from 1 on, it is over
        for each in reversed(inner_areas):
            radius_km = each.radii.mean_km[self._ends]
            lacks, radius_km = np.isnan(radius_km), np.fmax(*radius_km)
            ends = lacks[0] != lacks[1]
            self._ending_ms[ends] = each.isotach_kt * MS_PER_KT
            self._ended[:, ends] = (lacks * between_km / (_ENDING * radius_km))[:, ends]
            self.core_km[ends] = np.maximum(self.core_km, radius_km)[ends]
            self.step_km[ends] = _FINEST_STEP_KM

    def _value(self, samples: Samples, ahead_km: Any, right_km: Any, cluster_km: Any) -> Any:
        # The centre itself has no direction, and any will do.
        ahead_km = np.where(ahead_km == 0, float32(1e-3), ahead_km)
        km, move = fast_hypot(ahead_km, right_km), samples.move
        sine, cosine = (lerp(each, samples.fraction) / km for each in self._headings.take(move, 2))
        east, north = ahead_km * sine + right_km * cosine, ahead_km * cosine - right_km * sine
        sources, shares, ended = (
            each.take(move, axis=1) for each in (self._sources, self._shares, self._ended)
        )
        wind_ms = float32(np.nan)
        for kind in self._kinds:
            if kind.exists[sources[0]].any():
                first, last = (
                    share * kind.wind_ms(fix, km, east, north, cluster_km)
                    for fix, share in zip(sources, shares)
                )
                wind_ms = np.fmax(wind_ms, first + samples.fix_fraction * (last - first))
        excess_ms = np.maximum(wind_ms - self._ending_ms[move], 0)
        return wind_ms - excess_ms * np.minimum(lerp(ended, samples.fix_fraction), 1)

    def upper_bound(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        steps = np.log(np.maximum(km, 1) / _FIRST_KM) / float32(np.log(_FACTOR))
        return self._bounds[move * _DISTANCES + np.clip(steps + 1, 0, _DISTANCES - 1).astype(int)]

    @cached_property
    def core_positions(self) -> tuple[np.ndarray, np.ndarray]:
        """On the strong side, and in the middle of each sector."""
        ends = [self.moves.position(fraction) for fraction in (0, 1)]
        lon, lat, _ = np.stack(ends, axis=1)
        found = [forward(lon, lat, *kind.cores(self._sources))[:2] for kind in self._kinds]
        lon, lat = np.concatenate([np.empty((2, 0, *lon.shape)), *found], axis=1)
        count = 2 * len(lon), len(self._km)
        return lon.reshape(count).T, lat.reshape(count).T


class PressureField(StormField):
    """The pressure deficit: by how many hPa the sea-level pressure is below ``AMBIENT_HPA``."""

    max_rise = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        pres_hpa = fill_short_gaps(storms, storms.fixes["pres_hpa"])
        # A pressure or an area that only one fix has is found in an instant at that fix.
        given = (pres_hpa, *(each.radii.mean_km for each in areas))
        lone = np.unique(np.concatenate([_lone_fixes(storms, ~np.isnan(each)) for each in given]))
        moves = with_instants(storms, centre_moves(storms), lone)
        known = ~np.isnan(pres_hpa[moves.first_fix] + pres_hpa[moves.last_fix])
        super().__init__(storms, moves.take(known))
        self._pres_hpa, self._wind_ms = float32(pres_hpa), profiles.maximum_wind_ms(storms)
        self._recorded_rmw_km = profiles.recorded_rmw_km(storms)
        self._r34_km = profiles.r34_km(areas, self._ends)
        self._coriolis = profiles.coriolis_at(self.lat)
        depth_hpa, rmw_km = self._depth_and_rmw(self._at_ends())
        # The radius is not quite monotonic along a move.
        self._max_depth_hpa, self._max_rmw_km = depth_hpa.max(axis=1), 1.1 * rmw_km.max(axis=1)
        self.core_km, self.step_km = self._max_rmw_km / 2, rmw_km.min(axis=1) / _STEPS_PER_RMW

    def _depth_and_rmw(self, samples: Samples) -> tuple[np.ndarray, np.ndarray]:
        """The deficit at the centre in hPa, and the radius of maximum wind in km."""
        move, fraction = samples.move, samples.fix_fraction
        ends = self._ends.take(move, axis=1)
        pres_hpa, wind_ms = (lerp(each[ends], fraction) for each in (self._pres_hpa, self._wind_ms))
        r34_km = lerp(self._r34_km.take(move, axis=1), fraction)
        rmw_km = profiles.estimated_rmw_km(wind_ms, r34_km, self._coriolis[move])
        rmw_km = np.where(np.isnan(rmw_km), 94.89 * np.exp((pres_hpa - 967) / 61.5), rmw_km)
        # The estimate stands in at a fix without a recorded radius.
        if not np.isnan(recorded_km := self._recorded_rmw_km[ends]).all():
            rmw_km = lerp(np.where(np.isnan(recorded_km), rmw_km, recorded_km), fraction)
        return np.maximum(AMBIENT_HPA - pres_hpa, 0), rmw_km

    def _at_ends(self) -> Samples:
        return self._samples(np.arange(len(self._km)), float32([[0, 1]]))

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
