"""What the track formats share: identities, times, and the checks on finished storms."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...records import TIME, Columns, Storms, contradictions, take, to_columns
from ..lines import Line, Slot
from ..report import Report
from .codes import END_FLAGS, GRADES, ISOTACHS_KT, full_year

# What a reader gives for a fix: these numbers, with the time in seconds since 1970.
FIX_VALUES = tuple(Storms.ROW_TYPES)
PRESSURE_HPA = (800, 1100)
WIND_KT = (0, 250)
RADIUS_NM = (0, 3000)
LONGEST_GAP_S = 48 * 3600  # JMA's fixes are at most six hours apart
_EPOCH = dt.date(1970, 1, 1).toordinal()


def identity(intl_no: int) -> dict[str, Any]:
    year, serial = divmod(intl_no, 100)
    season = full_year(year)
    return {"intl_no": f"{intl_no:04d}", "season": season, "storm_id": f"{season}{serial:02d}"}


def storm_name(line: Line, first: int, last: int, slot: Slot) -> str | None:
    name = " ".join(line.cells[first:last]).upper()
    if not name.isprintable() or "\ufffd" in name or len(name) > 80:
        raise line.fault(first, slot, "a name")
    return name or None


def seconds(year: int, month: int, day: int, hour: int) -> int | None:
    """Seconds since 1970, or None if there is no such time."""
    try:
        return (dt.datetime(year, month, day, hour).toordinal() - _EPOCH) * 86400 + hour * 3600
    except (ValueError, OverflowError):
        return None


def assemble(
    heads: Sequence[dict[str, Any]],
    owner: np.ndarray,
    values: np.ndarray,
    lines: np.ndarray,
    report: Report,
) -> Storms:
    """Storms from their heads and ``values[field, fix]``, with a warning for each oddity.

    ``owner`` is the head of each fix, in rising order, and ``lines`` is where each fix stood.
    """
    fixes: Columns = dict(zip(FIX_VALUES, values))
    fixes["time"] = fixes["time"].astype(np.int64).astype(TIME)
    counts = np.bincount(owner, minlength=len(heads))
    storms = Storms(to_columns(heads, Storms.HEAD_TYPES), fixes, counts)

    def warn(storm: int, line: float, message: str) -> None:
        report.warn(int(line), f"storm {storms.title(storm)}: {message}", storms.ids[storm])

    def warn_once_a_storm(found: np.ndarray, message: str) -> None:
        for fix in found[np.unique(owner[found], return_index=True)[1]]:
            warn(owner[fix], lines[fix], message.format(**take(storms.rows, fix)))

    for storm, (head, count) in enumerate(zip(heads, counts.tolist())):
        stated = head.get("count", count)
        if stated != count or not count:
            outcome = "" if count else "; the storm is left out"
            message = f"its header says {stated} data lines, but {count} were read{outcome}"
            warn(storm, head["line"], message)
        if head.get("end_flag") not in (None, *END_FLAGS):
            warn(storm, head["line"], f"unknown end flag {head['end_flag']}, kept as it is")

    later = storms.segment_starts + 1

    def steps_s() -> np.ndarray:
        return np.diff(storms.rows["time"].astype(np.int64))[later - 1]

    if len(backwards := later[steps_s() < 0]):
        warn_once_a_storm(backwards, "{time} is out of order; the fixes were sorted by time")
        order = np.lexsort((fixes["time"], owner))
        storms.rows, lines = take(fixes, order), lines[order]
    warn_once_a_storm(later[steps_s() == 0], "the time {time} is repeated; both fixes are kept")
    leaps = later[steps_s() > LONGEST_GAP_S]
    warn_once_a_storm(leaps, "more than two days pass before {time}; is this another storm?")
    unknown = np.flatnonzero(~np.isin(np.nan_to_num(storms.rows["grade"], nan=2), list(GRADES)))
    warn_once_a_storm(unknown, "unknown grade {grade:g}, kept as it is")
    for isotach_kt in ISOTACHS_KT:
        for fix, note in contradictions(storms.rows, isotach_kt).items():
            warn(owner[fix], lines[fix], f"contradictory radii ({note}), kept as recorded")
    return storms if counts.all() else storms.take(counts > 0)
