"""Reads a column from all lines of a text at once, however its cells were divided.

A column of a track file holds few distinct texts. Each is converted once, by a plain function, so
a reader is as tolerant as one that goes line by line, and nearly as fast as one of arrays.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..errors import Message
from ..model.records import NUMBER
from ..model.report import Report
from ..text.lines import Fault, is_blank
from ..text.messages import phrase
from ..text.separators import split
from .pieces import Piece

_WIDEST_CELL = 96
_UNREADABLE = b"\xff"  # no UTF-8, so it shows as U+FFFD and no column accepts it
_IS_ALPHANUMERIC = np.array([bytes([code]).isalnum() for code in range(256)])
_LOW_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], "<u8")


class Column(NamedTuple):
    label: str
    expected: Message
    convert: Callable[[str], Any]  # of a cell without blanks around it; raises ValueError
    dtype: str = NUMBER


class Cells:
    """The lines of a piece as rows of cells. ``rows`` is always an array of their indices.

    The first fault of each row is noted in ``faults``, until ``reject`` reports them.
    """

    def __init__(self, piece: Piece, separator: bytes | None) -> None:
        """Without a separator, the cells are the words of a line."""
        data = piece.data if piece.data.endswith(b"\n") else piece.data + b"\n"
        self._data = data.replace(b"\0", _UNREADABLE) + bytes(_WIDEST_CELL)
        self._codes = np.frombuffer(self._data, np.uint8)
        self._bounds = split(data, separator)
        self.counts = self._bounds.counts
        self.lines = np.arange(len(self.counts)) + piece.first_line
        self.faults: dict[int, Fault] = {}
        self.with_more_faults: set[int] = set()

    def text(self, row: int) -> str:
        start, end = self._bounds.line_starts[row : row + 2]
        return self._data[start : end - 1].decode("utf-8", "replace")

    def filled_rows(self) -> np.ndarray:
        """The rows that are not blank."""
        rows = np.arange(len(self.counts))
        start, length = self._places(0, rows)
        filled = (length > 0) & _IS_ALPHANUMERIC[self._codes[start]]
        for row in np.flatnonzero(~filled).tolist():
            filled[row] = not is_blank(self.text(row))
        return rows[filled]

    def packed(self, index: int, rows: np.ndarray) -> np.ndarray:
        """A column as byte strings. A row that stops short of it has an empty one."""
        start, length = self._places(index, rows)
        width = min(int(length.max(initial=0)), _WIDEST_CELL)
        if width <= 8:
            words = np.ndarray(len(self._data) - 7, "<u8", self._data, strides=(1,))
            return (words[start] & _LOW_BYTES[length]).view("S8")
        chars = sliding_window_view(self._codes, width)[start]
        chars[np.arange(width) >= length[:, None]] = 0
        chars[length > width, -1] = ord(_UNREADABLE)
        return chars.view(f"S{width}").ravel()

    def distinct(self, index: int, rows: np.ndarray) -> tuple[list[str], np.ndarray]:
        """The distinct texts of a column, and each row's place among them."""
        packed = self.packed(index, rows)
        keys = packed.view("<u8") if packed.itemsize == 8 else packed
        # Equal cells come in runs, which need not be sorted.
        is_new = np.ones(len(keys), bool)
        is_new[1:] = keys[1:] != keys[:-1]
        values, place = np.unique(keys[is_new], return_inverse=True)
        texts = values.view(packed.dtype).tolist()
        plain = [text.strip(b' \t"').decode("utf-8", "replace") for text in texts]
        return plain, place[np.cumsum(is_new) - 1]

    def read(self, index: int, column: Column, rows: np.ndarray) -> np.ndarray:
        """A column's values. One that cannot be read is missing, and a fault of its row."""
        texts, place = self.distinct(index, rows)
        values: list[Any] = [None] * len(texts)
        unreadable = []
        for number, text in enumerate(texts):
            try:
                values[number] = column.convert(text)
            except ValueError:
                unreadable.append(number)
        if unreadable:
            self.refuse(rows[np.isin(place, unreadable)], index, column.label, column.expected)
        return np.array(values, column.dtype)[place]

    def is_filled(self, index: int, rows: np.ndarray) -> np.ndarray:
        """Whether a cell holds more than a blank."""
        start, length = self._places(index, rows)
        filled = (length > 1) | ((length == 1) & (self._codes[start] != ord(" ")))
        padded = filled & ~_IS_ALPHANUMERIC[self._codes[start + length - 1]]
        if padded.any():
            filled[padded] = self.matches(index, bool, rows[padded])
        return filled

    def matches(self, index: int, test: Callable[[str], Any], rows: np.ndarray) -> np.ndarray:
        texts, place = self.distinct(index, rows)
        return np.array([bool(test(text)) for text in texts], bool)[place]

    def refuse(self, rows: np.ndarray, index: int, label: str, expected: Message) -> None:
        """Notes a fault in one cell of these rows."""
        for row, start, length in zip(rows.tolist(), *self._places(index, rows)):
            if row in self.faults:
                self.with_more_faults.add(row)
            else:
                found = self._data[start : start + length].decode("utf-8", "replace")
                blanks = len(found) - len(found.lstrip()) if found.strip() else 0
                column = int(start - self._bounds.line_starts[row]) + blanks + 1
                self.faults[row] = Fault(column, label, found.strip(), expected)

    def refuse_lines(self, rows: np.ndarray, expected: Message) -> None:
        for row in rows.tolist():
            self.with_more_faults.add(row)
            self.faults.setdefault(row, Fault(1, phrase("line"), self.text(row).strip(), expected))

    def reject(self, report: Report) -> np.ndarray:
        """Reports the faults in the order of the file. Returns whether each row is sound."""
        sound = np.ones(len(self.counts), bool)
        for row in sorted(self.faults):
            report.reject(int(self.lines[row]), self.faults[row])
            sound[row] = False
        return sound

    def _places(self, index: int, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Where a column's cells start, and their lengths."""
        bounds, counts = self._bounds, self.counts[rows]
        cell = bounds.firsts[rows] + np.minimum(index, counts - 1)
        end = bounds.afters[cell] - 1
        start = np.where(index < counts, bounds.starts[cell], end)
        return start, end - start
