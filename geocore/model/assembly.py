"""The last step of every track reader: checked, complete records from what a file held."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..errors import Message
from ..text.limits import MAX_FIXES
from ..text.lines import Fault
from ..text.messages import phrase, plural
from .agencies import CIRCLES, DEPRESSION, MS_PER_KT, OTHER, STORM, STORM_KT, Agency
from .agencies.jma_codes import STATUS_OF_GRADE
from .circle_radii import contradictions
from .records import NUMBER, TEXT, Columns, Storms, missing, runs_of, take, to_columns
from .report import Report, unknown_code

LONGEST_GAP_S = 48 * 3600  # fixes are at most six hours apart
_CLASS = phrase("class")


def assemble_storms(
    agency: Agency,
    headers: Sequence[Mapping[str, Any]],
    storm_index: np.ndarray,
    fixes: Columns,
    lines: np.ndarray,
    report: Report,
    own_types: Mapping[str, str] | None = None,
    class_word: Message = _CLASS,
    is_untidy: bool = False,
) -> Storms:
    """An agency's storms, with a warning for each oddity.

    A header has ``storm_id``, ``season``, ``basin`` and the report's ``origin``; it may have
    ``name``, ``system``, ``revised``, the ``count`` of fixes that the file states, and the columns
    of ``own_types``. ``fixes`` has ``time``, ``lat`` and ``lon``, and whichever other columns the
    file gives. ``storm_index`` is the header of each fix, in rising order; ``lines`` its line.
    ``is_untidy`` says that the producer's own files have gaps and classes that it does not list.
    """
    columns = to_columns(headers, {**Storms.TYPES, **(own_types or {})})
    columns["agency"][:] = agency.code
    if agency.is_own:
        columns.update(described_sources([agency] * len(headers)))
    columns["system"][:] = [header.get("system", header["storm_id"]) for header in headers]
    counts = np.bincount(storm_index, minlength=len(headers))
    for header, count in zip(headers, counts.tolist()):
        _check_count(header, count, report)
    storms = Storms(columns, completed(agency, fixes), counts)
    lines = check_times(storms, lines, report, is_untidy)
    status = storms.fixes["status"]
    if unknown := set(status) - {None, *(each.status for each in agency.classes)}:
        found = np.flatnonzero([each in unknown for each in status])
        for fix in _first_in_each_storm(storms, found):
            message = unknown_code(class_word, str(status[fix]))
            report.warn_of_storm(headers[storm_index[fix]], lines[fix], message, is_untidy)
    for isotach_kt in agency.isotachs_kt if agency.area_kind == CIRCLES else ():
        for fix, note in contradictions(storms.fixes, isotach_kt).items():
            message = phrase("contradictory radii ({note}), kept as recorded", note=note)
            report.warn_of_radii(headers[storm_index[fix]], lines[fix], message)
    usable = (counts > 0) & (counts <= MAX_FIXES)
    return storms if usable.all() else storms.take(usable)


def described_sources(agencies: Sequence[Agency]) -> Columns:
    """The columns by which storms keep what is known of their own sources, given each one's."""
    return to_columns([each._asdict() for each in agencies], {"avg_min": NUMBER, "area_kind": TEXT})


def check_times(storms: Storms, lines: np.ndarray, report: Report, is_untidy: bool) -> np.ndarray:
    """Sorts each storm's fixes, and warns of times that look wrong. Returns the sorted lines."""
    later = storms.segment_starts + 1

    def steps_s() -> np.ndarray:
        return np.diff(storms.fixes["time"].astype(np.int64))[later - 1]

    def warn(is_odd: np.ndarray, text: Message) -> None:
        """``text`` has a blank for the time of the fix."""
        for fix in _first_in_each_storm(storms, later[is_odd]):
            message = phrase(text.template, time=str(storms.fixes["time"][fix]))
            storm = take(storms.columns, storms.storm_index[fix])
            report.warn_of_storm(storm, lines[fix], message, is_untidy)

    if (is_backwards := steps_s() < 0).any():
        warn(is_backwards, phrase("{time} is out of order; the fixes were sorted by time"))
        order = np.lexsort((storms.fixes["time"], storms.storm_index))
        storms.fixes.update(take(storms.fixes, order))
        lines = lines[order]
    warn(steps_s() == 0, phrase("the time {time} is repeated; both fixes are kept"))
    is_gap = steps_s() > LONGEST_GAP_S
    warn(is_gap, phrase("more than two days pass before {time}; is this another storm?"))
    return lines


def _first_in_each_storm(storms: Storms, fixes: np.ndarray) -> np.ndarray:
    return fixes[np.unique(storms.storm_index[fixes], return_index=True)[1]]


def _check_count(header: Mapping[str, Any], count: int, report: Report) -> None:
    stated = header.get("count", count)
    if count > MAX_FIXES:
        expected = phrase(
            "at most {count}, Taifu's limit. Split the storm, or thin it out",
            count=f"{MAX_FIXES:,}",
        )
        storm = phrase("storm {storm}", storm=header["storm_id"])
        fault = Fault(1, storm, plural(count, "fix", "fixes"), expected)
        report.reject(header["line"], fault, phrase("the storm"))
    elif stated != count or not count:
        message = phrase(
            "its header says {stated} data lines, but {count} were read", stated=stated, count=count
        )
        if not count:
            message = phrase("{fault}; the storm is left out", fault=message)
        report.warn_of_count(header, message)


def statuses_of_grades(grades: np.ndarray) -> np.ndarray:
    """JMA's abbreviation of each grade. An unknown grade keeps its number."""
    codes, lengths = runs_of(np.nan_to_num(grades, nan=-1).astype(int))
    text_of = {code: STATUS_OF_GRADE.get(code, str(code)) for code in set(codes.tolist()) - {-1}}
    return np.array(list(map(text_of.get, codes.tolist())), object).repeat(lengths)


def completed(agency: Agency, fixes: Columns) -> Columns:
    """The fixes with every column that all agencies share."""
    count = len(fixes["time"])
    lacking = Storms.MEMBER_TYPES.keys() - fixes.keys()
    whole = {**{name: missing(count, Storms.MEMBER_TYPES[name]) for name in lacking}, **fixes}
    if "wind_ms" in lacking:
        whole["wind_ms"] = whole["wind_kt"] * MS_PER_KT
    elif "wind_kt" in lacking:
        whole["wind_kt"] = np.round(whole["wind_ms"] / MS_PER_KT)
    whole["stage"] = _stages(agency, whole)
    return whole


def _stages(agency: Agency, fixes: Columns) -> np.ndarray:
    """By the class, or by the wind where a fix has no class, or one that leaves it open."""
    runs = runs_of(fixes["status"])
    statuses = runs.values.tolist()
    classes = {status: agency.class_of(status) for status in set(statuses) - {None}}
    stage_of = {status: each.stage for status, each in classes.items()}
    stages = np.array(list(map(stage_of.get, statuses)), object).repeat(runs.lengths)
    for status in (status for status, each in classes.items() if each.by_wind):
        is_open = fixes["status"] == status
        stages[is_open & (fixes["wind_kt"] >= STORM_KT)] = STORM
        if stage_of[status] == STORM:
            stages[is_open & (fixes["wind_kt"] < STORM_KT)] = DEPRESSION
    unclassed = np.equal(runs.values, np.array(None)).repeat(runs.lengths)
    weak = (fixes["wind_kt"] < STORM_KT) | (fixes.get("below_34kt", 0) == 1)
    stages[unclassed & weak] = OTHER
    stages[unclassed & (fixes["wind_kt"] >= STORM_KT)] = STORM
    return stages
