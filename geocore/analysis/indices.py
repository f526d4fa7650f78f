"""A launch's analysis fields, as ``docs/methods.md`` defines them. NaN is "cannot be known"."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..formats.jma.codes import TROPOPAUSE_CODE
from ..records import Columns
from .profile import Profile
from .thermodynamics import (
    GRAVITY,
    R_DRY,
    condensation_level,
    mixing_ratio,
    parcel_path,
    virtual_k,
)

INDEX_NAMES = (
    *("pw_mm", "cape", "cin", "lcl_hpa", "k_index", "showalter"),
    *("shear_ms", "freeze_m", "tropo_hpa", "maxwind_ms"),
)


def indices(levels: Columns, launcher_m: float) -> dict[str, float]:
    profile = Profile(levels, launcher_m)
    parcel = profile.surface_parcel
    cape, cin = _cape_and_cin(profile)
    reported = levels["pres_hpa"][levels["level_code"] == TROPOPAUSE_CODE]
    reported = reported[~np.isnan(reported)]
    return {
        "pw_mm": _precipitable_water_mm(profile),
        "cape": cape,
        "cin": cin,
        "lcl_hpa": condensation_level(*parcel)[0] if parcel else math.nan,
        "k_index": _k_index(profile),
        "showalter": _showalter(profile),
        "shear_ms": math.hypot(
            *(wind.at(200) - wind.at(850) for wind in (profile.east_ms, profile.north_ms))
        ),
        "freeze_m": _freezing_level_m(profile),
        "tropo_hpa": reported.max() if len(reported) else _tropopause_hpa(profile),
        "maxwind_ms": np.fmax.reduce(levels["wind_ms"], initial=math.nan),
    }


def _integral(values: np.ndarray, over: np.ndarray) -> float:
    return float(np.sum((values[1:] + values[:-1]) / 2 * np.diff(over)))


def _precipitable_water_mm(profile: Profile) -> float:
    dewpt = profile.dewpt_c
    # Above 400 hPa lies only a few per cent of the water.
    if not dewpt.covers(profile.surface_hpa, 400):
        return math.nan
    return _integral(mixing_ratio(dewpt.pres_hpa, dewpt.values), -100 * dewpt.pres_hpa) / GRAVITY


def _k_index(profile: Profile) -> float:
    temp, dewpt = profile.temp_c.at, profile.dewpt_c.at
    return temp(850) - temp(500) + dewpt(850) - (temp(700) - dewpt(700))


def _showalter(profile: Profile) -> float:
    start = profile.temp_c.at(850), profile.dewpt_c.at(850)
    if math.isnan(sum(start)):
        return math.nan
    return profile.temp_c.at(500) - float(parcel_path(np.array([500.0]), 850, *start)[0])


class _Ascent(NamedTuple):
    """The surface parcel at each level, from the bottom up, with a level at each sign change."""

    up: np.ndarray  # -ln(p / hPa)
    buoyancy_k: np.ndarray  # the parcel's virtual temperature less that of the air
    lcl_up: float
    is_complete: bool  # whether the profile reaches high enough for all of the CAPE


class _Energy(NamedTuple):
    cape: float
    cin: float


def _cape_and_cin(profile: Profile) -> _Energy:
    """Surface-based CAPE and CIN in J/kg, with the virtual temperature correction."""
    ascent = _lift_surface_parcel(profile)
    if ascent is None:
        return _Energy(math.nan, math.nan)
    up, buoyancy_k, lcl_up, is_complete = ascent
    buoyant = np.flatnonzero((buoyancy_k > 0) & (up >= lcl_up - 1e-12))
    if not len(buoyant):
        return _Energy(0, 0) if is_complete else _Energy(math.nan, math.nan)
    lfc = max(buoyant[0] - 1, int(np.searchsorted(up, lcl_up - 1e-12)))
    equilibrium = buoyant[-1] + 1
    cape = R_DRY * _integral(buoyancy_k[lfc : equilibrium + 1], up[lfc : equilibrium + 1])
    cin = R_DRY * _integral(buoyancy_k[: lfc + 1], up[: lfc + 1])
    return _Energy(max(cape, 0) if is_complete else math.nan, min(cin, 0))


def _lift_surface_parcel(profile: Profile) -> _Ascent | None:
    parcel, temp, dewpt = profile.surface_parcel, profile.temp_c, profile.dewpt_c
    if not (parcel and temp.covers(parcel[0], 500) and dewpt.covers(parcel[0], 700)):
        return None
    lcl_hpa = condensation_level(*parcel)[0]
    # The ascent ends where the temperatures do, or at a wide gap in them.
    top_hpa = min(each for each in temp.pres_hpa if temp.covers(parcel[0], each))
    pres = np.unique([*temp.pres_hpa[temp.pres_hpa >= top_hpa], max(lcl_hpa, top_hpa)])[::-1]
    lifted_c = parcel_path(pres, *parcel)
    carried = np.minimum(mixing_ratio(parcel[0], parcel[2]), mixing_ratio(pres, lifted_c))
    around = np.where(pres >= dewpt.top_hpa, mixing_ratio(pres, dewpt.interpolate(pres)), 0)
    buoyancy_k = virtual_k(lifted_c, carried) - virtual_k(temp.interpolate(pres), around)
    # Positively buoyant at the top, its CAPE is good as known only near the tropopause.
    is_complete = top_hpa <= (200 if buoyancy_k[-1] > 0 else 300)

    up = -np.log(pres)
    crossing = np.flatnonzero(buoyancy_k[:-1] * buoyancy_k[1:] < 0)
    share = buoyancy_k[crossing] / (buoyancy_k[crossing] - buoyancy_k[crossing + 1])
    up = np.insert(up, crossing + 1, up[crossing] + share * np.diff(up)[crossing])
    return _Ascent(up, np.insert(buoyancy_k, crossing + 1, 0), -math.log(lcl_hpa), is_complete)


def _freezing_level_m(profile: Profile) -> float:
    temp = profile.temp_c
    frozen = np.flatnonzero(temp.values <= 0)
    if not len(frozen):
        return math.nan
    if frozen[0] == 0:
        return profile.height_m.at(profile.surface_hpa)
    layer = [frozen[0], frozen[0] - 1]
    if not temp.covers(*temp.pres_hpa[layer[::-1]]):
        return math.nan
    return profile.height_m.at(
        math.exp(np.interp(0, temp.values[layer], np.log(temp.pres_hpa[layer])))
    )


def _tropopause_hpa(profile: Profile) -> float:
    """WMO's: the lowest level from which it cools by at most 2 K/km, for the next 2 km too."""
    pres, temp = profile.temp_c.pres_hpa, profile.temp_c.values
    height = np.array([profile.height_m.at(each) for each in pres])
    known = ~np.isnan(height)
    pres, temp, height = pres[known], temp[known], height[known]
    for level in np.flatnonzero(pres <= 500):
        ceiling = height[level] + 2000
        if height[-1] < ceiling or not profile.temp_c.covers(500, pres[level]):
            break
        above = np.append(height[level + 1 :][height[level + 1 :] < ceiling], ceiling)
        if np.all(temp[level] - np.interp(above, height, temp) <= 0.002 * (above - height[level])):
            return float(pres[level])
    return math.nan
