"""The storm that was nearest to each launch when it went up."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.records import Soundings, Storms
from .arrays import expand_ranges
from .geodesy import inverse
from .moves import centre_moves


class NearestStorms(NamedTuple):
    """An entry for each launch; NULL where no storm was active or the launch has no position."""

    storm_id: np.ndarray
    km: np.ndarray  # to the centre, which moves along the geodesic between two fixes


def nearest_storms(soundings: Soundings, storms: Storms) -> NearestStorms:
    nearest = NearestStorms(np.empty(len(soundings), object), np.full(len(soundings), np.nan))
    times, lon, lat = (soundings.columns[name] for name in ("time", "lon", "lat"))
    placed = np.flatnonzero(~np.isnan(lon + lat))
    if not len(placed) or not len(storms):
        return nearest
    fix_times = storms.fixes["time"]
    storms = storms.take(
        (fix_times[storms.starts] <= times.max()) & (fix_times[storms.lasts] >= times.min())
    )
    moves, seconds = centre_moves(storms), times.astype(np.int64)

    # In order of time, the launches made during a move are consecutive.
    by_time = placed[np.argsort(seconds[placed])]
    first = np.searchsorted(seconds[by_time], moves.start_s, "left")
    beyond = np.searchsorted(seconds[by_time], moves.end_s, "right")
    move, place = expand_ranges(first, beyond)
    launch, active = by_time[place], moves.take(move)

    centre = active.position(active.fraction_at(seconds[launch]))[:2]
    km = inverse(lon[launch], lat[launch], *centre)[1]
    by_distance = np.argsort(km, kind="stable")
    closest = by_distance[np.unique(launch[by_distance], return_index=True)[1]]
    nearest.storm_id[launch[closest]] = storms.ids[active.storm[closest]]
    nearest.km[launch[closest]] = km[closest]
    return nearest
