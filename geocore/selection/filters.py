"""Filters: what they keep, and what that does to rates."""

from __future__ import annotations

import dataclasses
import datetime as dt
from collections.abc import Callable, Collection, Iterator
from typing import Any

import numpy as np

from ..errors import Message, TaifuError
from ..model.agencies import AGENCIES, JMA
from ..model.coverage import BY_DATE, Coverage, Seasons, Series, since, spans
from ..model.records import Records, Soundings, Storms, calendar_months, calendar_years
from ..text.messages import phrase
from ..text.quantities import knots
from . import values
from .lookup import named, numbered, with_other_agencies


def _filter(parser: Callable[[Any], Any]) -> Any:
    return dataclasses.field(default=None, metadata={"parser": parser})


@dataclasses.dataclass(frozen=True)
class Filters:
    """None keeps everything. ``options.FILTERS`` says how the interfaces offer each."""

    season: frozenset[int] | None = _filter(values.seasons)
    name: tuple[str, ...] | None = _filter(values.names)
    storm: tuple[str, ...] | None = _filter(values.numbers)
    bbox: tuple[float, float, float, float] | None = _filter(values.bbox)
    min_wind: float | None = _filter(values.knots)
    max_pressure: float | None = _filter(values.hectopascals)
    start: dt.date | None = _filter(values.day)  # noqa: RUF009
    end: dt.date | None = _filter(values.day)  # noqa: RUF009
    month: frozenset[int] | None = _filter(values.months)
    landfall: bool | None = _filter(values.switch)
    agency: tuple[str, ...] | None = _filter(values.agencies)
    basin: tuple[str, ...] | None = _filter(values.codes)
    near_storm_km: float | None = _filter(values.kilometres)
    issued: np.datetime64 | None = _filter(values.moment)  # noqa: RUF009
    remarks: tuple[Message, ...] = dataclasses.field(default=(), compare=False)  # on its spelling

    @classmethod
    def parse(cls, **given: Any) -> Filters:
        """From numbers, collections or the text that a user types."""
        given = {k: list(v) if isinstance(v, Iterator) else v for k, v in given.items()}
        parsers = {field.name: field.metadata.get("parser") for field in dataclasses.fields(cls)}
        parsed: Any = {
            key: parser(value)
            for key, value in given.items()
            if (parser := parsers[key]) and value is not None
        }
        if (day := parsed.get("start", dt.date.min)) > parsed.get("end", dt.date.max):
            raise TaifuError(phrase("the first day, {day}, is after the last. Swap them", day=day))
        season = given.get("season")
        if values.is_pair(season) and not isinstance(season, tuple):
            first, last = min(parsed["season"]), max(parsed["season"])
            remark = phrase(
                "A list of two seasons is read as the range {first}-{last}. Write "
                "({first}, {last}) for that range, or {pair} for only these two.",
                first=first,
                last=last,
                pair=f"{{{first}, {last}}}",
            )
            parsed["remarks"] = (remark,)
        return cls(**parsed)

    def __bool__(self) -> bool:
        return self != Filters()

    def __str__(self) -> str:
        given = ((each.name, getattr(self, each.name)) for each in dataclasses.fields(self))
        return ", ".join(
            f"{key.replace('_', ' ')} {shown(value)}".strip()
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
                keep &= np.array([_is_in(value, wanted) for value in columns[key].tolist()], bool)
        if self.name is not None:
            keep &= with_other_agencies(storms, named(storms, self.name))
        if self.storm is not None:
            keep &= with_other_agencies(storms, numbered(storms, self.storm))
        if self.min_wind:
            keep &= storms.max_kt >= self.min_wind
        if self.max_pressure:
            keep &= storms.min_hpa <= self.max_pressure
        if self.landfall:
            keep &= storms.has("landfall", above=0)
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
            later_months = last.astype("datetime64[M]") - first.astype("datetime64[M]")
            months_ahead = (np.array(list(self.month))[:, None] - calendar_months(first)) % 12
            keep &= (months_ahead <= later_months.astype(int)).any(axis=0)
        return keep

    def narrow(self, coverage: Coverage) -> Coverage:
        """What rates may divide by, after these filters."""
        named = tuple(dict.fromkeys([*coverage.filters, *self._phrases(coverage)]))
        narrowed = dataclasses.replace(coverage.with_seasons(self._seasons), filters=named)
        if self.name is not None:
            return narrowed.after_picking(phrase("by name"))
        if self.storm is not None:
            return narrowed.after_picking(phrase("by number"))
        return narrowed.after_picking(BY_DATE) if self.start or self.end else narrowed

    def _seasons(self, series: Series, seasons: Seasons) -> Seasons:
        agency = AGENCIES[series.agency]
        for wanted, own in ((self.agency, series.agency), (self.basin, series.basin)):
            if wanted is not None and not _is_in(own, wanted):
                return Seasons()
        if self.season:
            seasons = seasons.asked(self.season, agency)
        if self.landfall:
            seasons = seasons.only(since(seasons.all, agency.first_landfall_season))
        return seasons.only(seasons.with_winds) if self.min_wind else seasons

    def _phrases(self, coverage: Coverage) -> Iterator[Message]:
        """The filters that leave a rate meaningful, as they are named beside it."""
        if self.min_wind:
            yield phrase("storms that reached {wind}", wind=knots(shown(self.min_wind)))
        if self.max_pressure:
            yield phrase("storms of {hpa} hPa or less", hpa=shown(self.max_pressure))
        if self.month:
            yield phrase("storms active in month {months}", months=shown(self.month))
        if self.landfall and any(key.agency == JMA.code for key in coverage.series):
            yield phrase("storms with a landfall or passage (JMA: Japan)")
        elif self.landfall:
            yield phrase("storms with a landfall or passage")
        if self.bbox:
            yield phrase("tracks that touch the box {box}", box=shown(self.bbox))
        if self.agency:
            yield phrase("tracks by {agency}", agency=shown(self.agency))
        if self.basin:
            yield phrase("storms of the basin {basin}", basin=shown(self.basin))


def _is_in(value: Any, wanted: Collection[Any]) -> bool:
    """Codes are asked for in capitals, but an own source's name is kept as it is spelt."""
    return (value.upper() if isinstance(value, str) else value) in wanted


def shown(value: Any) -> str:
    """A filter's value as a user would type it."""
    if isinstance(value, frozenset):
        return spans(value)
    if isinstance(value, tuple):
        return ",".join(map(shown, value))
    return "" if value is True else f"{value:g}" if isinstance(value, (int, float)) else str(value)
