"""The kinds of column that the track formats share."""

from __future__ import annotations

import datetime as dt
import functools
import math
import re
from collections.abc import Collection, Mapping

from ..model.agencies import Agency
from ..model.records import TEXT
from ..text.lines import to_integer
from .cells import Column

QUADRANTS = ("ne", "se", "sw", "nw")
QUADRANT_RADII = tuple(f"r{kt}_{side}" for kt in (34, 50, 64) for side in QUADRANTS)
_DECIMAL = re.compile(r"[+-]?([0-9]{1,12}([.,][0-9]*)?|[.,][0-9]+)")
# What R, pandas and spreadsheets write into an empty cell.
NOTHING = frozenset({"", "NA", "N/A", "#N/A", "NAN", "NULL", "NONE"})
_NAMELESS = frozenset({"", "UNNAMED", "NOT_NAMED", "NONAME", "(NAMELESS)", "NAMELESS"})
_CLASS_CODE = re.compile(r"[A-Z][A-Z0-9()+ ]{0,11}")
_EPOCH = dt.date(1970, 1, 1).toordinal()
FIRST_YEAR, LAST_YEAR = 1800, 2200

# The same few thousand numbers fill every column and piece.
remembered = functools.lru_cache(maxsize=8192)


def decimal(text: str) -> float:
    if not _DECIMAL.fullmatch(text):
        raise ValueError(text)
    return float(text.replace(",", "."))


def whole(text: str) -> int:
    value = to_integer(text)
    if value is None:
        raise ValueError(text)
    return value


def within(value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        raise ValueError(value)
    return value


def number(label: str, low: float, high: float, unit: str = "", divisor: int = 1) -> Column:
    """A whole number that must be given."""
    expected = f"a number from {low} to {high}" + (f" ({unit})" if unit else "")
    convert = remembered(lambda text: within(whole(text), low, high) / divisor)
    return Column(label, expected, convert)


def measure(
    label: str, low: float, high: float, unit: str, missing: Collection[int] = ()
) -> Column:
    """A number that is NaN if it is blank, or one of the ``missing`` codes."""

    @remembered
    def convert(text: str) -> float:
        if text.upper() in NOTHING or (value := decimal(text)) in missing:
            return math.nan
        return within(value, low, high)

    return Column(label, f"a number from {low} to {high} ({unit})", convert)


# Each agency has its own ways to say that it does not know.
_UNKNOWN = (*range(-99, 0), -999, -9999)
WIND_KT = measure("wind", 1, 250, "kt", {0, 999, *_UNKNOWN})
PRESSURE = measure("pressure", 800, 1100, "hPa", {0, 9999, *_UNKNOWN})
RADIUS = measure("radius", 0, 3000, "nm", _UNKNOWN)
MAXIMUM_WIND_RADIUS = measure("radius of maximum wind", 1, 3000, "nm", {0, *_UNKNOWN})


def lettered(label: str, letters: str, most: int, in_tenths: bool) -> Column:
    """Degrees before a letter, of which the second is negative: ``29.1N``, or ``291N``."""

    @remembered
    def convert(text: str) -> float:
        sign = 1 - 2 * letters.index(text[-1:].upper() or "?")
        size = whole(text[:-1].strip()) / 10 if in_tenths else decimal(text[:-1].strip())
        degrees = sign * within(size, -most, most)
        return round((degrees + 180) % 360 - 180, 6) if abs(degrees) > 180 else degrees + 0.0

    example = "291" if in_tenths else "29.1"
    expected = f"degrees with {' or '.join(letters)}, such as {example}{letters[0]}"
    return Column(label, expected, convert)


def day_s(year: int, month: int, day: int) -> int:
    """Seconds from 1970 to the start of a day."""
    within(year, FIRST_YEAR, LAST_YEAR)
    return (dt.date(year, month, day).toordinal() - _EPOCH) * 86400


def _date_s(stamp: int) -> int:
    return day_s(stamp // 10000, stamp // 100 % 100, stamp % 100)


def _hour_s(text: str) -> float:
    date, hour = divmod(whole(text), 100)
    return _date_s(date) + within(hour, 0, 23) * 3600


def _name(text: str) -> str | None:
    if not text.isprintable() or "\ufffd" in text:
        raise ValueError(text)
    return None if text.upper() in _NAMELESS else text.upper()


DAY_S = Column("date", "a date as YYYYMMDD", lambda text: _date_s(whole(text)))
HOUR_S = Column("time", "a time as YYYYMMDDHH", _hour_s)
NAME = Column("name", "a name", _name, TEXT)


def status(agency: Agency, of_number: Mapping[int, str] | None = None) -> Column:
    """An agency's class, spelt as it does. An unknown one stays as it is."""
    spelt = {each.status.upper(): each.status for each in agency.classes}

    def convert(text: str) -> str | None:
        code = text.upper()
        if code in NOTHING:
            return None
        if (grade := to_integer(code)) is not None:
            return (of_number or {}).get(grade, str(grade))
        if not _CLASS_CODE.fullmatch(code):
            raise ValueError(text)
        return spelt.get(code, code)

    return Column("class", "the code of a class", convert, TEXT)
