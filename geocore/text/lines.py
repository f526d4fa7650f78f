"""One line of a record format, split into cells however it was saved."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Optional

from ..errors import Message
from .cells import split_line
from .messages import phrase
from .numbers import to_decimal, to_integer

_SEPARATOR = re.compile(r'\s*(?:"[^"]*"|[^\s,;"]*(?: [0-9]+){0,3}) *([,;\t])')
_WORD = re.compile(r"\S+")
_BREAKS = re.compile(r'[\s,;"|]+')
LONGEST_LINE = 2000  # in characters; a longer line is not split
Places = Sequence[Optional[int]]  # the cell of each field of a line; None for a blank one


class Slot(NamedTuple):
    """A field of a record: where its format puts it, and the values that it can have."""

    name: str
    label: str
    column: int
    width: int
    low: float = -math.inf
    high: float = math.inf
    unit: str = ""

    @property
    def last(self) -> int:
        return self.column + self.width - 1

    @property
    def expected(self) -> Message:
        return a_number(self.low, self.high, self.unit)

    def holds(self, text: str) -> bool:
        """Whether a text is a whole number in its range."""
        return (value := to_integer(text)) is not None and self.low <= value <= self.high


def a_number(low: float = -math.inf, high: float = math.inf, unit: str = "") -> Message:
    """What is expected of a number. A unit in words is a message."""
    number = phrase("a number")
    if math.isfinite(low):
        number = phrase("a number from {low} to {high}", low=f"{low:.10g}", high=f"{high:.10g}")
    return phrase("{label} ({unit})", label=number, unit=unit) if unit else number


def quoted(text: str) -> str:
    if isinstance(text, Message):  # a description, where no text can be quoted
        return phrase("'{words}'", words=text)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def unexpected(found: str, expected: Message) -> Message:
    return phrase("found {found}, expected {expected}", found=quoted(found), expected=expected)


class Fault(Exception):
    """A line cannot be read."""

    def __init__(self, column: int, field: str, found: str, expected: Message) -> None:
        if found:
            message = unexpected(found, expected)
        else:
            message = phrase("found nothing, expected {expected}", expected=expected)
        super().__init__(message)
        self.message, self.column, self.field = message, column, field


class Line:
    """Cells that spaces divide, or tabs, commas or semicolons; only the latter can be blank."""

    def __init__(self, text: str) -> None:
        self._raw = text
        self.text = text = _unwrap(text)
        separator = _SEPARATOR.match(text[:LONGEST_LINE])
        self.delimited = separator is not None
        if len(text) > LONGEST_LINE:
            self.cells = [text]
        elif separator is None:
            self.cells = text.split()
        else:
            self.cells = split_line(text, separator.group(1))

    @property
    def separators(self) -> int:
        """How many the line had, with those of trailing blank cells."""
        return max(map(self._raw.count, ",;\t"))

    def regroup(self) -> None:
        """Drop blank cells, and divide cells that hold several values."""
        self.cells = [word for cell in self.cells for word in cell.split()]

    def ends(self, column: int = 1) -> list[int]:
        """The last column of each cell, were the line moved to begin in ``column``."""
        shift = column - 1 - (len(self.text) - len(self.text.lstrip()))
        return [word.end() + shift for word in _WORD.finditer(self.text)]

    def cell(self, index: int | None) -> str:
        return "" if index is None or index >= len(self.cells) else self.cells[index]

    def fault(self, index: int | None, slot: Slot, expected: Message | None = None) -> Fault:
        column = slot.column
        if index is not None:
            end = 0
            for cell in self.cells[: index + 1]:
                start = max(self.text.find(cell, end), end)
                end = start + len(cell) + 1
            column = start + 1 if index < len(self.cells) else len(self.text) + 1
        return Fault(column, slot.label, self.cell(index), expected or slot.expected)

    def whole_fault(self, field: str, expected: Message) -> Fault:
        return Fault(1, field, self.text.strip(), expected)

    def integer(self, index: int | None, slot: Slot) -> int:
        value = to_integer(self.cell(index))
        if value is None or not slot.low <= value <= slot.high:
            raise self.fault(index, slot)
        return value


def _unwrap(text: str) -> str:
    """Drop trailing blank cells, and the quotes of a line that a spreadsheet kept as one cell."""
    text = text.rstrip(" \t,;")
    while text.endswith('""') and text[-3:-2] in (",", ";", "\t", "") and len(text) < LONGEST_LINE:
        text = text[:-2].rstrip(" \t,;")
    if text.count('"') == 2 and text.lstrip()[0] == text[-1] == '"':
        return text.lstrip()[1:-1].rstrip()
    return text.lstrip("\t")


def words(text: str) -> list[str]:
    return [word for word in _BREAKS.split(text[:LONGEST_LINE]) if word]


def is_blank(text: str) -> bool:
    return not text or bool(_BREAKS.fullmatch(text))


def is_title(text: str) -> bool:
    """Whether a line above the data is only a title. In doubt it is data, and must parse."""
    parts = words(text)
    # The header that pandas or a spreadsheet gives to columns without names.
    column_numbers = [list(range(first, first + len(parts))) for first in (0, 1)]
    if 4 <= len(parts) < 60 and list(map(to_integer, parts)) in column_numbers:
        return True
    if "66666" in text or re.match(r'[\s"]*(6{4}|[0-9]{8}[\s,;"]+0*2\b)', text):
        return False
    if len(parts) > 1 and parts[0].isalpha() and parts[1].isalpha():
        return True
    numbers = sum(to_decimal(part) is not None for part in parts)
    # Nothing but numbers is a line cut short, unless it is a lone year.
    if numbers == len(parts) and len("".join(parts)) > 4:
        return False
    return numbers < 4 or 2 * numbers < len(parts)


def numbered(data: bytes) -> Iterator[tuple[int, str]]:
    """The lines of normalised text that are not blank."""
    for number, raw in enumerate(io.BytesIO(data), 1):
        text = raw.decode("utf-8", "replace").rstrip("\n")
        if not is_blank(text):
            yield number, text
