"""Several regions or routes as one target.

Their peaks are searched for together, since NumPy is slow on the short arrays of a single one.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...geometry.outline_tree import side_by_side
from ...geometry.passes import Pairs, Passes
from ..wind.extremes import (
    Peaks,
    at_times,
    by_group,
    first_best,
    group_maxima,
    moves_of,
    over_moves,
)
from ..wind.field import Field, Offsets
from .region import Region
from .targets import Closest, Inside, Target

# A cluster is left closed if its points could raise the peak by no more than this.
_ENOUGH = 0.05


class Regions(Target):
    def __init__(self, site: np.ndarray, storm_count: int, shapes: Sequence[bytes]) -> None:
        super().__init__(site, storm_count)
        self._each = [Region(own, self._storm_count, wkb) for own, wkb in zip(site, shapes)]

    def closest(self, passes: Passes) -> Closest:
        return Closest(*_joined([each.closest(passes) for each in self._each]))

    def inside(self, passes: Passes, margin_km: float = 0) -> Inside:
        return Inside(*_joined([each.inside(passes, margin_km) for each in self._each]))

    def share_in(self, site: int, cover: Any) -> float:
        return self._each[np.searchsorted(self._site, site)].share_in(cover)

    def peaks(self, field: Field, key: np.ndarray) -> Peaks:
        site, storm = np.divmod(key, self._storm_count)
        row, move = moves_of(field, storm)
        region = np.searchsorted(self._site, site)[row]
        found, least = [], np.full(len(key), -np.inf)

        def note(rows: np.ndarray, peaks: Peaks) -> None:
            found.append((rows, peaks))
            np.maximum(least, group_maxima(peaks.value, rows, len(key)), out=least)

        # A field's core is strongest at an end of its move, or where it crosses the outline.
        entry, cores = self._cores_inside(field, region, move)
        note(row[entry], over_moves(field, cores))

        everything, *levels = side_by_side([each.levels for each in self._each])
        entry, cluster = everything.opened(region)
        row, pairs = row[entry], Pairs(cluster, move[entry])
        for level in levels:
            offsets = field.offsets(level.places.take(pairs.place, axis=1), pairs.move)
            km, radius_km = field.closest(offsets)[1], level.radius_km[pairs.place]
            if level is levels[0]:  # the closest pass rules out most others
                nearest = first_best(-km, row)
                note(row[nearest], over_moves(field, offsets.take(nearest)))
            ceiling = field.ceiling(pairs.move, np.maximum(km - radius_km, 0))
            hopeful = np.flatnonzero(ceiling > least[row])
            most = over_moves(field, offsets.take(hopeful), radius_km[hopeful])
            # A cluster's own point is tried at the moment when the cluster could give the most.
            note(row[hopeful], at_times(field, offsets.take(hopeful), most.seconds))
            can_gain = np.minimum(most.value, ceiling[hopeful]) > least[row[hopeful]] + _ENOUGH
            chosen = hopeful[can_gain & (radius_km[hopeful] > 0)]
            entry, child = level.opened(pairs.place[chosen])
            row, pairs = row[chosen][entry], Pairs(child, pairs.move[chosen][entry])
        row = np.concatenate([row for row, _ in found])
        value, seconds = np.hstack([peaks for _, peaks in found])
        best = np.flatnonzero(value >= least[row])
        best = best[np.lexsort((seconds[best], row[best]))]
        return by_group(Peaks(value[best], seconds[best]), row[best], len(key))

    def _cores_inside(
        self, field: Field, region: np.ndarray, move: np.ndarray
    ) -> tuple[np.ndarray, Offsets]:
        entries, offsets = [], []
        for index, each in enumerate(self._each):
            own = np.flatnonzero(region == index)
            entry, cores = each.cores_inside(field, move[own])
            entries.append(own[entry])
            offsets.append(cores)
        return np.concatenate(entries), Offsets(*_joined(offsets))


def _joined(parts: Sequence[Sequence[np.ndarray]]) -> list[np.ndarray]:
    return [np.concatenate(columns) for columns in zip(*parts)]
