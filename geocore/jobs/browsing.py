"""A catalog as lists to filter, search and choose from, as a dialog shows them."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping
from typing import Any

from ..layers.listings import launch_list, storm_list
from ..model.catalog import Catalog
from ..model.kinds import KINDS, SOUNDINGS, STORMS
from ..selection.explanations import no_launch_near
from ..selection.filters import Filters
from ..selection.lookup import preliminary, searched
from ..selection.selecting import select
from ..text.decoding import search_words

Row = dict[str, Any]


class Lists:
    """Filters are given as ``Filters.parse`` takes them."""

    def __init__(self, catalog: Catalog | None) -> None:
        self.catalog = catalog = catalog or Catalog.merged([])
        self.storms, self.launches = storm_list(catalog), launch_list(catalog)
        self.storm_rows, self.launch_rows = self.storms.rows(), self.launches.rows()
        self.has_rival_tracks = len(set(self.storms.columns["system"])) < len(self.storms)

    @property
    def is_preliminary(self) -> list[bool]:
        return list(preliminary(self.catalog.storms))

    def storms_passing(self, filters: Mapping[str, Any], search: str) -> list[Row]:
        storms = self.catalog.storms
        kept = Filters.parse(**filters).storm_mask(storms) & searched(storms, search)
        return list(itertools.compress(self.storm_rows, kept))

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
