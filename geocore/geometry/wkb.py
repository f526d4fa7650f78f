"""Well-known binary straight from arrays.

Shapely 1.8 needs seconds to make the archive's 170,000 simple geometries one by one, and they would
only be turned into WKB. Lines and polygons are always multi-part, as the files want them.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

_HEAD = struct.Struct("<BII")
_POINT, _LINE, _POLYGON, _MULTI, _COLLECTION = 1, 2, 3, 3, 7
_WITH_Z = 1000  # added to a type, as ISO and GeoPackage have it
_POINT_RECORD = np.dtype([("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])


def points(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    records = np.empty(len(lon), _POINT_RECORD)
    records["order"], records["type"], records["x"], records["y"] = 1, _POINT, lon, lat
    geometries = records.view(f"V{_POINT_RECORD.itemsize}").astype(object)
    geometries[np.isnan(lon + lat)] = None
    return geometries


def lines(xy: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """A one-part line between each two bounds; None where there is only a point.

    A third column of coordinates is Z.
    """
    head = _HEAD.pack(1, _MULTI + _line_type(xy), 1) + struct.pack("<BI", 1, _line_type(xy))
    return _sliced(head, xy, bounds, 2)


def rings(xy: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """A one-part polygon without holes between each two bounds."""
    head = _HEAD.pack(1, _MULTI + _POLYGON, 1) + _HEAD.pack(1, _POLYGON, 1)
    return _sliced(head, xy, bounds, 4)


def point(lon: float, lat: float) -> bytes:
    return struct.pack("<BIdd", 1, _POINT, lon, lat)


def polygon(boundaries: Sequence[np.ndarray]) -> bytes:
    """The exterior ring, then the holes."""
    return _joined(_POLYGON, [struct.pack("<I", len(ring)) + _doubles(ring) for ring in boundaries])


def multipoint(parts: Sequence[bytes]) -> bytes:
    return _joined(_MULTI + _POINT, parts)


def multiline(parts: Sequence[np.ndarray]) -> bytes | None:
    if not parts:
        return None
    kind = _line_type(parts[0])
    return _joined(_MULTI + kind, [_HEAD.pack(1, kind, len(xy)) + _doubles(xy) for xy in parts])


def multipolygon(polygons: Sequence[bytes]) -> bytes | None:
    return _joined(_MULTI + _POLYGON, polygons) if polygons else None


def collection(members: Sequence[bytes]) -> bytes:
    return _joined(_COLLECTION, members)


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
    return geometry[_HEAD.size :] if kind % _WITH_Z > _MULTI and parts == 1 else geometry


def _joined(kind: int, members: Sequence[bytes]) -> bytes:
    return _HEAD.pack(1, kind, len(members)) + b"".join(members)


def _line_type(xy: np.ndarray) -> int:
    return _LINE + _WITH_Z * (xy.shape[1] == 3)


def _doubles(xy: np.ndarray) -> bytes:
    return xy.astype("<f8", copy=False).tobytes()


def _sliced(head: bytes, xy: np.ndarray, bounds: np.ndarray, fewest: int) -> np.ndarray:
    data, counts, size = _doubles(xy), np.diff(bounds).tolist(), 8 * xy.shape[1]
    heads = {count: head + struct.pack("<I", count) for count in set(counts)}
    geometries = np.empty(len(counts), object)
    geometries[:] = [
        heads[count] + data[start : start + size * count] if count >= fewest else None
        for start, count in zip((bounds * size).tolist(), counts)
    ]
    return geometries
