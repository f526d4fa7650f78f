"""A table of sites such as ``name,lon,lat``, as spreadsheets save it."""

from __future__ import annotations

import re
from pathlib import Path

from ..errors import FormatError, Problem
from ..text.file_kinds import OLD_WORKBOOK_MARK, WORKBOOK, is_zip
from ..text.limits import MAX_BYTES
from .code_pages import decode_table
from .columns import distinct_headings, from_cells
from .delimited import Row, split_rows
from .headings import CARTESIAN, QUALIFIED, has_positions, is_second_row, join_rows
from .model import Sites, build_sites
from .names import read_names
from .origin import Origin, refuse
from .positions import Table, find_coordinates, read_places

_HEAD_CHARACTERS = 10_000
# A title such as "Ports by latitude, longitude" must not pass for the headings, so plain headings
# are sought first, and spaces separate only those.
_SEARCHES = ((CARTESIAN, ",;\t|"), (QUALIFIED, ",;\t|"), (CARTESIAN, " "))
_TOTAL = re.compile(r"((grand )?total|sum|average|mean|[合総小]?計|平均):?", re.IGNORECASE)


def read_table(path: Path, warnings: list[Problem], name_field: str | None) -> Sites:
    table = _table(_text(path, warnings), str(path), warnings)
    coordinates = find_coordinates(table, warnings)
    position_columns = [column for each in coordinates for column in each.columns]
    _refuse_surplus_cells(table, position_columns)
    places = read_places(table, coordinates)

    headings = distinct_headings(table.headings)
    cells = {
        heading: column
        for heading, given, column in zip(headings, table.headings, table.cells)
        if given or any(column)
    }
    decimal_comma = any("," in cell for column in position_columns for cell in table.cells[column])
    columns = {heading: from_cells(column, decimal_comma) for heading, column in cells.items()}
    positions = [headings[column] for column in position_columns]
    names = read_names(columns, len(places), name_field, warnings, table.origin, positions, cells)
    return build_sites(names, places, columns, warnings, table.origin)


def _text(path: Path, warnings: list[Problem]) -> str:
    origin = Origin(str(path))
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise origin.error(f"cannot be read ({error.strerror})") from None
    if len(data) > MAX_BYTES:
        raise origin.error("it is larger than 100 MB. Split it")
    if is_zip(data) or data.startswith(OLD_WORKBOOK_MARK):
        raise origin.error(WORKBOOK)
    text = decode_table(data, origin.file, warnings)
    return re.sub("\r*\n|\r", "\n", re.sub("[\ufeff\x1a\x00]", "", text)) + "\n"


def _table(text: str, file: str, warnings: list[Problem]) -> Table:
    separator, above, header = _find_header(text, file)
    next_line = text.count("\n", 0, header.end) + 1
    rows = [
        row for row in split_rows(text, separator, file, header.end, next_line) if _has_text(row)
    ]

    headings, heading_rows = header.cells, [header.cells]
    if rows and is_second_row(headings, rows[0].cells):
        heading_rows.append(rows.pop(0).cells)
        headings = join_rows(*heading_rows)
    # Headings that are merged down through two rows are saved in the upper one. A title is alone.
    if len(above) == len(header.cells) and sum(map(bool, above)) > 1:
        heading_rows.append(above)
        for column, upper in enumerate(above):
            if not headings[column] and not any(header.cells[:column]):
                headings = [*headings[:column], upper, *headings[column + 1 :]]

    # Joined files repeat their headings.
    rows = [row for row in rows if row.cells not in heading_rows]
    if len(rows) > 2 and _TOTAL.fullmatch(label := next(filter(None, rows[-1].cells))):
        message = f"the last row, {label!r}, was skipped as a total. Rename it if it is a site"
        warnings.append(Problem(message, file, rows.pop().line))
    if not rows:
        raise Origin(file).error("there are no sites in it")
    width = max(len(headings), *(_filled_width(row.cells) for row in rows))
    if width > len(headings) + 3:  # more than the minutes, seconds and hemisphere of a merged cell
        refuse([_surplus(file, row.line) for row in rows if any(row.cells[len(headings) :])])
    cells = list(zip(*(_padded(row.cells, width) for row in rows)))
    return Table(_padded(headings, width), cells, Origin(file, [row.line for row in rows]))


def _has_text(row: Row) -> bool:
    """Rows of dashes and the like only decorate a table."""
    return any(re.search(r"\w", cell) for cell in row.cells)


def _find_header(text: str, file: str) -> tuple[str, list[str], Row]:
    """The separator, the cells of the line above the headings, and the row of headings."""
    head = text[:_HEAD_CHARACTERS] + "\n"
    starts = [0, *(found.end() for found in re.finditer("\n", head[:-1]))]
    for most_doubt, separators in _SEARCHES:
        for separator in separators:
            above: list[str] = []
            # Each line is tried on its own, since quotes only parse with the right separator.
            for start in starts:
                try:
                    row = next(split_rows(head, separator, file, start))
                except FormatError:
                    continue
                if has_positions(row.cells, most_doubt) and not _is_data(row.cells):
                    return separator, above, row
                above = row.cells
    first = text.strip().partition("\n")[0].strip()[:60]
    message = f"found no longitude and latitude headings in {first!r}. Begin with name,lon,lat"
    if not first.isascii():
        message += ', or save it as "CSV UTF-8" if that looks garbled'
    raise Origin(file).error(message if first else "the file is empty")


def _is_data(cells: list[str]) -> bool:
    """``北緯31度54分`` has the words of a heading."""
    return any(re.search(r"[緯経]\s*\d+\s*[度°.]", cell) for cell in cells)


def _filled_width(cells: list[str]) -> int:
    return max((column + 1 for column, cell in enumerate(cells) if cell), default=0)


def _padded(cells: list[str], width: int) -> list[str]:
    return cells[:width] + [""] * (width - len(cells))


def _refuse_surplus_cells(table: Table, position_columns: list[int]) -> None:
    width = max(_filled_width(list(table.headings)), max(position_columns) + 1)
    surplus = zip(table.origin.lines or (), zip(*table.cells[width:]))
    refuse([_surplus(table.origin.file, line) for line, cells in surplus if any(cells)])


def _surplus(file: str | None, line: int) -> Problem:
    message = "there are more cells than headings. Put quotes around values with a comma"
    return Problem(message, file, line)
