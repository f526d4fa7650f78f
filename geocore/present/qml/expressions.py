"""The QGIS expressions that the styles share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..symbology import FEW_STORMS, ONE_SEASON
from .keys import LEADING_TRACK, PRELIMINARY_IDS, STORM_COUNT

COUNT = f"to_int(coalesce(@{STORM_COUNT}, 1))"
COMPARING = f"coalesce(@{LEADING_TRACK}, '') != ''"
BESIDE = f'({COMPARING} AND "storm_id" != @{LEADING_TRACK})'
IS_PRELIMINARY = f"array_contains(string_to_array(coalesce(@{PRELIMINARY_IDS}, '')), \"storm_id\")"
STILL = "@map_start_time IS NULL"
PLAYING = "@map_start_time IS NOT NULL"
# A Shapefile holds times as text, on which hour() fails and which compares as text.
TIME, _UNTIL = 'to_datetime("time")', 'to_datetime("t_until")'
# A frame longer than the fixes are apart takes in several. Only the last of them is drawn, unless
# the range is so long that the user must want them all.
CURRENT = f"{PLAYING} AND ({_UNTIL} >= @map_end_time OR hour(@map_interval) > 24)"


def by_density(few: object, season: object, archive: object) -> str:
    """Picks a value by the number of storms shown."""
    return f"if({COUNT} <= {FEW_STORMS}, {few}, if({COUNT} <= {ONE_SEASON}, {season}, {archive}))"


FEW = by_density("true", "false", "false")
SEASON = by_density("false", "true", "false")
MANY = by_density("false", "false", "true")


def closer_than(season_scale: float, archive_scale: float) -> str:
    return f"@map_scale < {by_density('1e12', season_scale, archive_scale)}"


def outline(polygon: str) -> str:
    """An area's outline, without the edges that it has only because it is cut at 180°."""
    inside = "bounds(geom_from_wkt('LINESTRING(-179.999 -90, 179.999 90)'))"
    return (
        f"if(x_min({polygon}) < -179.999, intersection(boundary({polygon}), {inside}), "
        f"boundary({polygon}))"
    )


def quoted(value: Any) -> str:
    if not isinstance(value, str):
        return str(value)
    return "'" + value.replace("\\", "\\\\").replace("'", "''") + "'"


def safe(text: str) -> str:
    """Text from a file, made harmless for a map tip's HTML."""
    return f"replace(replace(replace({text}, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')"


def in_words(code: str, words: Mapping[Any, str]) -> str:
    """An unknown code stays as it is."""
    cases = (f"WHEN {code} = {quoted(key)} THEN {quoted(word)}" for key, word in words.items())
    return f"CASE {' '.join(cases)} ELSE {safe(code)} END"


def joined(separator: str, *parts: str) -> str:
    """The parts that are not NULL."""
    known = f"array_filter(array({', '.join(parts)}), @element IS NOT NULL)"
    return f"array_to_string({known}, '{separator}')"


def map_tip(heading: str, *lines: str) -> str:
    body = joined("<br>", *lines)
    return f'<div style="white-space:nowrap"><b>[% {safe(heading)} %]</b><br>[% {body} %]</div>'
