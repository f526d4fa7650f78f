"""Filters: what they accept, what they keep, and what to say when that is nothing."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from .analysis.seasons import Seasons, spans
from .errors import TaifuError
from .formats.jma.codes import FIRST_LANDFALL_SEASON
from .formats.text import to_plain
from .records import Soundings, Storms


@dataclass(frozen=True)
class Filters:
    """None keeps everything."""

    season: tuple[int, int] | None = None
    name: tuple[str, ...] | None = None
    storm: tuple[str, ...] | None = None
    bbox: tuple[float, float, float, float] | None = None
    min_wind: float | None = None
    landfall: bool | None = None  # only the plugin's dialog offers this

    @classmethod
    def parse(cls, **given: Any) -> Filters:
        """From numbers, sequences or the text that a user types."""
        return cls(
            **{key: _PARSERS[key](value) for key, value in given.items() if value is not None}
        )

    def __bool__(self) -> bool:
        return self != Filters()

    def __str__(self) -> str:
        def shown(key: str, value: Any) -> str:
            if key == "season":
                return "-".join(map(str, dict.fromkeys(value)))
            values = value if isinstance(value, tuple) else (value,)
            return ",".join(each if isinstance(each, str) else f"{each:g}" for each in values)

        given = ((field.name, getattr(self, field.name)) for field in fields(self))
        return ", ".join(
            f"{key.replace('_', ' ')} {shown(key, value)}"
            for key, value in given
            if value is not None
        )

    def storm_mask(self, storms: Storms) -> np.ndarray:
        heads, keep = storms.heads, np.ones(len(storms), bool)
        if self.season:
            keep &= (heads["season"] >= self.season[0]) & (heads["season"] <= self.season[1])
        if self.name is not None:
            wanted = set(map(_spelling, self.name))
            keep &= np.array([bool(wanted & _spellings(name)) for name in heads["name"]], bool)
        if self.storm is not None:
            numbers = set(self.storm)
            pairs = zip(storms.ids, heads["intl_no"])
            keep &= np.array([not numbers.isdisjoint(pair) for pair in pairs], bool)
        if self.min_wind:
            keep &= storms.reduce(np.fmax, storms.rows["wind_kt"]) >= self.min_wind
        if self.landfall:
            keep &= storms.reduce(np.maximum, storms.rows["landfall"]) > 0
        if self.bbox:
            from .geometry.tracks import tracks_in_box

            keep[keep] = tracks_in_box(storms.take(keep), self.bbox)
        return keep

    def launch_mask(self, soundings: Soundings) -> np.ndarray:
        heads, keep = soundings.heads, np.ones(len(soundings), bool)
        if self.season:
            year = _years(soundings)
            keep &= (year >= self.season[0]) & (year <= self.season[1])
        if self.bbox:
            from .geometry.tracks import points_in_box

            keep &= points_in_box(heads["lon"], heads["lat"], self.bbox)
        return keep

    def seasons(self, seasons: Seasons) -> Seasons:
        if self.season:
            seasons = seasons.between(*self.season)
        if self.landfall:
            seasons = seasons.only(frozenset(range(FIRST_LANDFALL_SEASON, 2100)))
        return seasons.only(seasons.with_winds) if self.min_wind else seasons

    def unmatched(self, storms: Storms) -> list[str]:
        """A sentence for each name or number that no storm has, with the near ones."""
        names = {spelling: name for name in storms.heads["name"] for spelling in _spellings(name)}
        sentences = []
        for name in self.name or ():
            if _spelling(name) not in names:
                near = difflib.get_close_matches(_spelling(name), names)
                offer = " or ".join(dict.fromkeys(names[each] for each in near))
                sentences.append(
                    f"No storm is named {name}." + f" Did you mean {offer}?" * bool(near)
                )
        known = {*storms.ids, *storms.heads["intl_no"]}
        return sentences + [
            f"No storm has the number {number}."
            for number in self.storm or ()
            if number not in known
        ]

    def nothing_matched(self, storms: Storms, soundings: Soundings) -> str:
        hints = self.unmatched(storms)
        if not hints and (self.name or self.storm):
            named = np.flatnonzero(Filters(name=self.name, storm=self.storm).storm_mask(storms))
            if len(named):
                hints = [f"Without the other filters: {', '.join(map(storms.title, named[:8]))}."]
        held = {"storms": Seasons.of(storms).all, "launches": frozenset(_years(soundings).tolist())}
        holds = " and ".join(f"{kind} of {spans(years)}" for kind, years in held.items() if years)
        subject = "No storm" if len(storms) or self.name or self.storm else "Nothing"
        return " ".join([f"{subject} matches {self}.", *hints, f"The input has {holds or 'none'}."])


def _years(soundings: Soundings) -> np.ndarray:
    return soundings.heads["time"].astype("datetime64[Y]").astype(int) + 1970


def _spelling(name: str) -> str:
    return re.sub(r"[\s-]", "", name.upper())


def _spellings(name: str | None) -> set[str]:
    """KEN/LOLA answers to either name, and KONG-REY to KONGREY."""
    return {_spelling(each) for each in (name, *name.split("/"))} if name else set()


def _items(value: Any, separators: str = ",") -> list[str]:
    if isinstance(value, str):
        return [item.strip() for item in re.split(f"[{separators}]", to_plain(value))]
    return [str(item) for item in value] if isinstance(value, Iterable) else [str(value)]


def _season(value: Any) -> tuple[int, int]:
    items = _items(value, "-–~〜")
    if isinstance(value, range) and value.step == 1:
        items = items[:1] + items[-1:]
    if len(items) in (1, 2) and all(re.fullmatch(r"[12][0-9]{3}(\.0)?", item) for item in items):
        first, last = int(items[0][:4]), int(items[-1][:4])
        if first <= last:
            return first, last
    raise TaifuError(f"a season is a year or a rising range, such as 2018 or 2001-2010: {value!r}")


def _names(value: Any) -> tuple[str, ...]:
    texts = [value] if isinstance(value, str) else _items(value)
    return tuple(item for text in texts for item in _items(text) if item)


def _numbers(value: Any) -> tuple[str, ...]:
    return tuple(item.zfill(4) if item.isdigit() else item for item in _names(value))


def _bbox(value: Any) -> tuple[float, float, float, float]:
    try:
        west, south, east, north = map(float, _items(value))
    except ValueError:
        raise TaifuError(f"a box is four numbers, west,south,east,north: {value!r}") from None
    if not (-90 <= south <= north <= 90 and abs(west) <= 360 and abs(east) <= 360):
        raise TaifuError(
            f"a box is west,south,east,north in degrees, such as 120,20,150,50: {value!r}"
        )
    return west, south, east, north


def _knots(value: Any) -> float:
    try:
        knots = float(value)
    except (TypeError, ValueError):
        knots = math.nan
    if not 0 <= knots < math.inf:
        raise TaifuError(f"a wind is a number of knots, such as 64: {value!r}")
    return knots


_PARSERS: dict[str, Any] = {
    "season": _season,
    "name": _names,
    "storm": _numbers,
    "bbox": _bbox,
    "min_wind": _knots,
}
