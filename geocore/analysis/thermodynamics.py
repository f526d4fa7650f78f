"""Moist air. Pressures are in hPa and temperatures in °C; arguments may be arrays."""

from __future__ import annotations

from typing import Any

import numpy as np

KELVIN = 273.15
R_DRY = 287.047  # J/(kg K)
GRAVITY = 9.80665
_CP_DRY = 1004.67
_LATENT_HEAT = 2.50084e6  # J/kg, of vaporisation at 0 °C
_EPSILON = 0.62196  # water's molar mass over dry air's
_KAPPA = R_DRY / _CP_DRY
# Bolton's (1980) fit of the saturation vapour pressure over water.
_E0_HPA, _A, _B_C = 6.112, 17.67, 243.5


def vapour_hpa(dewpt_c: Any) -> Any:
    return _E0_HPA * np.exp(_A * dewpt_c / (dewpt_c + _B_C))


def dew_point_of_vapour(vapour: Any) -> Any:
    log = np.log(vapour / _E0_HPA)
    return _B_C * log / (_A - log)


def dew_point_c(temp_c: np.ndarray, rh_pct: np.ndarray) -> np.ndarray:
    """NaN for perfectly dry air, which has none."""
    return dew_point_of_vapour(np.where(rh_pct > 0, rh_pct, np.nan) / 100 * vapour_hpa(temp_c))


def mixing_ratio(pres_hpa: Any, dewpt_c: Any) -> Any:
    """kg of vapour a kg of dry air. Capped where an absurd level would boil."""
    vapour = np.minimum(vapour_hpa(dewpt_c), pres_hpa / 2)
    return _EPSILON * vapour / (pres_hpa - vapour)


def virtual_k(temp_c: Any, mixing: Any) -> Any:
    return (temp_c + KELVIN) * (mixing + _EPSILON) / (_EPSILON * (1 + mixing))


def dry_adiabat(pres_hpa: Any, start_hpa: float, start_c: Any) -> Any:
    return (start_c + KELVIN) * (pres_hpa / start_hpa) ** _KAPPA - KELVIN


def condensation_level(pres_hpa: float, temp_c: float, dewpt_c: float) -> tuple[float, float]:
    """Pressure and temperature at which lifted air saturates, by Bolton's equation 15."""
    temp_k, dewpt_k = temp_c + KELVIN, min(dewpt_c, temp_c) + KELVIN
    level_k = 1 / (1 / (dewpt_k - 56) + np.log(temp_k / dewpt_k) / 800) + 56
    return pres_hpa * (level_k / temp_k) ** (1 / _KAPPA), level_k - KELVIN


def moist_adiabat(pres_hpa: np.ndarray, start_hpa: float, start_c: float) -> np.ndarray:
    """The pseudo-adiabat upwards from a start, by the midpoint method in steps of 2 % in p."""

    def slope(log_p: float, temp_k: float) -> float:
        mixing = mixing_ratio(np.exp(log_p), max(temp_k - KELVIN, -150))
        heating = _LATENT_HEAT**2 * mixing * _EPSILON / (R_DRY * temp_k**2)
        return (R_DRY * temp_k + _LATENT_HEAT * mixing) / (_CP_DRY + heating)

    step = -0.02
    log_p = np.arange(np.log(start_hpa), np.log(pres_hpa.min(initial=start_hpa)) + 2 * step, step)
    temps = [start_c + KELVIN]
    for here in log_p[:-1].tolist():
        halfway = temps[-1] + step / 2 * slope(here, temps[-1])
        temps.append(temps[-1] + step * slope(here + step / 2, halfway))
    return np.interp(-np.log(pres_hpa), -log_p, temps) - KELVIN


def parcel_path(
    pres_hpa: np.ndarray, start_hpa: float, temp_c: float, dewpt_c: float
) -> np.ndarray:
    """The temperature of air lifted from a start: dry to its condensation level, then moist."""
    level_hpa, level_c = condensation_level(start_hpa, temp_c, dewpt_c)
    dry = dry_adiabat(pres_hpa, start_hpa, temp_c)
    return np.where(pres_hpa >= level_hpa, dry, moist_adiabat(pres_hpa, level_hpa, level_c))
