"""Polygons as they are drawn become one valid area, cut at 180°, and lose no ground."""

from __future__ import annotations

from typing import Any

import numpy as np
from shapely.geometry import LineString, MultiPolygon
from shapely.ops import polygonize, unary_union
from shapely.wkb import loads

from ..geometry.antimeridian import fit_area
from ..geometry.compat import polygons_of
from ..geometry.wkb import Parts, Rings
from ..model.records import ragged_range
from .longitudes import unwrapped_polygon

_WEST = -180
_PAIRS_AT_ONCE = 2_000_000


def valid_area(polygons: list[Rings], is_within_half_a_turn: bool) -> tuple[list[Any], bool]:
    """Shapely's polygons, none if the rings enclose nothing; and whether they were repaired.

    The rings are closed. The flag says that they need neither unwrapping nor cutting.
    """
    if not is_within_half_a_turn:
        polygons = [unwrapped_polygon(rings) for rings in polygons]
    elif (whole := _if_valid(polygons)) is not None:
        return polygons_of(whole), False

    pieces, was_repaired = [], False
    for rings in polygons:
        # A lone polygon of the first kind has just failed this check.
        shape = None if is_within_half_a_turn and len(polygons) == 1 else _if_valid([rings])
        if shape is None:
            shape = _repaired(rings)
            # A hole across the seam of a polar cap only seems to leave its exterior.
            is_cap = np.ptp(rings[0][:, 0]) >= 360 - 1e-9
            was_repaired |= not is_cap or any(_if_valid([[ring]]) is None for ring in rings)
        pieces += polygons_of(fit_area(shape, _WEST))
    if len(pieces) < 2 or MultiPolygon(pieces).is_valid:
        return pieces, was_repaired
    merged = unary_union(pieces)
    # Parts that were cut at another meridian meet again here, through no fault of the outline.
    overlap = merged.area < sum(piece.area for piece in pieces) * (1 - 1e-9)
    return polygons_of(merged), was_repaired or overlap or is_within_half_a_turn


def _if_valid(polygons: list[Rings]) -> Any:
    if any(len(ring) < 4 for rings in polygons for ring in rings):
        return None
    shape = loads(Parts([], [], polygons).to_wkb())
    return shape if shape.is_valid else None


def _repaired(rings: Rings) -> Any:
    """The ground in the exterior, less the holes. A hole that lies outside is an island."""
    exterior, *others = (fit_area(_enclosed(ring), _WEST) for ring in rings)
    holes: list[Any] = []
    islands: list[Any] = []
    for other in others:
        is_hole = exterior.intersects(other) and not exterior.touches(other)
        # A second exterior that was stored as a hole must not wipe out the first.
        (holes if is_hole and not other.covers(exterior) else islands).append(other)
    ground = unary_union([exterior, *islands]) if islands else exterior
    return ground.difference(unary_union(holes)) if holes else ground


def _enclosed(ring: np.ndarray) -> Any:
    """The ground that a ring winds round, in either direction and however often.

    ``buffer(0)`` would drop one half of a bow tie, and ``make_valid`` the ground inside a loop.
    """
    if len(ring) < 4:
        return MultiPolygon()
    noded = unary_union(LineString(ring))
    faces = list(polygonize(getattr(noded, "geoms", [noded])))
    if not faces:
        return MultiPolygon()
    inner_points = np.array([face.representative_point().coords[0] for face in faces])
    inside = [face for face, turns in zip(faces, _winding_numbers(ring, inner_points)) if turns]
    together = MultiPolygon(inside)
    return together if together.is_valid else unary_union(inside)


def _winding_numbers(ring: np.ndarray, points: np.ndarray) -> np.ndarray:
    """How often the ring goes round each point: its signed crossings of a ray to the east."""
    order = np.argsort(points[:, 1])
    x, y = points[order].T
    start, end = ring[:-1], ring[1:]
    # Each edge is level with one run of the sorted points.
    first = np.searchsorted(y, np.minimum(start[:, 1], end[:, 1]))
    counts = np.searchsorted(y, np.maximum(start[:, 1], end[:, 1])) - first
    batches = int(counts.sum()) // _PAIRS_AT_ONCE + 1
    turns = np.zeros(len(points))
    for edges in np.array_split(np.flatnonzero(counts), batches):
        run, place = ragged_range(counts[edges])
        edge = edges[run]
        point = first[edge] + place
        dx, dy = (end[edge] - start[edge]).T
        is_east = start[edge, 0] + (y[point] - start[edge, 1]) * dx / dy > x[point]
        turns += np.bincount(order[point], np.sign(dy) * is_east, len(points))
    return turns
