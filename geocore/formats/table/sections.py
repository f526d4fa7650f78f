"""Finds the headers of a table, and the rows under each. Merged tables have several."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...text.lines import is_title, numbered, words
from .cells import LONGEST_ROW, Row, separator_of
from .headings import JMA_ORDER, Heading, is_header, is_unit, read_headings
from .layout import is_row_index

JMA_ROW = re.compile(
    r"(\d+ )?(19|20)\d\d \d\d? \d\d? \d\d? \d{1,4} (\D\S* ){0,3}\d [\d. -]{3,} \d{3,4} "
)
# Every row has a cell that begins with three digits, and a header hardly ever has.
_LONG_NUMBER = re.compile(r'(?:^|[\s,;"|])[0-9]{3}')
_LATITUDE = re.compile("lat|緯", re.IGNORECASE)
_OPENS_QUOTE = re.compile(r'(?:^|[,;\t])"[^"]*$')
_CLOSES_QUOTE = re.compile(r'(?:[^"]|"")*"(?:[,;\t]|$)')
_MOST_LINES_IN_A_CELL = 10
_SAMPLE_ROWS = 200


@dataclass
class Section:
    """Rows and their header. Without headings, they are read by position."""

    line: int = 1
    header: str = ""
    headings: list[Heading] = field(default_factory=list)
    separator: str = ""
    rows: list[tuple[int, str]] = field(default_factory=list)

    def split(self, text: str) -> Row:
        return Row(text, self.separator, len(self.headings))

    def sample(self) -> list[Row]:
        """The first rows, and others from all through the section."""
        step = len(self.rows) // _SAMPLE_ROWS + 1
        return [self.split(text) for _, text in self.rows[:10] + self.rows[10::step]]


def read_header(text: str) -> list[Heading]:
    """The headings of a line, or none if it is no header."""
    if _LONG_NUMBER.search(text) and not _LATITUDE.search(text):
        return []
    headings = read_headings(Row(text, separator_of(text)).cells)
    return headings if is_header(headings) else []


def find_sections(data: bytes) -> list[Section]:
    sections = [Section()]
    for number, text in _records(data):
        section = sections[-1]
        if headings := read_header(text):
            if not section.rows:
                headings = _with_units_of(section.headings, headings)
            sections.append(Section(number, text, headings, separator_of(text)))
        elif text.upper().count("0KT") > 3:
            # A garbled header, whose "KT" survives. It is taken to repeat the one before.
            sections.append(Section(number, text, section.headings, section.separator))
        elif section.rows or not _stands_above_rows(text, section):
            section.rows.append((number, text))
    return [_aligned(section) for section in _joined(sections)]


def _records(data: bytes) -> Iterator[tuple[int, str]]:
    """The numbered lines, with those joined that a line break inside a quoted cell divides."""
    lines = list(numbered(data))
    index = 0
    while index < len(lines):
        number, text = lines[index]
        index += 1
        while len(text) < LONGEST_ROW and text.count('"') % 2 and _OPENS_QUOTE.search(text):
            ahead = [line for _, line in lines[index : index + _MOST_LINES_IN_A_CELL]]
            end = next((place for place, line in enumerate(ahead) if '"' in line), None)
            if end is None or not _CLOSES_QUOTE.match(ahead[end][:LONGEST_ROW]):
                break  # a stray quote, which damages only its own line
            text = " ".join([text, *ahead[: end + 1]])
            index += end + 1
        yield number, text


def _with_units_of(above: list[Heading], headings: list[Heading]) -> list[Heading]:
    """Of a header in two languages, only one row may state the units."""
    units = {each.field: each.unit for each in above if each.field and len(above) == len(headings)}
    return [each._replace(unit=each.unit or units.get(each.field or "", "")) for each in headings]


def _stands_above_rows(text: str, section: Section) -> bool:
    """Whether a line is a title, or a row of units, which is then added to the headings."""
    if not section.headings:
        return is_title(text)
    cells = section.split(text).cells
    if any(map(is_unit, cells)) and all(is_unit(cell) for cell in cells if cell[:1].isdecimal()):
        if section.separator == "\t":
            cells = [cell.strip(' "') for cell in text.split("\t")]
        section.headings = read_headings(
            [
                f"{heading.text} ({unit.strip('()[]')})" if unit.strip("-") else heading.text
                for heading, unit in zip(section.headings, cells + [""] * len(section.headings))
            ]
        )
        return True
    # A row that begins with a name and a grade in words looks like a title, but has more numbers.
    numbers = sum(any(map(str.isdecimal, cell)) for cell in cells)
    is_prose = bool(section.separator) and section.separator not in text
    return is_title(text) and (numbers < 3 or is_prose)


def _joined(sections: list[Section]) -> list[Section]:
    """Sections that have rows, with those under the same header as one."""
    joined: dict[tuple[object, ...], Section] = {}
    for section in sections:
        if section.rows:
            first = joined.setdefault((section.header, *section.headings), section)
            if first is not section:
                first.rows += section.rows
    return list(joined.values())


def _aligned(section: Section) -> Section:
    """The section with a heading for each column of its rows, or none if the two do not match."""
    if not section.headings:
        return section
    rows = section.sample()[:10]
    width, widest = len(section.headings), max(len(row.cells) for row in rows)
    # R's write.table leaves out the heading of the row index, and pandas leaves it blank.
    begins_blank = section.header.startswith("\t") and not section.rows[0][1].startswith("\t")
    if (widest > width or begins_blank) and is_row_index([row.cell(0) for row in rows]):
        section.headings = [
            Heading("", 0, None),
            *(each._replace(place=each.place + 1) for each in section.headings),
        ]
    elif widest == len(JMA_ORDER) and _is_damaged_jma_header(section, rows[0]):
        return Section(section.line, section.header, rows=section.rows)
    elif section.separator and widest > width:
        # Blank cells at the end of the header stand over columns without a heading.
        padding = section.header.count(section.separator) + 1 - width
        section.headings += [Heading("", width + more, None) for more in range(padding)]
    return section


def _is_damaged_jma_header(section: Section, row: Row) -> bool:
    """Whether a row of JMA's stands under too few headings, or under ones that spaces divide."""
    if not JMA_ROW.match(" ".join(words(row.text))):
        return False
    if not section.separator:
        return len(section.headings) != len(JMA_ORDER)
    known = [each.field for each in section.headings if each.field in JMA_ORDER and not each.loose]
    places = [JMA_ORDER.index(name or "") for name in known]
    return len(section.headings) < len(JMA_ORDER) and places == sorted(places)
