"""The header and level lines of IGRA 2, and how one is read however it was saved."""

from __future__ import annotations

import calendar
import re
from collections.abc import Sequence
from typing import Any

from ...errors import Message
from ...text.limits import FIRST_YEAR, LAST_YEAR
from ...text.lines import Fault, Slot
from ...text.messages import phrase
from ...text.numbers import to_integer

HEADER_WIDTH, LEVEL_WIDTH = 71, 51
STATION = Slot("station_id", phrase("station"), 2, 11)
SOURCES = (Slot("source", phrase("source"), 38, 8), Slot("source", phrase("source"), 47, 8))
HEADER = (
    Slot("year", phrase("year"), 14, 4, FIRST_YEAR, LAST_YEAR),
    Slot("month", phrase("month"), 19, 2, 1, 12),
    Slot("day", phrase("day"), 22, 2, 1, 31),
    Slot("hour", phrase("nominal hour"), 25, 2, 0, 23, phrase("or 99")),
    Slot("release", phrase("release time"), 28, 4, 0, 2359, phrase("HHMM, HH99 or 9999")),
    Slot("count", phrase("number of levels"), 33, 4, 0, 9999),
    Slot("lat", phrase("latitude"), 56, 7, -900_000, 900_000, "0.0001°"),
    Slot("lon", phrase("longitude"), 64, 8, -1_800_000, 1_800_000, "0.0001°"),
)
LEVEL = (
    Slot("kind", phrase("level type"), 1, 2),
    Slot("elapsed_s", phrase("elapsed time"), 4, 5, 0, 99959, "MMMSS"),
    Slot("pres_hpa", phrase("pressure"), 10, 6, 1, 115_000, "Pa"),
    Slot("height_m", phrase("height"), 17, 5, -1500, 70_000, "m"),
    Slot("temp_c", phrase("temperature"), 23, 5, -1300, 700, phrase("tenths of a °C")),
    Slot("rh_pct", phrase("humidity"), 29, 5, 0, 1100, phrase("tenths of a %")),
    Slot("depression_c", phrase("dew-point depression"), 35, 5, 0, 1200, phrase("tenths of a °C")),
    Slot("wind_dir", phrase("wind direction"), 41, 5, 0, 360, phrase("degrees")),
    Slot("wind_ms", phrase("wind speed"), 47, 5, 0, 2000, phrase("tenths of a m/s")),
)
# A letter here says which of NOAA's checks the number before it has passed.
FLAGS = tuple(Slot("flag", phrase("flag"), column, 1) for column in (16, 22, 28))
NOT_REPORTED, REMOVED = -9999, -8888
UNKNOWN_HOUR = 99  # and an unknown minute
NO_POSITION = {"lat": -988_888, "lon": -9_988_888}
# A level's type has two digits. The first may also be 0, which NOAA does not describe.
STANDARD_PRESSURE, LAST_MAJOR_TYPE = 1, 3
SURFACE, TROPOPAUSE = 1, 2

STATION_ID = re.compile(r"[A-Z]{2}[A-Z0-9]{9}")
_HEADER_START = re.compile(rf'[\s"]*(#|{STATION_ID.pattern})', re.IGNORECASE)
_CELL = re.compile(r'[^\s,;"|#]+')
_LEVEL_CELL = re.compile(r'(?:[^\s,;"|ABab]|(?<![0-9\s,;"|])[ABab])+')  # flags divide too
_LONGEST_LINE = 400

Cells = Sequence["re.Match[str]"]


def is_header(text: str) -> bool:
    return bool(_HEADER_START.match(text))


def read_header(text: str) -> tuple[str, list[int]]:
    """The station, and a number for each slot of ``HEADER``."""
    cells = list(_CELL.finditer(text[:_LONGEST_LINE]))
    sources = cells[7:-2]
    if not 9 <= len(cells) <= 11 or any(to_integer(each[0]) is not None for each in sources):
        expected = phrase(
            "station, date, hour, release time, number of levels, sources and position"
        )
        raise Fault(1, phrase("header"), text.strip(), expected)
    station = cells[0][0].upper()
    if not STATION_ID.fullmatch(station):
        raise _fault(
            cells[0], STATION, phrase("an id of 11 letters and digits, such as JAM00047918")
        )
    numbers = [*cells[1:7], *cells[-2:]]
    values = _integers(numbers, HEADER)
    for cell, slot, value in zip(numbers, HEADER, values):
        if not is_possible(slot, value):
            raise _fault(cell, slot, slot.expected)
    year, month, day = values[:3]
    if day > calendar.monthrange(year, month)[1]:
        raise _fault(numbers[2], HEADER[2], phrase("a day of month {month}", month=month))
    return station, values


def is_possible(slot: Slot, value: Any) -> Any:
    """Whether a header can have this number, or each of an array."""
    within = (value >= slot.low) & (value <= slot.high)
    if slot.name == "release":
        hour, minute = value // 100, value % 100
        is_time = (value >= 0) & (hour < 24) & ((minute < 60) | (minute == UNKNOWN_HOUR))
        return is_time | (value == 9999)
    unknown = {"hour": UNKNOWN_HOUR, **NO_POSITION}.get(slot.name)
    return within if unknown is None else within | (value == unknown)


def read_level(text: str) -> list[int]:
    """A number for each slot of ``LEVEL``. IGRA leaves none blank, so their order tells them."""
    cells = list(_LEVEL_CELL.finditer(text[:_LONGEST_LINE]))
    if len(cells) != len(LEVEL):
        expected = phrase("nine numbers, with {code} for each that is missing", code=NOT_REPORTED)
        raise Fault(1, phrase("level line"), text.strip(), expected)
    values = _integers(cells, LEVEL)
    if not is_level_type(values[0]):
        raise _fault(cells[0], LEVEL[0], phrase("a digit up to 3, then a digit up to 2"))
    return values


def is_level_type(value: Any) -> Any:
    return (value >= 0) & (value // 10 <= LAST_MAJOR_TYPE) & (value % 10 <= TROPOPAUSE)


def _integers(cells: Cells, slots: Sequence[Slot]) -> list[int]:
    values = []
    for cell, slot in zip(cells, slots):
        value = to_integer(cell[0])
        if value is None or abs(value) >= 10**slot.width:
            raise _fault(cell, slot, slot.expected)
        values.append(value)
    # Where all others still stand in their columns, a last number that ends early has lost digits.
    shifts = [cell.end() - slot.last for cell, slot in zip(cells, slots)]
    if len(set(shifts[:-1])) == 1 and shifts[-1] < shifts[0]:
        starts_in_slot = cells[-1].start() - shifts[0] >= slots[-1].column - 1
        if starts_in_slot:
            raise _fault(cells[-1], slots[-1], phrase("more digits: the line is cut short"))
    return values


def _fault(cell: re.Match[str], slot: Slot, expected: Message) -> Fault:
    return Fault(cell.start() + 1, slot.label, cell[0], expected)
