"""Finds storms, and every agency's track of one, in GeoPackages that were imported apart."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ..geopackage import reading as geopackage
from ..geopackage.contents import column_names, connected, layers_in
from ..layers.table import data_layers
from ..model.catalog import Catalog
from ..model.kinds import STORMS
from ..selection.lookup import Names, with_other_agencies


def storm_names(paths: Iterable[Path]) -> Names:
    """What the storms of these files answer to, the latest of each file first."""
    rows = {row[0]: row for path in paths for row in _names_in(path)}
    ids, *columns = np.array(list(rows.values()), object).reshape(-1, 5).T
    return Names(ids, dict(zip(("name", "intl_no", "system", "season"), columns)))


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


def tracks_of_cyclone(paths: Iterable[Path], storm_id: str) -> Catalog:
    """Empty if no file has the storm's track and fixes."""
    periods = {path: geopackage.storm_periods(path) for path in paths}
    period = next((each[storm_id] for each in periods.values() if storm_id in each), None)
    if period is None:
        return Catalog.merged([])
    first, last = period
    parts = [
        geopackage.load(path, ids)
        for path, each in periods.items()
        if (ids := {key for key, (start, end) in each.items() if start <= last and end >= first})
    ]
    active = Catalog.merged(parts)
    found = with_other_agencies(active.storms, active.storms.ids == storm_id)
    return active.pick(set(active.storms.ids[found]))
