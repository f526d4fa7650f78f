"""A bounding-circle hierarchy of points half a kilometre apart along a line or an outline.

A search begins with a few large clusters and descends only into those that can still change its
answer, so its cost hardly depends on the number of vertices.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..model.records import ragged_range
from .arrays import expand_ranges
from .compat import vertices_of
from .geodesy import cartesian, surface_km

_CELL_DEG = 0.004
_BITS = 17  # enough for 360° in such cells
_MAX_TOP_CLUSTERS = 4
# No point of the outline is farther than this from the nearest of the tree's.
SAMPLING_ERROR_KM = 0.6


class OutlinePoints(NamedTuple):
    lon: np.ndarray
    lat: np.ndarray
    weight: np.ndarray  # the km of line that each represents; 1 for a separate point


class TreeLevel(NamedTuple):
    """Clusters of one size."""

    places: np.ndarray  # (3, n): a point of each cluster, near its middle
    radius_km: np.ndarray  # within which all its points lie
    first_child: np.ndarray  # n + 1 offsets into the next level

    def children(self, cluster: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each child of these clusters: its parent's position in ``cluster``, and itself."""
        return expand_ranges(self.first_child[cluster], self.first_child[cluster + 1])


def sample_outline(geometry: Any) -> OutlinePoints:
    """A point in each small cell that the geometry's outline, lines or points reach."""
    chains = vertices_of(geometry)
    xy = np.concatenate(chains)
    has_next = np.ones(len(xy), bool)
    has_next[np.cumsum([len(chain) for chain in chains]) - 1] = False
    # Edges are straight in longitude and latitude, as a GIS draws them.
    step = np.where(has_next[:, None], np.diff(xy, axis=0, append=xy[-1:]), 0)
    pieces = np.maximum(np.ceil(np.hypot(*step.T) / _CELL_DEG), 1).astype(int)
    edge, place = ragged_range(pieces)
    lon, lat = (xy[edge] + step[edge] * (place / pieces[edge])[:, None]).T
    km = 111.2 * np.hypot(step[:, 0] * np.cos(np.radians(xy[:, 1] + step[:, 1] / 2)), step[:, 1])
    weight = (km / pieces)[edge] if has_next.any() else np.ones(len(lon))
    _, first, cell = np.unique(_cell_keys(lon, lat), return_index=True, return_inverse=True)
    return OutlinePoints(lon[first], lat[first], np.bincount(cell, weight))


def build_tree(outline: OutlinePoints) -> list[TreeLevel]:
    """The levels of a quadtree, from at most four clusters down to single points."""
    keys, points = _cell_keys(outline.lon, outline.lat), cartesian(outline.lon, outline.lat)
    levels = [TreeLevel(points, np.zeros(len(keys)), np.zeros(len(keys) + 1, int))]
    finer = np.arange(len(keys))
    while len(finer) > _MAX_TOP_CLUSTERS:
        keys = keys >> 2
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        if len(starts) < len(finer):
            first_child = np.append(np.searchsorted(finer, starts), len(finer))
            levels.insert(0, TreeLevel(*_clusters(points, starts), first_child))
            finer = starts
    return levels


def merge_trees(trees: Sequence[list[TreeLevel]]) -> list[TreeLevel]:
    """Several trees as one, under a first level that has a cluster for each of them."""
    tops = np.cumsum([0, *(len(tree[0].radius_km) for tree in trees)])
    levels = [TreeLevel(np.zeros((3, len(trees))), np.full(len(trees), np.inf), tops)]
    for depth in range(max(map(len, trees))):
        parts = [tree[depth] for tree in trees if depth < len(tree)]
        counts = np.concatenate([[0], *(np.diff(part.first_child) for part in parts)])
        places = np.hstack([part.places for part in parts])
        radius_km = np.concatenate([part.radius_km for part in parts])
        levels.append(TreeLevel(places, radius_km, np.cumsum(counts)))
    return levels


def _cell_keys(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Morton (Z) order, in which the cells of each square of any size are consecutive."""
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
