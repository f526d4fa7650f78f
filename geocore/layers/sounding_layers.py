"""The two layers made of soundings."""

from __future__ import annotations

from ..analysis.indices import INDEX_NAMES, indices
from ..analysis.nearest_storm import nearest_storms
from ..analysis.thermodynamics import dew_point_c
from ..geometry.antimeridian import fit_points
from ..progress import Progress
from ..records import NUMBER, Soundings, Storms, to_columns
from .fields import schema_of
from .layer import Layer
from .listings import launch_columns


def launches(soundings: Soundings, storms: Storms, west: float, progress: Progress) -> Layer:
    stations = soundings.columns
    analysed = []
    for launch in range(len(soundings)):
        progress(launch / len(soundings))
        analysed.append(indices(soundings.members_of(launch), stations["height_m"][launch]))
    columns = {
        **launch_columns(soundings),
        **to_columns(analysed, dict.fromkeys(INDEX_NAMES, NUMBER)),
    }
    columns["storm_id"], columns["storm_km"] = nearest_storms(soundings, storms)
    return Layer(schema_of("launches"), columns, fit_points(stations["lon"], stations["lat"], west))


def levels(soundings: Soundings, west: float) -> Layer:
    stations, rows, launch = soundings.columns, soundings.levels, soundings.launch_index
    columns = {
        **rows,
        "launch_id": stations["launch_id"][launch],
        "time": stations["time"][launch],
        "dewpt_c": dew_point_c(rows["temp_c"], rows["rh_pct"]),
    }
    return Layer(
        schema_of("levels"), columns, fit_points(stations["lon"], stations["lat"], west)[launch]
    )
