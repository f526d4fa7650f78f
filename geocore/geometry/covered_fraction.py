"""The fraction of a region's area that polygons cover."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from shapely.geometry import MultiPolygon, box
from shapely.prepared import prep

from .compat import areas, polygons_of, vertices_of
from .geodesy import equal_area

_MAX_TILE_VERTICES = 3000
# In the equal-area projection a long edge is no longer straight.
_MAX_TILE_DEG = 2


class Tiles:
    """A region in small pieces, so that only those on a cover's outline need to be clipped."""

    def __init__(self, region: Any) -> None:
        self._tiles = list(_tiled(region))
        self._boxes = [box(*tile.bounds) for tile in self._tiles]
        self._km2 = areas(self._tiles, equal_area)

    def covered_fraction(self, cover: Any) -> float:
        """The fraction of the region's area that lies in a Shapely (multi)polygon."""
        prepared = prep(cover)
        whole = np.array([prepared.contains(each) for each in self._boxes])
        clipped = [
            MultiPolygon(polygons_of(self._tiles[index].intersection(cover)))
            for index in np.flatnonzero(~whole)
            if prepared.intersects(self._boxes[index])
        ]
        km2 = self._km2[whole].sum() + areas(clipped, equal_area).sum()
        return float(min(km2 / self._km2.sum(), 1))


def _tiled(region: Any) -> Iterator[Any]:
    west, south, east, north = region.bounds
    size_deg = max(east - west, north - south)
    is_simple = size_deg < 0.01 or sum(map(len, vertices_of(region))) <= _MAX_TILE_VERTICES
    if is_simple and size_deg <= _MAX_TILE_DEG:
        yield region
        return
    lon, lat = (west + east) / 2, (south + north) / 2
    if east - west > north - south:
        halves = box(west, south, lon, north), box(lon, south, east, north)
    else:
        halves = box(west, south, east, lat), box(west, lat, east, north)
    for half in halves:
        if polygons := polygons_of(region.intersection(half)):
            yield from _tiled(MultiPolygon(polygons))
