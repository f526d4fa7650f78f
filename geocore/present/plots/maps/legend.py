"""The legend under a map: columns of entries, each under a heading."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ....text.display import text_width
from ..page import MARGIN_IN

_LINE_IN, _SWATCH_IN, _GAP_IN = 0.175, 0.32, 0.15
_LETTER_IN, _BOLD_LETTER_IN = 0.061, 0.069


class Group(NamedTuple):
    heading: str
    entries: Sequence[Artist]  # with their labels

    @property
    def lines(self) -> list[str]:
        return [line for entry in self.entries for line in str(entry.get_label()).splitlines()]

    @property
    def width_in(self) -> float:
        """An estimate, since the page is not made yet."""
        longest = _SWATCH_IN + _LETTER_IN * max(map(text_width, self.lines))
        return max(longest, _BOLD_LETTER_IN * text_width(self.heading)) + _GAP_IN


class Legend:
    def __init__(self, groups: Sequence[Group], width_in: float) -> None:
        groups = [group for group in groups if group.entries]
        self._width_in = width_in
        # A lone group spreads over the whole width.
        self._spread = max(int(width_in / groups[0].width_in), 1) if len(groups) == 1 else 1
        counts = range(2, len(groups) + 1)
        fitting = (count for count in counts if sum(_widths(groups, count)) <= width_in)
        self._columns = max(fitting, default=1)
        self._widths = _widths(groups, self._columns)
        starts = range(0, len(groups), self._columns)
        self._rows = [groups[first : first + self._columns] for first in starts]

    @property
    def height_in(self) -> float:
        return sum(map(self._height_in, self._rows))

    def draw(self, figure: Figure, top_in: float) -> None:
        width, height = figure.get_size_inches()
        spare = (self._width_in - sum(self._widths)) / self._columns
        for row in self._rows:
            for column, group in enumerate(row):
                left_in = MARGIN_IN + sum(self._widths[:column]) + column * spare
                figure.legend(
                    handles=group.entries,
                    title=group.heading,
                    loc="upper left",
                    bbox_to_anchor=(left_in / width, top_in / height),
                    ncol=self._spread,
                    alignment="left",
                    frameon=False,
                    fontsize=8,
                    title_fontproperties={"size": 8, "weight": "bold"},
                    borderpad=0,
                    borderaxespad=0,
                )
            top_in -= self._height_in(row)

    def _height_in(self, row: Sequence[Group]) -> float:
        return _LINE_IN * (1.4 + math.ceil(max(len(group.lines) for group in row) / self._spread))


def _widths(groups: Sequence[Group], columns: int) -> list[float]:
    """Of each column, when the groups fill rows of so many."""
    return [max(group.width_in for group in groups[first::columns]) for first in range(columns)]
