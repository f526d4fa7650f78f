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
        offsets = _offsets(np.fromiter(map(len, wkb), np.int64))
        arrays[GEOMETRY_COLUMN] = _array(na.large_binary(), null, [offsets, b"".join(wkb)])
    struct = na.struct({name: array.schema for name, array in arrays.items()})
    table = na.c_array_from_buffers(struct, len(layer), [None], children=arrays.values())
    return na.c_array_stream(table)


def _array(arrow_type: Any, null: np.ndarray, buffers: list[Any]) -> Any:
    return na.c_array_from_buffers(arrow_type, len(null), [_bits(~null), *buffers])


def _buffers(field_type: str, values: np.ndarray, null: np.ndarray) -> list[Any]:
    if field_type == TEXT:
        texts, repeats = runs_of(values)
        encoded = [(text or "").encode() for text in texts.tolist()]
        sizes = np.fromiter(map(len, encoded), np.int64).repeat(repeats)
        return [_offsets(sizes), b"".join(map(operator.mul, encoded, repeats.tolist()))]
    if field_type == BOOLEAN:
        return [_bits(values)]
    if field_type == TIME:
        return [np.where(null, 0, values.astype("datetime64[ms]").astype(np.int64))]
    if field_type == DATE:
        return [np.where(null, 0, values.astype(np.int64)).astype(np.int32)]
    return [np.ascontiguousarray(values)]


def _offsets(sizes: np.ndarray) -> np.ndarray:
    """Where each item begins when all of them stand in a row, and where the last one ends."""
    return np.append(np.int64(0), sizes.cumsum())


def _bits(flags: np.ndarray) -> np.ndarray:
    return np.packbits(flags, bitorder="little")
