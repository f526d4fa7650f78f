"""The highest value that a field reaches at places, by branch and bound over a storm's moves.

A pair is a place and a move. The best value so far is a lower bound on the peak, and a pair whose
upper bound is below it is pruned. Only the pairs that remain are sampled closely. Neighbouring
places form a cluster, for which most moves are pruned at once.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...geometry.arrays import argmax_by_group, expand_ranges, inverse_lerp, lerp, max_by_group
from .storm_field import Offsets, StormField, float32

# Larger arrays leave the processor's cache, and smaller ones make threads wait for the GIL.
_SAMPLES_PER_BATCH = 80_000
# A move is sampled in so many steps: the fewest away from the eye, where a value has one maximum.
_STEPS = np.array([6, 12, 24, 48])
_HALVINGS = 4  # of the step, around the best sample: to 4 minutes at most
_PROBES = float32([0, 0.005, 0.5, 0.995, 1])


class Peaks(NamedTuple):
    value: np.ndarray  # -inf where the field has none
    seconds: np.ndarray  # since 1970; NaN where it has none


class ClusterSearch:
    """The search at places in clusters. Each cluster has a middle, a radius and one storm.

    The methods take places, shape (3, n), and the index of each one's cluster.
    """

    def __init__(self, field: StormField, middles: Any, radius_km: Any, storm: np.ndarray) -> None:
        self._field = field
        self._cluster, self._move = cluster, move = field.moves_of(storm)
        km = field.closest(field.offsets(middles.take(cluster, axis=1), move))[1]
        self._bound = field.upper_bound(move, np.maximum(km - radius_km[cluster], 0))
        self.upper_bound = max_by_group(self._bound, cluster, len(storm))
        self._is_nearest = np.zeros(len(move), bool)
        self._is_nearest[argmax_by_group(-km, cluster)] = True

    def lower_bounds(self, places: np.ndarray, cluster: np.ndarray) -> np.ndarray:
        """The value at each place's closest approach during its cluster's nearest move."""
        place, offsets = self._pairs(places, cluster, np.flatnonzero(self._is_nearest))
        values = np.full(len(cluster), -np.inf)
        values[place] = _sample(self._field, offsets, self._field.closest(offsets)[0][:, None])[
            :, 0
        ]
        return values

    def peaks(self, places: np.ndarray, cluster: np.ndarray, least: Any, lower_bound: Any) -> Peaks:
        """The peak at each place, as far as it exceeds ``least``."""
        field, count = self._field, len(cluster)
        # The margin keeps the move that gave a bound, whatever the rounding.
        lower_bound = np.maximum(least, lower_bound - 1e-3)
        lowest = np.full(len(self.upper_bound), np.inf)
        np.minimum.at(lowest, cluster, lower_bound)
        chosen = np.flatnonzero(self._bound >= lowest[self._cluster])
        place, offsets = self._pairs(places, cluster, chosen)
        fraction, km = field.closest(offsets)
        upper_bound = field.upper_bound(offsets.move, km)
        pair = np.flatnonzero(upper_bound >= lower_bound[place])

        # A move's ends and closest point prune most others, unless the eyewall may lie between.
        ends = np.broadcast_to(float32([0, 1]), (len(pair), 2))
        coarse = _sample(field, offsets.take(pair), ends).max(axis=1)
        passing = np.flatnonzero(fraction[pair] % 1)
        between = _sample(field, offsets.take(pair[passing]), fraction[pair[passing], None])
        coarse[passing] = np.maximum(coarse[passing], between[:, 0])
        lower_bound = np.maximum(lower_bound, max_by_group(coarse, place[pair], count))
        in_core = km[pair] < field.core_km[offsets.move[pair]]
        upper_bound = np.where(
            in_core, np.maximum(upper_bound[pair], coarse), coarse + field.max_rise
        )
        pair = pair[upper_bound >= lower_bound[place[pair]]]
        return best_by_group(pair_peaks(field, offsets.take(pair)), place[pair], count)

    def _pairs(self, places: np.ndarray, cluster: np.ndarray, chosen: Any) -> tuple[Any, Offsets]:
        """Each place with the chosen moves of its cluster: its index, and where it lies."""
        place, entry = members_of(cluster, self._cluster[chosen], len(self.upper_bound))
        return place, self._field.offsets(places.take(place, axis=1), self._move[chosen][entry])


def members_of(wanted: np.ndarray, group: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """For each item of the wanted groups: its group's position in ``wanted``, and its own index.

    ``group`` is sorted, and numbers each item's group from 0 to below ``count``.
    """
    starts = np.searchsorted(group, np.arange(count + 1))
    return expand_ranges(starts[wanted], starts[wanted + 1])


def pair_peaks(field: StormField, offsets: Offsets) -> Peaks:
    """The peak of each pair during its move, without pruning."""
    width_km = 0 if offsets.cluster_km is None else 2 * offsets.cluster_km
    in_core = field.closest(offsets)[1] - width_km < field.core_km[offsets.move]
    # The eyewall cannot slip between two samples of a cluster that is wider than their step.
    needed = field.moves.km[offsets.move] / np.maximum(field.step_km[offsets.move], width_km)
    steps = _STEPS[np.searchsorted(_STEPS[:-1], needed * in_core)]
    value, fraction = np.empty((2, len(steps)), np.float32)

    # Most values outside the core only rise or only fall, and so peak at an end of the move.
    pair = np.flatnonzero(~in_core)
    probes = _sample(field, offsets.take(pair), np.broadcast_to(_PROBES, (len(pair), 5))).T
    rises, falls = (probes[1:] > probes[:-1]).all(axis=0), (probes[1:] < probes[:-1]).all(axis=0)
    value[pair], fraction[pair] = np.where(rises, probes[-1], probes[0]), rises
    steps[pair[rises | falls]] = 0
    for count in _STEPS.tolist():
        if len(pair := np.flatnonzero(steps == count)):
            value[pair], fraction[pair] = _refine(field, offsets.take(pair), count)
    return Peaks(value, lerp(field.span_s.take(offsets.move, axis=1), fraction))


def values_at(field: StormField, offsets: Offsets, seconds: np.ndarray) -> Peaks:
    """The value of each pair at a time during its move."""
    fraction = float32(inverse_lerp(field.span_s.take(offsets.move, axis=1), seconds))
    return Peaks(_sample(field, offsets, fraction[:, None])[:, 0], seconds)


def best_by_group(peaks: Peaks, group: np.ndarray, count: int) -> Peaks:
    """The first of the highest peaks of each of ``count`` groups. ``group`` is sorted."""
    best = argmax_by_group(peaks.value, group)
    value, seconds = np.full(count, -np.inf), np.full(count, np.nan)
    value[group[best]], seconds[group[best]] = peaks.value[best], peaks.seconds[best]
    return Peaks(value, np.where(np.isfinite(value), seconds, np.nan))


def _refine(field: StormField, offsets: Offsets, steps: int) -> tuple[np.ndarray, np.ndarray]:
    """Grid search, ever finer around the best sample: each pair's peak, and its first fraction."""
    fractions = float32(np.linspace(0, 1, steps + 1))
    values = _sample(field, offsets, np.broadcast_to(fractions, (len(offsets.move), steps + 1)))
    value, fraction, stride = values.max(axis=1), fractions[values.argmax(axis=1)], 1 / steps
    for _ in range(_HALVINGS):
        stride /= 2
        beside = np.clip(fraction + float32([[-stride], [stride]]), 0, 1)
        before, after = _sample(field, offsets, beside.T).T
        fraction = np.where(before >= value, beside[0], fraction)
        value = np.maximum(value, before)
        fraction, value = np.where(after > value, beside[1], fraction), np.maximum(value, after)
    return value, fraction


def _sample(field: StormField, offsets: Offsets, fraction: np.ndarray) -> np.ndarray:
    """``field.at`` in batches, with -inf for NaN."""
    values = np.empty(fraction.shape, np.float32, order="F")
    size = _SAMPLES_PER_BATCH // fraction.shape[1]
    for start in range(0, len(fraction), size):
        rows = slice(start, start + size)
        # Column by column, since NumPy is slow along an axis of a few samples.
        values[rows] = field.at(offsets.take(rows), np.asfortranarray(fraction[rows]))
    return np.fmax(values, -np.inf)
