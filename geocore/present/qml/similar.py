"""The style of similar storms: by their rank, with the course that they were compared with."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...layers.layer import Layer
from ...model.catalog import Catalog
from ...text.messages import phrase
from .. import forecast_symbology as pens
from ..symbology import CASING_MM, INK, WHITE
from . import elements as qml
from . import keys, words
from .elements import CLEAR, Label, Look, Rule, Symbol
from .forecasts import stroke
from .words import joined, labelled, map_tip

if TYPE_CHECKING:
    from ...analysis.storms.similar import Course

_LAST_NAMED = max(pens.SIMILAR_RANKS)


def similar(layer: Layer, catalog: Catalog) -> list[Look]:
    agencies, course = catalog.storm_agencies, layer.question.course
    captions = [phrase("Similar storms"), pens.NO_FORECAST_NOTE]
    classes, first = [], 1
    for last, pen in pens.SIMILAR_RANKS.items():
        classes.append(Rule(pen.label, f'"rank" >= {first} AND "rank" <= {last}', stroke(pen)))
        first = last + 1
    classes.append(Rule(pens.LESS_SIMILAR.label, f'"rank" >= {first}', stroke(pens.LESS_SIMILAR)))
    rules, variables = classes[::-1], {}
    if course is not None:
        captions.insert(1, phrase("Ranked by mean distance from {course}", course=course.title))
        rules.append(Rule(pens.GIVEN_COURSE.label, '"rank" = 1', _arrow()))
        variables[keys.COURSE_IDS] = ",".join(sorted(course.own_ids))
        variables[keys.COURSE] = _as_wkt(course)
    name = f"\"rank\" || '. ' || {words.storm_label(agencies, with_year=True)}"
    along = {"placement": qml.ALONG_LINE, "placementFlags": 6, "dist": 0.5}
    priority = {"Priority": '8 - "rank" / 2'}
    label = Label(name, f'"rank" <= {_LAST_NAMED}', 8, along, bold=True, defined=priority)
    tip = map_tip(
        words.heading(agencies),
        labelled(layer.schema.field("rank").label, '"rank"'),
        labelled(layer.schema.field("mean_km").label, 'round("mean_km")', "km"),
        joined(", ", "\"min_hpa\" || ' hPa'", words.wind('"max_kt"', agencies)),
    )
    renderer = qml.rule_based([*map(qml.caption, captions), *rules])
    return [Look(renderer, [label], name, tip, variables=variables)]


def _as_wkt(course: Course) -> str:
    lon, lat = course.samples()
    lon = np.degrees(np.unwrap(np.radians(lon)))
    points = ",".join(f"{x:.3f} {y:.3f}" for x, y in zip(lon, lat))
    return f"LINESTRING({points})"


def _arrow() -> Symbol:
    """Along the course, which is no feature; in the legend, along its swatch."""
    casing = qml.line(WHITE, pens.GIVEN_COURSE.width_mm + 2 * CASING_MM)
    head = qml.along(qml.marker("filled_arrowhead", 5, INK, CLEAR), "lastvertex", {})
    line = Symbol("line", [*casing.layers, *stroke(pens.GIVEN_COURSE).layers, head])
    geometry = f'if("rank" IS NULL, $geometry, geom_from_wkt(@{keys.COURSE}))'
    return Symbol("line", [qml.generated(geometry, line)])
