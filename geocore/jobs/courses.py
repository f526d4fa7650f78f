"""Takes a course in any form that a user has it: a storm, points in order, or a line."""

from __future__ import annotations

import dataclasses
import re
from typing import Any

import numpy as np

from ..analysis.storms.similar import Course
from ..errors import TaifuError
from ..geometry.forecast_areas import courses
from ..geometry.geodesy import inverse
from ..geometry.wkb import read_parts
from ..layers.layer import Request
from ..model.catalog import Catalog
from ..selection.filters import Filters
from ..selection.selecting import select
from ..sites import Sites, to_sites
from ..text import quantities
from ..text.messages import phrase, plural

_SHORTEST_KM = 1


def with_course(request: Request) -> Request:
    """Its option ``course`` becomes a ``Course``, from whichever of the three options is given."""
    catalog, options = request.catalog, request.options
    like, points, line = (options[name] for name in ("like", "course", "course_file"))
    if sum(each is not None for each in (like, points, line)) != 1:
        raise TaifuError(phrase("Give one course: a storm, points in order, or a line."))
    if like is not None:
        course = _of_storm(like if isinstance(like, Catalog) else _storm_named(like, catalog))
    else:
        places = to_sites(line if points is None else typed_points(points), request.problems)
        course, catalog = _through(places), catalog.with_input(places.path)
    if inverse(course.lon[:1], course.lat[:1], course.lon, course.lat)[1].max() < _SHORTEST_KM:
        message = phrase("{course} has no length. Give two places or more", course=course.title)
        raise TaifuError(message)
    return dataclasses.replace(request, catalog=catalog, options={**options, "course": course})


def typed_points(text: str) -> list[tuple[float, float]]:
    pairs = (pair.split(",") for pair in re.sub(r"\s*,\s*", ",", text).split())
    try:
        return [(float(lon), float(lat)) for lon, lat in pairs]
    except ValueError:
        message = phrase("a course is longitude,latitude in order, such as 135,25 133,30 136,35")
        raise TaifuError(message) from None


def _storm_named(key: Any, catalog: Catalog) -> Catalog:
    """Filters choose the storms to compare with, so they need not keep this one."""
    wanted = Filters.parse(storm=key)
    if not wanted.storm_mask(catalog.storms).any():
        catalog = catalog.unfiltered or catalog
    return select(catalog, wanted)


def _of_storm(catalog: Catalog) -> Course:
    """Its forecast, while one stands. Or else its longest track, for as long as it was a storm."""
    storms = catalog.storms
    if (count := storms.cyclone_count) != 1:
        message = phrase(
            "a course is that of one storm, and these are {storms}. Give its id, such as 201821",
            storms=plural(count, "storm"),
        )
        raise TaifuError(message)
    own_ids, standing = frozenset(storms.ids), catalog.forecasts.take(catalog.forecasts.stands)
    if len(standing):
        key, name, issued = (standing.columns[each][0] for each in ("storm_id", "name", "t_issued"))
        named, time = quantities.storm(key, name), quantities.moment(issued)
        title = phrase("the forecast of {storm} issued {time}", storm=named, time=time)
        centres = courses(standing).fixes
        return Course(centres["lon"], centres["lat"], title, own_ids)
    storm = storms.take([np.argmax(storms.counts)])
    at_stage = np.flatnonzero(storm.at_storm_stage)
    # A class holds until the next fix. A depression has only its whole track.
    stage = slice(at_stage[0], at_stage[-1] + 2) if len(at_stage) else slice(None)
    named = quantities.storm(storm.ids[0], storm.columns["name"][0])
    title = phrase("the track of {storm}", storm=named)
    return Course(storm.fixes["lon"][stage], storm.fixes["lat"][stage], title, own_ids)


def _through(sites: Sites) -> Course:
    """Points in their order, or one line as it was drawn."""
    if all(shape is None for shape in sites.shapes):
        lon, lat = sites.lon, sites.lat
    else:
        pieces = read_parts(sites.shapes[0]).lines if len(sites.shapes) == 1 else []
        # A line that crosses 180° comes in pieces, which meet there.
        gaps_km = [inverse(*a[-1], *b[0])[1] for a, b in zip(pieces, pieces[1:])]
        if not pieces or max(gaps_km, default=0) > _SHORTEST_KM:
            message = phrase("a course is one unbroken line, or points in order. Keep only those")
            raise TaifuError(message)
        lon, lat = np.vstack(pieces).T
    start, end = (f"{lon[at]:.1f}, {lat[at]:.1f}" for at in (0, -1))
    return Course(lon, lat, phrase("the course from {start} to {end}", start=start, end=end))
