"""Lays out a map's page: heading, base map, the drawings on it, legend and credit."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ....model.records import Storms
from ...presentation import Presentation
from ..fonts import set_fonts
from ..page import (
    MARGIN_IN,
    TITLE_LINE_IN,
    Page,
    credit_for,
    foot_of,
    new_page,
    subtitle_of,
    title_lines,
)
from .base import draw_base, draw_scale_bar
from .labels import Labels
from .legend import Group, Legend, StormList
from .view import View

_NARROW_IN, _WIDE_IN, _TALLEST_IN, _RIGHT_MARGIN_IN = 7.5, 10, 8.5, 0.28
_FLAT = 0.75  # a map's height over its width, up to which it takes a wide page


class Drawing(NamedTuple):
    """What one subject adds to a map.

    By ``zorder``, fills lie from 1 to 2, under the coasts. Lines lie from 3, and marks from 6.
    """

    artists: Sequence[Any] = ()  # Matplotlib's, in the view's x and y
    legend: Sequence[Group] = ()
    facts: Sequence[str] = ()  # for the lines under the title
    sources: Sequence[str] = ()  # for the credit
    # All drawings put their marks before any puts its labels, which keep clear of them.
    mark: Callable[[Labels], None] = lambda labels: None
    label: Callable[[Labels], None] = lambda labels: None
    listed: Sequence[tuple[str, Storms]] = ()  # storms to list under the legend, by their labels
    buries_coast: bool = False  # whether the coast must lie over its lines


def lay_out(
    title: str, view: View, drawings: Sequence[Drawing], presentation: Presentation
) -> Page:
    """Earlier drawings come first in the heading and the legend, and have first choice of room."""
    listed = dict(pair for each in drawings for pair in each.listed)
    room_in = _WIDE_IN if view.aspect <= _FLAT or listed else _NARROW_IN
    legend = Legend([group for each in drawings for group in each.legend], room_in)
    storm_list = StormList(listed, room_in, presentation)
    facts = list(dict.fromkeys(fact for each in drawings for fact in each.facts))
    credit = _credit([source for each in drawings for source in each.sources], presentation)

    # From the foot upwards, in inches: credit, storms, legend, map and heading.
    width, map_width = (
        MARGIN_IN + room_in + _RIGHT_MARGIN_IN,
        min(room_in, _TALLEST_IN / view.aspect),
    )
    list_top = 0.14 + 0.14 * len(foot_of(credit, width).splitlines()) + storm_list.height_in
    legend_top = list_top + legend.height_in
    map_bottom, map_height = legend_top + 0.36, map_width * view.aspect
    lines = title_lines(title, width)
    height = map_bottom + map_height + 0.62 + TITLE_LINE_IN * (len(lines) - 1)
    height += 0.18 * len(subtitle_of(facts, width).splitlines())
    figure = new_page("\n".join(lines), facts, (width, height), credit)
    legend.draw(figure, legend_top)
    storm_list.draw(figure, list_top)
    left = MARGIN_IN + (room_in - map_width) / 2
    axes = figure.add_axes(
        (left / width, map_bottom / height, map_width / width, map_height / height)
    )

    labels = Labels(axes, view, map_width, presentation)
    draw_base(labels, is_over_lines=any(each.buries_coast for each in drawings))
    for drawing in drawings:
        for artist in drawing.artists:
            axes.add_artist(artist)
        drawing.mark(labels)
    draw_scale_bar(labels)
    for drawing in drawings:
        drawing.label(labels)
    set_fonts(figure, presentation)
    return figure


def _credit(sources: Sequence[str], presentation: Presentation) -> list[str]:
    tr = presentation.tr
    return [
        *credit_for(sources, presentation)[: bool(sources)],
        tr("Lines and areas derived and drawn with Taifu."),
        tr(
            "Coastlines: GSHHG (Wessel and Smith, 1996). Borders: Natural Earth. "
            "Mercator projection."
        ),
    ]
