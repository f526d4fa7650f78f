"""The highest value that a field reaches at places, without evaluating all moves closely."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..records import ragged_range
from .field import Field, Offsets

_STEPS = np.linspace(0, 1, 37, dtype=np.float32)
_ZOOM = np.linspace(-1, 1, 9, dtype=np.float32) / (len(_STEPS) - 1)
_SAMPLES_A_BATCH = 60_000  # keeps the working arrays in the processor's cache


class Peaks(NamedTuple):
    value: np.ndarray  # -inf where the field has none
    seconds: np.ndarray  # since 1970; NaN where it has none


def moves_of(field: Field, storm: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For a list of storms: each entry once for each of its moves, and that move."""
    entry, place = ragged_range(field.bounds[storm + 1] - field.bounds[storm])
    return entry, field.bounds[storm[entry]] + place


def highest(field: Field, offsets: Offsets, group: np.ndarray, floor: np.ndarray) -> Peaks:
    """The peak of each group of pairs. What cannot exceed a group's ``floor`` is not looked for.

    ``group`` numbers each pair's group, in rising order.
    """
    share, km = field.closest(offsets)
    ceiling = field.ceiling(offsets.move, km)
    pair = np.flatnonzero(ceiling > floor[group])

    # The value in a group's closest pass rules out most other moves, by their ceilings.
    nearest = pair[first_best(-km[pair], group[pair])]
    least = floor.copy()
    in_closest_pass = _sampled(field, offsets.take(nearest), share[nearest, None])[:, 0]
    np.fmax.at(least, group[nearest], in_closest_pass - field.slack)
    pair = pair[ceiling[pair] >= least[group[pair]]]

    # Three samples rule out most of the rest, unless the eyewall may lie between them.
    three = np.column_stack([0 * share[pair], share[pair], 0 * share[pair] + 1])
    rough = _sampled(field, offsets.take(pair), three).max(axis=1)
    least = np.maximum(floor, group_maxima(rough, group[pair], len(floor)))
    may_hide_more = km[pair] < field.core_km[offsets.move[pair]]
    hope = np.where(may_hide_more, ceiling[pair] + field.slack, rough + field.slack)
    pair = pair[hope >= least[group[pair]]]
    return by_group(over_moves(field, offsets.take(pair)), group[pair], len(floor))


def over_moves(field: Field, offsets: Offsets, leeway_km: Any = None) -> Peaks:
    """The peak of each pair: in steps of at most 10 minutes, then more closely around the best."""
    rows = np.arange(len(offsets.move))
    steps = np.broadcast_to(_STEPS, (len(rows), len(_STEPS)))
    steps = np.hstack([steps, field.jumps(offsets)])
    best_step = steps[rows, _sampled(field, offsets, steps, leeway_km).argmax(axis=1)]
    share = np.clip(best_step[:, None] + _ZOOM, 0, 1)
    values = _sampled(field, offsets, share, leeway_km)
    best = values.argmax(axis=1)
    start_s, end_s = field.moves.start_s[offsets.move], field.moves.end_s[offsets.move]
    return Peaks(values[rows, best], start_s + share[rows, best] * (end_s - start_s))


def by_group(peaks: Peaks, group: np.ndarray, count: int) -> Peaks:
    """The first of the highest peaks of each group, where ``group`` is in rising order."""
    best = first_best(peaks.value, group)
    value, seconds = np.full(count, -np.inf), np.full(count, np.nan)
    value[group[best]], seconds[group[best]] = peaks.value[best], peaks.seconds[best]
    return Peaks(value, np.where(np.isfinite(value), seconds, np.nan))


def group_starts(group: np.ndarray) -> np.ndarray:
    return np.flatnonzero(np.diff(group, prepend=-1))


def group_maxima(values: np.ndarray, group: np.ndarray, count: int) -> np.ndarray:
    maxima, starts = np.full(count, -np.inf), group_starts(group)
    maxima[group[starts]] = np.maximum.reduceat(values, starts)
    return maxima


def first_best(values: np.ndarray, group: np.ndarray, tolerance: float = 0) -> np.ndarray:
    """The index of the first of the highest values of each group."""
    starts = group_starts(group)
    most = np.repeat(np.maximum.reduceat(values, starts), np.diff(starts, append=len(group)))
    ties = np.flatnonzero(values >= most - tolerance)
    return ties[group_starts(group[ties])]


def _sampled(
    field: Field, offsets: Offsets, share: np.ndarray, leeway_km: Any = None
) -> np.ndarray:
    values = np.empty(share.shape, np.float32)
    size = _SAMPLES_A_BATCH // share.shape[1]
    for start in range(0, len(share), size):
        rows = slice(start, start + size)
        leeway = None if leeway_km is None else leeway_km[rows]
        values[rows] = field.at(offsets.take(rows), share[rows], leeway)
    return np.fmax(values, -np.inf)
