"""Takes sites in any form that a script or the command line has them."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import FormatError, Problem, TaifuError
from .model import Site, Sites, checked_sites
from .table import (
    NAME_HEADINGS,
    find_column,
    is_reversed,
    position_columns,
    read_site_table,
)

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xls", ".xlsx", "")
_FORMS = (
    "sites are (lon, lat), a list of those, {name: (lon, lat)}, a GeoDataFrame of points, "
    "or the path of a CSV file or point layer"
)


def to_sites(given: Any, warnings: list[Problem], name_field: str | None = None) -> Sites:
    if isinstance(given, (str, os.PathLike)):
        path = Path(given)
        if path.suffix.lower() not in TABLE_SUFFIXES:
            return _from_frame(_read_layer(path), str(path))._replace(path=path)
        rows = read_site_table(path, warnings)
        return checked_sites((Site(*row) for row in rows), str(path))._replace(path=path)
    if hasattr(given, "to_frame") and hasattr(given, "crs"):
        given = given.to_frame("geometry")
    if hasattr(given, "columns"):
        return _from_frame(given, None)
    try:
        if isinstance(given, Mapping):
            sites = [Site(str(name), *_position(place)) for name, place in given.items()]
        elif hasattr(given, "geom_type") or not _is_place(given[0]):
            sites = [Site(None, *_position(given))]
        else:
            sites = [Site(None, *_position(place)) for place in given]
    except (TypeError, ValueError, LookupError, AttributeError):
        raise TaifuError(_FORMS) from None
    return checked_sites(sites)


def _is_place(item: Any) -> bool:
    return hasattr(item, "geom_type") or hasattr(item, "__len__")


def _position(place: Any) -> tuple[float, float]:
    lon, lat = (place.x, place.y) if hasattr(place, "geom_type") else place
    return float(lon), float(lat)


def _read_layer(path: Path) -> Any:
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    if not path.exists():
        raise FormatError([Problem("there is no such file. Check the name", str(path))])
    try:
        layers = [name for name, geometry in pyogrio.list_layers(path) if geometry]
        if len(layers) == 1:
            return pyogrio.read_dataframe(path, layer=layers[0])
        message = (
            f"it has {len(layers)} layers with geometry. Save the sites in a file of their own"
        )
    except (DataSourceError, DataLayerError) as error:
        message = f"not a CSV file or a point layer ({error})"
    raise FormatError([Problem(message, str(path))])


def _from_frame(frame: Any, origin: str | None) -> Sites:
    import pandas as pd

    if getattr(frame, "active_geometry_name", None):
        if frame.crs is None:
            message = "the sites have no CRS. Set it (set_crs, or a .prj file beside a Shapefile)"
            raise FormatError([Problem(message, origin)])
        positions = [_point(shape, origin) for shape in frame.geometry.to_crs(4326)]
    elif columns := position_columns(frame.columns, origin):
        given = [frame.iloc[:, column] for column in columns]
        numbers = (pd.to_numeric(each, errors="coerce").astype(float) for each in given)
        positions = list(zip(*(-abs(each) if is_reversed(each.name) else each for each in numbers)))
    else:
        raise TaifuError(f"the table has no points and no lon and lat columns: {_FORMS}")
    column = find_column(frame.columns, NAME_HEADINGS)
    if column is not None:
        names = [None if pd.isna(name) else str(name) for name in frame.iloc[:, column]]
    else:
        names = [name if isinstance(name, str) else None for name in frame.index]
    return checked_sites((Site(name, *place) for name, place in zip(names, positions)), origin)


def _point(shape: Any, origin: str | None) -> tuple[float, float]:
    if shape is None or shape.is_empty:
        return math.nan, math.nan
    if shape.geom_type == "MultiPoint" and len(shape.geoms) == 1:
        shape = shape.geoms[0]
    if shape.geom_type != "Point":
        message = f"a site is a {shape.geom_type}, not one point. Use centroids or single parts"
        raise FormatError([Problem(message, origin)])
    return _position(shape)
