"""A storm's sea-level pressure, estimated from its best track as ``docs/wind.md`` derives it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...geometry.interpolation import fill_short_gaps, lerp
from ...geometry.moves import Moves
from ...geometry.wind_areas import WindAreas
from ...model.records import Storms
from .storm_field import Samples, StormField, fast_hypot, float32, moves_with_lone_areas

AMBIENT_HPA = 1010
_AT_FIX_S = 600  # the step of the estimate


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
