"""Importing and playing JMA's archive in a real QGIS window."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tools import in_qgis

from . import release
from .converting import archive_converted
from .inputs import Inputs
from .rows import Row, duration, faster, longer
from .timing import command


def _measured(file: Path, debian13: bool, plugin: Path | None = None) -> dict[str, Any]:
    result = file.with_name("result.json")
    if in_qgis.run("benchmarks.in_window", [str(file), str(result)], debian13, plugin=plugin):
        raise SystemExit("QGIS could not run. The rows of QGIS 3.44 need root.")
    return json.loads(result.read_text())


def rows(inputs: Inputs) -> Iterator[Row]:
    in_qgis.WORK.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=in_qgis.WORK) as folder:
        archive, released = Path(shutil.copy(inputs.archive, folder)), Path(folder, "released.gpkg")
        command(release.folder(), ["convert", archive], released, 1)
        for is_current in (True, False):
            ours = _measured(archive, is_current)
            theirs = _measured(released, is_current, release.plugin_zip())
            name, converted = f"QGIS {ours['version']}", archive_converted(inputs)[0].seconds
            yield longer(f"{name}: importing the archive", ours["import"], "The command", converted)
            yield Row(f"{name}: longest freeze meanwhile", duration(ours["stall"]))
            for key, work, least in (
                ("view", "first view", 2 if is_current else None),
                ("frame", "a timeline frame", 1.5),
            ):
                yield faster(f"{name}: {work}", ours[key], release.NAME, theirs[key], least)
