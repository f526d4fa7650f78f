"""Track density: the storms that crossed each cell of a grid, or blew over its centre."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...geometry.compat import polygons_of
from ...geometry.moves import centre_moves, storm_stage_moves
from ...geometry.tracks import segment_paths, track_paths
from ...geometry.wind_areas import wind_areas
from ...model.records import Storms
from ...progress import Progress, parts
from ..grid import MOST_CELLS, Grid


class CellCounts(NamedTuple):
    cells: np.ndarray  # rising
    counts: np.ndarray

    def at(self, cells: np.ndarray) -> np.ndarray:
        """The counts in a rising list of cells that includes these."""
        spread = np.zeros(len(cells))
        spread[np.searchsorted(cells, self.cells)] = self.counts
        return spread


class _Tally:
    """Counts by cell, in memory that grows with the cells reached and not with the grid."""

    def __init__(self) -> None:
        self.cells: np.ndarray = np.empty(0, np.int64)
        self.counts: np.ndarray = np.empty(0)
        self._waiting: list[np.ndarray] = []
        self._waiting_size = 0

    def add(self, cells: np.ndarray) -> None:
        self._waiting.append(cells)
        self._waiting_size += len(cells)
        if self._waiting_size > MOST_CELLS:
            self.settle()

    def settle(self) -> CellCounts:
        weights = np.concatenate([self.counts, np.ones(self._waiting_size)])
        self.cells, place = np.unique(
            np.concatenate([self.cells, *self._waiting]), return_inverse=True
        )
        self.counts = np.bincount(place, weights, len(self.cells))
        self._waiting, self._waiting_size = [], 0
        return CellCounts(self.cells, self.counts)


def count_cells(storms: Storms, grid: Grid, progress: Progress) -> dict[str, CellCounts]:
    """The counts behind ``storms``, ``ts``, and ``hits30`` and its twins."""
    all_areas = wind_areas(storms)
    grid.refuse_too_many([centre_moves(storms), *(each.moves for each in all_areas)])

    tallies = {"storms": _Tally(), "ts": _Tally()}
    tallies["storms"].add(_once_a_storm(*grid.touched(track_paths(storms)), grid))
    moves = storm_stage_moves(storms)
    move, cell = grid.entered(segment_paths(storms, moves.first_fix, moves.last_fix))
    tallies["ts"].add(_once_a_storm(moves.storm[move], cell, grid))
    for areas, share in zip(all_areas, parts(progress, len(all_areas))):
        tally = tallies.setdefault(f"hits{areas.isotach_kt}", _Tally())
        for swath in areas.swaths(share):
            for polygon in polygons_of(swath.geometry):
                tally.add(grid.covered(polygon))
    return {name: tally.settle() for name, tally in tallies.items()}


def _once_a_storm(storm: np.ndarray, cell: np.ndarray, grid: Grid) -> np.ndarray:
    return np.unique(storm.astype(np.int64) * grid.size + cell) % grid.size
