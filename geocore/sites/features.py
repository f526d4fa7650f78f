"""Sites from the features of a layer: geometries in degrees, and columns of plain values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import Problem
from .columns import Columns, distinct_headings, from_values
from .model import Place, Sites, build_sites
from .names import read_names
from .origin import Origin


def from_features(
    shapes: Sequence[bytes | None],
    columns: Mapping[str, Sequence[Any]],
    warnings: list[Problem],
    name_field: str | None = None,
    origin: str | None = None,
) -> Sites:
    """``shapes`` is WKB in degrees on WGS 84. ``origin`` names the layer in messages."""
    source = Origin(origin)
    own = dict(zip(distinct_headings(columns), map(from_values, columns.values())))
    names = read_names(own, len(shapes), name_field, warnings, source)
    return from_geometries(names, shapes, own, warnings, source)


def from_geometries(
    names: Sequence[str | None],
    shapes: Sequence[bytes | None],
    columns: Columns,
    warnings: list[Problem],
    origin: Origin,
) -> Sites:
    return build_sites(names, [_place(shape) for shape in shapes], columns, warnings, origin)


def _place(wkb: bytes | None) -> Place:
    from shapely.wkb import loads

    shape = loads(wkb) if wkb else None
    if shape is None or shape.is_empty:
        return Place()
    if shape.geom_type == "MultiPoint" and len(shape.geoms) == 1:
        shape = shape.geoms[0]
    if shape.geom_type != "Point":
        return Place(fault=f"is a {shape.geom_type}, not one point. Use centroids or single parts")
    return Place(shape.x, shape.y)
