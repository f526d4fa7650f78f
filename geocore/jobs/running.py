"""Runs one of ``options.JOBS``: the one place where each job is wired."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ..errors import Problem
from ..export.drivers import Output, Written, driver_for
from ..geometry.longitudes import west_edge
from ..layers.layer import Layer, Request
from ..layers.table import LAYERS, data_layers, kinds_behind, layer_names
from ..model.catalog import Catalog
from ..progress import Progress, silent
from ..sites import Sites, to_sites
from . import options
from .reports import caveats, one_track_a_system, without_twins

_WITH_RATES = ("summary", "counts", "climate")


class Result(NamedTuple):
    layers: dict[str, Layer]  # data layers are kept only if they are not written
    written: Written | None
    problems: list[Problem]  # of this job; those of the input are the catalog's
    caveats: list[str]  # those of the problems that bear on rates
    odd_radii: list[Problem]  # those of the input's warnings of radii that bear on this result


def run(
    job: options.Job,
    catalog: Catalog,
    given: Mapping[str, Any],
    output: Output | None = None,
    longitudes: int = 180,
    progress: Progress = silent,
    with_summary: bool = False,
) -> Result:
    """``given`` has the job's options by their names in Python; others take their defaults.

    ``with_summary`` adds that layer to exposure, at hardly any cost.
    """
    values = {each.name: given.get(each.name, each.default) for each in job.options}
    work = _Work(catalog, values, west_edge(longitudes))
    if job is options.CONVERT:
        names = layer_names(values["layers"])
    else:
        names = (job.name, "summary") if with_summary else (job.name,)
        work.prepare_analysis(needs_sites=job in (options.EXPOSURE, options.SUMMARY))
    has_rates = not set(names).isdisjoint(_WITH_RATES)
    if has_rates or job is options.FOOTPRINT:
        work.catalog = one_track_a_system(work.catalog, work.problems)
    notes = caveats(catalog) if has_rates else []

    written, layers = None, work.analyses
    if output is None:
        layers = {name: work.layer(name, progress) for name in names}
    else:
        written = work.write(names, output, progress)
        work.problems += written.problems
    bearing = catalog.problems_bearing_on(work.used_radii)
    odd_radii = [problem for problem in bearing if problem._is_about_radii]
    return Result(layers, written, [*work.problems, *map(Problem, notes)], notes, odd_radii)


class _Work:
    """Makes a job's layers. Shapely is first imported here."""

    def __init__(self, catalog: Catalog, values: Mapping[str, Any], west: float) -> None:
        self.catalog, self.values, self.west = catalog, values, west
        self.problems: list[Problem] = []
        self.analyses: dict[str, Layer] = {}
        self.sites: Sites | None = None
        self.used_radii: set[str] = set()
        self.cache: dict[str, Any] = {}

    def prepare_analysis(self, needs_sites: bool) -> None:
        self.catalog.require_storms()
        self.catalog = without_twins(self.catalog, self.problems)
        if self.values.get("sites") is None and not needs_sites:
            return
        self.sites = to_sites(self.values["sites"], self.problems, self.values["name_field"])
        if self.sites.path:
            paths = [*self.catalog.paths, self.sites.path]
            self.catalog = dataclasses.replace(self.catalog, paths=paths)

    def write(self, names: tuple[str, ...], output: Output, progress: Progress) -> Written:
        from ..export.outputs import Plan, write

        is_data = names[0] in data_layers()
        makers: dict[str, Callable[[Progress], Layer]] = {
            name: functools.partial(self.layer, name) for name in names
        }
        plan = Plan(makers, data_layers() if is_data else names, is_data)
        written = write(self.catalog.only(kinds_behind(names)), plan, output, progress)
        if self.values.get("layers") is not None:
            empty = (name for name in names if name not in written.counts)
            self.problems += (
                Problem(f"{name} has no features and is not written") for name in empty
            )
        if self.west == 0 and (message := driver_for(output.path).warning_for_0_to_360):
            self.problems.append(Problem(message, str(output.path)))
        return written

    def layer(self, name: str, progress: Progress) -> Layer:
        shared = self.problems, self.used_radii, self.cache
        request = Request(self.catalog, self.west, self.values, self.sites, progress, *shared)
        layer = LAYERS[name].build(request)
        if not LAYERS[name].is_data:
            self.analyses[name] = layer
        return layer
