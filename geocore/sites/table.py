"""A table of sites such as ``name,lon,lat``, as spreadsheets save it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import Message, TaifuError, message_of
from ..text.angles import AngleError
from ..text.cells import SEPARATORS, SPACES, WRAPPED_LINE, Row, split_rows
from ..text.decoding import doubtful_code_page, encoding_of
from ..text.file_kinds import OLD_WORKBOOK_MARK, WORKBOOK, is_zip
from ..text.headings import CARTESIAN, QUALIFIED, has_positions, is_second_row, join_rows
from ..text.limits import MAX_BYTES
from ..text.messages import joined, phrase
from ..text.positions import Table, find_coordinates, possible_minutes
from .columns import distinct_headings, from_cells
from .model import NO_SITES, Place, Sites, build_sites
from .names import read_names
from .source import Source, quoted_list, refuse

_HEAD_CHARACTERS = 10_000
# A title such as "Ports by latitude, longitude" must not pass for the headings, so plain headings
# are sought first, and spaces separate only those.
_SEARCHES = ((CARTESIAN, SEPARATORS), (QUALIFIED, SEPARATORS), (CARTESIAN, [SPACES]))
_TOTAL = re.compile(r"((grand )?total|sum|average|mean|[合総小]?計|平均):?", re.IGNORECASE)
_ANGLE = re.compile(r"[緯経]\s*\d+\s*[度°.]")  # 北緯31度54分 has the words of a heading
_FIRST_TAKEN = phrase("The first was taken; rename it to take another")
_SURPLUS = phrase("there are more cells than headings. Put quotes around values with a comma")
_STRAY_QUOTE = phrase("a quote is not closed, or text follows it. Double a quote inside quotes")


def read_table(path: Path, source: Source) -> Sites:
    text = _text(path, source)
    separator, above, header = _find_header(text, source)
    rows = _rows_by_line(text, separator, header.end, source)
    return from_rows(above, header.cells, rows, source)


def from_rows(
    above: list[str], header: list[str], rows: dict[int, list[str]], source: Source
) -> Sites:
    """From the cells of the headings, of the line above them, and of each line below."""
    table, source = _table(above, header, rows, source)
    places, positions = read_places(table, source)
    headings = distinct_headings(table.headings)
    cells = {
        heading: column
        for heading, given, column in zip(headings, table.headings, table.cells)
        if given or any(column)
    }
    in_positions = "".join(cell for heading in positions for cell in cells.get(heading, ()))
    decimal_mark = next((mark for mark in ",." if mark in in_positions), "")
    columns = {heading: from_cells(column, decimal_mark) for heading, column in cells.items()}
    names = read_names(columns, len(places), source, positions, cells)
    return build_sites(names, places, columns, source)


def read_places(table: Table, source: Source) -> tuple[list[Place], list[str]]:
    """The place of each row, and the distinct headings of the columns that give it."""
    doubts: list[Message] = []
    try:
        coordinates = find_coordinates(table, doubts)
    except TaifuError as error:
        raise source.error(message_of(error)) from None
    for doubt in doubts:
        source.warn(joined(" ", [doubt, _FIRST_TAKEN]))
    if minutes := possible_minutes(coordinates, table):
        doubt = phrase(
            "the positions were read as whole degrees. If {headings} hold their minutes, "
            "head them lon_min and lat_min",
            headings=quoted_list([table.headings[column] for column in minutes]),
        )
        source.warn(doubt)
    used = [column for each in coordinates for column in each.columns]
    if table.has_surplus:
        width = max(_filled_width(table.headings), max(used) + 1)
        _refuse_surplus(zip(*table.cells[width:]), source)

    degrees, problems = [], []
    for site, row in enumerate(zip(*table.cells)):
        for coordinate in coordinates:
            try:
                degrees.append(coordinate.read(row.__getitem__))
            except AngleError as error:
                column = coordinate.columns[error.part]
                heading = table.headings[column]
                problems.append(source.problem(message_of(error), site, column, heading))
    refuse(problems)
    headings = distinct_headings(table.headings)
    return list(map(Place, degrees[::2], degrees[1::2])), [headings[column] for column in used]


def _text(path: Path, source: Source) -> str:
    with path.open("rb") as stream:
        data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise source.error(phrase("it is larger than 100 MB. Split it"))
    if is_zip(data) or data.startswith(OLD_WORKBOOK_MARK):
        raise source.error(WORKBOOK)
    encoding = encoding_of(data)
    text = data.decode(encoding, "replace")
    if guess := doubtful_code_page(encoding, text):
        message = phrase(
            'read as {encoding}. If names look wrong, save it as "CSV UTF-8"', encoding=guess
        )
        source.warn(message)
    elif (damage := text.find("\ufffd")) >= 0:
        message = phrase("a character is damaged, and reads as \ufffd. Type it again")
        source.warn(message, text.count("\n", 0, damage) + 1)
    text = re.sub("\r*\n|\r", "\n", re.sub("[\ufeff\x1a\x00]", "", text)) + "\n"
    is_one_column = not re.sub(WRAPPED_LINE, "", text).strip(SEPARATORS + "\n")
    return re.sub(WRAPPED_LINE, r"\1", text) if is_one_column else text


def _table(
    above: list[str], header: list[str], rows: dict[int, list[str]], source: Source
) -> tuple[Table, Source]:
    # Rows of dashes and the like only decorate a table.
    rows = {line: cells for line, cells in rows.items() if re.search(r"\w", "".join(cells))}
    headings, heading_rows = header, [header]
    if is_second_row(headings, first := next(iter(rows.values()), [])):
        heading_rows.append(first)
        headings = join_rows(*heading_rows)
    # Headings that are merged down through two rows are saved in the upper one. A title is alone.
    if len(above) == len(header) and sum(map(bool, above)) > 1:
        heading_rows.append(above)
        for column, upper in enumerate(above):
            if not headings[column] and not any(header[:column]):
                headings = [*headings[:column], upper, *headings[column + 1 :]]

    # Joined files repeat their headings.
    rows = {line: cells for line, cells in rows.items() if cells not in heading_rows}
    if len(rows) > 2 and _TOTAL.fullmatch(label := next(filter(None, rows[max(rows)]))):
        message = phrase(
            "the last row, {name}, was skipped as a total. Rename it if it is a site",
            name=repr(label),
        )
        source.warn(message, rows.popitem()[0])
    source = source._replace(lines=list(rows))
    if not rows:
        raise source.error(NO_SITES)
    width = max(len(headings), *map(_filled_width, rows.values()))
    if width > len(headings) + 3:  # more than the minutes, seconds and hemisphere of a merged cell
        _refuse_surplus((cells[len(headings) :] for cells in rows.values()), source)
    columns = list(zip(*(_padded(cells, width) for cells in rows.values())))
    return Table(_padded(headings, width), columns, has_surplus=True), source


def _rows_by_line(text: str, separator: str, start: int, source: Source) -> dict[int, list[str]]:
    rows, line = {}, text.count("\n", 0, start) + 1
    for cells, end, stray_quote in split_rows(text, separator, start):
        if stray_quote is not None:
            raise source.error(_STRAY_QUOTE, text.count("\n", 0, stray_quote) + 1)
        rows[line] = cells
        line, start = line + text.count("\n", start, end), end
    return rows


def _find_header(text: str, source: Source) -> tuple[str, list[str], Row]:
    """The separator, the cells of the line above the headings, and the row of headings."""
    head = text[:_HEAD_CHARACTERS] + "\n"
    starts = [0, *(found.end() for found in re.finditer("\n", head[:-1]))]
    for most_doubt, separators in _SEARCHES:
        for separator in separators:
            above: list[str] = []
            # Each line is tried on its own, since quotes only parse with the right separator.
            for start in starts:
                row = next(split_rows(head, separator, start))
                if row.stray_quote is not None:
                    continue
                if is_header(row.cells, most_doubt):
                    return separator, above, row
                above = row.cells
    first = text.strip().partition("\n")[0].strip()[:60]
    if not first:
        raise source.error(phrase("the file is empty"))
    message = no_headings(first)
    if not first.isascii():
        message = phrase(
            '{advice}, or save it as "CSV UTF-8" if that looks garbled', advice=message
        )
    raise source.error(message)


def is_header(cells: list[str], most_doubt: int) -> bool:
    return has_positions(cells, most_doubt) and not any(map(_ANGLE.search, cells))


def no_headings(first_line: str) -> Message:
    return phrase(
        "found no longitude and latitude headings in {found}. Begin with name,lon,lat",
        found=repr(first_line),
    )


def _filled_width(cells: Sequence[str]) -> int:
    return max((column + 1 for column, cell in enumerate(cells) if cell), default=0)


def _padded(cells: list[str], width: int) -> list[str]:
    return cells[:width] + [""] * (width - len(cells))


def _refuse_surplus(surplus: Iterable[Sequence[str]], source: Source) -> None:
    """``surplus`` has each site's cells beyond the last heading."""
    refuse([source.problem(_SURPLUS, site) for site, cells in enumerate(surplus) if any(cells)])
