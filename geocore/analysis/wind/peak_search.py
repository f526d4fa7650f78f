"""The highest value that a field reaches at places, by branch and bound over a storm's moves.

A pair is a place and a move. The best value so far is a lower bound on the peak, and a pair whose
upper bound is below it is pruned. Only the pairs that remain are sampled closely.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...geometry.arrays import argmax_by_group, inverse_lerp, lerp, max_by_group
from .storm_field import Offsets, StormField, float32

_SAMPLES_PER_BATCH = 250_000  # smaller arrays would make threads wait for the GIL all the time
# A move is sampled in so many steps: the fewest away from the eye, where a value has one maximum.
_STEPS = np.array([6, 12, 24, 48])
_HALVINGS = 4  # of the step, around the best sample: to 4 minutes at most
_PROBES = float32([0, 0.005, 0.5, 0.995, 1])


class Peaks(NamedTuple):
    value: np.ndarray  # -inf where the field has none
    seconds: np.ndarray  # since 1970; NaN where it has none


def group_peaks(field: StormField, offsets: Offsets, group: np.ndarray, known: np.ndarray) -> Peaks:
    """The peak of each group of pairs, as far as it exceeds the group's ``known`` value.

    ``group`` is sorted, and numbers each pair's group from 0.
    """
    fraction, km = field.closest(offsets)
    upper_bound = field.upper_bound(offsets.move, km)
    pair = np.flatnonzero(upper_bound > known[group])

    # The value at a group's closest approach prunes most other moves.
    nearest = pair[argmax_by_group(-km[pair], group[pair])]
    lower_bound = known.copy()
    at_closest = _sample(field, offsets.take(nearest), fraction[nearest, None])[:, 0]
    lower_bound[group[nearest]] = np.maximum(known[group[nearest]], at_closest)
    is_kept = upper_bound >= lower_bound[group]
    is_kept[nearest] = True
    pair = pair[is_kept[pair]]

    # Its start, closest point and end prune most of the rest, unless the eyewall may lie between.
    ends = np.broadcast_to(float32([0, 1]), (len(pair), 2))
    coarse = _sample(field, offsets.take(pair), ends).max(axis=1)
    passing = np.flatnonzero(fraction[pair] % 1)
    between = _sample(field, offsets.take(pair[passing]), fraction[pair[passing], None])
    coarse[passing] = np.maximum(coarse[passing], between[:, 0])
    lower_bound = np.maximum(known, max_by_group(coarse, group[pair], len(known)))
    in_core = km[pair] < field.core_km[offsets.move[pair]]
    upper_bound = np.where(in_core, upper_bound[pair], coarse) + field.max_rise
    pair = pair[upper_bound >= lower_bound[group[pair]]]
    return best_by_group(pair_peaks(field, offsets.take(pair)), group[pair], len(known))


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
