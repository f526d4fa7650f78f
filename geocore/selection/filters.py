"""Filters: what they keep, what that does to rates, and what to say when it is nothing."""

from __future__ import annotations

import dataclasses
import datetime as dt
import difflib
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..errors import TaifuError
from ..model.agencies import AGENCIES, JMA, codes_of
from ..model.coverage import BY_DATE, Coverage, Seasons, Series, since, spans
from ..model.records import Records, Soundings, Storms, calendar_months, calendar_years
from ..text.messages import phrase, plural
from . import values as filter_values
from .designations import DISASTER_NAMES, parse_designation
from .lookup import named, numbered, spelling, spellings, with_other_agencies


def _filter(parser: Callable[[Any], Any]) -> Any:
    return dataclasses.field(default=None, metadata={"parser": parser})


@dataclasses.dataclass(frozen=True)
class Filters:
    """None keeps everything. ``options.FILTERS`` says how the interfaces offer each."""

    season: frozenset[int] | None = _filter(filter_values.seasons)
    name: tuple[str, ...] | None = _filter(filter_values.names)
    storm: tuple[str, ...] | None = _filter(filter_values.numbers)
    bbox: tuple[float, float, float, float] | None = _filter(filter_values.bbox)
    min_wind: float | None = _filter(filter_values.knots)
    start: dt.date | None = _filter(filter_values.day)  # noqa: RUF009
    end: dt.date | None = _filter(filter_values.day)  # noqa: RUF009
    month: frozenset[int] | None = _filter(filter_values.months)
    landfall: bool | None = _filter(filter_values.switch)
    agency: tuple[str, ...] | None = _filter(filter_values.agencies)
    basin: tuple[str, ...] | None = _filter(filter_values.codes)
    near_storm_km: float | None = _filter(filter_values.kilometres)
    remarks: tuple[str, ...] = dataclasses.field(default=(), compare=False)  # on how it was given

    @classmethod
    def parse(cls, **given: Any) -> Filters:
        """From numbers, collections or the text that a user types."""
        given = {k: list(v) if isinstance(v, Iterator) else v for k, v in given.items()}
        parsers = {field.name: field.metadata.get("parser") for field in dataclasses.fields(cls)}
        values: Any = {
            key: parser(value)
            for key, value in given.items()
            if (parser := parsers[key]) and value is not None
        }
        if values.get("start", dt.date.min) > values.get("end", dt.date.max):
            raise TaifuError(f"the first day, {values['start']}, is after the last. Swap them")
        season = given.get("season")
        if filter_values.is_pair(season) and not isinstance(season, tuple):
            first, last = min(values["season"]), max(values["season"])
            values["remarks"] = (
                f"A list of two seasons is read as the range {first}-{last}. Write "
                f"({first}, {last}) for that range, or {{{first}, {last}}} for only these two.",
            )
        return cls(**values)

    def __bool__(self) -> bool:
        return self != Filters()

    def __str__(self) -> str:
        given = ((each.name, getattr(self, each.name)) for each in dataclasses.fields(self))
        return ", ".join(
            f"{key.replace('_', ' ')} {_shown(value)}".strip()
            for key, value in given
            if value is not None and key not in ("near_storm_km", "remarks")
        )

    @property
    def names_storms(self) -> bool:
        return self.name is not None or self.storm is not None

    def storm_mask(self, storms: Storms) -> np.ndarray:
        columns, time = storms.columns, storms.fixes["time"]
        keep = self._active(time[storms.starts], time[storms.lasts])
        for key in ("season", "agency", "basin"):
            if (wanted := getattr(self, key)) is not None:
                keep &= np.array([value in wanted for value in columns[key].tolist()], bool)
        if self.name is not None:
            keep &= with_other_agencies(storms, named(storms, self.name))
        if self.storm is not None:
            keep &= with_other_agencies(storms, numbered(storms, self.storm))
        if self.min_wind:
            keep &= storms.max_kt >= self.min_wind
        if self.landfall:
            keep &= storms.any_fix(storms.fixes["landfall"] > 0)
        if self.bbox:
            from ..geometry.tracks import tracks_in_box

            keep[keep] = tracks_in_box(storms.take(keep), self.bbox)
        return keep

    def launch_mask(self, soundings: Soundings, selected: Storms) -> np.ndarray:
        keep = self.then_and_there(soundings)
        if self.near_storm_km:
            from ..geometry.nearest_storm import nearest_storms

            keep &= nearest_storms(soundings, selected).km <= self.near_storm_km
        return keep

    def then_and_there(self, records: Records) -> np.ndarray:
        columns = records.columns
        keep = self._active(columns["time"], columns["time"])
        # A launch near a storm is of that storm's season, which may run over the new year.
        if self.season and not self.near_storm_km:
            keep &= np.isin(calendar_years(columns["time"]), list(self.season))
        if self.bbox:
            from ..geometry.tracks import points_in_box

            keep &= points_in_box(columns["lon"], columns["lat"], self.bbox)
        return keep

    def _active(self, first: np.ndarray, last: np.ndarray) -> np.ndarray:
        """Which spans of time reach into the days and months asked for."""
        keep = np.ones(len(first), bool)
        if self.start:
            keep &= last >= np.datetime64(self.start)
        if self.end:
            keep &= first < np.datetime64(self.end) + np.timedelta64(1, "D")
        if self.month:
            later_months = (last.astype("datetime64[M]") - first.astype("datetime64[M]")).astype(
                int
            )
            months_ahead = (np.array(list(self.month))[:, None] - calendar_months(first)) % 12
            keep &= (months_ahead <= later_months).any(axis=0)
        return keep

    def narrow(self, coverage: Coverage) -> Coverage:
        """What rates may divide by, after these filters."""
        named = tuple(dict.fromkeys([*coverage.filters, *self._phrases(coverage)]))
        narrowed = dataclasses.replace(coverage.with_seasons(self._seasons), filters=named)
        for given, how in (
            (self.name is not None, phrase("by name")),
            (self.storm is not None, phrase("by number")),
            (self.start or self.end, BY_DATE),
        ):
            if given:
                return narrowed.after_picking(how)
        return narrowed

    def _seasons(self, series: Series, seasons: Seasons) -> Seasons:
        agency = AGENCIES[series.agency]
        for wanted, own in ((self.agency, series.agency), (self.basin, series.basin)):
            if wanted is not None and own not in wanted:
                return Seasons()
        if self.season:
            seasons = seasons.asked(self.season, agency)
        if self.landfall:
            seasons = seasons.only(since(seasons.all, agency.first_landfall_season))
        return seasons.only(seasons.with_winds) if self.min_wind else seasons

    def _phrases(self, coverage: Coverage) -> Iterator[str]:
        """The filters that leave a rate meaningful, as they are named beside it."""
        if self.min_wind:
            yield phrase("storms that reached {wind} kt", wind=_shown(self.min_wind))
        if self.month:
            yield phrase("storms active in month {months}", months=_shown(self.month))
        if self.landfall and any(key.agency == JMA.code for key in coverage.series):
            yield phrase("storms with a landfall or passage (JMA: Japan)")
        elif self.landfall:
            yield phrase("storms with a landfall or passage")
        if self.bbox:
            yield phrase("tracks that touch the box {box}", box=_shown(self.bbox))
        if self.agency:
            yield phrase("tracks by {agency}", agency=_shown(self.agency))
        if self.basin:
            yield phrase("storms of the basin {basin}", basin=_shown(self.basin))

    def uncovered(self, coverage: Coverage) -> list[str]:
        """A sentence on the seasons asked for that the input lacks."""
        notes = []
        if self.season:
            reached = Filters(season=self.season).narrow(coverage).seasons()
            if beyond := self.season - reached:
                notes.append(f"The input does not reach {spans(beyond)}; rates leave that out.")
            narrowed = self.narrow(coverage)
            for basin in narrowed.basins:
                if calm := narrowed.seasons(basin) - coverage.seasons(basin):
                    when = coverage.spans_in(basin, calm)
                    notes.append(
                        f"The input has no storm of {when}; rates count that as calm. "
                        "If its files were not loaded, take it out of the season filter."
                    )
        return notes

    def unrecorded(self, storms: Storms) -> list[str]:
        """A sentence on the storms that are dropped only because a value was not recorded."""
        notes = []
        if self.min_wind:
            others = dataclasses.replace(self, min_wind=None).storm_mask(storms)
            notes += _unrecorded(storms.take(others & ~storms.has_winds), "wind")
        if self.landfall:
            others = dataclasses.replace(self, landfall=None).storm_mask(storms)
            notes += _unrecorded(storms.take(others & ~storms.has_landfall_marks), "landfall")
            jmas = others & storms.has_landfall_marks & (storms.columns["agency"] == JMA.code)
            if count := int((jmas & ~storms.any_fix(storms.fixes["landfall"] > 0)).sum()):
                notes.append(
                    phrase(
                        "JMA marks landfalls and passages in Japan only. The landfall filter "
                        "leaves out {count} of its storms, which may have landed elsewhere.",
                        count=f"{count:,}",
                    )
                )
        return notes

    def unmatched(self, storms: Storms) -> list[str]:
        """A sentence for each name or number that no storm has, with the near ones."""
        if not self.names_storms:
            return []
        names = {each: name for name in storms.columns["name"] for each in spellings(name)}
        names.update({name: name for key, name in DISASTER_NAMES.items() if key in storms.ids})
        numbers = [each for each in self.storm or () if not numbered(storms, [each]).any()]
        sentences = []
        for name in (each for each in self.name or () if not named(storms, [each]).any()):
            if parse_designation(name):
                numbers.append(name)
            else:
                near = difflib.get_close_matches(spelling(name), names)
                offer = " or ".join(dict.fromkeys(names[each] for each in near))
                sentences.append(
                    f"No storm is named {name}." + f" Did you mean {offer}?" * bool(near)
                )
        by_name = " IBTrACS lacks JMA's numbers: ask by name." * bool(storms.from_ibtracs.any())
        return sentences + [
            f"No storm has the number {_with_id(number)}.{by_name}" for number in numbers
        ]

    def nothing_near(self, selected: Storms, soundings: Soundings) -> str:
        """Why no launch is near the selected storms, and which came nearest."""
        from ..geometry.nearest_storm import nearest_storms

        if not len(selected):
            return phrase("There are no storms for launches to be near. Give a best track as well.")
        if not len(soundings):
            return phrase("There are no launches to be near a storm. Give soundings as well.")
        storm = selected.title(0) if len(selected) == 1 else phrase("a selected storm")
        km = nearest_storms(soundings, selected).km
        km[~self.then_and_there(soundings)] = np.nan
        if np.isnan(km).all():
            return phrase(
                "No launch was made while {storm} was active. The input has launches of {years}.",
                storm=storm,
                years=spans(set(calendar_years(soundings.columns["time"]).tolist())),
            )
        return phrase(
            "No launch was within {km} km of {storm}. The nearest, {name}, was {distance} km away.",
            km=_shown(self.near_storm_km),
            storm=storm,
            name=soundings.ids[np.nanargmin(km)],
            distance=f"{np.ceil(np.nanmin(km)):,.0f}",
        )

    def nothing_matched(self, storms: Storms, soundings: Soundings) -> str:
        hints = self.unmatched(storms) + self.unrecorded(storms)
        if not hints and self.names_storms:
            found = np.flatnonzero(Filters(name=self.name, storm=self.storm).storm_mask(storms))
            if len(found):
                hints = [f"Without the other filters: {', '.join(map(storms.title, found[:8]))}."]
        held = {
            "storms": Coverage.of(storms).seasons(),
            "launches": frozenset(calendar_years(soundings.columns["time"]).tolist()),
        }
        holds = " and ".join(f"{kind} of {spans(years)}" for kind, years in held.items() if years)
        if self.agency and len(storms):
            holds += f", by {codes_of(storms.agencies)}"
        subject = "No storm" if len(storms) or self.names_storms else "Nothing"
        return " ".join([f"{subject} matches {self}.", *hints, f"The input has {holds or 'none'}."])


def _with_id(number: str) -> str:
    """``伊勢湾台風 (195915)``, which shows the season that the input would need."""
    found = parse_designation(number)
    return f"{number} ({found.season}{found.serial:02d})" if found and found.season else number


def _unrecorded(storms: Storms, what: str) -> list[str]:
    if not len(storms):
        return []
    reasons = []
    for agency in storms.agencies:
        first = getattr(agency, f"first_{what}_season")
        seasons = storms.columns["season"][storms.columns["agency"] == agency.code]
        if first is None:
            reasons.append(f"{agency.code} gives none")
        elif seasons.max() < first:
            reasons.append(f"{agency.code} gives none before {first}")
        else:
            reasons.append(f"the input has none of {agency.code}'s for them")
    return [
        f"The {what} filter leaves out {plural(len(storms), 'storm')} without recorded {what}s; "
        f"{', '.join(reasons)}."
    ]


def _shown(value: Any) -> str:
    if isinstance(value, frozenset):
        return spans(value)
    if isinstance(value, tuple):
        return ",".join(map(_shown, value))
    return "" if value is True else f"{value:g}" if isinstance(value, (int, float)) else str(value)
