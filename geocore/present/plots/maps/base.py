"""What lies under and around the storms: sea, land, graticule and scale bar."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ....geometry.geodesy import EARTH_RADIUS_KM, wrap
from ...symbology import COAST, COAST_MM, INK, LAND, SEA
from ..page import FAINT, POINTS_A_MM, tidy
from .coast import shores
from .labels import HALO, Labels
from .view import View, latitude, mercator

_MOST_MERIDIANS = 10


def draw_base(axes: Axes, view: View, labels: Labels, has_many_tracks: bool) -> None:
    found = list(shores(view))
    colours = [SEA if shore.is_water else LAND for shore in found]
    rings, lines = [shore.ring for shore in found], [shore.line for shore in found]
    axes.add_collection(PolyCollection(rings, facecolors=colours, linewidths=0, zorder=0.1))
    # Over the swaths, and over tracks that would bury it.
    colour, order = ("#2b2b2b", 5) if has_many_tracks else (COAST, 2)
    width = COAST_MM * POINTS_A_MM
    axes.add_collection(LineCollection(lines, colors=colour, linewidths=width, zorder=order))
    labels.avoid_coast(np.vstack([np.empty((0, 2)), *rings]))
    _draw_graticule(axes, view)
    axes.set(facecolor=SEA, xlim=(view.west, view.east), ylim=(view.bottom, view.top))


def _draw_graticule(axes: Axes, view: View) -> None:
    step = next((each for each in (2, 5, 10, 20, 30) if view.width / each <= _MOST_MERIDIANS), 60)
    meridians = _multiples(step, view.west, view.east)
    parallels = _multiples(min(step, 20), latitude(view.bottom), latitude(view.top))
    axes.set_xticks(meridians, [_degrees(wrap(lon), "EW") for lon in meridians])
    axes.set_yticks(mercator(parallels), [_degrees(lat, "NS") for lat in parallels])
    axes.grid(color="#c3ced5", linewidth=0.4)
    axes.set_axisbelow(True)
    tidy(axes)
    axes.tick_params(length=0, labelcolor=FAINT)


def _multiples(step: int, low: float, high: float) -> np.ndarray:
    return step * np.arange(math.ceil(low / step), math.floor(high / step) + 1)


def _degrees(angle: float, sides: str) -> str:
    return f"{abs(angle):.0f}°" + (sides[int(angle < 0)] if angle % 180 else "")


def draw_scale_bar(axes: Axes, view: View, lat: float, labels: Labels) -> None:
    """True at this latitude, to the nearest 5°, and in the corner that the storms leave free."""
    tr, lat = labels.presentation.tr, 5 * round(np.clip(lat, -80, 80) / 5)
    km_across = math.radians(view.width) * EARTH_RADIUS_KM * math.cos(math.radians(lat))
    lengths = (factor * 10**power for power in range(5) for factor in (1, 2, 5))
    km = max(length for length in lengths if length <= km_across / 5)
    fraction = km / km_across
    middle, y = labels.take_corner(max(fraction, 0.17), mercator(lat))
    look: dict[str, Any] = {"transform": axes.transAxes, "color": INK, "zorder": 9}
    ends = [middle - fraction / 2, middle + fraction / 2]
    axes.plot(ends, [y, y], linewidth=1.2, marker="|", markersize=6, gid="scale", **look)
    text = tr("{km} km at {latitude}").format(km=f"{km:,}", latitude=_degrees(lat, "NS"))
    above = y + 0.012 / view.aspect
    axes.text(middle, above, text, ha="center", fontsize=8, path_effects=HALO, **look)
