"""When a moving centre is closest to a place, and when a moving circle covers it.

During one move, the squared distance from a place to the centre is a parabola in time, to within
metres, and so is the squared radius. Three distances give the parabola, and the closest approach,
entry and exit follow from it in closed form, so even the briefest graze is found.

Places are Earth-centred coordinates in km, as arrays of shape (3, n).
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .geodesy import EARTH_RADIUS_KM, cartesian
from .moves import Moves

_LONGEST_MOVE_KM = 400


class Pairs(NamedTuple):
    """Places and moves that may meet, in order of place, storm and time."""

    place: np.ndarray
    move: np.ndarray


class Approaches(NamedTuple):
    """The closest point of each pair."""

    share: np.ndarray  # of the move
    squared_km: np.ndarray


class Stays(NamedTuple):
    """Spans of time in which a place is inside, in seconds since 1970."""

    pair: np.ndarray  # rising; a pair may have several stays
    entry_s: np.ndarray
    exit_s: np.ndarray


class Parabola(NamedTuple):
    """a·u² + b·u + c at the share u of a move."""

    a: np.ndarray
    b: np.ndarray
    c: np.ndarray

    @classmethod
    def through(cls, start: np.ndarray, middle: np.ndarray, end: np.ndarray) -> Parabola:
        a = 2 * (start + end) - 4 * middle
        return cls(a, end - start - a, start)

    def beyond_circle(self, radius: np.ndarray, growth: np.ndarray) -> Parabola:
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


class Passes:
    """Moves, made ready for questions about many places.

    ``reach_km`` is how far from each storm's centre places are of interest, if that is beyond its
    circle. A kind of wind area that is no circle overrides ``stays``.
    """

    def __init__(self, moves: Moves, reach_km: np.ndarray | None = None) -> None:
        self.moves = moves = moves.split(_LONGEST_MOVE_KM)
        later = (cartesian(*moves.position(share)[:2]) for share in (0.5, 1))
        self._start_middle_end = [cartesian(moves.lon, moves.lat), *later]
        self._middles = _unit(self._start_middle_end[1])
        self.reach_km = np.maximum(moves.start_radius_km, moves.end_radius_km)
        if reach_km is not None:
            self.reach_km = np.maximum(self.reach_km, reach_km[moves.storm])
        self._least_cosine = self._cosine_within(0)

    def _cosine_within(self, margin_km: float) -> np.ndarray:
        # The extra covers the flattening of the Earth and single precision.
        km = 1.01 * (self.reach_km + self.moves.km / 2 + margin_km) + 10
        return (np.cos(np.minimum(km / EARTH_RADIUS_KM, np.pi)) - 1e-6).astype(np.float32)

    def near(self, places: np.ndarray, margin_km: float = 0) -> Pairs:
        """All pairs in which the move may come within its reach and this margin of the place."""
        least = self._cosine_within(margin_km) if margin_km else self._least_cosine
        # einsum, because a matrix product would start BLAS threads inside ours.
        cosine = np.einsum("is,im->sm", _unit(places), self._middles)
        return Pairs(*np.divmod(np.flatnonzero(cosine >= least), cosine.shape[1] or 1))

    def closest(self, places: np.ndarray, pairs: Pairs) -> Approaches:
        a, b, c = self._squared_distance(places, pairs)
        share = np.where(a > 1e-6, np.clip(-b / (2 * np.maximum(a, 1e-6)), 0, 1), a + b < -1e-6)
        return Approaches(share, (a * share + b) * share + c)

    def stays(self, places: np.ndarray, pairs: Pairs, margin_km: Any = 0) -> Stays:
        """When each place is in the area, or within a margin of it (one, or one for each pair)."""
        squared = self._squared_distance(places, pairs)
        moves, move = self.moves, pairs.move
        growth = moves.end_radius_km[move] - moves.start_radius_km[move]
        radius = moves.start_radius_km[move] + margin_km
        pair, entry, leaving = _not_positive(squared.beyond_circle(radius, growth))
        start_s = moves.start_s[move[pair]]
        duration_s = moves.end_s[move[pair]] - start_s
        return Stays(pair, start_s + entry * duration_s, start_s + leaving * duration_s)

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
    grazes = (a > 0) & (falling > 0) & (rising < 1)
    hit = np.flatnonzero(inside_first | inside_last | grazes)
    entry = np.where(inside_first, 0, np.clip(np.nan_to_num(falling, nan=1), 0, 1))
    leaving = np.where(inside_last, 1, np.clip(np.nan_to_num(rising), 0, 1))
    return hit, entry[hit], leaving[hit]


def surface_km(chords: np.ndarray) -> np.ndarray:
    """The length of chords along the surface; within 10 m of the geodesic at 1,000 km."""
    half_sine = np.sqrt(np.einsum("ip,ip->p", chords, chords)) / (2 * EARTH_RADIUS_KM)
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(half_sine, 1))


def _unit(vectors: np.ndarray) -> np.ndarray:
    return (vectors / np.linalg.norm(vectors, axis=0)).astype(np.float32)
