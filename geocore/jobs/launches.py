"""The launches that went up during a storm, from GeoPackages that may have been imported apart."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ..geopackage import reading as geopackage
from ..model.catalog import Catalog
from ..model.merge import merge_soundings


def with_launches(catalog: Catalog, paths: Iterable[Path]) -> Catalog:
    times = catalog.storms.fixes["time"]
    parts = [geopackage.launches_between(path, times.min(), times.max()) for path in paths]
    return catalog.with_records(soundings=merge_soundings(parts, []))
