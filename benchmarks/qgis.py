"""Importing and playing JMA's archive in a real QGIS window."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tools import in_qgis
from tools.in_qgis import ROOT

from . import release
from .converting import archive_converted
from .inputs import Inputs
from .rows import Row, duration, faster, longer
from .timing import RUNS, command, median_turn


def _measured(file: Path, debian13: bool, plugin: Path | None = None) -> dict[str, Any]:
    result = file.with_name("result.json")
    if in_qgis.run("benchmarks.in_window", [str(file), str(result)], debian13, plugin=plugin):
        raise SystemExit("QGIS could not run. The rows of QGIS 3.44 need root.")
    return json.loads(result.read_text())


def rows(inputs: Inputs) -> Iterator[Row]:
    in_qgis.WORK.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=in_qgis.WORK) as folder:
        archive = Path(shutil.copy(inputs.archive, folder))
        ours, theirs = Path(folder, "ours.gpkg"), Path(folder, "released.gpkg")
        for tree, output in ((ROOT, ours), (release.folder(), theirs)):
            command(tree, ["convert", archive], output)
        released, converted = release.plugin_zip(), archive_converted(inputs)[0]
        for is_current in (True, False):
            found = _measured(archive, is_current)
            name = f"QGIS {found['version']}"
            yield longer(
                f"{name}: importing the archive", found["import"], "The command", converted
            )
            yield Row(f"{name}: longest freeze meanwhile", duration(found["stall"]))
            turns = [
                (_measured(ours, is_current), _measured(theirs, is_current, released))
                for _ in range(RUNS)
            ]
            for key, work, least in (
                ("view", "first view", 2 if is_current else None),
                ("frame", "a timeline frame", 1.5),
            ):
                now_s, then_s = median_turn((now[key], then[key]) for now, then in turns)
                yield faster(f"{name}: {work}", now_s, release.NAME, then_s, least)
