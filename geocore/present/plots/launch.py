"""A launch's skew-T log-p diagram, or its winds by height if it measured no temperature."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...analysis.soundings import thermodynamics as air
from ...analysis.soundings.indices import indices
from ...analysis.soundings.profile import Profiles, Series, wind_components_ms
from ...layers.table import schema_of
from ...model.agencies import MS_PER_KT
from ...model.records import Soundings, take
from ..presentation import Presentation
from ..symbology import INK
from .page import BLUE, FAINT, GRID, credit_for, foot_of, new_page, say, subtitle_of, tidy

_PAGE_IN = 9, 7.2
# In inches, like all distances on the page, since type keeps its size on a page of any size.
_LINE_IN, _NOTES_IN, _BARBS_IN = 0.16, 2.1, 0.6
_LEAST_FOR_NOTES_BESIDE_IN = 6.4, 5.6
_BARBS_APART_IN = 0.15  # closer ones would overlap
_LEAST_TOP_KM, _LEAST_RANGE_KT = 3, 20
_BOTTOM_HPA, _TOP_HPA = 1050, 100
_TICKS_HPA = (1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100)
_LEAST_FOR_ALL_TICKS_IN = 4
_SKEW_C = 35  # how far an isotherm leans while the pressure falls by a factor e
_COLDEST_C, _WARMEST_C = -35, 47  # along the bottom
_HIGH_GROUND_HPA = 950
_RED, _GREEN = "#c8281e", "#137a63"
Translate = Callable[[str], str]


class _Frame(NamedTuple):
    """Where the diagram is on its page."""

    figure: Figure
    left_in: float
    bottom_in: float
    right_in: float
    top_in: float

    def axes(self, start: float = 0, end: float = 1, **options: Any) -> Axes:
        """Of its whole height, and between these fractions of its width."""
        page_width, page_height = self.figure.get_size_inches()
        left, right = np.interp([start, end], [0, 1], [self.left_in, self.right_in]) / page_width
        bottom, top = self.bottom_in / page_height, self.top_in / page_height
        return self.figure.add_axes((left, bottom, right - left, top - bottom), **options)


def launch_plot(
    one: Soundings, presentation: Presentation, size_in: tuple[float, float] | None = None
) -> Figure:
    """On a small page the indices go under the diagram, and the legend into it."""
    launch: dict[str, Any] = take(one.columns, 0)
    facts = [presentation.time(launch["time"], one.agencies[0]), str(launch["launch_id"])]
    if not math.isnan(launch["lat"] + launch["lon"]):
        lat, lon = float(launch["lat"]), float(launch["lon"])
        facts.insert(1, f"{abs(lat):.2f}°{'NS'[lat < 0]} {abs(lon):.2f}°{'EW'[lon < 0]}")
    title = launch["ship"] or launch.get("station") or presentation.tr("Unknown ship")
    width, height = size_in or _PAGE_IN
    credit = credit_for(one.credited, presentation)
    figure = new_page(title, facts, (width, height), credit)
    profile = Profiles(one)
    has_temperatures = profile.temp_c.bottom_hpa[0] >= _TOP_HPA
    values: dict[str, Any] = take(indices(profile), 0)
    if not has_temperatures:
        values = {name: values[name] for name in ("shear_ms", "maxwind_ms")}
    notes = _notes(values, presentation.tr)

    is_roomy = width >= _LEAST_FOR_NOTES_BESIDE_IN[0] and height >= _LEAST_FOR_NOTES_BESIDE_IN[1]
    head = 0.62 + _LINE_IN * (subtitle_of(facts, width).count("\n") + 1 + (not has_temperatures))
    foot = 0.22 + 0.13 * foot_of(credit, width).count("\n")
    if is_roomy:
        frame = _Frame(
            figure, 0.72, foot + 0.45, width - _NOTES_IN - _BARBS_IN - 0.2, height - head
        )
        _list_beside(figure, notes, width - _NOTES_IN, frame.top_in)
    else:
        figure.texts[0].set_fontsize(11)  # or a station's name would be cut off
        notes_top = _list_below(figure, notes, foot + 0.06)
        frame = _Frame(figure, 0.6, notes_top + 0.45, width - _BARBS_IN - 0.1, height - head)
    if has_temperatures:
        axes, y = _skew_t(frame, profile, presentation.tr), _pressures_hpa(profile)
    else:
        axes, y = _wind_profile(frame, profile, presentation)
    beside = frame._replace(left_in=frame.right_in, right_in=frame.right_in + _BARBS_IN)
    _draw_barbs(beside.axes(sharey=axes, xlim=(-1, 1)), y, one, presentation)
    handles = axes.get_legend_handles_labels()[0]
    if handles and is_roomy:
        at = 1 - (_NOTES_IN + 0.12) / width, foot / height
        figure.legend(
            handles=handles, loc="lower left", bbox_to_anchor=at, frameon=False, fontsize=8.5
        )
    elif handles:
        tight: dict[str, Any] = {"labelspacing": 0.15, "handlelength": 1.2, "borderaxespad": 0.2}
        legend = axes.legend(loc="best", edgecolor="none", fontsize=8, handletextpad=0.4, **tight)
        legend.set_zorder(2.8)  # under the measurements
    return figure


def _skewed(temp_c: Any, pres_hpa: Any) -> Any:
    return temp_c + _SKEW_C * np.log(_BOTTOM_HPA / pres_hpa)


def _skew_t(frame: _Frame, profile: Profiles, tr: Translate) -> Axes:
    axes, temp_c = frame.axes(), profile.temp_c
    _draw_chart(axes, tr)
    # The usual range, so that launches can be compared; wider for polar and desert air.
    x = _skewed(temp_c.values, temp_c.pres_hpa)[temp_c.pres_hpa >= _TOP_HPA]
    axes.set_xlim(min(_COLDEST_C, x.min() - 10), max(_WARMEST_C, x.max() + 3))
    _draw_series(axes, temp_c, _RED, tr("Temperature"))
    if len(profile.dewpt_c.values):
        _draw_series(axes, profile.dewpt_c, _GREEN, tr("Dew point"))
    if not np.isnan(profile.surface_parcels.pres_hpa[0]):
        _draw_parcel(axes, profile, tr)
    if profile.surface_hpa[0] < _HIGH_GROUND_HPA:
        ground = profile.surface_hpa[0], _BOTTOM_HPA
        axes.axhspan(*ground, color="#e9e5dc", zorder=2.5, label=tr("Below the station"))
    return axes


def _draw_chart(axes: Axes, tr: Translate) -> None:
    pres = np.geomspace(_BOTTOM_HPA, _TOP_HPA, 60)

    def draw(curves_c: list[Any], colour: str, **look: Any) -> None:
        """As a collection, which a legend may cover when it looks for room between the lines."""
        lines = [np.column_stack([_skewed(each, pres), pres]) for each in curves_c]
        axes.add_collection(LineCollection(lines, colors=colour, linewidths=0.6, **look), False)

    draw(list(range(-160, 61, 10)), "#dcdcdc")
    draw([0], "#7fa8d6")
    dry = [air.dry_adiabat(pres, 1000, theta_c) for theta_c in range(-80, 181, 10)]
    draw(dry, "#e8cfb0", label=tr("Dry adiabat"))
    moist = [air.moist_adiabat(pres, _BOTTOM_HPA, start_c) for start_c in range(-20, 41, 5)]
    draw(moist, "#a9cfc3", linestyles="--", label=tr("Moist adiabat"))
    axes.set_yscale("log")
    is_low = _height_in(axes) < _LEAST_FOR_ALL_TICKS_IN
    ticks = [tick for tick in _TICKS_HPA if not (is_low and tick in (925, 600))]
    axes.set_yticks(ticks, [str(tick) for tick in ticks])
    axes.minorticks_off()
    axes.set_ylim(_BOTTOM_HPA, _TOP_HPA)
    axes.set(xlabel=tr("Temperature (°C)"), ylabel=tr("Pressure (hPa)"))
    axes.grid(axis="y", color="#dcdcdc", linewidth=0.6)
    tidy(axes)


def _height_in(axes: Axes) -> float:
    return float(axes.bbox.height / axes.figure.dpi)


def _draw_series(axes: Axes, series: Series, colour: str, label: str) -> None:
    pres = series.pres_hpa
    gaps = np.flatnonzero(series.gap_above) + 1
    x, y = (np.insert(each, gaps, np.nan) for each in (_skewed(series.values, pres), pres))
    axes.plot(x, y, color=colour, linewidth=1.8, marker=".", markersize=2.5, label=label, zorder=4)


def _draw_parcel(axes: Axes, profile: Profiles, tr: Translate) -> None:
    parcel = [each[0] for each in profile.surface_parcels]
    lcl_hpa, lcl_c = air.condensation_level(*parcel)
    pres = np.sort(np.append(np.geomspace(parcel[0], profile.temp_c.top_hpa[0], 200), lcl_hpa))
    lifted = _skewed(air.parcel_path(pres, *parcel), pres)
    around = _skewed(profile.temp_c.at(pres), pres)
    axes.plot(lifted, pres, color=INK, linewidth=1.1, label=tr("Surface parcel"), zorder=3)
    buoyant, label = (lifted > around) & (pres <= lcl_hpa), tr("Positively buoyant")
    axes.fill_betweenx(pres, around, lifted, buoyant, color=_RED, alpha=0.14, lw=0, label=label)
    label = tr("Condensation level")
    axes.plot(_skewed(lcl_c, lcl_hpa), lcl_hpa, "o", color=INK, markersize=4, label=label, zorder=5)


def _pressures_hpa(profile: Profiles) -> np.ndarray:
    """Of each level. One that has only a height is placed among the launch's own heights."""
    levels, heights = profile.soundings.levels, profile.estimated_height_m
    log_hpa = np.log(heights.pres_hpa)
    by_height = np.exp(np.interp(levels["height_m"], heights.values, log_hpa, np.nan, np.nan))
    return np.where(np.isnan(levels["pres_hpa"]), by_height, levels["pres_hpa"])


def _wind_profile(
    frame: _Frame, profile: Profiles, presentation: Presentation
) -> tuple[Axes, np.ndarray]:
    """Gives the axes of the speed, and each level's height in km."""
    levels, tr = profile.soundings.levels, presentation.tr
    speed = frame.axes(0, 0.53)
    direction = frame.axes(0.59, 1, sharey=speed)
    height_m = levels["height_m"].copy()
    is_estimated = np.isnan(height_m) & ~np.isnan(levels["pres_hpa"])
    if is_estimated.any():
        pres_hpa, launch = levels["pres_hpa"][is_estimated], np.zeros(is_estimated.sum(), int)
        height_m[is_estimated] = profile.estimated_height_m.interpolate(pres_hpa, launch)
    order = np.argsort(height_m)
    rows = order[~np.isnan(height_m + levels["wind_ms"])[order]]
    height_km, wind_kt = height_m[rows] / 1000, levels["wind_ms"][rows] / MS_PER_KT
    shown = presentation.wind_value(wind_kt)
    from_deg = np.where(wind_kt > 0, levels["wind_dir"][rows], np.nan)

    speed.plot(shown, height_km, color=BLUE, linewidth=1.6)
    for which, fill, label in (
        (~is_estimated[rows], BLUE, tr("At a recorded height")),
        (is_estimated[rows], "white", tr("Height from pressure")),
    ):
        if which.any():
            look: dict[str, Any] = {"color": BLUE, "markerfacecolor": fill, "clip_on": False}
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
        axes.grid(color=GRID, linewidth=0.6)
        tidy(axes)
    speed.set_title(tr("No temperatures, so no skew-T diagram"), loc="left", fontsize=8.5, pad=4)
    if not len(rows):
        say(speed, tr("No wind at a known height"))
    return speed, height_m / 1000


def _draw_barbs(axes: Axes, y: np.ndarray, one: Soundings, presentation: Presentation) -> None:
    """``y`` is the place of each level on the diagram beside them."""
    axes.axis("off")
    wind_kt = np.array(wind_components_ms(one)) / MS_PER_KT
    known = ~np.isnan(y + wind_kt[0])
    y, wind_kt = y[known], wind_kt[:, known]
    if not len(y):
        return
    # Barbs are the same everywhere; WMO reads a feather of 10 kt as 5 m/s.
    tr = presentation.tr
    key = tr("Wind\nfeather 5 m/s") if presentation.local else tr("Wind (kt)")
    look: dict[str, Any] = {"ha": "center", "va": "top", "fontsize": 8.5, "color": INK}
    axes.text(0.42, -0.17 / _height_in(axes), key, transform=axes.transAxes, **look)
    to_fractions = axes.transData + axes.transAxes.inverted()
    fractions = to_fractions.transform(np.column_stack([np.zeros(len(y)), y]))[:, 1]
    shown: list[int] = []
    apart = _BARBS_APART_IN / _height_in(axes)
    for level in np.argsort(fractions, kind="stable").tolist():
        is_clear = not shown or fractions[level] - fractions[shown[-1]] > apart
        if is_clear and fractions[level] < 1.001:
            shown.append(level)
    if shown:
        look = {"length": 5.8, "linewidth": 0.7, "color": INK, "sizes": {"emptybarb": 0.1}}
        look.update(flip_barb=bool(one.columns["lat"][0] < 0), clip_on=False)
        axes.barbs(np.zeros(len(shown)), y[shown], *wind_kt[:, shown], **look)


class _Note(NamedTuple):
    label: str
    value: str
    colour: str


def _notes(values: Mapping[str, Any], tr: Translate) -> list[_Note]:
    notes = []
    for field in (field for field in schema_of("launches").fields if field.name in values):
        value = round(values[field.name], field.decimals) + 0.0
        number = f"{value:,.{field.decimals}f} {field.unit}"
        text, colour = (tr("not known"), FAINT) if math.isnan(value) else (number, INK)
        notes.append(_Note(tr(field.label), text, colour))
    return notes


def _list_beside(figure: Figure, notes: list[_Note], left_in: float, top_in: float) -> None:
    width, height = figure.get_size_inches()
    step_in = min(0.4, (top_in - 1.65) / len(notes))  # the legend takes the rest
    for row, (label, value, colour) in enumerate(notes):
        x, y_in = left_in / width, top_in - 0.1 - step_in * row
        figure.text(x, y_in / height, label, fontsize=8.5, color=FAINT)
        figure.text(x, (y_in - _LINE_IN) / height, value, fontsize=10.5, color=colour)


def _list_below(figure: Figure, notes: list[_Note], bottom_in: float) -> float:
    """In two columns, of which the first has the longer labels. Gives the height of their top."""
    rows, height = math.ceil(len(notes) / 2), figure.get_size_inches()[1]
    for (left, right), column in zip(((0.02, 0.535), (0.565, 0.98)), (notes[:rows], notes[rows:])):
        for row, (label, value, colour) in enumerate(column):
            y = (bottom_in + _LINE_IN * (rows - 1 - row)) / height
            figure.text(left, y, label, fontsize=8, color=FAINT)
            figure.text(right, y, value, fontsize=8.5, color=colour, ha="right")
    return bottom_in + _LINE_IN * rows
