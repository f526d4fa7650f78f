"""One geometry, of any type, becomes the place of a site."""

from __future__ import annotations

import math
from enum import Enum
from typing import Any

import numpy as np

from ..errors import Message
from ..geometry.antimeridian import fit_lines
from ..geometry.paths import Paths
from ..text.messages import phrase
from .areas import valid_area
from .longitudes import has_doubtful_edge, snapped, unwrapped, without_repeats
from .model import Place, position_fault
from .parts import Parts, closed, read_parts, to_wkb


class Note(Enum):
    """What the user must hear about a site's geometry."""

    REPAIRED, MIXED, LONG_EDGE = range(3)


def warning_of(note: Note, names: Message) -> Message:
    if note is Note.REPAIRED:
        return phrase(
            "invalid geometry was repaired for {names}. Check it if exact outlines matter",
            names=names,
        )
    if note is Note.MIXED:
        return phrase(
            "points or lines were left out of {names}, where one geometry mixes them with larger "
            "parts. Make them features of their own to keep them",
            names=names,
        )
    return phrase(
        "an edge of {names} spans more than 180° of longitude, and was taken the short way round. "
        "Add a vertex along it if it goes the long way",
        names=names,
    )


def place_of(wkb: bytes | None, notes: set[Note]) -> Place:
    """Edges are straight in longitude and latitude. What was changed is added to ``notes``."""
    try:
        parts = read_parts(wkb) if wkb else Parts([], [], [])
    except ValueError as error:
        fault = phrase(
            "has a geometry that cannot be read ({cause}). Draw it again", cause=str(error)
        )
        return Place(fault=fault)
    paths = parts.paths
    if not paths:
        return Place()
    if len(paths) == len(parts.points) == 1:
        return Place(float(paths[0][0, 0]), float(paths[0][0, 1]))

    vertices = snapped(np.vstack(paths))
    if impossible := _fault(vertices):
        return Place(fault=impossible)
    lon = vertices[:, 0]
    is_within_half_a_turn = bool(np.ptp(lon) <= 180 and np.abs(lon).max() <= 180)
    if (np.abs(vertices) == (180, 90)).any():
        parts = parts.mapped(snapped)
    parts = parts.mapped(without_repeats)
    if not is_within_half_a_turn and any(map(has_doubtful_edge, parts.paths)):
        notes.add(Note.LONG_EDGE)
    if sum(map(bool, parts)) > 1:
        notes.add(Note.MIXED)
    if parts.polygons:
        return _region(parts, is_within_half_a_turn, notes)
    return _route(parts.lines, notes) if parts.lines else _points(parts.points)


def _fault(vertices: np.ndarray) -> Message | None:
    if not np.isfinite(vertices).all():
        return phrase("has impossible coordinates. Give degrees, or a layer with its true CRS")
    # Unlike a point, an outline may run on westwards past -180.
    is_impossible = (np.abs(vertices) > (360, 90)).any(axis=1)
    return position_fault(*vertices[is_impossible.argmax()]) if is_impossible.any() else None


def _region(parts: Parts, is_within_half_a_turn: bool, notes: set[Note]) -> Place:
    polygons = [[closed(ring) for ring in rings] for rings in parts.polygons]
    rings = Parts([], [], polygons).paths
    was_open = sum(map(len, rings)) > sum(map(len, Parts([], [], parts.polygons).paths))
    area = valid_area(polygons, is_within_half_a_turn)
    if was_open or area.was_repaired:
        notes.add(Note.REPAIRED)
    if not area.polygons:
        return _route(rings, notes)
    lon, lat = max(area.polygons, key=_size).representative_point().coords[0]
    valid = [rings for polygon in area.polygons for rings in read_parts(polygon.wkb).polygons]
    return Place(lon, lat, to_wkb(polygons=valid))


def _size(polygon: Any) -> float:
    """Proportional to the area on the ground, nearly."""
    return polygon.area * math.cos(math.radians(polygon.centroid.y))


def _route(lines: list[np.ndarray], notes: set[Note]) -> Place:
    lines = [unwrapped(line) for line in lines]
    with_length = [line for line in lines if len(line) > 1]
    if len(with_length) < len(lines):
        notes.add(Note.REPAIRED)
    pieces = [piece for line in with_length for piece in _cut(line)]
    if not pieces:
        return _points([line[:1] for line in lines])
    longest = max(pieces, key=lambda piece: _distances(piece)[-1])
    along = _distances(longest)
    lon, lat = (float(np.interp(along[-1] / 2, along, each)) for each in longest.T)
    return Place(lon, lat, to_wkb(lines=pieces))


def _cut(line: np.ndarray) -> list[np.ndarray]:
    lon, lat = line.T
    if np.abs(lon).max() <= 180:
        return [line]
    (wkb,) = fit_lines(Paths(lon, lat, np.zeros(len(line), int)), -180)
    pieces = map(without_repeats, read_parts(wkb).lines)
    return [piece for piece in pieces if len(piece) > 1]


def _distances(line: np.ndarray) -> np.ndarray:
    """Roughly how far along the line each vertex is, in degrees of latitude."""
    east, north = (line[1:] - line[:-1]).T
    shrink = np.cos(np.radians(line[1:, 1] + line[:-1, 1]) / 2)
    return np.concatenate([[0], np.hypot(east * shrink, north).cumsum()])


def _points(points: list[np.ndarray]) -> Place:
    xy = np.vstack(points)
    xy[:, 0] -= 360 * np.sign(xy[:, 0]) * (np.abs(xy[:, 0]) > 180)
    lon, lat = xy[0].tolist()
    return Place(lon, lat, to_wkb(list(xy[:, None])) if len(xy) > 1 else None)
