"""A layer with a feature for each of some cells of a grid, which can also be seen as a raster."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..analysis.grid import Grid
from ..errors import Problem, TaifuError
from ..geometry.antimeridian import fit_rings
from ..model.records import Columns
from ..selection import values
from ..text.messages import phrase
from .layer import Layer, Question, Request
from .schema import NUMBERS, Field, Schema

_NO_DATA = -9999
_MOST_VALUES = 100_000_000  # of a raster's bands together, which are held in memory


class Raster(NamedTuple):
    """In EPSG:4326."""

    bands: np.ndarray  # by field, row from the north and column, with ``no_data`` for NULL
    fields: list[Field]
    west: float
    north: float
    cell_deg: float
    metadata: Mapping[str, str]
    no_data: int = _NO_DATA


def grid_of(request: Request) -> Grid:
    extent = request.options.get("extent")
    return Grid(request.options["cell_deg"], None if extent is None else values.extent(extent))


class GridLayer(Layer):
    """``cells`` has the number of each feature's cell in ``grid``."""

    def __init__(
        self, schema: Schema, columns: Columns, grid: Grid, cells: np.ndarray, request: Request
    ) -> None:
        polygons = fit_rings(grid.outlines(cells), request.west)
        super().__init__(schema, columns, polygons, Question(cell_deg=grid.cell_deg))
        self.grid, self.cells, self._west = grid, cells, request.west
        if grid.has_extent and not len(cells):
            message = phrase(
                "no storm came near the extent. It is west,south,east,north, such as 134,33,137,36"
            )
            request.problems.append(Problem(message))

    @property
    def measured(self) -> list[Field]:
        """The fields that a raster has as its bands."""
        return [field for field in self.schema.fields if field.type in NUMBERS]

    def raster(self, metadata: Mapping[str, str]) -> Raster:
        """It spans the extent, or else the cells.

        Across the edge of the longitudes it goes right round the world, since in a projected map
        QGIS leaves out what lies beyond 180°.
        """
        grid, size = self.grid, self.grid.cell_deg
        row, column = np.divmod(self.cells, grid.width)
        lon, lat = grid.centres
        lon = (lon - self._west) % 360 + self._west
        lons, lats = (
            (lon[grid.columns], lat[grid.rows]) if grid.has_extent else (lon[column], lat[row])
        )
        if not len(lons):
            raise TaifuError(phrase("a GeoTIFF needs cells, and these storms reach none"))
        x, y = (lon - lons.min()) / size, (lats.max() - lat) / size
        steps = np.concatenate([lons - lons.min(), lats - lats.min()]) / size
        if np.abs(steps - np.round(steps)).max() > 1e-4:
            message = phrase(
                "cells of {cell}° do not fit round the world, as those of this GeoTIFF must. "
                "Choose a size that divides 90, such as 0.1, 0.25 or 2",
                cell=f"{size:g}",
            )
            raise TaifuError(message)
        shape = len(self.measured), *(round(np.ptp(each) / size) + 1 for each in (lats, lons))
        if np.prod(shape, dtype=float) > _MOST_VALUES:
            message = phrase(
                "a GeoTIFF of {columns} × {rows} cells is too large. Choose larger cells or a "
                "smaller extent; across 180°, longitudes of 0…360 also help",
                columns=f"{shape[2]:,}",
                rows=f"{shape[1]:,}",
            )
            raise TaifuError(message)
        bands = np.full(shape, _NO_DATA, np.float32)
        pixels = np.round([y[row], x[column]]).astype(int)
        for band, field in zip(bands, self.measured):
            band[tuple(pixels)] = np.nan_to_num(self.columns[field.name], nan=_NO_DATA)
        west, north = round(lons.min() - size / 2, 9), round(lats.max() + size / 2, 9)
        return Raster(bands, self.measured, float(west), float(north), size, metadata)
