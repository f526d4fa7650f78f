"""The highest value that a field reaches at places, without evaluating all moves closely."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...model.records import group_starts, ragged_range
from .field import Field, Offsets, single

_FINEST = 144  # a move is searched to this part of it: at most 2.5 minutes and 1.4 km
_SAMPLES_A_BATCH = 250_000  # smaller arrays would make threads wait for the GIL all the time


class _Search(NamedTuple):
    """Where a move is sampled, in units of ``_FINEST``."""

    step: int
    rounds: tuple[tuple[float, ...], ...]  # how far before and after the best sample so far


# Away from the eye a value rises and falls once. Near it, steps are at most 10 minutes.
_SMOOTH = _Search(24, ((8, 16), (4,), (2,), (1,)))
_CORE = _Search(4, ((1, 2, 3),))
_JUMPING = _Search(4, ((1, 2, 3), (0.25, 0.5, 0.75)))
_PROBES = single([0, 1, _FINEST / 2, _FINEST - 1, _FINEST]) / _FINEST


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
    if len(jumping := np.flatnonzero(field.has_jumps[offsets.move[pair]])):
        theirs = offsets.take(pair[jumping])
        quarters = np.broadcast_to(single([0.25, 0.5, 0.75]), (len(jumping), 3))
        more = _sampled(field, theirs, np.hstack([quarters, field.jumps(theirs)]))
        rough[jumping] = np.maximum(rough[jumping], more.max(axis=1))
    least = np.maximum(floor, group_maxima(rough, group[pair], len(floor)))
    may_hide_more = km[pair] < field.core_km[offsets.move[pair]]
    hope = np.where(may_hide_more, ceiling[pair] + field.slack, rough + field.slack)
    pair = pair[hope >= least[group[pair]]]
    return by_group(over_moves(field, offsets.take(pair)), group[pair], len(floor))


def over_moves(field: Field, offsets: Offsets, leeway_km: Any = None) -> Peaks:
    """The peak of each pair: in even steps, and then ever more closely around the best."""
    leeway = 0 if leeway_km is None else leeway_km
    has_jumps = field.has_jumps[offsets.move]
    in_core = field.closest(offsets)[1] - 2 * leeway < field.core_km[offsets.move]
    # The eyewall cannot slip between two samples of a cluster that is wider than their step.
    in_core &= 2 * leeway <= field.moves.km[offsets.move] * _SMOOTH.step / _FINEST
    in_core &= ~has_jumps
    is_smooth = ~in_core & ~has_jumps
    value, share = np.empty((2, len(is_smooth)), np.float32)

    def leeway_of(pair: np.ndarray) -> Any:
        return None if leeway_km is None else leeway_km[pair]

    pair = np.flatnonzero(is_smooth)
    is_known, value[pair], share[pair] = _at_an_end(field, offsets.take(pair), leeway_of(pair))
    is_smooth[pair[is_known]] = False
    for search, chosen in {_SMOOTH: is_smooth, _CORE: in_core, _JUMPING: has_jumps}.items():
        if len(pair := np.flatnonzero(chosen)):
            value[pair], share[pair] = _climb(field, offsets.take(pair), leeway_of(pair), search)
    start_s, end_s = field.moves.start_s[offsets.move], field.moves.end_s[offsets.move]
    return Peaks(value, start_s + share * (end_s - start_s))


def at_times(field: Field, offsets: Offsets, seconds: np.ndarray) -> Peaks:
    """The value of each pair at a moment of its move."""
    start_s, end_s = field.moves.start_s[offsets.move], field.moves.end_s[offsets.move]
    share = single((seconds - start_s) / np.maximum(end_s - start_s, 1e-9))
    return Peaks(_sampled(field, offsets, share[:, None])[:, 0], seconds)


def _at_an_end(field: Field, offsets: Offsets, leeway_km: Any) -> tuple[Any, Any, Any]:
    """Whether each value only rises or only falls, as most do; and then its peak and share."""
    shares = np.broadcast_to(_PROBES, (len(offsets.move), len(_PROBES)))
    values = _sampled(field, offsets, shares, leeway_km).T
    rises, falls = (values[1:] > values[:-1]).all(axis=0), (values[1:] < values[:-1]).all(axis=0)
    return rises | falls, np.where(rises, values[-1], values[0]), rises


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
    values = np.empty(share.shape, np.float32, order="F")
    size = _SAMPLES_A_BATCH // share.shape[1]
    for start in range(0, len(share), size):
        rows = slice(start, start + size)
        leeway = None if leeway_km is None else leeway_km[rows]
        # Column by column, since NumPy is slow along an axis of a few samples.
        values[rows] = field.at(offsets.take(rows), np.asfortranarray(share[rows]), leeway)
    return np.fmax(values, -np.inf)
