"""A finished layer, ready for a frame or a file."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..records import Columns
from .fields import BOOLEAN, DATE, INTEGER, REAL, TEXT, TIME, Field, Schema


class Layer:
    """Columns in the records' conventions (NaN, NaT and None are NULL), and WKB shapes."""

    def __init__(self, schema: Schema, columns: Columns, shapes: np.ndarray) -> None:
        self.schema, self.shapes = schema, shapes
        self.columns: Columns = {}
        for field in schema.fields:
            values = columns[field.name]
            if field.type in (INTEGER, REAL, BOOLEAN):
                values = values.astype(float, copy=False)
            # Adding zero turns the -0.0 that rounding leaves into 0.0.
            self.columns[field.name] = (
                values if field.decimals is None else np.round(values, field.decimals) + 0.0
            )

    def __len__(self) -> int:
        return len(self.shapes)

    def typed(self) -> Iterator[tuple[Field, np.ndarray, np.ndarray]]:
        """Each field, its values in their own type, and where they are NULL."""
        for field in self.schema.fields:
            values = self.columns[field.name]
            if field.type == TEXT:
                yield field, values, np.equal(values, np.array(None))
                continue
            null = np.isnan(values)
            if field.type in (INTEGER, BOOLEAN):
                values = np.where(null, 0, values).astype(
                    np.int32 if field.type == INTEGER else bool
                )
            yield field, values, null

    def python_columns(self, rows: slice = slice(None)) -> list[list[Any]]:
        """Each column as plain Python values, with ISO 8601 text for times and None for NULL."""
        part = Layer(self.schema, {k: v[rows] for k, v in self.columns.items()}, self.shapes[rows])
        columns = []
        for field, values, null in part.typed():
            plain = iso_text(values) if field.type in (TIME, DATE) else values.astype(object)
            plain[null] = None
            columns.append(plain.tolist())
        return columns

    def rows(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row)) for row in zip(*self.python_columns())]


def iso_text(times: np.ndarray) -> np.ndarray:
    text = np.datetime_as_string(times, timezone="UTC").astype(object)
    text[np.isnat(times)] = None
    return text
