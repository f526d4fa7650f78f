"""The three layers made of soundings."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..analysis.soundings.drift import Drift
from ..analysis.soundings.indices import indices
from ..analysis.soundings.profile import Profiles, dew_points_c
from ..geometry.antimeridian import fit_lines, fit_longitudes, fit_points
from ..geometry.nearest_storm import nearest_storms
from ..geometry.paths import Paths, rounded, unwrapped
from ..model.catalog import Catalog
from ..model.records import Columns, Soundings, stacked
from ..progress import Progress
from .layer import Layer, Request
from .listings import launch_columns
from .table import schema_of

_BATCH_LEVELS = 150_000  # bounds the working arrays, and the wait for a cancellation


def launches(request: Request) -> Layer:
    catalog, west, progress = request.catalog, request.west, request.progress
    soundings = catalog.soundings
    analysed = [
        {**indices(profiles), "drift_km": Drift(profiles).drift_km}
        for profiles in _in_batches(soundings, progress)
    ]
    columns = {**launch_columns(soundings), **stacked(analysed)}
    columns["storm_id"], columns["storm_km"] = nearest_storms(soundings, catalog.storms)
    return _layer("launches", catalog, columns, _launch_points(soundings, west))


def levels(request: Request) -> Layer:
    catalog, west, progress = request.catalog, request.west, request.progress
    soundings = catalog.soundings
    positions = []
    for profiles in _in_batches(soundings, progress):
        lon, lat = Drift(profiles).at_levels()
        positions.append({"drift_lon": fit_longitudes(lon, west), "drift_lat": lat})
    columns = {
        **soundings.levels,
        **{
            name: soundings.columns[name].repeat(soundings.counts) for name in ("launch_id", "time")
        },
        **stacked(positions),
        "dewpt_c": dew_points_c(soundings),
    }
    positions.clear()
    points = _launch_points(soundings, west).repeat(soundings.counts)
    return _layer("levels", catalog, columns, points)


def ascents(request: Request) -> Layer:
    catalog, west, progress = request.catalog, request.west, request.progress
    columns = stacked([_ascents(each, west) for each in _in_batches(catalog.soundings, progress)])
    return _layer("ascents", catalog, columns, columns["geometry"])


def _ascents(profiles: Profiles, west: float) -> Columns:
    drift = Drift(profiles)
    has_path = ~np.isnan(drift.top_m)
    owner = (np.cumsum(has_path) - 1)[drift.launch]
    paths = unwrapped(Paths(drift.lon, rounded(drift.lat), owner))
    return {
        **{name: profiles.soundings.columns[name][has_path] for name in ("launch_id", "time")},
        "drift_km": drift.drift_km[has_path],
        "top_m": np.round(drift.top_m[has_path]),
        "timed": drift.timed[has_path],
        "geometry": fit_lines(paths, west, np.round(drift.height_m) + 0.0),
    }


def _in_batches(soundings: Soundings, progress: Progress) -> Iterator[Profiles]:
    """At least one, so that a layer without features has its columns."""
    changes = np.flatnonzero(np.diff(soundings.starts // _BATCH_LEVELS)) + 1
    bounds = [0, *changes.tolist(), len(soundings)]
    for place, (start, stop) in enumerate(zip(bounds, bounds[1:])):
        progress(place / (len(bounds) - 1))
        yield Profiles(soundings.between(start, stop))


def _launch_points(soundings: Soundings, west: float) -> np.ndarray:
    return fit_points(soundings.columns["lon"], soundings.columns["lat"], west)


def _layer(name: str, catalog: Catalog, columns: Columns, geometries: np.ndarray) -> Layer:
    return Layer(schema_of(name, catalog.sounding_agencies), columns, geometries)
