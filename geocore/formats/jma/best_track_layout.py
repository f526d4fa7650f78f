"""The two kinds of line in a JMA best track, and how one of them is read."""

from __future__ import annotations

import datetime as dt
import functools
import math
import re
from typing import Any

import numpy as np

from ...model.agencies.jma_codes import full_year
from ...text.dates import midnight_s
from ...text.lines import Line, Places, Slot
from ...text.messages import phrase
from ...text.numbers import to_integer
from .storms import PRESSURE_HPA, RADIUS_NM, WIND_KT, identity, storm_name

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
_RADII, _LANDFALL = (DATA[7:10], DATA[10:13]), DATA[13]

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


def read_clean_header(text: str) -> dict[str, Any] | None:
    """A header exactly as JMA writes it, much faster than ``read_header``; else None."""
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


def read_header(line: Line) -> dict[str, Any]:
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
    header.update(identity(header["intl_no"]), revised=revised)
    header["name"] = storm_name(line, name_start, name_end, HEADER[7])
    return header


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


def read_fix(line: Line) -> list[float]:
    """The values of a data line, in the order of ``storms.FIX_VALUES``."""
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
        line.optional(places[5], _PRESSURE),
        line.optional(places[6], _WIND),
    ]
    size = (len(places) - 7) // 2
    for slots, first in zip(_RADII, (7, 7 + size)):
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
    joined = to_integer(line.cell(places[0]))
    if joined is None or not 0 <= joined < 100_000 or joined % 10000 > slots[1].high:
        expected = phrase("a direction digit and four digits up to {high} (nm)", high=slots[1].high)
        raise line.fault(places[0], slots[1], expected)
    return [*divmod(joined, 10000), line.integer(places[1], slots[2])]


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
