"""The highest value that a field reaches at places, by branch and bound over a storm's moves.

A pair is a place and a move. The best value so far is a lower bound on the peak, and a pair whose
upper bound is below it is pruned. Only the pairs that remain are sampled closely.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...geometry.arrays import argmax_by_group, inverse_lerp, lerp, max_by_group
from .storm_field import Offsets, StormField, float32

_TICKS = 144  # in a move: each is at most 2.5 minutes and 1.4 km
_SAMPLES_PER_BATCH = 250_000  # smaller arrays would make threads wait for the GIL all the time


class _Search(NamedTuple):
    """Where a move is sampled, in ticks."""

    step: int
    rounds: tuple[tuple[float, ...], ...]  # how far before and after the best sample so far


# Away from the eye a value has one maximum. Near it, steps are at most 10 minutes.
_SMOOTH = _Search(24, ((8, 16), (4,), (2,), (1,)))
_CORE = _Search(4, ((1, 2, 3),))
_JUMPING = _Search(4, ((1, 2, 3), (0.25, 0.5, 0.75)))
_PROBES = float32([0, 1, _TICKS / 2, _TICKS - 1, _TICKS]) / _TICKS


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
    np.fmax.at(lower_bound, group[nearest], at_closest - field.max_rise)
    pair = pair[upper_bound[pair] >= lower_bound[group[pair]]]

    # Its start, closest point and end prune most of the rest, unless the eyewall may lie between.
    three = np.stack(np.broadcast_arrays(float32(0), fraction[pair], float32(1)), axis=1)
    coarse = _sample(field, offsets.take(pair), three).max(axis=1)
    if len(jumping := np.flatnonzero(field.has_jumps[offsets.move[pair]])):
        with_jumps = offsets.take(pair[jumping])
        quarters = np.broadcast_to(float32([0.25, 0.5, 0.75]), (len(jumping), 3))
        more = _sample(field, with_jumps, np.hstack([quarters, field.jumps(with_jumps)]))
        coarse[jumping] = np.maximum(coarse[jumping], more.max(axis=1))
    lower_bound = np.maximum(known, max_by_group(coarse, group[pair], len(known)))
    in_core = km[pair] < field.core_km[offsets.move[pair]]
    upper_bound = np.where(in_core, upper_bound[pair], coarse) + field.max_rise
    pair = pair[upper_bound >= lower_bound[group[pair]]]
    return best_by_group(pair_peaks(field, offsets.take(pair)), group[pair], len(known))


def pair_peaks(field: StormField, offsets: Offsets) -> Peaks:
    """The peak of each pair during its move, without pruning."""
    width_km = 0 if offsets.cluster_km is None else 2 * offsets.cluster_km
    has_jumps = field.has_jumps[offsets.move]
    in_core = field.closest(offsets)[1] - width_km < field.core_km[offsets.move]
    # The eyewall cannot slip between two samples of a cluster that is wider than their step.
    in_core &= ~has_jumps & (width_km <= field.moves.km[offsets.move] * _SMOOTH.step / _TICKS)
    is_smooth = ~in_core & ~has_jumps
    value, fraction = np.empty((2, len(is_smooth)), np.float32)

    # Most smooth values only rise or only fall, and so peak at an end of the move.
    pair = np.flatnonzero(is_smooth)
    probes = _sample(field, offsets.take(pair), np.broadcast_to(_PROBES, (len(pair), 5))).T
    rises, falls = (probes[1:] > probes[:-1]).all(axis=0), (probes[1:] < probes[:-1]).all(axis=0)
    value[pair], fraction[pair] = np.where(rises, probes[-1], probes[0]), rises
    is_smooth[pair[rises | falls]] = False
    for search, chosen in {_SMOOTH: is_smooth, _CORE: in_core, _JUMPING: has_jumps}.items():
        if len(pair := np.flatnonzero(chosen)):
            value[pair], fraction[pair] = _refine(field, offsets.take(pair), search)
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


def _refine(field: StormField, offsets: Offsets, search: _Search) -> tuple[np.ndarray, np.ndarray]:
    """Grid search, ever finer around the best sample: each pair's peak, and its first fraction."""
    rows = np.arange(len(offsets.move))
    steps = float32(np.arange(0, _TICKS + 1, search.step) / _TICKS)
    fractions = np.broadcast_to(steps, (len(rows), len(steps)))
    if search is _JUMPING:
        fractions = np.hstack([fractions, field.jumps(offsets)])
    values = _sample(field, offsets, fractions)
    for strides in search.rounds:
        best = values.argmax(axis=1)
        value, fraction, middle = values[rows, best], fractions[rows, best], len(strides)
        shifts = float32([*(-stride for stride in strides[::-1]), *strides]) / _TICKS
        fractions = np.clip(fraction[:, None] + shifts, 0, 1)
        values = np.insert(_sample(field, offsets, fractions), middle, value, axis=1)
        fractions = np.insert(fractions, middle, fraction, axis=1)
    best = values.argmax(axis=1)
    return values[rows, best], fractions[rows, best]


def _sample(field: StormField, offsets: Offsets, fraction: np.ndarray) -> np.ndarray:
    """``field.at`` in batches, with -inf for NaN."""
    values = np.empty(fraction.shape, np.float32, order="F")
    size = _SAMPLES_PER_BATCH // fraction.shape[1]
    for start in range(0, len(fraction), size):
        rows = slice(start, start + size)
        # Column by column, since NumPy is slow along an axis of a few samples.
        values[rows] = field.at(offsets.take(rows), np.asfortranarray(fraction[rows]))
    return np.fmax(values, -np.inf)
