"""What a user does in QGIS's window, for the tests, the pictures and the benchmark."""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import Any, Callable

from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop, QMimeData, QPoint, Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QImage
from qgis.PyQt.QtWidgets import QAction


def pause(seconds: float) -> None:
    """Let QGIS run. An event loop, since that also lets background Python have the GIL."""
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def wait_until(condition: Callable[[], Any], seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"still waiting after {seconds} s; messages: {messages()}")
        pause(0.01)


def _is_idle() -> bool:
    # A job that has just been started is not yet among QGIS's tasks.
    started = getattr(sys.modules.get("taifu.plugin.jobs"), "_running", ())
    return not started and not QgsApplication.taskManager().count()


def settle() -> None:
    """Wait until no task runs, nor leads to another."""
    pause(0.15)
    while not _is_idle():
        wait_until(_is_idle)
        pause(0.15)


def drop_data(data: QMimeData) -> None:
    details = (
        QPoint(5, 5),
        Qt.DropAction.CopyAction,
        data,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    for kind in (QDragEnterEvent, QDropEvent):
        QgsApplication.sendEvent(utils.iface.mainWindow(), kind(*details))


def drop(*paths: Path, wait: bool = True) -> None:
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    drop_data(data)
    if wait:
        pause(0.2)
        settle()


def window() -> Any:
    return utils.plugins["taifu"].window


def action(name: str) -> QAction:
    return utils.iface.mainWindow().findChild(QAction, f"Taifu{name}")


def layers(kind: str) -> list[QgsVectorLayer]:
    """From the top of the legend down."""
    ordered = (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
    return [each for each in ordered if each.customProperty("taifu/layer") == kind]


def layer(kind: str) -> QgsVectorLayer:
    return layers(kind)[0]


def set_filter(layer: QgsVectorLayer, condition: str) -> None:
    """As QGIS's Filter dialog does, on a map that is drawn.

    QGIS 3.44 then switches the file to SQLite's write-ahead log. A drawing that is under way may
    open it without locks just before, and leave a connection that reads nothing.
    """
    drawn_map()
    layer.setSubsetString(condition)


def messages() -> list[str]:
    return [item.text() for item in utils.iface.messageBar().items()]


def new_project() -> None:
    settle()
    QgsProject.instance().setDirty(False)
    utils.iface.newProject(False)
    utils.iface.messageBar().clearWidgets()
    pause(0.05)


def on_map(lon: float, lat: float) -> QgsPointXY:
    return in_crs(lon, lat, utils.iface.mapCanvas().mapSettings().destinationCrs())


def in_crs(lon: float, lat: float, crs: Any) -> QgsPointXY:
    degrees, target = map(QgsCoordinateReferenceSystem, ("EPSG:4326", crs))
    transform = QgsCoordinateTransform(degrees, target, QgsProject.instance())
    return transform.transform(QgsPointXY(lon, lat))


def drawn_map() -> QImage:
    canvas = utils.iface.mapCanvas()
    done: list[bool] = []
    canvas.stopRendering()
    link = canvas.mapCanvasRefreshed.connect(lambda: done.append(True))
    canvas.refresh()
    wait_until(lambda: done and not canvas.isDrawing())
    canvas.mapCanvasRefreshed.disconnect(link)
    return canvas.viewport().grab().toImage()


def import_storms(paths: list[Path], search: str = "") -> None:
    """Through the dialog."""
    action("Open").trigger()
    dialog = window().opener.dialog
    dialog.read([str(path) for path in paths])
    settle()
    dialog.contents.search.setText(search)
    dialog.import_button.click()
    settle()
    dialog.contents.search.clear()
