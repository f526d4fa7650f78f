"""Fits geometries into the window of longitudes ``west``…``west + 360``, cutting at its edges."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from shapely.affinity import translate
from shapely.geometry import MultiPolygon, Polygon, box
from shapely.ops import unary_union

from . import wkb
from .arrays import lerp
from .compat import longitude_ranges, polygons_of, shifted, vertices_of
from .paths import Paths, rounded


def _turns(min_lon: np.ndarray, max_lon: np.ndarray, west: float) -> np.ndarray:
    """The turns to take off a range of longitudes, so that it begins in the window."""
    is_inside = (min_lon >= west) & (max_lon <= west + 360)
    return np.where(is_inside, 0, np.floor((min_lon - west) / 360))


def fit_longitudes(lon: np.ndarray, west: float) -> np.ndarray:
    return rounded(lon - 360 * _turns(lon, lon, west))


def fit_points(lon: np.ndarray, lat: np.ndarray, west: float) -> np.ndarray:
    """The WKB of each point."""
    return wkb.points(fit_longitudes(lon, west), lat)


def _shift(paths: Paths, west: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Coordinates that begin in the window, the paths' offsets, and the paths that leave it."""
    offsets = paths.offsets
    if len(offsets) == 1:
        return paths.xy, offsets, np.empty(0, int)
    min_lon = np.minimum.reduceat(paths.lon, offsets[:-1])
    max_lon = np.maximum.reduceat(paths.lon, offsets[:-1])
    shift = 360 * _turns(min_lon, max_lon, west)
    xy = np.column_stack([rounded(paths.lon - shift[paths.path]), paths.lat])
    round_a_pole = np.abs(paths.lon[offsets[1:] - 1] - paths.lon[offsets[:-1]]) > 359
    return xy, offsets, np.flatnonzero((max_lon - shift > west + 360) | round_a_pole)


def fit_lines(paths: Paths, west: float, height_m: np.ndarray | None = None) -> np.ndarray:
    """The WKB of each path, or None for a single vertex. With heights, the lines are 3D."""
    xy, offsets, to_cut = _shift(paths, west)
    if height_m is not None:
        xy = np.column_stack([xy, height_m])
    geometries = wkb.lines(xy, offsets)
    for index in to_cut:
        geometries[index] = wkb.multiline(_cut_line(xy[offsets[index] : offsets[index + 1]], west))
    return geometries


def _cut_line(xy: np.ndarray, west: float) -> list[np.ndarray]:
    # Clipping with Shapely would also break a track where it crosses itself, and lose its order.
    lon, rest = xy[:, 0], xy[:, 1:]
    low, high = np.minimum(lon[:-1], lon[1:]), np.maximum(lon[:-1], lon[1:])
    meridian = west + 360 * (np.floor((low - west) / 360) + 1)
    first = np.flatnonzero(meridian < high)
    fraction = (meridian[first] - lon[first]) / (lon[first + 1] - lon[first])
    on_cut = rounded(lerp(rest[np.array([first, first + 1])], fraction[:, None]))
    rest = np.insert(rest, first + 1, on_cut, axis=0)
    lon = np.insert(lon, first + 1, meridian[first])

    place = ((lon[:-1] + lon[1:]) / 2 - west) / 360
    # An edge along the cut stays with the edge before it, or else with the first one off it.
    off_cut = np.flatnonzero(place != np.floor(place))
    if not len(off_cut):
        return [np.column_stack([fit_longitudes(lon, west), rest])]
    nearest = np.maximum(np.searchsorted(off_cut, np.arange(len(place)), "right") - 1, 0)
    turns = np.floor(place[off_cut[nearest]])
    breaks = [0, *(np.flatnonzero(np.diff(turns)) + 1), len(turns)]
    return [
        np.column_stack([rounded(lon[start : end + 1] - 360 * turns[start]), rest[start : end + 1]])
        for start, end in zip(breaks, breaks[1:])
    ]


def fit_rings(paths: Paths, west: float) -> np.ndarray:
    """The WKB of a polygon for each closed ring. No ring may cross itself."""
    xy, offsets, to_cut = _shift(paths, west)
    geometries = wkb.rings(xy, offsets)
    for index in to_cut:
        geometries[index] = area_wkb(ring_area(xy[offsets[index] : offsets[index + 1]], west))
    return geometries


def ring_area(xy: np.ndarray, west: float) -> Any:
    """The ground inside a ring, within the window. The ring may go round a pole."""
    if abs(xy[-1, 0] - xy[0, 0]) > 359:
        pole = math.copysign(90, xy[:, 1].mean())
        xy = np.vstack([xy, [(xy[-1, 0], pole), (xy[0, 0], pole)]])
    return fit_area(Polygon(xy).buffer(0), west)


def fit_area(geometry: Any, west: float) -> Any:
    """A Shapely polygon or multipolygon, cut and shifted into the window."""
    if geometry.is_empty:
        return geometry
    min_lon, _, max_lon, _ = geometry.bounds
    if min_lon >= west and max_lon <= west + 360:
        return geometry
    parts = []
    for turn in range(math.floor((min_lon - west) / 360), math.ceil((max_lon - west) / 360)):
        edge = west + 360 * turn
        for part in polygons_of(geometry.intersection(box(edge, -91, edge + 360, 91))):
            parts.append(translate(part, -360 * turn) if turn else part)
    fitted = MultiPolygon(parts)
    # Parts meet again if the geometry goes right round, or was cut elsewhere before.
    if fitted.is_valid:
        return fitted
    return unary_union([part.buffer(0) for part in parts])


def fit_areas(geometries: Sequence[Any], west: float) -> list[Any]:
    min_lon, max_lon = longitude_ranges(geometries).T
    # Most that leave the window lie wholly in the next. Taking a turn off these rounds nothing.
    is_next = (min_lon >= west + 360) & (max_lon <= west + 720)
    moved = iter(shifted(list(itertools.compress(geometries, is_next)), -360))
    leaves = (min_lon < west) | (max_lon > west + 360)
    return [
        next(moved) if whole else fit_area(each, west) if out else each
        for each, whole, out in zip(geometries, is_next, leaves)
    ]


def area_wkb(geometry: Any) -> bytes | None:
    return wkb.multipolygon([polygon.wkb for polygon in polygons_of(geometry)])


def fit_geometry(geometry: Any, west: float) -> bytes | None:
    """A user's multi-part geometry of any type as WKB. Its edges stay as they are."""
    if geometry.geom_type == "MultiPolygon":
        return area_wkb(fit_area(geometry, west))
    chains = vertices_of(geometry)
    if geometry.geom_type == "MultiPoint":
        lon, lat = np.concatenate(chains).T
        return wkb.multipoint(fit_points(lon, lat, west).tolist())
    along_cut = [(xy[:, 0] % 360 == west % 360).all() for xy in chains]
    cut = ([xy] if stays else _cut_line(xy, west) for xy, stays in zip(chains, along_cut))
    return wkb.multiline([part for parts in cut for part in parts])
