"""Splits delimited text into rows of cells. ``separators`` does so with arrays, for large files.

The ``csv`` module either refuses blanks after a closing quote, or hides a quote that is not closed.
"""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

SEPARATORS = ",;\t|"
SPACES = " \t"  # as a separator, any run of them
WRAPPED_LINE = r'(?m)^"([^"\n]*)"(?=[,;\t]*$)'  # one that a spreadsheet kept as one cell


class Row(NamedTuple):
    cells: list[str]  # without their quotes, and the blanks around them
    end: int  # the offset of the next row in the text
    stray_quote: int | None  # the offset of a cell whose quote is not closed, or has text after it


def split_rows(text: str, separator: str, start: int = 0) -> Iterator[Row]:
    """The rows from the offset ``start`` on. The text ends in a line feed."""
    cells: list[str] = []
    stray_quote = None
    for found in _cell_pattern(separator).finditer(text, start):
        quoted, closing, bare, ending = found.groups()
        if quoted is not None and stray_quote is None and (not closing or bare.strip()):
            stray_quote = found.start()
        cells.append((bare if quoted is None else quoted.replace('""', '"') + bare).strip())
        if ending.endswith("\n"):
            yield Row(cells, found.end(), stray_quote)
            cells, stray_quote = [], None


def split_line(line: str, separator: str) -> list[str]:
    """The cells of one line. A quote that is not closed runs to its end."""
    if separator == SPACES or ('"' in line and not _needless_quotes(separator).fullmatch(line)):
        return next(split_rows(line + "\n", separator)).cells
    return [cell.strip() for cell in line.replace('"', "").split(separator)]


def separator_of(header: str) -> str:
    """What divides the headings of a line, or "" if only spaces do."""
    unquoted = re.sub(r'"[^"]*"', "", header) if header.count('"') > 2 else header
    counts = {each: unquoted.strip(" " + SEPARATORS).count(each) for each in SEPARATORS}
    commonest = max(counts, key=counts.__getitem__)
    return commonest if counts[commonest] >= 2 else ""


@functools.cache
def _needless_quotes(separator: str) -> re.Pattern[str]:
    """A line whose quotes hide no separator, as R writes it, which is quicker to split."""
    cell = f'(?:"[^"{separator}]*"|[^"{separator}]*)'
    return re.compile(f"{cell}(?:[{separator}]{cell})*")


@functools.cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    """Its groups: the text in quotes, the closing quote, the text outside them, and the end."""
    blanks, ending = rf"[^\S\n{separator}]*", rf"[\n{separator}]"
    if separator == SPACES:
        blanks, ending = r"[ \t]*", r"[ \t]*\n|[ \t]+"
    return re.compile(rf'{blanks}(?:"([^"]*(?:""[^"]*)*)("?))?([^\n{separator}]*)({ending})')
