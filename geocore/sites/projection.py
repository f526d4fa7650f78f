"""Brings geometries from any CRS into degrees on WGS 84.

The plugin must not come here: pyproj's CRS and Transformer crash QGIS in a background thread.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..model.records import ragged_range
from ..text.messages import joined, phrase
from .origin import Origin
from .parts import Parts, closed, read_parts, to_wkb

# A straight edge of this length bends by metres on its way into degrees, or by some hundred
# metres next to a pole.
_LONGEST_EDGE_M = 5_000
_EQUATOR_M = 40_075_000
_WAY_OUT = phrase("Set it (set_crs, or a .prj file beside a Shapefile)")


def in_degrees(shapes: Sequence[bytes | None], crs: Any, origin: Origin) -> list[bytes | None]:
    """The same WKB in degrees. Coordinates that the CRS cannot have become infinite."""
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    if crs is None:
        raise origin.error(joined(" ", [phrase("the sites have no CRS."), _WAY_OUT]))
    try:
        source = CRS.from_user_input(crs)
        if source.equals("EPSG:4326", ignore_axis_order=True):
            return list(shapes)
        transformer = Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    except ProjError:
        fault = phrase("the sites' CRS does not place them on Earth.")
        raise origin.error(joined(" ", [fault, _WAY_OUT])) from None
    metres_per_unit = source.axis_info[0].unit_conversion_factor if source.is_projected else None

    def transformed(wkb: bytes) -> bytes:
        parts = read_parts(wkb)
        if metres_per_unit:
            parts = _densified(parts, metres_per_unit)
        return to_wkb(*parts.mapped(lambda xy: _transform(transformer, xy)))

    return [transformed(wkb) if wkb else None for wkb in shapes]


def _transform(transformer: Any, xy: np.ndarray) -> np.ndarray:
    # pyproj takes an array of one number for that number, which NumPy deprecates.
    x, y = xy[0] if len(xy) == 1 else xy.T
    return np.column_stack(transformer.transform(x, y))


def _densified(parts: Parts, metres_per_unit: float) -> Parts:
    # Not with Shapely's segmentize, which drops half of a bow tie.
    polygons = [[closed(ring) for ring in rings] for rings in parts.polygons]
    return parts._replace(polygons=polygons).mapped(lambda xy: _split_edges(xy, metres_per_unit))


def _split_edges(xy: np.ndarray, metres_per_unit: float) -> np.ndarray:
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
