"""The names and dates along tracks. Where they compete for room, the lower priority gives way."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.agencies import Agency
from ..symbology import agency_colour
from . import elements as qml
from . import words
from .elements import Label
from .expressions import (
    BESIDE,
    COMPARING,
    CURRENT,
    FEW,
    SEASON,
    STILL,
    TIME,
    by_density,
    closer_than,
    in_words,
    joined,
)

PRESSURE = "\"pres_hpa\" || ' hPa'"
# One fix a day has its date, at the hour of JMA's charts.
DAILY = f"hour({TIME}) = 0 AND minute({TIME}) = 0"

_SEASON_OVERVIEW = f"{SEASON} AND @map_scale >= 2e7"
# One of a few storms is named at its end, clear of the dates, unless that is out of sight.
_ENDS_IN_VIEW = by_density(
    "intersects(@map_extent, transform(end_point($geometry), 'EPSG:4326', @map_crs))",
    "false",
    "false",
)
# Beyond these scales a day's move is too short for a date, and then a whole track is.
_EVERY_DAY, _EVERY_OTHER_DAY = 9e7, 2e8
_EVERY_SIX_HOURS = 7e6
# Most tracks run to the north-west, and then north or north-east over land.
_OFF_TRACK = {"predefinedPositionOrder": "TR,BL,T,B,R,L"}
_BESIDE = {"predefinedPositionOrder": "R,TL,BR,L,TR,BL"}


def of_tracks(agencies: Sequence[Agency]) -> list[Label]:
    whose = "' (' || \"agency\" || ')'"
    whose = whose if len(agencies) > 1 else f"if({COMPARING}, {whose}, '')"
    name, with_year = (
        f"{words.storm_label(agencies, dated)} || {whose} || {words.preliminary()}"
        for dated in (False, True)
    )
    along = Label(
        by_density(with_year, name, with_year),
        f"{STILL} AND {closer_than(2e7, 3e6)} AND NOT {_ENDS_IN_VIEW} AND NOT {BESIDE}",
        9,
        # Above or below the line, and a quarter of the way: over open sea, away from landfalls.
        {"placement": qml.ALONG_LINE, "placementFlags": 6, "dist": 2.5, "lineAnchorPercent": 0.25},
        bold=True,
        defined={"Size": by_density(11, 8, 8), "Priority": by_density(7, 5, 5)},
        is_obstacle=True,
    )
    at_end = Label(
        with_year,
        f"{STILL} AND {_ENDS_IN_VIEW} AND NOT {BESIDE}",
        11,
        {
            "placement": qml.AROUND_POINT,
            "dist": 3,
            "priority": 9,
            **qml.placed_at("end_point($geometry)"),
        },
        bold=True,
        is_obstacle=True,
    )
    at_start = Label(
        joined("\\n", name, words.day("t_start")),
        f"{STILL} AND {_SEASON_OVERVIEW}",
        6.5,
        {"placement": qml.AROUND_POINT, "dist": 2, **qml.placed_at("start_point($geometry)")},
        has_leader=True,
    )
    beside = Label(
        '"agency"',
        f"{STILL} AND {BESIDE}",
        8,
        {"placement": qml.AROUND_POINT, "dist": 5, **qml.placed_at("start_point($geometry)")},
        bold=True,
        defined={
            "Color": in_words('"agency"', {each.code: agency_colour(each) for each in agencies})
        },
        has_leader=True,
    )
    return [along, at_end, at_start, beside]


def of_fixes(agencies: Sequence[Agency]) -> list[Label]:
    strength = words.strength(agencies)
    values = joined(", ", PRESSURE, words.wind('"wind_kt"', agencies))
    recorded = f'{STILL} AND {FEW} AND NOT "interp"'
    plain = f'{recorded} AND NOT coalesce("landfall", false)'
    whose = "NULL" if len(agencies) == 1 else "'[' || \"agency\" || ']'"
    name = f"{words.storm_label(agencies)} || {words.preliminary()}"
    on_timeline = Label(
        joined("\\n", name, values, strength, words.clock("time")),
        CURRENT,
        9,
        {"placement": qml.AROUND_POINT, "dist": 3},
        bold=True,
    )
    landfalls = Label(
        joined("\\n", words.day_and_time("time"), values, strength, whose),
        f'{recorded} AND "landfall" AND @map_scale < {_EVERY_DAY}',
        7.5,
        {"placement": qml.AROUND_POINT, "dist": 9, "priority": 10, **_BESIDE},
        bold=True,
        has_leader=True,
    )
    thinned = f"(@map_scale < {_EVERY_DAY} OR day({TIME}) % 2 = 0)"
    below_pressure = strength if len(agencies) == 1 else whose
    dates = Label(
        _padded(joined("\\n", words.day("time"), PRESSURE, below_pressure)),
        f"{plain} AND {DAILY} AND {thinned} AND @map_scale < {_EVERY_OTHER_DAY}",
        7,
        {"placement": qml.AROUND_POINT, "dist": 4, "priority": 6, **_OFF_TRACK},
        has_leader=True,
    )
    hours = Label(
        joined("\\n", words.day_and_time("time"), PRESSURE, whose),
        f"{plain} AND NOT ({DAILY}) AND hour({TIME}) % 6 = 0 AND @map_scale < {_EVERY_SIX_HOURS}",
        7,
        {"placement": qml.AROUND_POINT, "dist": 4, "priority": 3},
        has_leader=True,
    )
    return [on_timeline, landfalls, dates, hours]


def _padded(lines: str) -> str:
    """QGIS 3.22 keeps no margin between labels, so that neighbours would read as one."""
    return f"' ' || replace({lines}, '\\n', ' \\n ') || ' '"
