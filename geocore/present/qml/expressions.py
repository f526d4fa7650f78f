"""The QGIS expressions that the styles share, and the layer variables in them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

# The styles thin out as this layer variable, the number of storms shown, grows.
STORM_COUNT = "taifu_storms"
FEW_STORMS, ONE_SEASON = 4, 60
# The layer variable that picks the pressure of the wind barbs.
BARB_PRESSURE, FIRST_BARB_HPA = "taifu_hpa", 850
# The layer variable with the id of one launch of each fixed station, which a still map shows.
SHOWN_LAUNCHES = "taifu_launches"
# Set by the plugin, which chooses another launch when a filter hides that one. Without it every
# launch gets a mark, so that no filter can make a station vanish.
ONE_MARK = "taifu_one_mark"
# The layer variable with the number of balloon paths, by which their style thins out.
PATH_COUNT = "taifu_paths"
# The layer variable with the id of a track that other agencies' tracks of its cyclone lie beside.
LEADING_TRACK = "taifu_leading"
# The layer variable with the ids of the preliminary tracks, since only one layer has a field.
PRELIMINARY_IDS = "taifu_preliminary"
# How the keys begin of the rules that draw all wind areas at once.
EVERY_FIX_RULE = "every-fix"
# The value of a category that no feature has, whose label is the caption of its legend.
CAPTION_CATEGORY = "(caption)"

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


def labelled(label: str, value: str, unit: str = "") -> str:
    """A line of a map tip. The label is a text of its own, so that it can be translated."""
    return f"{quoted(label)} || ': ' || {value} || {quoted(f' {unit}'.rstrip())}"


def map_tip(heading: str, *lines: str) -> str:
    body = joined("<br>", *lines)
    return f'<div style="white-space:nowrap"><b>[% {safe(heading)} %]</b><br>[% {body} %]</div>'
