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
from ..model.records import Columns, stacked
from .layer import Layer, Request
from .listings import launch_columns
from .table import schema_of

_BATCH_LEVELS = 150_000  # bounds the working arrays, and the wait for a cancellation


def launches(request: Request) -> Layer:
    soundings = request.catalog.soundings
    analysed = [{**indices(each), "drift_km": Drift(each).drift_km} for each in _batches(request)]
    columns = {**launch_columns(soundings), **stacked(analysed)}
    columns["storm_id"], columns["storm_km"] = nearest_storms(soundings, request.catalog.storms)
    return _layer("launches", request, columns, _launch_points(request))


def levels(request: Request) -> Layer:
    soundings = request.catalog.soundings
    positions = stacked([_drifted(each, request.west) for each in _batches(request)])
    columns = {**soundings.levels, **positions, "dewpt_c": dew_points_c(soundings)}
    for name in ("launch_id", "time"):
        columns[name] = soundings.columns[name].repeat(soundings.counts)
    return _layer("levels", request, columns, _launch_points(request).repeat(soundings.counts))


def _drifted(profiles: Profiles, west: float) -> Columns:
    lon, lat = Drift(profiles).at_levels()
    return {"drift_lon": fit_longitudes(lon, west), "drift_lat": lat}


def ascents(request: Request) -> Layer:
    columns = stacked([_ascents(each, request.west) for each in _batches(request)])
    return _layer("ascents", request, columns, columns["geometry"])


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


def _batches(request: Request) -> Iterator[Profiles]:
    """At least one, so that a layer without features has its columns."""
    soundings = request.catalog.soundings
    changes = np.flatnonzero(np.diff(soundings.starts // _BATCH_LEVELS)) + 1
    bounds = [0, *changes.tolist(), len(soundings)]
    for place, (start, stop) in enumerate(zip(bounds, bounds[1:])):
        request.progress(place / (len(bounds) - 1))
        yield Profiles(soundings.between(start, stop))


def _launch_points(request: Request) -> np.ndarray:
    columns = request.catalog.soundings.columns
    return fit_points(columns["lon"], columns["lat"], request.west)


def _layer(name: str, request: Request, columns: Columns, geometries: np.ndarray) -> Layer:
    return Layer(schema_of(name, request.catalog.sounding_agencies), columns, geometries)
