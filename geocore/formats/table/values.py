"""What the text of a cell means in each column of a table of tracks.

A function that reads a cell returns None for text that it cannot read, and NaN for a missing value.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from ...errors import Message, message_of
from ...model.agencies import AGENCIES, JMA
from ...model.agencies.jma_codes import GRADE_OF_STATUS, GRADES
from ...model.circle_radii import DIRECTIONS
from ...text.angles import LAT, LON, AngleError, to_degrees
from ...text.lines import Line, Slot
from ...text.missing import is_missing
from ...text.numbers import to_integer, to_quantity, without_exponent
from ...text.positions import Coordinate
from .headings import SLOTS, letters

AXES = {"lat": LAT, "lon": LON}
_STORM_NUMBER = re.compile(r"(?:T|TY|台風)? ?第?([0-9]{1,6})(?:[.,]0+)?号?")
# Taifu's ids of JMA's storms without a number: by their first time, IBTrACS or a bulletin.
_UNNUMBERED_ID = re.compile(r"(19|20)\d\d-\d{4}-\d\d(-\d+)?|\d{7}[NS]\d{5}-JMA|TC\d{4}")
_UNKNOWN = (-99, -999, -9999)  # as HURDAT2 and its copies write it
_ESCAPED_FORMULA = re.compile(r"^'(?=[=+@＝＋－＠-])")  # as in Taifu's own CSV

_GRADE_WORDS = {
    2: "TD|熱帯低気圧|熱低",
    3: "TS",
    4: "STS",
    5: "TY|T",
    6: "L|ET|EX|ETC|EXTRATROPICAL|EXTRATROPICALLOW|温帯低気圧|温低",
    7: "JUSTENTERING.*",
    # In Japanese, 台風 is any storm of 34 kt or more, and not only a typhoon.
    9: "TROPICALCYCLONEOFTSINTENSITYORHIGHER|TSINTENSITYORHIGHER|台風",
}
_DIRECTION_WORDS = {
    0: "NODIRECTION.*|なし|無し|方向なし",
    1: "NE|北東側?",
    2: "E|東側?",
    3: "SE|南東側?",
    4: "S|南側?",
    5: "SW|南西側?",
    6: "W|西側?",
    7: "NW|北西側?",
    8: "N|北側?",
    9: "SYMMETRICCIRCLE|SYMMETRICAL|CIRCLE|同心円|円形?|対称|全域|全方向",
}
_YES = {"#", "TRUE", "T", "YES", "Y", "上陸", "あり", "有", "○"}
_NO = {"FALSE", "F", "NO", "N", "なし", "無"}


def column(
    place: int, slot: Slot, read: Callable[[str], Any], expected: Message | None = None
) -> Callable[[Line], Any]:
    """What reads one field from rows. Values repeat, so each text is read only once."""
    read_once = lru_cache(maxsize=4096)(lambda text: read(without_exponent(text)))

    def read_row(row: Line) -> Any:
        if (value := read_once(row.cell(place))) is None:
            raise row.fault(place, slot, expected)
        return value

    return read_row


def read_coordinate(coordinate: Coordinate, slot: Slot, divisor: int, row: Line) -> float:
    try:
        angle = coordinate.read(row.cell) / divisor
    except AngleError as error:
        fault = row.fault(coordinate.columns[error.part], slot)
        fault.message = message_of(error)
        raise fault from None
    if within(angle, slot) is None:
        raise row.fault(coordinate.parts[0], slot)
    return angle


def within(value: float | None, slot: Slot) -> Any:
    return value if value is not None and slot.low <= value <= slot.high else None


def whole(field: str, text: str) -> int | None:
    """A part of a date, with or without its 年, 月 or 日."""
    value = to_quantity(text.rstrip("年月日分"), "", has_thousands=field == "year")
    return None if value is None or value % 1 else within(int(value), SLOTS[field])


def measure(slot: Slot, fractions: bool, text: str) -> float | None:
    """A pressure, wind or radius in the unit of the slot, which may also follow the number."""
    if is_missing(text):
        return math.nan
    value = to_quantity(text, slot.unit, has_thousands=slot.high > 1000)
    if fractions and value in _UNKNOWN:
        return math.nan
    return within(value, slot) if fractions or not (value or 0) % 1 else None


def degrees(slot: Slot, divisor: int, text: str) -> float | None:
    value = to_degrees(text, AXES[slot.name])
    if value is None or (divisor > 1 and value % 1):
        return None
    if value / divisor < -180 and text.upper().endswith("W"):  # HURDAT2 counts on, to 359.9W
        return within(round(value / divisor + 360, 6), slot._replace(low=0))
    return within(value / divisor, slot)


def code(field: str, text: str) -> float | None:
    """JMA's code for a grade or a direction, which may be given in words."""
    if (number := to_integer(text)) is not None:
        return within(number, SLOTS[field])
    if field == "grade" and text in GRADE_OF_STATUS:
        return GRADE_OF_STATUS[text]
    names, words = (GRADES, _GRADE_WORDS) if field == "grade" else (DIRECTIONS, _DIRECTION_WORDS)
    # In "Tropical Storm (TS)" and "台風(TS)", the abbreviation is the more exact part.
    for part in (*re.findall(r"\(([^)]*)\)", text), text.partition("(")[0]):
        for number, pattern in words.items():
            if re.fullmatch(f"{pattern}|{letters(names[number])}", letters(part)):
                return number
    return math.nan if is_missing(text) else None


def mark(if_missing: float, text: str) -> float | None:
    """1 or 0. A blank is no mark, as in the best track."""
    if text.upper() in _YES:
        return 1
    if not text or text.upper() in _NO:
        return 0
    if is_missing(text):
        return if_missing
    number = to_integer(text)
    return number if number in (0, 1) else None


def event(text: str) -> float | None:
    """1 for a landfall, of the letters with which HURDAT2 says why it has a fix."""
    if is_missing(text):
        return 0
    return text.upper() == "L" if len(text) == 1 and text.isalpha() else None


def plain(text: str) -> str | None:
    """A text as it stands, and "" if it is missing."""
    if not text.isprintable() or "\ufffd" in text or len(text) > 80:
        return None
    return "" if is_missing(text) else _ESCAPED_FORMULA.sub("", text)


def name(text: str) -> str | None:
    """In capitals, and "" for a storm without a name."""
    return plain(text.upper())


def storm_id(text: str) -> str | None:
    """As it stands, but ``17`` for the ``17.0`` of pandas."""
    return plain(re.sub(r"^(\d+)\.0$", r"\1", text)) or None


@lru_cache(maxsize=256)
def agency(text: str) -> str | None:
    """The code of a known agency that is given by code or name; any other text as it stands."""
    known = (each for each in AGENCIES.values() if text.upper() in (each.code, each.name.upper()))
    if re.fullmatch("気象庁|RSMC[ _-]?TOKYO", text.upper()):
        return JMA.code
    return next((each.code for each in known), plain(text) or None)


def period(text: str) -> int | None:
    """Minutes, and 0 if they are not stated."""
    return 0 if is_missing(text) else within(to_integer(text), SLOTS["avg_min"])


@lru_cache(maxsize=1024)
def status(source: str, text: str) -> str | None:
    """A source's class from its code or words, and "" for none. An unknown one stays as it is."""
    if not (given := plain(text)):
        return given
    agency, number = AGENCIES[source], to_integer(given)
    given = given.upper() if number is None else str(number)
    # R's copy of HURDAT2 has "extratropical" and "other low".
    words = letters(given).removeprefix("OTHER")
    for each in agency.classes:
        if given == each.status.upper() or letters(each.label) in (words, f"{words}CYCLONE"):
            return each.status
    if agency.is_own and number is None:
        return status_of_grade(given) or given
    return given


def status_of_grade(text: str) -> str | None:
    grade = code("grade", text)
    return next((each for each, number in GRADE_OF_STATUS.items() if number == grade), None)


def storm_number(text: str) -> int | str | None:
    """1821 from ``1821``, ``201821`` or ``T1821``; or Taifu's id of a storm without a number."""
    if _UNNUMBERED_ID.fullmatch(text):
        return text
    found = _STORM_NUMBER.fullmatch(text.upper())
    number = int(found.group(1)) if found else to_integer(text)
    if number is None or not (0 <= number <= 9999 or 195100 < number < 205100):
        return None
    return number % 10000


def is_row_index(texts: Sequence[str]) -> bool:
    """Whether the first cells of a column count rows, which a filter may have thinned."""
    first = texts[:10]
    if not all(text.isdecimal() and len(text) < 8 for text in first):
        return False
    return len(set(first)) == len(first) > 1 or first in (["0"], ["1"])
