"""When storms came near sites or blew over them, and how strong they were there."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np
import shapely.wkb

from ...errors import TaifuError
from ...geometry.antimeridian import fit_area
from ...geometry.compat import parallel_map
from ...geometry.moves import Moves, between, centre_moves, storm_stage_moves
from ...geometry.passes import Passes
from ...geometry.wind_areas import wind_areas
from ...model.agencies import MS_PER_KT
from ...model.catalog import Catalog
from ...model.records import TIME, Columns, Storms, stacked, take
from ...progress import Progress, silent
from ...sites import Sites
from ..wind.pressure_field import AMBIENT_HPA, PressureField
from ..wind.wind_field import WindField
from .regions import Regions
from .targets import Closest, Points, Target

T = TypeVar("T")

# A storm counts as near a place within this distance, if no wind area covers it.
NEAR_KM = 300
# An estimate this close to an isotach is on its outline.
_ON_OUTLINE = 0.98
_PAIRS_A_BATCH = 4_000_000
_REGIONS_A_BATCH = 6


def encounters(
    catalog: Catalog, sites: Sites, within_km: float, with_shares: bool, progress: Progress
) -> Columns:
    """The fields of ``exposure`` for each site and storm that met, in order of site and storm.

    ``site`` and ``storm`` hold their indexes. Without ``with_shares`` there is no ``pct30``.
    """
    finder = _Encounters(catalog, _checked(within_km), with_shares)
    rows = stacked(list(_for_targets(finder.rows, catalog.storms, sites, progress)))
    return take(rows, np.argsort(rows["site"], kind="stable"))


def first_approaches(
    storms: Storms, sites: Sites, within_km: float, progress: Progress
) -> np.ndarray:
    """When each storm first came within the distance of any site at stage ``storm``; else NaT."""
    passes, within_km = Passes(storm_stage_moves(storms)), _checked(within_km)
    seconds = np.full(len(storms), np.nan)
    for inside in _for_targets(
        lambda each: each.inside(passes, within_km), storms, sites, progress
    ):
        np.fmin.at(seconds, inside.key % max(len(storms), 1), inside.first_entry_s)
    return _minutes(seconds)


def _checked(within_km: Any) -> float:
    if not (isinstance(within_km, (int, float, np.number)) and 0 <= within_km < math.inf):
        raise TaifuError(f"the distance must be 0 km or more, not {within_km!r}")
    return float(within_km)


def _for_targets(
    work: Callable[[Target], T], storms: Storms, sites: Sites, progress: Progress
) -> Iterator[T]:
    """The results for batches of points, and then for batches of the other sites."""
    is_point = np.array([wkb is None for wkb in sites.shapes], bool)
    points_a_batch = _PAIRS_A_BATCH // (len(storms.storm_index) + 1) + 1
    batches = _batches(is_point, points_a_batch) + _batches(~is_point, _REGIONS_A_BATCH)

    def work_on(site: np.ndarray) -> T:
        if is_point[site[0]]:
            return work(Points(site, len(storms), sites.lon[site], sites.lat[site]))
        return work(Regions(site, len(storms), [sites.shapes[each] for each in site]))

    for done, result in enumerate(parallel_map(work_on, batches)):
        progress(done / len(batches))
        yield result


def _batches(chosen: np.ndarray, size: int) -> list[np.ndarray]:
    sites = np.flatnonzero(chosen)
    return [sites[start : start + size] for start in range(0, len(sites), size)]


class _Encounters:
    def __init__(self, catalog: Catalog, within_km: float, with_shares: bool) -> None:
        storms = catalog.storms
        self.storms, self.within_km, self.with_shares = storms, within_km, with_shares
        self.areas = wind_areas(storms)
        self.area_passes = [each.passes() for each in self.areas]
        isotachs = (each.isotach_kt for each in self.areas)
        self.can_miss = {kt: catalog.coverage.can_miss(storms, kt) for kt in isotachs}
        reach_km = np.full(len(storms), within_km)
        self.weakest_ms = np.full(len(storms.storm_index), np.nan)  # of the isotachs at each fix
        for each in self.areas:
            reach_km = np.fmax(reach_km, storms.reduce(np.fmax, each.reach_km))
            self.weakest_ms[each.fixes] = np.fmin(
                self.weakest_ms[each.fixes], each.isotach_kt * MS_PER_KT
            )
        self.centre = Passes(centre_moves(storms), reach_km)
        near_km = np.full(len(storms), max(within_km, NEAR_KM))
        self.storm_stage = Passes(storm_stage_moves(storms), near_km)
        self.wind, self.pressure = WindField(storms, self.areas), PressureField(storms, self.areas)
        self.swath = functools.lru_cache(maxsize=None)(self._swath)

    def rows(self, target: Target) -> Columns:
        stays = [target.inside(passes) for passes in self.area_passes]
        closest = target.closest(self.centre)
        covered = np.isin(closest.key, np.concatenate([[], *(stay.key for stay in stays)]))
        met = covered | (closest.km <= self.within_km + 1e-6)
        closest, covered = Closest(*(column[met] for column in closest)), covered[met]
        key = closest.key
        site, storm = np.divmod(key, max(len(self.storms), 1))
        rows = {"site": site, "storm": storm, "min_km": closest.km}
        moves = self.centre.moves.take(closest.move)
        rows.update(self._at_closest(moves, closest.share))

        for isotach_kt, can_miss in self.can_miss.items():
            entry_s, exit_s, hours = np.full((3, len(key)), np.nan)
            hours[can_miss[storm]] = 0
            for areas, stay in zip(self.areas, stays):
                if areas.isotach_kt == isotach_kt:
                    row, found = _rows_of(stay.key, key)
                    entry_s[row], exit_s[row], hours[row] = (each[found] for each in stay[1:])
            rows[f"t_in{isotach_kt}"] = _minutes(entry_s)
            rows[f"t_out{isotach_kt}"] = _minutes(exit_s)
            rows[f"hours{isotach_kt}"] = hours
            if self.with_shares and isinstance(target, Regions):
                rows[f"pct{isotach_kt}"] = self._percent(target, isotach_kt, key, entry_s, hours)

        storm_km, had_areas = self._at_storm_stage(target, key)
        rows["ts_km"] = np.where(storm_km <= self.within_km + 1e-6, storm_km, np.nan)
        was_near = had_areas & (storm_km <= np.maximum(NEAR_KM, closest.km + 1))
        has_pressure = self.pressure.is_known(moves, closest.share)
        rows.update(self._extremes(target, key, storm, covered | was_near, has_pressure))
        return rows

    def _at_closest(self, moves: Moves, move_share: np.ndarray) -> Columns:
        """The storm itself. Where one of two fixes has no value, the nearer fix's is used."""
        fixes, ends = self.storms.fixes, np.array([moves.first_fix, moves.last_fix])
        seconds, (start_s, end_s) = moves.time_s(move_share), fixes["time"][ends].astype(np.int64)
        share = (seconds - start_s) / np.maximum(end_s - start_s, 1)
        rows = {"t_closest": _minutes(seconds)}
        rows["stage"] = fixes["stage"][np.where(rows["t_closest"].astype(int) < end_s, *ends)]
        for name in ("pres_hpa", "wind_kt"):
            linear, nearer = between(fixes[name][ends], share), np.where(share <= 0.5, *ends)
            rows[name] = np.round(np.where(np.isnan(linear), fixes[name][nearer], linear))
        return rows

    def _at_storm_stage(self, target: Target, key: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The km of the closest approach at stage ``storm``, and whether it had a wind area."""
        closest = target.closest(self.storm_stage)
        row, found = _rows_of(closest.key, key)
        moves = self.storm_stage.moves.take(closest.move[found])
        km, had_areas = np.full(len(key), np.nan), np.zeros(len(key), bool)
        km[row] = closest.km[found]
        ends = np.array([moves.first_fix, moves.last_fix])
        had_areas[row] = ~np.isnan(self.weakest_ms[ends]).all(axis=0)
        return km, had_areas

    def _extremes(
        self, target: Target, key: np.ndarray, storm: np.ndarray, has_wind: Any, has_pressure: Any
    ) -> Columns:
        """A storm that was far away when it last had wind areas or a pressure would seem weak."""
        wind, deficit = target.peaks(self.wind, key), target.peaks(self.pressure, key).value
        on_outline = wind.value >= _ON_OUTLINE * self.storms.reduce(np.fmin, self.weakest_ms)[storm]
        has_wind = (has_wind | on_outline) & np.isfinite(wind.value)
        return {
            "peak_ms": np.where(has_wind, wind.value, np.nan),
            "t_peak": _minutes(np.where(has_wind, wind.seconds, np.nan)),
            "low_hpa": np.where(has_pressure & np.isfinite(deficit), AMBIENT_HPA - deficit, np.nan),
        }

    def _percent(
        self, regions: Regions, isotach_kt: int, key: Any, entry_s: Any, hours: Any
    ) -> np.ndarray:
        percent = 0 * hours
        for row in np.flatnonzero(~np.isnan(entry_s)):
            site, storm = divmod(key[row], len(self.storms))
            swath = shapely.wkb.loads(self.swath(storm, isotach_kt))
            percent[row] = 100 * regions.share_in(site, swath)
        return percent

    def _swath(self, storm: int, isotach_kt: int) -> bytes:
        """As WKB, since threads must not share a prepared geometry."""
        areas = wind_areas(self.storms.take([storm]))  # only of its own agency's kind
        own = next(each for each in areas if each.isotach_kt == isotach_kt)
        return fit_area(next(own.swaths(silent)).geometry, -180).wkb


def _rows_of(wanted: np.ndarray, key: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The rows that have the wanted keys, and which of the wanted keys have a row."""
    found = np.isin(wanted, key)
    return np.searchsorted(key, wanted[found]), found


def _minutes(seconds: np.ndarray) -> np.ndarray:
    times = (np.round(np.nan_to_num(seconds) / 60) * 60).astype(np.int64).astype(TIME)
    times[np.isnan(seconds)] = np.datetime64("NaT", "s")
    return times
