"""Loads the records that a user asks for, and runs a job on them."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import Message, Problem, TaifuError
from ..export.drivers import Output, Written, driver_for
from ..export.pictures import is_picture, save_figure
from ..formats.reading import read
from ..formats.sources import Source
from ..geometry.longitudes import west_edge
from ..geopackage import reading as geopackage
from ..layers.layer import Layer, Request
from ..layers.table import LAYERS, data_layers, kinds_behind
from ..model.agencies import agencies_named, codes_of
from ..model.catalog import Catalog
from ..model.kinds import STORMS
from ..model.systems import twins_in
from ..present.presentation import PLAIN, Presentation
from ..progress import Progress, silent
from ..selection.filters import Filters
from ..selection.selecting import select
from ..sites import to_sites
from ..text.messages import phrase, plural
from .basis import caveats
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
        request = _for_statistics(request)
        catalog = request.catalog
    request = _prepared(jobs, request)
    catalog = dataclasses.replace(catalog, paths=request.catalog.paths)
    result = Result(jobs, catalog, request.problems, options=options)

    def build(name: str, progress: Progress) -> Layer:
        is_overview = name not in job.layer_names(options)
        own = _for_statistics(request) if is_overview else request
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
        makers = {name: functools.partial(build, name) for name in names}
        plan = Plan(makers, names if job.is_analysis else data_layers(), not job.is_analysis)
        result.written = write(request.catalog.only(kinds_behind(names)), plan, output, progress)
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


def _for_statistics(request: Request) -> Request:
    """Loading bulletins changes no count or rate."""
    catalog = request.catalog.for_statistics
    if not (count := len(request.catalog.storms) - len(catalog.storms)):
        return request
    message = phrase(
        "counts, rates and summaries leave out what bulletins gave: {tracks}",
        tracks=plural(count, "preliminary track"),
    )
    request.problems.append(Problem(message))
    return dataclasses.replace(request, catalog=catalog, cache={})


def _prepared(jobs: Sequence[Job], request: Request) -> Request:
    """With the tracks that the jobs count, and with their sites or their course."""
    catalog, options, problems, sites = request.catalog, request.options, request.problems, None
    if STORMS in kinds_behind(jobs[0].layers):
        catalog.require_storms()
        catalog = _without_twins(catalog, problems)
    if jobs[0].needs_sites or options.get("sites") is not None:
        sites = to_sites(options["sites"], problems, options["name_field"])
        catalog = _with_input(catalog, sites.path)
    if options.get("course_file") is not None:
        line = to_sites(options["course_file"], problems)
        catalog, options = _with_input(catalog, line.path), {**options, "course_file": line}
    if "course" in options:
        from .courses import course_given

        options = {**options, "course": course_given(options, request.catalog, problems)}
    if any(job.counts_cyclones_once for job in jobs):
        catalog = _one_track_a_system(catalog, problems)
    return dataclasses.replace(request, catalog=catalog, options=options, sites=sites)


def _with_input(catalog: Catalog, path: Path | None) -> Catalog:
    """With one more file that no output may replace."""
    return dataclasses.replace(catalog, paths=[*catalog.paths, path]) if path else catalog


def _without_twins(catalog: Catalog, problems: list[Problem]) -> Catalog:
    """Without the second copy of a track that its agency gives under two ids."""
    storms = catalog.storms
    copies = [each for twins in twins_in(storms) for each in twins[1:]]
    if not copies:
        return catalog
    message = phrase(
        "a track under two ids counts once, without {tracks}: {titles}",
        tracks=plural(len(copies), "track"),
        titles=", ".join(map(storms.title, copies[:3])),
    )
    problems.append(Problem(message))
    return catalog.with_records(storms=storms.take(np.delete(np.arange(len(storms)), copies)))


def _one_track_a_system(catalog: Catalog, problems: list[Problem]) -> Catalog:
    """What statistics count: each cyclone once. Between agencies, the user must choose."""
    storms = catalog.storms
    systems, agencies = storms.columns["system"], storms.columns["agency"]
    longest: dict[str, int] = {}
    for index in np.argsort(-storms.counts, kind="stable").tolist():
        longest.setdefault(systems[index], index)
    if len(longest) == len(storms):
        return catalog
    main = np.array([longest[system] for system in systems])
    if len(rivals := np.flatnonzero(agencies != agencies[main])):
        message = phrase(
            "several agencies ({codes}) have tracks of {cyclones} here, such as {storm}, and "
            "statistics count each once. Choose one with --agency (Python: select(agency=); "
            "QGIS: Agencies)",
            codes=codes_of(agencies_named([*agencies[rivals], *agencies[main[rivals]]])),
            cyclones=plural(len(set(main[rivals])), "cyclone"),
            storm=storms.title(main[rivals[0]]),
        )
        raise TaifuError(message)
    is_main = main == np.arange(len(storms))
    message = phrase(
        "statistics count each cyclone once, without {centres}: {titles}",
        centres=plural(int((~is_main).sum()), "secondary centre"),
        titles=", ".join(map(storms.title, np.flatnonzero(~is_main)[:3])),
    )
    problems.append(Problem(message))
    return catalog.with_records(storms=storms.take(is_main))
