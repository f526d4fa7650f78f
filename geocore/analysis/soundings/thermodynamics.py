"""Moist air. Pressures are in hPa and temperatures in °C; arguments may be arrays."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

KELVIN = 273.15
R_DRY = 287.047  # J/(kg K)
GRAVITY = 9.80665
_CP_DRY = 1004.67
_LATENT_HEAT = 2.50084e6  # J/kg, of vaporisation at 0 °C
_EPSILON = 0.62196  # water's molar mass over dry air's
_KAPPA = R_DRY / _CP_DRY
_HEATING_K = _LATENT_HEAT * _EPSILON / R_DRY
_STANDARD_HPA, _STANDARD_POWER = 1013.25, 0.190263  # ICAO's atmosphere, which cools by 6.5 K/km
# Bolton's (1980) fit of the saturation vapour pressure over water.
_E0_HPA, _A, _B_C = 6.112, 17.67, 243.5
COLDEST_C = -150  # air holds almost no vapour here, and below it the fit fails


def _vapour_hpa(dewpt_c: Any) -> Any:
    return _E0_HPA * np.exp(_A * dewpt_c / (dewpt_c + _B_C))


def _dew_point_of_vapour(vapour: Any) -> Any:
    log = np.log(vapour / _E0_HPA)
    return _B_C * log / (_A - log)


def dew_point_c(temp_c: np.ndarray, rh_pct: np.ndarray) -> np.ndarray:
    """By Bolton's (1980) equation 10, over water. NaN for perfectly dry air, which has none."""
    return _dew_point_of_vapour(np.where(rh_pct > 0, rh_pct, np.nan) / 100 * _vapour_hpa(temp_c))


def relative_humidity_pct(temp_c: np.ndarray, dewpt_c: np.ndarray) -> np.ndarray:
    return 100 * _vapour_hpa(dewpt_c) / _vapour_hpa(temp_c)


def mixing_ratio(pres_hpa: Any, dewpt_c: Any) -> Any:
    """In kg of vapour per kg of dry air. It is capped where a faulty level would boil."""
    vapour = np.minimum(_vapour_hpa(dewpt_c), pres_hpa / 2)
    return _EPSILON * vapour / (pres_hpa - vapour)


def virtual_k(temp_c: Any, mixing: Any) -> Any:
    """The virtual temperature in K, from a mixing ratio in kg/kg."""
    return (temp_c + KELVIN) * (mixing + _EPSILON) / (_EPSILON * (1 + mixing))


def standard_temp_c(pres_hpa: np.ndarray) -> np.ndarray:
    """In the standard atmosphere, taken as isothermal above its tropopause."""
    return np.maximum(288.15 * (pres_hpa / _STANDARD_HPA) ** _STANDARD_POWER, 216.65) - KELVIN


def standard_height_m(pres_hpa: np.ndarray) -> np.ndarray:
    """In the standard atmosphere's troposphere."""
    return 44_331 * (1 - (pres_hpa / _STANDARD_HPA) ** _STANDARD_POWER)


def dry_adiabat(pres_hpa: Any, start_hpa: Any, start_c: Any) -> Any:
    """The temperature of air brought from a start to a pressure, by Poisson's equation."""
    return (start_c + KELVIN) * (pres_hpa / start_hpa) ** _KAPPA - KELVIN


def condensation_level(pres_hpa: Any, temp_c: Any, dewpt_c: Any) -> tuple[Any, Any]:
    """The lifting condensation level's pressure and temperature, by Bolton's equation 15."""
    temp_k, dewpt_k = temp_c + KELVIN, np.minimum(dewpt_c, temp_c) + KELVIN
    level_k = 1 / (1 / (dewpt_k - 56) + np.log(temp_k / dewpt_k) / 800) + 56
    return pres_hpa * (level_k / temp_k) ** (1 / _KAPPA), level_k - KELVIN


def moist_adiabat(pres_hpa: np.ndarray, start_hpa: Any, start_c: Any, parcel: Any = 0) -> Any:
    """The pseudo-adiabat upwards from a start, by the midpoint method in steps of 2 % in p.

    With arrays of starts, ``parcel`` says from which of them each pressure is reached.
    """

    def slope(hpa: np.ndarray, temp_k: np.ndarray) -> np.ndarray:
        heat = _LATENT_HEAT * mixing_ratio(hpa, np.maximum(temp_k - KELVIN, COLDEST_C))
        return (R_DRY * temp_k + heat) / (_CP_DRY + heat * (_HEATING_K / temp_k**2))

    step = -0.02
    start_hpa, start_c = np.atleast_1d(start_hpa, start_c)
    steps = np.maximum(np.log(pres_hpa / start_hpa[parcel]) / step, 0)
    whole = steps.astype(int)
    temps_k = np.empty((whole.max(initial=0) + 2, len(start_c)))
    temps_k[0] = start_c + KELVIN
    for count, here_k in enumerate(temps_k[:-1]):
        halfway_k = here_k + step / 2 * slope(start_hpa * math.exp(count * step), here_k)
        halfway_hpa = start_hpa * math.exp((count + 0.5) * step)
        temps_k[count + 1] = here_k + step * slope(halfway_hpa, halfway_k)
    below_k, above_k = temps_k[whole, parcel], temps_k[whole + 1, parcel]
    return below_k + (steps - whole) * (above_k - below_k) - KELVIN


def parcel_path(
    pres_hpa: np.ndarray, start_hpa: Any, temp_c: Any, dewpt_c: Any, *, parcel: Any = 0
) -> np.ndarray:
    """The temperature of air lifted from a start: dry to its condensation level, then moist.

    With arrays of starts, ``parcel`` says from which of them each pressure is reached.
    """
    start_hpa, temp_c, dewpt_c = np.atleast_1d(start_hpa, temp_c, dewpt_c)
    level_hpa, level_c = condensation_level(start_hpa, temp_c, dewpt_c)
    dry = dry_adiabat(pres_hpa, start_hpa[parcel], temp_c[parcel])
    moist = moist_adiabat(pres_hpa, level_hpa, level_c, parcel)
    return np.where(pres_hpa >= level_hpa[parcel], dry, moist)
