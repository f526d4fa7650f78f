"""The part of the benchmark that runs inside QGIS."""

from __future__ import annotations

import json
import statistics
import time
from pathlib import Path

from qgis import utils
from qgis.core import Qgis
from qgis.PyQt.QtCore import QTimer

from tools import user

from .timing import seconds


def _import_once(archive: Path) -> dict[str, float]:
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

    canvas = utils.iface.mapCanvas()
    canvas.stopRendering()
    user.pause(1)
    canvas.clearCache()
    found["view"] = seconds(user.drawn_map, 1)
    user.action("Play").trigger()
    controller = canvas.temporalController()
    controller.pause()
    frames = iter(range(int(controller.totalFrameCount() * 0.995), controller.totalFrameCount()))

    def next_frame() -> None:
        controller.setCurrentFrameNumber(next(frames))
        user.drawn_map()

    found["frame"] = seconds(next_frame, 5)
    return found


def main(arguments: list[str]) -> None:
    archive, result, runs = arguments
    found = [_import_once(Path(archive)) for _ in range(int(runs))]
    medians = {key: statistics.median(each[key] for each in found) for key in found[0]}
    Path(result).write_text(json.dumps({"version": Qgis.version().split("-")[0], **medians}))
