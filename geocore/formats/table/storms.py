"""Sorts the rows of a table into storms: by their ids, or else by name and time."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...errors import FormatError, Problem
from ...model.agencies import CMA, HKO, JMA, JTWC, KMA
from ...model.agencies.jma_codes import BASIN, full_year
from ...model.assembly import LONGEST_GAP_S
from ...model.basins import basin_at
from ...model.records import SID, Columns
from ...model.report import Report
from ...text.dates import DAY_S, to_datetime
from ...text.lines import Line
from ...text.messages import joined, phrase
from ..atcf import STORM_ID, region_of
from ..jma.storms import identity
from . import values
from .headings import JMA_YEARS, SLOTS
from .layout import JMA_NUMBER, Layout

IF_NOT_JMAS = phrase("If these tracks are not JMA's, name their source in a column 'agency'")
_NO_NAMES = ("", "NONAME", "NO-NAME", "NO NAME", "UNNAMED", "NAMELESS", "NOT_NAMED", "名称なし")
_NAME_REUSED_AFTER_S, _NUMBER_REUSED_AFTER_S = 180 * DAY_S, 60 * DAY_S
_DORMANT_S = 14 * DAY_S  # JMA follows a storm without a break, and other sources may not
# The fastest storms make about 130 km/h, and a new analysis can move a weak centre some way.
_FASTEST_KM_H, _JUMP_KM = 150, 300
_KM_A_DEGREE = 111.2
# IBTrACS's tracks and CMA's secondary centres have ids that begin with their cyclone's.
_CYCLONE = re.compile(rf"{SID.pattern}|CMA\d{{6}}")
_OF_ONE_BASIN = (CMA.code, HKO.code, KMA.code)


class Label(NamedTuple):
    """What a row says of its storm, and the class of its fix unless that is one of JMA's grades."""

    line: int
    agency: str
    avg_min: int | None
    key: int | str | None  # JMA's international number, or an id
    name: str  # or ""
    season: int | None = None
    status: str | None = None


def read_label(
    line: int, source: tuple[str, int | None], row: Line, time_s: int, layout: Layout
) -> Label:
    key, name = layout.read("intl_no", row), layout.read("name", row) or ""
    if source[0] == JMA.code:
        key = _jmas_number(key, row, time_s, layout)
        season = layout.read("season", row) if isinstance(key, str) else None
        return Label(line, *source, key, name, season)
    name = "" if name in _NO_NAMES else name
    season, status = layout.read("season", row), _status(source[0], row, layout)
    return Label(line, *source, key, name, season, status)


def _status(source: str, row: Line, layout: Layout) -> str | None:
    heading = layout.fields.get("status") or layout.fields.get("grade")
    if not heading:
        return None
    text = row.cell(heading.place)
    # Under any heading but JMA's, a number may be of any scale.
    status = values.status(source, (heading.is_jmas and values.status_of_grade(text)) or text)
    if status is None:
        raise row.fault(heading.place, SLOTS["status"], phrase("the code of a class"))
    return status or None


def _jmas_number(number: Any, row: Line, time_s: int, layout: Layout) -> int | str | None:
    date = to_datetime(time_s)
    if not JMA_YEARS.low <= date.year <= JMA_YEARS.high:
        dated = next(each for each in layout.times.headings if each.field != "minute")
        expected = phrase(
            "a year from 1950 to 2051, as JMA's tracks have. Name another source in a column "
            "'agency'"
        )
        raise row.fault(dated.place, JMA_YEARS, expected)
    if number and not layout.is_jmas and (number := values.storm_number(number)) is None:
        raise row.fault(layout.fields["intl_no"].place, SLOTS["intl_no"], JMA_NUMBER)
    if not isinstance(number, int):
        return number
    if layout.serials:
        serial, season = number % 100, layout.read("season", row)
        if season in (None, date.year):  # a storm keeps its season across the New Year
            begins_early = date.month == 12 and serial == 1
            ends_late = date.month == 1 and serial > 10
            season = date.year + begins_early - ends_late
        return season % 100 * 100 + serial
    # Under any heading but JMA's, a number may be of somebody's own counting.
    if not layout.fields["intl_no"].is_jmas and abs(full_year(number // 100) - date.year) > 1:
        raise layout.fields["intl_no"].refusal(
            "{heading} has {number} for a storm of {year}, which is no international number. "
            "Give numbers such as {short}01 or {year}01, or rename the column",
            number=number,
            year=date.year,
            short=f"{date.year % 100:02d}",
        )
    return number


def sort_into_storms(
    labels: Sequence[Label], fixes: Columns, report: Report
) -> tuple[list[dict[str, Any]], np.ndarray]:
    """The head of each of one source's storms, and the storm index of each fix."""
    times = fixes["time"].tolist()
    firsts = _first_fixes(labels, fixes, report)
    heads: list[dict[str, Any]] = []
    latest: dict[object, dict[str, Any]] = {}
    owner = []
    for index, (label, time) in enumerate(zip(labels, times)):
        line, name, first = label.line, label.name, firsts[index]
        head = latest.get(first)
        # Coming back to its first time, a storm is there again, as in tables pasted together.
        if head is None or head["first_time"] == time != head["last_time"]:
            head = {"index": len(heads), "first_time": time, **report.origin(line)}
            head.update(
                _identity(labels[first], *(fixes[f][first] for f in ("time", "lon", "lat")))
            )
            latest[first] = head
            heads.append(head)
        head["last_time"] = time
        if name and head.setdefault("name", name) != name:
            message = phrase(
                "storm {storm} is named both {first} and {second}; the first is used",
                storm=head["storm_id"],
                first=head["name"],
                second=name,
            )
            report.warn(line, message, head["storm_id"])
        owner.append(head["index"])
    return heads, np.array(owner, int)


def _identity(label: Label, time_s: float, lon: float, lat: float) -> dict[str, Any]:
    """A storm's id, season and basin, from its first fix."""
    if isinstance(label.key, int):
        return identity(label.key)
    start = to_datetime(time_s)
    storm_id = label.key or f"{start:%Y-%m%d-%H}"
    # South of the equator, a season is named for the year in which it ends.
    season = start.year + (lat < 0 and start.month >= 7)
    basin = BASIN if label.agency in _OF_ONE_BASIN else basin_at(lon, lat)
    if told := STORM_ID.fullmatch(storm_id):
        season, basin = int(told["season"]), region_of(told["basin"].upper(), lon)
        basin = BASIN if (label.agency, basin) == (JTWC.code, "EP") else basin  # as in a b-deck
    season = label.season or season
    if storm_id.isdecimal():  # which another season may use too, and which would pass for JMA's
        storm_id = f"{season}-{storm_id}"
    cyclone = _CYCLONE.match(storm_id)
    system = cyclone.group() if cyclone else storm_id
    return {"storm_id": storm_id, "season": season, "basin": basin, "system": system}


def _first_fixes(labels: Sequence[Label], fixes: Columns, report: Report) -> dict[int, int]:
    """For each fix, the earliest one of its storm."""
    alike: dict[object, list[int]] = {}
    for index in np.argsort(fixes["time"], kind="stable").tolist():
        label = labels[index]
        season = label.season if _is_bare_number(label) else None
        alike.setdefault((label.name,) if label.key is None else (label.key, season), []).append(
            index
        )
    firsts = {}
    for indices in alike.values():
        firsts[indices[0]] = indices[0]
        for earlier, later in zip(indices, indices[1:]):
            is_new = _begins_another(labels, fixes, earlier, later, report)
            firsts[later] = later if is_new else firsts[earlier]
    return firsts


def _is_bare_number(label: Label) -> bool:
    return isinstance(label.key, str) and label.key.isdecimal()


def _begins_another(
    labels: Sequence[Label], fixes: Columns, earlier: int, later: int, report: Report
) -> bool:
    """Whether the later of two fixes with one id, or else with one name, is another storm's."""
    label = labels[later]
    if label.key is not None and not _is_bare_number(label):
        return False
    gap_s, is_named = fixes["time"][later] - fixes["time"][earlier], label.name not in _NO_NAMES
    if label.key is not None:
        return not label.season and gap_s > _NUMBER_REUSED_AFTER_S
    if gap_s > _NAME_REUSED_AFTER_S and is_named:
        return True
    is_loose = is_named and label.agency != JMA.code
    # Copies that drop the minutes have two fixes at one hour.
    reach_km = _JUMP_KM + _FASTEST_KM_H * gap_s / 3600 if gap_s else _FASTEST_KM_H * is_loose
    is_soon = gap_s <= (_DORMANT_S if is_loose else LONGEST_GAP_S)
    if is_soon and _distance_km(fixes, earlier, later) <= reach_km:
        return False
    named = phrase("rows named {name}", name=label.name)
    message = phrase(
        "no heading names the storms' numbers, and the {rows} may be several storms: this one is "
        "far in time or place from line {line}. Add a column 'storm_id', for JMA's storms with "
        "numbers such as 1821",
        rows=named if label.name else phrase("rows without a name"),
        line=labels[earlier].line,
    )
    message = joined(". ", [message, IF_NOT_JMAS if label.agency == JMA.code else None])
    raise FormatError([Problem(message, report.file, label.line)])


def _distance_km(fixes: Columns, earlier: int, later: int) -> float:
    north, east = (fixes[each][later] - fixes[each][earlier] for each in ("lat", "lon"))
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(fixes["lat"][later]))
    return float(np.hypot(north, east) * _KM_A_DEGREE)
