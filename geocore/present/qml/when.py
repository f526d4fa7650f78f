"""Conditions on which a feature is drawn: the timeline, the scale and the number of storms."""

from __future__ import annotations

from ..symbology import FEW_STORMS, ONE_SEASON
from .keys import GRID_ID, LEADING_TRACK, PRELIMINARY_IDS, STORM_COUNT

COUNT = f"to_int(coalesce(@{STORM_COUNT}, 1))"
COMPARING = f"coalesce(@{LEADING_TRACK}, '') != ''"
BESIDE = f'({COMPARING} AND "storm_id" != @{LEADING_TRACK})'
IS_PRELIMINARY = f"array_contains(string_to_array(coalesce(@{PRELIMINARY_IDS}, '')), \"storm_id\")"
OVER_GRID = f"(strpos(coalesce(array_to_string(@map_layer_ids), ''), '{GRID_ID}') > 0)"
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


FEW = by_density("true", "false", "false")
SEASON = by_density("false", "true", "false")
MANY = by_density("false", "false", "true")


def closer_than(season_scale: float, archive_scale: float) -> str:
    return f"@map_scale < {by_density('1e12', season_scale, archive_scale)}"
