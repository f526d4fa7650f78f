"""``taifu convert`` as a whole process."""

from __future__ import annotations

import functools
import sys
from collections.abc import Iterator
from pathlib import Path

import pyogrio.raw

from geocore.export.arrow import GEOMETRY_COLUMN, to_arrow
from geocore.formats.reading import read
from geocore.layers import LAYERS
from geocore.layers.layer import Request
from geocore.layers.table import data_layers
from geocore.model.kinds import STORMS

from .inputs import Inputs
from .rows import Row, duration, longer, memory
from .timing import Cost, process, seconds

TAIFU = Path(sys.executable).with_name("taifu")


@functools.cache
def convert(source: Path, folder: Path, *options: str, runs: int = 5) -> Cost:
    output = folder / "converted.gpkg"
    command = [TAIFU, "convert", source, "-o", output, *options]
    return process(command, runs, lambda: output.unlink(missing_ok=True))


def growth(name: str, whole: Path, tenth: Path, folder: Path) -> Iterator[Row]:
    large, small = convert(whole, folder, runs=1), convert(tenth, folder, runs=3)
    work = f"Converting {name} of {whole.stat().st_size / 1e6:.0f} MB"
    yield longer(work, large.seconds, "A tenth of it", small.seconds, 12)
    yield memory(large.megabytes, 2000)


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
    archive, folder = inputs.archive, inputs.folder
    whole, bare = convert(archive, folder), _arrow_write(archive, folder / "bare.gpkg")
    yield longer("Converting JMA's archive", whole.seconds, "The Arrow write alone", bare, 3)
    yield memory(whole.megabytes)
    one_storm = convert(archive, folder, "--storm", "199119")
    yield Row("Converting one storm of it", duration(one_storm.seconds))
    yield Row("`taifu --help`", duration(process([TAIFU, "--help"], 9).seconds))
    yield from growth("IBTrACS", inputs.ibtracs(copies=60), inputs.ibtracs(copies=6), folder)
