"""Turning best tracks into layers."""

from __future__ import annotations

import functools
import time
from collections.abc import Iterator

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
from .timing import command, in_library, median_turn

_TURNS = 11


@functools.cache
def archive_converted(inputs: Inputs) -> tuple[float, float]:
    """The command, and the Arrow write of its layers from arrays that are made beforehand."""
    catalog, output = read([inputs.archive]), inputs.output
    layers = [LAYERS[name].build(Request(catalog)) for name in data_layers(STORMS)]

    def written() -> float:
        output.unlink()
        streams, start = list(map(to_arrow, layers)), time.perf_counter()
        for layer, stream in zip(layers, streams):
            settings = {"geometry_name": GEOMETRY_COLUMN, "geometry_type": layer.schema.geometry}
            name = layer.schema.name
            pyogrio.raw.write_arrow(stream, str(output), name, crs="EPSG:4326", **settings)
        return time.perf_counter() - start

    words = ["convert", inputs.archive]
    return median_turn((command(ROOT, words, output).seconds, written()) for _ in range(_TURNS))


def rows(inputs: Inputs) -> Iterator[Row]:
    whole, bare = archive_converted(inputs)
    yield longer("Converting JMA's archive", whole, "The Arrow write alone", bare, 2.5)

    trees = ROOT, release.folder()
    ours, theirs = in_library(trees, inputs.hurdat2, "EP142018", "swaths")
    yield faster("Swaths of the Pacific HURDAT2", ours, release.NAME, theirs, 2)

    ibtracs = inputs.large_ibtracs()
    now, then = (command(tree, ["convert", ibtracs], inputs.output) for tree in trees)
    work = f"Converting IBTrACS of {ibtracs.stat().st_size / 1e6:.0f} MB"
    yield faster(work, now.seconds, release.NAME, then.seconds, 1.5)
    yield memory(now.megabytes, 1000)
