"""Surface-based CAPE and CIN of many launches, with the virtual temperature correction."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.records import Columns
from .curves import first_where, has_next, last_where, trapezoids, value_or_nan
from .profile import Profiles
from .thermodynamics import R_DRY, condensation_level, mixing_ratio, parcel_path, virtual_k


class _Lifted(NamedTuple):
    """The surface parcels at each level, launch by launch and from the bottom up."""

    launch: np.ndarray
    up: np.ndarray  # -ln(p / hPa)
    buoyancy_k: np.ndarray  # the parcel's virtual temperature less that of the air


def cape_and_cin(profiles: Profiles) -> Columns:
    """For each launch, in J/kg: R ∫ (parcel − air) d(−ln p), in virtual temperature.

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
