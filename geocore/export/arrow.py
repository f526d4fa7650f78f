"""A layer as Arrow arrays, from which GDAL writes several times faster than value by value."""

from __future__ import annotations

import operator
from typing import Any

import nanoarrow as na
import numpy as np

from ..layers.layer import Layer
from ..layers.schema import BOOLEAN, DATE, INTEGER, LONG, REAL, TABLE, TEXT, TIME
from ..model.records import runs_of

GEOMETRY_COLUMN = "geom"
_TYPES = {
    TEXT: na.large_string(),
    INTEGER: na.int32(),
    LONG: na.int64(),
    REAL: na.float64(),
    BOOLEAN: na.bool_(),
    TIME: na.timestamp("ms", "UTC"),
    DATE: na.date32(),
}


def to_arrow(layer: Layer) -> Any:
    arrays = {
        field.name: _array(_TYPES[field.type], null, _buffers(field.type, values, null))
        for field, values, null in layer.typed()
    }
    if layer.schema.geometry != TABLE:
        null = np.equal(layer.geometries, np.array(None))
        wkb = [each or b"" for each in layer.geometries.tolist()]
        arrays[GEOMETRY_COLUMN] = _array(na.large_binary(), null, _joined(wkb))
    struct = na.struct({name: array.schema for name, array in arrays.items()})
    table = na.c_array_from_buffers(struct, len(layer), [None], children=arrays.values())
    return na.c_array_stream(table)


def _array(arrow_type: Any, null: np.ndarray, buffers: list[Any]) -> Any:
    return na.c_array_from_buffers(arrow_type, len(null), [_bits(~null), *buffers])


def _buffers(field_type: str, values: np.ndarray, null: np.ndarray) -> list[Any]:
    if field_type == TEXT:
        return _joined_texts(values)
    if field_type == BOOLEAN:
        return [_bits(values)]
    if field_type == TIME:
        return [np.where(null, 0, values.astype("datetime64[ms]").astype(np.int64))]
    if field_type == DATE:
        return [np.where(null, 0, values.astype(np.int64)).astype(np.int32)]
    return [np.ascontiguousarray(values)]


def _joined_texts(texts: np.ndarray) -> list[Any]:
    values, repeats = runs_of(texts)
    encoded = [(text or "").encode() for text in values.tolist()]
    sizes = np.fromiter(map(len, encoded), np.int64).repeat(repeats)
    joined = b"".join(map(operator.mul, encoded, repeats.tolist()))
    return [np.append(np.int64(0), sizes.cumsum()), joined]


def _joined(items: list[bytes]) -> list[Any]:
    """Where each item begins, and all of them in a row."""
    return [np.cumsum([0, *map(len, items)], dtype=np.int64), b"".join(items)]


def _bits(flags: np.ndarray) -> np.ndarray:
    return np.packbits(flags, bitorder="little")
