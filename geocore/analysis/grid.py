"""A grid of degrees, and the cells that lines cross and polygons cover."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import TaifuError
from ..geometry.arrays import expand_ranges
from ..geometry.compat import contains_xy
from ..geometry.geodesy import MIN_KM_PER_DEGREE
from ..geometry.moves import Moves
from ..geometry.paths import Paths, rounded
from ..text.messages import phrase

MAX_CELLS = 2_000_000
_MIN_CELL_DEG = 0.01
_TOUCH_DEG = 1e-9
_MAX_MOVE_KM = 100


class Grid:
    """Columns run east from 0°, and rows lie evenly about the equator, counted from the south.

    A cell's number is row × ``width`` + column. 180° need not be an edge of a cell.
    With an extent, whose east is greater than its west, only the cells that overlap it are wanted.
    """

    def __init__(self, cell_deg: float, extent: Sequence[float] | None = None) -> None:
        if not (isinstance(cell_deg, (int, float, np.number)) and _MIN_CELL_DEG <= cell_deg <= 90):
            raise TaifuError(
                phrase(
                    "a cell of {cell}° is too small or too large: choose from {smallest} "
                    "to 90°. Best tracks give positions to 0.1°",
                    cell=repr(cell_deg),
                    smallest=_MIN_CELL_DEG,
                )
            )
        self.lon_edges = np.append(rounded(np.arange(0, 360 - 1e-6, cell_deg)), 360)
        northern = np.append(rounded(np.arange(0, 90 - 1e-6, cell_deg)), 90)
        self.lat_edges = np.concatenate([-northern[:0:-1], northern])
        self.cell_deg, self.width = float(cell_deg), len(self.lon_edges) - 1

        self.has_extent = extent is not None
        west, south, east, north = extent or (0, -90, 360, 90)
        inwards = np.array([_TOUCH_DEG, -_TOUCH_DEG])
        first, last = self.column(np.add([west, east], inwards))
        bottom, top = self.row(np.add([south, north], inwards))
        self.columns = np.unique(np.arange(first, last + 1) % self.width)  # those wanted
        self.rows = np.arange(bottom, top + 1)
        west, east = self.west_of(np.array([first, last + 1]))
        self._bounds = west, self.lat_edges[bottom], east, self.lat_edges[top + 1]

    def wants(self, row: np.ndarray, column: np.ndarray) -> np.ndarray:
        return (row >= self.rows[0]) & (row <= self.rows[-1]) & np.isin(column, self.columns)

    def _meets(self, west: Any, south: Any, east: Any, north: Any) -> np.ndarray:
        """Whether each box may touch a wanted cell."""
        left, bottom, right, top = np.add(self._bounds, [-1e-6, -1e-6, 1e-6, 1e-6])
        overlaps = ((west - left) % 360 <= right - left) | ((left - west) % 360 <= east - west)
        return overlaps & (south <= top) & (north >= bottom)

    def column(self, lon: np.ndarray) -> np.ndarray:
        """The column of each longitude. It counts on past 360°, like the longitudes of a path."""
        turns, rest = np.divmod(lon, 360)
        return turns.astype(int) * self.width + np.searchsorted(self.lon_edges[1:-1], rest, "right")

    def west_of(self, column: np.ndarray) -> np.ndarray:
        return column // self.width * 360 + self.lon_edges[column % self.width]

    def row(self, lat: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.lat_edges[1:-1], lat, "right")

    def outlines(self, cells: np.ndarray) -> Paths:
        row, column = np.divmod(cells, self.width)
        lon = self.lon_edges[column[:, None] + [0, 1, 1, 0, 0]].ravel()
        lat = self.lat_edges[row[:, None] + [0, 0, 1, 1, 0]].ravel()
        return Paths(lon, lat, np.arange(len(lon)) // 5)

    @property
    def size(self) -> int:
        return self.width * (len(self.lat_edges) - 1)

    @property
    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        """The longitude of each column's middle, and the latitude of each row's."""
        lon, lat = ((edges[1:] + edges[:-1]) / 2 for edges in (self.lon_edges, self.lat_edges))
        return lon, lat

    def refuse_too_many(self, circles: Sequence[Moves]) -> None:
        """Raises if the cells that these moving circles reach could exceed the limit."""
        square_deg = Grid(0.5, self._bounds).blocks_reached(circles, 1).sum() * 0.5**2
        if square_deg / self.cell_deg**2 > MAX_CELLS:
            smallest = math.ceil(100 * math.sqrt(square_deg / MAX_CELLS)) / 100
            raise TaifuError(
                phrase(
                    "a cell of {cell}° is too small: these storms would need up to {count} cells, "
                    "and the limit is {limit}. Use {smallest}° or more, fewer storms, or a "
                    "smaller extent",
                    cell=f"{self.cell_deg:g}",
                    count=f"{square_deg / self.cell_deg**2:,.0f}",
                    limit=f"{MAX_CELLS:,}",
                    smallest=f"{smallest:g}",
                )
            )

    def storms_reaching(self, circles: Sequence[Moves]) -> np.ndarray:
        """The storms whose moving circles may reach a wanted cell."""
        return np.unique(self._boxes(circles)[0])

    def _boxes(self, circles: Sequence[Moves]) -> list[np.ndarray]:
        """Storm, west, south, east and north of the moves that may reach a wanted cell."""
        moves = Moves(*map(np.concatenate, zip(*circles))).split(_MAX_MOVE_KM)
        lon, lat, _ = moves.position(0.5)
        reach_km = moves.max_radius_km + moves.km / 2
        half_height = np.minimum(reach_km / MIN_KM_PER_DEGREE, 90)
        sine = np.sin(np.radians(half_height)) / np.cos(np.radians(lat))
        half_width = np.where(sine < 1, np.degrees(np.arcsin(np.minimum(sine, 1))), 180)
        box = lon - half_width, lat - half_height, lon + half_width, lat + half_height
        meets = self._meets(*box)
        return [each[meets] for each in (moves.storm, *box)]

    def blocks_reached(self, circles: Sequence[Moves], side: int) -> np.ndarray:
        """Whether moving circles may reach each square of so many cells, by row and column."""
        _, west, south, east, north = self._boxes(circles)
        south, north = self.row(south) // side, self.row(north) // side
        west, east = self.column(west), self.column(east)
        # A box across 0° is split in two. Any other is listed twice, which does no harm.
        crosses = west // self.width != east // self.width
        west, east, last = west % self.width // side, east % self.width // side, self.width - 1
        boxes = [
            (south, north, west, np.where(crosses, last // side, east)),
            (south, north, np.where(crosses, 0, west), east),
        ]
        # A difference array: cumulative sums along both axes fill each box from its corners.
        corners = np.zeros(((len(self.lat_edges) - 2) // side + 2, last // side + 2), np.int32)
        for south, north, west, east in boxes:
            np.add.at(corners, ([south, north + 1], [west, east + 1]), 1)
            np.add.at(corners, ([south, north + 1], [east + 1, west]), -1)
        reached = corners.cumsum(axis=0, out=corners).cumsum(axis=1, out=corners)[:-1, :-1] > 0
        wanted = np.zeros_like(reached)
        wanted[np.ix_(np.unique(self.rows // side), np.unique(self.columns // side))] = True
        return reached & wanted

    def touched(self, paths: Paths) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of a path and a cell that it touches, if only at a corner. A pair may repeat."""
        return self._passages(paths, _TOUCH_DEG)

    def entered(self, paths: Paths) -> tuple[np.ndarray, np.ndarray]:
        """The same for the cells that it runs in. A cell has its western and southern edges."""
        return self._passages(paths, -_TOUCH_DEG)

    def _passages(self, paths: Paths, margin_deg: float) -> tuple[np.ndarray, np.ndarray]:
        """Cuts each edge of a path into its columns, and each such piece into its rows."""
        western, eastern = _edges_eastwards(paths)
        south, north = np.sort([paths.lat[western], paths.lat[eastern]], axis=0)
        meets = self._meets(paths.lon[western], south, paths.lon[eastern], north)
        western, eastern = western[meets], eastern[meets]
        edge, column = _spanned(self.column, paths.lon[western], paths.lon[eastern], margin_deg)
        western, eastern = western[edge], eastern[edge]

        run, rise = (degrees[eastern] - degrees[western] for degrees in (paths.lon, paths.lat))
        sides = np.array([self.west_of(column), self.west_of(column + 1)]) - paths.lon[western]
        fractions = np.where(run > 0, np.clip(sides / np.where(run > 0, run, 1), 0, 1), [[0], [1]])
        lats = paths.lat[western] + fractions * rise
        piece, row = _spanned(self.row, lats.min(axis=0), lats.max(axis=0), margin_deg)
        column = column[piece] % self.width
        wanted = self.wants(row, column)
        return paths.path[western][piece[wanted]], (row * self.width + column)[wanted]

    def covered(self, polygon: Any) -> np.ndarray:
        """The cells whose centres lie in a polygon of longitudes 0…360."""
        west, south, east, north = polygon.bounds
        lon, lat = self.centres
        column, row = np.meshgrid(
            self.columns[slice(*np.searchsorted(lon[self.columns], [west, east]))],
            self.rows[slice(*np.searchsorted(lat[self.rows], [south, north]))],
        )
        if not column.size:
            return column.ravel()
        inside = contains_xy(polygon, lon[column], lat[row])
        return row[inside] * self.width + column[inside]


def _edges_eastwards(paths: Paths) -> tuple[np.ndarray, np.ndarray]:
    """The western and the eastern vertex of each edge. A path of one vertex is an edge too."""
    lone = paths.offsets[:-1][np.diff(paths.offsets) == 1]
    start, end = np.concatenate([paths.edges, lone]), np.concatenate([paths.edges + 1, lone])
    eastwards = paths.lon[start] <= paths.lon[end]
    return np.where(eastwards, start, end), np.where(eastwards, end, start)


def _spanned(
    locate: Any, min_deg: np.ndarray, max_deg: np.ndarray, margin_deg: float
) -> tuple[np.ndarray, np.ndarray]:
    """For ranges of degrees: each range's index, once for each column or row that it reaches."""
    first = locate(min_deg - margin_deg)
    return expand_ranges(first, np.maximum(locate(max_deg + margin_deg), first) + 1)
