"""Takes sites in any form that a script or the command line has them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import Problem, TaifuError
from ..geometry import wkb
from ..text.messages import phrase
from .frames import from_frame
from .layer_file import read_layer, split_layer_name
from .model import Sites
from .outlines import from_geometries
from .source import Source
from .table import read_table
from .workbook import SheetReader, is_workbook, read_workbook, sheets_by_pyogrio

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xls", "")
_FORMS = phrase(
    "sites are (lon, lat) or a Shapely geometry, a list of those, {name: (lon, lat)}, "
    "a DataFrame or GeoDataFrame, or the path of a CSV file, workbook or layer"
)


def is_table(path: str | os.PathLike[str]) -> bool:
    """Whether a path is read as a text table or a workbook, rather than as a layer."""
    file, layer = split_layer_name(Path(path))
    return is_workbook(file) or (layer is None and file.suffix.lower() in TABLE_SUFFIXES)


def from_features(
    shapes: Sequence[bytes | None],
    columns: Mapping[str, Sequence[Any]],
    warnings: list[Problem],
    name_field: str | None = None,
    origin: str | None = None,
) -> Sites:
    """``shapes`` is WKB of any type, in degrees on WGS 84. ``origin`` names the layer."""
    return from_geometries(shapes, columns, columns.values(), Source(warnings, name_field, origin))


def from_file(
    given: str | os.PathLike[str],
    warnings: list[Problem],
    name_field: str | None = None,
    read_sheets: SheetReader = sheets_by_pyogrio,
) -> Sites:
    """The plugin brings its own ``read_sheets``, since QGIS has GDAL without pyogrio."""
    path, layer = split_layer_name(Path(given))
    source = Source(warnings, name_field, str(path))
    try:
        if is_workbook(path):
            sites = read_workbook(path, layer, read_sheets, source)
        else:
            sites = read_table(path, source) if is_table(given) else read_layer(path, layer, source)
    except OSError as error:
        raise source.error(phrase("cannot be read ({cause})", cause=error.strerror)) from None
    return sites._replace(path=path)


def to_sites(given: Any, warnings: list[Problem], name_field: str | None = None) -> Sites:
    """Checked sites. ``name_field`` is the heading of their names, where they have columns."""
    if isinstance(given, Sites):
        return given
    if isinstance(given, (str, os.PathLike)):
        return from_file(given, warnings, name_field)
    if _is_series(given) and hasattr(given, "crs"):
        given = given.to_frame("geometry")
    # A row such as `ports.loc["Kobe"]`, whose labels say which number is which.
    if _is_series(given) and given.index.inferred_type == "string" and any(map(np.isscalar, given)):
        given = given.to_frame().T.infer_objects()
    if hasattr(given, "columns"):
        return from_frame(given, Source(warnings, name_field))
    try:
        shapes = [_to_wkb(place) for place in _places(given)]
    except (TypeError, ValueError, LookupError, AttributeError):
        raise TaifuError(_FORMS) from None
    names = list(map(str, given)) if isinstance(given, Mapping) else []
    return from_geometries(shapes, [], [], Source(warnings, name_field), names)


def _is_series(given: Any) -> bool:
    return hasattr(given, "iloc") and hasattr(given, "to_frame")


def _places(given: Any) -> list[Any]:
    if isinstance(given, Mapping):
        return list(given.values())
    if hasattr(given, "geom_type"):
        return [given]
    if isinstance(given, Iterator) or _is_series(given):
        given = list(given)
    is_list = len(given) == 0 or hasattr(given[0], "geom_type") or hasattr(given[0], "__len__")
    return list(given) if is_list else [given]


def _to_wkb(place: Any) -> bytes | None:
    if hasattr(place, "geom_type"):
        return None if place.is_empty else place.wkb
    if isinstance(place, (str, bytes)):
        raise TypeError("text is no pair of numbers")
    lon, lat = place
    return wkb.point(float(lon), float(lat))
