"""Positions between fixes, at whole multiples of a step of time."""

from __future__ import annotations

import datetime as dt
import re
from typing import Any, NamedTuple

import numpy as np

from ...errors import TaifuError
from ...geometry.arrays import fill_short_gaps, lerp, where_known
from ...geometry.moves import Moves, centre_moves
from ...geometry.wind_areas import wind_areas
from ...model.agencies import STORM_KT
from ...model.records import TIME, Columns, Storms, ragged_range
from ...text.decoding import to_plain
from ...text.messages import phrase

# Each takes a few gigabytes, as an area has some hundred vertices.
_MAX_POSITIONS, _MAX_AREAS = 3_000_000, 1_500_000
_STEP = re.compile(r"(\d+\.?\d*) *(h|hr|hours?|m|min|minutes?)")
_SECONDS = {"h": 3600, "m": 60}


class Steps(NamedTuple):
    """Times that fall strictly between two fixes."""

    moves: Moves  # one for each time
    fraction: np.ndarray
    time: np.ndarray


def step_seconds(step: Any) -> int:
    """The seconds in ``"1h"``, ``"30min"`` or a ``timedelta``."""
    seconds = 0.0
    if isinstance(step, (dt.timedelta, np.timedelta64)):
        seconds = float(np.timedelta64(step) / np.timedelta64(1, "s"))
    elif found := _STEP.fullmatch(to_plain(str(step)).strip().lower()):
        seconds = round(float(found[1]) * _SECONDS[found[2][0]], 3)
    if not 60 <= seconds <= 86400 or seconds % 60:
        got = repr(step)
        rule = phrase("a step is whole minutes up to a day, such as 1h or 10min: {step}", step=got)
        raise TaifuError(rule)
    return int(seconds)


def refuse_too_many(storms: Storms, step_s: int, with_areas: bool) -> None:
    """Before any are made, so that nobody waits for a result that memory cannot hold."""
    if (count := _multiples(centre_moves(storms), step_s)[1].sum()) > _MAX_POSITIONS:
        message = phrase(
            "this step gives {count} positions, and the limit is {limit}. "
            "Use a longer step, or fewer storms",
            count=f"{count:,}",
            limit=f"{_MAX_POSITIONS:,}",
        )
        raise TaifuError(message)
    all_areas = wind_areas(storms) if with_areas else ()
    if (count := sum(_multiples(each.moves, step_s)[1].sum() for each in all_areas)) > _MAX_AREAS:
        message = phrase(
            "this step gives {count} wind areas, and the limit is {limit}. "
            "Use a longer step or fewer storms, or leave out the layer wind_areas",
            count=f"{count:,}",
            limit=f"{_MAX_AREAS:,}",
        )
        raise TaifuError(message)


def _multiples(moves: Moves, step_s: int) -> tuple[np.ndarray, np.ndarray]:
    """The first multiple of the step inside each move, and how many there are."""
    first = moves.start_s // step_s + 1
    return first, np.maximum(np.ceil(moves.end_s / step_s) - first, 0).astype(int)


def steps_along(moves: Moves, step_s: int) -> Steps:
    """The whole multiples of ``step_s`` since 1970 that fall inside the moves."""
    first, counts = _multiples(moves, step_s)
    move, place = ragged_range(counts)
    seconds, along = (first[move] + place) * step_s, moves.take(move)
    return Steps(along, along.fraction_at(seconds), seconds.astype(np.int64).astype(TIME))


def interpolated_fixes(storms: Storms, steps: Steps) -> Columns:
    """A class holds until the next fix, wind and pressure are linear, and radii are not given."""
    fixes, ends = storms.fixes, steps.moves.end_fixes
    lon, lat, _ = steps.moves.position(steps.fraction)
    lon = np.where(lon > 360, lon - 360, np.where(lon < -180, lon + 360, lon))
    columns = {"time": steps.time, "lon": np.round(lon, 4), "lat": np.round(lat, 4)}
    columns["landfall"] = where_known(0, fixes["landfall"][ends[0]])
    for name in fixes.keys() & {"status", "stage", "grade"}:
        columns[name] = fixes[name][ends[0]]
    columns["wind_ms"] = lerp(fixes["wind_ms"][ends], steps.fraction)
    columns["wind_kt"] = np.round(lerp(fixes["wind_kt"][ends], steps.fraction))
    pres_hpa = fill_short_gaps(storms, fixes["pres_hpa"])
    columns["pres_hpa"] = np.round(lerp(pres_hpa[ends], steps.fraction))
    if "below_34kt" in fixes:
        both_below = np.where(fixes["below_34kt"][ends].min(axis=0) == 1, 1, np.nan)
        wind_kt = columns["wind_kt"]
        columns["below_34kt"] = np.where(np.isnan(wind_kt), both_below, wind_kt < STORM_KT)
    return columns
