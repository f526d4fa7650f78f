"""Gives a job its sites, and leaves out the tracks that it must not count."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

import numpy as np

from ..errors import Problem, TaifuError
from ..layers.layer import Request
from ..layers.table import kinds_behind
from ..model.agencies import agencies_named, codes_of
from ..model.catalog import Catalog
from ..model.kinds import STORMS
from ..model.systems import twins_in
from ..sites import to_sites
from ..text.messages import phrase, plural
from .table import Job


def prepared(jobs: Sequence[Job], request: Request) -> Request:
    """With the first job's sites and its own input, and with the tracks that all the jobs count."""
    job, is_of_storms = jobs[0], STORMS in kinds_behind(jobs[0].layers)
    if is_of_storms:
        request.catalog.require_storms()
    if job.prepare:
        request = job.prepare(request)
    catalog, options, problems, sites = request.catalog, request.options, request.problems, None
    if is_of_storms:
        catalog = _without_twins(catalog, problems)
    if job.needs_sites or options.get("sites") is not None:
        sites = to_sites(options["sites"], problems, options["name_field"])
        catalog = catalog.with_input(sites.path)
    if any(each.counts_cyclones_once for each in jobs):
        catalog = _one_track_a_system(catalog, problems)
    return dataclasses.replace(request, catalog=catalog, sites=sites)


def for_statistics(request: Request) -> Request:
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
