"""Splits delimited text into rows of cells.

The ``csv`` module either refuses blanks after a closing quote, or hides a quote that is not closed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import FormatError, Problem


class Row(NamedTuple):
    line: int  # where it begins
    cells: list[str]
    end: int  # the offset of the next row in the text


def split_rows(
    text: str, separator: str, file: str, start: int = 0, line: int = 1
) -> Iterator[Row]:
    """The rows from the offset ``start``, which begins ``line``. The text ends in a line feed."""
    cell_pattern = _cell_pattern(separator)
    while start < len(text):
        cells, end, is_complete = [], start, False
        while not is_complete:
            found = cell_pattern.match(text, end)
            if not found:
                message = "a quote is not closed, or text follows it. Double a quote inside quotes"
                raise FormatError([Problem(message, file, line + text.count("\n", start, end))])
            quoted, bare, ending = found.groups()
            cells.append((bare if quoted is None else quoted.replace('""', '"')).strip())
            end, is_complete = found.end(), ending.endswith("\n")
        yield Row(line, cells, end)
        line += text.count("\n", start, end)
        start = end


def _cell_pattern(separator: str) -> re.Pattern[str]:
    blanks = rf"[^\S\n{separator.strip(' ')}]*"
    ending = r" *\n| +" if separator == " " else rf"[\n{separator}]"
    quoted = rf'{blanks}"([^"]*(?:""[^"]*)*)"{blanks}?'
    bare = rf'(?!{blanks}"){" *" if separator == " " else ""}([^\n{separator}]*)'
    return re.compile(f"(?:{quoted}|{bare})({ending})")
