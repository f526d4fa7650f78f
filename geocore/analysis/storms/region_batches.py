"""Exposure's questions, answered for regions, routes and groups of points."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import shapely.wkb

from ...geometry import outline_tree
from ...geometry.approaches import ApproachSolver, Pairs
from ...geometry.arrays import argmax_by_group, concatenated, inverse_lerp, max_by_group
from ...geometry.compat import contains_xy
from ...geometry.covered_fraction import Tiles
from ...geometry.geodesy import cartesian, wrap
from ...geometry.moves import Moves
from ...sites import Sites
from ..wind.peak_search import Peaks, best_by_group, pair_peaks, values_at
from ..wind.storm_field import Offsets, StormField
from .site_batches import STORM_AXIS_S, TOLERANCE_KM, ClosestApproach, Needed, SiteBatch, Spans

# A cluster is pruned if its points could gain no more than these, or than TOLERANCE_KM.
_TOLERANCE_S, _PEAK_TOLERANCE = 20, 0.05  # the last in m/s or hPa


class RegionBatch(SiteBatch):
    """Regions, routes and groups of points, searched by branch and bound.

    Each search descends a site's outline tree. A cluster's own point gives a value that the site
    really has, and its radius bounds what its other points could give; it is pruned unless that
    would change the answer. The inside of a region is checked separately: it matters only where the
    centre, or the strongest wind, lies in it without touching the outline.

    Their peaks are searched for together, since NumPy is slow on the short arrays of one.
    """

    def __init__(self, site: np.ndarray, storm_count: int, sites: Sites) -> None:
        super().__init__(site, storm_count)
        self._regions = [_Region(own, self._storm_count, sites.shapes[own]) for own in site]

    def closest(self, solver: ApproachSolver, limit_km: float) -> ClosestApproach:
        return ClosestApproach(*concatenated([each.closest(solver) for each in self._regions]))

    def spans(self, solver: ApproachSolver, margin_km: float = 0) -> Spans:
        return Spans(*concatenated([each.spans(solver, margin_km) for each in self._regions]))

    def covered_fraction(self, site: int, cover: Any) -> float:
        return self._regions[np.searchsorted(self._site, site)].covered_fraction(cover)

    def peaks(self, field: StormField, key: np.ndarray, least: np.ndarray, needed: Needed) -> Peaks:
        site, storm = np.divmod(key, self._storm_count)
        row, move = field.moves_of(storm)
        region = np.searchsorted(self._site, site)[row]
        found, lower_bound = [], least.copy()

        def record(rows: np.ndarray, peaks: Peaks) -> None:
            found.append((rows, peaks))
            np.maximum(lower_bound, max_by_group(peaks.value, rows, len(key)), out=lower_bound)

        # A field's core is strongest at an end of its move, or where it crosses the outline.
        entry, cores = self._cores_inside(field, region, move)
        record(row[entry], pair_peaks(field, cores))

        roots, *levels = outline_tree.merge_trees([each.levels for each in self._regions])
        entry, cluster = roots.children(region)
        row, pairs = row[entry], Pairs(cluster, move[entry])
        for level in levels:
            offsets = field.offsets(level.places.take(pairs.place, axis=1), pairs.move)
            km, radius_km = field.closest(offsets)[1], level.radius_km[pairs.place]
            if level is levels[0]:  # the closest approach prunes most other moves
                nearest = argmax_by_group(-km, row)
                record(row[nearest], pair_peaks(field, offsets.take(nearest)))
            upper_bound = field.upper_bound(pairs.move, np.maximum(km - radius_km, 0))
            kept = np.flatnonzero(upper_bound > lower_bound[row])
            cluster_peaks = pair_peaks(field, offsets._replace(cluster_km=radius_km).take(kept))
            # A cluster's own point is sampled at the time of the cluster's peak.
            record(row[kept], values_at(field, offsets.take(kept), cluster_peaks.seconds))
            upper_bound = np.minimum(cluster_peaks.value, upper_bound[kept])
            can_gain = upper_bound > lower_bound[row[kept]] + _PEAK_TOLERANCE
            kept = kept[can_gain & (radius_km[kept] > 0)]
            entry, child = level.children(pairs.place[kept])
            row, pairs = row[kept][entry], Pairs(child, pairs.move[kept][entry])
        row = np.concatenate([row for row, _ in found])
        value, seconds = np.hstack([peaks for _, peaks in found])
        best = np.flatnonzero(value >= lower_bound[row])
        best = best[np.lexsort((seconds[best], row[best]))]
        return best_by_group(Peaks(value[best], seconds[best]), row[best], len(key))

    def _cores_inside(self, field: StormField, region: Any, move: Any) -> tuple[Any, Offsets]:
        """Of pairs of a region and a move: those with a core inside at an end, and its place."""
        lon, lat = (degrees[move] for degrees in field.core_positions)
        inside = np.zeros(lon.shape, bool)
        for index, each in enumerate(self._regions):
            inside[region == index] = each.contains(lon[region == index], lat[region == index])
        entry = np.nonzero(inside)[0]
        return entry, field.offsets(cartesian(lon[inside], lat[inside]), move[entry])


class _Region:
    def __init__(self, site: int, storm_count: int, wkb: bytes) -> None:
        self._storm_count, self._first_key = storm_count, site * storm_count
        self._geometry = shapely.wkb.loads(wkb)
        self._is_area = self._geometry.geom_type == "MultiPolygon"
        is_points = self._geometry.geom_type == "MultiPoint"
        self._touch_km = 0 if is_points else outline_tree.SAMPLING_ERROR_KM
        self._outline = outline_tree.sample_outline(self._geometry)
        self.levels = outline_tree.build_tree(self._outline)

    def contains(self, lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
        west, south, east, north = self._geometry.bounds
        lon = wrap(lon)
        inside = self._is_area & (lon >= west) & (lon <= east) & (lat >= south) & (lat <= north)
        if inside.any():
            # A centre on 180° would lie on the cut between two parts.
            lon = np.clip(lon[inside], -179.999999, 179.999999)
            inside[inside] = contains_xy(self._geometry, lon, lat[inside])
        return inside

    def _top_pairs(self, solver: ApproachSolver, margin_km: float = 0) -> Pairs:
        top = self.levels[0]
        return solver.near(top.places, margin_km + top.radius_km.max())

    def closest(self, solver: ApproachSolver) -> ClosestApproach:
        moves = solver.moves
        begins_inside = np.flatnonzero(self.contains(moves.lon, moves.lat))
        found = [(begins_inside, np.zeros(len(begins_inside)), np.zeros(len(begins_inside)))]
        min_km = np.full(self._storm_count, np.inf)
        min_km[moves.storm[begins_inside]] = 0
        pairs = self._top_pairs(solver)
        for level in self.levels:
            fraction, squared_km = solver.closest(level.places, pairs)
            km, storm = np.sqrt(np.maximum(squared_km, 0)), moves.storm[pairs.move]
            km[km <= self._touch_km] = 0
            np.minimum.at(min_km, storm, km)
            best_yet = km <= min_km[storm]
            found.append((pairs.move[best_yet], fraction[best_yet], km[best_yet]))
            # Every touch is followed up, since the first one counts.
            limit_km = np.minimum(min_km[storm] - TOLERANCE_KM, solver.reach_km[pairs.move] + 1)
            lower_bound_km = km - level.radius_km[pairs.place]
            pairs = _child_pairs(
                level, pairs, lower_bound_km <= np.maximum(limit_km, self._touch_km)
            )
        move, fraction, km = concatenated(found)
        in_time = np.lexsort((fraction, move))
        best = in_time[argmax_by_group(-km[in_time], moves.storm[move[in_time]], 1e-5)]
        best = best[km[best] <= 1.001 * solver.reach_km[move[best]] + 2]
        key = self._first_key + moves.storm[move[best]]
        return ClosestApproach(key, move[best], fraction[best], km[best])

    def spans(self, solver: ApproachSolver, margin_km: float = 0) -> Spans:
        moves = solver.moves
        if not moves.max_radius_km.any():  # a bare centre would slip between the outline's points
            margin_km = max(margin_km, self._touch_km)
        axis_s = moves.storm * STORM_AXIS_S
        spans, touching = np.empty((2, 0)), np.zeros(len(axis_s), bool)
        pairs = self._top_pairs(solver, margin_km)
        for level in self.levels:
            pair, *times = solver.intervals_inside(level.places, pairs, margin_km)
            touching[pairs.move[pair]] = True
            spans = _merged(np.hstack([spans, times + axis_s[pairs.move[pair]]]))
            widened_km = margin_km + level.radius_km[pairs.place]
            pair, *times = solver.intervals_inside(level.places, pairs, widened_km)
            could_add = ~_are_within(times + axis_s[pairs.move[pair]], spans)
            pairs = _child_pairs(level, pairs, np.unique(pair[could_add]))
        near = moves.take(touching | self.contains(moves.lon, moves.lat))
        spans = _merged(np.hstack([spans, self._with_centre_inside(near, spans)]))
        storm = np.round(spans[0] / STORM_AXIS_S).astype(int)
        return Spans(self._first_key + storm, *(spans - storm * STORM_AXIS_S))

    def _with_centre_inside(self, moves: Moves, spans: np.ndarray) -> np.ndarray:
        """Between its touches of the outline, an area lies wholly inside or wholly outside."""
        if not (self._is_area and len(moves.km)):
            return np.empty((2, 0))
        ends = np.array([moves.start_s, moves.end_s]) + moves.storm * STORM_AXIS_S
        cuts = np.unique(np.concatenate([ends.ravel(), spans.ravel()]))
        pieces = np.hstack([[cuts[:-1], cuts[1:]], ends[:, ends[0] == ends[1]]])
        middle = pieces.mean(axis=0)
        move = np.maximum(np.searchsorted(ends[0], middle, "right") - 1, 0)
        fraction = inverse_lerp(ends[:, move], middle)
        during = np.flatnonzero((fraction >= 0) & (fraction <= 1))
        centre = moves.take(move[during]).position(fraction[during])[:2]
        return pieces[:, during[self.contains(*centre)]]

    def covered_fraction(self, cover: Any) -> float:
        """Of its area, its length or its points."""
        if self._is_area:
            return self._tiles.covered_fraction(cover)
        lon, lat, weight = self._outline
        return float(weight[contains_xy(cover, lon, lat)].sum() / weight.sum())

    @cached_property
    def _tiles(self) -> Tiles:
        return Tiles(self._geometry)


def _child_pairs(level: outline_tree.TreeLevel, pairs: Pairs, chosen: np.ndarray) -> Pairs:
    entry, child = level.children(pairs.place[chosen])
    return Pairs(child, pairs.move[chosen][entry])


def _merged(spans: np.ndarray) -> np.ndarray:
    """The union of intervals of time, shape (2, n), as sorted intervals that do not overlap."""
    if not spans.size:
        return spans
    start, end = spans[:, np.argsort(spans[0])]
    end = np.maximum.accumulate(end)
    breaks = np.flatnonzero(start[1:] > end[:-1] + 1)
    return np.array([start[np.append(0, breaks + 1)], end[np.append(breaks, -1)]])


def _are_within(spans: np.ndarray, merged: np.ndarray) -> np.ndarray:
    if not merged.size:
        return np.zeros(spans.shape[1], bool)
    around = np.searchsorted(merged[0], spans[0] + _TOLERANCE_S, "right") - 1
    return (around >= 0) & (merged[1, around] >= np.maximum(spans[0], spans[1] - _TOLERANCE_S))
