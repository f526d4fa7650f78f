"""Measures everything in one run, and prints the table of ``docs/performance.md``."""

from __future__ import annotations

import json
import os
import shutil
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

import geocore
from geocore.export.drivers import GEOPACKAGE
from geocore.export.engines import engine_named
from geocore.formats.sources import open_source
from geocore.layers.build import build_layer
from geocore.layers.fields import STORM_LAYERS
from geocore.operations import Catalog, read
from geocore.progress import silent
from tools import in_qgis

from .brute_force import BruteForce
from .inputs import coastal_sites, ten_times
from .timing import Cost, process, seconds

RUNS = 3
TAIFU = Path(sys.executable).with_name("taifu")
Row = tuple[str, str, str, str, str]


def _longer(work: str, ours: float, beside: str, theirs: float, target: str) -> Row:
    return (
        work,
        f"{ours:.2f} s",
        f"{beside}: {theirs:.2f} s",
        f"{ours / theirs:.2f} times as long",
        target,
    )


def _reading(text: Path) -> Row:
    from besttracks import parseJMA

    ours, theirs = (
        seconds(lambda: geocore.read(text), 9),
        seconds(lambda: parseJMA(str(text)), RUNS),
    )
    beside = f"`besttracks.parseJMA`: {theirs:.2f} s"
    return (
        "`geocore.read`, unpacked",
        f"{ours:.3f} s",
        beside,
        f"{theirs / ours:.1f} times faster",
        "5 (15)",
    )


def _convert(source: Path, output: Path, *options: str, runs: int = RUNS) -> Cost:
    return process(
        [TAIFU, "convert", source, "-o", output, *options], runs, lambda: output.unlink(True)
    )


def _bare_write(catalog: Catalog, output: Path) -> float:
    layers, engine = (
        [build_layer(catalog, name, -180) for name in STORM_LAYERS],
        engine_named("pyogrio"),
    )

    def write() -> None:
        output.unlink(missing_ok=True)
        for layer in layers:
            engine(output, GEOPACKAGE, layer, silent)

    return seconds(write, RUNS)


def _in_qgis(archive: Path, debian13: bool, command: Cost) -> Iterator[Row]:
    in_qgis.WORK.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=in_qgis.WORK) as folder:
        result = Path(folder, "result.json")
        arguments = [shutil.copy(archive, folder), str(result), str(RUNS)]
        if in_qgis.run("benchmarks.in_window", arguments, debian13):
            yield f"QGIS {'3.44' if debian13 else 'of this system'}", "could not run", "", "", ""
            return
        found = json.loads(result.read_text())
    name = f"QGIS {found['version']}"
    yield _longer(
        f"{name}: import up to loaded layers",
        found["import"],
        "the command",
        command.seconds,
        "2 (1)" * debian13,
    )
    for key, work in (
        ("stall", "longest freeze meanwhile"),
        ("view", "first view"),
        ("frame", "one timeline frame"),
    ):
        yield f"{name}: {work}", f"{found[key]:.2f} s", "", "", ""


def _exposure(text: Path, catalog: Catalog) -> Row:
    data, sites = geocore.read(text), coastal_sites(1000)
    ours = seconds(lambda: data.exposure(sites), RUNS)
    brute, some = BruteForce(catalog.storms), iter(sites[::200])
    theirs = seconds(lambda: brute.site(*next(some)), 5)
    beside = f"brute force: {theirs:.2f} s a site"
    return (
        "Exposure of 1,000 sites",
        f"{ours:.2f} s",
        beside,
        f"{1000 * theirs / ours:.0f} times faster",
        "20 (200)",
    )


def _rows(archive: Path, folder: Path) -> Iterator[Row]:
    text, output = folder / "archive.txt", folder / "out.gpkg"
    text.write_bytes(next(open_source(archive, False, [])).data)
    catalog = read([text])
    yield _reading(text)
    whole = _convert(archive, output)
    yield _longer(
        "`taifu convert`, five layers",
        whole.seconds,
        "pyogrio's write",
        _bare_write(catalog, output),
        "3 (1.5)",
    )
    yield "The same, peak memory", f"{whole.megabytes:.0f} MB", "", "", "1 GB (500 MB)"

    one = _convert(
        archive, output, "--storm", catalog.storms.ids[-1 - len(catalog.storms) // 3], runs=7
    )
    imports = process([sys.executable, "-c", "import geopandas, pyogrio"], 7)
    yield _longer(
        "One storm of the archive",
        one.seconds,
        "importing GeoPandas and pyogrio",
        imports.seconds,
        "1.5 (1)",
    )
    helping, numpy = (
        process([TAIFU, "--help"], 9),
        process([sys.executable, "-c", "import numpy"], 9),
    )
    yield _longer("`taifu --help`", helping.seconds, "importing NumPy", numpy.seconds, "2 (1)")

    (folder / "large.txt").write_text(ten_times(text.read_text()))
    large = _convert(folder / "large.txt", output)
    yield _longer("Ten times the fixes", large.seconds, "the archive", whole.seconds, "12")
    ratio = f"{large.megabytes / whole.megabytes:.1f} times as much"
    yield (
        "The same, peak memory",
        f"{large.megabytes:.0f} MB",
        f"the archive: {whole.megabytes:.0f} MB",
        ratio,
        "10 (flat)",
    )
    for debian13 in (True, False):
        yield from _in_qgis(archive, debian13, whole)
    yield _exposure(text, catalog)


def main() -> None:
    archive = Path(sys.argv[1]) if len(sys.argv) > 1 else in_qgis.DATA / "jma" / "bst_all.zip"
    if not archive.is_file():
        raise SystemExit("Name JMA's archive: make bench ARCHIVE=path/to/bst_all.zip")
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        rows = list(_rows(archive, Path(folder)))
    print(f"\n{archive.name}, {os.cpu_count()} cores, medians\n")
    for row in (("Work", "Taifu", "Beside", "Ratio", "Target (aim)"), ("---",) * 5, *rows):
        print(f"| {' | '.join(row)} |")


main()
