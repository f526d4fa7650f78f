"""The analysis fields of launches, as ``docs/reference/soundings.md`` defines them.

Each function gives a number for every launch, and NaN where it cannot be known.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.agencies.jma_codes import TROPOPAUSE_CODE
from ...model.records import Columns
from .curves import first_where, has_next, last_where, trapezoids, value_or_nan
from .profile import Profiles
from .thermodynamics import GRAVITY, R_DRY, condensation_level, mixing_ratio, parcel_path, virtual_k

# WMO's tropopause: the lowest level from which it cools no faster than this, over this depth.
_TROPOPAUSE_K_PER_M, _TROPOPAUSE_DEPTH_M = 0.002, 2000


def indices(profiles: Profiles) -> Columns:
    soundings = profiles.soundings
    return {
        "pw_mm": _precipitable_water_mm(profiles),
        **cape_and_cin(profiles),
        "lcl_hpa": condensation_level(*profiles.surface_parcels)[0],
        "k_index": _k_index(profiles),
        "showalter": _showalter(profiles),
        "shear_ms": np.hypot(*(wind.at(200) - wind.at(850) for wind in profiles.wind_ms)),
        "freeze_m": _freezing_level_m(profiles),
        "tropo_hpa": _tropopause_hpa(profiles),
        "maxwind_ms": soundings.reduce(np.fmax, soundings.levels["wind_ms"]),
    }


def _precipitable_water_mm(profiles: Profiles) -> np.ndarray:
    dewpt = profiles.dewpt_c
    mixing = mixing_ratio(dewpt.pres_hpa, dewpt.values)
    layers = trapezoids(mixing, -100 * dewpt.pres_hpa, dewpt.launch)
    water_mm = np.bincount(dewpt.launch, layers, profiles.count) / GRAVITY
    # Above 400 hPa lies only a few per cent of the water.
    return np.where(dewpt.covers(profiles.surface_hpa, 400), water_mm, np.nan)


def _k_index(profiles: Profiles) -> np.ndarray:
    temp, dewpt = profiles.temp_c.at, profiles.dewpt_c.at
    return temp(850) - temp(500) + dewpt(850) - (temp(700) - dewpt(700))


def _showalter(profiles: Profiles) -> np.ndarray:
    parcels = profiles.parcels_at(850)
    known = np.flatnonzero(~np.isnan(parcels.pres_hpa))
    lifted_c = np.full(profiles.count, np.nan)
    starts = (each[known] for each in parcels)
    lifted_c[known] = parcel_path(np.full(len(known), 500.0), *starts, parcel=np.arange(len(known)))
    return profiles.temp_c.at(500) - lifted_c


def _freezing_level_m(profiles: Profiles) -> np.ndarray:
    temp = profiles.temp_c
    frozen = first_where(temp.values <= 0, temp.launch, profiles.count)
    pres_hpa = np.where(frozen == temp.curves.first, profiles.surface_hpa, np.nan)
    crossing = np.flatnonzero(frozen > temp.curves.first)
    crossing = crossing[~temp.gap_above[frozen[crossing] - 1]]
    above, below = frozen[crossing], frozen[crossing] - 1
    fraction = temp.values[above] / (temp.values[above] - temp.values[below])
    ratio = temp.pres_hpa[below] / temp.pres_hpa[above]
    pres_hpa[crossing] = temp.pres_hpa[above] * ratio**fraction
    return profiles.height_at(pres_hpa, np.arange(profiles.count))


def _tropopause_hpa(profiles: Profiles) -> np.ndarray:
    """The lowest that the file marks, or else WMO's."""
    levels, temp = profiles.soundings.levels, profiles.temp_c
    marked = np.where(levels["level_code"] == TROPOPAUSE_CODE, levels["pres_hpa"], np.nan)
    marked_hpa = profiles.soundings.reduce(np.fmax, marked)

    rows = np.flatnonzero(np.isnan(marked_hpa)[temp.launch] & (temp.pres_hpa <= 500))
    height_m = profiles.height_at(temp.pres_hpa[rows], temp.launch[rows])
    rows, height_m = rows[~np.isnan(height_m)], height_m[~np.isnan(height_m)]
    launch, pres_hpa = temp.launch[rows], temp.pres_hpa[rows]
    is_stable = _stable_above(launch, height_m, temp.values[rows])
    lowest = first_where(is_stable & temp.covers(500, pres_hpa, launch), launch, profiles.count)
    return np.where(np.isnan(marked_hpa), value_or_nan(pres_hpa, lowest), marked_hpa)


def _stable_above(launch: np.ndarray, height_m: np.ndarray, temp_c: np.ndarray) -> np.ndarray:
    """Which levels meet WMO's condition. All look up at once, a level further in each round."""
    is_stable, continues = np.zeros(len(launch), bool), has_next(launch)
    level = reached = np.flatnonzero(continues)
    while len(level):
        depth_m = height_m[reached + 1] - height_m[level]
        is_last = depth_m >= _TROPOPAUSE_DEPTH_M
        step_m = np.where(is_last, height_m[reached + 1] - height_m[reached], 1)
        beyond = np.where(is_last, (depth_m - _TROPOPAUSE_DEPTH_M) / step_m, 0)
        aloft_c = temp_c[reached + 1] + beyond * (temp_c[reached] - temp_c[reached + 1])
        max_cooling_k = _TROPOPAUSE_K_PER_M * np.minimum(depth_m, _TROPOPAUSE_DEPTH_M)
        holds = temp_c[level] - aloft_c <= max_cooling_k
        is_stable[level[holds & is_last]] = True
        undecided = holds & ~is_last & continues[reached + 1]
        level, reached = level[undecided], reached[undecided] + 1
    return is_stable


class _Lifted(NamedTuple):
    """The surface parcels at each level, launch by launch and from the bottom up."""

    launch: np.ndarray
    up: np.ndarray  # -ln(p / hPa)
    buoyancy_k: np.ndarray  # the parcel's virtual temperature less that of the air


def cape_and_cin(profiles: Profiles) -> Columns:
    """Surface-based, in J/kg: R ∫ (parcel − air) d(−ln p), in virtual temperature.

    CAPE runs from the lowest level of free convection (LFC) to the highest equilibrium level, and
    CIN from the surface to the LFC. Each is NaN where the profile is too short to know it.
    """
    count, lcl_hpa = profiles.count, condensation_level(*profiles.surface_parcels)[0]
    launch, up, buoyancy_k = _with_neutral_levels(_lift_surface_parcels(profiles, lcl_hpa))
    saturated = up >= -np.log(lcl_hpa[launch]) - 1e-12
    buoyant = saturated & (buoyancy_k > 0)
    lowest, highest = first_where(buoyant, launch, count), last_where(buoyant, launch, count)
    lfc = np.maximum(lowest - 1, first_where(saturated, launch, count))

    areas, level = R_DRY * trapezoids(buoyancy_k, up, launch), np.arange(len(launch))
    below = level < lfc[launch]
    cape = np.bincount(launch, areas * (~below & (level <= highest[launch])), count)
    cin = np.bincount(launch, areas * (below & (lowest >= 0)[launch]), count)

    top_k = value_or_nan(buoyancy_k, first_where(~has_next(launch), launch, count))
    # If the parcel is still buoyant at the top, CAPE is nearly whole only near the tropopause.
    high_enough = profiles.temp_c.unbroken_top_hpa <= np.where(top_k > 0, 200, 300)
    is_complete = high_enough & ~np.isnan(top_k)
    return {
        "cape": np.where(is_complete, np.maximum(cape, 0), np.nan),
        "cin": np.where(is_complete | (lowest >= 0), np.minimum(cin, 0), np.nan),
    }


def _lift_surface_parcels(profiles: Profiles, lcl_hpa: np.ndarray) -> _Lifted:
    """Through the levels with a temperature, up to a wide gap, and the condensation level."""
    parcels, temp, dewpt = profiles.surface_parcels, profiles.temp_c, profiles.dewpt_c
    surface_hpa, top_hpa = parcels.pres_hpa, temp.unbroken_top_hpa
    moist_to_hpa = np.minimum(700, surface_hpa - 150)
    is_known = temp.covers(surface_hpa, 500) & dewpt.covers(surface_hpa, moist_to_hpa)

    known = np.flatnonzero(is_known)
    added_hpa = np.maximum(lcl_hpa, top_hpa)[known]
    place = temp.curves.place(-np.log(added_hpa), known)
    launch = np.insert(temp.launch, place, known)
    pres = np.insert(temp.pres_hpa, place, added_hpa)
    air_c = np.insert(temp.values, place, temp.interpolate(added_hpa, known))
    passed = is_known[launch] & (pres >= top_hpa[launch])
    launch, pres, air_c = launch[passed], pres[passed], air_c[passed]

    parcel = (np.cumsum(is_known) - 1)[launch]
    lifted_c = parcel_path(pres, *(each[known] for each in parcels), parcel=parcel)
    at_start = mixing_ratio(surface_hpa, parcels.dewpt_c)[launch]
    parcel_mixing = np.minimum(at_start, mixing_ratio(pres, lifted_c))
    is_measured = pres >= dewpt.top_hpa[launch]  # the air above is taken as dry
    air_mixing = mixing_ratio(pres, dewpt.interpolate(pres, launch)) * is_measured
    buoyancy_k = virtual_k(lifted_c, parcel_mixing) - virtual_k(air_c, air_mixing)
    return _Lifted(launch, -np.log(pres), buoyancy_k)


def _with_neutral_levels(lifted: _Lifted) -> _Lifted:
    """With a level wherever the buoyancy changes its sign."""
    launch, up, buoyancy_k = lifted
    below = np.flatnonzero((buoyancy_k[:-1] * buoyancy_k[1:] < 0) & (launch[:-1] == launch[1:]))
    above = below + 1
    fraction = buoyancy_k[below] / (buoyancy_k[below] - buoyancy_k[above])
    return _Lifted(
        np.insert(launch, above, launch[below]),
        np.insert(up, above, up[below] + fraction * (up[above] - up[below])),
        np.insert(buoyancy_k, above, 0),
    )
