"""Tables of tracks: JMA's position tables (``tableYYYY.csv``), and anyone's in any columns.

A row is a fix, and names its storm. The headings say what each column holds; without readable
ones, the columns are JMA's.
"""

from __future__ import annotations

import math
import re
from array import array

import numpy as np

from ...errors import FormatError, Message, Problem, message_of
from ...model.agencies import JMA
from ...model.records import Columns, Storms, stacked, take
from ...model.report import Report
from ...text.headings import HeadingError
from ...text.lines import Fault
from ...text.messages import joined, phrase
from ..jma.storms import FIX_VALUES, RADII
from . import values
from .checks import check_values
from .headings import AZIMUTHS, CIRCLE_LENGTHS, JMA_COLUMNS, SLOTS, heads_tracks, read_heading
from .layout import JMA_GRADE, LENGTHS, Layout
from .records import to_storms
from .sections import JMA_ROW, Row, Section, find_sections, read_header
from .sources import is_jmas, read_source
from .storms import IF_NOT_JMAS, Label, read_label
from .summary import describe

_GARBLED_HEADER = re.compile(r"(?=.*50KT\S+ )(?=.*30KT\S+ )")
_FOREIGN_UNIT = re.compile(r"(?<![A-Z])(JST|M/S|KM/H|KM)(?![A-Z])")
_NUMBERS = (*FIX_VALUES[2:], *LENGTHS, *AZIMUTHS, "below_34kt", "wind_ms", "event", "prelim")
_OF_ONE_WIDTH = ("year", "landfall", "interp", "below_34kt")
_ROW = SLOTS["name"]._replace(label=phrase("row"))


def recognises(line: str, cells: str) -> bool:
    in_jmas_columns = JMA_ROW.match(cells) or _GARBLED_HEADER.match(cells)
    return bool(in_jmas_columns) or heads_tracks(read_header(line))


def parse(data: bytes, report: Report) -> Storms:
    labels: list[Label] = []
    tables: list[Columns] = []
    notes: dict[Message, int] = {}  # each with the line of its first header
    total = data.count(b"\n") + 1
    for section in find_sections(data):
        layout = None
        try:
            layout = _layout(section)
            section_labels, fixes = _read_rows(section, layout, report, total)
            if section.headings:
                check_values(layout, section_labels, fixes)
        except HeadingError as error:
            is_assumed = layout and layout.is_jmas and "agency" not in layout.fields
            message = joined(". ", [message_of(error), IF_NOT_JMAS if is_assumed else None])
            raise FormatError([Problem(message, report.file, section.line)]) from None
        labels += section_labels
        tables.append(fixes)
        for note in describe(layout, section_labels, report.source):
            notes.setdefault(note, section.line)
    if notes:
        message = phrase("the table was read by its headings: {notes}", notes=joined("; ", notes))
        report.warn(min(notes.values()), message)

    rows_of: dict[str, list[int]] = {}
    for index in sorted(range(len(labels)), key=lambda each: labels[each].line):
        rows_of.setdefault(labels[index].agency, []).append(index)
    fixes = stacked(tables)
    storms = Storms.join(
        to_storms([labels[row] for row in rows], take(fixes, rows), report)
        for rows in rows_of.values()
    )
    return storms.take(np.argsort(storms.columns["line"])) if len(rows_of) > 1 else storms


def _layout(section: Section) -> Layout:
    if section.headings:
        sample = section.sample()
        trial = Layout(section.headings, sample, is_jmas=False, is_trial=True)
        rows = (section.split(text) for _, text in section.rows)
        return Layout(section.headings, sample, is_jmas(trial, rows))
    if unit := _FOREIGN_UNIT.search(section.header.upper()):
        raise HeadingError.of(
            "the header cannot be read, but has {unit}, which JMA's own has not. "
            'Write the headings again, and save the file as "CSV UTF-8"',
            unit=repr(unit.group()),
        )
    return Layout([read_heading(text) for text in JMA_COLUMNS], [], is_jmas=True)


def _read_rows(
    section: Section, layout: Layout, report: Report, total: int
) -> tuple[list[Label], Columns]:
    """The storm and the fix of each row that can be read, in kt and nm."""
    columns = {field: layout.columns[field] for field in _NUMBERS if field in layout.columns}
    last = layout.headings[max(layout.places)]  # of those that are read
    labels, numbers = [], array("d")
    for number, text in section.rows:
        report.tick(number, total)
        row = section.split(text)
        try:
            _check_width(row, layout)
            if layout.read("interp", row) == 1:
                continue
            time = layout.times.read(row)
            source = read_source(row, layout, report.source)
            label = read_label(number, source, row, time, layout)
            grade = _grade(row, layout) if label.agency == JMA.code else math.nan
            fix = {field: column(row) for field, column in columns.items()}
            if label.agency == JMA.code and math.isnan(sum(fix.values())):
                _check_radii_are_whole(row, layout, fix)
            # Trailing blank cells may be dropped, so a row that was cut shows by its separators.
            if len(row.cells) <= last.place and max(row.separators, row.divisions) < last.place:
                raise row.fault(last.place, SLOTS[last.field])
        except Fault as fault:
            report.reject(number, fault)
            continue
        if number == total:
            # The last cell has lost nothing if it has all the digits it can, or another after it.
            cell = row.cell(last.place)
            is_full = last.field in _OF_ONE_WIDTH and len(cell) == SLOTS[last.field].width
            report.ends_whole = (is_full and cell.isdigit()) or len(row.cells) > last.place + 1
        labels.append(label)
        numbers.extend([time, grade, *fix.values()])
    table = np.array(numbers).reshape(-1, 2 + len(columns)).T
    return labels, _as_recorded(dict(zip(["time", "grade", *columns], table)), layout)


def _grade(row: Row, layout: Layout) -> float:
    """Of one of JMA's rows, which among other sources' may have only a status."""
    if "grade" in layout.fields or "status" not in layout.fields:
        return layout.columns["grade"](row) if "grade" in layout.fields else math.nan
    if (grade := values.code("grade", layout.read("status", row))) is None:
        raise row.fault(layout.fields["status"].place, SLOTS["grade"], JMA_GRADE)
    return grade


def _check_width(row: Row, layout: Layout) -> None:
    name, width = layout.fields.get("name"), len(layout.headings)
    if name and not row.delimited and len(row.cells) == width - 1:
        following = row.cell(name.place)
        if not following or following[0].isdigit():
            row.cells.insert(name.place, "")  # between spaces, a missing name leaves no cell
    if len(row.cells) > width:
        expected = phrase("the end of the row after {count} columns", count=width)
        raise row.fault(width, SLOTS.get(layout.headings[-1].field, _ROW), expected)


def _check_radii_are_whole(row: Row, layout: Layout, fix: dict[str, float]) -> None:
    """An isotach has all of its values or none, though no direction is needed for no radius."""
    for isotach in (RADII[:3], RADII[3:]):
        given = {field: fix[field] for field in isotach if not math.isnan(fix.get(field, math.nan))}
        for field in isotach:
            is_needed = given if field in CIRCLE_LENGTHS else any(given.values())
            if is_needed and field in fix and field not in given:
                raise row.fault(layout.fields[field].place, layout.slot(field))


def _as_recorded(read: Columns, layout: Layout) -> Columns:
    """The values as a best track would have them, with NaN for JMA's columns that are missing."""
    fixes = {**{field: np.full(len(read["time"]), np.nan) for field in FIX_VALUES}, **read}
    if "landfall" not in read and "event" in read:
        fixes["landfall"] = read["event"]
    for field in read.keys() & {"pres_hpa", "wind_kt", *LENGTHS}:
        fixes[field] = np.floor(read[field] * layout.factor(field) + 0.5)
    for direction, longest in (("r50_dir", "r50_long"), ("r30_dir", "r30_long")):
        fixes[direction][np.isnan(fixes[direction]) & (fixes[longest] == 0)] = 0
    # The table writes zeros where the best track leaves the radii of a weak system blank.
    weak = np.all([fixes[field] == 0 for field in ("wind_kt", *read.keys() & RADII)], axis=0)
    for field in RADII:
        fixes[field][weak] = np.nan
    if "below_34kt" in read:
        fixes["wind_kt"][(read["below_34kt"] == 1) & np.isnan(fixes["wind_kt"])] = 0
    return fixes
