"""CSV that Excel opens correctly and that QGIS still reads as a layer."""

from __future__ import annotations

import csv
from pathlib import Path

import shapely.wkb

from ..errors import Problem, plural
from ..layers.fields import BOOLEAN, TEXT
from ..layers.layer import Layer

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")
_EXCEL_CELL = 32_767  # characters; a longer cell spills into the next rows


def write_csv(path: Path, layer: Layer) -> list[Problem]:
    columns = layer.python_columns()
    for index, field in enumerate(layer.schema.fields):
        if field.type == TEXT:
            columns[index] = [_as_text(value) for value in columns[index]]
        elif field.type == BOOLEAN:
            columns[index] = [None if value is None else int(value) for value in columns[index]]
    outlines = [shape and shapely.wkb.loads(shape).wkt for shape in layer.shapes]
    fitting = [None if text and len(text) > _EXCEL_CELL else text for text in outlines]
    # The byte-order mark tells Excel that this is UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow([*layer.columns, "WKT"])
        writer.writerows(zip(*columns, fitting))
    too_long = fitting.count(None) - outlines.count(None)
    message = f"{plural(too_long, 'shape')} too long for a cell left blank; use another format"
    return [Problem(message, path.name)] if too_long else []


def _as_text(value: str | None) -> str | None:
    return f"'{value}" if value and value.lstrip(" ").startswith(_FORMULA_STARTS) else value
