"""The layer of the tracks that lie nearest to a course."""

from __future__ import annotations

import dataclasses

import numpy as np

from ..analysis.storms.similar import most_similar
from ..errors import Problem
from ..text.messages import phrase, plural
from .layer import Layer, Question, Request
from .storm_layers import tracks
from .table import schema_of


def similar(request: Request) -> Layer:
    catalog, course, count = request.catalog, request.options["course"], request.options["count"]
    best, mean_km = most_similar(catalog.storms, course, int(count), request.progress)
    if len(best) < count:
        message = phrase(
            "the input has only {storms} to compare that went this way. Give more seasons",
            storms=plural(len(best), "storm"),
        )
        request.problems.append(Problem(message))
    found = catalog.with_records(storms=catalog.storms.take(best))
    lines = tracks(dataclasses.replace(request, catalog=found))
    columns = {**lines.columns, "rank": np.arange(len(best)) + 1, "mean_km": mean_km}
    declared = schema_of("similar", found.storm_agencies).keeping(lambda f: f.name in columns)
    return Layer(declared, columns, lines.geometries, Question(course=course))
