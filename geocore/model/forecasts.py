"""JMA's bulletins as records: each has an analysis, and most have a forecast."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..errors import Message, Problem
from ..text.messages import listed, phrase, plural
from .circle_radii import column_names
from .records import HOUR, NUMBER, ORIGIN, TEXT, TIME, Columns, Records, storm_title

ANALYSIS, ESTIMATE, FORECAST = "analysis", "estimate", "forecast"
# Each area is a direction, a longest and a shortest radius, as in the best track.
GALE_RADII, STORM_RADII = column_names(30), column_names(50)
WARNING_RADII = ("warn_dir", "warn_long", "warn_short")
NO_WARNING = phrase("This relays a forecast and is no warning. Follow JMA's own warnings")
_USUAL_INTERVAL = 3 * HOUR


class Forecasts(Records):
    """Bulletins and their points. The first point is the analysis, and the others follow in time.

    Once merged, a storm's bulletins are consecutive and in order, and ``track_id`` is the
    ``storm_id`` of its track among the storms. Until then, one without points is a cancellation.
    """

    ID = "fcst_id"
    TYPES: ClassVar[dict[str, str]] = {
        **dict.fromkeys(("fcst_id", "storm_id", "track_id", "name"), TEXT),
        **dict.fromkeys(("serial", "ended"), NUMBER),
        **dict.fromkeys(("t_issued", "t_base"), TIME),
        **ORIGIN,
    }
    MEMBER_TYPES: ClassVar[dict[str, str]] = {
        "time": TIME,
        **dict.fromkeys(("kind", "status"), TEXT),
        **dict.fromkeys(("lat", "lon", "pres_hpa", "wind_kt", "gust_kt", "prob_nm"), NUMBER),
        **dict.fromkeys((*GALE_RADII, *STORM_RADII, *WARNING_RADII), NUMBER),
    }

    @property
    def points(self) -> Columns:
        return self._members

    @cached_property
    def bulletin_index(self) -> np.ndarray:
        """The bulletin of each point."""
        return np.repeat(np.arange(len(self)), self.counts)

    @cached_property
    def has_forecast(self) -> np.ndarray:
        """Hourly bulletins have none, and nor has the one that ends a series."""
        return self.reduce(np.maximum, self.points["kind"] == FORECAST) > 0

    @property
    def is_last(self) -> np.ndarray:
        """Whether each is its storm's latest bulletin, and so has its latest analysis."""
        return self._last_of_each_storm(np.ones(len(self), bool))

    @property
    def stands(self) -> np.ndarray:
        """Whether each has a forecast that JMA has neither replaced nor ended."""
        return self._last_of_each_storm(self._ends_forecast_before) & self.has_forecast

    @property
    def analysis_until(self) -> np.ndarray:
        """When the next bulletin was issued; at the latest, when the bulletin runs out."""
        return self._until(np.ones(len(self), bool))

    @property
    def forecast_until(self) -> np.ndarray:
        """The same for the next forecast, or the end of the series."""
        return self._until(self._ends_forecast_before)

    @property
    def _ends_forecast_before(self) -> np.ndarray:
        return self.has_forecast | (self.columns["ended"] == 1)

    def _last_of_each_storm(self, among: np.ndarray) -> np.ndarray:
        lasts = dict(zip(self.columns["storm_id"][among], np.flatnonzero(among)))
        return np.isin(np.arange(len(self)), list(lasts.values()))

    def _until(self, replaces: np.ndarray) -> np.ndarray:
        issued, storm_ids = self.columns["t_issued"], self.columns["storm_id"]
        last_times = self.points["time"][self.lasts]
        until = np.maximum(last_times, issued + _USUAL_INTERVAL)
        next_issue: dict[str, np.datetime64] = {}
        for index in reversed(range(len(self))):
            key = storm_ids[index]
            until[index] = min(until[index], next_issue.get(key, until[index]))
            if replaces[index]:
                next_issue[key] = min(issued[index], next_issue.get(key, issued[index]))
        # A correction can come after the next bulletin, and then never stands.
        return np.maximum(until, issued)

    def are_of(self, track_ids: Collection[str]) -> np.ndarray:
        return np.array([key in track_ids for key in self.columns["track_id"]], bool)

    def track_named(self, key: str) -> str:
        """JMA's event id still finds a storm that has got its number. Any other key stays."""
        return self._tracks_by_event.get(key.upper(), key)

    @cached_property
    def _tracks_by_event(self) -> dict[str, str]:
        return dict(zip(map(event_of, self.ids), self.columns["track_id"]))

    def with_ids(self, ids: Collection[str]) -> Forecasts:
        """Bulletins are chosen with their storm's track."""
        return self.take(self.are_of(ids))

    def title(self, index: int) -> str:
        return storm_title(self.columns["storm_id"][index], self.columns["name"][index])


def event_of(fcst_id: str) -> str:
    """JMA's key for a system, such as TC2412, which it has before it has a number."""
    return fcst_id.partition("-")[0]


def merge_forecasts(parts: Sequence[Forecasts], warnings: list[Problem]) -> Forecasts:
    bulletins = Forecasts.join(parts)
    if not len(bulletins):
        return bulletins
    bulletins = _last_editions(bulletins, warnings)
    _share_numbers_and_names(bulletins)
    columns = bulletins.columns
    storm = np.unique(columns["storm_id"], return_inverse=True)[1]
    return bulletins.take(np.lexsort((columns["t_issued"], columns["t_base"], storm)))


def _last_editions(bulletins: Forecasts, warnings: list[Problem]) -> Forecasts:
    """Of those with one id, the last that was sent, unless that is a cancellation."""
    issued, files = bulletins.columns["t_issued"], bulletins.columns["file"]
    in_order = np.argsort(issued, kind="stable").tolist()
    last = {bulletins.ids[index]: index for index in in_order}

    def tell(message: Message, index: int) -> None:
        key = bulletins.ids[index]
        warnings.append(Problem(message, files[index], _subject=key, _is_known_oddity=True))

    repeats = []
    for index in in_order:
        key = bulletins.ids[index]
        if not bulletins.counts[last[key]]:
            if index == last[key]:
                tell(phrase("JMA cancelled bulletin {id}, so it is left out", id=key), index)
        elif issued[index] < issued[last[key]]:
            tell(phrase("bulletin {id} is replaced by JMA's correction", id=key), index)
        elif index != last[key]:
            repeats.append(index)
    if repeats:
        ids = list(dict.fromkeys(bulletins.ids[repeats]))
        message = phrase(
            "the input repeats {bulletins} ({ids}); kept the later input",
            bulletins=plural(len(ids), "bulletin"),
            ids=listed(ids, 3),
        )
        warnings.append(Problem(message, files[repeats[0]]))
    return bulletins.take(np.array([each for each in last.values() if bulletins.counts[each]], int))


def _share_numbers_and_names(bulletins: Forecasts) -> None:
    """A system's first bulletins have neither, so all take those of the last that has them."""
    columns, events = bulletins.columns, list(map(event_of, bulletins.ids))
    for name in ("storm_id", "name"):
        given = zip(events, columns[name])
        known = {event: value for event, value in given if value not in (None, event)}
        columns[name][:] = [known.get(*own) for own in zip(events, columns[name])]
