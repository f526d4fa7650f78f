"""JMA's best-track text: a header line for each storm, then a data line for each fix.

Data lines that are exactly as JMA writes them are read as one array. Every other line is read
singly, which gives the same values or says what is wrong.
"""

from __future__ import annotations

import datetime as dt
import functools
import math
import re
from array import array
from collections.abc import Iterable
from typing import Any

import numpy as np

from ...model.agencies.jma_codes import full_year
from ...model.records import Columns, Storms
from ...model.report import Report
from ...text.dates import midnight_s
from ...text.fixed_width import Block
from ...text.lines import Fault, Line, Places, Slot, is_blank, is_title
from ...text.messages import joined, phrase
from ...text.numbers import to_integer
from ..headers import Headers, attach
from ..pieces import Piece
from .storms import FIX_VALUES, PRESSURE_HPA, RADII, RADIUS_NM, WIND_KT, assemble, identity

HEADER_MARK = "66666"
_TENTHS = phrase("tenths of a degree")
HEADER = (
    Slot("mark", phrase("header mark"), 1, 5),
    Slot("intl_no", phrase("international number"), 7, 4, 0, 9999),
    Slot("count", phrase("number of data lines"), 13, 3, 0, 9999),
    Slot("tc_no", phrase("tropical cyclone number"), 17, 4, 0, 9999),
    Slot("repeat", phrase("repeated international number"), 22, 4, 0, 9999),
    Slot("end_flag", phrase("end flag"), 27, 1, 0, 9),
    Slot("end_gap_h", phrase("hours to the final analysis"), 29, 1, 0, 99),
    # The real archive aligns names either way, and often has the date in columns 60-67.
    Slot("name", phrase("name"), 31, 20),
    Slot("revised", phrase("revision date"), 65, 8),
)
DATA = (
    Slot("time", phrase("time"), 1, 8, 0, 99999999),
    Slot("indicator", phrase("indicator"), 10, 3, 2, 2),
    Slot("grade", phrase("grade"), 14, 1, 0, 9),
    Slot("lat", phrase("latitude"), 16, 3, -900, 900, _TENTHS),
    Slot("lon", phrase("longitude"), 20, 4, -1800, 3600, _TENTHS),
    Slot("pres_hpa", phrase("central pressure"), 25, 4, *PRESSURE_HPA, "hPa"),
    Slot("wind_kt", phrase("maximum wind"), 34, 3, *WIND_KT, "kt"),
    Slot("r50_dir", phrase("50 kt direction"), 42, 1, 0, 9),
    Slot("r50_long", phrase("longest 50 kt radius"), 43, 4, *RADIUS_NM, "nm"),
    Slot("r50_short", phrase("shortest 50 kt radius"), 48, 4, *RADIUS_NM, "nm"),
    Slot("r30_dir", phrase("30 kt direction"), 53, 1, 0, 9),
    Slot("r30_long", phrase("longest 30 kt radius"), 54, 4, *RADIUS_NM, "nm"),
    Slot("r30_short", phrase("shortest 30 kt radius"), 59, 4, *RADIUS_NM, "nm"),
    Slot("landfall", phrase("landfall mark"), 72, 1),
)
_TIME, _INDICATOR, _GRADE, _LAT, _LON, _PRESSURE, _WIND = DATA[:7]
_RADIUS_SLOTS, _LANDFALL = (DATA[7:10], DATA[10:13]), DATA[13]

# A direction and its longest radius touch, so they are one cell: a full line has eleven.
_CELL_SLOTS = [slot for slot in DATA[:13] if not slot.name.endswith("_dir")]
_CELL_ENDS = [slot.last for slot in _CELL_SLOTS]
_HEADER_ENDS = [slot.last for slot in HEADER[1:7]]
_DAMAGED_DATE = re.compile(r"^[\d#]|\d{4}")
_CLEAN_HEADER = re.compile(
    r"66666 (\d{4}) +(\d{1,3}) (?:(\d{4})| {4}) \1 (\d) (\d) "
    r" *(?:([A-Z/-]{1,20}) +)?(\d{8}) *",
    re.ASCII,
)
_A_DATE = phrase("a date as yyyymmdd")
_SIGNATURE = re.compile(r"\d{5,8} (00)?2 \d -?\d{1,3} -?\d{1,4} \d{3,4}( |$)")
_FIX_LIKE = re.compile(r'[\s"]*(?!6666)\S{5,8}[\s,;"]+0*2[\s,;"]+\S[\s,;"]')
_HEADER_LIKE = re.compile(r"66666|^\W*\S?6\S?6\S?6|[A-Za-z]{3}.*\d{8}")
_LINE_WIDTHS = (28, 80)
_MONTH_STARTS = np.arange("1951-01", "2051-02", dtype="M8[M]").astype("M8[D]").astype(np.int64)


def recognises(line: str, cells: str) -> bool:
    # The mark alone will do: a file whose every line is damaged deserves its faults.
    return cells.startswith(f"{HEADER_MARK} ") or bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    headers: Headers = {}
    unknown: list[int] = []  # damaged lines that might have been headers
    tables = [np.empty((1 + len(FIX_VALUES), 0))]
    first_data = np.inf  # only above this line may a title stand
    for piece in pieces:
        report.progress(piece.done)
        block = Block(piece.data, piece.first_line, *_LINE_WIDTHS)
        regular, table = _read_regular(block)
        first_data = min([first_data, *table[0, :1].tolist()])
        singles = array("d")
        for number, text in piece.with_progress(block.others(regular), report.progress):
            if is_blank(text) or (number < first_data and is_title(text)):
                continue
            first_data = min(first_data, number)
            try:
                found = _read_clean_header(text) or _read_singly(Line(text))
            except Fault as fault:
                report.reject(number, fault)
                if HEADER_MARK in text or _seems_a_header(text):
                    headers[number] = None
                elif not _FIX_LIKE.match(text):
                    unknown.append(number)
                continue
            if isinstance(found, dict):
                headers[number] = {**found, **report.origin(number)}
            else:
                singles.extend([number, *found])
        if singles:
            table = np.hstack([table, np.array(singles).reshape(-1, len(table)).T])
            table = table[:, np.argsort(table[0])]
        tables.append(table)
    table = np.hstack(tables)
    lines, values = table[0].astype(int), table[1:]
    readable, storm_index, kept = attach(headers, unknown, lines, values[0], report)
    return assemble(readable, storm_index, values[:, kept], lines[kept], report)


def _read_singly(line: Line) -> dict[str, Any] | list[float]:
    """A header, or the values of a data line."""
    if to_integer(line.cell(0)) == int(HEADER_MARK):
        return _read_header(line)
    if _seems_a_header(line.text):
        raise Fault(1, phrase("header mark"), line.cell(0), joined("", [HEADER_MARK]))
    if not line.cell(0)[:1].isdigit() and is_title(line.text):
        raise line.whole_fault(phrase("line"), phrase("a header line or a data line"))
    return _read_fix(line)


def _seems_a_header(text: str) -> bool:
    return not _FIX_LIKE.match(text) and bool(_HEADER_LIKE.search(text[:200]))


def _read_regular(block: Block) -> tuple[np.ndarray, np.ndarray]:
    """Which lines are faultless data lines in JMA's columns; and their numbers and values."""
    regular = block.blank_outside(DATA)
    fields: Columns = {"line": block.line_numbers}
    for slot in DATA[:-1]:
        values, given = block.number(slot)
        given &= (values >= slot.low) & (values <= slot.high)
        fields[slot.name] = np.where(given, values, np.nan)
        regular &= given | block.is_blank(slot) if slot.name in ("wind_kt", *RADII) else given
    for direction, *sizes in (RADII[:3], RADII[3:]):
        for size in sizes:
            regular &= np.isnan(fields[size]) == np.isnan(fields[direction])
    mark = block.chars[DATA[-1].column - 1]
    fields["landfall"] = mark == ord("#")
    regular &= fields["landfall"] | (mark == ord(" "))

    stamp: Any = np.nan_to_num(fields["time"]).astype(np.int32)
    month, day, hour = stamp // 10000 % 100, stamp // 100 % 100, stamp % 100
    months = (full_year(stamp // 1_000_000) - 1951) * 12 + np.clip(month, 1, 12) - 1
    days = _MONTH_STARTS[months] + day - 1
    regular &= (month >= 1) & (month <= 12) & (hour < 24)
    regular &= (day >= 1) & (days < _MONTH_STARTS[months + 1])
    fields.update(time=days * 86400 + hour * 3600, lat=fields["lat"] / 10, lon=fields["lon"] / 10)
    return regular, np.array([fields[name][regular] for name in ("line", *FIX_VALUES)])


def _read_clean_header(text: str) -> dict[str, Any] | None:
    """A header exactly as JMA writes it, much faster than ``_read_header``; else None."""
    found = _CLEAN_HEADER.fullmatch(text)
    if found is None:
        return None
    intl_no, count, tc_no, end_flag, end_gap_h, name, date = found.groups()
    try:
        revised = _revision_date(int(date))
    except ValueError:
        return None
    numbers = {"count": int(count), "end_flag": int(end_flag), "end_gap_h": int(end_gap_h)}
    return {**identity(int(intl_no)), **numbers, "tc_no": tc_no, "name": name, "revised": revised}


@functools.lru_cache(maxsize=512)
def _revision_date(date: int) -> np.datetime64:
    """Many storms share one, and NumPy is slow to convert Python's dates."""
    return np.datetime64(dt.date(date // 10000, date // 100 % 100, date % 100))


def _read_header(line: Line) -> dict[str, Any]:
    """The fields of a header line, also one whose blanks or columns are lost."""
    if line.delimited:
        line.regroup()
    revised, date = None, to_integer(line.cells[-1]) or 0
    if len(line.cells) > 5 and date > 9999:
        try:
            revised = _revision_date(date)
        except (ValueError, OverflowError):
            raise line.fault(len(line.cells) - 1, HEADER[8], _A_DATE) from None
    name_end = len(line.cells) - (revised is not None)
    places, name_start = _place_numbers(line, name_end)
    header: dict[str, Any] = {
        slot.name: line.integer(index, slot)
        for index, slot in zip(places, HEADER[1:7])
        if index is not None or slot.name in ("intl_no", "count", "repeat")
    }
    if header["repeat"] != header["intl_no"]:
        again = phrase("{number} again", number=f"{header['intl_no']:04d}")
        raise line.fault(places[3], HEADER[4], again)
    if name_end > name_start and revised is None and _DAMAGED_DATE.search(line.cells[-1]):
        raise line.fault(name_end - 1, HEADER[8], _A_DATE)
    if "tc_no" in header:
        header["tc_no"] = f"{header['tc_no']:04d}"
    name = " ".join(line.cells[name_start:name_end]).upper()
    if not name.isprintable() or "\ufffd" in name or len(name) > 80:
        raise line.fault(name_start, HEADER[7], phrase("a name"))
    return {**header, **identity(header["intl_no"]), "name": name or None, "revised": revised}


def _place_numbers(line: Line, name_end: int) -> tuple[Places, int]:
    """The cell of each of a header's six numbers, and the cell after them."""
    cells, end = line.cells, 1
    while end < min(name_end, 7) and to_integer(cells[end]) is not None:
        end += 1
    repeats_early = end == 6 and to_integer(cells[3]) == to_integer(cells[1])
    if repeats_early and len(cells[4].partition(".")[0]) == 1:  # the end flag, so no tc_no
        return [1, 2, None, 3, 4, 5], end
    if end == 7 or line.delimited or (ends := line.ends())[1:3] != _HEADER_ENDS[:2]:
        return [1, 2, 3, 4, 5, 6], end
    # In a line that is still in JMA's columns, a blank or damaged field can be named.
    end = sum(last <= _HEADER_ENDS[-1] for last in ends)
    places = [ends.index(last) if last in ends else None for last in _HEADER_ENDS]
    if misplaced := [index for index in range(1, end) if index not in places]:
        slot = next(slot for slot in HEADER if slot.last >= ends[misplaced[0]])
        raise line.fault(misplaced[0], slot)
    return places, end


def _read_fix(line: Line) -> list[float]:
    """The values of a data line, in the order of ``FIX_VALUES``."""
    places, mark = _place_cells(line)
    year, rest = divmod(to_integer(line.cell(places[0])) or 0, 1_000_000)
    midnight, hour = midnight_s(full_year(year), rest // 10000, rest // 100 % 100), rest % 100
    if midnight is None or hour > 23 or not 0 <= year < 100:
        raise line.fault(places[0], _TIME, phrase("a date and hour as yymmddhh"))
    if to_integer(line.cell(places[1])) != 2:
        raise line.fault(places[1], _INDICATOR, phrase("002"))
    values: list[float] = [
        midnight + hour * 3600,
        line.integer(places[2], _GRADE),
        line.integer(places[3], _LAT) / 10,
        line.integer(places[4], _LON) / 10,
    ]
    for index, slot in zip(places[5:7], (_PRESSURE, _WIND)):
        values.append(line.integer(index, slot) if line.cell(index) else math.nan)
    size = (len(places) - 7) // 2
    for slots, first in zip(_RADIUS_SLOTS, (7, 7 + size)):
        values += _read_radii(line, places[first : first + size], slots)
    # One line of the real archive has a stray 0 after the radii.
    if line.cell(mark) not in ("", "#", "0"):
        raise line.fault(mark, _LANDFALL, phrase("# or nothing"))
    return [*values, float(line.cell(mark) == "#")]


def _read_radii(line: Line, places: Places, slots: tuple[Slot, ...]) -> list[float]:
    if not any(line.cell(index) for index in places):
        return [math.nan] * 3
    if len(places) == 3:
        return [line.integer(index, slot) for index, slot in zip(places, slots)]
    together = to_integer(line.cell(places[0]))
    if together is None or not 0 <= together < 100_000 or together % 10000 > slots[1].high:
        expected = phrase("a direction digit and four digits up to {high} (nm)", high=slots[1].high)
        raise line.fault(places[0], slots[1], expected)
    return [*divmod(together, 10000), line.integer(places[1], slots[2])]


def _place_cells(line: Line) -> tuple[Places, int]:
    """The cells of eleven fields, or thirteen with directions apart; and that of the landfall."""
    if line.delimited:
        if _keeps_blank_cells(line):
            return range(11), 11
        line.regroup()
    elif placed := _place_cells_by_column(line):
        return placed
    count = len(line.cells) - (line.cells[-1:] == ["#"])
    if count == 12 and line.cells[-1] == "0":
        count = 11
    if count in (6, 7, 11, 13):
        return [*range(count), *[None] * (11 - count)], count
    # Name the first field that is wrong or missing, if one can be told.
    for index, slot in enumerate(DATA[:7]):
        line.integer(index, slot)
    expected = phrase("four radius cells or none, but {count} follow the wind", count=count - 7)
    raise line.fault(7, DATA[8], expected)


def _keeps_blank_cells(line: Line) -> bool:
    """Blank cells keep their places if only fields that can be missing are blank."""
    cells = line.cells
    if not (len(cells) in (7, 9, 11, 12) and "" in cells[5:11] and all(cells[:5])):
        return False
    pressure_moved_right = not cells[5] and (to_integer(cells[6]) or 0) >= PRESSURE_HPA[0]
    radii_without_wind = not cells[6] and any(cells[7:11])
    return not pressure_moved_right and not radii_without_wind


def _place_cells_by_column(line: Line) -> tuple[Places, int] | None:
    """None unless the line is still in JMA's columns."""
    if not (line.text.lstrip()[8:13] == " 002 " and "  " in line.text.lstrip()):
        return None
    ends = line.ends()
    inside = [last for last in ends if last <= _CELL_ENDS[-1]]
    if set(inside) <= set(_CELL_ENDS) and len(ends) <= len(inside) + 1 and len(inside) > 5:
        places = [ends.index(last) if last in ends else None for last in _CELL_ENDS]
        return places, len(inside)
    if ends[:-1] == _CELL_ENDS[: len(ends) - 1] and len(ends) <= len(_CELL_ENDS):
        slot = _CELL_SLOTS[len(ends) - 1]
        if ends[-1] < slot.last:
            expected = phrase("{count} digits: the line is cut short", count=slot.width)
            raise line.fault(len(ends) - 1, slot, expected)
    return None
