"""The highest value that a field reaches at places, without evaluating all moves closely."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..records import ragged_range
from .field import Field, Offsets, single

_FINEST = 144  # a move is searched to this part of it: at most 2.5 minutes and 1.4 km
_SAMPLES_A_BATCH = 60_000  # keeps the working arrays in the processor's cache


class _Search(NamedTuple):
    """Where a move is sampled, in units of ``_FINEST``."""

    step: int
    rounds: tuple[tuple[float, ...], ...]  # how far before and after the best sample so far


# Away from the eye a value rises and falls once. Near it, steps are at most 10 minutes.
_SMOOTH = _Search(24, ((8, 16), (4,), (2,), (1,)))
_CORE = _Search(4, ((1, 2, 3),))
_JUMPING = _Search(4, ((1, 2, 3), (0.25, 0.5, 0.75)))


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

    # Three samples rule out most of the rest, unless the eyewall or a jump may lie between them.
    three = np.column_stack([0 * share[pair], share[pair], 0 * share[pair] + 1])
    rough = _sampled(field, offsets.take(pair), three).max(axis=1)
    least = np.maximum(floor, group_maxima(rough, group[pair], len(floor)))
    move = offsets.move[pair]
    may_hide_more = (km[pair] < field.core_km[move]) | field.has_jumps[move]
    hope = np.where(may_hide_more, ceiling[pair] + field.slack, rough + field.slack)
    pair = pair[hope >= least[group[pair]]]
    return by_group(over_moves(field, offsets.take(pair)), group[pair], len(floor))


def over_moves(field: Field, offsets: Offsets, leeway_km: Any = None) -> Peaks:
    """The peak of each pair: in even steps, and then ever more closely around the best."""
    km = field.closest(offsets)[1] - (0 if leeway_km is None else 2 * leeway_km)
    has_jumps = field.has_jumps[offsets.move]
    in_core = (km < field.core_km[offsets.move]) & ~has_jumps
    searches = {_SMOOTH: ~in_core & ~has_jumps, _CORE: in_core, _JUMPING: has_jumps}
    value, share = np.empty((2, len(km)), np.float32)
    for search, chosen in searches.items():
        if len(pair := np.flatnonzero(chosen)):
            leeway = None if leeway_km is None else leeway_km[pair]
            value[pair], share[pair] = _climb(field, offsets.take(pair), leeway, search)
    start_s, end_s = field.moves.start_s[offsets.move], field.moves.end_s[offsets.move]
    return Peaks(value, start_s + share * (end_s - start_s))


def _climb(
    field: Field, offsets: Offsets, leeway_km: Any, search: _Search
) -> tuple[np.ndarray, np.ndarray]:
    """The highest value found for each pair, and the share of the move at which it first came."""
    rows = np.arange(len(offsets.move))
    steps = single(np.arange(0, _FINEST + 1, search.step) / _FINEST)
    shares = np.broadcast_to(steps, (len(rows), len(steps)))
    if search is _JUMPING:
        shares = np.hstack([shares, field.jumps(offsets)])
    values = _sampled(field, offsets, shares, leeway_km)
    for strides in search.rounds:
        best = values.argmax(axis=1)
        value, share, before = values[rows, best], shares[rows, best], len(strides)
        aside = single([*(-stride for stride in strides[::-1]), *strides]) / _FINEST
        shares = np.clip(share[:, None] + aside, 0, 1)
        values = np.insert(_sampled(field, offsets, shares, leeway_km), before, value, axis=1)
        shares = np.insert(shares, before, share, axis=1)
    best = values.argmax(axis=1)
    return values[rows, best], shares[rows, best]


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
        # Column by column, since NumPy is slow along an axis of a few samples.
        values[rows] = field.at(offsets.take(rows), np.asfortranarray(share[rows]), leeway)
    return np.fmax(values, -np.inf)
