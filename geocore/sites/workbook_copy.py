"""Copies a workbook so that GDAL reads in each cell what Excel shows there.

GDAL joins a Japanese word and its hidden reading (神戸コウベ), knows few formats of dates, drops
the zeros of a code that is formatted as 00000, and takes a formula without a result for a blank.
"""

from __future__ import annotations

import re
import zipfile
from pathlib import Path
from xml.parsers import expat

NOT_CALCULATED = "\ue000"  # of Unicode's private use, so that no real cell has it
# Excel's own formats of dates (ECMA-376, 18.8.30). Those from 27 on are East Asian.
_DATE_FORMATS = {*range(14, 18), 22, *range(27, 32), *range(34, 37), *range(50, 59)}
_DATE, _TIME = "date", "time"
_DAYS_FROM_1900_TO_1904 = 1462
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|G/標準', re.IGNORECASE)
_READING = re.compile(rb"<((?:\w+:)?rPh)\b.*?</\1>", re.DOTALL)
# Its groups: the prefix of its tags, its attributes, and its content.
_NUMBER_CELL = re.compile(rb'<(\w+:|)c((?: (?!t="[^n])[\w:]+="[^"]*")*)>(.*?)</\1c>', re.DOTALL)
_EMPTY_CELL = re.compile(rb'<(?:\w+:)?c r="[^>]*/>')
_EMPTY_ROW = re.compile(rb'<(?:\w+:)?row r="[^>]*(?:/>|></(?:\w+:)?row>)')
_ROW = re.compile(rb'<(\w+:|)row r="(\d{1,7})"')
_LONGEST_GAP = 50  # rows
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")


def copy_for_gdal(book: zipfile.ZipFile, target: Path) -> None:
    """Raises ExpatError for a damaged part, of which GDAL would read the beginning in silence."""
    parts = {name: book.read(name) for name in book.namelist() if re.search(r"\.(xml|rels)$", name)}
    for part in parts.values():
        expat.ParserCreate().Parse(part, True)
    formats = _number_formats(parts.get("xl/styles.xml", b""))
    from_1904 = bool(re.search(rb'date1904="(1|true)"', parts.get("xl/workbook.xml", b"")))
    with zipfile.ZipFile(target, "w") as copy:
        for name, part in parts.items():
            if name == "xl/styles.xml":
                part = _plain_styles(formats)
            elif name.startswith("xl/worksheets/"):
                part = _without_gaps(part)
                part = _NUMBER_CELL.sub(lambda cell: _as_shown(cell, formats, from_1904), part)
            copy.writestr(name, _READING.sub(b"", part))


def _number_formats(styles: bytes) -> list[str]:
    """For each style of cells: ``date``, ``time``, a code's pattern such as ``000-0000``, or ""."""
    codes = dict.fromkeys(_DATE_FORMATS, "yyyy") | dict.fromkeys(range(18, 22), "h")
    formats: list[str] = []
    is_of_cells = False

    def opened(tag: str, attributes: dict[str, str]) -> None:
        nonlocal is_of_cells
        name, number = tag.rpartition(":")[2], int(attributes.get("numFmtId", 0))
        if name == "numFmt":
            codes.setdefault(number, attributes.get("formatCode", ""))
        elif name in ("cellXfs", "cellStyleXfs"):
            is_of_cells = name == "cellXfs"
        elif name == "xf" and is_of_cells:
            formats.append(_meaning(codes.get(number, "")))

    if styles:
        parser = expat.ParserCreate()
        parser.StartElementHandler = opened
        parser.Parse(styles, True)
    return formats


def _meaning(code: str) -> str:
    if re.fullmatch(r"0[0-]*0", digits := re.sub(r'[\\"]', "", code)):
        return digits
    letters = _LITERALS.sub("", code).lower()
    return _DATE if re.search("[ydg]", letters) else _TIME if "h" in letters else ""


def _plain_styles(formats: list[str]) -> bytes:
    """With the one format of dates, and the one of times, that every GDAL knows."""
    numbers = ({_DATE: 22, _TIME: 21}.get(each, 0) for each in formats)
    styles = "".join(f'<xf numFmtId="{number}"/>' for number in numbers)
    return f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>".encode()


def _without_gaps(sheet: bytes) -> bytes:
    """GDAL gives up at a long run of missing rows or cells, as before a far one with a border."""
    last = 0

    def bridged(row: re.Match[bytes]) -> bytes:
        nonlocal last
        between, last = range(last + _LONGEST_GAP, int(row[2]), _LONGEST_GAP), int(row[2])
        return b"".join(b'<%brow r="%d"/>' % (row[1], number) for number in between) + row[0]

    return _ROW.sub(bridged, _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", sheet)))


def _as_shown(cell: re.Match[bytes], formats: list[str], from_1904: bool) -> bytes:
    prefix, attributes, content = cell.groups()
    value, style = _VALUE.search(content), re.search(rb' s="(\d+)"', attributes)
    shown_as = formats[int(style[1])] if style and int(style[1]) < len(formats) else ""
    if value is None and re.match(rb"\s*<(\w+:)?f\b", content):
        text, kind = NOT_CALCULATED, b' t="str"'
    elif value and shown_as.startswith("0") and value[1].isdigit():
        text, kind = _padded(value[1].decode(), shown_as), b' t="str"'
    elif value and shown_as == _DATE and from_1904:
        text, kind = repr(float(value[1]) + _DAYS_FROM_1900_TO_1904), b""
    else:
        return cell[0]
    attributes = attributes.replace(b' t="n"', b"") + kind
    return b"<%bc%b><%bv>%b</%bv></%bc>" % (
        prefix,
        attributes,
        prefix,
        text.encode(),
        prefix,
        prefix,
    )


def _padded(digits: str, pattern: str) -> str:
    """``7`` as ``00007``, or as the postal code ``000-0007``."""
    groups: list[str] = []
    digits = digits.zfill(pattern.count("0"))
    for zeros in pattern.split("-")[:0:-1]:
        cut = len(digits) - len(zeros)
        digits, groups = digits[:cut], [digits[cut:], *groups]
    return "-".join([digits, *groups])
