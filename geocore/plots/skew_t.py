"""A launch's skew-T log-p diagram."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..agencies import PRODUCERS
from ..analysis import thermodynamics as air
from ..analysis.indices import indices
from ..analysis.profile import Profiles, Series
from ..layers.fields import schema_of
from ..presentation import Presentation
from ..records import Soundings, take
from .fonts import set_fonts
from .page import FAINT, INK, credit_for, new_page, tidy

_BOTTOM_HPA, _TOP_HPA = 1050, 100
_TICKS_HPA = (1000, 925, 850, 700, 600, 500, 400, 300, 250, 200, 150, 100)
_SKEW_C = 35  # how far an isotherm leans while the pressure falls by a factor e
_KT_PER_MS = 3600 / 1852
_RED, _GREEN = "#c8281e", "#137a63"
Translate = Callable[[str], str]


def _skewed(temp_c: Any, pres_hpa: Any) -> Any:
    return temp_c + _SKEW_C * np.log(_BOTTOM_HPA / pres_hpa)


def skew_t(soundings: Soundings, index: int, presentation: Presentation) -> Figure:
    launch: dict[str, Any] = take(soundings.columns, index)
    profile = Profiles(soundings.between(index, index + 1))
    agency, tr = PRODUCERS[launch["agency"]], presentation.tr
    facts = [presentation.time(launch["time"], agency), str(launch["launch_id"])]
    if not math.isnan(launch["lat"] + launch["lon"]):
        lat, lon = float(launch["lat"]), float(launch["lon"])
        facts.insert(1, f"{abs(lat):.2f}°{'NS'[lat < 0]} {abs(lon):.2f}°{'EW'[lon < 0]}")
    title = str(launch["ship"] or tr("Unknown ship"))
    figure = new_page(title, facts, (9, 7.2), credit_for([agency.name], presentation))
    axes = figure.add_axes((0.085, 0.09, 0.56, 0.79))
    _draw_chart(axes, tr)
    _draw_series(axes, profile.temp_c, _RED, tr("Temperature"))
    _draw_series(axes, profile.dewpt_c, _GREEN, tr("Dew point"))
    if not np.isnan(profile.surface_parcels.pres_hpa[0]):
        _draw_parcel(axes, profile, tr)
    beside = figure.add_axes((0.65, 0.09, 0.08, 0.79), sharey=axes)
    _draw_barbs(beside, profile, launch["lat"] < 0, presentation)
    _list_indices(figure, take(indices(profile), 0), tr)
    figure.legend(
        *axes.get_legend_handles_labels(),
        loc="lower left",
        bbox_to_anchor=(0.74, 0.08),
        frameon=False,
        fontsize=8.5,
    )
    return set_fonts(figure, presentation)


def _draw_chart(axes: Axes, tr: Translate) -> None:
    pres = np.geomspace(_BOTTOM_HPA, _TOP_HPA, 60)
    for temp_c in range(-120, 51, 10):
        colour = "#7fa8d6" if temp_c == 0 else "#dcdcdc"
        axes.plot(_skewed(temp_c, pres), pres, color=colour, linewidth=0.9 if temp_c == 0 else 0.6)
    for theta_c in range(-40, 181, 10):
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
        xlim=(-35, 47),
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


def _draw_barbs(axes: Axes, profile: Profiles, southern: bool, presentation: Presentation) -> None:
    pres = profile.wind_ms[0].pres_hpa
    shown: list[int] = []
    for level in np.flatnonzero(pres >= _TOP_HPA):
        # Closer barbs would overlap.
        if not shown or pres[shown[-1]] / pres[level] > 1.06:
            shown.append(int(level))
    axes.axis("off")
    axes.set_xlim(-1, 1)
    # Barbs are the same everywhere; WMO reads a feather of 10 kt as 5 m/s.
    tr = presentation.tr
    key = tr("Wind\nfeather 5 m/s") if presentation.local else tr("Wind (kt)")
    look: dict[str, Any] = {"ha": "center", "va": "top", "fontsize": 8.5, "color": INK}
    axes.text(0.5, -0.03, key, transform=axes.transAxes, **look)
    if shown:
        east, north = (wind.values[shown] * _KT_PER_MS for wind in profile.wind_ms)
        axes.barbs(
            np.zeros(len(shown)),
            pres[shown],
            east,
            north,
            length=5.8,
            linewidth=0.7,
            color=INK,
            flip_barb=bool(southern),
            clip_on=False,
            sizes={"emptybarb": 0.1},
        )


def _list_indices(figure: Figure, values: dict[str, Any], tr: Translate) -> None:
    fields = [field for field in schema_of("launches").fields if field.name in values]
    for row, field in enumerate(fields):
        value, y = values[field.name], 0.868 - 0.055 * row
        text = (
            tr("not known")
            if math.isnan(value)
            else f"{value + 0.0:,.{field.decimals}f} {field.unit}"
        )
        figure.text(0.755, y, tr(field.label), fontsize=8, color=FAINT)
        figure.text(0.755, y - 0.023, text, fontsize=10, color=INK)
