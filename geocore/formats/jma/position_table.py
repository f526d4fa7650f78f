"""JMA's position tables (``tableYYYY.csv``): a row for each fix, with the storm in every row."""

from __future__ import annotations

import math
import re
from array import array
from typing import Any

import numpy as np

from ...records import Storms
from ..lines import Fault, Line, Slot, is_title, numbered
from ..report import Report
from .storms import (
    FIX_VALUES,
    PRESSURE_HPA,
    RADIUS_NM,
    WIND_KT,
    assemble,
    identity,
    seconds,
    storm_name,
)

# JMA's heading of each column, with full-width brackets made plain.
COLUMNS = {
    "年": Slot("year", "year", 1, 4, 1950, 2051),
    "月": Slot("month", "month", 1, 2, 1, 12),
    "日": Slot("day", "day", 1, 2, 1, 31),
    "時(UTC)": Slot("hour", "hour", 1, 2, 0, 23),
    "台風番号": Slot("intl_no", "international number", 1, 4, 0, 9999),
    "台風名": Slot("name", "name", 1, 20),
    "階級": Slot("grade", "grade", 1, 1, 0, 9),
    "緯度": Slot("lat", "latitude", 1, 4, -90, 90, "degrees"),
    "経度": Slot("lon", "longitude", 1, 5, -180, 360, "degrees"),
    "中心気圧": Slot("pres_hpa", "central pressure", 1, 4, *PRESSURE_HPA, "hPa"),
    "最大風速": Slot("wind_kt", "maximum wind", 1, 3, *WIND_KT, "kt"),
    "50KT長径方向": Slot("r50_dir", "50 kt direction", 1, 1, 0, 99),
    "50KT長径": Slot("r50_long", "longest 50 kt radius", 1, 4, *RADIUS_NM, "nm"),
    "50KT短径": Slot("r50_short", "shortest 50 kt radius", 1, 4, *RADIUS_NM, "nm"),
    "30KT長径方向": Slot("r30_dir", "30 kt direction", 1, 1, 0, 99),
    "30KT長径": Slot("r30_long", "longest 30 kt radius", 1, 4, *RADIUS_NM, "nm"),
    "30KT短径": Slot("r30_short", "shortest 30 kt radius", 1, 4, *RADIUS_NM, "nm"),
    "上陸": Slot("landfall", "landfall mark", 1, 1, 0, 1),
}
_SLOTS = list(COLUMNS.values())
_NAME = 5
_SIGNATURE = re.compile(
    r"(\d+ )?(19|20)\d\d \d\d? \d\d? \d\d? \d{1,4} (\D\S* ){0,3}\d [\d. -]{3,} \d{3,4} "
    r"|(?=.*50KT\S+ )(?=.*30KT\S+ )"
)


def recognises(line: str, cells: str) -> bool:
    return bool(_SIGNATURE.match(cells))


def parse(data: bytes, report: Report) -> Storms:
    heads: list[dict[str, Any]] = []
    latest: dict[int, dict[str, Any]] = {}
    owners, lines, values = [], [], array("d")
    places, width = list(range(len(_SLOTS))), len(_SLOTS)
    begun, total = False, data.count(b"\n") + 1
    for number, text in numbered(data):
        report.tick(number, total)
        line = Line(text)
        # Merged tables repeat the header, whose "KT" survives any garbling.
        if text.upper().count("0KT") > 3 or (not begun and is_title(text)):
            headings = [cell.upper() for cell in line.cells]
            if set(COLUMNS) <= set(headings):
                places, width = [headings.index(heading) for heading in COLUMNS], len(headings)
            continue
        begun = True
        try:
            intl_no, name, fix = _read_row(line, places, width)
        except Fault as fault:
            report.reject(number, fault)
            continue
        head = latest.get(intl_no)
        # Coming back to its first time, a storm is there again, as in tables pasted together.
        if head is None or head["first_time"] == fix[0] != head["last_time"]:
            head = {"index": len(heads), "first_time": fix[0], **identity(intl_no)}
            latest[intl_no] = head
            head.update(report.origin(number))
            heads.append(head)
        head["last_time"] = fix[0]
        if name and head.setdefault("name", name) != name:
            message = f"storm {head['storm_id']} is named both {head['name']} and {name}"
            report.warn(number, f"{message}; the first is used", head["storm_id"])
        owners.append(head["index"])
        lines.append(number)
        values.extend(fix)
    owner = np.array(owners, int)
    order = np.argsort(owner, kind="stable")
    table = np.array(values).reshape(-1, len(FIX_VALUES))[order].T.copy()
    return assemble(heads, owner[order], table, np.array(lines, int)[order], report)


def _read_row(line: Line, places: list[int], width: int) -> tuple[int, str | None, list[float]]:
    if not line.delimited and len(line.cells) == width - 1 and line.cell(_NAME).isdigit():
        line.cells.insert(_NAME, "")  # between spaces, a missing name leaves no cell
    if len(line.cells) > width:
        raise line.fault(width, _SLOTS[-1], f"the end of the row after {width} columns")
    fields = list(zip(places, _SLOTS))
    year, month, day, hour, intl_no = (line.integer(*field) for field in fields[:_NAME])
    time = seconds(year, month, day, hour)
    if time is None:
        raise line.fault(*fields[2], f"a day of {year}-{month:02d}")
    name = storm_name(line, places[_NAME], places[_NAME] + 1, _SLOTS[_NAME])
    fix = [time, line.integer(*fields[6]), line.decimal(*fields[7]), line.decimal(*fields[8])]
    pressure, wind = (line.optional(*field) for field in fields[9:11])
    radii: list[float] = []
    for group in (fields[11:14], fields[14:17]):
        given = any(line.cell(index) for index, _ in group)
        radii += [line.integer(*field) if given else math.nan for field in group]
    # The table writes zeros where the best track leaves the radii of a weak system blank.
    if wind == 0 and not any(radii):
        radii = [math.nan] * len(radii)
    # Line drops trailing blank cells, so a row that was cut shows by its last separators.
    cut = len(line.cells) <= places[-1] and line.separators < places[-1]
    landfall = line.integer(*fields[17]) if cut or line.cell(places[-1]) else 0
    return intl_no, name, [*fix, pressure, wind, *radii, landfall]
