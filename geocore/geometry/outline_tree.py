"""A line or an outline as points half a kilometre apart, gathered in ever larger clusters.

A search begins with a few large clusters and opens only those that can still change its answer,
so its cost hardly depends on the number of vertices.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..model.records import ragged_range
from .compat import vertices_of
from .geodesy import cartesian
from .passes import surface_km

_CELL_DEG = 0.004
_BITS = 17  # enough for 360° in such cells
_MOST_TOP_CLUSTERS = 4
# No point of the outline is farther than this from the nearest of the tree's.
GAP_KM = 0.6


class Samples(NamedTuple):
    lon: np.ndarray
    lat: np.ndarray
    weight: np.ndarray  # the km of line that each stands for; 1 for a point of its own


class Level(NamedTuple):
    """Clusters of one size."""

    places: np.ndarray  # (3, n): a point of each cluster, near its middle
    radius_km: np.ndarray  # within which all its points lie
    children: np.ndarray  # where each one's clusters begin in the next level, and where they end

    def opened(self, cluster: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For a list of clusters: each entry once for each of its children, and that child."""
        entry, place = ragged_range(self.children[cluster + 1] - self.children[cluster])
        return entry, self.children[cluster[entry]] + place


def sampled(geometry: Any) -> Samples:
    """A point in each small cell that the geometry's outline, lines or points reach."""
    chains = vertices_of(geometry)
    xy = np.concatenate(chains)
    goes_on = np.ones(len(xy), bool)
    goes_on[np.cumsum([len(chain) for chain in chains]) - 1] = False
    # Edges are straight in longitude and latitude, as a GIS draws them.
    step = np.where(goes_on[:, None], np.diff(xy, axis=0, append=xy[-1:]), 0)
    pieces = np.maximum(np.ceil(np.hypot(*step.T) / _CELL_DEG), 1).astype(int)
    edge, place = ragged_range(pieces)
    lon, lat = (xy[edge] + step[edge] * (place / pieces[edge])[:, None]).T
    km = 111.2 * np.hypot(step[:, 0] * np.cos(np.radians(xy[:, 1] + step[:, 1] / 2)), step[:, 1])
    weight = (km / pieces)[edge] if goes_on.any() else np.ones(len(lon))
    _, first, cell = np.unique(_cell_keys(lon, lat), return_index=True, return_inverse=True)
    return Samples(lon[first], lat[first], np.bincount(cell, weight))


def tree_of(samples: Samples) -> list[Level]:
    """From the largest clusters down to single points."""
    keys, points = _cell_keys(samples.lon, samples.lat), cartesian(samples.lon, samples.lat)
    levels = [Level(points, np.zeros(len(keys)), np.zeros(len(keys) + 1, int))]
    finer = np.arange(len(keys))
    while len(finer) > _MOST_TOP_CLUSTERS:
        keys = keys >> 2
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        if len(starts) < len(finer):
            children = np.append(np.searchsorted(finer, starts), len(finer))
            levels.insert(0, Level(*_clusters(points, starts), children))
            finer = starts
    return levels


def side_by_side(trees: Sequence[list[Level]]) -> list[Level]:
    """Several trees as one, under a first level that has a cluster for each of them."""
    tops = np.cumsum([0, *(len(tree[0].radius_km) for tree in trees)])
    levels = [Level(np.zeros((3, len(trees))), np.full(len(trees), np.inf), tops)]
    for depth in range(max(map(len, trees))):
        parts = [tree[depth] for tree in trees if depth < len(tree)]
        counts = np.concatenate([[0], *(np.diff(part.children) for part in parts)])
        places = np.hstack([part.places for part in parts])
        radius_km = np.concatenate([part.radius_km for part in parts])
        levels.append(Level(places, radius_km, np.cumsum(counts)))
    return levels


def _cell_keys(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Morton's order, in which the cells of each square of any size are consecutive."""
    column, row = (
        np.floor(degrees / _CELL_DEG).astype(np.int64) for degrees in (lon + 180, lat + 90)
    )
    keys = np.zeros(len(lon), np.int64)
    for bit in range(_BITS):
        keys |= (column >> bit & 1) << (2 * bit) | (row >> bit & 1) << (2 * bit + 1)
    return keys


def _clusters(points: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For runs of points: the one nearest to their mean, and the distance to the farthest."""
    counts = np.diff(starts, append=points.shape[1])
    cluster = np.repeat(np.arange(len(starts)), counts)
    means = np.add.reduceat(points, starts, axis=1) / counts
    off_mean = np.square(points - means[:, cluster]).sum(axis=0)
    nearest = np.flatnonzero(off_mean == np.minimum.reduceat(off_mean, starts)[cluster])
    middles = points[:, nearest[np.searchsorted(nearest, starts)]]
    return middles, np.maximum.reduceat(surface_km(points - middles[:, cluster]), starts)
