"""The part of the benchmark that runs inside QGIS."""

from __future__ import annotations

import itertools
import json
import statistics
import time
from pathlib import Path
from typing import Any, Callable

from qgis import utils
from qgis.core import Qgis, QgsRectangle
from qgis.PyQt.QtCore import QDateTime, QEventLoop, Qt, QTimer

from tools import user

from .timing import RUNS

# Whatever panels a release opens and wherever it zooms, it draws this map of the whole archive.
_PIXELS, _EXTENT_M = (1100, 560), (-10.1e6, -0.2e6, 8.3e6, 9.2e6)
# The height of a season, when several storms are on the map.
_BUSY = QDateTime.fromString("2018-08-22T00:00:00Z", Qt.DateFormat.ISODate)
_VIEWS, _FRAMES = 3, 41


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


def _drawing_s(change: Callable[[], Any], runs: int) -> float:
    """The median time from a change until the canvas has the finished map."""
    canvas, loop, times = utils.iface.mapCanvas(), QEventLoop(), []
    canvas.setFixedSize(*_PIXELS)
    user.pause(1)  # QGIS draws again a while after a change of size
    canvas.setExtent(QgsRectangle(*_EXTENT_M))
    user.drawn_map()
    canvas.mapCanvasRefreshed.connect(loop.quit)
    for _ in range(runs):
        start = time.perf_counter()
        change()
        loop.exec()
        times.append(time.perf_counter() - start)
    canvas.mapCanvasRefreshed.disconnect(loop.quit)
    return statistics.median(times)


def _drawn() -> dict[str, float]:
    canvas = utils.iface.mapCanvas()
    view = _drawing_s(canvas.redrawAllLayers, _VIEWS)  # with nothing from QGIS's cache
    user.action("Play").trigger()
    controller = canvas.temporalController()
    controller.pause()
    ahead_s = controller.temporalExtents().begin().secsTo(_BUSY)
    frames = itertools.count(int(ahead_s // controller.frameDuration().seconds()))
    frame = _drawing_s(lambda: controller.setCurrentFrameNumber(next(frames)), _FRAMES)
    return {"view": view, "frame": frame}


def main(arguments: list[str]) -> None:
    """Draws a GeoPackage, or imports an archive."""
    file, result = map(Path, arguments)
    if file.suffix == ".gpkg":
        user.drop(file)
        found = _drawn()
    else:
        imports = [_imported(file) for _ in range(RUNS)]
        found = {key: statistics.median(each[key] for each in imports) for key in imports[0]}
    result.write_text(json.dumps({"version": Qgis.version().rpartition(".")[0], **found}))
