"""Checks the values of a GeoPackage, which a user may have edited, as those of any other input."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..errors import Message
from ..model.records import DATE, NUMBER, TEXT, TIME
from ..text.limits import FIRST_YEAR, LAST_YEAR
from ..text.messages import phrase


class Rules(NamedTuple):
    limits: Mapping[str, tuple[float, float]]  # by a pattern for the names of fields
    required: tuple[str, ...]


# Each is as wide as the most tolerant reader's.
_STORM_LIMITS = {
    "lat": (-90, 90),
    "lon": (-360, 360),
    "season": (FIRST_YEAR, LAST_YEAR),
    "pres_hpa": (800, 1100),
    "wind_kt": (0, 300),
    "wind_ms": (0, 150),
    r"r\d\d_dir": (0, 9),
    r"r\d\d_\w+|rmw_nm": (0, 3000),
}
_LAUNCH_LIMITS = {
    "lat": (-90, 90),
    "lon": (-360, 360),
    "pres_hpa": (0.01, 1150),
    "height_m": (-1500, 70_000),
    "temp_c": (-130, 70),
    "dewpt_c": (-250, 70),
    "rh_pct": (0, 110),
    "wind_dir": (0, 360),
    "wind_ms": (0, 200),
}
OF_STORMS = Rules(_STORM_LIMITS, ("storm_id", "season", "agency", "basin", "time", "lat", "lon"))
OF_SOUNDINGS = Rules(_LAUNCH_LIMITS, ("launch_id", "time"))
_EXPECTED = {
    TEXT: phrase("a text"),
    NUMBER: phrase("a number"),
    TIME: phrase("a time"),
    DATE: phrase("a date"),
}


def as_sql(name: str, kind: str) -> str:
    """A time as seconds since 1970, whatever its offset from UTC; as it stands if it is none."""
    if kind not in (TIME, DATE):
        return name
    is_dated = f"substr({name}, 1, 4) BETWEEN '{FIRST_YEAR}' AND '{LAST_YEAR}'"
    is_dated += f" AND typeof({name}) = 'text'"  # SQLite takes a number for a Julian day
    seconds = f"CASE WHEN {is_dated} THEN CAST(strftime('%s', {name}) AS INTEGER) END"
    return f"coalesce({seconds}, CAST({name} AS TEXT))"


def checked(
    name: str, kind: str, stored: Sequence[Any], rules: Rules
) -> tuple[np.ndarray, np.ndarray, Message]:
    """A field as an array, which of its values cannot be used, and what is expected of them."""
    expected = _EXPECTED[kind]
    allowed = {type(None), str} if kind == TEXT else {type(None), int, float}
    is_bad = np.zeros(len(stored), bool)
    if not set(map(type, stored)) <= allowed:  # SQLite takes any value in any column
        is_bad = np.array([type(each) not in allowed for each in stored])
        stored = [None if bad else each for each, bad in zip(stored, is_bad)]
    values = np.array(stored, TEXT if kind == TEXT else NUMBER)
    is_null = np.equal(values, np.array(None)) if kind == TEXT else np.isnan(values)
    if name in rules.required:
        is_bad |= is_null
    if kind in (TIME, DATE):
        values = np.where(is_null, 0, values).astype(np.int64).astype(TIME).astype(kind)
        values[is_null] = np.datetime64("NaT")
    limits = (each for pattern, each in rules.limits.items() if re.fullmatch(pattern, name))
    if limit := next(limits, None):
        is_bad |= (values < limit[0]) | (values > limit[1])
        expected = phrase("a number from {low} to {high}", low=limit[0], high=limit[1])
    return values, is_bad, expected
