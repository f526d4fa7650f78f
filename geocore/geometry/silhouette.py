"""All ground that a moving and changing ring covers, without uniting polygons.

From one state to the next, each edge of the ring sweeps two triangles. A place is covered if it
lies in the first state, or in a triangle that an edge sweeps outwards. Where two such triangles
meet, their sides cancel, and little is left: the silhouette. It winds round a place once for each
time that the place enters the ring. So the swath is where the winding number is not 0.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .arrays import concatenated
from .compat import wound_areas
from .paths import Paths


def swept_by_ring(
    lon: np.ndarray, lat: np.ndarray, begins: np.ndarray, group: np.ndarray
) -> list[Any]:
    """The ground that each group of states covers, with edges that are straight on the map.

    Each row of ``lon`` and ``lat`` is a state of the ring, anticlockwise and not closed. ``begins``
    says that a state does not follow from the one before, and ``group`` counts from 0.
    """
    vertex, order = np.unique(_silhouette(lon, lat, begins), return_inverse=True)
    group, lon, lat = group[vertex // lon.shape[1]], lon.ravel()[vertex], lat.ravel()[vertex]
    first, same = _distinct(group, lon, lat)
    chain, ring = _rings(*_uncancelled(*same[order].reshape(2, -1)))
    rings = Paths(lon[first[chain]], lat[first[chain]], ring)
    return wound_areas(rings, group[first[chain[rings.offsets[:-1]]]], group[-1] + 1)


def _silhouette(x: np.ndarray, y: np.ndarray, begins: np.ndarray) -> np.ndarray:
    """The first and the last vertex of each edge, shape (2, n), counted through all states."""
    along_x, along_y = np.roll(x, -1, axis=1) - x, np.roll(y, -1, axis=1) - y
    across_x, across_y = np.diff(x, axis=0) + along_x[1:], np.diff(y, axis=0) + along_y[1:]
    # Whether the triangle on an edge's earlier state, and that on its later one, go outwards.
    earlier, later = np.zeros((2, *x.shape), np.int8)
    earlier[:-1] = across_x * along_y[:-1] > across_y * along_x[:-1]
    later[:-1] = across_x * along_y[1:] > across_y * along_x[1:]
    earlier[np.roll(begins, -1)] = later[np.roll(begins, -1)] = 0
    arrived = np.roll(later, 1, axis=0) | begins[:, None]

    count, edges = x.shape[1], []
    for direction, states_on, vertices_on in (
        (arrived - earlier, 0, 1),
        (earlier - later, 1, 1),
        (later - np.roll(earlier, 1, axis=1), 1, 0),
    ):
        start = np.flatnonzero(direction)
        end = (start // count + states_on) * count + (start + vertices_on) % count
        edges.append(np.where(direction.ravel()[start] > 0, [start, end], [end, start]))
    return np.array(concatenated(edges))


def _distinct(*columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """One of each set of equal rows, in order, and the set of each row."""
    order = np.lexsort(columns[::-1])
    is_new = np.append(True, np.any([np.diff(each[order]) != 0 for each in columns], axis=0))
    same = np.empty_like(order)
    same[order] = np.cumsum(is_new) - 1
    return order[is_new], same


def _uncancelled(start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Without edges of no length, and without pairs that run there and back."""
    size = start.max() + 1
    key = np.minimum(start, end) * size + np.maximum(start, end)
    keys, edge = np.unique(key, return_inverse=True)
    net = np.bincount(edge, np.sign(end - start)).astype(int)
    low, high = np.divmod(keys.repeat(np.abs(net)), size)
    rises = net.repeat(np.abs(net)) > 0
    return np.where(rises, low, high), np.where(rises, high, low)


def _rings(start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Edges joined into closed rings: the vertices, and the ring of each.

    As many edges leave a vertex as reach it, and any way to pair them gives the same winding.
    """
    following = np.empty_like(start)
    following[np.argsort(end)] = np.argsort(start)
    unvisited, sizes = following.tolist(), []
    chain: list[int] = []
    for edge in range(len(unvisited)):
        if unvisited[edge] >= 0:
            before = len(chain)
            while edge >= 0:
                chain.append(edge)
                unvisited[edge], edge = -1, unvisited[edge]
            sizes.append(len(chain) - before)
    return start[chain], np.arange(len(sizes)).repeat(sizes)
