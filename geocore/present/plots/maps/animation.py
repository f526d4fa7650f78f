"""A storm moving over its map: the track so far, the wind areas of the moment, and a clock."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ....errors import TaifuError
from ....layers.layer import Layer, Request
from ....layers.table import LAYERS
from ....model.catalog import Catalog
from ....model.records import HOUR, Storms
from ....text.messages import phrase, plural
from ...presentation import Presentation
from ...symbology import INK, WHITE
from ..fonts import set_font
from ..page import FAINT
from ..storm_words import intensity_words, radii_notes
from . import lines, storms
from .labels import Labels
from .legend import Group
from .sheet import Drawing
from .view import View

T = TypeVar("T")
NEVER_IN_VIEW = phrase("the storm never comes into this extent. Give a wider one")
_STEPS_H, MOST_FRAMES = (1, 2, 3, 6, 12, 24), 120
_CENTRE: dict[str, Any] = {"ls": "", "marker": "o", "ms": 8, "mfc": WHITE, "mec": INK, "mew": 2}
_COURSE: dict[str, Any] = {"color": FAINT, "linewidth": 1.1, "linestyle": ":"}
_CLOCK_POINTS = (175, 40)  # the room that it needs


def filmed(
    figure: Figure,
    dpi: int,
    moments: Iterable[T],
    show: Callable[[T], None],
    changing: Sequence[Artist] = (),
) -> Iterator[np.ndarray]:
    """RGBA pixels of a map at each moment. The figure is left at the last.

    ``show`` adds to the map what moves, and may alter the page's ``changing`` artists. The page is
    drawn once. Only those and what lies over the land are drawn again for each frame.
    """
    (axes,), canvas = figure.axes, FigureCanvasAgg(figure)
    figure.set_dpi(dpi)
    still = set(axes.get_children())
    above = [each for each in axes.get_children() if each.get_zorder() > 1 and each.get_visible()]
    above += changing
    for artist in above:
        artist.set_animated(True)
    canvas.draw()
    page = canvas.copy_from_bbox(figure.bbox)
    moving: list[Artist] = []
    for moment in moments:
        for artist in moving:
            artist.remove()
        show(moment)
        moving = [each for each in axes.get_children() if each not in still]
        canvas.restore_region(page)
        for artist in sorted([*above, *moving], key=Artist.get_zorder):
            figure.draw_artist(artist)
        yield np.array(canvas.buffer_rgba())
    for artist in above:
        artist.set_animated(False)


class Film:
    """It runs while the storm's centre or its wind areas are in view."""

    least_frame_ms = 0

    def __init__(self, catalog: Catalog, view: View, presentation: Presentation) -> None:
        if len(catalog.storms) != 1:
            message = phrase(
                "a GIF shows one track, and the input has {tracks}. Choose one with --storm, and "
                "with --agency if several have it (Python: select)",
                tracks=plural(len(catalog.storms), "track"),
            )
            raise TaifuError(message)
        self._catalog, self._view, self._presentation = catalog, view, presentation
        self._positions, self._areas = (self._hourly(name) for name in ("fixes", "wind_areas"))
        self._rows = self._rows_of_frames()

    def _hourly(self, name: str) -> Layer:
        return LAYERS[name].build(Request(self._catalog, options={"step": "1h"}))

    def _rows_of_frames(self) -> np.ndarray:
        """Among the positions, at even steps of time."""
        columns, view = self._positions.columns, self._view
        time, is_in_view = columns["time"], view.holds(view.placed(columns["lon"], columns["lat"]))
        is_in_view = np.array(
            [seen or bool(self._patches(at)) for at, seen in zip(time, is_in_view)]
        )
        if not is_in_view.any():
            raise TaifuError(NEVER_IN_VIEW)
        first, last = np.flatnonzero(is_in_view)[[0, -1]]
        hours = (time[last] - time[first]) / HOUR
        step_h = next((each for each in _STEPS_H if hours / each < MOST_FRAMES), _STEPS_H[-1])
        rows = np.arange(first, last + 1)
        on_step = rows[time[rows].astype(np.int64) % (3600 * step_h) == 0]
        return on_step if len(on_step) else rows

    def drawing(self) -> Drawing:
        """What stays: the heading, the legend, the whole course and the clock's place."""
        storm, view, presentation = self._catalog.storms, self._view, self._presentation
        tr, (agency,) = presentation.tr, storm.agencies
        course = lines.flat(lines.tracks_in(view, storm))
        isotachs = np.unique(self._areas.columns["isotach_kt"]).astype(int).tolist()
        heading = tr("Wind areas, from {agency}'s radii").format(agency=agency.code)
        moving = [
            Line2D([], [], label=tr("Centre"), **_CENTRE),
            Line2D([], [], label=tr("Its later course"), **_COURSE),
        ]
        legend = [
            lines.by_class(storm, 1, view, presentation)[1],
            Group(heading, [lines.area_key(kt, agency, presentation) for kt in isotachs]),
            Group(tr("Along the track"), moving),
        ]
        facts = storms.facts(self._catalog, presentation) + radii_notes(storm, presentation)
        facts.append(tr("Between fixes, positions and values are interpolated"))

        def place_clock(labels: Labels) -> None:
            labels.avoid_lines(course)
            x, y = labels.take_corner(_CLOCK_POINTS, view.top)
            box = {"facecolor": WHITE, "edgecolor": "#999999", "linewidth": 0.6, "pad": 5}
            look: dict[str, Any] = {
                "ha": "center",
                "va": "bottom",
                "fontsize": 11,
                "color": INK,
                "zorder": 11,
            }
            self._clock = labels.axes.text(
                x, y, "", transform=labels.axes.transAxes, bbox=box, gid="clock", **look
            )

        artists = [LineCollection(course, zorder=2.8, **_COURSE)]
        return Drawing(artists, legend, facts, storm.credited, mark=place_clock)

    def frames(self, figure: Figure, dpi: int) -> Iterator[np.ndarray]:
        def show(row: int) -> None:
            for artist in self._moment(row):
                figure.axes[0].add_artist(artist)

        return filmed(figure, dpi, self._rows, show)

    def _moment(self, row: int) -> list[Any]:
        """Sets the clock, and gives what moves."""
        storm, view, presentation = self._catalog.storms, self._view, self._presentation
        columns, (agency,) = self._positions.columns, storm.agencies
        time, so_far = columns["time"][row], self._positions.take(slice(row + 1)).columns
        strength = intensity_words(
            columns["pres_hpa"][row], columns["wind_kt"][row], agency, presentation
        )
        self._clock.set_text(f"{presentation.time(time, agency)}\n{strength}")
        set_font(self._clock, presentation)
        # A class holds from one recorded fix to the next, as on the still map.
        recorded = np.searchsorted(storm.fixes["time"], so_far["time"], "right") - 1
        fixes = {name: values[recorded] for name, values in storm.fixes.items()}
        fixes.update(lon=so_far["lon"], lat=so_far["lat"])
        track, _ = lines.by_class(
            Storms(storm.columns, fixes, np.array([row + 1])), 1, view, presentation
        )
        centre = view.placed(so_far["lon"][-1:], so_far["lat"][-1:])
        return [*self._patches(time), *track, Line2D(*centre.T, zorder=7, gid="centre", **_CENTRE)]

    def _patches(self, time: np.datetime64) -> list[Any]:
        now = self._areas.take(self._areas.columns["time"] == time)
        areas = zip(shapely.from_wkb(now.geometries), now.columns["isotach_kt"])
        return [patch for area, kt in areas for patch in lines.area_patches(area, kt, self._view)]
