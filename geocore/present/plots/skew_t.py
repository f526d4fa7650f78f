"""A launch's skew-T log-p diagram."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...analysis.soundings import thermodynamics as air
from ...analysis.soundings.indices import indices
from ...analysis.soundings.profile import Profiles, Series, wind_components_ms
from ...model.records import Soundings, take
from ..presentation import Presentation
from ..symbology import INK
from .fonts import set_fonts
from .launch_page import BOTTOM, HEIGHT, add_legend, draw_barbs, launch_page, list_values
from .page import tidy
from .wind_profile import wind_profile

_BOTTOM_HPA, _TOP_HPA = 1050, 100
_TICKS_HPA = (1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100)
_SKEW_C = 35  # how far an isotherm leans while the pressure falls by a factor e
_COLDEST_C, _WARMEST_C = -35, 47  # along the bottom
_HIGH_GROUND_HPA = 950
_RED, _GREEN = "#c8281e", "#137a63"
Translate = Callable[[str], str]


def _skewed(temp_c: Any, pres_hpa: Any) -> Any:
    return temp_c + _SKEW_C * np.log(_BOTTOM_HPA / pres_hpa)


def skew_t(soundings: Soundings, index: int, presentation: Presentation) -> Figure:
    """Without a temperature to draw, the winds by height take its place."""
    one, tr = soundings.between(index, index + 1), presentation.tr
    profile = Profiles(one)
    if not profile.temp_c.bottom_hpa[0] >= _TOP_HPA:
        return wind_profile(profile, presentation)
    figure = launch_page(one, presentation)
    axes = figure.add_axes((0.085, BOTTOM, 0.56, HEIGHT))
    _draw_chart(axes, _range_c(profile.temp_c), tr)
    _draw_series(axes, profile.temp_c, _RED, tr("Temperature"))
    if len(profile.dewpt_c.values):
        _draw_series(axes, profile.dewpt_c, _GREEN, tr("Dew point"))
    if not np.isnan(profile.surface_parcels.pres_hpa[0]):
        _draw_parcel(axes, profile, tr)
    if profile.surface_hpa[0] < _HIGH_GROUND_HPA:
        ground = profile.surface_hpa[0], _BOTTOM_HPA
        axes.axhspan(*ground, color="#e9e5dc", zorder=2.5, label=tr("Below the station"))
    draw_barbs(axes, *_winds(profile), one, presentation)
    list_values(figure, take(indices(profile), 0), presentation)
    add_legend(figure, axes)
    return set_fonts(figure, presentation)


def _range_c(temp_c: Series) -> tuple[float, float]:
    """The usual one, so that launches can be compared; wider for polar and desert air."""
    x = _skewed(temp_c.values, temp_c.pres_hpa)[temp_c.pres_hpa >= _TOP_HPA]
    return min(_COLDEST_C, x.min() - 10), max(_WARMEST_C, x.max() + 3)


def _winds(profile: Profiles) -> tuple[np.ndarray, np.ndarray]:
    """Pressures and winds. One that has only a height is placed among the launch's own heights."""
    levels, heights = profile.soundings.levels, profile.estimated_height_m
    wind_ms, pres_hpa = np.array(wind_components_ms(profile.soundings)), levels["pres_hpa"]
    by_height = np.interp(
        levels["height_m"], heights.values, np.log(heights.pres_hpa), np.nan, np.nan
    )
    pres_hpa = np.where(np.isnan(pres_hpa), np.exp(by_height), pres_hpa)
    known = ~np.isnan(pres_hpa + wind_ms[0])
    return pres_hpa[known], wind_ms[:, known]


def _draw_chart(axes: Axes, range_c: tuple[float, float], tr: Translate) -> None:
    pres = np.geomspace(_BOTTOM_HPA, _TOP_HPA, 60)
    for temp_c in range(-160, 61, 10):
        colour = "#7fa8d6" if temp_c == 0 else "#dcdcdc"
        axes.plot(_skewed(temp_c, pres), pres, color=colour, linewidth=0.9 if temp_c == 0 else 0.6)
    for theta_c in range(-80, 181, 10):
        label = tr("Dry adiabat") if theta_c == 0 else None
        dry = air.dry_adiabat(pres, 1000, theta_c)
        axes.plot(_skewed(dry, pres), pres, color="#e8cfb0", linewidth=0.6, label=label)
    for start_c in range(-20, 41, 5):
        label = tr("Moist adiabat") if start_c == 0 else None
        moist = air.moist_adiabat(pres, _BOTTOM_HPA, start_c)
        axes.plot(_skewed(moist, pres), pres, "--", color="#a9cfc3", linewidth=0.6, label=label)
    axes.set_yscale("log")
    axes.set_yticks(_TICKS_HPA)
    axes.set_yticklabels([str(tick) for tick in _TICKS_HPA])
    axes.minorticks_off()
    axes.set(
        xlim=range_c,
        ylim=(_BOTTOM_HPA, _TOP_HPA),
        xlabel=tr("Temperature (°C)"),
        ylabel=tr("Pressure (hPa)"),
    )
    axes.grid(axis="y", color="#dcdcdc", linewidth=0.6)
    tidy(axes)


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
    buoyant = (lifted > around) & (pres <= lcl_hpa)
    axes.fill_betweenx(
        pres,
        around,
        lifted,
        where=buoyant,
        color=_RED,
        alpha=0.14,
        linewidth=0,
        label=tr("Positively buoyant"),
    )
    axes.plot(
        _skewed(lcl_c, lcl_hpa),
        lcl_hpa,
        "o",
        color=INK,
        markersize=4,
        label=tr("Condensation level"),
        zorder=5,
    )
