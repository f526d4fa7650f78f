"""Writes the borders that maps without QGIS draw: ``python -m tools.borders WORLD_MAP.gpkg``.

The source is Natural Earth (public domain), as QGIS ships it in ``resources/data/world_map.gpkg``.
Only the lines that two areas share are kept, since the coasts are GSHHG's.
"""

from __future__ import annotations

import sys

import numpy as np
import pyogrio
import shapely

from geocore.present.plots.maps.geography import BORDER_UNITS_A_DEGREE, BORDERS

_LAYERS = {"countries": "countries", "states": "states_provinces"}
_TOLERANCE_DEG = 0.008


def shared_lines(areas: np.ndarray) -> np.ndarray:
    one, other = shapely.STRtree(areas).query(areas, "intersects")
    outlines = shapely.boundary(areas)
    shared = shapely.intersection(outlines[one[one < other]], outlines[other[one < other]])
    parts = shapely.get_parts(shared)
    joined = shapely.line_merge(shapely.multilinestrings(parts[shapely.length(parts) > 0]))
    return shapely.simplify(shapely.get_parts(joined), _TOLERANCE_DEG)


def write(world_map: str) -> None:
    arrays = {}
    for name, layer in _LAYERS.items():
        areas = pyogrio.read_dataframe(world_map, layer=layer).geometry.to_numpy()
        lines = shared_lines(shapely.make_valid(areas))
        points = np.round(shapely.get_coordinates(lines) * BORDER_UNITS_A_DEGREE)
        # Steps from point to point are small numbers, which compress well.
        arrays[f"{name}_steps"] = np.diff(points, axis=0, prepend=0).T.astype("<i4", order="C")
        arrays[f"{name}_counts"] = shapely.get_num_coordinates(lines).astype("<i4")
    np.savez_compressed(BORDERS, **arrays)


if __name__ == "__main__":
    write(sys.argv[1])
