"""A table of sites such as ``name,lon,lat``, as spreadsheets save it."""

from __future__ import annotations

import csv
import io
import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import FormatError, Problem
from ..formats.recognise import WORKBOOK, is_zip
from ..formats.sources import MAX_BYTES
from ..formats.text import WESTERN, encoding_of, to_plain

# In order of preference, after `_simple` has taken off case, units and punctuation.
NAME_HEADINGS = (
    *("name", "site", "sitename", "port", "portname", "station", "place", "city", "town"),
    *("location", "label", "名前", "名称", "地点", "地点名", "港", "港名", "港湾名", "施設名"),
    *("地名", "場所", "都市", "都市名", "id", "siteid"),
)
_LON_HEADINGS = ("lon", "longitude", "long", "lng", "経度", "東経", "西経", "x", "xcoord", "pointx")
_LAT_HEADINGS = ("lat", "latitude", "緯度", "北緯", "南緯", "y", "ycoord", "pointy")
_HEAD_CHARACTERS = 10_000
_DEGREES = re.compile(r"'?([+-]?\d+(?:[.,]\d*)?(?:E[+-]?\d+)?) *°? *([NSEW]?)")
_MINUTES = re.compile(r"^(lat|lon|緯度|経度|北緯|東経).*(min(utes?)?|分|['′])\W*$", re.IGNORECASE)
_REVERSED = re.compile(r"西経|南緯|[(\[]\W*(deg\w*\W*)?(w|s|west|south)[)\]]", re.IGNORECASE)

Row = tuple["str | None", float, float, int]


def find_column(headings: Sequence[object], wanted: Sequence[str]) -> int | None:
    simple = [_simple(str(heading)) for heading in headings]
    return next((simple.index(name) for name in wanted if name in simple), None)


def position_columns(headings: Sequence[object], file: str | None) -> tuple[int, int] | None:
    lon, lat = find_column(headings, _LON_HEADINGS), find_column(headings, _LAT_HEADINGS)
    if lon is None or lat is None:
        return None
    for heading in map(str, headings):
        if _MINUTES.search(to_plain(heading)):
            message = f"{heading!r} holds minutes of arc. Give one column of decimal degrees each"
            raise FormatError([Problem(message, file)])
    return lon, lat


def is_reversed(heading: object) -> bool:
    """Whether a column counts westwards or southwards."""
    return bool(_REVERSED.search(to_plain(str(heading))))


def _simple(heading: str) -> str:
    without_unit = re.sub(r"[(\[].*|[ _](deg|degrees|dd)\s*$", "", to_plain(heading).lower())
    return re.sub(r"[\W_]", "", without_unit)


def read_site_table(path: Path, warnings: list[Problem]) -> list[Row]:
    """Name, longitude, latitude and line of each row."""
    file = str(path)
    text = _text(path, warnings)
    for separator in ",;\t| ":
        # Headings are looked for line by line, since quotes only parse with the right separator.
        for number, line in enumerate(io.StringIO(text[:_HEAD_CHARACTERS], newline=None), 1):
            headings = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
            if columns := position_columns(headings, file):
                rows = _rows(text, separator, file, number)
                return _sites(rows, [each.strip() for each in headings], columns, file)
    first = text.strip().partition("\n")[0].strip()[:60]
    message = f"found no longitude and latitude headings in {first!r}. Begin with name,lon,lat"
    raise FormatError([Problem(message if first else "the file is empty", file)])


def _text(path: Path, warnings: list[Problem]) -> str:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise FormatError([Problem(f"cannot be read ({error.strerror})", str(path))]) from None
    if len(data) > MAX_BYTES:
        raise FormatError([Problem("it is larger than 100 MB. Split it", str(path))])
    if is_zip(data) or data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FormatError([Problem(WORKBOOK, str(path))])
    encoding = encoding_of(data)
    text = data.decode(encoding, "replace")
    # Chinese and Korean code pages pass for Shift-JIS, as half-width kana and private characters.
    if encoding == WESTERN or (
        encoding == "cp932" and re.search("[\uff61-\uff9f\ue000-\uf8ff]", text)
    ):
        guess = "Western (Windows-1252)" if encoding == WESTERN else "Shift-JIS"
        message = f'read as {guess}. If names look wrong, save it as "CSV UTF-8"'
        warnings.append(Problem(message, str(path)))
    return re.sub("[\ufeff\x1a\x00]", "", text)


def _rows(text: str, separator: str, file: str, skip: int) -> Iterator[tuple[int, list[str]]]:
    lines = itertools.islice(io.StringIO(text, newline=None), skip, None)
    # Blanks before a separator would count as damage after a closing quote.
    trimmed = (re.sub(rf'" +(?=[{separator}\n]|$)', '"', line) for line in lines)
    reader = csv.reader(trimmed, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield skip + reader.line_num, [cell.strip() for cell in cells]
    except csv.Error as error:
        message = f"a quote is not closed in or above this line ({error})"
        raise FormatError([Problem(message, file, skip + reader.line_num)]) from None


def _sites(
    rows: Iterator[tuple[int, list[str]]], headings: list[str], columns: tuple[int, int], file: str
) -> list[Row]:
    name_column = find_column(headings, NAME_HEADINGS)
    if name_column is None:
        others = (index for index, heading in enumerate(headings) if heading)
        name_column = next((index for index in others if index not in columns), None)
    width = max(index for index, heading in enumerate(headings) if heading) + 1
    sites, problems = [], []
    for line, cells in rows:
        if cells == headings:
            continue
        if any(cells[width:]):
            message = "there are more cells than headings. Put quotes around values with a comma"
            problems.append(Problem(message, file, line))
            continue
        cells += [""] * len(headings)
        position = []
        for column, hemispheres in zip(columns, ("EW", "NS")):
            found = _DEGREES.fullmatch(to_plain(cells[column]).upper())
            if found and found[2] in hemispheres:
                degrees = float(found[1].replace(",", "."))
                negative = found[2] == hemispheres[1] if found[2] else is_reversed(headings[column])
                position.append(-abs(degrees) if negative else degrees)
            else:
                message = f"found {cells[column]!r}, expected decimal degrees such as 135.24"
                problems.append(Problem(message, file, line, column + 1, headings[column]))
        if len(position) == 2:
            name = None if name_column is None else cells[name_column]
            sites.append((name, position[0], position[1], line))
    if problems:
        raise FormatError(problems[:10])
    return sites
