"""The header and level lines of IGRA 2, and the numbers in them.

Lines that stand in their columns are read as arrays. Every other line is read singly, which gives
the same values or says what is wrong.
"""

from __future__ import annotations

import calendar
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...errors import Message
from ...model.records import Columns, stacked, take
from ...model.report import Report
from ...text.fixed_width import Block
from ...text.limits import FIRST_YEAR, LAST_YEAR
from ...text.lines import Fault, Slot, is_blank, is_title
from ...text.messages import phrase
from ...text.numbers import to_integer
from ..pieces import Piece

HEADER_WIDTH, LEVEL_WIDTH = 71, 51
HASH = Slot("hash", "#", 1, 1)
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


def scan(pieces: Iterable[Piece], report: Report) -> tuple[Columns, list[Columns], dict[int, bool]]:
    """The headers, the levels of each piece, and whether each damaged line looks like a header.

    A table has ``line``, and a column for each slot.
    """
    headers, levels, damage = [], [], {}
    first_data = np.inf  # only above this line may a title stand
    for piece in pieces:
        report.progress(piece.done)
        own_levels, others = _levels_in_columns(piece)
        own_headers = _headers_in_columns(others)
        for line in own_headers["line"].tolist():
            del others[line]
        first_data = min([first_data, *own_headers["line"][:1], *own_levels["line"][:1]])
        more_headers, more_levels = [], []
        for line, text in piece.with_progress(others, report.progress):
            if is_blank(text) or (line < first_data and _is_remark(text)):
                continue
            first_data = min(first_data, line)
            try:
                if _HEADER_START.match(text):
                    more_headers.append([line, *_read_header(text)])
                else:
                    more_levels.append([line, *_read_level(text)])
            except Fault as fault:
                report.reject(line, fault)
                damage[line] = bool(_HEADER_START.match(text))
        headers.append(_with_rows(own_headers, more_headers))
        levels.append(_with_rows(own_levels, more_levels))
    return stacked(headers), levels, damage


def _is_remark(text: str) -> bool:
    return is_title(text) and not STATION_ID.match(text.lstrip('#" \t'))


def _with_rows(table: Columns, rows: list[list[Any]]) -> Columns:
    """In the order of their lines."""
    if not rows:
        return table
    more = {name: np.array(values, table[name].dtype) for name, values in zip(table, zip(*rows))}
    both = stacked([table, more])
    return take(both, np.argsort(both["line"]))


def _numbers(block: Block, slots: Sequence[Slot]) -> tuple[Columns, np.ndarray]:
    """The columns of a block's lines, and which lines have a number in each."""
    columns = {"line": block.line_numbers.astype(np.int32)}
    good = np.ones(len(block.line_numbers), bool)
    for slot in slots:
        columns[slot.name], is_number = block.number(slot)
        good &= is_number
    return columns, good


def _levels_in_columns(piece: Piece) -> tuple[Columns, dict[int, str]]:
    """Also the other lines."""
    block = Block(piece.data, piece.first_line, LEVEL_WIDTH, LEVEL_WIDTH + 1)
    columns, good = _numbers(block, LEVEL)
    good &= block.blank_outside([*LEVEL, *FLAGS]) & _is_level_type(columns["kind"])
    for slot in FLAGS:
        flag = block.chars[slot.column - 1]
        good &= (flag == ord(" ")) | (flag == ord("A")) | (flag == ord("B"))
    return columns if good.all() else take(columns, good), block.others(good)


def _headers_in_columns(lines: dict[int, str]) -> Columns:
    block = Block("\n".join(lines.values()).encode(), 0, HEADER_WIDTH, HEADER_WIDTH)
    columns, good = _numbers(block, HEADER)
    columns["line"] = np.array(list(lines), np.int32)[columns["line"]]
    good &= (block.chars[0] == ord("#")) & block.blank_outside([HASH, STATION, *HEADER, *SOURCES])
    for slot in HEADER:
        good &= _is_possible(slot, columns[slot.name])
    good &= days_of(columns).astype("datetime64[M]").astype(int) % 12 + 1 == columns["month"]
    ids = block.chars[STATION.column - 1 : STATION.last]
    is_capital, is_digit = (ids - np.uint8(ord("A"))) < 26, (ids - np.uint8(ord("0"))) < 10
    good &= is_capital[:2].all(axis=0) & (is_capital | is_digit).all(axis=0)
    columns[STATION.name] = ids.T.copy().view(f"S{STATION.width}").ravel()
    return take(columns, good)


def days_of(headers: Columns) -> np.ndarray:
    months = ((headers["year"] - 1970) * 12 + headers["month"] - 1).astype("datetime64[M]")
    return months.astype("datetime64[D]") + (headers["day"] - 1).astype("timedelta64[D]")


def _read_header(text: str) -> list[Any]:
    """A number for each slot of ``HEADER``, and the station."""
    cells = list(_CELL.finditer(text[:_LONGEST_LINE]))
    sources = cells[7:-2]
    if not 9 <= len(cells) <= 11 or any(to_integer(each[0]) is not None for each in sources):
        expected = phrase(
            "station, date, hour, release time, number of levels, sources and position"
        )
        raise Fault(1, phrase("header"), text.strip(), expected)
    station = cells[0][0].upper()
    if not STATION_ID.fullmatch(station):
        expected = phrase("an id of 11 letters and digits, such as JAM00047918")
        raise _fault(cells[0], STATION, expected)
    numbers = [*cells[1:7], *cells[-2:]]
    values = _integers(numbers, HEADER)
    for cell, slot, value in zip(numbers, HEADER, values):
        if not _is_possible(slot, value):
            raise _fault(cell, slot, slot.expected)
    year, month, day = values[:3]
    if day > calendar.monthrange(year, month)[1]:
        raise _fault(numbers[2], HEADER[2], phrase("a day of month {month}", month=month))
    return [*values, station]


def _is_possible(slot: Slot, value: Any) -> Any:
    """Whether a header can have this number, or each of an array."""
    within = (value >= slot.low) & (value <= slot.high)
    if slot.name == "release":
        hour, minute = value // 100, value % 100
        is_time = (value >= 0) & (hour < 24) & ((minute < 60) | (minute == UNKNOWN_HOUR))
        return is_time | (value == 9999)
    unknown = {"hour": UNKNOWN_HOUR, **NO_POSITION}.get(slot.name)
    return within if unknown is None else within | (value == unknown)


def _read_level(text: str) -> list[int]:
    """A number for each slot of ``LEVEL``. IGRA leaves none blank, so their order tells them."""
    cells = list(_LEVEL_CELL.finditer(text[:_LONGEST_LINE]))
    if len(cells) != len(LEVEL):
        expected = phrase("nine numbers, with {code} for each that is missing", code=NOT_REPORTED)
        raise Fault(1, phrase("level line"), text.strip(), expected)
    values = _integers(cells, LEVEL)
    if not _is_level_type(values[0]):
        raise _fault(cells[0], LEVEL[0], phrase("a digit up to 3, then a digit up to 2"))
    return values


def _is_level_type(value: Any) -> Any:
    return (value >= 0) & (value // 10 <= LAST_MAJOR_TYPE) & (value % 10 <= TROPOPAUSE)


def _integers(cells: Sequence[re.Match[str]], slots: Sequence[Slot]) -> list[int]:
    values = []
    for cell, slot in zip(cells, slots):
        value = to_integer(cell[0])
        if value is None or abs(value) >= 10**slot.width:
            raise _fault(cell, slot, slot.expected)
        values.append(value)
    # Where all others still stand in their columns, a last number that ends early has lost digits.
    shifts = [cell.end() - slot.last for cell, slot in zip(cells, slots)]
    starts_in_slot = cells[-1].start() - shifts[0] >= slots[-1].column - 1
    if len(set(shifts[:-1])) == 1 and shifts[-1] < shifts[0] and starts_in_slot:
        raise _fault(cells[-1], slots[-1], phrase("more digits: the line is cut short"))
    return values


def _fault(cell: re.Match[str], slot: Slot, expected: Message) -> Fault:
    return Fault(cell.start() + 1, slot.label, cell[0], expected)
