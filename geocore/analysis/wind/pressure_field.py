"""A storm's sea-level pressure, estimated from its best track as ``docs/wind.md`` derives it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...geometry.gaps import bridged
from ...geometry.moves import Moves, between
from ...geometry.wind_areas import WindAreas
from ...model.records import Storms
from .field import Field, Moment, length, moves_with_lone_areas, single

AMBIENT_HPA = 1010
_AT_FIX_S = 600  # the step of the estimate


class PressureField(Field):
    """How far the sea-level pressure lies below ``AMBIENT_HPA``."""

    slack = 1.0

    def __init__(self, storms: Storms, areas: Sequence[WindAreas]) -> None:
        pres_hpa = bridged(storms, storms.fixes["pres_hpa"])
        moves = moves_with_lone_areas(storms, areas, _lone_fixes(storms, ~np.isnan(pres_hpa)))
        known = ~np.isnan(pres_hpa[moves.first_fix] + pres_hpa[moves.last_fix])
        super().__init__(storms, areas, moves.take(known))
        self._pres_hpa = single(pres_hpa)
        depth_hpa, rmw_km = self._depression(self._at_ends(np.arange(len(self._km))))
        # The radius is not quite monotonic along a move.
        self._top_hpa, self._top_km = depth_hpa.max(axis=1), 1.1 * rmw_km.max(axis=1)
        self.core_km = self._top_km / 2

    def _depression(self, moment: Moment) -> tuple[np.ndarray, np.ndarray]:
        """Its depth at the centre, and the radius of maximum wind."""
        pres_hpa = between(self._pres_hpa[moment.ends], moment.fix_share)
        rmw_km = self._maximum_wind(moment)[1]
        without_radii_km = 94.89 * np.exp((pres_hpa - 967) / 61.5)
        depth_hpa = np.maximum(AMBIENT_HPA - pres_hpa, 0)
        rmw_km = np.where(np.isnan(rmw_km), without_radii_km, rmw_km)
        return depth_hpa, self._recorded_rmw_km(moment, rmw_km)

    def is_known(self, moves: Moves, share: np.ndarray) -> np.ndarray:
        """Whether the central pressure is known after a share of each of the centre's moves."""
        ends = np.array([moves.first_fix, moves.last_fix])
        at_first, at_last = ~np.isnan(self._pres_hpa[ends])
        first_s, last_s = self.storms.fixes["time"][ends].astype(float)
        seconds = moves.time_s(share)
        is_at_fix = (at_first & (seconds - first_s <= _AT_FIX_S)) | (
            at_last & (last_s - seconds <= _AT_FIX_S)
        )
        return (at_first & at_last) | is_at_fix

    def _value(self, moment: Moment, ahead: Any, right: Any, leeway_km: Any) -> np.ndarray:
        km = length(ahead, right) - (0 if leeway_km is None else leeway_km)
        return _deficit_hpa(km, *self._depression(moment))

    def ceiling(self, move: np.ndarray, km: np.ndarray) -> np.ndarray:
        return _deficit_hpa(km, self._top_hpa[move], self._top_km[move])

    def _core(self, move: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        moment = self._at_ends(move)
        return self.moves.take(moment.move).position(moment.share)[:2]


def _lone_fixes(storms: Storms, known: np.ndarray) -> np.ndarray:
    """The fixes with a value that neither the fix before nor the one after has."""
    first = storms.segment_starts
    first = first[known[first] & known[first + 1]]
    return np.setdiff1d(np.flatnonzero(known), [first, first + 1])


def _deficit_hpa(km: Any, depth_hpa: Any, rmw_km: Any) -> np.ndarray:
    return depth_hpa * (1 - np.exp(-rmw_km / np.maximum(km, rmw_km / 50)))
