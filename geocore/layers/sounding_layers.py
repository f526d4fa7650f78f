"""The two layers made of soundings."""

from __future__ import annotations

from ..analysis.indices import INDEX_NAMES, indices
from ..analysis.nearest_storm import nearest_storms
from ..analysis.thermodynamics import dew_point_c
from ..geometry.antimeridian import fit_points
from ..progress import Progress
from ..records import NUMBER, Soundings, Storms, to_columns
from .fields import SCHEMAS
from .layer import Layer
from .summaries import launch_summary


def launches(soundings: Soundings, storms: Storms, west: float, progress: Progress) -> Layer:
    heads = soundings.heads
    analysed = []
    for launch in range(len(soundings)):
        progress(launch / len(soundings))
        analysed.append(indices(soundings.rows_of(launch), heads["height_m"][launch]))
    columns = {
        **launch_summary(soundings),
        **to_columns(analysed, dict.fromkeys(INDEX_NAMES, NUMBER)),
    }
    columns["storm_id"], columns["storm_km"] = nearest_storms(soundings, storms)
    return Layer(SCHEMAS["launches"], columns, fit_points(heads["lon"], heads["lat"], west))


def levels(soundings: Soundings, west: float) -> Layer:
    heads, rows, launch = soundings.heads, soundings.rows, soundings.owner
    columns = {
        **rows,
        "launch_id": heads["launch_id"][launch],
        "time": heads["time"][launch],
        "dewpt_c": dew_point_c(rows["temp_c"], rows["rh_pct"]),
    }
    return Layer(SCHEMAS["levels"], columns, fit_points(heads["lon"], heads["lat"], west)[launch])
