"""Finds the seasons in which an agency did not record a wind area, so that none gives a zero."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator

import numpy as np

from .agencies import AGENCIES, isotachs_of
from .coverage import Coverage, RadiiGap, Series, series_of
from .records import Storms


def with_radii_gaps(coverage: Coverage, storms: Storms) -> Coverage:
    """For a whole input, before a filter leaves too few storms to judge a season by."""
    agencies = {AGENCIES[series.agency] for series in coverage.series}
    gaps = (gap for kt in isotachs_of(agencies) for gap in _gaps(coverage, storms, kt))
    return dataclasses.replace(coverage, radii_gaps=frozenset(gaps))


def _gaps(coverage: Coverage, storms: Storms, isotach_kt: int) -> Iterator[RadiiGap]:
    """A season without such an area is a gap, unless its storms were too weak to have one."""
    keys = list(zip(series_of(storms), storms.columns["season"].astype(int).tolist()))

    def seasons_of(mask: np.ndarray) -> set[tuple[Series, int]]:
        return {keys[index] for index in np.flatnonzero(mask)}

    with_area = seasons_of(storms.has_area(isotach_kt))
    with_radii = seasons_of(storms.has_radii(isotach_kt))  # if only radii of 0
    stronger = seasons_of(storms.max_kt > isotach_kt)
    # A selection may hold only the one storm of its season that truly had no such area.
    area_was_due = stronger if coverage.is_whole else stronger - with_radii
    for series, seasons in coverage.series.items():
        agency = AGENCIES[series.agency]
        if isotach_kt not in agency.isotachs_kt:
            continue
        first_stated = agency.first_radii_season or 0
        if isotach_kt != agency.isotachs_kt[0]:
            first_stated = max(first_stated, agency.first_inner_radii_season)
        first_seen = min((year for key, year in with_radii if key == series), default=np.inf)
        is_telling = coverage.is_whole or (
            first_seen == np.inf and any(key == series for key, _ in stronger)
        )
        first = max(first_stated, first_seen if is_telling else 0)
        for year in range(min(seasons.all), max(seasons.all) + 1):
            gap = RadiiGap(*series, isotach_kt, year)
            if (series, year) not in with_area and (
                year < first or (series, year) in area_was_due or gap in coverage.radii_gaps
            ):
                yield gap
