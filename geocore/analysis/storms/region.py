"""Exposure's questions answered for a region, a route or a group of points.

Each search runs down the site's outline tree. A cluster's own point gives a value that is true of
the site, and its radius tells the most that its other points could give; it is opened only if that
would change the answer. The inside of a region matters only where the centre, or the strongest
wind, lies in it without touching the outline, and that is looked at separately.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import shapely.wkb

from ...geometry.compat import contains_xy
from ...geometry.cover import Tiles, share_of_line
from ...geometry.geodesy import cartesian, wrap
from ...geometry.moves import Moves
from ...geometry.outline_tree import GAP_KM, Level, sampled, tree_of
from ...geometry.passes import Pairs, Passes
from ..wind.extremes import first_best
from ..wind.field import Field, Offsets
from .targets import Closest, Inside

# A cluster is left closed if its points could improve the answer by no more than this.
_ENOUGH_KM, _ENOUGH_S = 0.1, 20
# Times of all storms go on one axis, each storm this many seconds after the one before.
_STORM_AXIS_S = 2.0**35


class Region:
    def __init__(self, site: int, storm_count: int, wkb: bytes) -> None:
        self._storm_count, self._first_key = storm_count, site * storm_count
        self._geometry = shapely.wkb.loads(wkb)
        self._is_area = self._geometry.geom_type == "MultiPolygon"
        self._samples = sampled(self._geometry)
        self.levels = tree_of(self._samples)

    def _contains(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        west, south, east, north = self._geometry.bounds
        lon = wrap(lon)
        inside = self._is_area & (lon >= west) & (lon <= east) & (lat >= south) & (lat <= north)
        if inside.any():
            # A centre on 180° would lie on the cut between two parts.
            lon = np.clip(lon[inside], -179.999999, 179.999999)
            inside[inside] = contains_xy(self._geometry, lon, lat[inside])
        return inside

    def _top_pairs(self, passes: Passes, margin_km: float = 0) -> Pairs:
        top = self.levels[0]
        return passes.near(top.places, margin_km + top.radius_km.max())

    def closest(self, passes: Passes) -> Closest:
        moves = passes.moves
        begins_inside = np.flatnonzero(self._contains(moves.lon, moves.lat))
        found = [(begins_inside, np.zeros(len(begins_inside)), np.zeros(len(begins_inside)))]
        least_km = np.full(self._storm_count, np.inf)
        least_km[moves.storm[begins_inside]] = 0
        touch_km = 0 if self._geometry.geom_type == "MultiPoint" else GAP_KM
        pairs = self._top_pairs(passes)
        for level in self.levels:
            share, squared_km = passes.closest(level.places, pairs)
            km, storm = np.sqrt(np.maximum(squared_km, 0)), moves.storm[pairs.move]
            km[km <= touch_km] = 0
            np.minimum.at(least_km, storm, km)
            best_yet = km <= least_km[storm]
            found.append((pairs.move[best_yet], share[best_yet], km[best_yet]))
            # Every touch is followed up, since the first one counts.
            wanted_km = np.minimum(least_km[storm] - _ENOUGH_KM, passes.reach_km[pairs.move] + 1)
            could_be_km = km - level.radius_km[pairs.place]
            pairs = _opened(level, pairs, could_be_km <= np.maximum(wanted_km, touch_km))
        move, share, km = map(np.concatenate, zip(*found))
        in_time = np.lexsort((share, move))
        best = in_time[first_best(-km[in_time], moves.storm[move[in_time]], 1e-5)]
        best = best[km[best] <= 1.001 * passes.reach_km[move[best]] + 2]
        return Closest(self._first_key + moves.storm[move[best]], move[best], share[best], km[best])

    def inside(self, passes: Passes, margin_km: float = 0) -> Inside:
        moves = passes.moves
        axis_s = moves.storm * _STORM_AXIS_S
        spans, touching = np.empty((2, 0)), np.zeros(len(axis_s), bool)
        pairs = self._top_pairs(passes, margin_km)
        for level in self.levels:
            pair, *times = passes.stays(level.places, pairs, margin_km)
            touching[pairs.move[pair]] = True
            spans = _united(np.hstack([spans, times + axis_s[pairs.move[pair]]]))
            widened_km = margin_km + level.radius_km[pairs.place]
            pair, *times = passes.stays(level.places, pairs, widened_km)
            could_add = ~_are_within(times + axis_s[pairs.move[pair]], spans)
            pairs = _opened(level, pairs, np.unique(pair[could_add]))
        near = moves.take(touching | self._contains(moves.lon, moves.lat))
        spans = _united(np.hstack([spans, self._with_centre_inside(near, spans)]))
        storm = np.round(spans[0] / _STORM_AXIS_S).astype(int)
        return Inside.of(self._first_key + storm, *(spans - storm * _STORM_AXIS_S))

    def _with_centre_inside(self, moves: Moves, spans: np.ndarray) -> np.ndarray:
        """Between its touches of the outline, an area lies wholly inside or wholly outside."""
        if not (self._is_area and len(moves.km)):
            return np.empty((2, 0))
        ends = np.array([moves.start_s, moves.end_s]) + moves.storm * _STORM_AXIS_S
        cuts = np.unique(np.concatenate([ends.ravel(), spans.ravel()]))
        pieces = np.hstack([[cuts[:-1], cuts[1:]], ends[:, ends[0] == ends[1]]])
        middle = pieces.mean(axis=0)
        move = np.maximum(np.searchsorted(ends[0], middle, "right") - 1, 0)
        share = (middle - ends[0, move]) / np.maximum(ends[1, move] - ends[0, move], 1e-9)
        during = np.flatnonzero((share >= 0) & (share <= 1))
        centre = moves.take(move[during]).position(share[during])[:2]
        return pieces[:, during[self._contains(*centre)]]

    def cores_inside(self, field: Field, move: np.ndarray) -> tuple[np.ndarray, Offsets]:
        """Which of the moves have a field's core inside at one of their ends, and where."""
        lon, lat = (each[move] for each in field.cores)
        inside = self._contains(lon, lat)
        entry = np.nonzero(inside)[0]
        return entry, field.offsets(cartesian(lon[inside], lat[inside]), move[entry])

    def share_in(self, cover: Any) -> float:
        """Of its area, its length or its points."""
        return self._tiles.share_in(cover) if self._is_area else share_of_line(self._samples, cover)

    @cached_property
    def _tiles(self) -> Tiles:
        return Tiles(self._geometry)


def _opened(level: Level, pairs: Pairs, chosen: np.ndarray) -> Pairs:
    entry, child = level.opened(pairs.place[chosen])
    return Pairs(child, pairs.move[chosen][entry])


def _united(spans: np.ndarray) -> np.ndarray:
    """Spans of time, shape (2, n), as the fewest that cover the same, in rising order."""
    if not spans.size:
        return spans
    start, end = spans[:, np.argsort(spans[0])]
    end = np.maximum.accumulate(end)
    breaks = np.flatnonzero(start[1:] > end[:-1] + 1)
    return np.array([start[np.append(0, breaks + 1)], end[np.append(breaks, -1)]])


def _are_within(spans: np.ndarray, united: np.ndarray) -> np.ndarray:
    if not united.size:
        return np.zeros(spans.shape[1], bool)
    around = np.searchsorted(united[0], spans[0] + _ENOUGH_S, "right") - 1
    return (around >= 0) & (united[1, around] >= np.maximum(spans[0], spans[1] - _ENOUGH_S))
