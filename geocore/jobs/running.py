"""Loads the records that a user asks for, and runs a job on them."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..errors import Message, Problem
from ..export.drivers import Output, Written, driver_for
from ..export.pictures import is_picture, save_figure
from ..formats.reading import read
from ..formats.sources import Source
from ..geometry.longitudes import west_edge
from ..geopackage import reading as geopackage
from ..layers.layer import Layer, Request
from ..layers.table import LAYERS, data_layers, kinds_behind
from ..model.catalog import Catalog
from ..present.presentation import PLAIN, Presentation
from ..progress import Progress, silent
from ..selection.filters import Filters
from ..selection.selecting import select
from ..text.messages import phrase
from .basis import caveats
from .preparing import for_statistics, prepared
from .second_process import made_ahead
from .table import Job


def load(
    sources: Sequence[Source] = (),
    skip_bad: bool = False,
    progress: Progress = silent,
    picked: Mapping[Path, Collection[str]] | None = None,
    **filters: Any,
) -> Catalog:
    """What passes the filters, of whole sources and of the ids ``picked`` from GeoPackages."""
    parsed = Filters.parse(**filters)
    parts = [geopackage.load(path).pick(ids) for path, ids in (picked or {}).items()]
    if sources or not picked:
        parts.append(read(sources, skip_bad, progress, filters.get("agency")))
    return select(Catalog.merged(parts) if picked else parts[0], parsed)


@dataclasses.dataclass
class Result:
    """What a job made, and all that must be said of it."""

    jobs: list[Job]  # the one asked for, and perhaps its overview
    catalog: Catalog  # the input
    problems: list[Problem] = dataclasses.field(default_factory=list)  # of the job itself
    caveats: list[Message] = dataclasses.field(default_factory=list)  # those that bear on rates
    # The input's warnings about the radii that were used.
    odd_radii: list[Problem] = dataclasses.field(default_factory=list)
    # Data layers are kept only if they are not written.
    layers: dict[str, Layer] = dataclasses.field(default_factory=dict)
    written: Written = dataclasses.field(default_factory=lambda: Written([], {}, [], []))
    options: Mapping[str, Any] = dataclasses.field(default_factory=dict)  # the job's, as given

    @property
    def layer(self) -> Layer:
        """The first."""
        return next(iter(self.layers.values()))

    @property
    def warnings(self) -> list[Problem]:
        """Those of the input that bear on the result, then the job's own."""
        return self.catalog.problems_bearing_on() + self.odd_radii + self.problems

    @property
    def basis(self) -> list[Message]:
        """What an analysis counted, over which seasons, and what is estimated."""
        job = self.jobs[-1]
        parts = job.basis if job.is_analysis else ()
        return [line for part in parts for line in part(self.layers[job.layers[0]], self.catalog)]

    def save_picture(self, path: Path, overwrite: bool, presentation: Presentation) -> None:
        if picture := self.jobs[0].picture:
            save_figure(picture.draw(self, presentation), path, overwrite, self.catalog.paths)


def run(
    job: Job,
    catalog: Catalog,
    given: Mapping[str, Any],
    output: Output | None = None,
    longitudes: int = 180,
    progress: Progress = silent,
    with_overview: bool = False,
    presentation: Presentation = PLAIN,
) -> Result:
    """``given`` has the job's options by their names in Python; others take their defaults.

    If the job has a picture, ``output`` may name one, to which ``presentation`` applies.
    """
    jobs = [job, job.overview] if with_overview and job.overview else [job]
    options = {each.name: given.get(each.name, each.default) for each in job.options}
    for option in job.options:
        if option.check and options[option.name] is not None:
            option.check(options[option.name])
    west = west_edge(longitudes)
    names = [name for each in jobs for name in each.layer_names(options)]
    request = Request(catalog, west, options)
    if job.needs_whole_seasons:
        request = for_statistics(request)
        catalog = request.catalog
    request = prepared(jobs, request)
    catalog = dataclasses.replace(catalog, paths=request.catalog.paths)
    result = Result(jobs, catalog, request.problems, options=options)

    def build(name: str, progress: Progress) -> Layer:
        is_overview = name not in job.layer_names(options)
        own = for_statistics(request) if is_overview else request
        layer = LAYERS[name].build(dataclasses.replace(own, progress=progress))
        if output is None or job.is_analysis:
            result.layers[name] = layer
        return layer

    if output is None or (job.picture and is_picture(output.path)):
        for name in names:
            build(name, progress)
        if output:
            result.save_picture(output.path, output.overwrite, presentation)
            result.written.files.append(output.path)
    else:
        from ..export.outputs import Plan, write

        driver = driver_for(output.path, job.makes_grid)
        family = names if job.is_analysis else data_layers()
        with made_ahead(names, request, output.may_fork) as ready:

            def make(name: str, progress: Progress) -> Layer:
                return build(name, progress) if (layer := ready(name)) is None else layer

            makers = {name: functools.partial(make, name) for name in names}
            plan, used = Plan(makers, family, not job.is_analysis), kinds_behind(names)
            result.written = write(request.catalog.only(used), plan, output, progress)
        if options.get("layers") is not None:
            for name in (name for name in names if name not in result.written.counts):
                empty = phrase("{layer} has no features and is not written", layer=name)
                result.problems.append(Problem(empty))
        if west == 0 and (message := driver.warning_for_0_to_360):
            result.problems.append(Problem(message, str(output.path)))
        result.problems += result.written.problems
    if any(each.needs_whole_seasons for each in jobs):
        result.caveats = list(caveats(catalog))
        result.problems += map(Problem, result.caveats)
    bearing = catalog.problems_bearing_on(request.used_radii)
    result.odd_radii = [problem for problem in bearing if problem._is_about_radii]
    return result
