"""Puts each label where it covers no other, and as little as possible of the tracks.

Places on the page are in points from the map's lower left corner.
"""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.patheffects import withStroke

from ...presentation import Presentation
from ...symbology import INK
from ..fonts import set_font
from ..page import literal
from .view import View

HALO: Any = [withStroke(linewidth=2.5, foreground="#ffffffe6")]
_TEXT = {"fontsize": 8, "color": INK, "ha": "center", "va": "center", "linespacing": 1.15}
_ANGLES = np.radians(np.arange(0, 360, 15))
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_GAPS = np.array([8, 13, 19, 28, 40, 56, 76])  # between a point and its label
_NAME_GAP = 4.5  # between a place and its name, which needs no leader
_PLACES_ON_RING, _CLEAR_OF_LINES, _COST_OF_OTHER_RING = 72, 6, 300
_SAMPLE_STEP = 2  # along a track
# In points of distance that one would rather go.
_COST_OF_SAMPLE, _COST_OF_CROSSING, _COST_OF_OVERLAP = 7, 40, 1e4
_COST_OF_NEIGHBOUR, _COST_OF_FAR_CORNER, _COST_OF_TAKEN_CORNER = 12, 60, 1000
_COST_OF_COAST, _COST_OF_COAST_IF_OPTIONAL = 2.5, 0.4
_COAST_STEP, _NEIGHBOUR_GAP, _PADDING = 3, 7, 1.8


class Labels:
    def __init__(self, axes: Axes, view: View, width_in: float, presentation: Presentation) -> None:
        self.axes, self.view, self.presentation = axes, view, presentation
        self._origin, self.scale = np.array([view.west, view.bottom]), 72 * width_in / view.width
        self.size = 72 * width_in * np.array([1, view.aspect])
        self._renderer = RendererAgg(1, 1, axes.figure.dpi)
        self._boxes = np.empty((0, 2, 2))  # the lower left and upper right corner of each
        self._samples = np.empty((0, 2))  # of tracks
        self._leaders = np.empty((0, 2))  # samples of them too
        self._coast = np.empty((0, 2))

    def on_page(self, xy: np.ndarray) -> np.ndarray:
        return (xy - self._origin) * self.scale

    def on_map(self, points: np.ndarray) -> np.ndarray:
        return self._origin + points / self.scale

    def avoid_lines(self, lines: list[np.ndarray]) -> None:
        self._samples = np.vstack([self._samples, *(sampled(self.on_page(xy)) for xy in lines)])

    def avoid_coast(self, xy: np.ndarray) -> None:
        xy = xy[self.view.holds(xy)]
        self._coast = _COAST_STEP * np.unique(np.round(self.on_page(xy) / _COAST_STEP), axis=0)

    def avoid_marker(self, xy: np.ndarray, radius: float) -> None:
        point = self.on_page(xy)
        self._reserve(point - radius, point + radius)

    def take_corner(self, size_points: tuple[float, float], near_y: float) -> tuple[float, float]:
        """Reserves an empty corner, and gives the middle of its foot in fractions of the map."""
        size = np.array(size_points)
        far = self.size - size - 12
        lows = np.array([[12, 12], [far[0], 12], [12, far[1]], far])
        distances = np.abs(lows[:, 1] - self.on_page(np.array([0, near_y]))[1]) / self.size[1]
        costs = self._hiding(lows - 10, lows + size + 10, _COST_OF_COAST_IF_OPTIONAL)
        costs += _COST_OF_TAKEN_CORNER * self._meeting(lows, lows + size)
        low = lows[(costs + _COST_OF_FAR_CORNER * distances).argmin()]
        self._reserve(low, low + size)
        x, y = (low + np.array([size[0] / 2, 4])) / self.size
        return x, y

    def add(
        self,
        xy: np.ndarray,
        words: str,
        is_optional: bool = False,
        is_name: bool = False,
        beyond: float = 0,
        **look: Any,
    ) -> None:
        """An optional label is left out unless there is room for it close to its point.

        ``beyond`` is the radius in points of a circle around the point, which it leaves free.
        """
        if not self.view.holds(xy):
            return
        gaps = _GAPS[:4] if is_optional else _GAPS
        gaps = np.append(_NAME_GAP, gaps) if is_name else gaps
        gap, direction = np.repeat(gaps, len(_ANGLES)), np.tile(_DIRECTIONS, (len(gaps), 1))
        point = self.on_page(xy)
        tips = point + (gap[:, None] + max(beyond - _NAME_GAP, 0)) * direction
        costs = gap + self._crossing(point, tips).astype(float)
        costs -= _COST_OF_NEIGHBOUR * (gap == _NAME_GAP)  # which is its own mark
        if beyond:  # its long leader must not run along a line
            along = (point + np.linspace(0.2, 1, 24)[:, None, None] * (tips - point)).reshape(-1, 2)
            is_on_line = _inside(self._samples, along - 2, along + 2).reshape(24, -1) > 0
            costs += _COST_OF_SAMPLE * is_on_line.sum(axis=0)
        starts = np.where(gap[:, None] == _NAME_GAP, tips, point)
        self._place(words, starts, tips, direction, costs, is_optional, look)

    def add_to_ring(self, ring: np.ndarray, words: str, smaller: Any, **look: Any) -> None:
        """Outside a ring that is among the lines to avoid, where no other line could be meant.

        ``smaller`` is the area of other rings, in which the label would be taken for theirs.
        """
        page = sampled(self.on_page(ring))
        edge = page[self.view.holds(self.on_map(page))]
        if not len(edge):
            return
        edge = edge[:: len(edge) // _PLACES_ON_RING + 1]
        outwards = edge - page.mean(axis=0)
        outwards /= np.linalg.norm(outwards, axis=1, keepdims=True)
        gaps = _GAPS[:4]
        gap = np.repeat(gaps, len(edge))
        starts, direction = np.tile(edge, (len(gaps), 1)), np.tile(outwards, (len(gaps), 1))
        tips = starts + gap[:, None] * direction
        low = np.minimum(starts, tips) - _CLEAR_OF_LINES
        high = np.maximum(starts, tips) + _CLEAR_OF_LINES
        others = _inside(self._samples, low, high) - _inside(page, low, high)
        costs = gap + _COST_OF_SAMPLE * others + _COST_OF_CROSSING * self._meeting(low, high)
        costs += _COST_OF_OTHER_RING * shapely.contains_xy(smaller, *self.on_map(tips).T)
        self._place(words, starts, tips, direction, costs, True, look)

    def _place(
        self,
        words: str,
        starts: np.ndarray,
        tips: np.ndarray,
        direction: np.ndarray,
        costs: np.ndarray,
        is_optional: bool,
        look: dict[str, Any],
    ) -> None:
        """At the end of the best of these leaders, each of which has a cost of its own."""
        look = {**_TEXT, "path_effects": HALO, **look}
        text = self.axes.text(0, 0, literal(words), zorder=8, gid="label", **look)
        set_font(text, self.presentation)
        pixels = np.array(text.get_window_extent(self._renderer).size)
        half = pixels / 2 * 72 / self.axes.figure.dpi + _PADDING
        # The side or corner that faces the point lies at the tip.
        middles = tips + half * np.clip(1.6 * direction, -1, 1)
        lows, highs = middles - half, middles + half
        costs = costs + self._covering(lows, highs)
        coast_cost = _COST_OF_COAST_IF_OPTIONAL if is_optional else _COST_OF_COAST
        costs += self._hiding(lows, highs, coast_cost)
        best = costs.argmin()
        if is_optional and costs[best] >= _COST_OF_OVERLAP:
            text.remove()
            return
        text.set_position(tuple(self.on_map(middles[best])))
        self._reserve(lows[best], highs[best])
        if (starts[best] == tips[best]).all():
            return
        leader = self.on_map(np.array([starts[best], tips[best]]))
        self.axes.plot(*leader.T, color=INK, linewidth=0.45, zorder=5.5)
        self._leaders = np.vstack([self._leaders, sampled(self.on_page(leader))[2:]])

    def _reserve(self, low: np.ndarray, high: np.ndarray) -> None:
        self._boxes = np.vstack([self._boxes, [[low, high]]])

    def _covering(self, lows: np.ndarray, highs: np.ndarray) -> np.ndarray:
        """The cost of each of these boxes. One near another mark may seem to be its label."""
        is_outside = ((lows < 2) | (highs > self.size - 2)).any(axis=1)
        overlaps = self._meeting(lows, highs) + 3 * is_outside
        overlaps += _inside(self._leaders, lows, highs) > 0
        neighbours = self._meeting(lows - _NEIGHBOUR_GAP, highs + _NEIGHBOUR_GAP)
        return _COST_OF_OVERLAP * overlaps + _COST_OF_NEIGHBOUR * neighbours

    def _meeting(self, lows: np.ndarray, highs: np.ndarray) -> np.ndarray:
        meets = (lows[:, None] < self._boxes[:, 1]) & (highs[:, None] > self._boxes[:, 0])
        return meets.all(axis=2).sum(axis=1)

    def _hiding(self, lows: np.ndarray, highs: np.ndarray, coast_cost: float) -> np.ndarray:
        tracks, coast = (_inside(each, lows, highs) for each in (self._samples, self._coast))
        return _COST_OF_SAMPLE * tracks + coast_cost * coast

    def _crossing(self, point: np.ndarray, tips: np.ndarray) -> np.ndarray:
        """The cost of a leader to each tip, for the labels and other leaders in its way."""
        along = point + np.linspace(0.25, 1, 24)[:, None, None] * (tips - point)
        low, high = self._boxes[:, 0], self._boxes[:, 1]
        is_near = ((low < tips.max(axis=0)) & (high > tips.min(axis=0))).all(axis=1)
        others = is_near & ~((low <= point) & (point <= high)).all(axis=1)
        hits = (along[:, :, None] > low[others]) & (along[:, :, None] < high[others])
        flat = along.reshape(-1, 2)
        near = _inside(self._leaders, flat - 1.5, flat + 1.5).reshape(along.shape[:2])
        return _COST_OF_CROSSING * (3 * hits.all(axis=3).any(axis=(0, 2)) + near.any(axis=0))


def sampled(line: np.ndarray) -> np.ndarray:
    way = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
    places = np.linspace(0, way[-1], int(np.ceil(way[-1] / _SAMPLE_STEP)) + 1)
    return np.column_stack([np.interp(places, way, each) for each in line.T])


def _inside(points: np.ndarray, lows: np.ndarray, highs: np.ndarray) -> np.ndarray:
    """How many of the points each box holds."""
    x, y = points[((points > lows.min(axis=0)) & (points < highs.max(axis=0))).all(axis=1)].T
    across = (x > lows[:, :1]) & (x < highs[:, :1])
    return np.count_nonzero(across & (y > lows[:, 1:]) & (y < highs[:, 1:]), axis=1)
