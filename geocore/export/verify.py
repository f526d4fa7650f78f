"""Checks that a file was written to its end: on a full disk GDAL does not always say otherwise."""

from __future__ import annotations

import struct
from pathlib import Path

from ..geopackage.contents import connected, table_names
from ..layers.layer import Layer
from ..layers.schema import TABLE
from .drivers import FLATGEOBUF, GEOPACKAGE, SHAPEFILE, Driver
from .staging import write_failed


def require_complete(path: Path, driver: Driver, layer: Layer, target: Path) -> None:
    checks = {
        GEOPACKAGE.name: _geopackage,
        SHAPEFILE.name: _shapefile,
        FLATGEOBUF.name: _flatgeobuf,
    }
    try:
        complete = checks[driver.name](path, layer)
    except (FileNotFoundError, struct.error):
        complete = False
    if not complete:
        raise write_failed(target, OSError(f"the layer {layer.schema.name} came out incomplete"))


def _geopackage(path: Path, layer: Layer) -> bool:
    name = layer.schema.name
    expected = {name: len(layer)}
    if layer.schema.geometry != TABLE:
        expected[f"rtree_{name}_geom"] = len(layer) - layer.geometries.tolist().count(None)
    with connected(path) as db:
        return set(expected) <= table_names(db) and all(
            db.execute(f'SELECT count(*) FROM "{table}"').fetchone()[0] == count  # nosec B608
            for table, count in expected.items()
        )


def _read(path: Path, start: int, size: int) -> bytes:
    with path.open("rb") as stream:
        stream.seek(start if start >= 0 else max(path.stat().st_size + start, 0))
        return stream.read(size)


def _shapefile(path: Path, layer: Layer) -> bool:
    table = path.with_suffix(".dbf")
    rows, header_size, row_size = struct.unpack("<IHH", _read(table, 4, 8))
    (words,) = struct.unpack(">I", _read(path, 24, 4))
    return (
        rows == len(layer)
        and table.stat().st_size >= header_size + rows * row_size
        and path.stat().st_size == 2 * words
        and path.with_suffix(".shx").stat().st_size == 100 + 8 * rows
        and _read(path.with_suffix(".prj"), -2, 2) == b"]]"
        and _read(path.with_suffix(".cpg"), 0, 5) == b"UTF-8"
    )


def _flatgeobuf(path: Path, layer: Layer) -> bool:
    with path.open("rb") as stream:
        stream.seek(8)
        # The header and then each feature, every one after its size.
        for _ in range(len(layer) + 1):
            stream.seek(struct.unpack("<I", stream.read(4))[0], 1)
        return stream.tell() == path.stat().st_size
