"""The storm that was nearest to each launch when it went up."""

from __future__ import annotations

import numpy as np

from ..geometry.geodesy import inverse
from ..geometry.moves import centre_moves
from ..records import Soundings, Storms


def nearest_storms(soundings: Soundings, storms: Storms) -> tuple[np.ndarray, np.ndarray]:
    """Each launch's storm id and its distance in km; NULL where no storm was active."""
    ids, distances = np.empty(len(soundings), object), np.full(len(soundings), np.nan)
    times, lon, lat = (soundings.columns[name] for name in ("time", "lon", "lat"))
    if not len(times):
        return ids, distances
    fix_times = storms.fixes["time"]
    storms = storms.take(
        (fix_times[storms.starts] <= times.max()) & (fix_times[storms.lasts] >= times.min())
    )
    moves = centre_moves(storms)
    for launch in np.flatnonzero(~np.isnan(lon + lat)):
        seconds = times[launch].astype(np.int64)
        active = moves.take(np.flatnonzero((moves.start_s <= seconds) & (seconds <= moves.end_s)))
        if len(active.km):
            share = (seconds - active.start_s) / np.maximum(active.end_s - active.start_s, 1)
            km = inverse(lon[launch], lat[launch], *active.position(share)[:2])[1]
            ids[launch], distances[launch] = storms.ids[active.storm[km.argmin()]], km.min()
    return ids, distances
