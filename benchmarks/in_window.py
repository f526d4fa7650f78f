"""The part of the benchmark that runs inside QGIS."""

from __future__ import annotations

import itertools
import json
import statistics
import time
from pathlib import Path

from qgis import utils
from qgis.core import Qgis
from qgis.PyQt.QtCore import QDateTime, Qt, QTimer

from tools import user

from .timing import RUNS, seconds

_BUSY = QDateTime.fromString("2018-08-22T00:00:00Z", Qt.DateFormat.ISODate)


def _imported(archive: Path) -> dict[str, float]:
    user.new_project()
    ticks = [time.perf_counter()]
    heartbeat = QTimer()
    heartbeat.timeout.connect(lambda: ticks.append(time.perf_counter()))
    heartbeat.start(10)
    user.action("Open").trigger()
    dialog = user.window().opener.dialog
    dialog.read([str(archive)])
    user.wait_until(dialog.import_button.isEnabled)
    dialog.import_button.click()
    user.wait_until(lambda: user.layers("tracks"), 600)
    found = {"import": time.perf_counter() - ticks[0]}
    user.pause(0.5)
    heartbeat.stop()
    found["stall"] = max(after - before for before, after in zip(ticks, ticks[1:]))
    return found


def _opened(geopackage: Path) -> dict[str, float]:
    user.new_project()
    user.drop(geopackage)
    return {}


def _drawn() -> dict[str, float]:
    canvas = utils.iface.mapCanvas()
    canvas.stopRendering()
    user.pause(1)
    canvas.clearCache()
    view = seconds(user.drawn_map, 1)
    user.action("Play").trigger()
    controller = canvas.temporalController()
    controller.pause()
    # At the height of a season, when several storms are on the map.
    ahead_s = controller.temporalExtents().begin().secsTo(_BUSY)
    frames = itertools.count(int(ahead_s // controller.frameDuration().seconds()))

    def next_frame() -> None:
        controller.setCurrentFrameNumber(next(frames))
        user.drawn_map()

    return {"view": view, "frame": seconds(next_frame, 7)}


def main(arguments: list[str]) -> None:
    """Of an archive, which is imported, or of a GeoPackage."""
    file, result = map(Path, arguments)
    load = _opened if file.suffix == ".gpkg" else _imported
    found = [{**load(file), **_drawn()} for _ in range(RUNS)]
    medians = {key: statistics.median(each[key] for each in found) for key in found[0]}
    result.write_text(json.dumps({"version": Qgis.version().rpartition(".")[0], **medians}))
