"""The five layers made of storms."""

from __future__ import annotations

import numpy as np

from ..formats.jma.codes import ISOTACHS_KT, STORM_KT
from ..geometry.antimeridian import area_wkb, fit_area, fit_lines, fit_points
from ..geometry.geodesy import KM_PER_NM, inverse
from ..geometry.swaths import swaths as sweep
from ..geometry.tracks import segment_paths, track_paths
from ..geometry.wind_areas import Circles, circle_shapes, wind_circles, wind_moves
from ..progress import Progress, part
from ..records import HOUR, TIME, Columns, Storms, contradictions, measured_wind, radii, take
from .fields import SCHEMAS
from .layer import Layer
from .summaries import storm_summary

_LAST_FIX_SHOWN = 6 * HOUR


def tracks(storms: Storms, west: float, progress: Progress) -> Layer:
    km = _segment_geodesics(storms)[1]
    length_km = np.bincount(storms.owner[storms.segment_starts], km, len(storms))
    columns = {**storm_summary(storms), "length_km": length_km}
    return Layer(SCHEMAS["tracks"], columns, fit_lines(track_paths(storms), west))


def segments(storms: Storms, west: float, progress: Progress) -> Layer:
    first, time = storms.segment_starts, storms.rows["time"]
    azimuth, km = _segment_geodesics(storms)
    hours = (time[first + 1] - time[first]) / HOUR
    columns = {
        **_storm_of(storms, first),
        **{name: storms.rows[name][first] for name in ("grade", "pres_hpa")},
        "wind_kt": measured_wind(storms.rows)[first],
        "t_start": time[first],
        "t_end": time[first + 1],
        "speed_kt": km / KM_PER_NM / np.where(hours > 0, hours, np.nan),
        "heading": np.where(km > 0, np.round(azimuth, 1) % 360, np.nan),
        "t_until": time[storms.lasts][storms.owner[first]] + _LAST_FIX_SHOWN,
    }
    return Layer(SCHEMAS["segments"], columns, fit_lines(segment_paths(storms), west))


def fixes(storms: Storms, west: float, progress: Progress) -> Layer:
    rows = storms.rows
    note = np.empty(len(storms.owner), object)
    for isotach_kt in ISOTACHS_KT:
        for fix, text in contradictions(rows, isotach_kt).items():
            note[fix] = f"{note[fix]}; {text}" if note[fix] else text
    columns = {
        **rows,
        **_storm_of(storms, slice(None)),
        "wind_kt": measured_wind(storms.rows),
        "below_34kt": np.where(np.isnan(rows["wind_kt"]), np.nan, rows["wind_kt"] < STORM_KT),
        "note": note,
        "t_until": _shown_until(storms),
    }
    return Layer(SCHEMAS["fixes"], columns, fit_points(rows["lon"], rows["lat"], west))


def wind_areas(storms: Storms, west: float, progress: Progress) -> Layer:
    """All 30 kt areas come first, so that a plain drawing order puts the 50 kt ones on top."""
    circles = [wind_circles(storms, isotach_kt) for isotach_kt in ISOTACHS_KT]
    parts = []
    for isotach_kt, (fix, *_) in zip(ISOTACHS_KT, circles):
        rows = take(storms.rows, fix)
        note = np.empty(len(fix), object)
        for index, text in contradictions(rows, isotach_kt).items():
            note[index] = text
        parts.append(
            {
                **_storm_of(storms, fix),
                **dict(zip(("direction", "long_nm", "short_nm"), radii(rows, isotach_kt))),
                "time": rows["time"],
                "isotach_kt": np.full(len(fix), isotach_kt),
                "note": note,
                "t_until": _shown_until(storms)[fix],
            }
        )
    shapes = circle_shapes(Circles(*map(np.concatenate, zip(*circles))), west, progress)
    return Layer(SCHEMAS["wind_areas"], _stacked(parts), shapes)


def swaths(storms: Storms, west: float, progress: Progress) -> Layer:
    parts, shapes = [], []
    for step, isotach_kt in enumerate(ISOTACHS_KT):
        moves = wind_moves(storms, isotach_kt)
        storm, first, count = np.unique(moves.storm, return_index=True, return_counts=True)
        sizes = []
        for swath in sweep(moves, part(progress, step / 2, (step + 1) / 2)):
            shapes.append(area_wkb(fit_area(swath.shape, west)))
            sizes.append(swath.area_km2)
        parts.append(
            {
                **take(storms.heads, storm),
                "isotach_kt": np.full(len(storm), isotach_kt),
                "t_start": storms.rows["time"][moves.first_fix[first]],
                "t_end": storms.rows["time"][moves.last_fix[first + count - 1]],
                "area_km2": np.array(sizes),
            }
        )
    return Layer(SCHEMAS["swaths"], _stacked(parts), np.array(shapes, object))


def _stacked(parts: list[Columns]) -> Columns:
    return {name: np.concatenate([each[name] for each in parts]) for name in parts[0]}


def _storm_of(storms: Storms, fix: np.ndarray | slice) -> Columns:
    return {name: storms.heads[name][storms.owner[fix]] for name in ("storm_id", "name")}


def _segment_geodesics(storms: Storms) -> tuple[np.ndarray, np.ndarray]:
    first, lon, lat = storms.segment_starts, storms.rows["lon"], storms.rows["lat"]
    return inverse(lon[first], lat[first], lon[first + 1], lat[first + 1])


def _shown_until(storms: Storms) -> np.ndarray:
    """Each fix holds until the next one, so a timeline always has exactly one."""
    time, first = storms.rows["time"], storms.segment_starts
    until = (time + _LAST_FIX_SHOWN).astype(TIME)
    until[first] = time[first + 1]
    return until
