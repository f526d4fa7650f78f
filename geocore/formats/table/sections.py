"""Finds the headers of a table, and the rows under each. Merged tables have several."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...text.cells import SPACES, separator_of, split_line, split_rows
from ...text.lines import LONGEST_LINE, Line, is_title, numbered, words
from .headings import JMA_ORDER, Heading, is_unit, read_heading
from .values import is_row_index

JMA_ROW = re.compile(
    r"(\d+ )?(19|20)\d\d \d\d? \d\d? \d\d? \d{1,4} (\D\S* ){0,3}\d [\d. -]{3,} \d{3,4} "
)
# Every row has a cell that begins with three digits, and a header hardly ever has.
_LONG_NUMBER = re.compile(r'(?:^|[\s,;"|])[0-9]{3}')
_LATITUDE = re.compile("lat|緯", re.IGNORECASE)
_TIME_OR_DECIMAL = re.compile(r"\d{4}-\d\d-\d\d|[,;\t]-?\d+\.\d+[NS]?[,;\t]-?\d")
_DATE = re.compile(r"\d+[-/]\d+[-/]\d+")
_MOST_LINES_IN_A_ROW = 40
_SAMPLE_ROWS = 200


class Row(Line):
    """A line that is divided as its header is, so that its first cell may hold any text."""

    def __init__(self, text: str, separator: str = "", width: int = 0) -> None:
        super().__init__(text)
        self.divisions = text.count(separator) if separator else 0
        if len(self.text) > LONGEST_LINE:
            return
        if separator == "\t" and text.startswith("\t") and self.divisions == width - 1:
            self.text = text.rstrip()  # the tab ends a blank cell, and is no indent
        # Under a header with commas, the commas of a row with semicolons are decimal ones.
        has_more = self.delimited and len(self.cells) > self.divisions + 1
        if separator and separator in self.text and not (separator == "," and has_more):
            self.delimited, self.cells = True, split_line(self.text, separator)
        elif not self.delimited:
            self.cells = cells = split_line(self.text, SPACES)
            date = next((at for at, cell in enumerate(cells) if _DATE.fullmatch(cell)), None)
            if date is not None and len(cells) > width:
                cells[date : date + 2] = [" ".join(cells[date : date + 2])]  # with its time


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
    """The headings of a line, or none if too few are understood to read a table by them."""
    # "Simulation" and "Latest" have the letters of a latitude too.
    if _LONG_NUMBER.search(text) and (not _LATITUDE.search(text) or _TIME_OR_DECIMAL.search(text)):
        return []
    headings = [read_heading(cell) for cell in Row(text, separator_of(text)).cells]
    understood = {each.field for each in headings if each.field and not each.loose}
    return headings if len(understood) >= 3 else []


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
    joined: dict[tuple[object, ...], Section] = {}  # those under the same header are one
    for section in (each for each in sections if each.rows):
        first = joined.setdefault((section.header, *section.headings), section)
        if first is not section:
            first.rows += section.rows
    return [_aligned(section) if section.headings else section for section in joined.values()]


def _records(data: bytes) -> Iterator[tuple[int, str]]:
    """The numbered lines, with those joined that a line break inside a quoted cell divides."""
    lines = list(numbered(data))
    index = 0
    while index < len(lines):
        number, text = lines[index]
        if text.count('"') % 2:
            following = lines[index : index + _MOST_LINES_IN_A_ROW]
            ahead = "".join(line[:LONGEST_LINE] + "\n" for _, line in following)
            _, end, stray_quote = next(split_rows(ahead, ",;\t"))
            # A stray quote damages only its own line.
            if stray_quote is None and (breaks := ahead.count("\n", 0, end - 1)):
                text, index = ahead[: end - 1].replace("\n", " "), index + breaks
        index += 1
        yield number, text


def _with_units_of(above: list[Heading], headings: list[Heading]) -> list[Heading]:
    """Of a header in two languages, only one row may state the units."""
    units = {each.field: each.unit for each in above if each.field and len(above) == len(headings)}
    return [each._replace(unit=each.unit or units.get(each.field, "")) for each in headings]


def _stands_above_rows(text: str, section: Section) -> bool:
    """Whether a line is a title, or a row of units, which is then added to the headings."""
    if not section.headings:
        return is_title(text)
    cells = section.split(text).cells
    if any(map(is_unit, cells)) and all(is_unit(cell) for cell in cells if cell[:1].isdecimal()):
        if section.separator == "\t":
            cells = [cell.strip(' "') for cell in text.split("\t")]
        section.headings = [
            read_heading(f"{each.text} ({unit.strip('()[]')})" if unit.strip("-") else each.text)
            for each, unit in zip(section.headings, cells + [""] * len(section.headings))
        ]
        return True
    # A row that begins with a name and a grade in words looks like a title, but has more numbers.
    numbers = sum(any(map(str.isdecimal, cell)) for cell in cells)
    is_prose = bool(section.separator) and section.separator not in text
    return is_title(text) and (numbers < 3 or is_prose)


def _aligned(section: Section) -> Section:
    """The section with a heading for each column of its rows, or none if the two do not match."""
    rows = section.sample()[:10]
    width, widest = len(section.headings), max(len(row.cells) for row in rows)
    # R's write.table leaves out the heading of the row index, and pandas leaves it blank.
    begins_blank = section.header.startswith("\t") and not section.rows[0][1].startswith("\t")
    if (widest > width or begins_blank) and is_row_index([row.cell(0) for row in rows]):
        section.headings = [Heading(""), *section.headings]
    elif widest == len(JMA_ORDER) and _is_damaged_jma_header(section, rows[0]):
        return Section(section.line, section.header, rows=section.rows)
    elif section.separator and widest > width:
        # Blank cells at the end of the header stand over columns without a heading.
        padding = section.header.count(section.separator) + 1 - width
        section.headings += [Heading("")] * padding
    return section


def _is_damaged_jma_header(section: Section, row: Row) -> bool:
    """Whether a row of JMA's stands under too few headings, or under ones that spaces divide."""
    if not JMA_ROW.match(" ".join(words(row.text))):
        return False
    if not section.separator:
        return len(section.headings) != len(JMA_ORDER)
    known = [each.field for each in section.headings if not each.loose]
    places = [JMA_ORDER.index(name) for name in known if name in JMA_ORDER]
    return len(section.headings) < len(JMA_ORDER) and places == sorted(places)
