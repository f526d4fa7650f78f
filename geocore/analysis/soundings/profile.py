"""The levels of many launches as functions of pressure, with their gaps known."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...model.records import Soundings
from .curves import Curves, cumsum_before, first_where, has_next, trapezoids, value_or_nan
from .thermodynamics import GRAVITY, KELVIN, R_DRY, dew_point_c, standard_height_m, standard_temp_c

# The widest step between standard levels (700 to 500 hPa). Nothing is guessed across more.
_MAX_GAP_HPA = 200
# What counts as the surface in a ship's file, which does not mark it.
_MAX_START_M = 200  # above the launcher
_MIN_SURFACE_HPA = 870
_HIGHEST_STATION_HPA = 500  # a surface marked above any station is an error
_MAX_START_S = 10  # where IGRA marks the surface only in a level without pressure, or not at all


class Series:
    """One quantity where it was measured: launch by launch, from the bottom up.

    A method that takes ``launch`` answers for those launches, and by default once for each.
    """

    def __init__(
        self, launch: np.ndarray, pres_hpa: np.ndarray, values: np.ndarray, count: int
    ) -> None:
        self.curves = curves = Curves(launch, -np.log(pres_hpa), values, count)
        self.launch, self.values = curves.launch, curves.values
        self.pres_hpa = pres_hpa[curves.rows]
        self.bottom_hpa = value_or_nan(self.pres_hpa, curves.first)
        self.top_hpa = value_or_nan(self.pres_hpa, curves.last)

    @cached_property
    def gap_above(self) -> np.ndarray:
        """Whether the next level of the same launch is too far from each level."""
        return (-np.diff(self.pres_hpa, append=0) > _MAX_GAP_HPA) & has_next(self.launch)

    def covers(self, bottom_hpa: Any, top_hpa: Any, launch: Any = None) -> np.ndarray:
        """Whether a layer was measured from end to end, without a wide gap."""
        asked = slice(None) if launch is None else launch
        within = (self.top_hpa[asked] <= top_hpa) & (self.bottom_hpa[asked] >= bottom_hpa)
        if not self.gap_above.any():
            return within
        gaps_below = np.append(0, np.cumsum(self.gap_above))
        lowest = self.curves.place(-np.log(bottom_hpa), launch, "right") - 1
        highest = self.curves.place(-np.log(top_hpa), launch)
        return within & (gaps_below[highest] <= gaps_below[lowest])

    def interpolate(self, pres_hpa: Any, launch: Any = None) -> np.ndarray:
        """Linear in the logarithm of pressure."""
        return self.curves.interpolate(-np.log(pres_hpa), launch)

    def at(self, pres_hpa: Any, launch: Any = None) -> np.ndarray:
        """As ``interpolate``, but NaN outside the measured levels and in a wide gap."""
        covered = self.covers(pres_hpa, pres_hpa, launch)
        return np.where(covered, self.interpolate(pres_hpa, launch), np.nan)

    @property
    def unbroken_top_hpa(self) -> np.ndarray:
        """Where each launch's levels end, or have their first wide gap."""
        gap = first_where(self.gap_above, self.launch, self.curves.count)
        return np.fmax(self.top_hpa, value_or_nan(self.pres_hpa, gap))


class Parcels(NamedTuple):
    """Air to be lifted, for each launch. All three are NaN where one is not known."""

    pres_hpa: np.ndarray
    temp_c: np.ndarray
    dewpt_c: np.ndarray


class Profiles:
    """Each quantity as a ``Series``. Levels below a marked surface are no measurements."""

    def __init__(self, soundings: Soundings) -> None:
        self.soundings, self.count = soundings, len(soundings)
        pres_hpa, surface = soundings.levels["pres_hpa"], soundings.of_levels("surface")
        self._marks_surface = ~np.isnan(soundings.reduce(np.fmax, surface))
        self._marked_hpa = soundings.reduce(np.fmax, np.where(surface == 1, pres_hpa, np.nan))
        underground = pres_hpa > self._marked_hpa[soundings.launch_index]
        self._rows = np.flatnonzero(~np.isnan(pres_hpa) & ~underground)
        self._launch, self._pres_hpa = soundings.launch_index[self._rows], pres_hpa[self._rows]

    def _series(self, values: np.ndarray) -> Series:
        return Series(self._launch, self._pres_hpa, values[self._rows], self.count)

    @cached_property
    def temp_c(self) -> Series:
        return self._series(self.soundings.levels["temp_c"])

    @cached_property
    def dewpt_c(self) -> Series:
        return self._series(dew_points_c(self.soundings))

    @cached_property
    def height_m(self) -> Series:
        return self._series(self.soundings.levels["height_m"])

    @cached_property
    def wind_ms(self) -> tuple[Series, Series]:
        """Towards the east, and the north."""
        east, north = wind_components_ms(self.soundings)
        return self._series(east), self._series(north)

    @cached_property
    def surface_hpa(self) -> np.ndarray:
        """That of the lowest level with a temperature, if this is the surface; else NaN."""
        lowest = self.temp_c.bottom_hpa
        launcher_m = np.nan_to_num(self.soundings.columns["height_m"])
        aloft = self.height_m.at(lowest) > launcher_m + _MAX_START_M
        is_plausible = ~aloft & (lowest >= _MIN_SURFACE_HPA)
        elapsed_s = self.soundings.of_levels("elapsed_s")[self._rows][self.temp_c.curves.rows]
        is_early = value_or_nan(elapsed_s, self.temp_c.curves.first) <= _MAX_START_S
        is_marked = np.where(np.isnan(self._marked_hpa), is_early, lowest == self._marked_hpa)
        is_surface = np.where(self._marks_surface, is_marked, is_plausible)
        return np.where(is_surface & (lowest > _HIGHEST_STATION_HPA), lowest, np.nan)

    def parcels_at(self, pres_hpa: Any) -> Parcels:
        temp_c, dewpt_c = self.temp_c.at(pres_hpa), self.dewpt_c.at(pres_hpa)
        unknown = np.isnan(temp_c + dewpt_c)
        return Parcels(*(np.where(unknown, np.nan, each) for each in (pres_hpa, temp_c, dewpt_c)))

    @cached_property
    def surface_parcels(self) -> Parcels:
        return self.parcels_at(self.surface_hpa)

    def height_at(self, pres_hpa: np.ndarray, launch: np.ndarray) -> np.ndarray:
        """Between recorded heights. Beyond them, IGRA's sparse ones are continued by estimates."""
        height_m = self.height_m.at(pres_hpa, launch)
        can_continue = self._marks_surface & ~np.isnan(self.height_m.top_hpa)
        lacking = np.isnan(height_m) & ~np.isnan(pres_hpa) & can_continue[launch]
        if lacking.any():
            estimates = self.estimated_height_m
            height_m[lacking] = estimates.interpolate(pres_hpa[lacking], launch[lacking])
        return height_m

    @cached_property
    def estimated_height_m(self) -> Series:
        """At every pressure, by the hypsometric equation, and fitted to the recorded heights.

        The standard atmosphere stands in for missing temperatures, and for a launch's first height.
        """
        every = Series(self._launch, self._pres_hpa, self._pres_hpa, self.count)
        launch, pres_hpa, x = every.launch, every.pres_hpa, every.curves.x
        temp_c = self.temp_c.at(pres_hpa, launch)
        temp_c = np.where(np.isnan(temp_c), standard_temp_c(pres_hpa), temp_c)
        risen_m = R_DRY / GRAVITY * cumsum_before(trapezoids(temp_c + KELVIN, x, launch), launch)
        recorded = self.height_m
        at_recorded = every.curves.place(recorded.curves.x, recorded.launch)
        offsets_m = recorded.values - risen_m[at_recorded]
        offsets = Curves(recorded.launch, x[at_recorded], offsets_m, self.count)
        offset_m = offsets.interpolate(x, launch)
        start_m = np.maximum(standard_height_m(every.bottom_hpa), 0)[launch]
        offset_m = np.where(np.isnan(offset_m), start_m, offset_m)
        return Series(launch, pres_hpa, risen_m + offset_m, self.count)


def dew_points_c(soundings: Soundings) -> np.ndarray:
    """Of each level: as recorded, or else from the relative humidity."""
    levels, dewpt_c = soundings.levels, soundings.of_levels("dewpt_c")
    lacking = np.flatnonzero(np.isnan(dewpt_c) & (levels["rh_pct"] > 0))
    if len(lacking):
        dewpt_c = dewpt_c.copy()
        dewpt_c[lacking] = dew_point_c(levels["temp_c"][lacking], levels["rh_pct"][lacking])
    return dewpt_c


def wind_components_ms(soundings: Soundings) -> tuple[np.ndarray, np.ndarray]:
    """Of each level: towards the east, and the north. A calm needs no direction."""
    speed = soundings.levels["wind_ms"]
    direction = np.radians(np.where(speed == 0, 0, soundings.levels["wind_dir"]))
    return -speed * np.sin(direction), -speed * np.cos(direction)
