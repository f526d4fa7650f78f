"""The formats that need no engine: CSV for spreadsheets, and GeoJSON as RFC 7946 defines it.

Shapely is imported late, because the plugin lists the formats even where it is missing.
"""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

import numpy as np

from ..errors import Problem
from ..layers.layer import Layer
from ..layers.schema import BOOLEAN, TABLE, TEXT
from ..text.messages import phrase, plural

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")
_EXCEL_CELL = 32_767  # characters; a longer cell spills into the next rows
_ROWS_AT_ONCE = 20_000
_HEAD_BYTES = 1 << 18  # in which the fields of an earlier output are looked for


def write_csv(path: Path, layer: Layer) -> list[Problem]:
    # The BOM tells Excel that this is UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        too_long = print_csv(stream, layer, _EXCEL_CELL)
    message = phrase(
        "{geometries} too long for a cell left blank; use another format",
        geometries=plural(too_long, "geometry", "geometries"),
    )
    return [Problem(message, path.name)] if too_long else []


def print_csv(
    stream: IO[str], layer: Layer, longest_cell: float = np.inf, line_end: str = "\r\n"
) -> int:
    """Returns the number of geometries that are left blank for their length."""
    writer = csv.writer(stream, lineterminator=line_end)
    headings = [*layer.schema.names, *["WKT"] * (layer.schema.geometry != TABLE)]
    writer.writerow(map(as_text, headings))
    return sum(_print_rows(writer, batch, longest_cell) for batch in _batches(layer))


def _batches(layer: Layer) -> Iterator[Layer]:
    """As Python's values, rows take several times the memory of their arrays."""
    starts = range(0, len(layer), _ROWS_AT_ONCE)
    return (layer.take(slice(start, start + _ROWS_AT_ONCE)) for start in starts)


def _print_rows(writer: Any, layer: Layer, longest_cell: float) -> int:
    import shapely.wkb

    columns = layer.python_columns()
    for index, field in enumerate(layer.schema.fields):
        if field.type == TEXT:
            columns[index] = [as_text(value) for value in columns[index]]
        elif field.type == BOOLEAN:
            columns[index] = [None if value is None else int(value) for value in columns[index]]
    texts = [wkb and shapely.wkb.loads(wkb).wkt for wkb in layer.geometries]
    fitting = [None if text and len(text) > longest_cell else text for text in texts]
    if layer.schema.geometry != TABLE:
        columns.append(fitting)
    writer.writerows(zip(*columns))
    return fitting.count(None) - texts.count(None)


def as_text(value: str | None) -> str | None:
    """So that a spreadsheet does not take it for a formula."""
    return f"'{value}" if value and value.lstrip(" ").startswith(_FORMULA_STARTS) else value


def csv_fields(path: Path) -> list[str]:
    first = _head(path).splitlines()[0]
    return next(csv.reader([first], delimiter=max(",;\t", key=first.count)))


def geojson_fields(path: Path) -> list[str]:
    """Those of the first feature. GDAL would read all of them."""
    features = _head(path).partition('"features"')[2]  # a `crs` member has properties too
    properties = re.split(r'"properties"\s*:\s*', features, maxsplit=1)[1]
    return list(json.JSONDecoder().raw_decode(properties)[0])


def _head(path: Path) -> str:
    with path.open("rb") as stream:
        return stream.read(_HEAD_BYTES).decode("utf-8-sig", "replace")


def write_geojson(path: Path, layer: Layer) -> None:
    """GDAL's own mode for RFC 7946 would also move longitudes that were asked for as 0…360."""
    with path.open("w", encoding="utf-8", newline="") as stream:
        stream.write(f'{{"type": "FeatureCollection", "name": "{layer.schema.name}", "features": [')
        rows = (row for batch in _batches(layer) for row in batch.rows())
        for index, (row, wkb) in enumerate(zip(rows, layer.geometries)):
            feature = {"type": "Feature", "properties": row, "geometry": wkb and _geometry(wkb)}
            stream.write(("\n", ",\n")[index > 0] + json.dumps(feature, ensure_ascii=False))
        stream.write("\n]}\n")


def _geometry(wkb: bytes) -> dict[str, Any]:
    import shapely.wkb

    from ..geometry.compat import vertices_of

    geometry = shapely.wkb.loads(wkb)
    coordinates: Any
    if geometry.geom_type == "MultiPolygon":
        coordinates = [
            [_wound(ring, place == 0) for place, ring in enumerate(vertices_of(polygon))]
            for polygon in geometry.geoms
        ]
    else:
        coordinates = geometry.__geo_interface__["coordinates"]
    return {"type": geometry.geom_type, "coordinates": coordinates}


def _wound(ring: np.ndarray, anticlockwise: bool) -> list[Any]:
    x, y = (ring - ring[0]).T
    is_anticlockwise = (x[:-1] * y[1:] - x[1:] * y[:-1]).sum() > 0
    return (ring if is_anticlockwise == anticlockwise else ring[::-1]).tolist()
