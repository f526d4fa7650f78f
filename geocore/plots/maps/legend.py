"""The legend under a map: columns of entries, each under a heading."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ..page import MARGIN_IN

_LINE_IN, _COLUMN_IN = 0.175, 2.4


class Group(NamedTuple):
    heading: str
    entries: Sequence[Artist]  # with their labels


class Legend:
    def __init__(self, groups: Sequence[Group], width_in: float) -> None:
        groups = [group for group in groups if group.entries]
        columns = math.floor(width_in / _COLUMN_IN)
        self._column_in = width_in / max(min(columns, len(groups)), 1)
        self._spread = columns if len(groups) == 1 else 1  # a lone group takes the whole width
        self._rows = [groups[first : first + columns] for first in range(0, len(groups), columns)]

    @property
    def height_in(self) -> float:
        return sum(map(self._height_in, self._rows))

    def draw(self, figure: Figure, top_in: float) -> None:
        width, height = figure.get_size_inches()
        for row in self._rows:
            for column, group in enumerate(row):
                figure.legend(
                    handles=group.entries,
                    title=group.heading,
                    loc="upper left",
                    bbox_to_anchor=(
                        (MARGIN_IN + column * self._column_in) / width,
                        top_in / height,
                    ),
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
        return _LINE_IN * (1.4 + math.ceil(max(map(_lines, row)) / self._spread))


def _lines(group: Group) -> int:
    return sum(len(str(entry.get_label()).splitlines()) for entry in group.entries)
