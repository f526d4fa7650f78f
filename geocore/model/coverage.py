"""What yearly rates divide by: the seasons that the input covers, and how its storms were chosen.

The seasons outlast the storms that a filter removes, since a calm season counts too.
"""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..errors import Message
from ..text.messages import phrase
from .agencies import AGENCIES, Agency, isotachs_of
from .records import Storms

Years = frozenset[int]
BY_HAND, BY_DATE = phrase("by hand"), phrase("by date")
FROM_BULLETINS = phrase("from bulletins")
# IBTrACS's set of active storms looks like any other, but for its name.
_ACTIVE_STORMS = re.compile(r"ibtracs\.active\b", re.IGNORECASE)


class Series(NamedTuple):
    """One agency's record of one basin."""

    agency: str
    basin: str


class Seasons(NamedTuple):
    all: Years = frozenset()
    with_winds: Years = frozenset()
    with_radii: Years = frozenset()

    def only(self, kept: Iterable[int]) -> Seasons:
        return Seasons(*map(frozenset(kept).intersection, self))

    def with_calm(self, years: Years) -> Seasons:
        """With those of these years that lie between its first and its last."""
        calm = {year for year in years - self.all if year < max(self.all)}
        return Seasons(*(own | since(calm, min(own, default=None)) for own in self))

    def asked(self, wanted: Years, agency: Agency) -> Seasons:
        """The seasons asked for. One without storms counts, unless the data stop short of it."""
        reached = wanted & frozenset(range(min(self.all, default=1), max(self.all, default=0) + 1))
        calm = reached - self.all
        return Seasons(
            reached,
            self.with_winds & reached | since(calm, agency.first_wind_season),
            self.with_radii & reached | since(calm, agency.first_radii_season),
        )


class PartialSeason(NamedTuple):
    basin: str
    season: int
    held: int  # storms
    usual: int | None = None  # of a short last season; the others show by their storms' numbers


class RadiiGap(NamedTuple):
    """A season for which the files hold no radii of one wind."""

    agency: str
    basin: str
    isotach_kt: int
    season: int


@dataclasses.dataclass(frozen=True)
class Coverage:
    series: Mapping[Series, Seasons]
    filters: tuple[Message, ...] = ()  # in words; each keeps a part of every season
    picked: Message | None = None  # how storms were chosen, if that leaves no whole seasons
    partial: tuple[PartialSeason, ...] = ()
    radii_gaps: frozenset[RadiiGap] = frozenset()

    @classmethod
    def of_file(cls, storms: Storms, source: str) -> Coverage:
        """A file of several basins or agencies also covers the seasons in which one was calm."""
        season = storms.columns["season"].astype(int)
        winds, radii = storms.has_winds, storms.has_radii(*isotachs_of(storms.agencies))
        series = {}
        for key in dict.fromkeys(series_of(storms)):
            own = (storms.columns["agency"] == key.agency) & (storms.columns["basin"] == key.basin)
            found = (frozenset(season[mask].tolist()) for mask in (own, own & winds, own & radii))
            series[key] = Seasons(*found).with_calm(frozenset(season.tolist()))
        return cls(series, picked=BY_DATE if _ACTIVE_STORMS.search(source) else None)

    @classmethod
    def merged(cls, parts: Sequence[Coverage]) -> Coverage:
        series: dict[Series, Seasons] = {}
        for key, seasons in (item for part in parts for item in part.series.items()):
            series[key] = Seasons(*map(frozenset.union, series.get(key, Seasons()), seasons))
        choices = list(dict.fromkeys((part.filters, part.picked) for part in parts if part.series))
        gaps = frozenset(gap for part in parts for gap in part.radii_gaps)
        if len(choices) > 1:
            unlike = phrase("by different filters in different files")
            picked = next((picked for _, picked in choices if picked), unlike)
            return cls(series, picked=picked, radii_gaps=gaps)
        filters, how = choices[0] if choices else ((), None)
        partial = tuple(dict.fromkeys(each for part in parts for each in part.partial))
        return cls(series, filters, how, partial, gaps)

    @property
    def is_whole(self) -> bool:
        return not self.filters and not self.picked

    def includes(self, storms: Storms) -> bool:
        """Whether all of these storms belong to seasons that are covered."""
        return all(year in self.seasons_of(key) for key, year in series_and_seasons(storms))

    def with_seasons(self, change: Callable[[Series, Seasons], Seasons]) -> Coverage:
        changed = {key: change(key, seasons) for key, seasons in self.series.items()}
        return dataclasses.replace(self, series={k: v for k, v in changed.items() if v.all})

    def after_picking(self, how: Message) -> Coverage:
        return dataclasses.replace(self, picked=self.picked or how)

    def seasons(self, basin: str | None = None, isotach_kt: int | None = None) -> Years:
        """Those of one basin or of all; with an isotach, only those that have its radii."""
        own = (key for key in self.series if basin in (None, key.basin))
        return frozenset().union(*(self.seasons_of(key, isotach_kt) for key in own))

    def seasons_of(self, series: Series, isotach_kt: int | None = None) -> Years:
        seasons = self.series.get(series, Seasons())
        if isotach_kt is None:
            return seasons.all
        if isotach_kt not in AGENCIES[series.agency].isotachs_kt:
            return frozenset()
        years, gaps = seasons.with_radii, self.radii_gaps
        return frozenset(year for year in years if (*series, isotach_kt, year) not in gaps)

    def seasons_with_radii(self, basin: str | None = None) -> Years:
        isotachs = isotachs_of(AGENCIES[key.agency] for key in self.series)
        return frozenset().union(*(self.seasons(basin, kt) for kt in isotachs))

    def can_miss(self, storms: Storms, isotach_kt: int) -> np.ndarray:
        """Whether each storm's radii of this wind are recorded, so that a miss is a true zero."""
        keys = series_and_seasons(storms)
        in_gap = [(*series, isotach_kt, year) in self.radii_gaps for series, year in keys]
        return storms.has_radii(isotach_kt) & ~np.array(in_gap, bool)

    @property
    def basins(self) -> list[str]:
        return sorted({key.basin for key in self.series})

    def rate(self, totals: Mapping[str, np.ndarray], isotach_kt: int | None = None) -> np.ndarray:
        """Totals by basin as one yearly rate, each over its own seasons. NaN without any."""
        counts = {basin: len(self.seasons(basin, isotach_kt)) for basin in totals}
        rates = [totals[basin] / count for basin, count in counts.items() if count]
        if self.picked or not rates:
            return np.full(len(next(iter(totals.values()))), np.nan)
        return np.sum(rates, axis=0)

    def spans(self, isotach_kt: int | None = None) -> str:
        """``1951-2018``; for basins that differ, the seasons of each."""
        return _by_basin({basin: self.seasons(basin, isotach_kt) for basin in self.basins})

    def spans_in(self, basin: str, years: Collection[int]) -> str:
        """``2016-2017``; among several basins, ``2016-2017 (WP)``."""
        return f"{spans(years)} ({basin})" if len(self.basins) > 1 else spans(years)

    def spans_with_radii(self) -> str:
        return _by_basin({basin: self.seasons_with_radii(basin) for basin in self.basins})

    def basis(self, isotach_kt: int | None = None) -> list[Message]:
        """The lines that stand beside a figure: its seasons, and the filters."""
        if self.picked:
            return [phrase("Only storms picked {how}", how=self.picked)]
        seasons = phrase("Seasons {seasons}", seasons=self.spans(isotach_kt))
        return [seasons, *(phrase("Only: {filter}", filter=each) for each in self.filters)]


def _by_basin(years: Mapping[str, Years]) -> str:
    if len(distinct := set(years.values())) == 1:
        return spans(*distinct)
    return "; ".join(f"{basin} {spans(each)}" for basin, each in years.items() if each)


def series_of(storms: Storms) -> Iterable[Series]:
    return map(Series, storms.columns["agency"], storms.columns["basin"])


def series_and_seasons(storms: Storms) -> list[tuple[Series, int]]:
    return list(zip(series_of(storms), storms.columns["season"].astype(int).tolist()))


def since(years: Iterable[int], first: int | None) -> Years:
    return frozenset(year for year in years if first is not None and year >= first)


def spans(years: Collection[int]) -> str:
    """``1951-1960, 1975``."""
    firsts = sorted(year for year in years if year - 1 not in years)
    lasts = sorted(year for year in years if year + 1 not in years)
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in zip(firsts, lasts))
