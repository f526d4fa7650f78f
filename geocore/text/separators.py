"""Finds where the cells of all lines of a text begin and end."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from .cells import SEPARATORS, WRAPPED_LINE

_LINE_END, _QUOTE = ord("\n"), ord('"')
_DIVIDES_WORDS = np.array([bytes([code]) in b' ,;\t|"\n' for code in range(256)])
_WRAPPED = re.compile(WRAPPED_LINE.encode())


class Bounds(NamedTuple):
    """Offsets in the text, and indices of cells. Every line has at least one cell."""

    starts: np.ndarray  # of each cell
    afters: np.ndarray  # one beyond the character that ends it, so often the next cell's start
    firsts: np.ndarray  # each line's first cell
    counts: np.ndarray  # each line's number of cells
    line_starts: np.ndarray  # with the end of the text


def separator_of(data: bytes) -> bytes:
    """The commonest near the top. It outnumbers decimal commas, since it ends each cell."""
    sample = data[:20_000]
    return max(map(str.encode, SEPARATORS), key=sample.count)


def split(data: bytes, separator: bytes | None) -> Bounds:
    """``data`` ends with a line end. Without a separator, the cells are its words."""
    has_quotes = separator is not None and b'"' in data
    codes = np.frombuffer(_WRAPPED.sub(rb" \1 ", data) if has_quotes else data, np.uint8)
    line_starts = np.append(0, np.flatnonzero(codes == _LINE_END) + 1)
    if separator is None:
        starts, afters = _words(codes, line_starts)
    else:
        is_start = np.empty(len(codes) + 1, bool)
        np.equal(codes, ord(separator), out=is_start[1:])
        is_start[line_starts] = True
        starts = np.flatnonzero(is_start)
        if has_quotes:
            quotes = np.flatnonzero(codes == _QUOTE)
            line = np.searchsorted(line_starts, starts, side="right") - 1
            in_line = np.searchsorted(quotes, starts) - np.searchsorted(quotes, line_starts)[line]
            starts = starts[in_line % 2 == 0]
        starts, afters = starts[:-1], starts[1:]
    firsts = np.searchsorted(starts, line_starts)
    return Bounds(starts, afters, firsts[:-1], np.diff(firsts), line_starts)


def _words(codes: np.ndarray, line_starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A blank line gets one empty word."""
    edges = np.flatnonzero(np.diff(_DIVIDES_WORDS[codes], prepend=True))
    starts, ends = edges[::2], edges[1::2]
    firsts = np.searchsorted(starts, line_starts)
    blank = np.flatnonzero(np.diff(firsts) == 0)
    starts, ends = (np.insert(each, firsts[blank], line_starts[blank]) for each in (starts, ends))
    return starts, ends + 1
