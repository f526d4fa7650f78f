"""Any WKB as plain arrays of its points, lines and polygons, and back.

Shapely refuses curves, open rings and lines of one point, and version 1.8 misreads measures.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ..geometry import wkb

_POINT, _LINE, _POLYGON, _MULTIPOINT, _MULTILINE, _MULTIPOLYGON, _COLLECTION = range(1, 8)
_ARCS, _COMPOUND_CURVE, _CURVE_POLYGON, _MULTICURVE, _MULTISURFACE = range(8, 13)
_POLYHEDRON, _TIN, _TRIANGLE = range(15, 18)
_CURVES = (_LINE, _ARCS, _COMPOUND_CURVE)
_GROUPS = (
    *(_MULTIPOINT, _MULTILINE, _MULTIPOLYGON, _COLLECTION),
    *(_MULTICURVE, _MULTISURFACE, _POLYHEDRON, _TIN),
)
# The flags of extended WKB. ISO WKB adds 1000 to the type for Z, and 2000 for M.
_HAS_Z, _HAS_M, _HAS_SRID = 0x80000000, 0x40000000, 0x20000000
_ARC_STEP = math.radians(1)

Rings = list[np.ndarray]  # the exterior, then the holes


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
        if kind in _GROUPS:
            for _ in range(self._integer()):
                self.add_geometry(parts)
        elif kind == _POINT:
            point = self._vertices(1)
            if not np.isnan(point).all():
                parts.points.append(point)
        elif kind in (_POLYGON, _TRIANGLE, _CURVE_POLYGON):
            rings = [
                self._curve(self._kind() if kind == _CURVE_POLYGON else _LINE)
                for _ in range(self._integer())
            ]
            if rings := [ring for ring in rings if len(ring)]:
                parts.polygons.append(rings)
        elif len(line := self._curve(kind)):
            parts.lines.append(line)

    def _curve(self, kind: int) -> np.ndarray:
        if kind not in _CURVES:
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
        thousands, kind = divmod(code & 0xFFFF, 1000)
        has_z, has_m = code & _HAS_Z or thousands & 1, code & _HAS_M or thousands & 2
        self._dimensions = 2 + bool(has_z) + bool(has_m)
        return kind

    def _integer(self) -> int:
        self._offset += 4
        return struct.unpack_from(f"{self._order}I", self._wkb, self._offset - 4)[0]

    def _vertices(self, count: int) -> np.ndarray:
        values = np.frombuffer(
            self._wkb, f"{self._order}f8", count * self._dimensions, self._offset
        )
        self._offset += values.nbytes
        return values.reshape(count, self._dimensions)[:, :2].astype(float)


def _arc(*three_points: np.ndarray) -> np.ndarray:
    """Vertices along the circular arc through three points, without the first."""
    start, middle, end = (complex(*point) for point in three_points)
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


def to_wkb(
    points: Sequence[np.ndarray] = (),
    lines: Sequence[np.ndarray] = (),
    polygons: Sequence[Rings] = (),
) -> bytes:
    """A multi-part geometry; or a collection, unless the parts are of just one kind."""
    kinds = [
        wkb.multipoint([wkb.point(*xy[0]) for xy in points]) if points else None,
        wkb.multiline(lines),
        wkb.multipolygon([wkb.polygon(rings) for rings in polygons]),
    ]
    members = [each for each in kinds if each]
    return members[0] if len(members) == 1 else wkb.collection(members)


def closed(ring: np.ndarray) -> np.ndarray:
    return ring if (ring[0] == ring[-1]).all() else np.vstack([ring, ring[:1]])
