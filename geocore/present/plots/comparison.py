"""The winds and pressures of one cyclone, as each agency has them."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.figure import Figure

from ...model.records import Storms
from ..presentation import Presentation
from ..symbology import agency_colour
from .fonts import set_fonts
from .near_launches import NearLaunches, draw_launches
from .page import credit_for, new_page
from .storm_words import agency_label, each_storm, period_of, title_of
from .time_axes import finish_panels, say

_MARKERS = "os^Dv"  # to tell the agencies apart in grey print


def comparison(storms: Storms, near: NearLaunches, presentation: Presentation) -> Figure:
    tr, tracks = presentation.tr, each_storm(storms)
    facts = [
        period_of(storms, presentation),
        tr("Winds are each agency's own, and are not converted between averaging periods"),
    ]
    credit = credit_for([*storms.credited, *near.soundings.credited], presentation)
    figure = new_page(
        title_of(tracks[0], presentation), facts, (8.5, 8.6 if len(near.km) else 7), credit
    )
    legend_rows = (len(tracks) + 1) // 2
    margins = {"left": 0.1, "right": 0.975, "top": 0.86 - 0.028 * legend_rows, "bottom": 0.13}
    heights = [1, 1, 0.7] if len(near.km) else [1, 1]
    layout = {"height_ratios": heights, "hspace": 0.08, **margins}
    panels = list(figure.subplots(len(heights), sharex=True, gridspec_kw=layout))
    wind, pressure = panels[:2]
    for track, marker in zip(tracks, itertools.cycle(_MARKERS)):
        colour = agency_colour(track.agencies[0])
        days, label = dates.date2num(track.fixes["time"]), agency_label(track, presentation)
        look: dict[str, Any] = {"color": colour, "marker": marker, "markersize": 3}
        winds = presentation.storm_wind_value(track.fixes["wind_kt"], track.agencies[0].code)
        wind.plot(days, winds, label=label, **look)
        pressure.plot(days, track.fixes["pres_hpa"], **look)
    wind.set_ylabel(f"{tr('Maximum wind')} ({presentation.wind_unit})")
    wind.set_ylim(bottom=0)
    pressure.set_ylabel(f"{tr('Central pressure')} (hPa)")
    for axes, column in ((wind, "wind_kt"), (pressure, "pres_hpa")):
        if np.isnan(storms.fixes[column]).all():
            say(axes, tr("Not recorded"))
    wind.legend(loc="lower left", bbox_to_anchor=(-0.02, 1), ncol=2, frameon=False, fontsize=9)
    if len(near.km):
        draw_launches(panels[-1], near, presentation)
    zone = presentation.zone(storms.agencies[0])
    finish_panels(panels, dates.date2num(storms.fixes["time"]), zone, presentation)
    return set_fonts(figure, presentation)
