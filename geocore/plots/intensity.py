"""A storm's intensity over time: class, pressure, wind and radii over time, with its landfalls."""

from __future__ import annotations

import datetime as dt
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..agencies import AGENCIES, Agency, isotach_colour
from ..geometry.geodesy import KM_PER_NM
from ..geometry.wind_areas import wind_areas
from ..records import Storms
from .page import FAINT, INK, new_page, tidy

_WIND_COLOUR = "#2f62ad"
_LANDFALL: dict[str, Any] = {"color": INK, "linewidth": 0.8, "linestyle": (0, (3, 2))}


def intensity(storms: Storms, index: int) -> Figure:
    storm = storms.take([index])
    fixes, agency = storm.fixes, AGENCIES[storm.columns["agency"][0]]
    days, wind_kt = dates.date2num(fixes["time"]), fixes["wind_kt"]
    first, last = (time.item() for time in fixes["time"][[0, -1]])
    facts = [f"{first:%Y-%m-%d} to {last:%Y-%m-%d}"]
    if not np.isnan(fixes["pres_hpa"]).all():
        facts.append(f"lowest pressure {np.nanmin(fixes['pres_hpa']):.0f} hPa")
    if not np.isnan(wind_kt).all():
        facts.append(f"highest {agency.avg_min}-minute wind {np.nanmax(wind_kt):.0f} kt")
    name = storms.columns["name"][index] or "Unnamed storm"
    figure = new_page(f"{name} ({storms.ids[index]})", facts, (8.5, 7), [agency])
    layout = {"height_ratios": [0.1, 1, 1, 1], "hspace": 0.12}
    margins = {"left": 0.1, "right": 0.975, "top": 0.82, "bottom": 0.1}
    panels = figure.subplots(4, sharex=True, gridspec_kw={**layout, **margins})
    strip, pressure, wind, size = panels

    legend = _draw_classes(strip, days, fixes["status"], agency)
    pressure.plot(days, fixes["pres_hpa"], color=INK, linewidth=1.6, marker=".", markersize=3)
    pressure.set_ylabel("Central pressure (hPa)")
    _draw_wind(wind, days, storm, agency)
    _draw_radii(size, days, storm)
    for axes in panels[1:]:
        tidy(axes)
        axes.grid(color="#e6e6e6", linewidth=0.6)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        for day in days[fixes["landfall"] == 1]:
            axes.axvline(day, **_LANDFALL)
    if (fixes["landfall"] == 1).any():
        legend.append(Line2D([], [], label=agency.landfall, **_LANDFALL))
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
    locator = dates.AutoDateLocator(dt.timezone.utc, minticks=4, maxticks=12)
    size.xaxis.set_major_locator(locator)
    pattern = "%m-%d" if days[-1] - days[0] > 4 else "%m-%d\n%H:%M"
    size.xaxis.set_major_formatter(dates.DateFormatter(pattern, dt.timezone.utc))
    size.set_xlim(days[0] - 0.125, days[-1] + 0.125)
    size.set_xlabel("Date (UTC)")
    return figure


def _draw_classes(
    axes: Axes, days: np.ndarray, statuses: np.ndarray, agency: Agency
) -> list[Patch | Line2D]:
    changes = np.flatnonzero(np.append(True, statuses[1:] != statuses[:-1]))
    classes = [agency.class_of(status) for status in statuses[changes]]
    for start, end, each in zip(days[changes], [*days[changes[1:]], days[-1] + 0.125], classes):
        axes.axvspan(start, end, color=each.colour, linewidth=0)
    axes.axis("off")
    shown = [each for each in dict.fromkeys([*agency.classes, *classes]) if each in classes]
    return [Patch(color=each.colour, label=each.label) for each in shown]


def _say(axes: Axes, text: str) -> None:
    axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", color=FAINT, fontsize=9.5)
    axes.set_yticks([])


def _draw_wind(axes: Axes, days: np.ndarray, storm: Storms, agency: Agency) -> None:
    wind_kt = storm.fixes["wind_kt"]
    axes.set_ylabel(f"Maximum wind (kt)\n{agency.avg_min}-minute mean")
    if np.isnan(wind_kt).all():
        _say(axes, "Under 34 kt throughout" if storm.has_winds[0] else "Not recorded")
        return
    axes.plot(days, wind_kt, color=_WIND_COLOUR, linewidth=1.6, marker=".", markersize=3)
    top_kt = max(np.nanmax(wind_kt) + 8, 75)
    axes.set_ylim(min(25, np.nanmin(wind_kt) - 5), top_kt)
    for each in agency.classes:
        if each.least_kt and each.least_kt < top_kt - 5:
            axes.axhline(each.least_kt, color="#b5b5b5", linewidth=0.6)
            look: dict[str, Any] = {"transform": axes.get_yaxis_transform(), "fontsize": 7.5}
            axes.text(0.005, each.least_kt + 1, each.label.lower(), color=FAINT, **look)


def _draw_radii(axes: Axes, days: np.ndarray, storm: Storms) -> None:
    axes.set_ylabel("Wind radius (nm)")
    largest = 0.0
    for areas in wind_areas(storm):
        if len(areas.fixes):
            shortest, _, longest = (np.round(km / KM_PER_NM, 6) for km in areas.radii)
            colour = isotach_colour(areas.isotach_kt)
            label = f"{areas.isotach_kt} kt, shortest to longest"
            axes.fill_between(
                days, shortest, longest, color=colour, alpha=0.3, linewidth=0, label=label
            )
            axes.plot(days, longest, color=colour, linewidth=1.6, marker=".", markersize=3)
            axes.plot(days, shortest, color=colour, linewidth=0.7)
            largest = max(largest, np.nanmax([longest, shortest]))
    if largest:
        axes.set_ylim(0, 1.25 * largest)
        axes.legend(loc="upper left", frameon=False, fontsize=8.5, ncol=3)
    else:
        _say(axes, "Not recorded")
