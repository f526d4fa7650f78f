"""Track density: the storms that crossed each cell of a grid, or blew over its centre."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...geometry.compat import polygons_of
from ...geometry.moves import centre_moves, storm_stage_moves
from ...geometry.tracks import segment_paths, track_paths
from ...geometry.wind_areas import wind_areas
from ...model.records import Storms
from ...progress import Progress, parts
from ..grid import MAX_CELLS, Grid


class CellCounts(NamedTuple):
    cells: np.ndarray  # sorted
    counts: np.ndarray

    def at(self, cells: np.ndarray) -> np.ndarray:
        """The counts in a sorted list of cells that includes these."""
        spread = np.zeros(len(cells))
        spread[np.searchsorted(cells, self.cells)] = self.counts
        return spread

    def plus(self, cell_lists: list[np.ndarray]) -> CellCounts:
        cells, place = np.unique(np.concatenate([self.cells, *cell_lists]), return_inverse=True)
        weights = np.append(self.counts, np.ones(len(place) - len(self.counts)))
        return CellCounts(cells, np.bincount(place, weights, len(cells)))


def count_cells(storms: Storms, grid: Grid, progress: Progress) -> dict[str, CellCounts]:
    """The storms in each cell, for the fields ``storms``, ``ts``, and ``hits30`` and its like."""
    circles = [centre_moves(storms), *(each.moves for each in wind_areas(storms))]
    grid.refuse_too_many(circles)
    if grid.has_extent:
        storms = storms.take(grid.storms_reaching(circles))
    all_areas = wind_areas(storms)

    moves = storm_stage_moves(storms)
    move, cell = grid.entered(segment_paths(storms, moves.first_fix, moves.last_fix))
    cells: dict[str, Iterable[np.ndarray]] = {
        "storms": [_once_per_storm(*grid.touched(track_paths(storms)), grid)],
        "ts": [_once_per_storm(moves.storm[move], cell, grid)],
    }
    for areas, step in zip(all_areas, parts(progress, len(all_areas))):
        polygons = (each for swath in areas.swaths(step) for each in polygons_of(swath.geometry))
        name = f"hits{areas.isotach_kt}"
        cells[name] = itertools.chain(cells.get(name, ()), map(grid.covered, polygons))
    return {name: _histogram(lists) for name, lists in cells.items()}


def _once_per_storm(storm: np.ndarray, cell: np.ndarray, grid: Grid) -> np.ndarray:
    return np.unique(storm.astype(np.int64) * grid.size + cell) % grid.size


def _histogram(cell_lists: Iterable[np.ndarray]) -> CellCounts:
    """Counted in batches, so that memory grows with the cells reached, and not with the storms."""
    total, waiting, size = CellCounts(np.empty(0, np.int64), np.empty(0)), [], 0
    for cells in cell_lists:
        waiting.append(cells)
        size += len(cells)
        if size > MAX_CELLS:
            total, waiting, size = total.plus(waiting), [], 0
    return total.plus(waiting)
