"""The storms whose tracks lie nearest to a course."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...errors import Message
from ...geometry.approaches import ApproachSolver, Pairs
from ...geometry.geodesy import cartesian, forward, inverse
from ...geometry.moves import centre_moves
from ...model.records import Storms, group_starts
from ...progress import Progress

SAMPLE_COUNT = 100


class Course(NamedTuple):
    """A line with a direction, which follows the geodesic from each point to the next."""

    lon: np.ndarray
    lat: np.ndarray
    title: Message
    own_ids: frozenset[str] = frozenset()  # of the storm whose course it is

    def samples(self) -> tuple[np.ndarray, np.ndarray]:
        """Points at even distances, from its start to its end."""
        azimuth, km = inverse(self.lon[:-1], self.lat[:-1], self.lon[1:], self.lat[1:])
        start_km = np.cumsum(km) - km
        along_km = np.linspace(0, km.sum(), SAMPLE_COUNT)
        leg = np.searchsorted(start_km, along_km, "right") - 1
        return forward(self.lon[leg], self.lat[leg], azimuth[leg], along_km - start_km[leg])[:2]


def most_similar(
    storms: Storms, course: Course, count: int, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """The indices of the nearest storms, the nearest first, and their mean distances in km.

    The mean is over the course's samples, of the distance to the nearest point of the track. A
    storm that passed the course's end before its start went the other way, and is left out.
    """
    solver = ApproachSolver(centre_moves(storms))
    moves, places = solver.moves, cartesian(*course.samples())
    firsts, every_move = group_starts(moves.storm), np.arange(len(moves.storm))
    mean_km, passed_s = np.zeros(len(storms)), []
    for at in range(SAMPLE_COUNT):
        progress(at / SAMPLE_COUNT)
        fraction, squared = solver.closest(places, Pairs(np.full_like(every_move, at), every_move))
        mean_km += np.sqrt(np.maximum(np.minimum.reduceat(squared, firsts), 0)) / SAMPLE_COUNT
        if at in (0, SAMPLE_COUNT - 1):
            nearest_move = np.lexsort((squared, moves.storm))[firsts]
            passed_s.append(moves.time_s(fraction)[nearest_move])
    is_own = np.array([key in course.own_ids for key in storms.ids], bool)
    candidates = np.flatnonzero((passed_s[0] <= passed_s[1]) & ~is_own)
    best = candidates[np.argsort(mean_km[candidates], kind="stable")[:count]]
    return best, mean_km[best]
