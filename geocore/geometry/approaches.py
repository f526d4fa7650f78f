"""When a moving centre is closest to a place, and when a moving circle covers it.

During one move, the squared distance from a place to the centre is a parabola in time, to within
metres, and so is the squared radius. Three distances give the parabola. The closest point of
approach, the entry and the exit follow in closed form, so even the briefest contact is found.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .geodesy import EARTH_RADIUS_KM, cartesian, surface_km
from .moves import Moves

_MAX_MOVE_KM = 400


class Pairs(NamedTuple):
    """Places and moves that may meet, in order of place, storm and time."""

    place: np.ndarray
    move: np.ndarray


class Intervals(NamedTuple):
    """Spans of time in which a place is inside, in seconds since 1970."""

    pair: np.ndarray  # sorted; a pair may have several intervals
    entry_s: np.ndarray
    exit_s: np.ndarray


class Parabola(NamedTuple):
    """a·u² + b·u + c at the fraction u of a move."""

    a: np.ndarray
    b: np.ndarray
    c: np.ndarray

    @classmethod
    def through(cls, start: np.ndarray, middle: np.ndarray, end: np.ndarray) -> Parabola:
        """The parabola with these values at the fractions 0, 0.5 and 1."""
        a = 2 * (start + end) - 4 * middle
        return cls(a, end - start - a, start)

    def minus_radius_squared(self, radius: np.ndarray, growth: np.ndarray) -> Parabola:
        """This squared distance, less the square of a radius that grows during the move."""
        return Parabola(self.a - growth**2, self.b - 2 * radius * growth, self.c - radius**2)

    def roots(self) -> tuple[np.ndarray, np.ndarray]:
        """Where it falls through zero, and where it rises; not finite where it does not."""
        a, b, c = self
        with np.errstate(divide="ignore", invalid="ignore"):
            root = np.sqrt(b * b - 4 * a * c)
            # Each root in the form that does not cancel, which holds for a = 0 too.
            falling = np.where(b <= 0, 2 * c / (root - b), -(b + root) / (2 * a))
            rising = np.where(b >= 0, -2 * c / (root + b), (root - b) / (2 * a))
        return falling, rising


class ApproachSolver:
    """Moves, prepared for questions about many places.

    ``reach_km`` is, for each storm, how far from its centre places are of interest, if that is
    beyond its circle. A wind area that is no circle overrides ``intervals_inside``.
    """

    def __init__(self, moves: Moves, reach_km: np.ndarray | None = None) -> None:
        self.moves = moves = moves.split(_MAX_MOVE_KM)
        later = (cartesian(*moves.position(fraction)[:2]) for fraction in (0.5, 1))
        self._start_middle_end = [cartesian(moves.lon, moves.lat), *later]
        self._middles = _unit(self._start_middle_end[1])
        self.reach_km = moves.max_radius_km
        if reach_km is not None:
            self.reach_km = np.maximum(self.reach_km, reach_km[moves.storm])
        self._min_cosine = self._cosine_within(0)

    def _cosine_within(self, margin_km: float) -> np.ndarray:
        # The extra covers the flattening of the Earth and single precision.
        km = 1.01 * (self.reach_km + self.moves.km / 2 + margin_km) + 10
        return (np.cos(np.minimum(km / EARTH_RADIUS_KM, np.pi)) - 1e-6).astype(np.float32)

    def near(self, places: np.ndarray, margin_km: float = 0) -> Pairs:
        """All pairs in which the move may come within its reach and this margin of the place."""
        min_cosine = self._cosine_within(margin_km) if margin_km else self._min_cosine
        # einsum, because a matrix product would start BLAS threads inside ours.
        cosine = np.einsum("is,im->sm", _unit(places), self._middles)
        return Pairs(*np.divmod(np.flatnonzero(cosine >= min_cosine), cosine.shape[1] or 1))

    def closest(self, places: np.ndarray, pairs: Pairs) -> tuple[np.ndarray, np.ndarray]:
        """For each pair: the fraction of the move at its closest point, and the squared km then."""
        a, b, c = self._squared_distance(places, pairs)
        fraction = np.where(a > 1e-6, np.clip(-b / (2 * np.maximum(a, 1e-6)), 0, 1), a + b < -1e-6)
        return fraction, (a * fraction + b) * fraction + c

    def km_at(self, places: np.ndarray, pairs: Pairs, fraction: np.ndarray) -> np.ndarray:
        """The distance after a fraction of each move, to within 15 m up to 1,000 km."""
        a, b, c = Parabola.through(*(each.take(pairs.move, 1) for each in self._start_middle_end))
        return surface_km(places.take(pairs.place, axis=1) - ((a * fraction + b) * fraction + c))

    def intervals_inside(self, places: np.ndarray, pairs: Pairs, margin_km: Any = 0) -> Intervals:
        """When each place is in the area, or within a margin of it (one, or one for each pair)."""
        squared = self._squared_distance(places, pairs)
        moves, move = self.moves, pairs.move
        growth = moves.end_radius_km[move] - moves.start_radius_km[move]
        radius = moves.start_radius_km[move] + margin_km
        pair, entry_at, exit_at = _not_positive(squared.minus_radius_squared(radius, growth))
        start_s = moves.start_s[move[pair]]
        duration_s = moves.end_s[move[pair]] - start_s
        return Intervals(pair, start_s + entry_at * duration_s, start_s + exit_at * duration_s)

    def _squared_distance(self, places: np.ndarray, pairs: Pairs) -> Parabola:
        here = places.take(pairs.place, axis=1)
        start, middle, end = (
            surface_km(here - centres.take(pairs.move, axis=1)) ** 2
            for centres in self._start_middle_end
        )
        return Parabola.through(start, middle, end)


def _not_positive(parabola: Parabola) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Which parabolas reach zero or less between 0 and 1, and from where to where.

    Distance less radius is convex, so a place is inside for one stretch, bounded by roots.
    """
    a, b, c = parabola
    inside_first, inside_last = c <= 0, a + b + c <= 0
    falling, rising = parabola.roots()
    dips = (a > 0) & (falling > 0) & (rising < 1)
    found = np.flatnonzero(inside_first | inside_last | dips)
    entry_at = np.where(inside_first, 0, np.clip(np.nan_to_num(falling, nan=1), 0, 1))
    exit_at = np.where(inside_last, 1, np.clip(np.nan_to_num(rising), 0, 1))
    return found, entry_at[found], exit_at[found]


def _unit(vectors: np.ndarray) -> np.ndarray:
    return (vectors / np.linalg.norm(vectors, axis=0)).astype(np.float32)
