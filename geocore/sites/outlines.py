"""Sites from geometries of any type. Shapely and pyproj load only for those that need them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..errors import Message
from ..geometry.wkb import Parts, read_parts
from ..text.messages import phrase
from .columns import distinct_headings, from_values
from .longitudes import has_doubtful_edge, snapped, unwrapped, without_repeats
from .model import Place, Sites, build_sites, position_fault
from .names import read_names
from .source import Source, quoted_list

# What the user must hear about a geometry. The names of all sites concerned are filled in last.
_REPAIRED = phrase("invalid geometry was repaired for {names}. Check it if exact outlines matter")
_MIXED = phrase(
    "points or lines were left out of {names}, where one geometry mixes them with larger "
    "parts. Make them features of their own to keep them"
)
_LONG_EDGE = phrase(
    "an edge of {names} spans more than 180° of longitude, and was taken the short way round. "
    "Add a vertex along it if it goes the long way"
)


def from_geometries(
    shapes: Sequence[bytes | None],
    headings: Iterable[str],
    values: Iterable[Sequence[Any]],
    source: Source,
    names: Sequence[str] = (),
) -> Sites:
    """``shapes`` is WKB in degrees. Unless ``names`` are given, they come from the columns."""
    own = dict(zip(distinct_headings(headings), map(from_values, values)))
    found = read_names(own, len(shapes), source)
    notes: list[set[Message]] = [set() for _ in shapes]
    sites = build_sites(names or found, list(map(_place_of, shapes, notes)), own, source)
    for note in (_REPAIRED, _MIXED, _LONG_EDGE):
        if concerned := [name for name, its_notes in zip(sites.names, notes) if note in its_notes]:
            source.warn(phrase(note.template, names=quoted_list(concerned, 10)))
    return sites


def _place_of(wkb: bytes | None, notes: set[Message]) -> Place:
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
    if not np.isfinite(vertices).all():
        fault = phrase("has impossible coordinates. Give degrees, or a layer with its true CRS")
        return Place(fault=fault)
    # Unlike a point, an outline may run on westwards past -180.
    if len(impossible := vertices[(np.abs(vertices) > (360, 90)).any(axis=1)]):
        return Place(fault=position_fault(*impossible[0]))
    lon = vertices[:, 0]
    is_within_half_a_turn = bool(np.ptp(lon) <= 180 and np.abs(lon).max() <= 180)
    if (np.abs(vertices) == (180, 90)).any():
        parts = parts.mapped(snapped)
    parts = parts.mapped(without_repeats)
    if not is_within_half_a_turn and any(map(has_doubtful_edge, parts.paths)):
        notes.add(_LONG_EDGE)
    if sum(map(bool, parts)) > 1:
        notes.add(_MIXED)
    if parts.polygons:
        return _region(Parts([], [], parts.polygons), is_within_half_a_turn, notes)
    return _route(parts.lines, notes) if parts.lines else _points(parts.points)


def _region(drawn: Parts, is_within_half_a_turn: bool, notes: set[Message]) -> Place:
    from .areas import valid_area

    closed = drawn.closed()
    polygons, was_repaired = valid_area(closed.polygons, is_within_half_a_turn)
    if was_repaired or sum(map(len, closed.paths)) > sum(map(len, drawn.paths)):
        notes.add(_REPAIRED)
    if not polygons:
        return _route(closed.paths, notes)
    # On the ground, an area shrinks with the cosine of its latitude.
    largest = max(polygons, key=lambda each: each.area * math.cos(math.radians(each.centroid.y)))
    lon, lat = largest.representative_point().coords[0]
    valid = [rings for polygon in polygons for rings in read_parts(polygon.wkb).polygons]
    return Place(lon, lat, Parts([], [], valid).to_wkb())


def _route(lines: list[np.ndarray], notes: set[Message]) -> Place:
    lines = [unwrapped(line) for line in lines]
    with_length = [line for line in lines if len(line) > 1]
    if len(with_length) < len(lines):
        notes.add(_REPAIRED)
    pieces = [piece for line in with_length for piece in _cut(line)]
    if not pieces:
        return _points([line[:1] for line in lines])
    longest = max(pieces, key=lambda piece: _distances(piece)[-1])
    along = _distances(longest)
    lon, lat = (float(np.interp(along[-1] / 2, along, each)) for each in longest.T)
    return Place(lon, lat, Parts([], pieces, []).to_wkb())


def _cut(line: np.ndarray) -> list[np.ndarray]:
    from ..geometry.antimeridian import fit_lines
    from ..geometry.paths import Paths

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
    return Place(lon, lat, Parts(list(xy[:, None]), [], []).to_wkb() if len(xy) > 1 else None)
