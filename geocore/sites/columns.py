"""The sites' own columns, as arrays of three types.

Reals are float64 with NaN, integers are masked int64, and all else is objects: str or None.
"""

from __future__ import annotations

import datetime
import math
import numbers
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..text.missing import is_missing

Columns = dict[str, np.ndarray]

# A leading zero or plus sign marks a code, and so do more digits than a number can hold.
_INTEGER = re.compile(r"-?(0|[1-9][0-9]{0,17})")
_REAL = re.compile(r"-?((0|[1-9][0-9]{0,17})(\.[0-9]+)?|\.[0-9]+)([eE][+-][0-9]{1,2})?")


def from_cells(cells: Sequence[str], decimal_comma: bool = False) -> np.ndarray:
    """A column of a text table."""
    written = [None if is_missing(cell) else cell for cell in cells]
    if decimal_comma:
        written = [cell and cell.replace(",", ".") for cell in written]
    # Beside decimal commas, a point may separate thousands.
    is_doubtful = decimal_comma and any(re.fullmatch(r"-?\d{1,3}\.\d{3}", cell) for cell in cells)
    if any(written) and not is_doubtful:
        for pattern, number in ((_INTEGER, int), (_REAL, float)):
            if all(pattern.fullmatch(cell) for cell in written if cell):
                return from_values([number(cell) if cell else None for cell in written])
    return np.array([cell or None for cell in cells], object)


def from_values(values: Sequence[Any]) -> np.ndarray:
    """A column of Python values. Text stays text, even if it looks like numbers."""
    kinds = {type(value) for value in values if value is not None}
    if kinds and bool not in kinds:
        if all(issubclass(kind, numbers.Integral) for kind in kinds):
            filled = [value or 0 for value in values]
            if all(-(2**63) <= value < 2**63 for value in filled):
                return np.ma.array(filled, np.int64, mask=[value is None for value in values])
        elif all(issubclass(kind, numbers.Real) for kind in kinds):
            return np.array([math.nan if value is None else value for value in values], float)
    return np.array([as_text(value) for value in values], object)


def widened(values: np.ndarray) -> list[float]:
    """From float32 through text, so that 0.1 does not become 0.10000000149."""
    return values.astype(str).astype(float).tolist()


def as_text(value: Any) -> str | None:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return None
    if isinstance(value, (datetime.date, datetime.time)):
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
