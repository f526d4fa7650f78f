"""The map of ``similar``: the course, and the storms near it by their rank."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import cast

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ....analysis.storms.similar import Course
from ....errors import Message
from ....layers.layer import Layer
from ....model.catalog import Catalog
from ....model.records import Storms
from ... import forecast_symbology as pens
from ...presentation import Presentation, common_agency, preliminary_notes
from ...symbology import ONE_SEASON
from ..fonts import drawable
from . import lines, marks
from .labels import Labels
from .legend import Group
from .sheet import Drawing, lay_out
from .view import View

_AROUND_DEG = 3  # of the course, where the tracks part from it


def draw_similar(
    layer: Layer, catalog: Catalog, basis: Sequence[Message], presentation: Presentation
) -> Figure:
    presentation, course = drawable(presentation), cast(Course, layer.question.course)
    ids, lon_lat = catalog.storms.ids.tolist(), np.column_stack(course.samples())
    ranked = catalog.storms.take(np.array(list(map(ids.index, layer.columns["storm_id"])), int))
    view = View.around(np.vstack([lon_lat - _AROUND_DEG, lon_lat + _AROUND_DEG]))
    agency = common_agency(catalog.storm_agencies)
    # One note is the headline. The other would count preliminary tracks that are not on the map.
    replaced = [pens.NO_FORECAST_NOTE, *preliminary_notes(catalog.storms)]
    said = [line for line in basis if line not in replaced] + preliminary_notes(ranked)
    words = Drawing(
        facts=[presentation.say(line, agency) for line in said],
        sources=catalog.storms.credited,
        headlines=[presentation.tr(pens.NO_FORECAST_NOTE)],
    )
    drawings = [words, _course(lon_lat, view, presentation), _ranked(ranked, view, presentation)]
    return lay_out(presentation.tr("Similar storms"), view, drawings, presentation)


def _course(lon_lat: np.ndarray, view: View, presentation: Presentation) -> Drawing:
    xy, pen = view.placed(*lon_lat.T), pens.GIVEN_COURSE
    line = LineCollection([xy], zorder=5, gid="course", **lines.stroke(pen))
    key = Line2D([], [], label=presentation.tr(pen.label), **lines.stroke(pen))

    def mark(labels: Labels) -> None:
        labels.avoid_lines([xy])
        marks.draw_arrow(xy[-1], xy[-1] - xy[-2], 17, labels)

    casing = lines.casing([xy], pen.width_mm, zorder=4.9)
    return Drawing([casing, line], [Group(presentation.tr("Course"), [key])], mark=mark)


def _ranked(storms: Storms, view: View, presentation: Presentation) -> Drawing:
    parts, artists, entries = lines.tracks_in(view, storms), [], {}
    for rank, own in enumerate(parts, 1):
        pen = pens.similar_pen(rank)
        artists.append(LineCollection(own, zorder=3 + 1 / rank, gid="similar", **lines.stroke(pen)))
        entries[pen] = Line2D([], [], label=presentation.tr(pen.label), **lines.stroke(pen))
    listed = {str(place + 1): storms.take([place]) for place in range(min(len(storms), ONE_SEASON))}

    in_view = {rank: track for (rank, track), own in zip(listed.items(), parts) if own}
    return Drawing(
        artists,
        [Group(presentation.tr("Similar storms"), list(entries.values()))],
        mark=lambda labels: labels.avoid_lines(lines.flat(parts[:ONE_SEASON])),
        label=functools.partial(marks.label_briefly, in_view),
        listed=list(listed.items()),
    )
