"""Checks that a file was written to its end: on a full disk GDAL does not always say otherwise."""

from __future__ import annotations

from pathlib import Path

from ..geopackage.contents import connected, table_names
from ..layers.layer import Layer
from ..layers.schema import TABLE


def has_all_rows(geopackage: Path, layer: Layer) -> bool:
    """In the layer's table, and in its spatial index."""
    name = layer.schema.name
    expected = {name: len(layer)}
    if layer.schema.geometry != TABLE:
        expected[f"rtree_{name}_geom"] = len(layer) - layer.geometries.tolist().count(None)
    with connected(geopackage) as db:
        return set(expected) <= table_names(db) and all(
            db.execute(f'SELECT count(*) FROM "{table}"').fetchone()[0] == count  # nosec B608
            for table, count in expected.items()
        )


def has_crs_and_encoding(shapefile: Path, layer: Layer) -> bool:
    crs, encoding = (shapefile.with_suffix(suffix).read_bytes() for suffix in (".prj", ".cpg"))
    return crs.endswith(b"]]") and encoding.startswith(b"UTF-8")
