"""Exposure minute by minute, as fast as NumPy makes it: the yardstick for the closed form."""

from __future__ import annotations

import numpy as np

from geocore.geometry.geodesy import cartesian
from geocore.geometry.moves import Moves, centre_moves
from geocore.geometry.wind_areas import wind_areas
from geocore.records import Storms, ragged_range


class BruteForce:
    """Every minute's centre and circles are worked out beforehand, and that time is not counted."""

    def __init__(self, storms: Storms) -> None:
        self._centre = _each_minute(centre_moves(storms))
        self._winds = [_each_minute(areas.moves) for areas in wind_areas(storms)]

    def site(self, lon: float, lat: float) -> list[np.ndarray]:
        """For each storm: the closest approach, and the hours in each area."""
        here = cartesian(np.array([lon]), np.array([lat]))
        places, _, starts = self._centre
        found = [np.minimum.reduceat(_km(places, here), starts)]
        for places, radius_km, starts in self._winds:
            found.append(np.add.reduceat(_km(places, here) <= radius_km, starts) / 60)
        return found


def _km(places: np.ndarray, here: np.ndarray) -> np.ndarray:
    chords = places - here
    return np.sqrt(np.einsum("ip,ip->p", chords, chords))


def _each_minute(moves: Moves) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    minutes = np.maximum((moves.end_s - moves.start_s) // 60, 1).astype(int)
    move, minute = ragged_range(minutes)
    share = minute / minutes[move]
    start, end = (cartesian(*moves.position(each)[:2]) for each in (0, 1))
    places = start[:, move] + share * (end - start)[:, move]
    radius_km = (
        moves.start_radius_km[move] + share * (moves.end_radius_km - moves.start_radius_km)[move]
    )
    return places, radius_km, np.flatnonzero(np.diff(moves.storm[move], prepend=-1))
