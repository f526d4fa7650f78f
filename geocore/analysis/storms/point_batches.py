"""Exposure's questions, answered for points."""

from __future__ import annotations

import numpy as np

from ...geometry.approaches import ApproachSolver, Pairs
from ...geometry.arrays import argmax_by_group, max_by_group
from ...geometry.geodesy import cartesian, inverse
from ...sites import Sites
from ..wind.peak_search import ClusterSearch, Peaks, members_of
from ..wind.storm_field import StormField, float32
from .site_batches import TOLERANCE_KM, ClosestApproach, Needed, SiteBatch, Spans

# The points in a cell of a fixed grid are a cluster, and lie within this radius of its middle.
_CELL_DEG, _CELL_RADIUS_KM = 0.2, 16
_GEODESIC_FROM_KM = 1000


def cell_of(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """A number for each point's cell. Sorting by it brings those together that share work."""
    return np.floor(lon / _CELL_DEG) * 1000 + np.floor(lat / _CELL_DEG)


class PointBatch(SiteBatch):
    """Points. The moves that can matter are chosen once for all the points of a cell."""

    def __init__(self, site: np.ndarray, storm_count: int, sites: Sites) -> None:
        super().__init__(site, storm_count)
        self._lon, self._lat = sites.lon[site], sites.lat[site]
        self._places = cartesian(self._lon, self._lat)
        _, first, self._cell = np.unique(
            cell_of(self._lon, self._lat), return_index=True, return_inverse=True
        )
        corners = np.floor(np.array([self._lon[first], self._lat[first]]) / _CELL_DEG)
        self._middles = cartesian(*(corners + 0.5) * _CELL_DEG)

    def _keys(self, solver: ApproachSolver, pairs: Pairs) -> np.ndarray:
        return self._site[pairs.place] * self._storm_count + solver.moves.storm[pairs.move]

    def _cells_near(self, solver: ApproachSolver, margin_km: float) -> tuple[Pairs, np.ndarray]:
        """The pairs of a cell and a move within reach, and the km from the cell's middle."""
        margin_km += _CELL_RADIUS_KM
        pairs = solver.near(self._middles, margin_km)
        km = np.sqrt(np.maximum(solver.closest(self._middles, pairs)[1], 0))
        kept = km <= 1.001 * (solver.reach_km[pairs.move] + margin_km) + 2
        return Pairs(pairs.place[kept], pairs.move[kept]), km[kept]

    def _of_points(self, cell: np.ndarray, move: np.ndarray) -> Pairs:
        place, entry = members_of(self._cell, cell, self._middles.shape[1])
        return Pairs(place, move[entry])

    def closest(self, solver: ApproachSolver, limit_km: float) -> ClosestApproach:
        (cell, move), km = self._cells_near(solver, 0)
        passage = cell * self._storm_count + solver.moves.storm[move]
        least_km = -max_by_group(-km, passage, self._middles.shape[1] * self._storm_count)
        may_be_closest = km <= least_km[passage] + 2 * _CELL_RADIUS_KM + 2
        pairs = self._of_points(cell[may_be_closest], move[may_be_closest])
        key = self._keys(solver, pairs)
        fraction, squared_km = solver.closest(self._places, pairs)
        # A storm that stands still is closest when it first gets there.
        best = argmax_by_group(-squared_km, key, 1e-5)
        best = best[squared_km[best] <= (1.001 * solver.reach_km[pairs.move[best]] + 1) ** 2]
        place, move, fraction = pairs.place[best], pairs.move[best], fraction[best]
        km = solver.km_at(self._places, Pairs(place, move), fraction)
        # Geodesics are slow, so they only settle doubts.
        doubt = np.flatnonzero((np.abs(km - limit_km) < TOLERANCE_KM) | (km > _GEODESIC_FROM_KM))
        centre = solver.moves.take(move[doubt]).position(fraction[doubt])[:2]
        km[doubt] = inverse(self._lon[place[doubt]], self._lat[place[doubt]], *centre)[1]
        return ClosestApproach(key[best], move, fraction, km)

    def spans(self, solver: ApproachSolver, margin_km: float = 0) -> Spans:
        pairs = self._of_points(*self._cells_near(solver, margin_km)[0])
        pair, entry_s, exit_s = solver.intervals_inside(self._places, pairs, margin_km)
        return Spans(self._keys(solver, pairs)[pair], entry_s, exit_s)

    def peaks(self, field: StormField, key: np.ndarray, least: np.ndarray, needed: Needed) -> Peaks:
        site, storm = np.divmod(key, self._storm_count)
        place = np.searchsorted(self._site, site)
        passages = self._cell[place] * self._storm_count + storm
        passages, cluster = np.unique(passages, return_inverse=True)
        cell, storm = np.divmod(passages, self._storm_count)
        radius_km = np.full(len(cell), _CELL_RADIUS_KM, np.float32)
        search = ClusterSearch(field, float32(self._middles[:, cell]), radius_km, storm)
        places = float32(self._places).take(place, axis=1)
        lower_bound = search.lower_bounds(places, cluster)
        # The search may end a little below a value that it has not sampled itself.
        certain = np.where(lower_bound > least + field.max_rise, lower_bound, -np.inf)
        least = np.maximum(least, needed(certain) - field.max_rise)
        return search.peaks(places, cluster, least, lower_bound)
