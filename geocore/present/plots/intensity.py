"""A cyclone's intensity over time, from one agency or several, with the launches made near it."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...geometry.nearest_storm import nearest_storms
from ...geometry.wind_areas import wind_areas
from ...model.agencies import STORM_KT, averaging_of
from ...model.catalog import Catalog
from ...model.records import Soundings, Storms, group_starts
from ...text.display import text_width
from ..presentation import Presentation
from ..symbology import INK, agency_colour, class_of_fixes, drawn_classes, wind_area
from .page import (
    BLUE,
    FAINT,
    MARGIN_IN,
    credit_for,
    foot_of,
    literal,
    new_page,
    say,
    subtitle_of,
    tidy_panel,
)
from .storm_words import agency_label, each_storm, facts_of, period_of, radii_notes, title_of

_USUAL_REACH_KM = 1000
_SPARE_DAYS = 0.125  # before the first fix and after the last
_LANDFALL: dict[str, Any] = {"color": INK, "linewidth": 0.8, "linestyle": (0, (3, 2))}
_RECORDED: dict[str, Any] = {"linewidth": 1.6, "marker": ".", "markersize": 3}
# Markers tell agencies and launchers apart in grey print. The colours are Okabe and Ito's.
_AGENCY_MARKERS, _LAUNCHER_MARKERS = "os^Dv", "os^DvP"
_LAUNCHER_COLOURS = ("#56b4e9", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#0072b2")
_WIDTH_IN, _LINE_IN = 8.5, 0.18
_LEAST_FOR_LONG_LABEL_IN = 1.25  # the height of a panel
_TITLE_POINTS_AN_INCH = 115  # of type size times characters
Size = tuple[float, float]


def intensity(catalog: Catalog, presentation: Presentation, size_in: Size | None = None) -> Figure:
    storms, reach_km = catalog.storms, catalog.near_storm_km or _USUAL_REACH_KM
    km = nearest_storms(catalog.soundings, storms).km
    near, km = catalog.soundings.take(km <= reach_km), km[km <= reach_km]
    credit = credit_for([*storms.credited, *near.credited], presentation)
    draw = _one_track if len(storms) == 1 else _tracks_compared
    width, height = size_in or (_WIDTH_IN, 8.6 if len(near) else 7)
    growth = max((6.6 if len(near) else 5.4) / height, 1)  # or the panels' labels would overlap
    size_in = growth * width, growth * height
    figure, panels = draw(storms, len(near) > 0, credit, presentation, size_in)
    title = figure.texts[0]
    fitting = _TITLE_POINTS_AN_INCH * (size_in[0] - MARGIN_IN) / text_width(title.get_text())
    title.set_fontsize(min(float(title.get_fontsize()), fitting))
    if len(near):
        _draw_launches(panels[-1], near, km, reach_km, presentation)
    for axes in panels:
        tidy_panel(axes, grid="both")
        if size_in[0] < _WIDTH_IN:
            axes.yaxis.label.set_fontsize(8)
    _draw_dates(panels[-1], storms, presentation)
    return figure


def _margins(
    size_in: Size, facts: list[str], credit: list[str], legend_rows: int
) -> dict[str, Any]:
    """As fractions of the page, around the panels."""
    width, height = size_in
    head_in = 0.72 + _LINE_IN * (subtitle_of(facts, width).count("\n") + 1 + legend_rows)
    foot_in = 0.7 + _LINE_IN * foot_of(credit, width).count("\n")
    left_in = 0.85 if width >= _WIDTH_IN else 0.76
    return {
        "left": left_in / width,
        "right": 0.975,
        "top": 1 - head_in / height,
        "bottom": foot_in / height,
    }


def _one_track(
    storm: Storms, has_launches: bool, credit: list[str], presentation: Presentation, size_in: Size
) -> tuple[Figure, list[Axes]]:
    """Its class, pressure, wind, radii and landfalls. The launches get an empty panel."""
    tr, fixes, days = presentation.tr, storm.fixes, dates.date2num(storm.fixes["time"])
    facts = facts_of(storm, presentation) + radii_notes(storm, presentation)
    count, legend_columns = 3 + has_launches, 3 if size_in[0] >= _WIDTH_IN else 2
    figure = new_page(title_of(storm, presentation), facts, size_in, credit)
    layout = {"height_ratios": [0.1, *[1] * count], "hspace": 0.12}
    entries = len(set(class_of_fixes(fixes, drawn_classes(storm.agencies))))
    entries += int((fixes["landfall"] == 1).any())
    margins = _margins(size_in, facts, credit, math.ceil(entries / legend_columns))
    strip, *panels = figure.subplots(1 + count, sharex=True, gridspec_kw={**layout, **margins})
    pressure, wind, size = panels[:3]

    legend = _draw_classes(strip, days, storm, presentation)
    pressure.plot(days, fixes["pres_hpa"], color=INK, **_RECORDED)
    _label(pressure, tr("Central pressure"), "hPa")
    if np.isnan(fixes["pres_hpa"]).all():
        say(pressure, tr("Not recorded"))
    _draw_wind(wind, days, storm, presentation)
    _draw_radii(size, days, storm, presentation)
    landfalls = days[fixes["landfall"] == 1]
    for axes, day in itertools.product(panels, landfalls):
        axes.axvline(day, **_LANDFALL)
    if len(landfalls):
        legend.append(Line2D([], [], label=tr(storm.agencies[0].landfall), **_LANDFALL))
    # On a narrow page the legend also takes the margin.
    left, points = (0, 8.5) if size_in[0] >= _WIDTH_IN else (-0.6 / size_in[0], 7.5)
    place: dict[str, Any] = {
        "loc": "lower left",
        "bbox_to_anchor": (left, 1.25),
        "borderaxespad": 0,
    }
    spacing: dict[str, Any] = {"borderpad": 0.1, "handlelength": 1.4, "columnspacing": 1.4}
    strip.legend(
        handles=legend, ncol=legend_columns, frameon=False, fontsize=points, **place, **spacing
    )
    return figure, panels


def _tracks_compared(
    storms: Storms, has_launches: bool, credit: list[str], presentation: Presentation, size_in: Size
) -> tuple[Figure, list[Axes]]:
    """Each agency's winds and pressures. The launches get an empty panel."""
    tr, tracks = presentation.tr, each_storm(storms)
    note = tr("Winds are each agency's own, and are not converted between averaging periods")
    facts = [period_of(storms, presentation), note]
    heights, legend_columns = [1, 1, 0.7][: 2 + has_launches], 1 + (size_in[0] >= _WIDTH_IN)
    figure = new_page(title_of(tracks[0], presentation), facts, size_in, credit)
    margins = _margins(size_in, facts, credit, math.ceil(len(tracks) / legend_columns))
    layout = {"height_ratios": heights, "hspace": 0.08, **margins}
    panels = list(figure.subplots(len(heights), sharex=True, gridspec_kw=layout))
    wind, pressure = panels[:2]
    for track, marker in zip(tracks, itertools.cycle(_AGENCY_MARKERS)):
        colour = agency_colour(track.agencies[0])
        days, label = dates.date2num(track.fixes["time"]), agency_label(track, presentation)
        look: dict[str, Any] = {"color": colour, "marker": marker, "markersize": 3}
        winds = presentation.storm_wind_value(track.fixes["wind_kt"], track.agencies[0].code)
        wind.plot(days, winds, label=label, **look)
        pressure.plot(days, track.fixes["pres_hpa"], **look)
    _label(wind, tr("Maximum wind"), presentation.wind_unit)
    wind.set_ylim(bottom=0)
    _label(pressure, tr("Central pressure"), "hPa")
    for axes, column in ((wind, "wind_kt"), (pressure, "pres_hpa")):
        if np.isnan(storms.fixes[column]).all():
            say(axes, tr("Not recorded"))
    wind.legend(
        loc="lower left", bbox_to_anchor=(-0.02, 1), ncol=legend_columns, frameon=False, fontsize=9
    )
    return figure, panels


def _is_low(axes: Axes) -> bool:
    return bool(axes.bbox.height / axes.figure.dpi < _LEAST_FOR_LONG_LABEL_IN)


def _label(axes: Axes, quantity: str, unit: str, *notes: str) -> None:
    lines = [quantity, f"({unit})"] if _is_low(axes) else [f"{quantity} ({unit})", *notes]
    axes.set_ylabel("\n".join(lines))


def _draw_classes(
    axes: Axes, days: np.ndarray, storm: Storms, presentation: Presentation
) -> list[Patch | Line2D]:
    classes, (agency,) = drawn_classes(storm.agencies), storm.agencies
    places = class_of_fixes(storm.fixes, classes)
    changes = group_starts(places)
    ends = [*days[changes[1:]], days[-1] + _SPARE_DAYS]
    for start, end, place in zip(days[changes], ends, places[changes]):
        axes.axvspan(start, end, color=classes[place].colour, linewidth=0)
    axes.axis("off")
    shown = [classes[place] for place in np.unique(places)]
    return [
        Patch(color=each.colour, label=literal(presentation.say(each.label, agency)))
        for each in shown
    ]


def _draw_wind(axes: Axes, days: np.ndarray, storm: Storms, presentation: Presentation) -> None:
    tr, in_unit = presentation.tr, presentation.wind_value
    wind_kt, (agency,) = storm.fixes["wind_kt"], storm.agencies
    mean = tr(averaging_of([agency]))
    _label(axes, tr("Maximum wind"), presentation.wind_unit, mean)
    if np.isnan(wind_kt).all():
        weak = tr("Under {wind} throughout").format(wind=presentation.wind(STORM_KT))
        say(axes, weak if storm.has_winds[0] else tr("Not recorded"))
        return
    winds = presentation.storm_wind_value(wind_kt, agency.code)
    axes.plot(days, winds, color=BLUE, **_RECORDED)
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
            if not _is_low(axes):  # where the words would overlap, the legend has them
                axes.text(0.005, in_unit(least_kt + 1), words, color=FAINT, **look)


def _draw_radii(axes: Axes, days: np.ndarray, storm: Storms, presentation: Presentation) -> None:
    tr, (agency,) = presentation.tr, storm.agencies
    _label(axes, tr("Wind radius"), presentation.distance_unit)
    largest = 0.0
    for areas in wind_areas(storm):
        if len(areas.fixes):
            shortest, _, longest = map(presentation.distance_value, areas.radii)
            colour = wind_area(areas.isotach_kt).outline
            wind = presentation.isotach(areas.isotach_kt, agency)
            is_wide = axes.figure.bbox.width / axes.figure.dpi >= _WIDTH_IN
            label = tr("{wind}, shortest to longest").format(wind=wind) if is_wide else wind
            axes.fill_between(days, shortest, longest, color=colour, alpha=0.3, lw=0, label=label)
            axes.plot(days, longest, color=colour, **_RECORDED)
            axes.plot(days, shortest, color=colour, linewidth=0.7)
            largest = max(largest, np.nanmax([longest, shortest]))
    if largest:
        axes.set_ylim(0, 1.3 * largest)
        axes.legend(
            loc="upper left", frameon=False, fontsize=8.5, ncol=3, handlelength=1, columnspacing=1
        )
    else:
        say(axes, tr("Not recorded"))


def _draw_launches(
    axes: Axes, near: Soundings, km: np.ndarray, reach_km: float, presentation: Presentation
) -> None:
    tr, names, in_unit = presentation.tr, near.launchers, presentation.distance_value
    if len(set(names)) > len(_LAUNCHER_MARKERS):
        names[:] = tr("{count} stations and ships").format(count=len(set(names)))
    days = dates.date2num(near.columns["time"])
    look: dict[str, Any] = {"markersize": 4.5, "markeredgecolor": INK, "markeredgewidth": 0.4}
    look.update(clip_on=False, zorder=1.9)  # under the lines of landfalls
    for name, marker, colour in zip(dict.fromkeys(names), _LAUNCHER_MARKERS, _LAUNCHER_COLOURS):
        own = names == name
        label = f"{literal(tr(name))} ({own.sum():,})"
        axes.plot(days[own], in_unit(km[own]), marker, color=colour, label=label, **look)
    axes.set_ylim(0, 1.05 * in_unit(reach_km))
    _label(axes, tr("Distance to centre"), presentation.distance_unit)
    reach = f"{reach_km:,g} km"
    if not presentation.local:
        reach += f" ({presentation.distance(reach_km)})"
    title = tr("Launches within {distance}").format(distance=reach)
    ncol = 1 + (len(set(names)) > len(_LAUNCHER_MARKERS) / 2)
    # Framed, or its markers could be taken for launches.
    axes.legend(
        title=title, loc="best", edgecolor="#cccccc", fontsize=8.5, title_fontsize=8.5, ncol=ncol
    )


def _draw_dates(axes: Axes, storms: Storms, presentation: Presentation) -> None:
    days, zone = dates.date2num(storms.fixes["time"]), presentation.zone(storms.agencies[0])
    most = min(int(axes.bbox.width / axes.figure.dpi / 0.55), 12)
    locator: dates.DateLocator = dates.AutoDateLocator(zone, minticks=most // 3, maxticks=most)
    pattern = "%m-%d\n%H:%M"
    if np.ptp(days) > 4:
        # Even steps, where Matplotlib would put the 31st next to the 1st.
        locator = dates.DayLocator(interval=int(np.ptp(days) // most) + 1, tz=zone)
        pattern = "%m-%d"
    axes.xaxis.set(major_locator=locator, major_formatter=dates.DateFormatter(pattern, zone))
    axes.set_xlim(days.min() - _SPARE_DAYS, days.max() + _SPARE_DAYS)
    axes.set_xlabel(presentation.tr("Date ({zone})").format(zone=zone))
