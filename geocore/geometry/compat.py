"""All that differs between Shapely 1.8, which Debian 12's QGIS has, and Shapely 2."""

from __future__ import annotations

import importlib
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable, TypeVar

import numpy as np
import shapely
import shapely.ops
import shapely.wkb
from shapely.geometry import MultiPolygon, Polygon

from . import wkb
from .paths import Paths

T = TypeVar("T")
U = TypeVar("U")

_SHAPELY_2 = not shapely.__version__.startswith("1.")
_GEOS = shapely.geos_version if _SHAPELY_2 else importlib.import_module("shapely.geos").geos_version
# An older GEOS takes a ring's direction from its top, which says little if it crosses itself.
FILLS_BY_AREA = _GEOS >= (3, 10)
_THREADS = min(os.cpu_count() or 1, 4) if _SHAPELY_2 else 1
_RING_OFFSET = 13  # the bytes of a polygon's WKB before its first vertex


def parallel_map(function: Callable[[T], U], items: Sequence[T]) -> Iterator[U]:
    """``map`` on several cores where Shapely releases the GIL."""
    if _THREADS == 1 or len(items) < 2:
        yield from map(function, items)
        return
    pool = ThreadPoolExecutor(_THREADS)
    try:
        yield from pool.map(function, items)
    finally:
        pool.shutdown(cancel_futures=True)


def _objects(items: Sequence[Any]) -> np.ndarray:
    # One by one, or NumPy would unpack Shapely 1.8's geometries into coordinates.
    result = np.empty(len(items), object)
    for index, item in enumerate(items):
        result[index] = item
    return result


def filled_rings(xy: np.ndarray, ring: np.ndarray, group: np.ndarray) -> list[Any]:
    """For each group of rings, the area inside by the non-zero winding rule.

    ``ring`` numbers the ring of each point and ``group`` the group of each ring, both from 0.
    """
    if _SHAPELY_2:
        polygons = shapely.polygons(shapely.linearrings(xy, indices=ring))
        return list(shapely.buffer(shapely.multipolygons(polygons, indices=group), 0))
    groups: list[list[Any]] = [[] for _ in range(group[-1] + 1)]
    for polygon, index in zip(polygons_from(xy, ring), group):
        groups[index].append(polygon)
    return [MultiPolygon(polygons).buffer(0) for polygons in groups]


def wound_areas(rings: Paths, group: np.ndarray, count: int) -> list[Any]:
    """For each of ``count`` groups of rings, the area that they wind round anticlockwise in sum.

    GEOS adds a shell's winding and takes off a hole's, wherever the hole lies. It tells their
    direction by the sign of their area: see ``FILLS_BY_AREA``.
    """
    xy, offsets = rings.xy, rings.offsets
    is_shell = _signed_areas(xy, offsets) > 0
    shells: list[list[wkb.Rings]] = [[] for _ in range(count)]
    for ring in np.argsort(~is_shell, kind="stable").tolist():
        vertices, own = xy[offsets[ring] : offsets[ring + 1]], shells[group[ring]]
        if is_shell[ring]:
            own.append([vertices])
        elif own and len(vertices) > 3:
            own[0].append(vertices)
    encoded = [wkb.Parts([], [], polygons).to_wkb() for polygons in shells]
    if _SHAPELY_2:
        return list(shapely.buffer(shapely.from_wkb(encoded), 0))
    return [shapely.wkb.loads(each).buffer(0) for each in encoded]


def _signed_areas(xy: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    x, y = (xy - xy[offsets[:-1]].repeat(np.diff(offsets), axis=0)).T
    return np.add.reduceat(x * np.roll(y, -1) - y * np.roll(x, -1), offsets[:-1]) / 2


def polygons_from(xy: np.ndarray, ring: np.ndarray) -> list[Any]:
    """A polygon for each ring, where ``ring`` numbers the ring of each point from 0."""
    if _SHAPELY_2:
        return list(shapely.polygons(shapely.linearrings(xy, indices=ring)))
    return [Polygon(points) for points in np.split(xy, np.flatnonzero(np.diff(ring)) + 1)]


def convex_hulls(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For sets of points, shape (n, k, 2): the vertices of closed rings, and the set of each."""
    if _SHAPELY_2:
        hulls = shapely.convex_hull(shapely.linestrings(points))
        return shapely.get_coordinates(hulls, return_index=True)
    # Shapely 1.8 reads and writes WKB many times faster than coordinates.
    lines = wkb.lines(points.reshape(-1, 2), np.arange(len(points) + 1) * points.shape[1])
    rings = [
        np.frombuffer(shapely.wkb.loads(line).convex_hull.wkb, offset=_RING_OFFSET).reshape(-1, 2)
        for line in lines
    ]
    return np.concatenate(rings), np.arange(len(rings)).repeat([len(ring) for ring in rings])


def areas(geometries: Sequence[Any], project: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """The area of each geometry after ``project`` has mapped its (n, 2) coordinates."""
    if _SHAPELY_2:
        return shapely.area(shapely.transform(_objects(geometries), project))

    def area(polygon: Any) -> float:
        outer, *holes = (Polygon(project(xy)).area for xy in vertices_of(polygon))
        return float(outer - sum(holes))

    return np.array([sum(map(area, polygons_of(geometry))) for geometry in geometries])


def shifted(geometries: Sequence[Any], degrees: float) -> list[Any]:
    """Each geometry so far to the east."""
    if _SHAPELY_2:
        return list(shapely.transform(_objects(geometries), lambda xy: np.add(xy, (degrees, 0))))
    moved = (
        wkb.read_parts(each.wkb).mapped(lambda xy: np.add(xy, (degrees, 0))) for each in geometries
    )
    return [shapely.wkb.loads(each.to_wkb()) for each in moved]


def longitude_ranges(geometries: Sequence[Any]) -> np.ndarray:
    """The minimum and maximum longitude of each geometry, shape (n, 2); NaN for an empty one."""
    if _SHAPELY_2:
        return shapely.bounds(_objects(geometries))[:, ::2]
    return np.array([each.bounds[::2] or (np.nan,) * 2 for each in geometries]).reshape(-1, 2)


def as_multipolygons(geometries: Sequence[Any]) -> list[bytes | None]:
    """The WKB of each polygon or multipolygon, as a multipolygon; None for an empty one."""
    encoded = shapely.to_wkb(_objects(geometries)) if _SHAPELY_2 else [g.wkb for g in geometries]
    return list(map(wkb.as_multipolygon, encoded))


def polygons_of(geometry: Any) -> list[Any]:
    """The polygons in any geometry, without the lines and points that clipping leaves."""
    parts = geometry.geoms if hasattr(geometry, "geoms") else [geometry]
    return [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]


def vertices_of(geometry: Any) -> list[np.ndarray]:
    """The (n, 2) coordinates of each ring, line or point of a geometry."""
    parts = geometry.geoms if hasattr(geometry, "geoms") else [geometry]
    chains = (
        chain
        for part in parts
        for chain in ([part.exterior, *part.interiors] if part.geom_type == "Polygon" else [part])
    )
    return [np.asarray(chain.coords) for chain in chains if not chain.is_empty]


def contains_xy(geometry: Any, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    if _SHAPELY_2:
        shapely.prepare(geometry)
        return shapely.contains_xy(geometry, x, y)
    from shapely.vectorized import contains

    return contains(geometry, x, y)
