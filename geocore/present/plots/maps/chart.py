"""A forecast as JMA draws it: the past track, the analysis and the forecast that stands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke

from ....geometry.forecast_areas import GALE, PROBABILITY, STORM, WARNING, courses
from ....layers.layer import Request
from ....layers.table import LAYERS
from ....model.agencies import JMA
from ....model.catalog import Catalog
from ....model.forecasts import ANALYSIS, FORECAST, NO_WARNING
from ....model.records import Columns, take
from ....text.messages import phrase, sentence
from ... import forecast_symbology as pens
from ...forecast_symbology import Pen
from ...presentation import Presentation
from ...symbology import WHITE
from ..page import POINTS_A_MM
from ..storm_words import each_storm, intensity_words
from . import lines, marks
from .forecasts import newest, times_issued
from .labels import Labels
from .legend import Group
from .sheet import Drawing, scale_of
from .view import View

_PAST = Pen(phrase("Past track (preliminary)"), pens.TIME_COLOUR, 0.5)
_WARNING_SWEEP = f"{WARNING}_sweep"
# By their kind in the layer `forecast_areas`.
_AREAS = {
    GALE: pens.GALE_AREA,
    STORM: pens.STORM_AREA,
    PROBABILITY: pens.CIRCLE,
    f"{PROBABILITY}_sweep": pens.TANGENTS,
    _WARNING_SWEEP: pens.WARNING_AREA,
}
_CROSS: dict[str, Any] = {
    "linestyle": "",
    "marker": "x",
    "markersize": 0.8 * pens.CENTRE.size_mm * POINTS_A_MM,
    "markeredgewidth": pens.CENTRE.outline_mm * POINTS_A_MM,
    "color": pens.CENTRE.outline,
    "path_effects": [
        withStroke(linewidth=2 * pens.CENTRE.outline_mm * POINTS_A_MM, foreground=WHITE)
    ],
    "zorder": 7,
}
_DOT = marks.look_of(pens.FORECAST_CENTRE._replace(size_mm=1.2))
_DEPRESSION = "TD"
_LONGEST_LEADER = 75  # in points; a wider circle has its time beside its centre


class Chart:
    """What was known at one moment. ``known`` comes from ``forecasts.as_known``."""

    def __init__(self, known: Catalog, view: View, presentation: Presentation) -> None:
        self._known, self._view, self._presentation = known, view, presentation
        self._bulletins = newest(known.forecasts)
        request = Request(known.with_records(forecasts=self._bulletins))
        areas, points = (
            LAYERS[name].build(request) for name in ("forecast_areas", "forecast_points")
        )
        self._analyses = self._shown(points.columns, ANALYSIS)
        self._ahead = self._shown(points.columns, FORECAST)
        columns = {**areas.columns, "geometry": shapely.from_wkb(areas.geometries)}
        self._areas = {kind: self._shown(columns, kind)["geometry"] for kind in _AREAS}

    def _shown(self, rows: Columns, kind: str) -> Columns:
        """Neither the estimate for the next hour, nor circles that would crowd the map."""
        is_shown = (rows["latest"] == 1) & (rows["kind"] == kind)
        if kind in (GALE, STORM):
            is_shown &= rows["lead_h"] == 0
        if kind in (FORECAST, PROBABILITY):
            is_shown &= pens.has_circle(rows["lead_h"], scale_of(self._view))
        return take(rows, is_shown)

    @property
    def kinds(self) -> set[str]:
        """Of the areas that it has."""
        return {kind for kind, shapes in self._areas.items() if len(shapes)}

    @property
    def key(self) -> Drawing:
        said = key(self._known, self.kinds, self._presentation)
        frame = shapely.box(*self._view.bounds)
        if not any(each.covers(frame) for each in self._polygons(_WARNING_SWEEP)):
            return said
        # Without an outline in view, the map would seem to lie outside.
        inside = self._presentation.tr("The whole map lies in the storm warning area")
        return said._replace(headlines=[*said.headlines, inside])

    def _polygons(self, kind: str) -> list[Any]:
        return [
            each for area in self._areas[kind] for each in lines.area_polygons(area, self._view)
        ]

    def drawing(self) -> Drawing:
        view, tracks = self._view, self._known.storms
        shapes = {kind: self._polygons(kind) for kind in _AREAS}
        for kind in (GALE, STORM, PROBABILITY):
            shapes[kind] = [shapely.polygons(_rounded(each)) for each in shapes[kind]]
        strokes = {_AREAS[kind]: _rings(polygons) for kind, polygons in shapes.items()}
        strokes[pens.TANGENTS] = _tangents(strokes[pens.TANGENTS], strokes[pens.CIRCLE], view)
        standing = self._bulletins.take(self._bulletins.stands)
        strokes[pens.COURSE] = lines.flat(lines.tracks_in(view, courses(standing)))
        strokes[_PAST] = lines.flat(lines.tracks_in(view, tracks))
        artists: list[Any] = [*_fills(shapes[GALE], shapes[STORM])]
        artists += [_inner_band(each, view) for each in shapes[_WARNING_SWEEP] if view.is_close]
        for place, (pen, drawn) in enumerate(strokes.items()):
            look = {"zorder": 3 + place / 10, "gid": pen.label, **lines.stroke(pen)}
            artists.append(LineCollection(drawn, **look))

        def mark(labels: Labels) -> None:
            labels.avoid_lines(
                [part for each in lines.flat(strokes.values()) for part in view.clipped(each)]
            )
            for track in each_storm(tracks):
                marks.mark_past_days(track, labels)
            marks.mark(self._placed(self._ahead), {**_DOT, "gid": "forecast centres"}, labels)
            marks.mark(self._placed(self._analyses), {**_CROSS, "gid": "centre"}, labels)

        def label(labels: Labels) -> None:
            self._label_centres(labels)
            self._label_circles(labels)
            for track in each_storm(tracks):
                marks.label_past_days(track, labels)

        return self.key._replace(artists=artists, mark=mark, label=label)

    def _placed(self, points: Columns) -> np.ndarray:
        return self._view.placed(points["lon"], points["lat"])

    def _label_centres(self, labels: Labels) -> None:
        """A depression goes by its class, since a name that it got later would be hindsight."""
        presentation = self._presentation
        for index, xy in enumerate(self._placed(self._analyses)):
            at: dict[str, Any] = take(self._analyses, index)
            name = presentation.storm_label(at["storm_id"], at["name"])
            if at["status"] == _DEPRESSION and not at["ended"]:
                name = presentation.tr("Tropical depression")
            strength = intensity_words(at["pres_hpa"], at["wind_kt"], JMA, presentation)
            words = f"{name}\n{presentation.day(at['time'], JMA, timed=True)}\n{strength}"
            radius = _radius(np.nan_to_num(at["r50_long"]), xy, labels)
            labels.add(
                xy, words.strip(), beyond=radius, fontsize=8.5, fontweight="bold", linespacing=1.3
            )

    def _label_circles(self, labels: Labels) -> None:
        """At their edges, as JMA does. The first day's overlap, and go by their centres."""
        view, ahead, earlier = self._view, self._ahead, shapely.Polygon()
        look: dict[str, Any] = {"color": pens.TIME_COLOUR, "fontweight": "bold"}
        for index, xy in enumerate(self._placed(ahead)):
            words = _day_and_hour(ahead["time"][index], self._presentation)
            own = lines.area_polygons(self._areas[PROBABILITY][index], view)
            if view.holds(xy) and ahead["lead_h"][index] <= pens.FIRST_DAY_H:
                labels.add(xy, words, beyond=_radius(ahead["prob_nm"][index], xy, labels), **look)
            else:
                for circle in own:
                    labels.add_to_ring(_rounded(circle), words, earlier, **look)
            earlier = shapely.union_all([earlier, *own])


def key(known: Catalog, kinds: set[str], presentation: Presentation) -> Drawing:
    """The legend and the words that go with a chart which has these kinds of area."""
    tr, has_forecast = presentation.tr, PROBABILITY in kinds

    def entry(pen: Pen) -> Patch | Line2D:
        label = presentation.say(pen.label, JMA)
        if pen.fill:
            return Patch(label=label, fc=to_rgba(pen.fill, pens.FILL_OPACITY), ec=pen.colour)
        return Line2D([], [], label=label, **lines.stroke(pen))

    analysis: list[Any] = [Line2D([], [], label=tr(pens.CENTRE_LABEL), **_CROSS)]
    analysis += [entry(_AREAS[kind]) for kind in (STORM, GALE) if kind in kinds]
    if (known.storms.counts > 1).any():
        analysis += [entry(_PAST), marks.day_key(JMA, presentation)]
    forecast = [entry(pens.CIRCLE), entry(pens.TANGENTS), entry(pens.COURSE)] * has_forecast
    notes = [pens.CIRCLE_NOTE] * has_forecast
    if _WARNING_SWEEP in kinds:
        forecast.append(entry(pens.WARNING_AREA))
        notes += [pens.WARNING_AREA_NOTE, pens.OUTSIDE_NOTE]
    elif has_forecast:
        notes.append(phrase("This forecast has no storm warning area, but harm is still possible"))
    in_zone = tr("Forecast, with times in {zone}").format(zone=presentation.zone(JMA))
    return Drawing(
        legend=[Group(tr("Analysis"), analysis), Group(in_zone, forecast)],
        sources=known.storms.credited,
        headlines=[*times_issued(known.forecasts, presentation), tr(NO_WARNING)],
        notes=[presentation.say(sentence(note), JMA) for note in notes],
    )


def _radius(nm: float, xy: np.ndarray, labels: Labels) -> float:
    """In points on the page, or 0 if a label beyond it would lie too far from the centre."""
    points = nm / 60 * np.cosh(np.radians(xy[1])) * labels.scale
    return points if points < _LONGEST_LEADER else 0


def _rounded(circle: Any) -> np.ndarray:
    """Its ring with a vertex for each degree, since a close view would show the layer's corners."""
    middle = shapely.get_coordinates(circle.centroid)
    east, north = (shapely.get_coordinates(circle.exterior) - middle).T
    angles = np.radians(np.arange(361))
    radii = np.interp(angles, np.arctan2(north, east), np.hypot(east, north), period=2 * np.pi)
    return middle + radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])


def _rings(polygons: Iterable[Any]) -> list[np.ndarray]:
    return [shapely.get_coordinates(ring) for each in polygons for ring in shapely.get_rings(each)]


def _tangents(outlines: list[np.ndarray], drawn: list[np.ndarray], view: View) -> list[np.ndarray]:
    """The sweep's outline without its arcs along the circles, whose dashes it would fill."""
    near = [
        shapely.linestrings(ring).buffer(view.width / 2000 + np.ptp(ring[:, 0]) / 800)
        for ring in drawn
    ]
    rest = shapely.difference(list(map(shapely.linestrings, outlines)), shapely.union_all(near))
    parts = shapely.get_parts(rest)
    return list(map(shapely.get_coordinates, parts[~shapely.is_empty(parts)]))


def _fills(gale: list[Any], storm: list[Any]) -> Iterator[PathPatch]:
    """The gale area has a hole for the storm area, so each has the colour of its swatch."""
    inner = shapely.union_all(storm)
    for pen, area in ((pens.GALE_AREA, shapely.union_all(gale) - inner), (pens.STORM_AREA, inner)):
        colour = to_rgba(pen.fill, pens.FILL_OPACITY)
        for polygon in () if area.is_empty else shapely.get_parts(area):
            yield PathPatch(lines.path_of(polygon), fc=colour, lw=0, zorder=1, gid="area")


def _inner_band(area: Any, view: View) -> PathPatch:
    """Tells which side of the outline is inside, where a close view shows only a part of it."""
    bands = shapely.get_parts(area - area.buffer(-view.width / 80))
    path = Path.make_compound_path(*map(lines.path_of, bands))
    return PathPatch(path, fc=to_rgba(pens.WARNING_AREA.colour, 0.16), lw=0, zorder=1.1)


def _day_and_hour(time: np.datetime64, presentation: Presentation) -> str:
    """``29 Aug 09:00``, or ``29日9時`` as on JMA's charts. The legend names the zone."""
    clock = presentation.clock(time, JMA)
    if presentation.is_japanese:
        return f"{clock.day}日{clock.hour}時"
    return f"{presentation.day(time, JMA)} {clock:%H:%M}"
