"""Fills a GeoPackage's empty table through SQLite: GDAL's bindings take a call for each value."""

from __future__ import annotations

import contextlib
import sqlite3
import struct
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr

from ..geocore.layers import Layer, schema
from ..geocore.progress import Progress

_BATCH = 20_000
# What stands before a geometry's WKB: "GP", the version, flags for little-endian numbers and for a
# bounding box of two or three axes, and the CRS.
_WITHOUT_BOX, _WITH_BOX, _WITH_BOX_Z = (
    struct.pack("<2sBBi", b"GP", 0, flags, 4326) for flags in (1, 3, 5)
)


def insert_rows(path: Path, layer: Layer, progress: Progress) -> None:
    has_geometry = layer.schema.geometry != schema.TABLE
    names = [*layer.schema.names, *["geom"] * has_geometry]
    statement = (
        f"INSERT INTO {_quoted(layer.schema.name)} ({', '.join(map(_quoted, names))}) "  # nosec B608
        f"VALUES ({', '.join('?' * len(names))})"
    )
    with contextlib.closing(sqlite3.connect(path)) as db, db:
        # The file is a draft, which is checked and flushed before it gets its name.
        db.execute("PRAGMA synchronous = OFF")
        for start in range(0, len(layer), _BATCH):
            progress(start / len(layer))
            batch = layer.take(slice(start, start + _BATCH))
            columns = [_stored(field.type, values, null) for field, values, null in batch.typed()]
            if has_geometry:
                columns.append(_geometries(batch))
            db.executemany(statement, zip(*columns))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _stored(field_type: str, values: np.ndarray, null: np.ndarray) -> list[Any]:
    if field_type in (schema.TIME, schema.DATE):
        times, place = np.unique(values[~null], return_inverse=True)
        unit: Any = "ms" if field_type == schema.TIME else "D"
        values = np.empty(len(null), object)
        values[~null] = np.datetime_as_string(times, unit, "UTC").astype(object)[place]
        return values.tolist()
    if field_type == schema.TEXT:
        return values.tolist()
    # SQLite stores NaN as NULL and a whole float as an integer, and takes floats the fastest.
    if field_type == schema.LONG:
        return np.where(null, np.array(None), values.astype(object)).tolist()
    return np.where(null, np.nan, values).tolist()


def _geometries(layer: Layer) -> list[bytes | None]:
    if layer.schema.geometry == schema.POINT:
        return [wkb and _WITHOUT_BOX + wkb for wkb in layer.geometries.tolist()]
    head, box_of, box = _WITH_BOX, ogr.Geometry.GetEnvelope, struct.Struct("<4d")
    if layer.schema.geometry == schema.LINE_Z:
        head, box_of, box = _WITH_BOX_Z, ogr.Geometry.GetEnvelope3D, struct.Struct("<6d")
    return [
        wkb and head + box.pack(*box_of(ogr.CreateGeometryFromWkb(wkb))) + wkb
        for wkb in layer.geometries.tolist()
    ]
