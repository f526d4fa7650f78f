"""Finds the seasons of which an input holds only a part, since they would falsify its rates."""

from __future__ import annotations

import dataclasses
import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from .agencies import JMA
from .coverage import BY_DATE, BY_HAND, Coverage, PartialSeason
from .records import Storms

BasinSeason = tuple[str, int]

_FEWEST_SEASONS_COMPARED = 5
_ACTIVE_STORMS = re.compile(r"ibtracs\.active\b", re.IGNORECASE)
# Ids that hold a storm's number within its season, as in 201821, CMA201825 and WP252018.
_NUMBER_LAST = re.compile(r"(?P<series>(CMA)?\d{4})(?P<number>\d\d)")
_NUMBER_FIRST = re.compile(r"(?P<series>[A-Z]{2})(?P<number>\d\d)\d{4}(-\w+)?")


def coverage_of_file(storms: Storms, source: str) -> Coverage:
    """IBTrACS's set of active storms looks like any other, but for its name."""
    coverage = Coverage.of_file(storms)
    return coverage.after_picking(BY_DATE) if _ACTIVE_STORMS.search(source) else coverage


def with_partial_seasons(coverage: Coverage, storms: Storms) -> Coverage:
    """For a whole input, before a filter makes every season look short."""
    if not coverage.is_whole:
        return coverage
    keys = list(zip(storms.columns["basin"], storms.columns["season"].astype(int).tolist()))
    counts = Counter(key for key, _ in set(zip(keys, storms.cyclones)))
    sparse = list(_sparsely_numbered(storms, keys, counts))
    # Taifu 1.0 gave rates for any file of JMA's, so those stay, with a warning.
    if sparse and len(sparse) == len(counts) and JMA not in storms.agencies:
        return coverage.after_picking(BY_HAND)
    # Another file may have completed a season that a GeoPackage knew as partial.
    known = [each for each in coverage.partial if counts[each.basin, each.season] <= each.held]
    found = [*known, *sparse, *_short_last_seasons(coverage, counts)]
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
    storms: Storms, keys: list[BasinSeason], counts: Mapping[BasinSeason, int]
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


def _short_last_seasons(
    coverage: Coverage, counts: Mapping[BasinSeason, int]
) -> Iterator[PartialSeason]:
    """An archive usually ends with the first storms of a season."""
    for basin in coverage.basins:
        seasons = sorted(coverage.seasons(basin))
        by_season = [counts[basin, season] for season in seasons]
        usual = statistics.median(by_season)
        if len(seasons) >= _FEWEST_SEASONS_COMPARED and by_season[-1] < usual / 2:
            yield PartialSeason(basin, seasons[-1], by_season[-1], round(usual))
