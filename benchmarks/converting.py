"""Turning best tracks into layers."""

from __future__ import annotations

import functools
import statistics
from collections.abc import Iterator
from typing import Any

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

_TURNS = 9


@functools.cache
def archive_converted(inputs: Inputs) -> tuple[Cost, float]:
    """The command, and the Arrow write of its layers from arrays that are made beforehand.

    They take turns, so that a busy moment of the machine slows both.
    """
    catalog, output = read([inputs.archive]), inputs.output
    layers = [LAYERS[name].build(Request(catalog)) for name in data_layers(STORMS)]

    def write(streams: list[Any]) -> None:
        for layer, stream in zip(layers, streams):
            settings = {"geometry_name": GEOMETRY_COLUMN, "geometry_type": layer.schema.geometry}
            name = layer.schema.name
            pyogrio.raw.write_arrow(stream, str(output), name, crs="EPSG:4326", **settings)

    costs, writes = [], []
    for _ in range(_TURNS):
        costs.append(command(ROOT, ["convert", inputs.archive], output, runs=1))
        output.unlink()
        writes.append(seconds(functools.partial(write, list(map(to_arrow, layers))), 1))
    return Cost(*map(statistics.median, zip(*costs))), statistics.median(writes)


def rows(inputs: Inputs) -> Iterator[Row]:
    whole, bare = archive_converted(inputs)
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
