"""Taifu's GeoPackages as one store of records, although they were imported apart."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..geopackage import reading as geopackage
from ..geopackage.contents import column_names, connected, layers_in
from ..layers.table import data_layers
from ..model.catalog import Catalog
from ..model.kinds import STORMS
from ..model.merge import merge_soundings
from ..model.records import storm_title
from ..selection.designations import storm_matcher
from ..selection.lookup import Names, searched, with_other_agencies


class Found(NamedTuple):
    storm_id: str
    title: str
    score: float  # 1 for an exact match


class Stored:
    def __init__(self, paths: Iterable[Path]) -> None:
        self.paths = list(paths)

    def load(self, ids: Collection[str] | None = None) -> Catalog:
        return Catalog.merged([geopackage.load(path, ids) for path in self.paths])

    def search(self, text: str) -> list[Found]:
        """The storms that answer to the words of a search box, the latest of each file first."""
        rows = {row[0]: row for path in self.paths for row in _names_in(path)}
        ids, *columns = np.array(list(rows.values()), object).reshape(-1, 5).T
        storms = Names(ids, dict(zip(("name", "intl_no", "system", "season"), columns)))
        fits, score = searched(storms, text), storm_matcher(text)
        found = zip(ids[fits], storms.columns["name"][fits])
        return [Found(key, storm_title(key, name), score(key, name)) for key, name in found]

    def tracks_of_cyclone(self, storm_id: str) -> Catalog:
        """Every agency's. Empty if no file has the storm's track and fixes."""
        periods = {path: geopackage.storm_periods(path) for path in self.paths}
        period = next((each[storm_id] for each in periods.values() if storm_id in each), None)
        if period is None:
            return Catalog.merged([])
        first, last = period
        parts = []
        for path, each in periods.items():
            if ids := {key for key, (start, end) in each.items() if start <= last and end >= first}:
                parts.append(geopackage.load(path, ids))
        active = Catalog.merged(parts)
        found = with_other_agencies(active.storms, active.storms.ids == storm_id)
        return active.pick(set(active.storms.ids[found]))

    def with_launches(self, catalog: Catalog) -> Catalog:
        """Its storms, and the launches here that went up while they lasted."""
        times = catalog.storms.fixes["time"]
        parts = [geopackage.launches_between(path, times.min(), times.max()) for path in self.paths]
        return catalog.with_records(soundings=merge_soundings(parts, []))


def _names_in(path: Path) -> list[tuple[object, ...]]:
    layers = layers_in(path)
    table = next((name for name in data_layers(STORMS) if name in layers), None)
    if table is None:
        return []
    with connected(path, read_only=True) as db:
        # Only tracks have all of these.
        has = column_names(db, table)
        number, system = (name if name in has else "NULL" for name in ("intl_no", "system"))
        time = "time" if "time" in has else "t_start"
        season = "season" if "season" in has else f"CAST(min({time}) AS INTEGER)"
        fields = f"storm_id, name, {number}, {system}, {season}"
        return db.execute(f"SELECT {fields} FROM {table} GROUP BY 1 ORDER BY 1 DESC").fetchall()  # nosec B608
