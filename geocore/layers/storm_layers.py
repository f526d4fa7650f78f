"""The columns and geometries of the five layers made of storms."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..analysis.storms.positions import (
    interpolated_fixes,
    refuse_too_many,
    step_seconds,
    steps_along,
)
from ..geometry.antimeridian import fit_areas, fit_lines, fit_points
from ..geometry.compat import as_multipolygons
from ..geometry.moves import centre_moves
from ..geometry.tracks import segment_paths, track_paths
from ..geometry.wind_areas import WindAreas, wind_area_makers
from ..model.agencies import KM_PER_NM, STORM
from ..model.preliminary import times_known
from ..model.records import HOUR, TEXT, Columns, Storms, missing, stacked, take
from ..model.strengths import SCALES
from ..progress import Progress, parts
from .layer import Layer, Request
from .listings import storm_columns
from .table import layer_names, schema_of

_LAST_FIX_SHOWN = 6 * HOUR


def _layer(name: str, request: Request, tables: list[Columns]) -> Layer:
    """Of tables to be stacked, whose `geometry` column is WKB."""
    declared = schema_of(name, request.catalog.storm_agencies)
    columns = stacked(tables) if tables else {"geometry": missing(0, TEXT)}
    declared = declared.keeping(lambda field: field.name in columns or not field.is_optional)
    # A file may lack a column that its agency has.
    for field in (field for field in declared.fields if field.name not in columns):
        columns[field.name] = missing(len(columns["geometry"]), field.column_type)
    return Layer(declared, columns, columns["geometry"])


def _step_s(request: Request) -> int | None:
    """The time between the positions that are interpolated between fixes, if any."""
    if (step := request.options.get("step")) is None:
        return None
    step_s, layers = step_seconds(step), layer_names(request.options.get("layers"))
    refuse_too_many(request.catalog.storms, step_s, with_areas="wind_areas" in layers)
    return step_s


def tracks(request: Request) -> Layer:
    storms = request.catalog.storms
    km = _segment_geodesics(storms)[1]
    length_km = np.bincount(storms.storm_index[storms.segment_starts], km, len(storms))
    lines = fit_lines(track_paths(storms), request.west)
    columns = {**storm_columns(storms), "length_km": length_km, "geometry": lines}
    peak_kt = storms.reduce(np.fmax, _tropical_kt(storms.fixes))
    return _layer("tracks", request, [_with_strengths(storms, columns, peak_kt)])


def segments(request: Request) -> Layer:
    storms = request.catalog.storms
    first, time = storms.segment_starts, storms.fixes["time"]
    azimuth, km = _segment_geodesics(storms)
    hours = (time[first + 1] - time[first]) / HOUR
    columns = {
        **take(storms.fixes, first),
        **_storm_of(storms, first),
        "t_start": time[first],
        "t_end": time[first + 1],
        "speed_kt": km / KM_PER_NM / np.where(hours > 0, hours, np.nan),
        "heading": np.where(km > 0, np.round(azimuth, 1) % 360, np.nan),
        "t_until": time[storms.lasts][storms.storm_index[first]] + _LAST_FIX_SHOWN,
        "geometry": fit_lines(segment_paths(storms, first, first + 1), request.west),
    }
    if storms.from_bulletins.any():
        columns["t_known"] = times_known(storms, request.catalog.forecasts)[first + 1]
    return _layer("segments", request, [_with_strengths(storms, columns, _tropical_kt(columns))])


def fixes(request: Request) -> Layer:
    storms, step_s = request.catalog.storms, _step_s(request)
    note = missing(len(storms.storm_index), "O")
    for fix, text in (item for areas, _ in _areas(request) for item in areas.notes().items()):
        note[fix] = _joined(note[fix], text)
    tables = [{**storms.fixes, "note": note, "fix": np.arange(len(note))}]
    if step_s:
        steps = steps_along(centre_moves(storms), step_s)
        tables.append({**interpolated_fixes(storms, steps), "fix": steps.moves.first_fix})
    columns = _in_time(storms, tables, step_s)
    columns["geometry"] = fit_points(columns["lon"], columns["lat"], request.west)
    return _layer("fixes", request, [_with_strengths(storms, columns, _tropical_kt(columns))])


def _tropical_kt(fixes: Columns) -> np.ndarray:
    return np.where(fixes["stage"] == STORM, fixes["wind_kt"], np.nan)


def _with_strengths(storms: Storms, columns: Columns, wind_kt: np.ndarray) -> Columns:
    """Each row's wind on the scale that its agency uses."""
    strengths = {}
    for scale in SCALES:
        own_kt = np.full(len(wind_kt), np.nan)
        for agency in filter(scale.is_used_by, storms.agencies):
            own_kt = np.where(columns["agency"] == agency.code, wind_kt, own_kt)
        strengths[scale.field] = scale.codes_of(own_kt)
    return {**columns, **strengths}


def _areas(request: Request) -> Iterator[tuple[WindAreas, Progress]]:
    """The weakest isotach comes first, so that a plain drawing order puts the others on top."""
    request.used_radii.update(request.catalog.storms.ids)
    makers = wind_area_makers(request.catalog.storms)
    return zip((make() for make in makers), parts(request.progress, len(makers)))


def wind_areas(request: Request) -> Layer:
    return _layer("wind_areas", request, [_wind_areas(request, *each) for each in _areas(request)])


def _wind_areas(request: Request, areas: WindAreas, progress: Progress) -> Columns:
    storms, fix, step_s = request.catalog.storms, areas.fixes, _step_s(request)
    at_fixes, between_fixes = parts(progress, 2) if step_s else [progress] * 2
    notes = {index: str(note) for index, note in areas.notes().items()}  # a field holds plain text
    at_each_fix = {
        **areas.recorded(),
        "fix": fix,
        "time": storms.fixes["time"][fix],
        "note": np.array(list(map(notes.get, fix.tolist())), object),
        "geometry": areas.outlines(request.west, at_fixes),
    }
    is_bridged = areas.is_bridged[fix]
    tables = [take(at_each_fix, ~is_bridged)]
    if step_s:
        moves, fraction, times = steps_along(areas.moves, step_s)
        outlines = areas.outlines_between(moves, fraction, request.west, between_fixes)
        tables.append(take(at_each_fix, is_bridged))
        tables.append({"fix": moves.first_fix, "time": times, "geometry": outlines})
    columns = _in_time(storms, tables, step_s)
    if not step_s:
        # An area is shown on past the fixes that take theirs from it.
        before_gap = np.flatnonzero(np.diff(np.flatnonzero(~is_bridged)) > 1)
        columns["t_until"][before_gap] = columns["time"][before_gap + 1]
    for agency in (agency for agency in storms.agencies if agency.radii_note):
        for row in np.flatnonzero(columns["agency"] == agency.code):
            columns["note"][row] = _joined(columns["note"][row], f"{agency.radii_note}.")
    return {**columns, "isotach_kt": np.full(len(columns["fix"]), areas.isotach_kt)}


def _joined(note: str | None, text: str) -> str:
    return f"{note}; {text}" if note else str(text)


def swaths(request: Request) -> Layer:
    return _layer("swaths", request, [_swaths(request, *each) for each in _areas(request)])


def _swaths(request: Request, areas: WindAreas, progress: Progress) -> Columns:
    storms, fix = request.catalog.storms, areas.fixes
    storm, first, count = np.unique(storms.storm_index[fix], return_index=True, return_counts=True)
    swept = list(areas.swaths(progress))
    polygons = as_multipolygons(fit_areas([each.geometry for each in swept], request.west))
    return {
        **take(storms.columns, storm),
        "isotach_kt": np.full(len(storm), areas.isotach_kt),
        "t_start": storms.fixes["time"][fix[first]],
        "t_end": storms.fixes["time"][fix[first + count - 1]],
        "area_km2": np.array([each.area_km2 for each in swept], float),
        "geometry": np.array(polygons, object),
    }


def _storm_of(storms: Storms, fix: np.ndarray) -> Columns:
    storm = storms.storm_index[fix]
    names = storms.columns.keys() & {"storm_id", "name", "season", "agency", "prelim"}
    return {name: storms.columns[name][storm] for name in names}


def _segment_geodesics(storms: Storms) -> tuple[np.ndarray, np.ndarray]:
    """The azimuth and km of each segment."""
    moves = centre_moves(storms)
    is_segment = moves.first_fix < moves.last_fix
    return moves.azimuth[is_segment], moves.km[is_segment]


def _in_time(storms: Storms, tables: list[Columns], step_s: int | None) -> Columns:
    """A table of features at fixes, and perhaps one of those after them, in order of time.

    Each holds until the next fix or step, so that a timeline always has exactly one.
    """
    columns = stacked(tables)
    columns["interp"] = np.arange(len(columns["fix"])) >= len(tables[0]["fix"])
    if step_s:
        columns = take(columns, np.lexsort((columns["time"], columns["fix"])))
    time, first = storms.fixes["time"], storms.segment_starts
    next_fix = time + _LAST_FIX_SHOWN
    next_fix[first] = time[first + 1]
    until = next_fix[columns["fix"]]
    if step_s:
        next_step = (columns["time"].astype(np.int64) // step_s + 1) * step_s
        goes_on = np.isin(columns["fix"], first)
        until = np.where(goes_on, np.minimum(until, next_step.astype(until.dtype)), until)
    return {**columns, **_storm_of(storms, columns["fix"]), "t_until": until}
