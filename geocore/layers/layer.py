"""A finished layer, ready for a frame, a file or a table on screen."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..errors import Problem
from ..model.catalog import Catalog
from ..model.records import Columns, take
from ..progress import Progress, silent
from .schema import BOOLEAN, DATE, INTEGER, LONG, NUMBERS, TEXT, TIME, Field, Schema

if TYPE_CHECKING:
    from ..analysis.storms.similar import Course
    from ..sites import Sites

_WHOLE_TYPES = {INTEGER: np.int32, LONG: np.int64, BOOLEAN: bool}


@dataclasses.dataclass(frozen=True)
class Request:
    """What a layer is built from. The layers of one job share its last three parts."""

    catalog: Catalog
    west: float = -180  # where the longitudes begin
    options: Mapping[str, Any] = dataclasses.field(default_factory=dict)  # the job's
    sites: Sites | None = None
    progress: Progress = silent
    problems: list[Problem] = dataclasses.field(default_factory=list)
    # The ids of the storms whose radii were used, so that warnings about others can be left out.
    used_radii: set[str] = dataclasses.field(default_factory=set)
    cache: dict[str, Any] = dataclasses.field(default_factory=dict)


class Question(NamedTuple):
    """What an analysis was asked, which its labels repeat."""

    within_km: float | None = None
    cell_deg: float | None = None
    site_names: tuple[str, ...] = ()
    course: Course | None = None


class Layer:
    """Columns in the records' conventions (NaN, NaT and None are NULL), and geometries as WKB.

    The integers and booleans of users' own columns are masked arrays, since a float cannot hold
    every id.
    """

    def __init__(
        self,
        schema: Schema,
        columns: Columns,
        geometries: np.ndarray | None = None,
        question: Question | None = None,
    ) -> None:
        self.schema, self.question = schema, question or Question()
        self.means: dict[str, float] = {}  # by field, for a table of counts over whole seasons
        self.columns: Columns = {}
        for field in schema.fields:
            values = columns[field.name]
            if field.type in NUMBERS and not np.ma.isMaskedArray(values):
                values = values.astype(float, copy=False)
            # Adding zero turns the -0.0 that rounding leaves into 0.0.
            self.columns[field.name] = (
                values if field.decimals is None else np.round(values, field.decimals) + 0.0
            )
        self.geometries = np.empty(len(values), object) if geometries is None else geometries

    def __len__(self) -> int:
        return len(self.geometries)

    def take(self, index: Any) -> Layer:
        return Layer(self.schema, take(self.columns, index), self.geometries[index], self.question)

    def typed(self) -> Iterator[tuple[Field, np.ndarray, np.ndarray]]:
        """Each field, its values in their own type, and where they are NULL."""
        for field in self.schema.fields:
            values = self.columns[field.name]
            if field.type == TEXT:
                yield field, values, np.equal(values, np.array(None))
                continue
            null = np.ma.getmaskarray(values) | np.isnan(np.ma.getdata(values))
            if field.type in _WHOLE_TYPES:
                values = np.where(null, 0, values).astype(_WHOLE_TYPES[field.type])
            yield field, values, null

    def python_columns(self) -> list[list[Any]]:
        """Each column as plain Python values, with ISO 8601 text for times and None for NULL."""
        columns = []
        for field, values, null in self.typed():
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
