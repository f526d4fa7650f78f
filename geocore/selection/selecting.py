"""Applies filters to a catalog, and says what they left out or why they left nothing."""

from __future__ import annotations

import dataclasses
import itertools

import numpy as np

from ..errors import Problem, TaifuError
from ..model.agencies import require_agencies
from ..model.catalog import Catalog
from ..model.coverage import Coverage, Seasons, Series, series_and_seasons
from ..model.records import Storms
from . import explanations
from .filters import Filters


def select(catalog: Catalog, filters: Filters, strict: bool = True) -> Catalog:
    """What the filters keep. Finding nothing is an error if ``strict``, else a problem."""
    if not filters:
        return catalog
    require_agencies(filters.agency or (), (series.agency for series in catalog.coverage.series))
    if filters.storm:
        ids = tuple(map(catalog.forecasts.track_named, filters.storm))
        filters = dataclasses.replace(filters, storm=ids)
    if filters.issued is not None:
        catalog = _issued_by(catalog, filters.issued, strict)
    storms, soundings, kept = catalog.storms, catalog.soundings, catalog.filtered(filters)
    notes = list(filters.remarks)
    if len(kept.storms):
        notes += explanations.unknown_storms(filters, storms)
        notes += explanations.uncovered_seasons(filters, catalog.coverage)
        notes += explanations.unrecorded_values(filters, storms)
    is_none_near = bool(filters.near_storm_km) and not len(kept.soundings)
    if is_none_near and (len(kept.storms) or not len(storms)):
        notes.append(explanations.no_launch_near(filters, kept.storms, soundings))
        if strict:
            raise TaifuError(notes[-1])
    elif not len(kept.storms) and (len(storms) or filters.names_storms or kept.is_empty):
        notes.append(explanations.no_match(filters, storms, soundings))
        if strict and (filters.names_storms or kept.is_empty):
            raise TaifuError(notes[-1])
    coverage = filters.narrow(catalog.coverage)
    return dataclasses.replace(
        kept.covering(_with_pressures(coverage, storms) if filters.max_pressure else coverage),
        problems=kept.problems + [Problem(note) for note in notes],
        unfiltered=catalog.unfiltered or catalog,
        near_storm_km=filters.near_storm_km or catalog.near_storm_km,
    )


def _issued_by(catalog: Catalog, time: np.datetime64, strict: bool) -> Catalog:
    """The first filter, since the bulletins that are left make the tracks that the others see."""
    known = catalog.issued_by(time)
    if len(known.forecasts):
        return known
    note = explanations.none_issued(time, catalog.forecasts)
    if strict and len(catalog.forecasts):
        raise TaifuError(note)
    return dataclasses.replace(known, problems=[*known.problems, Problem(note)])


def _with_pressures(coverage: Coverage, storms: Storms) -> Coverage:
    """A season whose pressures were not recorded must not count as one without a deep storm."""
    held = series_and_seasons(storms)
    recorded = set(itertools.compress(held, ~np.isnan(storms.min_hpa)))
    blank = set(held) - recorded

    def known(series: Series, seasons: Seasons) -> Seasons:
        last_blank = max((year for key, year in blank if key == series), default=0)
        return seasons.only(y for y in seasons.all if y > last_blank or (series, y) in recorded)

    return coverage.with_seasons(known)
