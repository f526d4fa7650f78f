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
from ...model.records import Columns, Storms
from ...model.report import Report
from ...text.headings import HeadingError
from ...text.lines import Fault
from ...text.messages import joined, phrase
from ..jma.storms import FIX_VALUES, RADII, assemble
from .checks import check_values
from .headings import JMA_COLUMNS, SLOTS, heads_tracks, read_heading
from .layout import LENGTHS, Layout
from .sections import JMA_ROW, Row, Section, find_sections, read_header
from .storms import Label, read_label, sort_into_storms
from .summary import describe

_GARBLED_HEADER = re.compile(r"(?=.*50KT\S+ )(?=.*30KT\S+ )")
_FOREIGN_UNIT = re.compile(r"(?<![A-Z])(JST|M/S|KM/H|KM)(?![A-Z])")
_ROW_VALUES = (*FIX_VALUES[1:], "below_34kt")
_OF_ONE_WIDTH = ("year", "landfall", "interp", "below_34kt")
_ROW = SLOTS["name"]._replace(label=phrase("row"))


def recognises(line: str, cells: str) -> bool:
    is_jmas = JMA_ROW.match(cells) or _GARBLED_HEADER.match(cells)
    return bool(is_jmas) or heads_tracks(read_header(line))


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
    values = np.hstack(tables)[:, np.argsort(lines)]
    heads, owner = sort_into_storms(sorted(labels), dict(zip(FIX_VALUES, values)), report)
    if notes:
        message = phrase("the table was read by its headings: {notes}", notes=joined("; ", notes))
        report.warn(min(notes.values()), message)
    order = np.argsort(owner, kind="stable")
    return assemble(heads, owner[order], values[:, order].copy(), np.sort(lines)[order], report)


def _layout(section: Section) -> Layout:
    if section.headings:
        return Layout(section.headings, section.sample())
    if unit := _FOREIGN_UNIT.search(section.header.upper()):
        raise HeadingError.of(
            "the header cannot be read, but has {unit}, which JMA's own has not. "
            'Write the headings again, and save the file as "CSV UTF-8"',
            unit=repr(unit.group()),
        )
    return Layout([read_heading(text) for text in JMA_COLUMNS], [])


def _read_rows(
    section: Section, layout: Layout, report: Report, total: int
) -> tuple[list[Label], Columns]:
    """The storm and the fix of each row that can be read, in JMA's units."""
    columns = {field: layout.columns[field] for field in _ROW_VALUES if field in layout.columns}
    last = layout.headings[max(layout.places)]  # of those that are read
    labels, values = [], array("d")
    for number, text in section.rows:
        report.tick(number, total)
        row = section.split(text)
        try:
            _check_width(row, layout)
            if layout.read("interp", row) == 1:
                continue
            time = layout.times.read(row)
            label = read_label(number, row, time, layout)
            fix = {field: column(row) for field, column in columns.items()}
            if math.isnan(sum(fix.values())):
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
        values.extend([time, *fix.values()])
    table = np.array(values).reshape(-1, 1 + len(columns)).T
    return labels, _as_recorded(dict(zip(["time", *columns], table)), layout)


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
            is_needed = given if field in LENGTHS else any(given.values())
            if is_needed and field in fix and field not in given:
                raise row.fault(layout.fields[field].place, layout.slot(field))


def _as_recorded(read: Columns, layout: Layout) -> Columns:
    """The values as JMA's best track would have them, with NaN for the columns that are missing."""
    fixes = {field: read.get(field, np.full(len(read["time"]), np.nan)) for field in FIX_VALUES}
    for field in read.keys() & {"pres_hpa", "wind_kt", *LENGTHS}:
        fixes[field] = np.floor(read[field] * layout.factor(field) + 0.5)
    if "below_34kt" in read:
        fixes["wind_kt"][(read["below_34kt"] == 1) & np.isnan(fixes["wind_kt"])] = 0
    for direction, longest in (("r50_dir", "r50_long"), ("r30_dir", "r30_long")):
        fixes[direction][np.isnan(fixes[direction]) & (fixes[longest] == 0)] = 0
    # The table writes zeros where the best track leaves the radii of a weak system blank.
    weak = np.all([fixes[field] == 0 for field in ("wind_kt", *read.keys() & RADII)], axis=0)
    for field in RADII:
        fixes[field][weak] = np.nan
    return fixes
