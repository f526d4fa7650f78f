"""The highest estimated wind and the lowest pressure of some storms at the centres of a grid."""

from __future__ import annotations

import functools
import threading
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...geometry.approaches import ApproachSolver
from ...geometry.compat import contains_xy, parallel_map
from ...geometry.geodesy import cartesian, surface_km
from ...geometry.moves import Moves, centre_moves
from ...geometry.wind_areas import wind_areas
from ...geometry.wind_areas.circles import swept_by_circles
from ...model.records import Storms
from ...progress import Progress, part
from ..grid import Grid
from ..storms.exposure import NEAR_KM, storm_reach_km
from .fields import AMBIENT_HPA, PressureField, WindField
from .peak_search import ClusterSearch
from .storm_field import StormField, float32

_BLOCK = 8  # cells along the side of a block
_BLOCKS_PER_BATCH = 600


class Footprint(NamedTuple):
    cells: np.ndarray
    peak_ms: np.ndarray  # NaN where no storm had a wind area near
    low_hpa: np.ndarray
    storm: np.ndarray  # that of the wind, or without a wind that of the pressure


def footprint(storms: Storms, grid: Grid, progress: Progress) -> Footprint:
    """A storm counts where one of its wind areas passed, or its centre within ``NEAR_KM``."""
    circles = [_with_near_radius(centre_moves(storms)), *(a.moves for a in wind_areas(storms))]
    grid.refuse_too_many(circles)
    reaching = grid.storms_reaching(circles)
    storms = storms.take(reaching)
    areas = wind_areas(storms)
    reach_km = storm_reach_km(storms, areas, NEAR_KM)
    swaths: list[list[Any]] = [[] for _ in range(len(storms))]
    for swath in (swath for each in areas for swath in each.swaths(part(progress, 0, 0))):
        swaths[swath.storm].append(swath.geometry)

    blocks = _Blocks(grid, circles)
    # After the strongest storms, most moves of the others cannot change a cell.
    deepest_first = np.argsort(storms.reduce(np.fmin, storms.fixes["pres_hpa"]), kind="stable")
    wind = _Maxima(WindField(storms, areas), blocks, reach_km)
    deficit = _Maxima(PressureField(storms, areas), blocks, reach_km)
    for done, storm in enumerate(deepest_first):
        progress(done / len(storms))
        batches = [*wind.batches(storm, swaths[storm]), *deficit.batches(storm, swaths[storm])]
        list(parallel_map(lambda add: add(), batches))

    has_wind, has_pressure = np.isfinite(wind.value), np.isfinite(deficit.value)
    reached = np.flatnonzero(has_wind | has_pressure)
    reached = reached[np.argsort(blocks.cells[reached])]
    return Footprint(
        blocks.cells[reached],
        np.where(has_wind, wind.value, np.nan)[reached],
        np.where(has_pressure, AMBIENT_HPA - deficit.value, np.nan)[reached],
        reaching[np.where(has_wind, wind.storm, deficit.storm)[reached]],
    )


def _with_near_radius(moves: Moves) -> Moves:
    near_km = np.full(len(moves.km), float(NEAR_KM))
    return moves._replace(start_radius_km=near_km, end_radius_km=near_km)


class _Blocks:
    """The cells within reach of the storms, in square blocks that can be pruned whole.

    Arrays of cells run block by block. Those beyond the edge or the extent are marked -1.
    """

    def __init__(self, grid: Grid, circles: Sequence[Moves]) -> None:
        blocks = np.argwhere(grid.blocks_reached(circles, _BLOCK))
        in_block = np.indices((_BLOCK, _BLOCK)).reshape(2, 1, -1)
        row, column = (_BLOCK * blocks.T[:, :, None] + in_block).reshape(2, -1)
        last_row, last_column = grid.size // grid.width - 1, grid.width - 1
        is_real = grid.wants(row, column)
        row, column = np.minimum(row, last_row), np.minimum(column, last_column)
        self.cells = np.where(is_real, row * grid.width + column, -1)
        self.lon, self.lat = grid.centres[0][column], grid.centres[1][row]
        self.places = float32(cartesian(self.lon, self.lat))
        self.middles = self.places[:, _BLOCK * (_BLOCK + 1) // 2 :: _BLOCK**2]
        off_middle = self.places - self.middles.repeat(_BLOCK**2, axis=1)
        self.radius_km = surface_km(off_middle).reshape(-1, _BLOCK**2).max(axis=1)
        self._testing = threading.Lock()  # GEOS indexes a region when it is first tested

    def are_in(self, regions: Sequence[Any], cells: np.ndarray) -> np.ndarray:
        inside = np.zeros(len(cells), bool)
        for region in regions:
            if len(untested := cells[~inside]):
                with self._testing:
                    inside[~inside] = contains_xy(region, self.lon[untested], self.lat[untested])
        return inside


class _Maxima:
    """The highest value of a field in each cell so far, which is a lower bound, and its storm."""

    def __init__(self, field: StormField, blocks: _Blocks, reach_km: np.ndarray) -> None:
        self._field, self._blocks, self._reach_km = field, blocks, reach_km
        self.value = np.where(blocks.cells < 0, np.inf, -np.inf)
        self.storm = np.zeros(len(self.value), int)

    def batches(self, storm: int, swaths: Sequence[Any]) -> list[Callable[[], None]]:
        """The work that adds a storm. No two parts have a cell in common."""
        field, blocks = self._field, self._blocks
        first, end = field.first_move[storm : storm + 2]
        if first == end:
            return []
        moves = field.moves.take(slice(first, end))
        regions = [swept_by_circles(_with_near_radius(moves))[storm], *swaths]

        solver = ApproachSolver(moves, self._reach_km)
        near = np.unique(solver.near(blocks.middles, blocks.radius_km.max()).place)
        parts = (near[at : at + _BLOCKS_PER_BATCH] for at in range(0, len(near), _BLOCKS_PER_BATCH))
        return [functools.partial(self._add_blocks, storm, each, regions) for each in parts]

    def _add_blocks(self, storm: int, block: np.ndarray, regions: Sequence[Any]) -> None:
        """All the storm's moves count, since a deep low far away can exceed a weak one nearby."""
        blocks, storms = self._blocks, np.full(len(block), storm)
        search = ClusterSearch(
            self._field, blocks.middles[:, block], blocks.radius_km[block], storms
        )
        cells = block[:, None] * _BLOCK**2 + np.arange(_BLOCK**2)
        can_gain = self.value[cells] < search.upper_bound[:, None]
        can_gain[can_gain] = blocks.are_in(regions, cells[can_gain])
        cell = cells[can_gain]
        where = blocks.places.take(cell, axis=1), np.nonzero(can_gain)[0]
        value = search.peaks(*where, self.value[cell], search.lower_bounds(*where)).value
        higher = value > self.value[cell]
        self.value[cell[higher]], self.storm[cell[higher]] = value[higher], storm
