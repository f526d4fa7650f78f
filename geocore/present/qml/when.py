"""Conditions on which a feature is drawn: the timeline, the scale and the number of storms."""

from __future__ import annotations

from ..symbology import FEW_STORMS, ONE_SEASON
from . import keys
from .keys import LEADING_TRACK, STORM_COUNT


def _is_listed(variable: str) -> str:
    return f"array_contains(string_to_array(coalesce(@{variable}, '')), \"storm_id\")"


def _map_has(layer_id: str) -> str:
    return f"(strpos(coalesce(array_to_string(@map_layer_ids), ''), '{layer_id}') > 0)"


COUNT = f"to_int(coalesce(@{STORM_COUNT}, 1))"
COMPARING = f"coalesce(@{LEADING_TRACK}, '') != ''"
BESIDE = f'({COMPARING} AND "storm_id" != @{LEADING_TRACK})'
IS_PRELIMINARY = _is_listed(keys.PRELIMINARY_IDS)
OVER_GRID = _map_has(keys.GRID_ID)
# A track gives way to its bulletins: on a still map to a forecast, and on the timeline to all.
UNDER_FORECAST = f"({_is_listed(keys.FORECAST_IDS)} AND {_map_has(keys.BULLETINS_ID)})"
IS_REPLAYED = f"({_is_listed(keys.REPLAYED_IDS)} AND {_map_has(keys.BULLETINS_ID)})"
STILL = "@map_start_time IS NULL"
PLAYING = "@map_start_time IS NOT NULL"
# A Shapefile holds times as text, on which hour() fails and which compares as text.
TIME, _UNTIL = 'to_datetime("time")', 'to_datetime("t_until")'
# A frame longer than the fixes are apart takes in several. Only the last of them is drawn, unless
# the range is so long that the user must want them all.
CURRENT = f"{PLAYING} AND ({_UNTIL} >= @map_end_time OR hour(@map_interval) > 24)"
# One fix a day has its date, at the hour of JMA's charts.
DAILY = f"hour({TIME}) = 0 AND minute({TIME}) = 0"


def by_density(few: object, season: object, archive: object) -> str:
    """Picks a value by the number of storms shown."""
    return f"if({COUNT} <= {FEW_STORMS}, {few}, if({COUNT} <= {ONE_SEASON}, {season}, {archive}))"


FEW = f"({COUNT} <= {FEW_STORMS})"
SEASON = by_density("false", "true", "false")
MANY = f"({COUNT} > {ONE_SEASON})"


def closer_than(season_scale: float, archive_scale: float) -> str:
    return f"@map_scale < {by_density('1e12', season_scale, archive_scale)}"
