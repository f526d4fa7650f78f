"""The layers that answer a question about storms."""

from __future__ import annotations

from typing import cast

import numpy as np
import shapely.wkb

from ..analysis.grid import Grid
from ..analysis.storms.climate import count_cells
from ..analysis.storms.counts import by_season_and_month, formation_times
from ..analysis.storms.exposure import encounters, first_approaches
from ..analysis.storms.summary import summarise
from ..analysis.wind import footprint as footprints
from ..errors import Problem
from ..geometry.antimeridian import fit_geometry, fit_points, fit_rings
from ..geometry.wkb import multipoint
from ..model.agencies import isotachs_of
from ..model.coverage import series_of
from ..model.partial_seasons import without_partial_seasons
from ..model.records import Columns, missing, take
from ..progress import parts
from ..selection.values import MONTHS
from ..sites import Sites
from ..text.messages import joined, phrase
from .layer import Layer, Question, Request
from .schema import ANY, LONG, POINT, POINTS, REAL, TEXT, Field, Schema, free_name
from .table import schema_of

# Names that the file formats, and the JSON of the command, have a use for.
_RESERVED = ("fid", "geom", "geometry", "wkt", "bbox")
_LARGEST_EXACT = 2**53


def _encounters(request: Request, with_fractions: bool) -> tuple[Sites, Columns, Question]:
    """A row for each site and storm that came near it, found once for all layers of a job."""
    catalog, within_km = request.catalog, request.options["within_km"]
    sites = cast(Sites, request.sites)  # these jobs need them
    if "encounters" not in request.cache:
        rows = encounters(catalog, sites, within_km, with_fractions, request.progress)
        request.used_radii.update(catalog.storms.ids[rows["storm"]])
        # Without storms or regions, some columns are absent.
        fields = schema_of("exposure", catalog.storm_agencies).fields
        blank = {field.name: missing(len(rows["site"]), field.column_type) for field in fields}
        request.cache["encounters"] = {**blank, **rows}
    return sites, request.cache["encounters"], Question(within_km)


def exposure(request: Request) -> Layer:
    catalog, (sites, rows, question) = request.catalog, _encounters(request, with_fractions=True)
    declared = schema_of("exposure", catalog.storm_agencies)
    if all(wkb is None for wkb in sites.shapes):
        declared = declared.keeping(lambda field: not field.name.startswith("pct"))
    site = rows["site"]
    columns = {**rows, **take(catalog.storms.columns, rows["storm"]), "site": sites.names[site]}
    return Layer(declared, columns, fit_points(sites.lon, sites.lat, request.west)[site], question)


def summary(request: Request) -> Layer:
    catalog, (sites, rows, question) = request.catalog, _encounters(request, with_fractions=False)
    geometry_type, geometries = _site_geometries(sites, request.west)
    declared = schema_of("summary", catalog.storm_agencies)._replace(geometry=geometry_type)
    declared, own = _with_own_columns(declared, sites, request.problems)
    columns = {**summarise(rows, sites, catalog), **own, "site": sites.names}
    return Layer(declared, columns, geometries, question)


def _site_geometries(sites: Sites, west: float) -> tuple[str, np.ndarray]:
    """The geometry type of a layer of these sites, and each as WKB."""
    geometries = fit_points(sites.lon, sites.lat, west)
    kinds = np.full(len(sites.names), POINT, "O")
    for index, wkb in enumerate(sites.shapes):
        if wkb is not None:
            geometry = shapely.wkb.loads(wkb)
            geometries[index] = wkb if west == -180 else fit_geometry(geometry, west)
            kinds[index] = geometry.geom_type
    if set(kinds) == {POINT, POINTS}:
        for index in np.flatnonzero(kinds == POINT).tolist():
            geometries[index] = multipoint([geometries[index]])
        return POINTS, geometries
    return kinds[0] if len(set(kinds)) == 1 else ANY, geometries


def _with_own_columns(
    declared: Schema, sites: Sites, problems: list[Problem]
) -> tuple[Schema, Columns]:
    """The sites' columns after the layer's fields, each under a name that is still free."""
    fields, columns, renamed = list(declared.fields), {}, []
    for heading, values in sites.columns.items():
        if heading == "site" and values.tolist() == sites.names.tolist():
            continue
        name = free_name(heading, [*_RESERVED, *(field.name for field in fields)])
        if name != heading:
            renamed.append(phrase("{heading} as {name}", heading=heading, name=name))
        field_type, columns[name] = _typed(values)
        fields.append(Field(name, field_type, heading, since=0))
    if renamed:
        message = phrase(
            "the summary has the sites' columns {columns}, as their names are taken",
            columns=joined(", ", renamed),
        )
        problems.append(Problem(message, str(sites.path) if sites.path else None))
    return declared._replace(fields=tuple(fields)), columns


def _typed(values: np.ndarray) -> tuple[str, np.ndarray]:
    if values.dtype.kind == "f":
        return REAL, np.where(np.isfinite(values), values, np.nan)
    if values.dtype.kind != "i":
        return TEXT, values
    numbers = np.ma.filled(values.astype(float), np.nan)
    if (np.abs(numbers) >= _LARGEST_EXACT).any():
        digits = [None if each is None else str(each) for each in values.tolist()]
        return TEXT, np.array(digits, "O")
    return LONG, numbers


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
    catalog, grid = request.catalog, Grid(request.options["cell_deg"])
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
    polygons = fit_rings(grid.outlines(cells), request.west)
    question = Question(cell_deg=grid.cell_deg)
    return Layer(schema_of("climate", catalog.storm_agencies), columns, polygons, question)


def footprint(request: Request) -> Layer:
    grid, storms = Grid(request.options["cell_deg"]), request.catalog.require_storms()
    request.used_radii.update(storms.ids)
    found = footprints.footprint(storms, grid, request.progress)
    columns = {**found._asdict(), "storm_id": storms.ids[found.storm]}
    polygons = fit_rings(grid.outlines(found.cells), request.west)
    return Layer(schema_of("footprint"), columns, polygons, Question(cell_deg=grid.cell_deg))
