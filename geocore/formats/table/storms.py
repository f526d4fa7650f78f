"""Sorts the rows of a table into storms: by their numbers, or else by name and time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...errors import FormatError, Problem
from ...model.agencies.jma_codes import full_year
from ...model.assembly import LONGEST_GAP_S
from ...model.records import Columns
from ...model.report import Report
from ...text.dates import to_datetime
from ...text.lines import Line
from ...text.messages import phrase
from ..jma.storms import identity
from .layout import Layout

_NO_NAMES = ("", "NONAME", "NO-NAME", "NO NAME", "UNNAMED", "NAMELESS", "NOT_NAMED", "名称なし")
_NAME_REUSED_AFTER_S = 180 * 86400
# The fastest storms make about 130 km/h, and a new analysis can move a weak centre some way.
_FASTEST_KM_H, _JUMP_KM = 150, 300
_KM_A_DEGREE = 111.2


class Label(NamedTuple):
    """What a row says of its storm."""

    line: int
    number: int | str | None  # international, or Taifu's id of a storm that has none
    name: str  # or ""


def read_label(line: int, row: Line, time_s: int, layout: Layout) -> Label:
    number = layout.read("intl_no", row)
    if isinstance(number, int) and layout.serials:
        date, serial, season = to_datetime(time_s), number % 100, layout.read("season", row)
        if season in (None, date.year):  # a storm keeps its season across the New Year
            begins_early = date.month == 12 and serial == 1
            ends_late = date.month == 1 and serial > 10
            season = date.year + begins_early - ends_late
        number = season % 100 * 100 + serial
    elif isinstance(number, int) and not layout.fields["intl_no"].is_jmas:
        # Under any heading but JMA's, a number may be of somebody's own counting.
        year = to_datetime(time_s).year
        if abs(full_year(number // 100) - year) > 1:
            raise layout.fields["intl_no"].refusal(
                "{heading} has {number} for a storm of {year}, which is no international number. "
                "Give numbers such as {short}01 or {year}01, or rename the column",
                number=number,
                year=year,
                short=f"{year % 100:02d}",
            )
    return Label(line, number, layout.read("name", row) or "")


def sort_into_storms(
    labels: Sequence[Label], fixes: Columns, report: Report
) -> tuple[list[dict[str, Any]], np.ndarray]:
    """The head of each storm, and the storm index of each fix."""
    times = fixes["time"].tolist()
    starts = _starts_by_name(labels, fixes, report)
    heads: list[dict[str, Any]] = []
    latest: dict[object, dict[str, Any]] = {}
    owner = []
    for index, ((line, number, name), time) in enumerate(zip(labels, times)):
        key = (name, starts[index]) if number is None else number
        head = latest.get(key)
        # Coming back to its first time, a storm is there again, as in tables pasted together.
        if head is None or head["first_time"] == time != head["last_time"]:
            if number is None:
                number = f"{to_datetime(starts[index]):%Y-%m%d-%H}"
            head = {"index": len(heads), "first_time": time, **report.origin(line)}
            if isinstance(number, str):
                head.update(storm_id=number, season=int(number[:4]))
            else:
                head.update(identity(number))
            latest[key] = head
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


def _starts_by_name(labels: Sequence[Label], fixes: Columns, report: Report) -> dict[int, float]:
    """For each fix without a number, the time at which its storm begins."""
    by_name: dict[str, list[int]] = {}
    for index, label in enumerate(labels):
        if label.number is None:
            by_name.setdefault(label.name, []).append(index)
    times, starts = fixes["time"], {}
    for name, indices in by_name.items():
        indices.sort(key=times.__getitem__)
        starts[indices[0]] = times[indices[0]]
        for earlier, later in zip(indices, indices[1:]):
            gap_s = times[later] - times[earlier]
            if gap_s > _NAME_REUSED_AFTER_S and name not in _NO_NAMES:
                starts[later] = times[later]
            elif gap_s <= LONGEST_GAP_S and _within_reach(fixes, earlier, later):
                starts[later] = starts[earlier]
            else:
                named = phrase("rows named {name}", name=name)
                message = phrase(
                    "no heading names the storms' numbers, and the {rows} may be several storms: "
                    "this one is far in time or place from line {line}. Add a column "
                    "'international number', with numbers such as 1821",
                    rows=named if name else phrase("rows without a name"),
                    line=labels[earlier].line,
                )
                raise FormatError([Problem(message, report.file, labels[later].line)])
    return starts


def _within_reach(fixes: Columns, earlier: int, later: int) -> bool:
    time_s, north, east = (
        fixes[each][later] - fixes[each][earlier] for each in ("time", "lat", "lon")
    )
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(fixes["lat"][later]))
    reach_km = _JUMP_KM + _FASTEST_KM_H * time_s / 3600 if time_s else 0
    return bool(np.hypot(north, east) * _KM_A_DEGREE <= reach_km)
