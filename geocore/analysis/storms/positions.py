"""Positions between fixes, at whole multiples of a step of time."""

from __future__ import annotations

import datetime as dt
import re
from typing import Any, NamedTuple

import numpy as np

from ...errors import TaifuError
from ...geometry.gaps import bridged
from ...geometry.moves import Moves, between
from ...model.agencies import STORM_KT
from ...model.records import TIME, Columns, Storms, ragged_range
from ...text.decoding import to_plain

_MOST_POSITIONS = 3_000_000
_SECONDS = {"h": 3600, "m": 60}


class Steps(NamedTuple):
    """Times that fall strictly between two fixes."""

    moves: Moves  # one for each time
    share: np.ndarray
    time: np.ndarray


def step_seconds(step: Any) -> int:
    """Of ``"1h"``, ``"30min"`` or a ``timedelta``."""
    seconds = 0.0
    if isinstance(step, (dt.timedelta, np.timedelta64)):
        seconds = float(np.timedelta64(step) / np.timedelta64(1, "s"))
    elif found := re.fullmatch(
        r"(\d+\.?\d*) *(h|hr|hours?|m|min|minutes?)", to_plain(str(step)).strip().lower()
    ):
        seconds = round(float(found[1]) * _SECONDS[found[2][0]], 3)
    if not 60 <= seconds <= 86400 or seconds % 60:
        raise TaifuError(f"a step is whole minutes up to a day, such as 1h or 10min: {step!r}")
    return int(seconds)


def steps_along(moves: Moves, step_s: int) -> Steps:
    first = moves.start_s // step_s + 1
    counts = np.maximum(np.ceil(moves.end_s / step_s) - first, 0).astype(int)
    if counts.sum() > _MOST_POSITIONS:
        raise TaifuError(
            f"this step gives {counts.sum():,} positions, and the limit is {_MOST_POSITIONS:,}. "
            "Use a longer step, or fewer storms"
        )
    move, place = ragged_range(counts)
    seconds, along = (first[move] + place) * step_s, moves.take(move)
    share = (seconds - along.start_s) / (along.end_s - along.start_s)
    return Steps(along, share, seconds.astype(np.int64).astype(TIME))


def interpolated_fixes(storms: Storms, steps: Steps) -> Columns:
    """A class holds until the next fix, wind and pressure are linear, and radii are not given."""
    fixes, ends = storms.fixes, np.array([steps.moves.first_fix, steps.moves.last_fix])
    lon, lat, _ = steps.moves.position(steps.share)
    lon = np.where(lon > 360, lon - 360, np.where(lon < -180, lon + 360, lon))
    columns = {"time": steps.time, "lon": np.round(lon, 4), "lat": np.round(lat, 4)}
    columns["landfall"] = 0 * fixes["landfall"][ends[0]]
    for name in fixes.keys() & {"status", "stage", "grade"}:
        columns[name] = fixes[name][ends[0]]
    columns["wind_ms"] = between(fixes["wind_ms"][ends], steps.share)
    columns["wind_kt"] = np.round(between(fixes["wind_kt"][ends], steps.share))
    columns["pres_hpa"] = np.round(between(bridged(storms, fixes["pres_hpa"])[ends], steps.share))
    if "below_34kt" in fixes:
        both_below = np.where(fixes["below_34kt"][ends].min(axis=0) == 1, 1, np.nan)
        wind_kt = columns["wind_kt"]
        columns["below_34kt"] = np.where(np.isnan(wind_kt), both_below, wind_kt < STORM_KT)
    return columns
