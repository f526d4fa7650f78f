"""Brings geometries from any CRS into degrees on WGS 84.

The plugin must not come here: pyproj's CRS and Transformer crash QGIS in a background thread.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .origin import Origin


def in_degrees(shapes: Sequence[bytes | None], crs: Any, origin: Origin) -> list[bytes | None]:
    from geopandas import GeoSeries

    if crs is None:
        raise origin.error(
            "the sites have no CRS. Set it (set_crs, or a .prj file beside a Shapefile)"
        )
    return list(GeoSeries.from_wkb(shapes, crs=crs).to_crs(4326).to_wkb())
