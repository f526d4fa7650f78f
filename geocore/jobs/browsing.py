"""A catalog as lists to filter, search and choose from, as a dialog shows them."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..errors import Message
from ..layers.listings import launch_list, storm_list
from ..layers.table import data_layers
from ..model.agencies import isotachs_of
from ..model.catalog import Catalog
from ..model.kinds import KINDS, SOUNDINGS, STORMS
from ..model.records import calendar_years
from ..present.bulletins import every_bulletin
from ..selection.explanations import no_launch_near, unrecorded_values
from ..selection.filters import Filters
from ..selection.lookup import searched
from ..selection.selecting import select
from ..text.decoding import search_words
from ..text.messages import joined, phrase
from ..text.quantities import storm

Row = dict[str, Any]
_MOST_NAMED = 3


class Lists:
    """Filters are given as ``Filters.parse`` takes them."""

    def __init__(self, catalog: Catalog | None) -> None:
        self.catalog = catalog = catalog or Catalog.merged([])
        self.storms, self.launches = storm_list(catalog), launch_list(catalog)
        self.storm_rows, self.launch_rows = self.storms.rows(), self.launches.rows()
        self.bulletins = every_bulletin(catalog)
        self.bulletin_rows = self.bulletins.rows()
        self.has_rival_tracks = len(set(self.storms.columns["system"])) < len(self.storms)

    @property
    def is_preliminary(self) -> list[bool]:
        return list(self.catalog.storms.is_preliminary)

    @property
    def useful_filters(self) -> set[str]:
        """Those for which the input has values, and more than one record to choose from."""
        storms, soundings = self.catalog.storms, self.catalog.soundings
        years = {
            *storms.columns["season"].tolist(),
            *calendar_years(soundings.columns["time"]).tolist(),
        }
        has_storms = len(storms) > 1
        is_useful = {
            "season": len(years) > 1 and (has_storms or len(soundings) > 1),
            "min_wind": has_storms and storms.has_winds.any(),
            "max_pressure": has_storms and storms.has("pres_hpa").any(),
            "landfall": has_storms and storms.has_landfall_marks.any(),
            "issued": len(self.bulletin_rows) > 1,
            "near_storm_km": len(storms) and len(soundings),
            **dict.fromkeys(("start", "month", "bbox"), has_storms or len(soundings) > 1),
        }
        return {key for key, useful in is_useful.items() if useful}

    @property
    def layers(self) -> list[str]:
        """The data layers that the input has features for."""
        storms = self.catalog.storms
        kinds = (kind for kind in KINDS if len(self.catalog.of_kind(kind)))
        has_radii = storms.has_radii(*isotachs_of(storms.agencies), above=0).any()
        empty = () if has_radii else ("wind_areas", "swaths")
        return [name for kind in kinds for name in data_layers(kind) if name not in empty]

    def why_hidden(self, one_filter: Mapping[str, Any], words: str, search: str) -> Message | None:
        """Which of the storms searched for this filter hides, the latest first."""
        storms, parsed = self.catalog.storms, Filters.parse(**one_filter)
        found = storms.take(searched(storms, search))
        hidden = found.take(~parsed.storm_mask(found))
        if not len(hidden):
            return None
        latest = np.argsort(hidden.fixes["time"][hidden.starts])[::-1][:_MOST_NAMED]
        titles = joined(", ", map(storm, hidden.ids[latest], hidden.columns["name"][latest]))
        if len(hidden) > _MOST_NAMED:
            titles = phrase(
                "{storms} and {count} more", storms=titles, count=len(hidden) - _MOST_NAMED
            )
        verdict = phrase("The filter “{filter}” hides {storms}.", filter=words, storms=titles)
        return joined(" ", [verdict, next(unrecorded_values(parsed, hidden), None)])

    def storms_passing(self, filters: Mapping[str, Any], search: str) -> list[Row]:
        storms = self.catalog.storms
        kept = Filters.parse(**filters).storm_mask(storms) & searched(storms, search)
        if filters.get("issued"):  # a storm may have had no bulletin by then
            known = self.catalog.forecasts.columns["track_id"][self._are_issued(filters)]
            kept &= ~storms.from_bulletins | np.isin(storms.ids, known)
        return list(itertools.compress(self.storm_rows, kept))

    def bulletins_passing(self, filters: Mapping[str, Any], storm_rows: Iterable[Row]) -> list[Row]:
        """Those of these storms, the latest first."""
        kept = self.catalog.forecasts.are_of({row["storm_id"] for row in storm_rows})
        if filters.get("issued"):
            kept &= self._are_issued(filters)
        return list(itertools.compress(self.bulletin_rows, kept))[::-1]

    def _are_issued(self, filters: Mapping[str, Any]) -> np.ndarray:
        return self.catalog.forecasts.columns["t_issued"] <= Filters.parse(**filters).issued

    def launches_passing(
        self, filters: Mapping[str, Any], search: str, storm_rows: Iterable[Row]
    ) -> tuple[list[Row], str]:
        """And why there are none, if none is near those storms."""
        parsed, soundings = Filters.parse(**filters), self.catalog.soundings
        storms = self.catalog.storms.with_ids({row["storm_id"] for row in storm_rows})
        # By a mask, since selecting would copy every level at each keystroke.
        rows = list(itertools.compress(self.launch_rows, parsed.launch_mask(soundings, storms)))
        if parsed.near_storm_km:  # the search then chooses the storm
            is_none_near = len(storms) and not rows
            return rows, no_launch_near(parsed, storms, soundings) if is_none_near else ""
        for word in search_words(search):
            rows = [row for row in rows if word in _searched_text(row)]
        return rows, ""

    def chosen(self, filters: Mapping[str, Any], rows: Iterable[Row]) -> Catalog:
        """Kinds of record that have no list are chosen by the filters alone."""
        ids = {row.get("launch_id") or row["storm_id"] for row in rows}
        for kind in KINDS.keys() - {STORMS, SOUNDINGS}:
            ids.update(self.catalog.of_kind(kind).ids)
        return select(self.catalog, Filters.parse(**filters), strict=False).pick(ids)


def _searched_text(launch: Row) -> str:
    return f"{launch['launch_id']} {launch['ship'] or ''} {launch.get('station') or ''}".upper()
