"""When four moving sectors cover a place.

How far a place lies east and north of the moving centre are parabolas in time, like its squared
distance. So all moments at which it can cross a side or an arc follow in closed form, and between
two of them it is inside or outside throughout.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..approaches import ApproachSolver, Intervals, Pairs, Parabola
from ..geodesy import tangent
from .quadrant_shapes import SectorMoves

_EAST_SIGN, _NORTH_SIGN = np.array([1, 1, -1, -1]), np.array([1, -1, -1, 1])
_ON_OUTLINE_KM = 1e-4  # a place on a side is inside, whatever rounding does


class QuadrantSolver(ApproachSolver):
    def __init__(self, sectors: SectorMoves) -> None:
        self._sectors = sectors.shortened()
        # These moves are too short to be split again, so both lists stay the same.
        super().__init__(self._sectors.moves)
        positions = [self.moves.position(fraction)[:2] for fraction in (0, 0.5, 1)]
        self._east_axes, self._north_axes = (
            [tangent(lon, lat, azimuth) for lon, lat in positions] for azimuth in (90, 0)
        )

    def intervals_inside(self, places: np.ndarray, pairs: Pairs, margin_km: Any = 0) -> Intervals:
        """A margin widens each sector with square corners, so there it errs on the large side."""
        margin_km = np.broadcast_to(margin_km + _ON_OUTLINE_KM, pairs.move.shape)
        in_circle = super().intervals_inside(places, pairs, margin_km).pair
        pairs = Pairs(pairs.place[in_circle], pairs.move[in_circle])
        pair, entry_at, exit_at = self._fractions_inside(places, pairs, margin_km[in_circle, None])
        moves = self.moves.take(pairs.move[pair])
        return Intervals(in_circle[pair], moves.time_s(entry_at), moves.time_s(exit_at))

    def _fractions_inside(
        self, places: np.ndarray, pairs: Pairs, margin_km: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each interval's pair, and the fractions of its move at which it begins and ends."""
        start_km, end_km = self._sectors.start_km[pairs.move], self._sectors.end_km[pairs.move]
        squared = Parabola(*(term[:, None] for term in self._squared_distance(places, pairs)))
        # Each has a column for each sector, and is positive beyond one part of its outline.
        limits = (
            squared.minus_radius_squared(start_km + margin_km, end_km - start_km),
            self._beyond_side(places, pairs, self._east_axes, _EAST_SIGN, margin_km),
            self._beyond_side(places, pairs, self._north_axes, _NORTH_SIGN, margin_km),
        )
        crossings = [root for limit in limits for root in limit.roots()]
        ends = np.broadcast_to([0.0, 1.0], (len(start_km), 2))
        cuts = np.sort(np.clip(np.nan_to_num(np.hstack([ends, *crossings])), 0, 1), axis=1)
        pair, piece = np.nonzero(cuts[:, 1:] > cuts[:, :-1])
        start, end = cuts[pair, piece], cuts[pair, piece + 1]

        middle = (start + end)[:, None] / 2
        in_sector = (start_km + end_km > 0)[pair]
        for a, b, c in limits:
            in_sector &= (a[pair] * middle + b[pair]) * middle + c[pair] <= 0
        inside = in_sector.any(axis=1)
        continues = np.zeros(len(pair), bool)
        continues[:-1] = inside[:-1] & inside[1:] & (pair[:-1] == pair[1:])
        enters = inside & ~np.roll(continues, 1)
        return pair[enters], start[enters], end[inside & ~continues]

    def _beyond_side(
        self,
        places: np.ndarray,
        pairs: Pairs,
        axes: list[np.ndarray],
        signs: np.ndarray,
        margin_km: np.ndarray,
    ) -> Parabola:
        here = places.take(pairs.place, axis=1)
        along_km = (
            np.einsum("ip,ip->p", here - centres[:, pairs.move], axis[:, pairs.move])
            for centres, axis in zip(self._start_middle_end, axes)
        )
        return Parabola.through(*(-signs * km[:, None] - margin_km for km in along_km))
