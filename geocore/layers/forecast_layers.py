"""The layers made of JMA's bulletins. A feature stands from ``t_issued`` to ``t_until``."""

from __future__ import annotations

from typing import cast

import numpy as np

from ..analysis.storms import outlook as charts
from ..geometry import forecast_areas as shapes
from ..geometry.antimeridian import fit_areas, fit_lines, fit_points
from ..geometry.compat import as_multipolygons
from ..geometry.geodesy import inverse
from ..geometry.moves import centre_moves
from ..geometry.tracks import track_paths
from ..model.forecasts import FORECAST, NO_WARNING, Forecasts
from ..model.records import HOUR, TEXT, Columns, Storms, stacked, take
from ..progress import silent
from ..sites import Sites
from .layer import Layer, Request
from .site_layers import site_geometries, with_site_columns
from .table import schema_of

_NOTE = f"{NO_WARNING}."  # as a field, since a CSV file or a frame has no other place for it


def forecasts(request: Request) -> Layer:
    bulletins = request.catalog.forecasts
    columns = {
        **bulletins.columns,
        "t_until": bulletins.forecast_until,
        "latest": bulletins.stands,
        "notice": np.full(len(bulletins), _NOTE, TEXT),
    }
    lines = fit_lines(track_paths(shapes.courses(bulletins)), request.west)
    return Layer(schema_of("forecasts"), columns, lines).take(bulletins.has_forecast)


def points(request: Request) -> Layer:
    bulletins = request.catalog.forecasts
    columns = _of_points(bulletins)
    warn_nm = (columns["warn_long"] + columns["warn_short"]) / 2
    columns["warn_nm"] = np.where(warn_nm > 0, warn_nm, np.nan)
    columns["ended"] = columns["ended"] == 1
    columns["error_km"] = _errors_km(columns, request.catalog.storms)
    geometries = fit_points(columns["lon"], columns["lat"], request.west)
    return Layer(schema_of("forecast_points"), columns, geometries)


def areas(request: Request) -> Layer:
    """The larger kinds come first, so that a plain drawing order puts the others on top."""
    bulletins, west = request.catalog.forecasts, request.west
    at_points = _of_points(bulletins)
    tables = [_sweeps(bulletins, kind, west) for kind in (shapes.WARNING, shapes.PROBABILITY)]
    for done, kind in enumerate((shapes.GALE, shapes.WARNING, shapes.STORM, shapes.PROBABILITY)):
        request.progress(done / 4)
        circles = shapes.circles(bulletins, kind)
        table = take(at_points, circles.fixes)
        kinds = np.full(len(circles.fixes), kind, TEXT)
        tables.append({**table, "kind": kinds, "geometry": circles.outlines(west, silent)})
    columns = stacked(tables)
    return Layer(schema_of("forecast_areas"), columns, columns["geometry"])


def outlook(request: Request) -> Layer:
    sites = cast(Sites, request.sites)  # the job needs them
    rows = charts.outlook(request.catalog.require_forecasts(), sites, request.progress)
    geometry_type, geometries = site_geometries(sites, request.west)
    declared = schema_of("outlook")._replace(geometry=geometry_type)
    declared, own = with_site_columns(declared, sites, rows["site"], request.problems)
    columns = {**rows, "notice": np.full(len(rows["site"]), _NOTE, TEXT), **own}
    return Layer(declared, columns, geometries[rows["site"]])


def _sweeps(bulletins: Forecasts, kind: str, west: float) -> Columns:
    columns = {**bulletins.columns, "t_until": bulletins.forecast_until, "latest": bulletins.stands}
    circles = shapes.swept_circles(bulletins.take(bulletins.has_forecast), kind)
    swept, courses = list(circles.swaths(silent)), circles.storms
    course = np.array([each.storm for each in swept], int)
    last = np.searchsorted(courses.storm_index[circles.fixes], course, "right") - 1
    table = take(columns, np.flatnonzero(bulletins.has_forecast)[course])
    time = courses.fixes["time"][circles.fixes[last]]
    polygons = as_multipolygons(fit_areas([each.geometry for each in swept], west))
    return {
        **table,
        "kind": np.full(len(swept), f"{kind}_sweep", TEXT),
        "time": time,
        "lead_h": (time - table["t_base"]) / HOUR,
        "geometry": np.array(polygons, object),
    }


def _of_points(bulletins: Forecasts) -> Columns:
    """An hourly bulletin replaces the analysis before it, and leaves the forecast standing."""
    own, is_forecast = bulletins.bulletin_index, bulletins.points["kind"] == FORECAST
    columns = {**take(bulletins.columns, own), **bulletins.points}
    until = bulletins.forecast_until[own], bulletins.analysis_until[own]
    return {
        **columns,
        "lead_h": (columns["time"] - columns["t_base"]) / HOUR,
        "t_until": np.where(is_forecast, *until),
        "latest": np.where(is_forecast, bulletins.stands[own], bulletins.is_last[own]),
    }


def _errors_km(points: Columns, storms: Storms) -> np.ndarray:
    """From each point to the best track's centre at its time; NaN where that has none."""
    km, seconds = np.full(len(points["time"]), np.nan), points["time"].astype(np.int64)
    best = storms.take(~storms.from_bulletins).with_ids(set(points["track_id"]))
    for index, key in enumerate(best.ids):
        moves = centre_moves(best.take([index]))
        is_covered = (seconds >= moves.start_s[0]) & (seconds <= moves.end_s[-1])
        own = np.flatnonzero((points["track_id"] == key) & is_covered)
        during = moves.take(np.searchsorted(moves.end_s, seconds[own]))
        centre = during.position(during.fraction_at(seconds[own]))[:2]
        km[own] = inverse(points["lon"][own], points["lat"][own], *centre)[1]
    return km
