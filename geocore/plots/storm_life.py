"""A storm's life: grade, pressure, wind and radii over time, with its landfalls."""

from __future__ import annotations

import datetime as dt
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..formats.jma.codes import GRADE_COLOURS, GRADES, ISOTACH_COLOURS, ISOTACHS_KT
from ..records import Columns, Storms, measured_wind, radii
from .page import FAINT, INK, new_page, tidy

_CLASS_LIMITS_KT = {34: "tropical storm", 48: "severe tropical storm", 64: "typhoon"}
_LANDFALL: dict[str, Any] = {"color": INK, "linewidth": 0.8, "linestyle": (0, (3, 2))}


def storm_life(storms: Storms, index: int) -> Figure:
    fixes = storms.rows_of(index)
    days = dates.date2num(fixes["time"])
    wind_kt = measured_wind(fixes)
    first, last = (time.item() for time in fixes["time"][[0, -1]])
    facts = [f"{first:%Y-%m-%d} to {last:%Y-%m-%d}"]
    if not np.isnan(fixes["pres_hpa"]).all():
        facts.append(f"lowest pressure {np.nanmin(fixes['pres_hpa']):.0f} hPa")
    if not np.isnan(wind_kt).all():
        facts.append(f"highest 10-minute wind {np.nanmax(wind_kt):.0f} kt")
    name = storms.heads["name"][index] or "Unnamed storm"
    figure = new_page(f"{name} ({storms.ids[index]})", "  ·  ".join(facts), (8.5, 7))
    layout = {"height_ratios": [0.1, 1, 1, 1], "hspace": 0.12}
    margins = {"left": 0.085, "right": 0.975, "top": 0.82, "bottom": 0.1}
    panels = figure.subplots(4, sharex=True, gridspec_kw={**layout, **margins})
    strip, pressure, wind, size = panels

    legend = _draw_grades(strip, days, fixes["grade"])
    pressure.plot(days, fixes["pres_hpa"], color=INK, linewidth=1.6, marker=".", markersize=3)
    pressure.set_ylabel("Central pressure (hPa)")
    _draw_wind(wind, days, wind_kt, fixes)
    _draw_radii(size, days, fixes)
    for axes in panels[1:]:
        tidy(axes)
        axes.grid(color="#e6e6e6", linewidth=0.6)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        for day in days[fixes["landfall"] == 1]:
            axes.axvline(day, **_LANDFALL)
    if fixes["landfall"].any():
        legend.append(Line2D([], [], label="Landfall or passage, Japan", **_LANDFALL))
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


def _draw_grades(axes: Axes, days: np.ndarray, grades: np.ndarray) -> list[Patch | Line2D]:
    colours = {
        grade: GRADE_COLOURS.get(grade, "#cccccc") for grade in sorted(map(int, set(grades)))
    }
    changes = np.flatnonzero(np.diff(grades, prepend=-1))
    for start, end, grade in zip(
        days[changes], [*days[changes[1:]], days[-1] + 0.125], grades[changes]
    ):
        axes.axvspan(start, end, color=colours[int(grade)], linewidth=0)
    axes.axis("off")
    return [
        Patch(color=colour, label=GRADES.get(grade, f"Grade {grade}"))
        for grade, colour in colours.items()
    ]


def _say(axes: Axes, text: str) -> None:
    axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", color=FAINT, fontsize=9.5)
    axes.set_yticks([])


def _draw_wind(axes: Axes, days: np.ndarray, wind_kt: np.ndarray, fixes: Columns) -> None:
    axes.set_ylabel("Maximum wind (kt)")
    if np.isnan(wind_kt).all():
        _say(axes, "Not recorded" if np.isnan(fixes["wind_kt"]).all() else "Under 34 kt throughout")
        return
    axes.plot(days, wind_kt, color=GRADE_COLOURS[4], linewidth=1.6, marker=".", markersize=3)
    axes.set_ylim(25, max(np.nanmax(wind_kt) + 8, 75))
    for limit_kt, label in _CLASS_LIMITS_KT.items():
        axes.axhline(limit_kt, color="#b5b5b5", linewidth=0.6)
        where = axes.get_yaxis_transform()
        axes.text(0.005, limit_kt + 1, label, transform=where, fontsize=7.5, color=FAINT)


def _draw_radii(axes: Axes, days: np.ndarray, fixes: Columns) -> None:
    axes.set_ylabel("Wind radius (nm)")
    largest = 0.0
    for isotach_kt in ISOTACHS_KT:
        _, longest, shortest = radii(fixes, isotach_kt)
        exists = longest + shortest > 0
        if exists.any():
            longest, shortest = (np.where(exists, each, np.nan) for each in (longest, shortest))
            colour, label = ISOTACH_COLOURS[isotach_kt], f"{isotach_kt} kt, shortest to longest"
            axes.fill_between(
                days, shortest, longest, color=colour, alpha=0.3, linewidth=0, label=label
            )
            axes.plot(days, longest, color=colour, linewidth=1.6, marker=".", markersize=3)
            axes.plot(days, shortest, color=colour, linewidth=0.7)
            largest = max(largest, np.nanmax([longest, shortest]))
    if largest:
        axes.set_ylim(0, 1.25 * largest)
        axes.legend(loc="upper left", frameon=False, fontsize=8.5, ncol=2)
    else:
        _say(axes, "Not recorded")
