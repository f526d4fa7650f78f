"""Turning best tracks into layers."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from pathlib import Path

import pyogrio.raw

from geocore.export.arrow import GEOMETRY_COLUMN, to_arrow
from geocore.formats.reading import read
from geocore.layers import LAYERS
from geocore.layers.layer import Request
from geocore.layers.table import data_layers
from geocore.model.kinds import STORMS
from tools.in_qgis import ROOT

from . import release
from .inputs import Inputs
from .rows import Row, faster, longer, memory
from .timing import Cost, command, in_library, seconds


@functools.cache
def archive_converted(inputs: Inputs) -> Cost:
    return command(ROOT, ["convert", inputs.archive], inputs.output, runs=5)


def _arrow_write(archive: Path, output: Path, runs: int = 5) -> float:
    """The arrays are made beforehand, and that time is not counted."""
    catalog = read([archive])
    layers = [LAYERS[name].build(Request(catalog)) for name in data_layers(STORMS)]
    streams = [list(map(to_arrow, layers)) for _ in range(runs)]

    def write() -> None:
        output.unlink(missing_ok=True)
        for (name, geometry), stream in zip(kinds, streams.pop()):
            settings = {"geometry_name": GEOMETRY_COLUMN, "geometry_type": geometry}
            pyogrio.raw.write_arrow(stream, str(output), name, crs="EPSG:4326", **settings)

    kinds = [(layer.schema.name, layer.schema.geometry) for layer in layers]
    return seconds(write, runs)


def rows(inputs: Inputs) -> Iterator[Row]:
    whole, bare = archive_converted(inputs), _arrow_write(inputs.archive, inputs.output)
    yield longer("Converting JMA's archive", whole.seconds, "The Arrow write alone", bare, 2.5)
    yield memory(whole.megabytes)

    # A dataset keeps its layers, so each run reads anew. That takes a few hundredths of it.
    swaths = f"geocore.read({str(inputs.hurdat2)!r}).swaths"
    ours, theirs = (in_library(tree, "", swaths) for tree in (ROOT, release.folder()))
    yield faster("Swaths of the Pacific HURDAT2", ours, release.NAME, theirs, 2)

    ibtracs = inputs.large_ibtracs()
    now, then = (
        command(tree, ["convert", ibtracs], inputs.output, 1) for tree in (ROOT, release.folder())
    )
    work = f"Converting IBTrACS of {ibtracs.stat().st_size / 1e6:.0f} MB"
    yield faster(work, now.seconds, release.NAME, then.seconds, 1.5)
    yield memory(now.megabytes, 1000)
