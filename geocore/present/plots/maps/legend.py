"""The legend under a map: its groups, and how they share the page's width."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.legend_handler import HandlerPatch
from matplotlib.patches import Patch, Rectangle

from ....text.display import text_width
from ..page import MARGIN_IN, literal

# The land lies over all fills as this tint, or land and sea would look alike under them.
LAND_TINT = "#6e694629"
_LINE_IN, _SWATCH_IN, _GAP_IN = 0.175, 0.32, 0.15
_POINTS, _LETTER_IN, _BOLD_LETTER_IN = 8, 0.061, 0.069


class Group(NamedTuple):
    heading: str
    entries: Sequence[Artist]  # with their labels
    is_wide: bool = False  # whether it spreads over a row of its own, as a scale of colours does

    @property
    def lines(self) -> list[str]:
        return [line for entry in self.entries for line in str(entry.get_label()).splitlines()]

    @property
    def column_in(self) -> float:
        """The width of its entries. It is an estimate, since the page is not made yet."""
        return _SWATCH_IN + _LETTER_IN * max(map(text_width, self.lines)) + _GAP_IN

    @property
    def width_in(self) -> float:
        return max(self.column_in, _BOLD_LETTER_IN * text_width(self.heading) + _GAP_IN)


class _Cell(NamedTuple):
    group: Group
    left_in: float
    down_in: float  # from the legend's top
    columns: int = 1

    @property
    def foot_in(self) -> float:
        return self.down_in + _LINE_IN * (1.6 + math.ceil(len(self.group.lines) / self.columns))


class _SeaAndLand(HandlerPatch):
    """A fill's swatch has both its colours: over the sea, and on the right over land."""

    def create_artists(self, legend: Any, fill: Any, *box: Any) -> list[Artist]:
        left, down, width, height, _, transform = box
        corner = (width / 2 - left, -down)
        land = Rectangle(corner, width / 2, height, fc=LAND_TINT, lw=0, transform=transform)
        return [*super().create_artists(legend, fill, *box), land]


class Legend:
    def __init__(self, groups: Sequence[Group], width_in: float) -> None:
        groups = [group for group in groups if group.entries]
        self._cells: list[_Cell] = []
        for group in (group for group in groups if group.is_wide or len(groups) == 1):
            self._cells.append(_spread(group, width_in, self.height_in))
        if narrow := [group for group in groups if not group.is_wide and len(groups) > 1]:
            self._cells += _in_columns(narrow, width_in, self.height_in)

    @property
    def height_in(self) -> float:
        return max((cell.foot_in for cell in self._cells), default=0)

    def draw(self, figure: Figure, top_in: float) -> None:
        width, height = figure.get_size_inches()
        for group, left_in, down_in, columns in self._cells:
            figure.legend(
                # Matplotlib fills column after column, and a reader goes along the rows.
                handles=[
                    each for first in range(columns) for each in group.entries[first::columns]
                ],
                handler_map={Patch: _SeaAndLand()},
                title=literal(group.heading),
                loc="upper left",
                bbox_to_anchor=((MARGIN_IN + left_in) / width, (top_in - down_in) / height),
                ncol=columns,
                handleheight=0.9,
                labelspacing=0.4,
                columnspacing=72 * _GAP_IN / _POINTS,
                alignment="left",
                frameon=False,
                fontsize=_POINTS,
                title_fontproperties={"size": _POINTS, "weight": "bold"},
                borderpad=0,
                borderaxespad=0,
            )


def _spread(group: Group, width_in: float, down_in: float) -> _Cell:
    """Over the whole width, in as few and as even rows as can be."""
    count = len(group.entries)
    rows = math.ceil(count / max(int(width_in / group.column_in), 1))
    return _Cell(group, 0, down_in, math.ceil(count / rows))


def _in_columns(groups: Sequence[Group], width_in: float, down_in: float) -> list[_Cell]:
    """As many as fit. Each group goes under the column that is shortest so far."""
    for count in range(len(groups), 0, -1):
        columns = [[_Cell(group, 0, down_in)] for group in groups[:count]]
        for group in groups[count:]:
            shortest = min(columns, key=lambda column: column[-1].foot_in)
            shortest.append(_Cell(group, 0, shortest[-1].foot_in))
        widths = [max(cell.group.width_in for cell in column) for column in columns]
        if sum(widths) <= width_in:
            break
    spare = (width_in - sum(widths)) / count
    return [
        cell._replace(left_in=sum(widths[:place]) + place * spare)
        for place, column in enumerate(columns)
        for cell in column
    ]
