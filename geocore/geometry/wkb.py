"""Well-known binary straight from arrays, and any WKB back into arrays.

Shapely 1.8 needs seconds to make the archive's 170,000 simple geometries one by one, and misreads
measures. Every Shapely refuses curves, open rings and lines of one point.
Lines and polygons are always written multi-part, as the files want them.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

_HEAD = struct.Struct("<BII")
_POINT, _LINE, _POLYGON, _MULTIPOINT, _MULTILINE, _MULTIPOLYGON, _COLLECTION = range(1, 8)
_ARCS, _COMPOUND_CURVE, _CURVE_POLYGON, _MULTICURVE, _MULTISURFACE = range(8, 13)
_POLYHEDRON, _TIN, _TRIANGLE = range(15, 18)
_MULTIS = (_MULTIPOINT, _MULTILINE, _MULTIPOLYGON, _MULTICURVE, _MULTISURFACE)
_NAMES = ("Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon")
_WITH_Z = 1000  # added to a type, as ISO and GeoPackage have it; twice as much stands for M
_HAS_Z, _HAS_M, _HAS_SRID = 0x80000000, 0x40000000, 0x20000000  # the flags of extended WKB
_POINT_RECORD = np.dtype([("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])
_ARC_STEP = math.radians(1)

Rings = list[np.ndarray]  # the exterior, then the holes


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
    head = _HEAD.pack(1, _MULTILINE + _with_z(xy), 1) + struct.pack("<BI", 1, _LINE + _with_z(xy))
    return _sliced(head, xy, bounds, 2)


def rings(xy: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """A one-part polygon without holes between each two bounds."""
    head = _HEAD.pack(1, _MULTIPOLYGON, 1) + _HEAD.pack(1, _POLYGON, 1)
    return _sliced(head, xy, bounds, 4)


def point(lon: float, lat: float) -> bytes:
    return struct.pack("<BIdd", 1, _POINT, lon, lat)


def multipoint(parts: Sequence[bytes]) -> bytes:
    return _joined(_MULTIPOINT, parts)


def multiline(parts: Sequence[np.ndarray]) -> bytes | None:
    if not parts:
        return None
    z = _with_z(parts[0])
    members = [_HEAD.pack(1, _LINE + z, len(xy)) + _doubles(xy) for xy in parts]
    return _joined(_MULTILINE + z, members)


def multipolygon(polygons: Sequence[bytes]) -> bytes | None:
    return _joined(_MULTIPOLYGON, polygons) if polygons else None


def as_multipolygon(area: bytes) -> bytes | None:
    _, kind, parts = _HEAD.unpack_from(area)
    if not parts:
        return None
    return multipolygon([area]) if kind == _POLYGON else area


def type_of(geometry: bytes) -> str:
    return _NAMES[struct.unpack_from("<I", geometry, 1)[0] - _POINT]


def single_if_whole(geometry: bytes | None) -> bytes | None:
    """A multi-part geometry of one part as that part."""
    if geometry is None:
        return None
    _, kind, parts = _HEAD.unpack_from(geometry)
    return geometry[_HEAD.size :] if kind % _WITH_Z > _POLYGON and parts == 1 else geometry


def _joined(kind: int, members: Sequence[bytes]) -> bytes:
    return _HEAD.pack(1, kind, len(members)) + b"".join(members)


def _with_z(xy: np.ndarray) -> int:
    return _WITH_Z * (xy.shape[1] == 3)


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


class Parts(NamedTuple):
    """Vertices are arrays of shape (n, 2), with n = 1 for a point. No part is empty."""

    points: list[np.ndarray]
    lines: list[np.ndarray]
    polygons: list[Rings]

    @property
    def paths(self) -> list[np.ndarray]:
        return [*self.points, *self.lines, *(ring for rings in self.polygons for ring in rings)]

    def mapped(self, change: Callable[[np.ndarray], np.ndarray]) -> Parts:
        return Parts(
            [change(point) for point in self.points],
            [change(line) for line in self.lines],
            [[change(ring) for ring in rings] for rings in self.polygons],
        )

    def closed(self) -> Parts:
        """With each ring ending where it begins."""
        polygons = [
            [xy if (xy[0] == xy[-1]).all() else np.vstack([xy, xy[:1]]) for xy in boundaries]
            for boundaries in self.polygons
        ]
        return self._replace(polygons=polygons)

    def to_wkb(self) -> bytes:
        """A multi-part geometry; or a collection, unless the parts are of just one kind."""
        polygons = [
            _joined(_POLYGON, [struct.pack("<I", len(xy)) + _doubles(xy) for xy in boundaries])
            for boundaries in self.polygons
        ]
        dots = multipoint([point(*xy[0]) for xy in self.points]) if self.points else None
        members = [each for each in (dots, multiline(self.lines), multipolygon(polygons)) if each]
        return members[0] if len(members) == 1 else _joined(_COLLECTION, members)


def read_parts(geometry: bytes) -> Parts:
    """Raises ValueError if this is no WKB."""
    parts = Parts([], [], [])
    try:
        _Reader(geometry).add_geometry(parts)
    except (struct.error, IndexError) as error:
        raise ValueError("the WKB is cut short") from error
    return parts


class _Reader:
    def __init__(self, geometry: bytes) -> None:
        self._wkb, self._offset = geometry, 0
        self._order, self._dimensions = "<", 2

    def add_geometry(self, parts: Parts) -> None:
        kind = self._kind()
        if kind in (*_MULTIS, _COLLECTION, _POLYHEDRON, _TIN):
            for _ in range(self._integer()):
                self.add_geometry(parts)
        elif kind == _POINT:
            if not np.isnan(xy := self._vertices(1)).all():
                parts.points.append(xy)
        elif kind in (_POLYGON, _TRIANGLE, _CURVE_POLYGON):
            curves = [
                self._curve(self._kind() if kind == _CURVE_POLYGON else _LINE)
                for _ in range(self._integer())
            ]
            if boundaries := [curve for curve in curves if len(curve)]:
                parts.polygons.append(boundaries)
        elif len(line := self._curve(kind)):
            parts.lines.append(line)

    def _curve(self, kind: int) -> np.ndarray:
        if kind not in (_LINE, _ARCS, _COMPOUND_CURVE):
            raise ValueError(f"geometry type {kind} is unknown")
        count = self._integer()
        if kind == _COMPOUND_CURVE:
            return np.vstack([np.empty((0, 2)), *(self._curve(self._kind()) for _ in range(count))])
        xy = self._vertices(count)
        if kind == _LINE or count < 3:
            return xy
        return np.vstack([xy[:1], *(_arc(*xy[at : at + 3]) for at in range(0, count - 2, 2))])

    def _kind(self) -> int:
        self._order = "<" if self._wkb[self._offset] else ">"
        self._offset += 1
        code = self._integer()
        if code & _HAS_SRID:
            self._integer()
        thousands, kind = divmod(code & 0xFFFF, _WITH_Z)
        has_z, has_m = code & _HAS_Z or thousands & 1, code & _HAS_M or thousands & 2
        self._dimensions = 2 + bool(has_z) + bool(has_m)
        return kind

    def _integer(self) -> int:
        self._offset += 4
        return struct.unpack_from(f"{self._order}I", self._wkb, self._offset - 4)[0]

    def _vertices(self, count: int) -> np.ndarray:
        size = count * self._dimensions
        values = np.frombuffer(self._wkb, f"{self._order}f8", size, self._offset)
        self._offset += values.nbytes
        return values.reshape(count, self._dimensions)[:, :2].astype(float)


def _arc(*three_points: np.ndarray) -> np.ndarray:
    """Vertices along the circular arc through three points, without the first."""
    start, middle, end = (complex(*xy) for xy in three_points)
    to_middle, to_end = middle - start, end - start
    turn = (to_middle.conjugate() * to_end).imag
    if start == end:
        centre, sweep = (start + middle) / 2, 2 * math.pi
    elif abs(turn) > 1e-9 * abs(to_middle) * abs(to_end):
        centre = start + (abs(to_middle) ** 2 * to_end - abs(to_end) ** 2 * to_middle) / (2j * turn)
        anticlockwise = float(np.angle((end - centre) / (start - centre))) % (2 * math.pi)
        sweep = anticlockwise if turn > 0 else anticlockwise - 2 * math.pi
    else:
        return np.array(three_points[1:])
    angles = np.linspace(0, sweep, math.ceil(abs(sweep) / _ARC_STEP) + 1)[1:-1]
    between = centre + (start - centre) * np.exp(1j * angles)
    return np.vstack([np.column_stack([between.real, between.imag]), three_points[2]])
