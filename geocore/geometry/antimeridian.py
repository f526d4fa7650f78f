"""Fits geometries into the 360° of longitude from ``west`` on, cutting those that leave it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from shapely.affinity import translate
from shapely.geometry import MultiPolygon, Polygon, box
from shapely.ops import unary_union

from . import wkb
from .compat import longitude_ranges, polygons_of, vertices_of
from .paths import Paths, rounded


def _turns(least: np.ndarray, most: np.ndarray, west: float) -> np.ndarray:
    """The turns to take off a range of longitudes, so that it begins in the window."""
    return np.where((least >= west) & (most <= west + 360), 0, np.floor((least - west) / 360))


def fit_points(lon: np.ndarray, lat: np.ndarray, west: float) -> np.ndarray:
    return wkb.points(rounded(lon - 360 * _turns(lon, lon, west)), lat)


def _shift(paths: Paths, west: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Coordinates that begin in the window, the paths' bounds, and the paths that leave it."""
    bounds = paths.bounds
    if len(bounds) == 1:
        return paths.xy, bounds, np.empty(0, int)
    least, most = (limit.reduceat(paths.lon, bounds[:-1]) for limit in (np.minimum, np.maximum))
    shift = 360 * _turns(least, most, west)
    xy = np.column_stack([rounded(paths.lon - shift[paths.owner]), paths.lat])
    round_a_pole = np.abs(paths.lon[bounds[1:] - 1] - paths.lon[bounds[:-1]]) > 359
    return xy, bounds, np.flatnonzero((most - shift > west + 360) | round_a_pole)


def fit_lines(paths: Paths, west: float) -> np.ndarray:
    xy, bounds, leaving = _shift(paths, west)
    geometries = wkb.lines(xy, bounds)
    for index in leaving:
        geometries[index] = wkb.multiline(_cut_line(xy[bounds[index] : bounds[index + 1]], west))
    return geometries


def _cut_line(xy: np.ndarray, west: float) -> list[np.ndarray]:
    # Clipping with Shapely would also break a track where it crosses itself, and lose its order.
    lon, lat = xy.T
    low, high = np.minimum(lon[:-1], lon[1:]), np.maximum(lon[:-1], lon[1:])
    meridian = west + 360 * (np.floor((low - west) / 360) + 1)
    first = np.flatnonzero(meridian < high)
    share = (meridian[first] - lon[first]) / (lon[first + 1] - lon[first])
    lat = np.insert(lat, first + 1, rounded(lat[first] + share * (lat[first + 1] - lat[first])))
    lon = np.insert(lon, first + 1, meridian[first])

    place = ((lon[:-1] + lon[1:]) / 2 - west) / 360
    # An edge along the cut stays with the edge before it, or else with the first one off it.
    off_cut = np.flatnonzero(place != np.floor(place))
    nearest = np.maximum(np.searchsorted(off_cut, np.arange(len(place)), "right") - 1, 0)
    turns = np.floor(place[off_cut[nearest]])
    breaks = [0, *(np.flatnonzero(np.diff(turns)) + 1), len(turns)]
    return [
        np.column_stack([rounded(lon[start : end + 1] - 360 * turns[start]), lat[start : end + 1]])
        for start, end in zip(breaks, breaks[1:])
    ]


def fit_rings(paths: Paths, west: float) -> np.ndarray:
    """Polygons from closed rings that do not cross themselves."""
    xy, bounds, leaving = _shift(paths, west)
    geometries = wkb.rings(xy, bounds)
    for index in leaving:
        geometries[index] = area_wkb(ring_area(xy[bounds[index] : bounds[index + 1]], west))
    return geometries


def ring_area(xy: np.ndarray, west: float) -> Any:
    """The ground inside a ring, within the window. The ring may go round a pole."""
    if abs(xy[-1, 0] - xy[0, 0]) > 359:
        pole = math.copysign(90, xy[:, 1].mean())
        xy = np.vstack([xy, [(xy[-1, 0], pole), (xy[0, 0], pole)]])
    return fit_area(Polygon(xy).buffer(0), west)


def fit_area(geometry: Any, west: float) -> Any:
    if geometry.is_empty:
        return geometry
    least, _, most, _ = geometry.bounds
    if least >= west and most <= west + 360:
        return geometry
    parts = []
    for turn in range(math.floor((least - west) / 360), math.ceil((most - west) / 360)):
        edge = west + 360 * turn
        for part in polygons_of(geometry.intersection(box(edge, -91, edge + 360, 91))):
            parts.append(translate(part, -360 * turn) if turn else part)
    fitted = MultiPolygon(parts)
    # Parts meet again if the geometry goes right round, or was cut elsewhere before.
    if fitted.is_valid:
        return fitted
    return unary_union([part.buffer(0) for part in parts])


def fit_areas(geometries: Sequence[Any], west: float) -> list[Any]:
    least, most = longitude_ranges(geometries).T
    leaves = (least < west) | (most > west + 360)
    return [fit_area(each, west) if out else each for each, out in zip(geometries, leaves)]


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
