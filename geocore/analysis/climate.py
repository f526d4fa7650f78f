"""Counts, on a grid of degrees, the storms that crossed each cell or blew over its centre."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..errors import TaifuError
from ..formats.jma.codes import ISOTACHS_KT
from ..geometry.compat import contains_xy, polygons_of
from ..geometry.paths import Paths, rounded
from ..geometry.swaths import swaths
from ..geometry.tracks import track_paths
from ..geometry.wind_areas import wind_moves
from ..progress import Progress, part
from ..records import Columns, Storms, ragged_range

MOST_CELLS = 2_000_000
_SMALLEST_DEG = 0.01
_TOUCH_DEG = 1e-9


class Grid:
    """Columns run east from 0°, so 180° is no edge of the grid. Rows run from the equator."""

    def __init__(self, cell_deg: float) -> None:
        if not (isinstance(cell_deg, (int, float, np.number)) and _SMALLEST_DEG <= cell_deg <= 90):
            raise TaifuError(
                f"a cell of {cell_deg!r}° is too small or too large: choose from {_SMALLEST_DEG} "
                "to 90°. Best tracks give positions to 0.1°"
            )
        self.lon_edges = np.append(rounded(np.arange(0, 360 - 1e-6, cell_deg)), 360)
        northern = np.append(rounded(np.arange(0, 90 - 1e-6, cell_deg)), 90)
        self.lat_edges = np.concatenate([-northern[:0:-1], northern])
        self.cell_deg, self.width = float(cell_deg), len(self.lon_edges) - 1

    def column(self, lon: np.ndarray) -> np.ndarray:
        """Counts on past 360°, like the longitudes of a path."""
        turns, rest = np.divmod(lon, 360)
        within = np.minimum(np.searchsorted(self.lon_edges, rest, "right") - 1, self.width - 1)
        return turns.astype(int) * self.width + within

    def west_of(self, column: np.ndarray) -> np.ndarray:
        return column // self.width * 360 + self.lon_edges[column % self.width]

    def row(self, lat: np.ndarray) -> np.ndarray:
        return np.clip(
            np.searchsorted(self.lat_edges, lat, "right") - 1, 0, len(self.lat_edges) - 2
        )

    def outlines(self, cells: np.ndarray) -> Paths:
        row, column = np.divmod(cells, self.width)
        lon = self.lon_edges[column[:, None] + [0, 1, 1, 0, 0]].ravel()
        lat = self.lat_edges[row[:, None] + [0, 0, 1, 1, 0]].ravel()
        return Paths(lon, lat, np.arange(len(lon)) // 5)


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

    def settle(self) -> None:
        weights = np.concatenate([self.counts, np.ones(self._waiting_size)])
        self.cells, place = np.unique(
            np.concatenate([self.cells, *self._waiting]), return_inverse=True
        )
        self.counts = np.bincount(place, weights, len(self.cells))
        self._waiting, self._waiting_size = [], 0


def count_cells(storms: Storms, grid: Grid, progress: Progress) -> tuple[np.ndarray, Columns]:
    """The cells that any storm reached, and their ``storms``, ``hits30`` and ``hits50``."""
    _refuse_too_many(storms, grid)
    tallies = {"storms": _Tally()}
    tallies["storms"].add(_crossed(track_paths(storms), grid))
    for step, isotach_kt in enumerate(ISOTACHS_KT):
        tally = tallies[f"hits{isotach_kt}"] = _Tally()
        for swath in swaths(
            wind_moves(storms, isotach_kt), part(progress, step / 2, step / 2 + 0.5)
        ):
            for polygon in polygons_of(swath.shape):
                tally.add(_covered(polygon, grid))
    for tally in tallies.values():
        tally.settle()
    cells = np.unique(np.concatenate([tally.cells for tally in tallies.values()]))
    counts = {name: np.zeros(len(cells)) for name in tallies}
    for name, tally in tallies.items():
        counts[name][np.searchsorted(cells, tally.cells)] = tally.counts
    return cells, counts


def _refuse_too_many(storms: Storms, grid: Grid) -> None:
    if not len(storms):
        return
    rows = storms.rows
    margin = 2 * np.fmax.reduce([*rows["r30_long"], *rows["r50_long"], 0]) / 60 + grid.cell_deg
    width = min(np.ptp(rows["lon"] % 360) + 1.5 * margin, 360)
    square_deg = width * min(np.ptp(rows["lat"]) + margin, 180)
    if square_deg / grid.cell_deg**2 > MOST_CELLS:
        smallest = math.ceil(100 * math.sqrt(square_deg / MOST_CELLS)) / 100
        raise TaifuError(
            f"a cell of {grid.cell_deg:g}° is too small: these storms would need up to "
            f"{square_deg / grid.cell_deg**2:,.0f} cells, and the limit is {MOST_CELLS:,}. "
            f"Use {smallest:g}° or more, or fewer storms"
        )


def _crossed(paths: Paths, grid: Grid) -> np.ndarray:
    """The cells that each path touches, edges and corners included, once for each path."""
    start = np.concatenate([paths.edges, paths.bounds[:-1]])
    end = np.concatenate([paths.edges + 1, paths.bounds[:-1]])
    western = paths.lon[start] <= paths.lon[end]
    start, end = np.where(western, start, end), np.where(western, end, start)
    first = grid.column(paths.lon[start] - _TOUCH_DEG)
    edge, place = ragged_range(grid.column(paths.lon[end] + _TOUCH_DEG) - first + 1)
    column, start, end = first[edge] + place, start[edge], end[edge]

    run, rise = paths.lon[end] - paths.lon[start], paths.lat[end] - paths.lat[start]
    sides = np.array([grid.west_of(column), grid.west_of(column + 1)]) - paths.lon[start]
    shares = np.where(run > 0, np.clip(sides / np.where(run > 0, run, 1), 0, 1), [[0], [1]])
    lats = paths.lat[start] + shares * rise
    lowest = grid.row(lats.min(axis=0) - _TOUCH_DEG)
    piece, place = ragged_range(grid.row(lats.max(axis=0) + _TOUCH_DEG) - lowest + 1)
    cell = (lowest[piece] + place) * grid.width + column[piece] % grid.width
    size = grid.width * len(grid.lat_edges)
    return np.unique(paths.owner[start][piece].astype(np.int64) * size + cell) % size


def _covered(polygon: Any, grid: Grid) -> np.ndarray:
    west, south, east, north = polygon.bounds
    lon, lat = ((edges[1:] + edges[:-1]) / 2 for edges in (grid.lon_edges, grid.lat_edges))
    column, row = np.meshgrid(
        np.arange(*np.searchsorted(lon, [west, east])),
        np.arange(*np.searchsorted(lat, [south, north])),
    )
    if not column.size:
        return column.ravel()
    inside = contains_xy(polygon, lon[column], lat[row])
    return row[inside] * grid.width + column[inside]
