"""Sites from a sheet of a workbook. GDAL gives its cells, which then read as a CSV file's."""

from __future__ import annotations

import itertools
import zipfile
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Optional
from xml.parsers.expat import ExpatError

from ..text.gdal_paths import plain_folder
from ..text.headings import CARTESIAN, QUALIFIED
from ..text.limits import MAX_TEXT_BYTES
from ..text.messages import phrase
from .layer_file import chosen_layer
from .model import Sites
from .source import Source, refuse
from .table import from_rows, is_header, no_headings, read_table
from .workbook_copy import NOT_CALCULATED, copy_for_gdal

# By name, each with all its rows from the first on. An empty cell is None.
Sheets = dict[str, list[Sequence[Optional[str]]]]
SheetReader = Callable[[Path], Sheets]  # raises RuntimeError, as GDAL's bindings do
# Left to itself, GDAL takes a title for the headings, and guesses the types.
GDAL_SETTINGS = {"OGR_XLSX_HEADERS": "DISABLE", "OGR_XLSX_FIELD_TYPES": "STRING"}
_HEAD_ROWS = 100
_FORMULA = phrase("a formula has no stored result. Open the workbook in Excel, and save it")


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in (".xlsx", ".xlsm")


def read_workbook(
    path: Path, wanted: str | None, read_sheets: SheetReader, source: Source
) -> Sites:
    """Without a ``wanted`` sheet, the only one that has headings of positions."""
    with path.open("rb") as stream:
        if stream.read(2) != b"PK":  # a text table or an older workbook, under this name
            return read_table(path, source)
    sheets = {
        name: list(map(_texts, rows)) for name, rows in _sheets(path, read_sheets, source).items()
    }
    headers = {name: _header_row(rows) for name, rows in sheets.items()}
    with_sites = [name for name, row in headers.items() if row is not None]
    if wanted is None and not with_sites:
        filled = (cells for rows in sheets.values() for cells in rows if any(cells))
        first = ",".join(filter(None, next(filled, ())))[:60]
        raise source.error(no_headings(first) if first else phrase("the file is empty"))
    name = chosen_layer(with_sites if wanted is None else list(sheets), wanted, source)
    if len(sheets) > 1:
        source = source._replace(file=f"{source.file} [{name}]")
    rows, header = sheets[name], headers[name]
    if header is None:
        raise source.error(no_headings(name))
    below = dict(enumerate(rows[header + 1 :], header + 2))
    by_line = source._replace(lines=list(below))
    refuse(
        [
            by_line.problem(_FORMULA, site, cells.index(NOT_CALCULATED))
            for site, cells in enumerate(below.values())
            if NOT_CALCULATED in cells
        ]
    )
    return from_rows(rows[header - 1] if header else [], rows[header], below, source)


def _sheets(path: Path, read_sheets: SheetReader, source: Source) -> Sheets:
    try:
        with zipfile.ZipFile(path) as book, plain_folder(path) as folder:
            if sum(part.file_size for part in book.infolist()) > MAX_TEXT_BYTES:
                raise source.error(phrase("it is larger than 1 GB when unpacked. Split it"))
            copy_for_gdal(book, folder / "sites.xlsx")
            return read_sheets(folder / "sites.xlsx")
    except (zipfile.BadZipFile, zlib.error, EOFError, ExpatError, RuntimeError):
        message = phrase("the workbook is damaged. Open it in Excel, and save it again")
        raise source.error(message) from None


def _texts(row: Sequence[str | None]) -> list[str]:
    """GDAL gives every date a time of day."""
    return [(cell or "").strip().removesuffix(" 00:00:00") for cell in row]


def _header_row(rows: list[list[str]]) -> int | None:
    tries = itertools.product((CARTESIAN, QUALIFIED), enumerate(rows[:_HEAD_ROWS]))
    return next((row for most_doubt, (row, cells) in tries if is_header(cells, most_doubt)), None)


def sheets_by_pyogrio(path: Path) -> Sheets:
    from pyogrio import get_gdal_config_option, list_layers, raw, set_gdal_config_options

    before = {key: get_gdal_config_option(key) for key in GDAL_SETTINGS}
    set_gdal_config_options(GDAL_SETTINGS)
    try:
        return {name: list(zip(*raw.read(path, name)[3])) for name, _ in list_layers(path)}
    finally:
        set_gdal_config_options(before)
