"""What every layer about sites takes from them: their names, their own columns and their shapes."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely.wkb

from ..errors import Problem
from ..geometry.antimeridian import fit_geometry, fit_points
from ..geometry.wkb import multipoint
from ..model import records
from ..model.records import Columns
from ..sites import Sites
from ..text.messages import joined, phrase
from .schema import (
    ANY,
    BOOLEAN,
    DATE,
    LONG,
    POINT,
    POINTS,
    REAL,
    TEXT,
    TIME,
    Field,
    Schema,
    free_name,
)

# Names that the file formats, and the JSON of the command, have a use for.
_RESERVED = ("fid", "geom", "geometry", "wkt", "bbox")
_FIELD_TYPES = {
    np.dtype(float): REAL,
    np.dtype(np.int64): LONG,
    np.dtype(bool): BOOLEAN,
    np.dtype(records.DATE): DATE,
    np.dtype(records.TIME): TIME,
    np.dtype(object): TEXT,
}


def with_site_columns(
    declared: Schema, sites: Sites, site: Any, problems: list[Problem]
) -> tuple[Schema, Columns]:
    """The schema with the sites' own fields after its own, and their columns with ``site``.

    ``site`` has the index of each row's site. A column whose name is taken gets another, with a
    warning, unless it only repeats the field ``site``.
    """
    taken = {name.lower() for name in (*_RESERVED, *declared.names)}
    fields, columns, renamed = list(declared.fields), {"site": sites.names[site]}, []
    for heading, values in sites.columns.items():
        name = heading
        if heading.lower() in taken:
            if values.tolist() == sites.names.tolist():
                continue
            name = free_name(heading, [*taken, *sites.columns, *columns])
            renamed.append(phrase("{heading} as {name}", heading=heading, name=name))
        field_type = _FIELD_TYPES[values.dtype]
        if field_type == REAL:
            values = np.where(np.isfinite(values), values, np.nan)
        fields.append(Field(name, field_type, heading, since=0))
        columns[name] = values[site]
    if renamed:
        message = phrase(
            "the layer {layer} has the sites' columns {columns}, as their names are taken",
            layer=declared.name,
            columns=joined(", ", renamed),
        )
        problems.append(Problem(message, str(sites.path) if sites.path else None))
    return declared._replace(fields=tuple(fields)), columns


def site_geometries(sites: Sites, west: float) -> tuple[str, np.ndarray]:
    """The geometry type of a layer of these sites, and each as WKB."""
    geometries = fit_points(sites.lon, sites.lat, west)
    kinds = np.full(len(sites.names), POINT, "O")
    for index, wkb in enumerate(sites.shapes):
        if wkb is not None:
            geometry = shapely.wkb.loads(wkb)
            geometries[index] = wkb if west == -180 else fit_geometry(geometry, west)
            kinds[index] = geometry.geom_type
    if set(kinds) == {POINT, POINTS}:
        for index in np.flatnonzero(kinds == POINT).tolist():
            geometries[index] = multipoint([geometries[index]])
        return POINTS, geometries
    return kinds[0] if len(set(kinds)) == 1 else ANY, geometries
