"""The cells of a table of tracks: how a line divides into them, and what their text means.

A function that reads a cell returns None for text that it cannot read, and NaN for a missing value.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ...model.agencies.jma_codes import GRADES
from ...model.circle_radii import DIRECTIONS
from ...text.lines import Line, Slot, split_quoted, to_integer

SEPARATORS = ",;\t|"
LONGEST_ROW = 2000
_MISSING = {"", "NA", "N/A", "#N/A", "<NA>", "NAN", "NULL", "NONE", "-", "--", "---", "欠測"}
_NUMBER = re.compile(r"[+-]?[0-9]{1,12}(?:[.,][0-9]*)?")
_EXPONENT = re.compile(r"[+-]?[0-9](?:\.[0-9]+)?[eE][+-]?0?[0-9]")
_THOUSANDS = re.compile(r"([1-5])[,. ']([0-9]{3}(?:[.,][0-9]+)?)")
_DEGREES = re.compile(r"([NSEW]?) ?([0-9.,]+) ?[°度]? ?([NSEW]?)")
_STORM_NUMBER = re.compile(r"(?:T|TY|台風)? ?第?([0-9]{1,6})(?:[.,]0+)?号?")
_UNNUMBERED_ID = re.compile(r"(19|20)\d\d-\d{4}-\d\d(-\d+)?")
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+)')
_SPACED_TIME = re.compile(r"\d+[-/]\d+[-/]\d+")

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


class Row(Line):
    """A line that is divided as its header is, so that its first cell may hold any text."""

    def __init__(self, text: str, separator: str = "", width: int = 0) -> None:
        super().__init__(text)
        self.divisions = text.count(separator) if separator else 0
        if len(self.text) > LONGEST_ROW:
            return
        if separator == "\t" and text.startswith("\t") and self.divisions == width - 1:
            self.text = text.rstrip()  # the tab ends a blank cell, and is no indent
        # Under a header with commas, the commas of a row with semicolons are decimal ones.
        if separator and separator in self.text and not self._has_decimal_commas(separator):
            self.delimited = True
            self.cells = [cell.strip() for cell in split_quoted(self.text, separator)]
        elif not self.delimited:
            self.cells = [quoted or bare for quoted, bare in _SPACED_CELL.findall(self.text)]
            self._join_date_and_time(width)

    def _has_decimal_commas(self, separator: str) -> bool:
        return separator == "," and self.delimited and len(self.cells) > self.divisions + 1

    def _join_date_and_time(self, width: int) -> None:
        for place, cell in enumerate(self.cells[:-1]):
            if len(self.cells) > width and _SPACED_TIME.fullmatch(cell):
                self.cells[place : place + 2] = [" ".join(self.cells[place : place + 2])]
                return


def separator_of(header: str) -> str:
    """What divides the headings, or "" if only spaces do."""
    unquoted = re.sub(r'"[^"]*"', "", header) if header.count('"') > 2 else header
    counts = {each: unquoted.strip(" " + SEPARATORS).count(each) for each in SEPARATORS}
    commonest = max(counts, key=counts.__getitem__)
    return commonest if counts[commonest] >= 2 else ""


class Column:
    """Reads one field from rows. Values repeat, so each text is read only once."""

    def __init__(
        self, place: int, slot: Slot, read: Callable[[str], Any], expected: str = ""
    ) -> None:
        self.place, self.slot, self.expected = place, slot, expected
        self.read = lru_cache(maxsize=4096)(lambda text: read(_without_exponent(text)))

    def __call__(self, row: Line) -> Any:
        value = self.read(row.cell(self.place))
        if value is None:
            raise row.fault(self.place, self.slot, self.expected)
        return value


def _without_exponent(text: str) -> str:
    """``1004`` for ``1.004e+03``, as NumPy and spreadsheets may write it."""
    return f"{float(text):.12g}" if _EXPONENT.fullmatch(text) else text


def is_missing(text: str) -> bool:
    return text.upper() in _MISSING


def within(value: float | None, slot: Slot) -> Any:
    return value if value is not None and slot.low <= value <= slot.high else None


def whole(slot: Slot, text: str) -> int | None:
    """A part of a date, with or without its 年, 月 or 日."""
    return within(to_integer(text.rstrip("年月日分")), slot)


def decimal(text: str) -> float | None:
    text = _without_exponent(text)
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def measure(slot: Slot, fractions: bool, text: str) -> float | None:
    """A pressure, wind or radius in the unit of the slot, which may also follow the number."""
    if is_missing(text):
        return math.nan
    text = text.lower().removesuffix(slot.unit.lower()).rstrip()
    if slot.high > 1000 and (thousands := _THOUSANDS.fullmatch(text)):
        text = "".join(thousands.groups())
    return within(decimal(text) if fractions else to_integer(text), slot)


def coordinate(hemispheres: str, text: str) -> float | None:
    """A signed number from ``-30.5`` or ``30.5°S``. ``hemispheres`` is "NS" or "EW"."""
    found = _DEGREES.fullmatch(text.upper())
    if not found:
        return decimal(text)
    letter, value = found.group(1) + found.group(3), decimal(found.group(2))
    if value is None or letter not in ("", *hemispheres):
        return None
    return -value if letter == hemispheres[1] else value


def degrees(slot: Slot, divisor: int, text: str) -> float | None:
    value = coordinate("NS" if slot.name == "lat" else "EW", text)
    if value is None or (divisor > 1 and value % 1):
        return None
    return within(value / divisor, slot)


def grade(slot: Slot, text: str) -> float | None:
    return _code(slot, text, GRADES, _GRADE_WORDS)


def direction(slot: Slot, text: str) -> float | None:
    return _code(slot, text, DIRECTIONS, _DIRECTION_WORDS)


def _code(slot: Slot, text: str, names: dict[int, str], words: dict[int, str]) -> float | None:
    if (number := to_integer(text)) is not None:
        return within(number, slot)
    # In "Tropical Storm (TS)" and "台風(TS)", the abbreviation is the more exact part.
    for part in (*re.findall(r"\(([^)]*)\)", text), text.partition("(")[0]):
        for code, pattern in words.items():
            if re.fullmatch(f"{pattern}|{_letters(names[code])}", _letters(part)):
                return code
    return math.nan if is_missing(text) else None


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.upper())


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


def name(text: str) -> str | None:
    """In capitals, and "" for a storm without a name."""
    text = text.upper()
    if not text.isprintable() or "\ufffd" in text or len(text) > 80:
        return None
    return "" if is_missing(text) else text


def storm_number(text: str) -> int | str | None:
    """1821 from ``1821``, ``201821`` or ``T1821``; or Taifu's id of a storm without a number."""
    if _UNNUMBERED_ID.fullmatch(text):
        return text
    found = _STORM_NUMBER.fullmatch(text.upper())
    number = int(found.group(1)) if found else to_integer(text)
    if number is None or not (0 <= number <= 9999 or 195100 < number < 205100):
        return None
    return number % 10000
