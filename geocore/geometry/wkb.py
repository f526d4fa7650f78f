"""Well-known binary straight from arrays.

Shapely 1.8 needs seconds to make the archive's 170,000 simple geometries one by one, and they would
only be turned into WKB. Lines and polygons are always multi-part, as the files want them.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

_HEAD = struct.Struct("<BII")
_POINT, _LINE, _POLYGON, _MULTI = 1, 2, 3, 3
_POINT_RECORD = np.dtype([("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])


def points(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    records = np.empty(len(lon), _POINT_RECORD)
    records["order"], records["type"], records["x"], records["y"] = 1, _POINT, lon, lat
    geometries = records.view(f"V{_POINT_RECORD.itemsize}").astype(object)
    geometries[np.isnan(lon + lat)] = None
    return geometries


def lines(xy: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """A one-part line between each two bounds; None where there is only a point."""
    head = _HEAD.pack(1, _MULTI + _LINE, 1) + struct.pack("<BI", 1, _LINE)
    return _sliced(head, xy, bounds, 2)


def rings(xy: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """A one-part polygon without holes between each two bounds."""
    head = _HEAD.pack(1, _MULTI + _POLYGON, 1) + _HEAD.pack(1, _POLYGON, 1)
    return _sliced(head, xy, bounds, 4)


def multiline(parts: Sequence[np.ndarray]) -> bytes | None:
    encoded = [_HEAD.pack(1, _LINE, len(part)) + _doubles(part) for part in parts]
    return _HEAD.pack(1, _MULTI + _LINE, len(parts)) + b"".join(encoded) if parts else None


def multipoint(parts: Sequence[bytes]) -> bytes:
    return _HEAD.pack(1, _MULTI + _POINT, len(parts)) + b"".join(parts)


def multipolygon(polygons: Sequence[bytes]) -> bytes | None:
    head = _HEAD.pack(1, _MULTI + _POLYGON, len(polygons))
    return head + b"".join(polygons) if polygons else None


def as_multipolygon(area: bytes) -> bytes | None:
    _, kind, parts = _HEAD.unpack_from(area)
    if not parts:
        return None
    return multipolygon([area]) if kind == _POLYGON else area


def type_of(geometry: bytes) -> str:
    names = {_POINT: "Point", _LINE: "LineString", _POLYGON: "Polygon"}
    (kind,) = struct.unpack_from("<I", geometry, 1)
    return f"Multi{names[kind - _MULTI]}" if kind > _MULTI else names[kind]


def single_if_whole(geometry: bytes | None) -> bytes | None:
    """A multi-part geometry of one part as that part."""
    if geometry is None:
        return None
    _, kind, parts = _HEAD.unpack_from(geometry)
    return geometry[_HEAD.size :] if kind > _MULTI and parts == 1 else geometry


def _doubles(xy: np.ndarray) -> bytes:
    return xy.astype("<f8", copy=False).tobytes()


def _sliced(head: bytes, xy: np.ndarray, bounds: np.ndarray, fewest: int) -> np.ndarray:
    data, counts = _doubles(xy), np.diff(bounds).tolist()
    heads = {count: head + struct.pack("<I", count) for count in set(counts)}
    geometries = np.empty(len(counts), object)
    geometries[:] = [
        heads[count] + data[start : start + 16 * count] if count >= fewest else None
        for start, count in zip((bounds * 16).tolist(), counts)
    ]
    return geometries
