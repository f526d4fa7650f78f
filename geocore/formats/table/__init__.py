"""JMA's position tables (``tableYYYY.csv``), and copies of its tracks in other people's columns.

A row is a fix, and names its storm. The headings say what each column holds; without readable
ones, the columns are JMA's.
"""

from __future__ import annotations

import math
import re
from array import array

import numpy as np

from ...errors import FormatError, Message, Problem, message_of
from ...model.agencies.jma_codes import full_year
from ...model.records import Columns, Storms
from ...model.report import Report
from ...text.dates import to_datetime
from ...text.headings import HeadingError
from ...text.lines import Fault
from ...text.messages import joined, phrase
from ..jma.storms import FIX_VALUES, RADII, assemble
from .checks import check_values
from .headings import JMA_ORDER, SLOTS, heads_tracks
from .layout import JMA_HEADINGS, UNITS, Layout
from .sections import JMA_ROW, Row, Section, find_sections, read_header
from .storms import Label, number_from_serial, sort_into_storms
from .summary import describe

_GARBLED_HEADER = re.compile(r"(?=.*50KT\S+ )(?=.*30KT\S+ )")
_FOREIGN_UNIT = re.compile(r"(?<![A-Z])(JST|M/S|KM/H|KM)(?![A-Z])")
_ROW_VALUES = (*FIX_VALUES[1:], "below_34kt")
_OF_ONE_WIDTH = ("year", "landfall", "interp", "below_34kt")


def recognises(line: str, cells: str) -> bool:
    if JMA_ROW.match(cells) or _GARBLED_HEADER.match(cells):
        return True
    return heads_tracks(read_header(line))


def parse(data: bytes, report: Report) -> Storms:
    labels: list[Label] = []
    tables = [np.empty((len(FIX_VALUES), 0))]
    notes: dict[Message, int] = {}  # each with the line of its first header
    total = data.count(b"\n") + 1
    for section in find_sections(data):
        try:
            layout = _layout(section)
            section_labels, fixes = _read_rows(section, layout, report, total)
            if section.headings:
                check_values(layout, fixes)
        except HeadingError as error:
            raise FormatError([Problem(message_of(error), report.file, section.line)]) from None
        labels += section_labels
        tables.append(np.array([fixes[field] for field in FIX_VALUES]))
        for note in describe(layout):
            notes.setdefault(note, section.line)

    lines = np.array([label.line for label in labels], int)
    in_file_order = np.argsort(lines)
    labels = [labels[index] for index in in_file_order]
    lines, values = lines[in_file_order], np.hstack(tables)[:, in_file_order]
    heads, owner = sort_into_storms(labels, dict(zip(FIX_VALUES, values)), report)
    if notes:
        message = phrase("the table was read by its headings: {notes}", notes=joined("; ", notes))
        report.warn(min(notes.values()), message)
    order = np.argsort(owner, kind="stable")
    return assemble(heads, owner[order], values[:, order].copy(), lines[order], report)


def _layout(section: Section) -> Layout:
    if section.headings:
        return Layout(section.headings, section.sample())
    if unit := _FOREIGN_UNIT.search(section.header.upper()):
        message = phrase(
            "the header cannot be read, but has {unit}, which JMA's own has not. "
            'Write the headings again, and save the file as "CSV UTF-8"',
            unit=repr(unit.group()),
        )
        raise HeadingError(message)
    return Layout(JMA_HEADINGS, [])


def _read_rows(
    section: Section, layout: Layout, report: Report, total: int
) -> tuple[list[Label], Columns]:
    """The storm and the fix of each row that can be read, in JMA's units."""
    fields = [field for field in _ROW_VALUES if field in layout.columns]
    columns = [layout.columns[field] for field in fields]
    # Where the direction and the two radii of each isotach stand among a row's values.
    isotachs = [
        [fields.index(field) for field in group if field in fields]
        for group in (RADII[:3], RADII[3:])
    ]
    labels, values = [], array("d")
    for number, text in section.rows:
        report.tick(number, total)
        row = section.split(text)
        try:
            _check_width(row, layout)
            if "interp" in layout.columns and layout.columns["interp"](row) == 1:
                continue
            time = layout.times.read(row)
            label = _label(number, row, time, layout)
            fix = [column(row) for column in columns]
            for group in isotachs:
                _check_radii_are_whole(row, layout, {fields[each]: fix[each] for each in group})
            _check_not_cut(row, layout)
        except Fault as fault:
            report.reject(number, fault)
            continue
        if number == total:
            report.ends_whole = _ends_whole(row, layout)
        labels.append(label)
        values.append(time)
        values.extend(fix)
    table = np.array(values).reshape(-1, 1 + len(fields)).T
    return labels, _as_recorded(dict(zip(["time", *fields], table)), layout)


def _check_width(row: Row, layout: Layout) -> None:
    name = layout.fields.get("name")
    if name and not row.delimited and len(row.cells) == layout.width - 1:
        following = row.cell(name.place)
        if not following or following[0].isdigit():
            row.cells.insert(name.place, "")  # between spaces, a missing name leaves no cell
    if len(row.cells) > layout.width:
        last = SLOTS.get(
            layout.headings[-1].field or "", SLOTS["name"]._replace(label=phrase("row"))
        )
        expected = phrase("the end of the row after {count} columns", count=layout.width)
        raise row.fault(layout.width, last, expected)


def _check_not_cut(row: Row, layout: Layout) -> None:
    """Trailing blank cells may be dropped, so a row that was cut shows by its last separators."""
    last = max(layout.places)
    if len(row.cells) <= last and max(row.separators, row.divisions) < last:
        raise row.fault(last, SLOTS[layout.headings[last].field or JMA_ORDER[-1]])


def _ends_whole(row: Row, layout: Layout) -> bool:
    """Whether the last cell that is read has another after it, or has all the digits it can."""
    last = max(layout.places)
    field, text = layout.headings[last].field or "", row.cell(last)
    is_full = field in _OF_ONE_WIDTH and text.isdigit() and len(text) == SLOTS[field].width
    return is_full or len(row.cells) > last + 1


def _check_radii_are_whole(row: Row, layout: Layout, radii: dict[str, float]) -> None:
    """An isotach has all of its values or none, though no direction is needed for no radius."""
    if not math.isnan(sum(radii.values())):
        return
    given = [field for field, value in radii.items() if not math.isnan(value)]
    for field in radii:
        if given and field not in given:
            if field.endswith("dir") and not any(radii[each] for each in given):
                continue
            raise row.fault(layout.fields[field].place, layout.slot(field))


def _label(line: int, row: Row, time: int, layout: Layout) -> Label:
    columns = layout.columns
    number = columns["intl_no"](row) if "intl_no" in columns else None
    if isinstance(number, int):
        if layout.serials:
            season = columns["season"](row) if "season" in columns else None
            number = number_from_serial(number % 100, time, season)
        elif not layout.fields["intl_no"].is_jmas:
            _check_season(number, time, layout)
    return Label(line, number, columns["name"](row) if "name" in columns else "")


def _check_season(number: int, time: int, layout: Layout) -> None:
    """Under any heading but JMA's, a number may be of somebody's own counting."""
    year = to_datetime(time).year
    if abs(full_year(number // 100) - year) > 1:
        message = phrase(
            "{heading} has {number} for a storm of {year}, which is no international number. "
            "Give numbers such as {short}01 or {year}01, or rename the column",
            heading=layout.fields["intl_no"].shown,
            number=number,
            year=year,
            short=f"{year % 100:02d}",
        )
        raise HeadingError(message)


def _as_recorded(read: Columns, layout: Layout) -> Columns:
    """The values as JMA's best track would have them, with NaN for the columns that are missing."""
    fixes = {field: read.get(field, np.full(len(read["time"]), np.nan)) for field in FIX_VALUES}
    for field in read.keys() & UNITS.keys() - {"lat", "lon"}:
        fixes[field] = np.floor(read[field] * layout.factor(field) + 0.5)
    if "below_34kt" in read:
        fixes["wind_kt"][(read["below_34kt"] == 1) & np.isnan(fixes["wind_kt"])] = 0
    for direction, longest in (("r50_dir", "r50_long"), ("r30_dir", "r30_long")):
        fixes[direction][np.isnan(fixes[direction]) & (fixes[longest] == 0)] = 0
    # The table writes zeros where the best track leaves the radii of a weak system blank.
    weak = fixes["wind_kt"] == 0
    for field in read.keys() & RADII:
        weak &= fixes[field] == 0
    for field in RADII:
        fixes[field][weak] = np.nan
    return fixes
