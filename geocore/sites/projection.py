"""Brings geometries from any CRS into degrees on WGS 84.

The plugin must not come here: pyproj's CRS and Transformer crash QGIS in a background thread.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..geometry.wkb import read_parts
from ..model.records import ragged_range
from ..text.messages import joined, phrase
from .source import Source

# A straight edge of this length bends by metres on its way into degrees, or by some hundred
# metres next to a pole.
_LONGEST_EDGE_M = 5_000
_EQUATOR_M = 40_075_000
_WAY_OUT = phrase("Set it (set_crs, or a .prj file beside a Shapefile)")


def in_degrees(shapes: Sequence[bytes | None], crs: Any, source: Source) -> list[bytes | None]:
    """The same WKB in degrees. Coordinates that the CRS cannot have become infinite."""
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    if crs is None:
        raise source.error(joined(" ", [phrase("the sites have no CRS."), _WAY_OUT]))
    try:
        system = CRS.from_user_input(crs)
        if system.equals("EPSG:4326", ignore_axis_order=True):
            return list(shapes)
        transformer = Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    except ProjError:
        fault = phrase("the sites' CRS does not place them on Earth.")
        raise source.error(joined(" ", [fault, _WAY_OUT])) from None
    metres_per_unit = system.axis_info[0].unit_conversion_factor if system.is_projected else None

    def transformed(xy: np.ndarray) -> np.ndarray:
        if metres_per_unit:
            xy = _split_edges(xy, metres_per_unit)
        # pyproj takes an array of one number for that number, which NumPy deprecates.
        x, y = xy[0] if len(xy) == 1 else xy.T
        return np.column_stack(transformer.transform(x, y))

    def converted(wkb: bytes) -> bytes:
        parts = read_parts(wkb).closed() if metres_per_unit else read_parts(wkb)
        return parts.mapped(transformed).to_wkb()

    return [converted(wkb) if wkb else None for wkb in shapes]


def _split_edges(xy: np.ndarray, metres_per_unit: float) -> np.ndarray:
    # Not with Shapely's segmentize, which drops half of a bow tie.
    if len(xy) < 2 or not np.isfinite(xy).all():
        return xy
    edges = xy[1:] - xy[:-1]
    metres = np.minimum(np.hypot(*edges.T) * metres_per_unit, _EQUATOR_M)
    if metres.max() <= _LONGEST_EDGE_M:
        return xy
    pieces = np.ceil(metres / _LONGEST_EDGE_M).astype(int)
    edge, place = ragged_range(pieces)
    fraction = place / pieces[edge]
    return np.vstack([xy[edge] + fraction[:, None] * edges[edge], xy[-1:]])
