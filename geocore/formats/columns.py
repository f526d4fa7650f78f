"""The kinds of column that the track formats share."""

from __future__ import annotations

import functools
import math
import re
from collections.abc import Collection, Mapping
from typing import TypeVar

from ..model.agencies import Agency
from ..model.quadrant_radii import QUADRANT_NAMES
from ..model.records import TEXT
from ..text.dates import midnight_s
from ..text.limits import FIRST_YEAR, LAST_YEAR
from ..text.lines import a_number
from ..text.messages import either, phrase
from ..text.missing import is_missing
from ..text.numbers import to_decimal, to_integer, to_quantity
from .cells import Column

QUADRANTS = tuple(QUADRANT_NAMES)
QUADRANT_RADII = tuple(f"r{kt}_{side}" for kt in (34, 50, 64) for side in QUADRANTS)
_NAMELESS = frozenset({"", "UNNAMED", "NOT_NAMED", "NONAME", "(NAMELESS)", "NAMELESS"})
_CLASS_CODE = re.compile(r"[A-Z][A-Z0-9()+ ]{0,11}")
_Value = TypeVar("_Value")

# The same few thousand numbers fill every column and piece.
remembered = functools.lru_cache(maxsize=8192)


def required(value: _Value | None) -> _Value:
    """A pattern or a reader of ``text`` gives None for other text, where a column raises."""
    if value is None:
        raise ValueError
    return value


def whole(text: str) -> int:
    return required(to_integer(text))


def within(value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        raise ValueError(value)
    return value


def number(label: str, low: float, high: float, unit: str = "", divisor: int = 1) -> Column:
    """A whole number that must be given."""
    convert = remembered(lambda text: within(whole(text), low, high) / divisor)
    return Column(label, a_number(low, high, unit), convert)


def measure(
    label: str, low: float, high: float, unit: str, missing: Collection[int] = ()
) -> Column:
    """A number that is NaN if it is blank, or one of the ``missing`` codes."""

    @remembered
    def convert(text: str) -> float:
        if is_missing(text):
            return math.nan
        # A radius of 1.200 could be small, but a pressure of 1.004 could not.
        value = required(to_quantity(text, unit, has_thousands=low > 10))
        return math.nan if value in missing else within(value, low, high)

    return Column(label, a_number(low, high, unit), convert)


# Each agency has its own ways to say that it does not know.
_UNKNOWN = (*range(-99, 0), -999, -9999)
WIND_KT = measure(phrase("wind"), 1, 250, "kt", {0, 999, *_UNKNOWN})
PRESSURE = measure(phrase("pressure"), 800, 1100, "hPa", {0, 9999, *_UNKNOWN})
RADIUS = measure(phrase("radius"), 0, 3000, "nm", _UNKNOWN)
MAXIMUM_WIND_RADIUS = measure(phrase("radius of maximum wind"), 1, 3000, "nm", {0, *_UNKNOWN})


def lettered(label: str, letters: str, most: int, in_tenths: bool) -> Column:
    """Degrees before a letter, of which the second is negative: ``29.1N``, or ``291N``."""

    @remembered
    def convert(text: str) -> float:
        sign = 1 - 2 * letters.index(text[-1:].upper() or "?")
        digits = text[:-1].strip()
        size = whole(digits) / 10 if in_tenths else required(to_decimal(digits))
        degrees = sign * within(size, -most, most)
        return round((degrees + 180) % 360 - 180, 6) if abs(degrees) > 180 else degrees + 0.0

    example = ("291" if in_tenths else "29.1") + letters[0]
    expected = phrase(
        "degrees with {letters}, such as {example}", letters=either(letters), example=example
    )
    return Column(label, expected, convert)


def day_s(year: int, month: int, day: int) -> int:
    """Seconds from 1970 to the start of a day."""
    within(year, FIRST_YEAR, LAST_YEAR)
    return required(midnight_s(year, month, day))


def _date_s(stamp: int) -> int:
    return day_s(stamp // 10000, stamp // 100 % 100, stamp % 100)


def _hour_s(text: str) -> float:
    date, hour = divmod(whole(text), 100)
    return _date_s(date) + within(hour, 0, 23) * 3600


def _name(text: str) -> str | None:
    if not text.isprintable() or "\ufffd" in text:
        raise ValueError(text)
    return None if text.upper() in _NAMELESS else text.upper()


DAY_S = Column(phrase("date"), phrase("a date as YYYYMMDD"), lambda text: _date_s(whole(text)))
HOUR_S = Column(phrase("time"), phrase("a time as YYYYMMDDHH"), _hour_s)
NAME = Column(phrase("name"), phrase("a name"), _name, TEXT)


def status(agency: Agency, of_number: Mapping[int, str] | None = None) -> Column:
    """An agency's class, spelt as it does. An unknown one stays as it is."""
    spelt = {each.status.upper(): each.status for each in agency.classes}

    def convert(text: str) -> str | None:
        code = text.upper()
        if is_missing(code):
            return None
        if (grade := to_integer(code)) is not None:
            return (of_number or {}).get(grade, str(grade))
        required(_CLASS_CODE.fullmatch(code))
        return spelt.get(code, code)

    return Column(phrase("class"), phrase("the code of a class"), convert, TEXT)
