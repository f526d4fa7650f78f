"""Answers about places, over JMA's whole archive."""

from __future__ import annotations

from collections.abc import Iterator

import geocore

from . import release
from .inputs import Inputs, coastal_sites
from .rows import Row, duration, longer
from .timing import RUNS, seconds


def rows(inputs: Inputs) -> Iterator[Row]:
    data, sites = geocore.read(inputs.archive), coastal_sites(1000)
    ours = seconds(lambda: data.exposure(sites), RUNS)
    setup = f"data, sites = geocore.read({str(inputs.archive)!r}), {sites!r}"
    theirs = release.seconds(setup, "data.exposure(sites)", RUNS)
    yield longer("Exposure of 1,000 sites", ours, f"{release.NAME}, without peak winds", theirs, 4)
    regions = seconds(lambda: data.summary(inputs.prefectures), RUNS)
    yield longer("Summary of 47 prefectures", regions, "Exposure of 1,000 sites", ours, 3)
    season = data.select(season=2018)
    yield Row("Footprint of the 2018 season", duration(seconds(season.footprint, 1)))
