"""Finds where the cells of all lines of a text begin and end."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

_SEPARATORS = (b",", b";", b"\t", b"|")
_LINE_END, _QUOTE = ord("\n"), ord('"')
_DIVIDES_WORDS = np.array([bytes([code]) in b' ,;\t|"\n' for code in range(256)])
# A line that a spreadsheet kept as one cell.
_WRAPPED = re.compile(rb'^"([^"\n]*)"(?=[,;\t]*$)', re.MULTILINE)


class Bounds(NamedTuple):
    """Offsets in the text, and indices of cells. Every line has at least one cell."""

    starts: np.ndarray  # of each cell
    ends: np.ndarray
    firsts: np.ndarray  # each line's first cell
    counts: np.ndarray  # each line's number of cells
    line_starts: np.ndarray  # with the end of the text


def separator_of(data: bytes) -> bytes:
    """The commonest near the top. It outnumbers decimal commas, since it ends each cell."""
    sample = data[:20_000]
    return max(_SEPARATORS, key=sample.count)


def split(data: bytes, separator: bytes | None) -> Bounds:
    """``data`` ends with a line end. Without a separator, the cells are its words."""
    if separator is None:
        return _words(np.frombuffer(data, np.uint8))
    has_quotes = b'"' in data
    codes = np.frombuffer(_WRAPPED.sub(rb" \1 ", data) if has_quotes else data, np.uint8)
    is_line_end = codes == _LINE_END
    ends = np.flatnonzero(is_line_end | (codes == ord(separator)))
    line_ends = np.flatnonzero(is_line_end)
    if has_quotes:
        quotes = np.flatnonzero(codes == _QUOTE)
        above = np.append(0, np.searchsorted(quotes, line_ends))[np.searchsorted(line_ends, ends)]
        ends = ends[is_line_end[ends] | ((np.searchsorted(quotes, ends) - above) % 2 == 0)]
    starts = np.zeros_like(ends)
    np.add(ends[:-1], 1, out=starts[1:])
    return _in_lines(starts, ends, line_ends)


def _words(codes: np.ndarray) -> Bounds:
    edges = np.flatnonzero(np.diff(_DIVIDES_WORDS[codes], prepend=True))
    starts, ends = edges[::2], edges[1::2]
    line_ends = np.flatnonzero(codes == _LINE_END)
    words_so_far = np.searchsorted(ends, line_ends, side="right")
    blank = np.diff(words_so_far, prepend=0) == 0
    starts, ends = (
        np.insert(each, words_so_far[blank], line_ends[blank]) for each in (starts, ends)
    )
    return _in_lines(starts, ends, line_ends)


def _in_lines(starts: np.ndarray, ends: np.ndarray, line_ends: np.ndarray) -> Bounds:
    cells_so_far = np.searchsorted(ends, line_ends, side="right")
    counts = np.diff(cells_so_far, prepend=0)
    return Bounds(starts, ends, cells_so_far - counts, counts, np.append(0, line_ends + 1))
