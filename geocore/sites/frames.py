"""Sites from a DataFrame with columns of positions, or from a GeoDataFrame."""

from __future__ import annotations

import functools
import re
from typing import Any

from ..text.headings import has_positions, is_second_row, join_rows, position_meaning
from ..text.messages import phrase
from ..text.positions import Table
from .columns import as_text, distinct_headings, from_cells, from_values, widened
from .model import NO_SITES, Sites, build_sites
from .names import has_name_heading, read_names
from .outlines import from_geometries
from .projection import in_degrees
from .source import Source, quoted_list
from .table import read_places


def from_frame(frame: Any, source: Source) -> Sites:
    geometry = getattr(frame, "active_geometry_name", None)
    attributes = frame if geometry is None else frame.drop(columns=geometry)
    headings = _headings(attributes.columns)
    index = _index_columns(frame.index, headings)
    values = [level for _, level in index] + [_values(column) for _, column in attributes.items()]
    headings = [heading for heading, _ in index] + headings
    if geometry is None:
        return _from_columns(headings, values, source)
    shapes = in_degrees(list(frame.geometry.to_wkb()), frame.crs, source)
    return from_geometries(shapes, headings, values, source)


def _from_columns(headings: list[str], values: list[list[Any]], source: Source) -> Sites:
    if not (values and values[0]):
        raise source.error(NO_SITES)
    if not has_positions(headings):
        message = phrase(
            "the table has no geometry, and no lon and lat columns among {headings}. "
            "Give it such columns, or use a GeoDataFrame",
            headings=quoted_list(headings, 20),
        )
        raise source.error(message)
    cells = [[(as_text(value) or "").strip() for value in column] for column in values]
    first_row = [column[0] for column in cells]
    if is_second_row(headings, first_row):
        # pandas took the units for data, and so left their columns as text.
        headings = join_rows(headings, first_row)
        cells = [column[1:] for column in cells]
        arrays = [
            from_cells(text) if unit else from_values(column[1:])
            for unit, text, column in zip(first_row, cells, values)
        ]
    else:
        arrays = [from_values(column) for column in values]

    places, positions = read_places(Table(headings, cells), source)
    columns = dict(zip(distinct_headings(headings), arrays))
    return build_sites(read_names(columns, len(places), source, positions), places, columns, source)


def _headings(labels: Any) -> list[str]:
    """The headings as the file had them, before pandas made blank and repeated ones distinct."""
    rows = [_as_in_file(labels.get_level_values(level)) for level in range(labels.nlevels)]
    if len(rows) > 1 and has_positions(rows[-1]):
        return [next(filter(None, reversed(column)), "") for column in zip(*rows)]
    return functools.reduce(join_rows, rows)


def _as_in_file(labels: Any) -> list[str]:
    headings: list[str] = []
    for label in labels:
        heading = re.sub(r"^Unnamed: \d+(_level_\d+)?$", "", as_text(label) or "").strip()
        stem = re.sub(r"\.\d+$", "", heading)
        # Only the copies that belong to a position lose their number: "緯度.1" and "分.1".
        headings.append(stem if stem in headings and position_meaning(stem) else heading)
    return headings


def _index_columns(index: Any, headings: list[str]) -> list[tuple[str, list[Any]]]:
    """The levels of the index that say more than the number of the row."""
    columns = []
    for number, name in enumerate(index.names):
        values = _values(index.get_level_values(number))
        if name is not None and str(name) not in headings:
            columns.append((str(name), values))
        elif name is None and any(isinstance(value, str) for value in values):
            columns.append(("index" if has_name_heading(headings) else "name", values))
    return columns


def _values(column: Any) -> list[Any]:
    if str(column.dtype).lower() == "float32":
        return widened(column.to_numpy("float32", na_value=float("nan")))
    missing = float("nan") if column.dtype.kind == "f" else None
    return [missing if gap else value for value, gap in zip(column.tolist(), column.isna())]
