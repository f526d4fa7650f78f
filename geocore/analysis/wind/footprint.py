"""The highest estimated wind and the lowest pressure of some storms at the centres of a grid."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...geometry.approaches import ApproachSolver
from ...geometry.compat import contains_xy
from ...geometry.geodesy import cartesian, surface_km
from ...geometry.moves import Moves, centre_moves
from ...geometry.wind_areas import wind_areas
from ...geometry.wind_areas.circles import swept_by_circles
from ...model.records import Storms
from ...progress import Progress, part
from ..grid import Grid
from ..storms.exposure import NEAR_KM, storm_reach_km
from .fields import AMBIENT_HPA, PressureField, WindField
from .peak_search import group_peaks
from .storm_field import StormField

_BLOCK = 8  # cells along the side of a block
_BLOCKS_PER_BATCH = 300


class Footprint(NamedTuple):
    cells: np.ndarray
    peak_ms: np.ndarray  # NaN where no storm had a wind area near
    low_hpa: np.ndarray
    storm: np.ndarray  # that of the wind, or without a wind that of the pressure


def footprint(storms: Storms, grid: Grid, progress: Progress) -> Footprint:
    """A storm counts where one of its wind areas passed, or its centre within ``NEAR_KM``."""
    areas = wind_areas(storms)
    reach_km = storm_reach_km(storms, areas, NEAR_KM)
    swaths: list[list[Any]] = [[] for _ in range(len(storms))]
    circles = [_with_near_radius(centre_moves(storms)), *(each.moves for each in areas)]
    grid.refuse_too_many(circles)
    for swath in (swath for each in areas for swath in each.swaths(part(progress, 0, 0))):
        swaths[swath.storm].append(swath.geometry)

    blocks = _Blocks(grid, circles)
    # After the strongest storms, most moves of the others cannot change a cell.
    deepest_first = np.argsort(storms.reduce(np.fmin, storms.fixes["pres_hpa"]), kind="stable")
    wind = _Maxima(WindField(storms, areas), blocks, reach_km)
    deficit = _Maxima(PressureField(storms, areas), blocks, reach_km)
    for done, storm in enumerate(deepest_first):
        progress(done / len(storms))
        for maxima in (wind, deficit):
            maxima.add(storm, swaths[storm])

    has_wind, has_pressure = np.isfinite(wind.value), np.isfinite(deficit.value)
    reached = np.flatnonzero(has_wind | has_pressure)
    reached = reached[np.argsort(blocks.cells[reached])]
    return Footprint(
        blocks.cells[reached],
        np.where(has_wind, wind.value, np.nan)[reached],
        np.where(has_pressure, AMBIENT_HPA - deficit.value, np.nan)[reached],
        np.where(has_wind, wind.storm, deficit.storm)[reached],
    )


def _with_near_radius(moves: Moves) -> Moves:
    near_km = np.full(len(moves.km), float(NEAR_KM))
    return moves._replace(start_radius_km=near_km, end_radius_km=near_km)


class _Blocks:
    """The cells within reach of the storms, in square blocks that can be pruned whole.

    Arrays of cells run block by block. A block at the edge is filled up with repeats, marked -1.
    """

    def __init__(self, grid: Grid, circles: Sequence[Moves]) -> None:
        blocks = np.argwhere(grid.blocks_reached(circles, _BLOCK))
        in_block = np.indices((_BLOCK, _BLOCK)).reshape(2, 1, -1)
        row, column = (_BLOCK * blocks.T[:, :, None] + in_block).reshape(2, -1)
        last_row, last_column = grid.size // grid.width - 1, grid.width - 1
        is_real = (row <= last_row) & (column <= last_column)
        row, column = np.minimum(row, last_row), np.minimum(column, last_column)
        self.cells = np.where(is_real, row * grid.width + column, -1)
        self.lon, self.lat = grid.centres[0][column], grid.centres[1][row]
        self.places = cartesian(self.lon, self.lat)
        self.middles = self.places[:, _BLOCK * (_BLOCK + 1) // 2 :: _BLOCK**2]
        off_middle = self.places - self.middles.repeat(_BLOCK**2, axis=1)
        self.radius_km = surface_km(off_middle).reshape(-1, _BLOCK**2).max(axis=1)


class _Maxima:
    """The highest value of a field in each cell so far, which is a lower bound, and its storm."""

    def __init__(self, field: StormField, blocks: _Blocks, reach_km: np.ndarray) -> None:
        self._field, self._blocks, self._reach_km = field, blocks, reach_km
        self.value = np.where(blocks.cells < 0, np.inf, -np.inf)
        self.storm = np.zeros(len(self.value), int)

    def add(self, storm: int, swaths: Sequence[Any]) -> None:
        field, blocks = self._field, self._blocks
        first, end = field.first_move[storm : storm + 2]
        if first == end:
            return
        moves = field.moves.take(slice(first, end))
        regions = [swept_by_circles(_with_near_radius(moves))[storm], *swaths]

        # All its moves count there, since a deep low far away can exceed a weak one nearby.
        solver = ApproachSolver(moves, self._reach_km)
        near_blocks = np.unique(solver.near(blocks.middles, blocks.radius_km.max()).place)
        place, move = np.indices((len(near_blocks), end - first)).reshape(2, -1)
        block, move = near_blocks[place], first + move
        km = field.closest(field.offsets(blocks.middles[:, block], move))[1]
        lower_bound = self.value.reshape(-1, _BLOCK**2)[near_blocks].min(axis=1)[place]
        upper_bound = field.upper_bound(move, np.maximum(km - blocks.radius_km[block], 0))
        block, move = block[upper_bound > lower_bound], move[upper_bound > lower_bound]
        cuts = np.searchsorted(block, np.unique(block)[::_BLOCKS_PER_BATCH])[1:]
        for some_blocks, their_moves in zip(np.split(block, cuts), np.split(move, cuts)):
            self._add_pairs(storm, some_blocks, their_moves, regions)

    def _add_pairs(
        self, storm: int, block: np.ndarray, move: np.ndarray, regions: Sequence[Any]
    ) -> None:
        blocks = self._blocks
        cell = (block[:, None] * _BLOCK**2 + np.arange(_BLOCK**2)).ravel()
        order = np.argsort(cell, kind="stable")
        cell, move = cell[order], move.repeat(_BLOCK**2)[order]
        cells, group = np.unique(cell, return_inverse=True)
        is_reached = np.zeros(len(cells), bool)
        for region in regions:
            if len(untested := cells[~is_reached]):
                lon, lat = blocks.lon[untested], blocks.lat[untested]
                is_reached[~is_reached] = contains_xy(region, lon, lat)
        cell, move, group = (each[is_reached[group]] for each in (cell, move, group))
        offsets = self._field.offsets(blocks.places.take(cell, axis=1), move)
        value = group_peaks(self._field, offsets, group, self.value[cells]).value
        higher = value > self.value[cells]
        self.value[cells[higher]], self.storm[cells[higher]] = value[higher], storm
