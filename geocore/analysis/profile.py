"""One launch's levels as functions of pressure, with their gaps known."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..records import Columns
from .thermodynamics import dew_point_c

# The widest step between standard levels (700 to 500 hPa). Nothing is guessed across more.
_WIDEST_GAP_HPA = 200
_HIGHEST_START_M = 200  # above the launcher
_LOWEST_SURFACE_HPA = 870


class Series:
    """One quantity where it was measured, from the bottom up, a value for each pressure."""

    def __init__(self, pres_hpa: np.ndarray, values: np.ndarray) -> None:
        known = ~np.isnan(pres_hpa + values)
        # Of two levels at one pressure, the first that has the quantity gives it.
        falling, first = np.unique(-pres_hpa[known], return_index=True)
        self.pres_hpa, self.values = -falling, values[known][first]

    @property
    def top_hpa(self) -> float:
        return float(self.pres_hpa.min(initial=math.inf))

    def covers(self, bottom_hpa: float, top_hpa: float) -> bool:
        """Whether the layer was measured from end to end, without a wide gap."""
        below, above = self.pres_hpa[:-1], self.pres_hpa[1:]
        gaps = (below - above > _WIDEST_GAP_HPA) & (below > top_hpa) & (above < bottom_hpa)
        return self.top_hpa <= top_hpa and self.pres_hpa[0] >= bottom_hpa and not gaps.any()

    def interpolate(self, pres_hpa: Any) -> Any:
        """Linear in the logarithm of pressure."""
        return np.interp(-np.log(pres_hpa), -np.log(self.pres_hpa), self.values)

    def at(self, pres_hpa: float) -> float:
        return float(self.interpolate(pres_hpa)) if self.covers(pres_hpa, pres_hpa) else math.nan


class Profile:
    def __init__(self, levels: Columns, launcher_m: float) -> None:
        pres_hpa, speed = levels["pres_hpa"], levels["wind_ms"]
        # A calm needs no direction.
        direction = np.radians(np.where(speed == 0, 0, levels["wind_dir"]))
        self.temp_c = Series(pres_hpa, levels["temp_c"])
        self.dewpt_c = Series(pres_hpa, dew_point_c(levels["temp_c"], levels["rh_pct"]))
        self.height_m = Series(pres_hpa, levels["height_m"])
        self.east_ms = Series(pres_hpa, -speed * np.sin(direction))
        self.north_ms = Series(pres_hpa, -speed * np.cos(direction))
        self.surface_hpa = self._surface_hpa(0 if math.isnan(launcher_m) else launcher_m)

    def _surface_hpa(self, launcher_m: float) -> float:
        """The lowest level with a temperature, if it can pass for the surface; else NaN."""
        if not len(self.temp_c.pres_hpa):
            return math.nan
        lowest = float(self.temp_c.pres_hpa[0])
        aloft = self.height_m.at(lowest) > launcher_m + _HIGHEST_START_M
        return math.nan if aloft or lowest < _LOWEST_SURFACE_HPA else lowest

    @property
    def surface_parcel(self) -> tuple[float, float, float] | None:
        """Pressure, temperature and dew point."""
        surface = self.surface_hpa
        if math.isnan(surface) or surface not in self.dewpt_c.pres_hpa:
            return None
        return surface, self.temp_c.at(surface), self.dewpt_c.at(surface)
