"""When storms came near sites or blew over them, and how strong they were there."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np
import shapely.wkb

from ...errors import TaifuError
from ...geometry.antimeridian import fit_area
from ...geometry.approaches import ApproachSolver
from ...geometry.arrays import max_by_group, where_known
from ...geometry.compat import parallel_map
from ...geometry.moves import Moves, centre_moves, storm_stage_moves
from ...geometry.wind_areas import WindAreas, wind_areas
from ...model.agencies import MS_PER_KT
from ...model.catalog import Catalog
from ...model.records import TIME, Columns, Storms, group_starts, missing, stacked, take
from ...progress import Progress, parts, silent
from ...sites import Sites
from ...text.messages import phrase
from ..wind.fields import AMBIENT_HPA, PressureField, WindField
from .point_batches import PointBatch, cell_of
from .region_batches import RegionBatch
from .site_batches import ClosestApproach, SiteBatch, TimeInside
from .strength import Strength
from .summary import wind_needed_ms

T = TypeVar("T")

# A storm counts as near a place within this distance, if no wind area covers it.
NEAR_KM = 300
# An estimate this close to an isotach is on its outline.
_ON_OUTLINE = 0.98
_PAIRS_PER_BATCH = 4_000_000  # of a cell and a fix
# A further point in a cell takes this share of the cell's memory, and all of it at this distance.
_SHARE_OF_POINT, _ALL_FIXES_KM = 0.15, 3000
_POINTS_PER_BATCH, _REGIONS_PER_BATCH = 2000, 6  # at most
_PAIRS_PER_GROUP = 2_000_000  # of a site and a storm, of which each may give a row
_SITES_SAMPLED = 200


def encounters(
    catalog: Catalog, sites: Sites, within_km: float, in_full: bool, progress: Progress
) -> Iterator[tuple[slice, Columns]]:
    """Consecutive groups of sites, each with the fields of ``exposure`` for the storms it met.

    Rows are in order of site and storm. ``site`` is the index within the group, and ``storm`` that
    in the catalog. Unless ``in_full``, they have only what a summary needs, and a wind or a
    pressure that cannot change it may be missing or too weak.
    """
    storms, finder = catalog.storms, _Encounters(catalog, _checked_km(within_km), in_full)
    size = _PAIRS_PER_GROUP // (len(storms) + 1) + 1
    starts = range(0, len(sites.names), size)
    for start, step in zip(starts, parts(progress, len(starts))):
        group = slice(start, start + size)
        rows = stacked(list(_for_batches(finder.rows, storms, sites.take(group), step, within_km)))
        yield group, take(rows, np.argsort(rows["site"], kind="stable"))


def all_encounters(
    catalog: Catalog, sites: Sites, within_km: float, most_rows: int, progress: Progress
) -> Columns:
    """The full rows of all groups as one table. A sample of the sites tells early if it fits."""
    count = len(sites.names)
    if count > _SITES_SAMPLED and count * len(catalog.storms) > most_rows:
        sample = sites.take(np.random.default_rng(0).choice(count, _SITES_SAMPLED, replace=False))
        # A region's point is much quicker, and meets no more storms than the region does.
        points = sample._replace(shapes=missing(_SITES_SAMPLED, object))
        found = encounters(catalog, points, within_km, False, silent)
        expected = sum(len(rows["site"]) for _, rows in found) * count / _SITES_SAMPLED
        if expected > most_rows:
            raise _too_many_rows(expected, most_rows)
    tables, held = [], 0
    for group, rows in encounters(catalog, sites, within_km, True, progress):
        tables.append({**rows, "site": rows["site"] + group.start})
        if (held := held + len(rows["site"])) > most_rows:
            raise _too_many_rows(held * count / min(group.stop, count), most_rows)
    return stacked(tables)


def _too_many_rows(expected: float, most_rows: int) -> TaifuError:
    message = phrase(
        "these sites and storms give about {count} rows, and {limit} rows of their width fit in "
        "memory. Use summary, which has one row for each site, or fewer seasons, sites or columns",
        count=f"{float(f'{expected:.2g}'):,.0f}",
        limit=f"{most_rows:,}",
    )
    return TaifuError(message)


def first_approaches(
    storms: Storms, sites: Sites, within_km: float, progress: Progress
) -> np.ndarray:
    """When each storm first came within the distance of any site at stage ``storm``; else NaT."""
    solver, within_km = ApproachSolver(storm_stage_moves(storms)), _checked_km(within_km)
    seconds = np.full(len(storms), np.nan)
    for inside in times_inside(solver, storms, sites, within_km, progress):
        np.fmin.at(seconds, inside.key % max(len(storms), 1), inside.first_entry_s)
    return _rounded_times(seconds)


def times_inside(
    solver: ApproachSolver, storms: Storms, sites: Sites, margin_km: float, progress: Progress
) -> Iterator[TimeInside]:
    """For batches of the sites: when the solver's area, or its centre, was within the margin."""
    return _for_batches(
        lambda each: each.inside(solver, margin_km), storms, sites, progress, margin_km
    )


def storm_reach_km(storms: Storms, areas: Sequence[WindAreas], min_km: float) -> np.ndarray:
    """For each storm, the farthest from its centre that any area reaches, and at least so far."""
    reaches_km = (storms.reduce(np.fmax, each.reach_km) for each in areas)
    return np.fmax.reduce([np.full(len(storms), float(min_km)), *reaches_km])


def _checked_km(within_km: Any) -> float:
    if not (isinstance(within_km, (int, float, np.number)) and 0 <= within_km < math.inf):
        raise TaifuError(phrase("the distance must be 0 km or more, not {km}", km=repr(within_km)))
    return float(within_km)


def _for_batches(
    work: Callable[[SiteBatch], T],
    storms: Storms,
    sites: Sites,
    progress: Progress,
    within_km: float,
) -> Iterator[T]:
    """The results for batches of points, and then for batches of the other sites."""
    is_point = np.array([wkb is None for wkb in sites.shapes], bool)
    points, regions = np.flatnonzero(is_point), np.flatnonzero(~is_point)
    cell = cell_of(sites.lon[points], sites.lat[points])
    share = np.clip(within_km / _ALL_FIXES_KM, _SHARE_OF_POINT, 1)
    cells = np.where(np.diff(np.sort(cell), prepend=np.nan) == 0, share, 1)
    load = np.maximum(cells * len(storms.storm_index) / _PAIRS_PER_BATCH, 1 / _POINTS_PER_BATCH)
    batches = _batches(points[np.argsort(cell)], load)
    batches += _batches(regions, np.full(len(regions), 1 / _REGIONS_PER_BATCH))

    def work_on(site: np.ndarray) -> T:
        kind = PointBatch if is_point[site[0]] else RegionBatch
        return work(kind(site, len(storms), sites))

    for done, result in enumerate(parallel_map(work_on, batches)):
        progress(done / len(batches))
        yield result


def _batches(site: np.ndarray, load: np.ndarray) -> list[np.ndarray]:
    """Runs of sites whose loads add up to about 1, each sorted."""
    starts = group_starts((np.cumsum(load) - load / 2).astype(int))
    return [np.sort(run) for run in np.split(site, starts)[1:]]


class _Encounters:
    def __init__(self, catalog: Catalog, within_km: float, in_full: bool) -> None:
        self.catalog, self.within_km, self.in_full = catalog, within_km, in_full
        self.storms = storms = catalog.storms
        self.areas = wind_areas(storms)
        self.area_solvers = [each.approach_solver() for each in self.areas]
        isotachs = (each.isotach_kt for each in self.areas)
        self.can_miss = {kt: catalog.coverage.can_miss(storms, kt) for kt in isotachs}
        self.weakest_ms = np.full(len(storms.storm_index), np.nan)  # of the isotachs at each fix
        for each in self.areas:
            isotach_ms = where_known(each.isotach_kt * MS_PER_KT, each.radii.mean_km)
            self.weakest_ms = np.fmin(self.weakest_ms, isotach_ms)
        reach_km = storm_reach_km(storms, self.areas, within_km)
        self.centre = ApproachSolver(centre_moves(storms), reach_km)
        self.bare_centre, self.strength = ApproachSolver(centre_moves(storms)), Strength(storms)
        near_km = np.full(len(storms), max(within_km, NEAR_KM))
        self.storm_stage = ApproachSolver(storm_stage_moves(storms), near_km)
        self.wind, self.pressure = WindField(storms, self.areas), PressureField(storms, self.areas)
        self.swath = functools.lru_cache(maxsize=None)(self._swath)

    def rows(self, batch: SiteBatch) -> Columns:
        in_areas = [batch.inside(solver) for solver in self.area_solvers]
        closest = batch.closest(self.centre, self.within_km)
        covered = np.zeros(len(closest.key), bool)
        for inside in in_areas:
            covered[_rows_of(inside.key, closest.key)[0]] = True
        met = covered | self._is_within(closest.km)
        closest, covered = ClosestApproach(*(column[met] for column in closest)), covered[met]
        key = closest.key
        site, storm = np.divmod(key, max(len(self.storms), 1))
        rows = {"site": site, "storm": storm, "min_km": closest.km}
        moves = self.centre.moves.take(closest.move)
        if self.in_full:
            rows.update(self._at_closest(moves, closest.fraction))
            rows.update(self._while_within(batch, key, rows))

        for isotach_kt, can_miss in self.can_miss.items():
            entry_s, exit_s, hours = np.full((3, len(key)), np.nan)
            hours[can_miss[storm]] = 0
            for areas, inside in zip(self.areas, in_areas):
                if areas.isotach_kt == isotach_kt:
                    row, found = _rows_of(inside.key, key)
                    entry_s[row], exit_s[row], hours[row] = (each[found] for each in inside[1:])
            rows[f"t_in{isotach_kt}"] = _rounded_times(entry_s)
            rows[f"t_out{isotach_kt}"] = _rounded_times(exit_s)
            rows[f"hours{isotach_kt}"] = hours
            if self.in_full and isinstance(batch, RegionBatch):
                rows[f"pct{isotach_kt}"] = self._percent(batch, isotach_kt, key, entry_s, hours)

        storm_km, had_areas = self._at_storm_stage(batch, key)
        rows["ts_km"] = np.where(self._is_within(storm_km), storm_km, np.nan)
        was_near = had_areas & (storm_km <= np.maximum(NEAR_KM, closest.km + 1))
        has_pressure = self.pressure.is_known(moves, closest.fraction)
        rows.update(self._extremes(batch, key, covered | was_near, has_pressure))
        return rows

    def _is_within(self, km: np.ndarray) -> np.ndarray:
        return km <= self.within_km + 1e-6

    def _at_closest(self, moves: Moves, fraction: np.ndarray) -> Columns:
        """The storm's own values."""
        fixes, ends, seconds = self.storms.fixes, moves.end_fixes, moves.time_s(fraction)
        time = _rounded_times(seconds)
        rows = {
            "t_closest": time,
            "stage": fixes["stage"][np.where(time < fixes["time"][ends[1]], *ends)],
        }
        for name in ("pres_hpa", "wind_kt"):
            rows[name] = self.strength.between(name, ends, seconds)
        return rows

    def _while_within(self, batch: SiteBatch, key: np.ndarray, at_closest: Columns) -> Columns:
        """The storm's highest wind and lowest pressure while its centre was within the distance."""
        spans = batch.spans(self.bare_centre, self.within_km)
        row, found = _rows_of(spans.key, key)
        storm, times = at_closest["storm"][row], np.array(spans[1:])[:, found]
        is_within, rows = self._is_within(at_closest["min_km"]), {}
        for field, name, best in (("in_kt", "wind_kt", np.fmax), ("in_hpa", "pres_hpa", np.fmin)):
            # The closest approach counts too, since the barest touch may have no span.
            values = at_closest[name].copy()
            best.at(values, row, self.strength.during(name, best, storm, times))
            rows[field] = np.where(is_within, values, np.nan)
        return rows

    def _at_storm_stage(self, batch: SiteBatch, key: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The km of the closest approach at stage ``storm``, and whether it had a wind area."""
        closest = batch.closest(self.storm_stage, self.within_km)
        row, found = _rows_of(closest.key, key)
        moves = self.storm_stage.moves.take(closest.move[found])
        km, had_areas = np.full(len(key), np.nan), np.zeros(len(key), bool)
        km[row] = closest.km[found]
        had_areas[row] = ~np.isnan(self.weakest_ms[moves.end_fixes]).all(axis=0)
        return km, had_areas

    def _extremes(
        self, batch: SiteBatch, key: np.ndarray, has_wind: Any, has_pressure: Any
    ) -> Columns:
        """They are NULL for a storm that was far away when it last had wind areas or a pressure."""
        site, storm = np.divmod(key, max(len(self.storms), 1))

        def wind_needed(certain_ms: np.ndarray) -> Any:
            return (
                -np.inf if self.in_full else wind_needed_ms(self.catalog, site, storm, certain_ms)
            )

        def deficit_needed(certain_hpa: np.ndarray) -> Any:
            deepest = max_by_group(certain_hpa, site, site.max(initial=0) + 1)
            return -np.inf if self.in_full else deepest[site]

        on_outline_ms = _ON_OUTLINE * self.storms.reduce(np.fmin, self.weakest_ms)[storm]
        least_ms = np.where(has_wind, -np.inf, np.nan_to_num(on_outline_ms, nan=np.inf))
        wind = batch.peaks(self.wind, key, least_ms, wind_needed)
        least_hpa = np.where(has_pressure, -np.inf, np.inf)
        deficit = batch.peaks(self.pressure, key, least_hpa, deficit_needed).value
        has_wind = wind.value > least_ms
        return {
            "peak_ms": np.where(has_wind, wind.value, np.nan),
            "t_peak": _rounded_times(np.where(has_wind, wind.seconds, np.nan)),
            "low_hpa": np.where(has_pressure & np.isfinite(deficit), AMBIENT_HPA - deficit, np.nan),
        }

    def _percent(
        self, regions: RegionBatch, isotach_kt: int, key: Any, entry_s: Any, hours: Any
    ) -> np.ndarray:
        percent = where_known(0, hours)
        for row in np.flatnonzero(~np.isnan(entry_s)):
            site, storm = divmod(key[row], len(self.storms))
            swath = shapely.wkb.loads(self.swath(storm, isotach_kt))
            percent[row] = 100 * regions.covered_fraction(site, swath)
        return percent

    def _swath(self, storm: int, isotach_kt: int) -> bytes:
        """As WKB, since threads must not share a prepared geometry."""
        areas = wind_areas(self.storms.take([storm]))  # only of its own agency's kind
        own = next(each for each in areas if each.isotach_kt == isotach_kt)
        return fit_area(next(own.swaths(silent)).geometry, -180).wkb


def _rows_of(wanted: np.ndarray, key: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The rows that have the wanted keys, and which of the wanted keys have a row."""
    row = np.searchsorted(key, wanted)
    found = np.append(key, -1)[row] == wanted
    return row[found], found


def _rounded_times(seconds: np.ndarray) -> np.ndarray:
    """Seconds since 1970 as times, to the minute; NaT for NaN."""
    times = (np.round(np.nan_to_num(seconds) / 60) * 60).astype(np.int64).astype(TIME)
    times[np.isnan(seconds)] = np.datetime64("NaT", "s")
    return times
