"""What every map has: sea, land, coasts, borders, graticule and scale bar."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ....geometry.geodesy import curvature_radii_km, wrap
from ...symbology import COAST_MM, INK, SEA
from ..page import FAINT, POINTS_A_MM, tidy
from .geography import borders, shores
from .labels import HALO, Labels
from .legend import LAND_TINT
from .view import View, latitude, mercator

_MOST_MERIDIANS = 10
_GRATICULE_STEPS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30)
_REGION_DEG = 30  # the widest view that shows prefectures and states
_OVER_FILLS, _OVER_LINES = 2, 5
_UNDER_TINT, _COAST, _BORDER = "#fffffa", "#33383b", "#26262b80"


def draw_base(labels: Labels, is_over_lines: bool) -> None:
    axes, view = labels.axes, labels.view
    rings = list(shores(view))
    if rings:
        land = Path.make_compound_path(*map(Path, rings))
        axes.add_artist(PathPatch(land, facecolor=_UNDER_TINT, lw=0, zorder=0.1, gid="land"))
        axes.add_artist(PathPatch(land, facecolor=LAND_TINT, lw=0, zorder=_OVER_FILLS))
    order = _OVER_LINES if is_over_lines else _OVER_FILLS
    coast_mm, coasts = COAST_MM * (1.5 if view.is_close else 1), list(map(_coast, rings))

    def draw(lines: list[np.ndarray], gid: str, colour: str, mm: float) -> None:
        pen: dict[str, Any] = {"colors": colour, "linewidths": mm * POINTS_A_MM}
        axes.add_collection(LineCollection(lines, zorder=order, gid=gid, **pen))

    if is_region := view.width <= _REGION_DEG:
        draw(borders(view, "states"), "states", _BORDER, 0.6 * coast_mm)
    draw(borders(view, "countries"), "countries", _BORDER, (1 if is_region else 0.5) * coast_mm)
    draw(coasts, "casing", "#ffffff66", 2.6 * coast_mm)  # shows the coast over a dark fill
    draw(coasts, "coasts", _COAST, coast_mm)
    labels.avoid_coast(np.vstack([np.empty((0, 2)), *rings]))
    _draw_graticule(axes, view)
    axes.set(facecolor=SEA, xlim=(view.west, view.east), ylim=(view.bottom, view.top))


def _coast(ring: np.ndarray) -> np.ndarray:
    """With gaps where GSHHG cuts a continent at 0° or 180°, which makes no coast."""
    on_cut = ring[:, 0] % 180 == 0
    return np.insert(ring, np.flatnonzero(on_cut[1:] & on_cut[:-1]) + 1, np.nan, axis=0)


def _draw_graticule(axes: Axes, view: View) -> None:
    span = view.width * max(view.aspect, 1)
    step = next((each for each in _GRATICULE_STEPS if span / each <= _MOST_MERIDIANS), 60)
    meridians = _multiples(step, view.west, view.east)
    parallels = _multiples(min(step, 20), latitude(view.bottom), latitude(view.top))
    axes.set_xticks(meridians, [_degrees(wrap(lon), "EW") for lon in meridians])
    axes.set_yticks(mercator(parallels), [_degrees(lat, "NS") for lat in parallels])
    axes.grid(color="#c3ced5", linewidth=0.4)
    axes.set_axisbelow(True)
    tidy(axes)
    axes.tick_params(length=0, pad=5, labelcolor=FAINT)
    axes.spines[:].set_zorder(10)


def _multiples(step: float, low: float, high: float) -> np.ndarray:
    return step * np.arange(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)


def _degrees(angle: float, sides: str) -> str:
    angle = round(angle, 3)
    return f"{abs(angle):g}°" + (sides[int(angle < 0)] if angle % 180 else "")


def draw_scale_bar(labels: Labels) -> None:
    """In a free corner. Mercator's scale changes with latitude, so it names where it is true."""
    axes, view = labels.axes, labels.view
    south, north = latitude(view.bottom), latitude(view.top)
    step = 5 if north - south > 10 else 1 if north - south > 2 else 0.1
    lat = step * round(latitude((view.bottom + view.top) / 2) / step)
    parallel_km = curvature_radii_km(np.array(lat))[1]
    km_across = math.radians(view.width) * parallel_km
    power = 10.0 ** math.floor(math.log10(km_across / 5))
    km = power * max(
        factor for factor in (1, 2, 5) if factor == 1 or factor * power <= km_across / 5
    )
    fraction = km / km_across
    middle, y = labels.take_corner((max(fraction * labels.size[0], 95), 26), mercator(lat))
    look: dict[str, Any] = {"transform": axes.transAxes, "color": INK, "zorder": 9}
    ends = [middle - fraction / 2, middle + fraction / 2]
    axes.plot(ends, [y, y], linewidth=1.2, marker="|", markersize=6, gid="scale", **look)
    text = labels.presentation.tr("{km} km at {latitude}")
    text = text.format(km=f"{km:,g}", latitude=_degrees(lat, "NS"))
    above = y + 6 / labels.size[1]
    axes.text(middle, above, text, ha="center", fontsize=8, path_effects=HALO, **look)
