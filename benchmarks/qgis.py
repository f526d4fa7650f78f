"""Importing and playing JMA's archive, and importing soundings, in a real QGIS window."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tools import in_qgis

from . import release
from .converting import convert
from .inputs import Inputs
from .rows import Row, duration, faster, longer


def _measured(file: Path, debian13: bool, plugin: Path | None = None) -> dict[str, Any]:
    result = file.with_name("result.json")
    if in_qgis.run("benchmarks.in_window", [str(file), str(result)], debian13, plugin=plugin):
        raise SystemExit("QGIS could not run. The rows of QGIS 3.44 need root.")
    return json.loads(result.read_text())


def rows(inputs: Inputs) -> Iterator[Row]:
    command = convert(inputs.archive, inputs.folder).seconds
    in_qgis.WORK.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=in_qgis.WORK) as folder:
        archive, released = Path(shutil.copy(inputs.archive, folder)), Path(folder, "1.0.gpkg")
        record = Path(shutil.copy(inputs.igra_zip, folder))
        release.python("-m", "geocore", "convert", archive, "-o", released)
        for debian13 in (True, False):
            ours = _measured(archive, debian13)
            theirs = _measured(released, debian13, release.plugin_zip())
            name, most = f"QGIS {ours['version']}", 2 if debian13 else None
            yield longer(f"{name}: importing it", ours["import"], "The command", command, most)
            yield Row(f"{name}: longest freeze meanwhile", duration(ours["stall"]))
            yield Row(f"{name}: first view", duration(ours["view"]))
            yield faster(
                f"{name}: a timeline frame", ours["frame"], release.NAME, theirs["frame"], 8
            )
            stall = _measured(record, debian13)["stall"]
            yield Row(f"{name}: longest freeze on importing an IGRA record", duration(stall))
