"""The two kinds of line in a JMA best track, and how one of them is read."""

from __future__ import annotations

import datetime as dt
import math
import re
from typing import Any

from ..lines import Line, Slot, to_integer
from .codes import full_year
from .storms import PRESSURE_HPA, RADIUS_NM, WIND_KT, identity, seconds, storm_name

HEADER_MARK = "66666"
HEADER = (
    Slot("mark", "header mark", 1, 5),
    Slot("intl_no", "international number", 7, 4, 0, 9999),
    Slot("count", "number of data lines", 13, 3, 0, 9999),
    Slot("tc_no", "tropical cyclone number", 17, 4, 0, 9999),
    Slot("repeat", "repeated international number", 22, 4, 0, 9999),
    Slot("end_flag", "end flag", 27, 1, 0, 9),
    Slot("end_gap_h", "hours to the final analysis", 29, 1, 0, 99),
    # The real archive aligns names either way, and often has the date in columns 60-67.
    Slot("name", "name", 31, 20),
    Slot("revised", "revision date", 65, 8),
)
DATA = (
    Slot("time", "time", 1, 8, 0, 99999999),
    Slot("indicator", "indicator", 10, 3, 2, 2),
    Slot("grade", "grade", 14, 1, 0, 9),
    Slot("lat", "latitude", 16, 3, -900, 900, "tenths of a degree"),
    Slot("lon", "longitude", 20, 4, -1800, 3600, "tenths of a degree"),
    Slot("pres_hpa", "central pressure", 25, 4, *PRESSURE_HPA, "hPa"),
    Slot("wind_kt", "maximum wind", 34, 3, *WIND_KT, "kt"),
    Slot("r50_dir", "50 kt direction", 42, 1, 0, 9),
    Slot("r50_long", "longest 50 kt radius", 43, 4, *RADIUS_NM, "nm"),
    Slot("r50_short", "shortest 50 kt radius", 48, 4, *RADIUS_NM, "nm"),
    Slot("r30_dir", "30 kt direction", 53, 1, 0, 9),
    Slot("r30_long", "longest 30 kt radius", 54, 4, *RADIUS_NM, "nm"),
    Slot("r30_short", "shortest 30 kt radius", 59, 4, *RADIUS_NM, "nm"),
    Slot("landfall", "landfall mark", 72, 1),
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
    r" *(?:([A-Z/-]{1,20}) +)?(\d{4})(\d\d)(\d\d) *",
    re.ASCII,
)


def read_clean_header(text: str) -> dict[str, Any] | None:
    """A header exactly as JMA writes it, much faster than ``read_header``; else None."""
    found = _CLEAN_HEADER.fullmatch(text)
    if found is None:
        return None
    intl_no, count, tc_no, end_flag, end_gap_h, name, *date = found.groups()
    try:
        revised = dt.date(*map(int, date))
    except ValueError:
        return None
    numbers = {"count": int(count), "end_flag": int(end_flag), "end_gap_h": int(end_gap_h)}
    return {**identity(int(intl_no)), **numbers, "tc_no": tc_no, "name": name, "revised": revised}


def read_header(line: Line) -> dict[str, Any]:
    if line.delimited:
        line.regroup()
    cells, end = line.cells, len(line.cells)
    revised = None
    if end > 5 and (date := to_integer(cells[-1]) or 0) > 9999:
        end -= 1
        try:
            revised = dt.date(date // 10000, date // 100 % 100, date % 100)
        except (ValueError, OverflowError):
            raise line.fault(end, HEADER[8], "a date as yyyymmdd") from None
    numbers = 1
    while numbers < min(end, 7) and to_integer(cells[numbers]) is not None:
        numbers += 1

    places: list[int | None]
    if numbers == 7:
        places = [1, 2, 3, 4, 5, 6]
    elif numbers == 6 and to_integer(cells[3]) == to_integer(cells[1]) and _is_flag(cells[4]):
        places = [1, 2, None, 3, 4, 5]
    elif not line.delimited and (ends := line.ends())[1:3] == _HEADER_ENDS[:2]:
        # Still in its columns, so a blank or damaged field can be named.
        numbers = sum(last <= _HEADER_ENDS[-1] for last in ends)
        places = [ends.index(last) if last in ends else None for last in _HEADER_ENDS]
        for index in set(range(1, numbers)) - set(places):
            slot = next(slot for slot in HEADER if slot.last >= ends[index])
            raise line.fault(index, slot)
    else:
        places = [1, 2, 3, 4, 5, 6]

    head: dict[str, Any] = {
        slot.name: line.integer(index, slot)
        for index, slot in zip(places, HEADER[1:7])
        if index is not None or slot.name in ("intl_no", "count", "repeat")
    }
    if head["repeat"] != head["intl_no"]:
        raise line.fault(places[3], HEADER[4], f"{head['intl_no']:04d} again")
    if end > numbers and revised is None and _DAMAGED_DATE.search(cells[end - 1]):
        raise line.fault(end - 1, HEADER[8], "a date as yyyymmdd")
    if "tc_no" in head:
        head["tc_no"] = f"{head['tc_no']:04d}"
    head.update(identity(head["intl_no"]), revised=revised)
    head["name"] = storm_name(line, numbers, end, HEADER[7])
    return head


def _is_flag(cell: str) -> bool:
    return len(cell.partition(".")[0]) == 1


def read_fix(line: Line) -> list[float]:
    """The values of a data line, in the order of ``storms.FIX_VALUES``."""
    places, mark = _place_cells(line)
    year, rest = divmod(to_integer(line.cell(places[0])) or 0, 1_000_000)
    time = seconds(full_year(year), rest // 10000, rest // 100 % 100, rest % 100)
    if time is None or not 0 <= year < 100:
        raise line.fault(places[0], _TIME, "a date and hour as yymmddhh")
    if to_integer(line.cell(places[1])) != 2:
        raise line.fault(places[1], _INDICATOR, "002")
    values: list[float] = [
        time,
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
        raise line.fault(mark, _LANDFALL, "# or nothing")
    return [*values, float(line.cell(mark) == "#")]


def _read_radii(line: Line, places: list[int | None], slots: tuple[Slot, ...]) -> list[float]:
    if not any(line.cell(index) for index in places):
        return [math.nan] * 3
    if len(places) == 3:
        return [line.integer(index, slot) for index, slot in zip(places, slots)]
    joined = to_integer(line.cell(places[0]))
    if joined is None or not 0 <= joined < 100_000 or joined % 10000 > slots[1].high:
        expected = f"a direction digit and four digits up to {slots[1].high:g} (nm)"
        raise line.fault(places[0], slots[1], expected)
    return [*divmod(joined, 10000), line.integer(places[1], slots[2])]


def _place_cells(line: Line) -> tuple[list[int | None], int | None]:
    """The cell of each field (eleven, or thirteen with the directions apart), and of the mark."""
    if line.delimited:
        # Blank cells keep their places if only fields that can be missing are blank.
        if len(line.cells) in (7, 9, 11, 12) and "" in line.cells[5:11] and all(line.cells[:5]):
            kept = line.cells[5] or (to_integer(line.cells[6]) or 0) < PRESSURE_HPA[0]
            if kept and (line.cells[6] or not any(line.cells[7:11])):
                return list(range(11)), 11
        line.regroup()
    elif line.text.lstrip()[8:13] == " 002 " and "  " in line.text.lstrip():
        ends = line.ends()
        inside = [last for last in ends if last <= _CELL_ENDS[-1]]
        if set(inside) <= set(_CELL_ENDS) and len(ends) <= len(inside) + 1 and len(inside) > 5:
            return [ends.index(last) if last in ends else None for last in _CELL_ENDS], len(inside)
        if ends[:-1] == _CELL_ENDS[: len(ends) - 1] and len(ends) <= len(_CELL_ENDS):
            slot = _CELL_SLOTS[len(ends) - 1]
            if ends[-1] < slot.last:
                raise line.fault(len(ends) - 1, slot, f"{slot.width} digits: the line is cut short")

    count = len(line.cells) - (line.cells[-1:] == ["#"])
    if count == 12 and line.cells[-1] == "0":
        count = 11
    if count in (6, 7, 11, 13):
        return [*range(count), *[None] * (11 - count)], count
    # Name the first field that is wrong or missing, if one can be told.
    for index, slot in enumerate(DATA[:7]):
        line.integer(index, slot)
    raise line.fault(7, DATA[8], f"four radius cells or none, but {count - 7} follow the wind")
