"""A storm's own wind and central pressure at any time, in whole knots and hectopascals."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import expand_ranges, inverse_lerp, lerp
from ...model.records import Storms
from .site_batches import STORM_AXIS_S


class Strength:
    """``name`` is a column of the fixes, and times are seconds since 1970."""

    def __init__(self, storms: Storms) -> None:
        self._storms, self._fix_s = storms, storms.fixes["time"].astype(np.int64)
        self._axis_s = self._fix_s + storms.storm_index * STORM_AXIS_S

    def between(self, name: str, ends: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        """Linear between the fixes ``ends``, shape (2, n). If one has none, the nearer's."""
        values, fraction = self._storms.fixes[name], inverse_lerp(self._fix_s[ends], seconds)
        linear, nearer = lerp(values[ends], fraction), np.where(fraction <= 0.5, *ends)
        return np.round(np.where(np.isnan(linear), values[nearer], linear))

    def during(self, name: str, best: np.ufunc, storm: np.ndarray, spans: np.ndarray) -> np.ndarray:
        """The extreme, by ``np.fmax`` or ``np.fmin``, of each span of time, shape (2, n).

        Values are linear between fixes, so it lies at an end of the span or at a fix within it.
        """
        first, last = self._storms.starts[storm], self._storms.lasts[storm]
        after = np.searchsorted(self._axis_s, spans + storm * STORM_AXIS_S)
        entry, exit_ = (
            self.between(name, np.clip([fix - 1, fix], first, last), seconds)
            for fix, seconds in zip(after, spans)
        )
        extreme, (span, fix) = best(entry, exit_), expand_ranges(*after)
        best.at(extreme, span, np.round(self._storms.fixes[name][fix]))
        return extreme
