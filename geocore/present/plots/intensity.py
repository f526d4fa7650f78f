"""A storm's intensity over time: class, pressure, wind and radii, with its landfalls."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...geometry.wind_areas import wind_areas
from ...model.agencies import STORM_KT
from ...model.records import Storms
from ..presentation import Presentation
from ..symbology import INK, wind_area
from .fonts import set_fonts
from .near_launches import NearLaunches, draw_launches
from .page import FAINT, credit_for, literal, new_page
from .storm_words import averaging, facts_of, radii_notes, title_of
from .time_axes import SPARE_DAYS, finish_panels, say

_WIND_COLOUR = "#2f62ad"
_LANDFALL: dict[str, Any] = {"color": INK, "linewidth": 0.8, "linestyle": (0, (3, 2))}
_RECORDED: dict[str, Any] = {"linewidth": 1.6, "marker": ".", "markersize": 3}


def intensity(storm: Storms, near: NearLaunches, presentation: Presentation) -> Figure:
    tr, fixes, (agency,) = presentation.tr, storm.fixes, storm.agencies
    days = dates.date2num(fixes["time"])
    title, facts = title_of(storm, presentation), facts_of(storm, presentation)
    facts += radii_notes(storm, presentation)
    credit = credit_for([*storm.credited, *near.soundings.credited], presentation)
    count, height_in = (4, 8.6) if len(near.km) else (3, 7)
    figure = new_page(title, facts, (8.5, height_in), credit)
    layout = {"height_ratios": [0.1, *[1] * count], "hspace": 0.12}
    margins = {"left": 0.1, "right": 0.975, "top": 1 - 1.26 / height_in, "bottom": 0.7 / height_in}
    strip, *panels = figure.subplots(1 + count, sharex=True, gridspec_kw={**layout, **margins})
    pressure, wind, size = panels[:3]

    legend = _draw_classes(strip, days, storm, presentation)
    pressure.plot(days, fixes["pres_hpa"], color=INK, **_RECORDED)
    pressure.set_ylabel(f"{tr('Central pressure')} (hPa)")
    if np.isnan(fixes["pres_hpa"]).all():
        say(pressure, tr("Not recorded"))
    _draw_wind(wind, days, storm, presentation)
    _draw_radii(size, days, storm, presentation)
    if len(near.km):
        draw_launches(panels[-1], near, presentation)
    for axes in panels:
        for day in days[fixes["landfall"] == 1]:
            axes.axvline(day, **_LANDFALL)
    if (fixes["landfall"] == 1).any():
        legend.append(Line2D([], [], label=tr(agency.landfall), **_LANDFALL))
    strip.legend(
        handles=legend,
        loc="lower left",
        bbox_to_anchor=(0, 1.25),
        ncol=4,
        frameon=False,
        fontsize=8.5,
        borderaxespad=0,
        borderpad=0.1,
        handlelength=1.4,
        columnspacing=1.4,
    )
    finish_panels(panels, days, presentation.zone(agency), presentation)
    return set_fonts(figure, presentation)


def _draw_classes(
    axes: Axes, days: np.ndarray, storm: Storms, presentation: Presentation
) -> list[Patch | Line2D]:
    statuses, (agency,) = storm.drawn_status, storm.agencies
    changes = np.flatnonzero(np.append(True, statuses[1:] != statuses[:-1]))
    classes = [agency.class_of(status) for status in statuses[changes]]
    ends = [*days[changes[1:]], days[-1] + SPARE_DAYS]
    for start, end, each in zip(days[changes], ends, classes):
        axes.axvspan(start, end, color=each.colour, linewidth=0)
    axes.axis("off")
    shown = [each for each in dict.fromkeys([*agency.drawn_classes, *classes]) if each in classes]
    return [Patch(color=each.colour, label=literal(presentation.tr(each.label))) for each in shown]


def _draw_wind(axes: Axes, days: np.ndarray, storm: Storms, presentation: Presentation) -> None:
    tr, in_unit = presentation.tr, presentation.wind_value
    wind_kt, (agency,) = storm.fixes["wind_kt"], storm.agencies
    mean = averaging(agency, presentation)
    axes.set_ylabel(f"{tr('Maximum wind')} ({presentation.wind_unit})\n{mean}")
    if np.isnan(wind_kt).all():
        weak = tr("Under {wind} throughout").format(wind=presentation.wind(STORM_KT))
        say(axes, weak if storm.has_winds[0] else tr("Not recorded"))
        return
    winds = presentation.storm_wind_value(wind_kt, agency.code)
    axes.plot(days, winds, color=_WIND_COLOUR, **_RECORDED)
    top_kt = max(np.nanmax(wind_kt) + 14, 78)
    axes.set_ylim(in_unit(min(25, np.nanmin(wind_kt) - 5)), in_unit(top_kt))
    # An agency may have other names for a strength in other basins.
    reached = map(agency.class_of, dict.fromkeys(storm.fixes["status"]))
    limits = {each.least_kt: tr(each.label) for each in reached if each.least_kt}
    limits.update({kt: words for words, kt in presentation.strengths(agency)})
    look: dict[str, Any] = {"transform": axes.get_yaxis_transform(), "fontsize": 7.5}
    for least_kt, words in limits.items():
        if least_kt < top_kt - 8:
            axes.axhline(in_unit(least_kt), color="#b5b5b5", linewidth=0.6, zorder=1)
            axes.text(0.005, in_unit(least_kt + 1), words, color=FAINT, **look)


def _draw_radii(axes: Axes, days: np.ndarray, storm: Storms, presentation: Presentation) -> None:
    tr, (agency,) = presentation.tr, storm.agencies
    axes.set_ylabel(f"{tr('Wind radius')} ({presentation.distance_unit})")
    largest = 0.0
    for areas in wind_areas(storm):
        if len(areas.fixes):
            shortest, _, longest = map(presentation.distance_value, areas.radii)
            colour = wind_area(areas.isotach_kt).colour
            wind = presentation.isotach(areas.isotach_kt, agency)
            label = tr("{wind}, shortest to longest").format(wind=wind)
            axes.fill_between(
                days, shortest, longest, color=colour, alpha=0.3, linewidth=0, label=label
            )
            axes.plot(days, longest, color=colour, **_RECORDED)
            axes.plot(days, shortest, color=colour, linewidth=0.7)
            largest = max(largest, np.nanmax([longest, shortest]))
    if largest:
        axes.set_ylim(0, 1.3 * largest)
        axes.legend(loc="upper left", frameon=False, fontsize=8.5, ncol=3)
    else:
        say(axes, tr("Not recorded"))
