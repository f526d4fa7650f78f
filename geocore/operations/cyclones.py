"""Every agency's track of one cyclone, from GeoPackages that may have been imported apart."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ..catalog import Catalog
from ..formats import geopackage
from ..lookup import with_other_agencies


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
