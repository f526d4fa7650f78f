"""Each site's totals, yearly rates and extremes, from its exposure to all storms."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...geometry.arrays import argmax_by_group
from ...geometry.geodesy import cartesian
from ...model.agencies import isotachs_of
from ...model.catalog import Catalog
from ...model.coverage import series_of
from ...model.records import Columns, Storms, missing
from ...sites import Sites

_MIN_SEASONS_RANKED = 20


def summarise(rows: Columns, sites: Sites, catalog: Catalog) -> Columns:
    """The fields of ``summary``, from the rows of ``exposure.encounters``."""
    storms, coverage = catalog.storms, catalog.coverage
    count, site = len(sites.names), rows["site"]
    in_basin = {each: (storms.columns["basin"] == each)[rows["storm"]] for each in coverage.basins}
    site_basin = _majority_kind(sites, rows, storms.columns["basin"], coverage.basins, storms)

    def totals(values: np.ndarray) -> dict[str, np.ndarray]:
        values = np.fmax(values, 0.0)  # NaN counts as 0
        return {each: np.bincount(site, values * own, count) for each, own in in_basin.items()}

    approaches = totals(~np.isnan(rows["ts_km"]))
    columns: dict[str, Any] = {
        "approaches": sum(approaches.values()),
        "appr_yr": coverage.rate(approaches),
    }
    for kt in isotachs_of(catalog.storm_agencies):
        hits, hours = totals(~np.isnat(rows[f"t_in{kt}"])), totals(rows[f"hours{kt}"])
        total = sum(hits.values())
        unknown = np.where(_is_recorded_at(sites, rows, catalog, kt) | (total > 0), 0, np.nan)
        columns[f"hits{kt}"] = total + unknown
        columns[f"hits{kt}_yr"] = coverage.rate(hits, kt) + unknown
        columns[f"hours{kt}_yr"] = coverage.rate(hours, kt) + unknown
    for prefix, field, sign in (("peak", "peak_ms", 1), ("low", "low_hpa", -1)):
        known = np.flatnonzero(~np.isnan(rows[field]))
        worst = known[argmax_by_group(sign * rows[field][known], site[known])]
        for name, values in (
            (field, rows[field][worst]),
            (f"{prefix}_storm", storms.ids[rows["storm"][worst]]),
            (f"{prefix}_name", storms.columns["name"][rows["storm"][worst]]),
        ):
            columns[name] = missing(count, values.dtype)
            columns[name][site[worst]] = values

    columns["seasons"], columns["ms_10yr"] = np.full((2, count), np.nan)
    for each in () if coverage.picked else coverage.basins:
        own, seasons = site_basin == each, sorted(coverage.seasons_with_radii(each))
        columns["seasons"][own] = len(coverage.seasons(each))
        columns["ms_10yr"][own] = _ten_year_wind_ms(rows, storms, seasons, count)[own]
    return columns


def _is_recorded_at(sites: Sites, rows: Columns, catalog: Catalog, isotach_kt: int) -> np.ndarray:
    """Whether a site without a hit gets 0, and not NULL: most of its storms have such radii."""
    recording = catalog.series_with_radii(isotach_kt)
    kinds = sorted({series in recording for series in catalog.coverage.series})
    of_storms = np.array([series in recording for series in series_of(catalog.storms)], bool)
    return _majority_kind(sites, rows, of_storms, kinds, catalog.storms).astype(bool)


def _majority_kind(
    sites: Sites, rows: Columns, of_storms: np.ndarray, kinds: Sequence[Any], storms: Storms
) -> np.ndarray:
    """For each site, the kind of most of the storms that it met, or else of the nearest fix."""
    count, site, storm = len(sites.names), rows["site"], rows["storm"]
    met = np.array([np.bincount(site, (of_storms == each)[storm], count) for each in kinds])
    majority = np.array(kinds, object)[met.argmax(axis=0)]
    if len(kinds) > 1 and len(storms):
        met_none = ~met.any(axis=0)
        fixes = cartesian(storms.fixes["lon"], storms.fixes["lat"])
        places = cartesian(sites.lon[met_none], sites.lat[met_none]).T
        nearest = np.array([(place @ fixes).argmax() for place in places], int)
        majority[met_none] = of_storms[storms.storm_index[nearest]]
    return majority


def wind_needed_ms(catalog: Catalog, site: Any, storm: Any, certain_ms: np.ndarray) -> np.ndarray:
    """For rows whose wind is at least ``certain_ms``: the wind that could change a summary.

    Only the highest wind of a season counts, and only in the few seasons that rank highest.
    """
    if not len(site):
        return certain_ms
    coverage, season = catalog.coverage, catalog.storms.columns["season"]
    seasons, column = np.unique(season, return_inverse=True)
    row = np.cumsum(np.diff(site, prepend=site[0]) > 0)
    maxima = np.full((row[-1] + 1, len(seasons)), -np.inf)
    np.maximum.at(maxima, (row, column[storm]), certain_ms)
    lowest_ranked = maxima.max(axis=1)
    for basin in () if coverage.picked else coverage.basins:
        if len(ranked := sorted(coverage.seasons_with_radii(basin))) >= _MIN_SEASONS_RANKED:
            of_ranked = np.where(np.isin(seasons, ranked), maxima, -np.inf)
            place = min((len(ranked) + 1) // 10 + 1, len(seasons))
            lowest_ranked = np.minimum(lowest_ranked, np.sort(of_ranked, axis=1)[:, -place])
    return np.maximum(lowest_ranked[row], maxima[row, column[storm]])


def _ten_year_wind_ms(rows: Columns, storms: Storms, seasons: list[int], count: int) -> np.ndarray:
    """The 10-year return level: rank (n + 1) / 10 of n seasonal maxima (Weibull's positions).

    A season without an estimate ranks last. If the rank falls on such a season there is no value.
    """
    if len(seasons) < _MIN_SEASONS_RANKED:
        return np.full(count, np.nan)
    season = storms.columns["season"][rows["storm"]]
    known = np.flatnonzero(~np.isnan(rows["peak_ms"]))
    known = known[np.isin(season[known], seasons)]
    maxima = np.full((count, len(seasons)), np.nan)
    place = rows["site"][known], np.searchsorted(seasons, season[known])
    np.fmax.at(maxima, place, rows["peak_ms"][known])
    highest_first = -np.sort(-maxima, axis=1)
    rank, tenths = divmod(len(seasons) + 1, 10)
    above, below = highest_first[:, rank - 1], highest_first[:, rank - (tenths == 0)]
    return above + tenths / 10 * (below - above)
