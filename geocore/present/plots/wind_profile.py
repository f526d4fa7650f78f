"""The winds of a launch by height, for the many that measured no temperature."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ...analysis.soundings.indices import indices
from ...analysis.soundings.profile import Profiles, wind_components_ms
from ...model.agencies import MS_PER_KT
from ...model.records import take
from ..presentation import Presentation
from .fonts import set_fonts
from .launch_page import BOTTOM, HEIGHT, add_legend, draw_barbs, launch_page, list_values
from .page import tidy
from .time_axes import say

_BLUE = "#2f62ad"
_LEAST_TOP_KM, _LEAST_RANGE_KT = 3, 20


def wind_profile(profile: Profiles, presentation: Presentation) -> Figure:
    one, tr = profile.soundings, presentation.tr
    figure = launch_page(one, presentation)
    speed = figure.add_axes((0.085, BOTTOM, 0.3, HEIGHT))
    direction = figure.add_axes((0.415, BOTTOM, 0.23, HEIGHT), sharey=speed)

    height_km, is_estimated = _heights_km(profile)
    wind_ms = np.array(wind_components_ms(one))
    order = np.argsort(height_km)
    rows = order[~np.isnan(height_km + one.levels["wind_ms"])[order]]
    height_km, is_estimated, wind_ms = height_km[rows], is_estimated[rows], wind_ms[:, rows]
    wind_kt = one.levels["wind_ms"][rows] / MS_PER_KT
    shown = presentation.wind_value(wind_kt)
    from_deg = np.where(wind_kt > 0, one.levels["wind_dir"][rows], np.nan)

    speed.plot(shown, height_km, color=_BLUE, linewidth=1.6)
    for which, fill, label in (
        (~is_estimated, _BLUE, tr("At a recorded height")),
        (is_estimated, "white", tr("Height from pressure")),
    ):
        if which.any():
            look: dict[str, Any] = {"color": _BLUE, "markerfacecolor": fill, "clip_on": False}
            speed.plot(shown[which], height_km[which], "o", markersize=4.5, label=label, **look)
            direction.plot(from_deg[which], height_km[which], "o", markersize=4.5, **look)
    speed.set(
        xlim=(0, presentation.wind_value(1.1 * wind_kt.max(initial=_LEAST_RANGE_KT))),
        ylim=(height_km.min(initial=0), 1.05 * height_km.max(initial=_LEAST_TOP_KM)),
        xlabel=f"{tr('Wind speed')} ({presentation.wind_unit})",
        ylabel=f"{tr('Height')} (km)",
    )
    direction.set(xlim=(0, 360), xticks=range(0, 361, 90), xlabel=f"{tr('Wind from')} (°)")
    direction.tick_params(labelleft=False)
    for axes in (speed, direction):
        axes.grid(color="#e6e6e6", linewidth=0.6)
        tidy(axes)
    note = tr("No temperatures, so no skew-T diagram")
    speed.set_title(note, loc="left", fontsize=8.5, pad=4)
    if len(rows):
        add_legend(figure, speed)
    else:
        say(speed, tr("No wind at a known height"))
    has_direction = ~np.isnan(wind_ms[0])
    draw_barbs(speed, height_km[has_direction], wind_ms[:, has_direction], one, presentation)
    values: dict[str, Any] = take(indices(profile), 0)
    list_values(figure, {name: values[name] for name in ("shear_ms", "maxwind_ms")}, presentation)
    return set_fonts(figure, presentation)


def _heights_km(profile: Profiles) -> tuple[np.ndarray, np.ndarray]:
    """Of each level, and whether it comes from the pressure."""
    levels = profile.soundings.levels
    height_m = levels["height_m"].copy()
    lacking = np.isnan(height_m) & ~np.isnan(levels["pres_hpa"])
    if lacking.any():
        launch = np.zeros(lacking.sum(), int)
        height_m[lacking] = profile.estimated_height_m.interpolate(
            levels["pres_hpa"][lacking], launch
        )
    return height_m / 1000, lacking
