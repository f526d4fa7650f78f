"""Answers about places, from JMA's archive."""

from __future__ import annotations

from collections.abc import Iterator

from tools.in_qgis import ROOT

from . import release
from .inputs import Inputs
from .rows import Row, faster, longer, memory
from .timing import command, in_library


def rows(inputs: Inputs) -> Iterator[Row]:
    trees = ROOT, release.folder()
    for title, work, least in (
        ("Footprint of the 2018 season", "select(season=2018).footprint()", 1.5),
        ("Exposure of 1,000 sites", f"exposure({str(inputs.sites(1000))!r})", 1),
    ):
        ours, theirs = in_library(trees, inputs.archive, "201821", work)
        yield faster(title, ours, release.NAME, theirs, least)
    many, fewer = (
        command(ROOT, ["summary", inputs.archive, "--sites", inputs.sites(count)], inputs.output)
        for count in (100_000, 10_000)
    )
    yield longer("Summary of 100,000 sites", many.seconds, "That of 10,000", fewer.seconds, 11)
    yield memory(many.megabytes, 1000)
