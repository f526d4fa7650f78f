"""Reads fixed-width numbers from all lines of a text at once, as one array of bytes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .lines import Slot

_SPACE, _ZERO, _MINUS = ord(" "), ord("0"), ord("-")


class Block:
    """Consecutive lines. ``chars[c]`` is column c + 1 of every line that is ``fitting``."""

    def __init__(self, data: bytes, first_line: int, narrowest: int, widest: int) -> None:
        self._data, self._first_line = data, first_line
        codes = np.frombuffer(data + b"\n" + b" " * widest, np.uint8)
        self._ends = np.flatnonzero(codes == ord("\n"))
        self._starts = np.concatenate([[0], self._ends[:-1] + 1])
        self._lengths = lengths = self._ends - self._starts
        self._fitting = np.flatnonzero((lengths >= narrowest) & (lengths <= widest))
        self.line_numbers = self._fitting + first_line
        self.chars = sliding_window_view(codes, widest)[self._starts[self._fitting]].T.copy()
        beyond = np.arange(widest, dtype=np.uint8)[:, None] >= lengths[self._fitting].astype("u1")
        self.chars[beyond] = _SPACE
        self._blank = self.chars == _SPACE

    def blank_outside(self, slots: Sequence[Slot]) -> np.ndarray:
        gaps = np.ones(len(self.chars), bool)
        for slot in slots:
            gaps[slot.column - 1 : slot.last] = False
        return self._blank[gaps].all(axis=0)

    def is_blank(self, slot: Slot) -> np.ndarray:
        return self._blank[slot.column - 1 : slot.last].all(axis=0)

    def number(self, slot: Slot) -> tuple[np.ndarray, np.ndarray]:
        """Whole numbers of either sign and any size; and which are right-aligned numbers at all."""
        chars = self.chars[slot.column - 1 : slot.last]
        blank, is_minus = self._blank[slot.column - 1 : slot.last], chars == _MINUS
        digits = chars - np.uint8(_ZERO)
        is_digit = digits < 10
        # After the blanks and the sign, only digits may follow.
        good = is_digit[-1] & (is_digit | blank | is_minus).all(0)
        good &= (blank[:-1] | is_digit[1:]).all(0)
        digits *= is_digit
        value = digits[0].astype(np.int32)
        for digit in digits[1:]:
            value *= 10
            value += digit
        value *= 1 - 2 * is_minus.any(0).view(np.int8)
        return value, good

    def others(self, taken: np.ndarray) -> dict[int, str]:
        """The lines that are neither empty nor ``taken``, by their numbers."""
        left = self._lengths > 0
        left[self._fitting[taken]] = False
        index = np.flatnonzero(left)
        bounds = zip(index.tolist(), self._starts[index].tolist(), self._ends[index].tolist())
        return {
            line + self._first_line: self._data[start:end].decode("utf-8", "replace")
            for line, start, end in bounds
        }
