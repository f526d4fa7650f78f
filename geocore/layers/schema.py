"""What a field and a layer's schema are."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from ..model import records
from ..text.messages import phrase

TEXT, INTEGER, LONG, REAL = "text", "integer", "long integer", "real"
BOOLEAN, TIME, DATE = "boolean", "time", "date"
NUMBERS = (INTEGER, LONG, REAL, BOOLEAN)
# By GDAL's names. A table has no geometry, and sites of several kinds have ANY.
POINT, POINTS, LINE, POLYGON = "Point", "MultiPoint", "MultiLineString", "MultiPolygon"
LINE_Z = "MultiLineString Z"
ANY, TABLE = "Unknown", "None"
_COLUMN_TYPES = {TEXT: records.TEXT, TIME: records.TIME, DATE: records.DATE}


class Field(NamedTuple):
    name: str
    type: str
    label: str
    unit: str = ""
    codes: Mapping[Any, str] | None = None
    decimals: int | None = None  # computed values are rounded, so that all platforms agree
    about: str = ""
    agency: str | None = None  # the only one that has this field
    since: int = 1  # the first GeoPackage format with it; 0 for a column of the user's own
    is_optional: bool = False  # whether a layer has it only if its records do
    leads: bool = False  # whether tables show it first

    @property
    def heading(self) -> str:
        if not self.unit:
            return self.label
        return phrase("{label} ({unit})", label=phrase(self.label), unit=self.unit)

    @property
    def column_type(self) -> str:
        """Of the NumPy array that holds it in the records."""
        return _COLUMN_TYPES.get(self.type, records.NUMBER)

    @property
    def is_amount(self) -> bool:
        """Whether a table aligns it right, unlike a code or a year."""
        return self.type in NUMBERS and not self.codes and self.name != "season"

    def shown(self, value: Any) -> str:
        """A plain Python value of this field, for a table on screen."""
        if value is None:
            return ""
        if self.codes:
            return str(self.codes.get(value, value))
        if self.type == TIME:
            return str(value)[:16].replace("T", " ")
        return f"{value:.1f}" if self.decimals else str(value)


class Schema(NamedTuple):
    name: str
    title: str
    geometry: str
    feature: str
    fields: tuple[Field, ...]

    def field(self, name: str) -> Field:
        return next(field for field in self.fields if field.name == name)

    def keeping(self, is_kept: Callable[[Field], bool]) -> Schema:
        return self._replace(fields=tuple(filter(is_kept, self.fields)))

    @property
    def names(self) -> list[str]:
        return [field.name for field in self.fields]


def free_name(wanted: str, taken: Collection[str], most_bytes: int = 10_000) -> str:
    """The name, or the first like it that is not taken in any case and not too long."""
    lowered = {name.lower() for name in taken}
    for number in itertools.count(1):
        ending = f"_{number}" if number > 1 else ""
        name = wanted.encode()[: most_bytes - len(ending)].decode(errors="ignore") + ending
        if name.lower() not in lowered:
            break
    return name
