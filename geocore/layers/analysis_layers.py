"""The layers that answer a question about storms."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..analysis.grid import Grid
from ..analysis.storms.climate import CellCounts, count_cells
from ..analysis.storms.counts import by_season_and_month, formation_times
from ..analysis.storms.exposure import first_approaches
from ..analysis.storms.summary import summarise
from ..analysis.wind import footprint as footprints
from ..errors import Problem
from ..geometry.antimeridian import fit_points, fit_rings
from ..model.agencies import isotachs_of
from ..model.catalog import Catalog
from ..model.coverage import series_of
from ..model.partial_seasons import without_partial_seasons
from ..model.records import NUMBER, TIME, Columns, missing, take
from ..progress import Progress, parts
from ..selection.values import MONTHS
from ..sites import Sites
from . import schema as types
from .fields import schema_of
from .layer import Layer, Question
from .site_columns import site_geometries, with_own_columns


def completed_rows(catalog: Catalog, rows: Columns) -> Columns:
    """Rows of ``encounters`` with the columns that there are no storms or regions to give."""
    fields = schema_of("exposure", catalog.storm_agencies).fields
    blank = {
        field.name: missing(len(rows["site"]), TIME if field.type == types.TIME else NUMBER)
        for field in fields
    }
    return {**blank, **rows}


def exposure(
    catalog: Catalog, sites: Sites, rows: Columns, question: Question, west: float
) -> Layer:
    declared = schema_of("exposure", catalog.storm_agencies)
    if all(wkb is None for wkb in sites.shapes):
        fields = tuple(field for field in declared.fields if not field.name.startswith("pct"))
        declared = declared._replace(fields=fields)
    site = rows["site"]
    columns = {**rows, **take(catalog.storms.columns, rows["storm"]), "site": sites.names[site]}
    return Layer(declared, columns, fit_points(sites.lon, sites.lat, west)[site], question)


def summary(
    catalog: Catalog,
    sites: Sites,
    rows: Columns,
    question: Question,
    west: float,
    warnings: list[Problem],
) -> Layer:
    columns = summarise(rows, sites, catalog)
    geometry_type, geometries = site_geometries(sites, west)
    declared, own = with_own_columns(schema_of("summary", catalog.storm_agencies), sites, warnings)
    columns = {**columns, **own, "site": sites.names}
    return Layer(declared._replace(geometry=geometry_type), columns, geometries, question)


def counts(catalog: Catalog, sites: Sites | None, within_km: float, progress: Progress) -> Layer:
    storms = catalog.require_storms()
    if sites is None:
        times, question = formation_times(storms), Question()
    else:
        times = first_approaches(storms, sites, within_km, progress)
        question = Question(within_km, site_names=tuple(sites.names))
    # Of storms that were picked, a season without any is no calm one.
    covered = () if catalog.coverage.picked else catalog.coverage.seasons()
    seasons = sorted({*covered, *storms.columns["season"].astype(int).tolist()})
    table = by_season_and_month(storms, times, seasons)
    columns = {
        "season": np.array(seasons),
        **dict(zip(MONTHS, table.T)),
        "total": table.sum(axis=1),
    }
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


def climate(catalog: Catalog, cell_deg: float, west: float, progress: Progress) -> Layer:
    grid, storms, coverage = Grid(cell_deg), catalog.require_storms(), catalog.coverage
    keys = list(series_of(storms))
    by_series = {
        series: count_cells(
            storms.take(np.array([key == series for key in keys], bool)), grid, share
        )
        for series, share in zip(coverage.series, parts(progress, len(coverage.series)))
    }
    cells = _cells_in(by_series.values())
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
    polygons = fit_rings(grid.outlines(cells), west)
    question = Question(cell_deg=grid.cell_deg)
    return Layer(schema_of("climate", catalog.storm_agencies), columns, polygons, question)


def _cells_in(tallies: Iterable[dict[str, CellCounts]]) -> np.ndarray:
    cells = (each.cells for found in tallies for each in found.values())
    return np.unique(np.concatenate([np.empty(0, int), *cells]))


def footprint(catalog: Catalog, cell_deg: float, west: float, progress: Progress) -> Layer:
    grid, storms = Grid(cell_deg), catalog.require_storms()
    found = footprints.footprint(storms, grid, progress)
    columns = {**found._asdict(), "storm_id": storms.ids[found.storm]}
    polygons = fit_rings(grid.outlines(found.cells), west)
    return Layer(schema_of("footprint"), columns, polygons, Question(cell_deg=grid.cell_deg))
