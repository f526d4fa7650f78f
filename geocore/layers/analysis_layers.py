"""The layers that answer a question about storms."""

from __future__ import annotations

from typing import cast

import numpy as np

from ..analysis.storms.climate import count_cells
from ..analysis.storms.counts import by_season_and_month, formation_times
from ..analysis.storms.exposure import all_encounters, encounters, first_approaches
from ..analysis.storms.point_batches import cell_of
from ..analysis.storms.summary import summarise
from ..analysis.wind import footprint as footprints
from ..geometry.antimeridian import fit_points
from ..model.agencies import isotachs_of
from ..model.coverage import series_of
from ..model.partial_seasons import without_partial_seasons
from ..model.records import Columns, missing, stacked, take
from ..progress import parts
from ..selection.values import MONTHS
from ..sites import Sites
from .grid_layer import GridLayer, grid_of
from .layer import Layer, Question, Request
from .site_layers import site_geometries, with_site_columns
from .table import schema_of

# Of all rows and fields of an exposure. Making and writing each takes about 25 bytes.
_MOST_VALUES = 150_000_000


def exposure(request: Request) -> Layer:
    catalog, within_km = request.catalog, request.options["within_km"]
    sites = cast(Sites, request.sites)  # these jobs need them
    declared = schema_of("exposure", catalog.storm_agencies)
    most_rows = _MOST_VALUES // (len(declared.fields) + len(sites.columns))
    rows = all_encounters(catalog, sites, within_km, most_rows, request.progress)
    request.cache["encounters"] = rows = _completed(rows, request)  # for a summary beside it
    site = rows["site"]
    declared, own = with_site_columns(declared, sites, site, request.problems)
    if all(wkb is None for wkb in sites.shapes):
        declared = declared.keeping(
            lambda field: not (field.since and field.name.startswith("pct"))
        )
    storms = {
        name: values for name, values in catalog.storms.columns.items() if name in declared.names
    }
    columns = {**rows, **take(storms, rows["storm"]), **own}
    points = fit_points(sites.lon, sites.lat, request.west)[site]
    return Layer(declared, columns, points, Question(within_km))


def summary(request: Request) -> Layer:
    """Only one group of sites has its rows of single storms at a time."""
    catalog, within_km = request.catalog, request.options["within_km"]
    sites = cast(Sites, request.sites)
    if "encounters" in request.cache:
        totals = summarise(request.cache["encounters"], sites, catalog)
    else:
        order = np.argsort(cell_of(sites.lon, sites.lat))  # neighbours share work
        by_cell = sites.take(order)
        groups = encounters(catalog, by_cell, within_km, False, request.progress)
        of_groups = [
            summarise(_completed(rows, request), by_cell.take(group), catalog)
            for group, rows in groups
        ]
        totals = take(stacked(of_groups), np.argsort(order))
    geometry_type, geometries = site_geometries(sites, request.west)
    declared = schema_of("summary", catalog.storm_agencies)._replace(geometry=geometry_type)
    declared, own = with_site_columns(declared, sites, slice(None), request.problems)
    return Layer(declared, {**totals, **own}, geometries, Question(within_km))


def _completed(rows: Columns, request: Request) -> Columns:
    """With the measures that are absent without storms or regions. Notes whose radii were used."""
    catalog, count = request.catalog, len(rows["site"])
    request.used_radii.update(catalog.storms.ids[np.unique(rows["storm"])])
    fields = schema_of("exposure", catalog.storm_agencies).fields
    absent = (field for field in fields if field.name not in {*rows, *catalog.storms.columns})
    return {**rows, **{field.name: missing(count, field.column_type) for field in absent}}


def counts(request: Request) -> Layer:
    catalog, sites, within_km = request.catalog, request.sites, request.options["within_km"]
    storms = catalog.require_storms()
    if sites is None:
        times, question = formation_times(storms), Question()
    else:
        times = first_approaches(storms, sites, within_km, request.progress)
        question = Question(within_km, site_names=tuple(sites.names))
    # After storms were picked, a season with no selected storm does not count as zero.
    covered = () if catalog.coverage.picked else catalog.coverage.seasons()
    seasons = sorted({*covered, *storms.columns["season"].astype(int).tolist()})
    table = by_season_and_month(storms, times, seasons)
    by_month = dict(zip(MONTHS, table.T))
    columns = {"season": np.array(seasons), **by_month, "total": table.sum(axis=1)}
    layer = Layer(schema_of("counts"), columns, question=question)
    whole = without_partial_seasons(catalog.coverage)
    if len(seasons) > 1 and covered and whole.basins == catalog.coverage.basins:
        # Like every rate, a mean takes each basin over its own seasons.
        totals = {}
        for basin in whole.basins:
            own = np.where(storms.columns["basin"] == basin, times, np.datetime64("NaT", "s"))
            is_whole = np.isin(seasons, list(whole.seasons(basin)))
            totals[basin] = by_season_and_month(storms, own, seasons)[is_whole].sum(axis=0)
        means = whole.rate(totals)
        layer.means = {**dict(zip(MONTHS, means)), "total": means.sum()}
    return layer


def climate(request: Request) -> Layer:
    catalog, grid = request.catalog, grid_of(request)
    storms, coverage = catalog.require_storms(), catalog.coverage
    request.used_radii.update(storms.ids)
    keys = list(series_of(storms))
    by_series = {}
    for series, progress in zip(coverage.series, parts(request.progress, len(coverage.series))):
        own = storms.take(np.array([key == series for key in keys], bool))
        by_series[series] = count_cells(own, grid, progress)
    tallied = (each.cells for found in by_series.values() for each in found.values())
    cells = np.unique(np.concatenate([np.empty(0, int), *tallied]))
    columns = {}
    isotachs = {f"hits{kt}": kt for kt in isotachs_of(catalog.storm_agencies)}
    for name in ("storms", "ts", *isotachs):
        totals = {basin: np.zeros(len(cells)) for basin in coverage.basins}
        for series, found in by_series.items():
            totals[series.basin] += found[name].at(cells) if name in found else 0
        columns[name] = np.sum(list(totals.values()), axis=0)
        columns[f"{name}_yr"] = coverage.rate(totals, isotachs.get(name))
    for name, isotach_kt in isotachs.items():
        # No hit means nothing in a cell unless most of its storms have such radii.
        recording, majority = catalog.series_with_radii(isotach_kt), np.zeros(len(cells))
        for series, found in by_series.items():
            reached = np.max([each.at(cells) for each in found.values()], axis=0)
            majority += reached if series in recording else -reached
        unknown = (majority <= 0) & (columns[name] == 0)
        columns[name][unknown] = columns[f"{name}_yr"][unknown] = np.nan
    return GridLayer(schema_of("climate", catalog.storm_agencies), columns, grid, cells, request)


def footprint(request: Request) -> Layer:
    grid, storms = grid_of(request), request.catalog.require_storms()
    request.used_radii.update(storms.ids)
    found = footprints.footprint(storms, grid, request.progress)
    columns = {**found._asdict(), "storm_id": storms.ids[found.storm]}
    return GridLayer(schema_of("footprint"), columns, grid, found.cells, request)
