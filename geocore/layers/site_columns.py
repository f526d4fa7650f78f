"""What a layer keeps of the sites themselves: their geometries and their own columns."""

from __future__ import annotations

import numpy as np
import shapely.wkb

from ..errors import Problem
from ..geometry.antimeridian import fit_geometry, fit_points
from ..geometry.wkb import multipoint
from ..model.records import Columns
from ..sites import Sites
from ..text.messages import joined, phrase
from .schema import ANY, LONG, POINT, POINTS, REAL, TEXT, Field, Schema, free_name

# Names that the file formats, and the JSON of the command, have a use for.
_RESERVED = ("fid", "geom", "geometry", "wkt", "bbox")
_LARGEST_EXACT = 2**53


def site_geometries(sites: Sites, west: float) -> tuple[str, np.ndarray]:
    """The geometry type of a layer of these sites, and each as WKB."""
    geometries, kinds = (
        fit_points(sites.lon, sites.lat, west),
        np.full(len(sites.names), POINT, "O"),
    )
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


def with_own_columns(
    declared: Schema, sites: Sites, warnings: list[Problem]
) -> tuple[Schema, Columns]:
    """The sites' columns after the layer's fields, each under a name that is still free."""
    fields, columns, renamed = list(declared.fields), {}, []
    for heading, values in sites.columns.items():
        if heading == "site" and values.tolist() == sites.names.tolist():
            continue
        name = free_name(heading, [*_RESERVED, *(field.name for field in fields)])
        if name != heading:
            renamed.append(phrase("{heading} as {name}", heading=heading, name=name))
        field_type, columns[name] = _typed(values)
        fields.append(Field(name, field_type, heading, since=0))
    if renamed:
        message = phrase(
            "the summary has the sites' columns {columns}, as their names are taken",
            columns=joined(", ", renamed),
        )
        warnings.append(Problem(message, str(sites.path) if sites.path else None))
    return declared._replace(fields=tuple(fields)), columns


def _typed(values: np.ndarray) -> tuple[str, np.ndarray]:
    if values.dtype.kind == "f":
        return REAL, np.where(np.isfinite(values), values, np.nan)
    if values.dtype.kind != "i":
        return TEXT, values
    numbers = np.ma.filled(values.astype(float), np.nan)
    if (np.abs(numbers) >= _LARGEST_EXACT).any():
        return TEXT, np.array(
            [None if each is None else str(each) for each in values.tolist()], "O"
        )
    return LONG, numbers
