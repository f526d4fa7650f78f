"""Finds the seasons that would falsify rates: with a part of their storms, or without radii."""

from __future__ import annotations

import dataclasses
import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import compress

import numpy as np

from .agencies import AGENCIES, JMA, isotachs_of
from .coverage import BY_HAND, Coverage, PartialSeason, RadiiGap, Series, series_and_seasons
from .records import Storms

BasinSeason = tuple[str, int]
Counts = Mapping[BasinSeason, int]  # of cyclones

_FEWEST_SEASONS_COMPARED, _FEWEST_ENDS_COMPARED = 5, 20
# Ids that hold a storm's number within its season, as in 201821, CMA201825 and WP252018.
_NUMBER_LAST = re.compile(r"(?P<series>(CMA)?\d{4})(?P<number>\d\d)")
_NUMBER_FIRST = re.compile(r"(?P<series>[A-Z]{2})(?P<number>\d\d)\d{4}(-\w+)?")


def with_partial_seasons(coverage: Coverage, storms: Storms) -> Coverage:
    """For a whole input, before a filter makes every season look short."""
    if not coverage.is_whole:
        return coverage
    keys = list(zip(storms.columns["basin"], storms.columns["season"].astype(int).tolist()))
    counts = Counter(key for key, _ in set(zip(keys, storms.cyclones)))
    sparse = list({*_sparsely_numbered(storms, keys, counts), *_lone_storms(storms, keys, counts)})
    # Taifu 1.0 gave rates for any file of JMA's, so those stay, with a warning.
    if sparse and len(sparse) == len(counts) and JMA not in storms.agencies:
        return coverage.after_picking(BY_HAND)
    # Another file may have completed a season that a GeoPackage knew as partial.
    known = [each for each in coverage.partial if counts[each.basin, each.season] <= each.held]
    found = [*known, *sparse, *_short_last_seasons(coverage, counts, storms)]
    once = {(each.basin, each.season): each for each in found}
    return dataclasses.replace(coverage, partial=tuple(once[key] for key in sorted(once)))


def counted_partial_seasons(coverage: Coverage) -> list[PartialSeason]:
    """Those that the filters have kept."""
    return [each for each in coverage.partial if each.season in coverage.seasons(each.basin)]


def without_partial_seasons(coverage: Coverage) -> Coverage:
    partial = {(each.basin, each.season) for each in coverage.partial}
    return coverage.with_seasons(
        lambda series, seasons: seasons.only(
            year for year in seasons.all if (series.basin, year) not in partial
        )
    )


def _sparsely_numbered(
    storms: Storms, keys: list[BasinSeason], counts: Counts
) -> Iterator[PartialSeason]:
    """The seasons in which most numbers are missing, as among the files of single storms."""
    # A series can span two basins, and a basin can have a visitor from another series.
    numbers: dict[tuple[str, int], list[int]] = defaultdict(list)
    series_in: dict[BasinSeason, set[tuple[str, int]]] = defaultdict(set)
    for storm_id, (basin, season) in zip(storms.ids, keys):
        found = _NUMBER_LAST.fullmatch(storm_id) or _NUMBER_FIRST.fullmatch(storm_id)
        series = (found["series"] if found else "", season)
        numbers[series].append(int(found["number"]) if found else 0)
        series_in[basin, season].add(series)
    for key, own in series_in.items():
        if all(len(numbers[each]) < statistics.median(numbers[each]) for each in own):
            yield PartialSeason(*key, counts[key])


def _lone_storms(
    storms: Storms, keys: list[BasinSeason], counts: Counts
) -> Iterator[PartialSeason]:
    """An own source's ids may tell nothing. With only one storm to a season, it holds a choice."""
    for agency in (each for each in storms.agencies if each.is_own):
        own = list(compress(keys, storms.columns["agency"] == agency.code))
        if len(own) == len({season for _, season in own}):
            yield from (PartialSeason(*key, 1) for key in own if counts[key] == 1)


def _short_last_seasons(
    coverage: Coverage, counts: Counts, storms: Storms
) -> Iterator[PartialSeason]:
    """An archive usually ends inside a season, which then has few storms or ends early."""
    for basin in coverage.basins:
        seasons = sorted(coverage.seasons(basin))
        by_season = [counts[basin, season] for season in seasons]
        held, usual = by_season[-1], statistics.median(by_season)
        has_few = len(seasons) >= _FEWEST_SEASONS_COMPARED and held < usual / 2
        if has_few or (held < usual and _ends_early(storms, basin, seasons)):
            yield PartialSeason(basin, seasons[-1], held, round(usual))


def _ends_early(storms: Storms, basin: str, seasons: list[int]) -> bool:
    """Whether the last of many seasons ends a month earlier in its year than any other."""
    own = storms.columns["basin"] == basin
    season = storms.columns["season"][own].astype(int)
    day = storms.fixes["time"][storms.lasts[own]] - (season - 1970).astype("datetime64[Y]")
    ends = [day[season == each].max() for each in seasons if each in season]
    if len(ends) < _FEWEST_ENDS_COMPARED or seasons[-1] not in season:
        return False
    return bool(min(ends[:-1]) - ends[-1] > np.timedelta64(30, "D"))


def with_radii_gaps(coverage: Coverage, storms: Storms) -> Coverage:
    """For a whole input, before a filter leaves too few storms to judge a season by."""
    agencies = {AGENCIES[series.agency] for series in coverage.series}
    keys = series_and_seasons(storms)
    gaps = (gap for kt in isotachs_of(agencies) for gap in _radii_gaps(coverage, storms, keys, kt))
    return dataclasses.replace(coverage, radii_gaps=frozenset(gaps))


def _radii_gaps(
    coverage: Coverage, storms: Storms, keys: list[tuple[Series, int]], isotach_kt: int
) -> Iterator[RadiiGap]:
    """A season without such an area is a gap, unless its storms were too weak to have one."""
    with_area = set(compress(keys, storms.has_radii(isotach_kt, above=0)))
    with_radii = set(compress(keys, storms.has_radii(isotach_kt)))  # if only radii of 0
    stronger = set(compress(keys, storms.has("wind_kt", above=isotach_kt)))
    if not stronger <= with_area:  # only then do the stages matter, which take longer
        stronger = set(compress(keys, storms.max_kt > isotach_kt))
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
