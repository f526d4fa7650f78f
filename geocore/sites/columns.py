"""The sites' own columns, as arrays that keep their types.

Reals are float64 with NaN, integers and booleans are masked arrays, dates and UTC times are
``datetime64`` with NaT, and all else is objects: str or None.
"""

from __future__ import annotations

import contextlib
import datetime as dt
import math
import numbers
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..model.records import DATE, TIME
from ..text.missing import is_missing

# A leading zero or plus sign marks a code, and so do more digits than a number can hold.
_INTEGER = re.compile(r"-?(0|[1-9][0-9]{0,17})")
_REAL = re.compile(r"-?((0|[1-9][0-9]{0,17})(\.[0-9]+)?|\.[0-9]+)([eE][+-][0-9]{1,2})?")
# By a table's decimal mark: a number whose thousands are set apart, and the sign that does so.
_GROUPED = {
    ".": re.compile(r"-?[1-9][0-9]{0,2}([,\xa0\u202f])[0-9]{3}(\1[0-9]{3})*(\.[0-9]+)?"),
    ",": re.compile(r"-?[1-9][0-9]{0,2}([.\xa0\u202f])[0-9]{3}(\1[0-9]{3})*(,[0-9]+)?"),
}
# Only with the year first, since 01/02/2024 has two meanings.
_DATE = re.compile(r"([12][0-9]{3})[-/年]([0-9]{1,2})[-/月]([0-9]{1,2})日?")


def from_cells(cells: Sequence[str], decimal_mark: str = "") -> np.ndarray:
    """A column of a text table. ``decimal_mark`` is the table's own, where that is known."""
    written = [None if is_missing(cell) else cell for cell in cells]
    if decimal_mark:
        written = [cell and _plain_number(cell, decimal_mark) for cell in written]
    # Beside decimal commas, a point may separate thousands.
    is_doubtful = decimal_mark == "," and any(
        re.fullmatch(r"-?\d{1,3}\.\d{3}", cell) for cell in cells
    )
    if any(written) and not is_doubtful:
        for pattern, convert in ((_INTEGER, int), (_REAL, float), (_DATE, _date)):
            if all(pattern.fullmatch(cell) for cell in written if cell):
                with contextlib.suppress(ValueError):  # a code that only looks like a date
                    return from_values([convert(cell) if cell else None for cell in written])
    return np.array([cell or None for cell in cells], object)


def _plain_number(cell: str, decimal_mark: str) -> str:
    if grouped := _GROUPED[decimal_mark].fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    return cell.replace(decimal_mark, ".")


def _date(cell: str) -> dt.date:
    return dt.date(*map(int, re.findall("[0-9]+", cell)))


def from_values(values: Sequence[Any]) -> np.ndarray:
    """A column of Python values. Text stays text, even if it looks like numbers."""
    kinds = {type(value) for value in values if value is not None}
    gaps = [value is None for value in values]

    def all_are(kind: type) -> bool:
        return bool(kinds) and all(issubclass(each, kind) for each in kinds)

    if all_are(bool):
        return np.ma.array([bool(value) for value in values], mask=gaps)
    if bool not in kinds and all_are(numbers.Integral):
        filled = [value or 0 for value in values]
        if all(-(2**63) <= value < 2**63 for value in filled):
            return np.ma.array(filled, np.int64, mask=gaps)
    elif bool not in kinds and all_are(numbers.Real):
        return np.array([math.nan if value is None else value for value in values], float)
    elif all_are(dt.date) and (times := _dates_or_times(values)) is not None:
        return times
    return np.array([as_text(value) for value in values], object)


def _dates_or_times(values: Sequence[Any]) -> np.ndarray | None:
    """None for times of day that UTC seconds would misstate: without a zone, or finer."""
    times = [value for value in values if isinstance(value, dt.datetime)]
    # pandas and spreadsheets hold a date as its midnight.
    if all(each.tzinfo is None and each.time() == dt.time() for each in times):
        return np.array([value and value.isoformat()[:10] for value in values], DATE)
    has_dates = len(times) < sum(value is not None for value in values)
    if has_dates or any(each.tzinfo is None or each.microsecond for each in times):
        return None
    return np.array([value and round(value.timestamp()) for value in values], TIME)


def from_iso(text: str | None) -> dt.datetime | str | None:
    """A date or a time as GDAL and Qt write it. What Python cannot hold stays text."""
    if not text:
        return None
    try:
        # Before 3.11, Python reads neither the zone Z nor one without minutes.
        iso = re.sub(r"(:\d\d(\.\d+)?[+-]\d\d)$", r"\1:00", text.replace("Z", "+00"))
        return dt.datetime.fromisoformat(iso.replace("/", "-"))
    except ValueError:
        return text


def widened(values: np.ndarray) -> list[float]:
    """From float32 through text, so that 0.1 does not become 0.10000000149."""
    return values.astype(str).astype(float).tolist()


def as_text(value: Any) -> str | None:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return None
    if isinstance(value, (dt.date, dt.time)):
        return value.isoformat()
    return value.hex() if isinstance(value, bytes) else str(value)


def distinct_headings(headings: Iterable[str]) -> list[str]:
    """Blank headings become ``column_3`` and repeated ones ``note_2``.

    Case does not count as a difference, because it is none in a GeoPackage.
    """
    wanted = [heading.strip() for heading in headings]
    reserved = {heading.lower() for heading in wanted}
    distinct: dict[str, str] = {}
    for number, heading in enumerate(wanted, 1):
        name = stem = heading or f"column_{number}"
        copy = 1
        while name.lower() in distinct or (name != heading and name.lower() in reserved):
            copy += 1
            name = f"{stem}_{copy}"
        distinct[name.lower()] = name
    return list(distinct.values())
