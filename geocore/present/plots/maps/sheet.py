"""Lays out a map's page: heading, base map, the drawings on it, legend and credit."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from matplotlib.text import Text

from ....model.records import Storms
from ....text.display import wrap
from ...presentation import Presentation
from ...symbology import INK
from ..fonts import set_fonts
from ..page import (
    MARGIN_IN,
    TITLE_LINE_IN,
    Page,
    credit_for,
    foot_of,
    literal,
    new_page,
    subtitle_of,
    title_lines,
)
from .base import draw_base, draw_scale_bar
from .labels import Labels
from .legend import Group, Legend
from .storm_list import StormList
from .view import View

_NARROW_IN, _WIDE_IN, _TALLEST_IN, _RIGHT_MARGIN_IN = 7.5, 10, 8.5, 0.28
_FLAT = 0.75  # a map's height over its width, up to which it takes a wide page
_HEADLINE: dict[str, Any] = {"fontsize": 9.5, "fontweight": "bold"}
_HEADLINE_IN, _NOTE_IN = 0.18, 0.15  # the height of a line
_HEADLINE_LETTERS, _NOTE_LETTERS = 12.5, 17  # in an inch
_METRES_A_DEGREE, _METRES_AN_INCH = 111_320, 0.0254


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
    headlines: Sequence[str] = ()  # what no reader may miss, in bold above the map
    notes: Sequence[str] = ()  # sentences that explain the legend, under it


def lay_out(
    title: str, view: View, drawings: Sequence[Drawing], presentation: Presentation
) -> Page:
    """Earlier drawings come first in the heading and the legend, and have first choice of room."""
    listed = dict(pair for each in drawings for pair in each.listed)
    room_in = _WIDE_IN if listed else _room_in(view)
    legend = Legend([group for each in drawings for group in each.legend], room_in)
    storm_list = StormList(listed, room_in, presentation)
    headlines = [line for each in drawings for line in each.headlines]
    facts = list(dict.fromkeys(fact for each in drawings for fact in each.facts))
    facts = [fact for fact in facts if fact not in headlines]
    notes = _wrapped([note for each in drawings for note in each.notes], _NOTE_LETTERS * room_in)
    credit = _credit([source for each in drawings for source in each.sources], presentation)

    # From the foot upwards, in inches: credit, storms, notes, legend, map and heading.
    width = MARGIN_IN + room_in + _RIGHT_MARGIN_IN
    map_width = min(room_in, _TALLEST_IN / view.aspect)
    list_top = 0.14 + 0.14 * len(foot_of(credit, width).splitlines()) + storm_list.height_in
    notes_top = list_top + (_NOTE_IN * (len(notes.splitlines()) + 1) if notes else 0)
    legend_top = notes_top + legend.height_in
    map_bottom, map_height = legend_top + 0.36, map_width * view.aspect
    lines = title_lines(title, width)
    headlines_in = _HEADLINE_IN * len(headline_of(headlines, view).splitlines())
    headlines_top = map_bottom + map_height + (headlines_in + 0.04 if headlines else 0)
    height = headlines_top + 0.62 + TITLE_LINE_IN * (len(lines) - 1)
    height += 0.18 * len(subtitle_of(facts, width).splitlines())
    figure = new_page("\n".join(lines), facts, (width, height), credit)
    look: dict[str, Any] = {"x": MARGIN_IN / width, "va": "top", "color": INK, "linespacing": 1.25}
    if headlines:
        text = figure.text(y=headlines_top / height, s="", gid="headline", **_HEADLINE, **look)
        set_headlines(text, headlines, view)
    if notes:
        figure.text(y=notes_top / height, s=literal(notes), fontsize=8, **look)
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


def _room_in(view: View) -> float:
    return _WIDE_IN if view.aspect <= _FLAT else _NARROW_IN


def scale_of(view: View) -> float:
    """The denominator of the map's scale on its page, at its middle."""
    metres = view.width * _METRES_A_DEGREE / math.cosh(math.radians(view.bottom + view.top) / 2)
    return metres / (min(_room_in(view), _TALLEST_IN / view.aspect) * _METRES_AN_INCH)


def headline_of(headlines: Sequence[str], view: View) -> str:
    return _wrapped(headlines, _HEADLINE_LETTERS * _room_in(view))


def set_headlines(text: Text, headlines: Sequence[str], view: View) -> None:
    text.set_text(literal(headline_of(headlines, view)))


def _wrapped(sentences: Sequence[str], most_letters: float) -> str:
    return "\n".join(line for each in sentences for line in wrap(each, most_letters))


def _credit(sources: Sequence[str], presentation: Presentation) -> list[str]:
    tr = presentation.tr
    data, _ = credit_for(sources, presentation)
    return [
        *([data] if sources else []),
        tr("Lines and areas derived and drawn with Taifu."),
        tr(
            "Coastlines: GSHHG (Wessel and Smith, 1996). Borders: Natural Earth. "
            "Mercator projection."
        ),
    ]
