"""Sets up and photographs the scenes of the docs, inside QGIS."""

from __future__ import annotations

from pathlib import Path

import processing
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsLayerTreeLayer,
    QgsLayoutExporter,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QDate, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar

from . import user
from .build_zip import ROOT

_PORTS = ROOT / "docs" / "guides" / "ports.csv"
_SAMPLE = ROOT / "resources" / "sample"
_FIRST_FRAME_H, _LAST_FRAME_H = 60, 222
_LAYOUT_DPI = 140
_JMA, _IGRA = "Japan Meteorological Agency", "NOAA NCEI IGRA (Durre et al. 2016)"


def _credited(image: QImage, source: str) -> QImage:
    painter = QPainter(image)
    painter.setPen(QColor("#555555"))
    font = painter.font()
    font.setPixelSize(11)
    painter.setFont(font)
    corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
    painter.drawText(image.rect().adjusted(0, 0, -8, -4), corner, f"Data: {source}")
    painter.end()
    return image


def _map(source: str = _JMA) -> QImage:
    utils.iface.messageBar().clearWidgets()
    user.pause(0.2)
    return _credited(user.drawn_map(), source)


def _window(source: str = _JMA) -> QImage:
    _map()
    window = utils.iface.mainWindow()
    window.statusBar().clearMessage()
    image = window.grab().toImage()
    canvas = utils.iface.mapCanvas()
    painter = QPainter(image)
    corner = canvas.viewport().mapTo(window, canvas.viewport().rect().topLeft())
    painter.drawImage(corner, _map(source))
    painter.end()
    return image


def _look_at(west: float, south: float, east: float, north: float) -> None:
    utils.iface.mapCanvas().setExtent(
        QgsRectangle(user.on_map(west, south), user.on_map(east, north))
    )


def _dock(name: str) -> QDockWidget:
    return utils.iface.mainWindow().findChild(QDockWidget, name)


def _node(kind: str) -> QgsLayerTreeLayer:
    return QgsProject.instance().layerTreeRoot().findLayer(user.layer(kind))


def _tidy_window() -> None:
    window = utils.iface.mainWindow()
    _dock("Browser").hide()
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window and bar.objectName() not in (
            "mFileToolBar",
            "mMapNavToolBar",
            "mAttributesToolBar",
        ):
            window.removeToolBarBreak(bar)
            bar.setVisible(bar.objectName() == "TaifuToolbar")
    window.resize(1320, 860)
    user.pause(0.3)
    window.resizeDocks([_dock("Layers")], [350], Qt.Orientation.Horizontal)


def _sample(folder: Path) -> None:
    user.new_project()
    user.drop(_SAMPLE / "invented_bst2040.txt", _SAMPLE / "invented_400828.AER")
    _window("Taifu's invented sample").save(str(folder / "sample.png"))


def _forecast(bulletins: Path, folder: Path) -> None:
    user.new_project()
    processing.run("taifu:import", {"INPUT": str(bulletins), "ISSUED": "2024-08-28T01:00Z"})
    _print_layout(folder / "forecast-page.png")


def _panels(archive: Path, folder: Path) -> None:
    user.new_project()
    user.import_storms([archive])
    window = user.window()
    user.action("Exposure").trigger()
    utils.iface.mainWindow().resizeDocks([window.exposure_panel], [660], Qt.Orientation.Horizontal)
    window.exposure_panel.tool.canvasClicked.emit(
        QgsPointXY(user.on_map(135.21, 34.68)), Qt.MouseButton.LeftButton
    )
    user.settle()
    table = window.exposure_panel.table
    table.selectRow(0)
    table.doubleClicked.emit(table.model().index(0, 0))
    user.layer("tracks").removeSelection()
    _window().save(str(folder / "exposure-panel.png"))
    window.exposure_panel.hide()
    user.action("All").trigger()

    user.action("Open").trigger()
    dialog = window.opener.dialog
    dialog.contents.landfall.setChecked(True)
    user.pause(0.2)
    dialog.grab().save(str(folder / "dialog.png"))
    dialog.contents.landfall.setChecked(False)
    dialog.reject()


def _station(record: Path, folder: Path) -> None:
    user.new_project()
    user.import_storms([record])
    panel, window = user.window().plot_panel, utils.iface.mainWindow()
    user.action("Plot").trigger()
    window.resize(1560, 860)
    user.pause(0.3)
    window.resizeDocks([_dock("Layers"), panel], [320, 620], Qt.Orientation.Horizontal)
    panel.stepper.day.setDate(QDate(2016, 8, 22))
    user.settle()
    _look_at(-78.3, 37.9, -75.3, 40.1)
    _window(_IGRA).save(str(folder / "launches.png"))
    panel.hide()
    _tidy_window()


def _footprint(archive: Path, folder: Path) -> None:
    given = {"INPUT": str(archive), "OUTPUT": "TEMPORARY_OUTPUT"}
    user.new_project()
    user.import_storms([archive], "201821")
    processing.run("taifu:footprint", {**given, "STORM": "201821"})
    for kind in ("swaths", "segments", "fixes"):
        _node(kind).setExpanded(False)
    _node("swaths").setItemVisibilityChecked(False)
    _look_at(122, 14, 152, 45)
    _window().save(str(folder / "footprint.png"))


def _summary(archive: Path, folder: Path) -> None:
    user.new_project()
    given = {"INPUT": str(archive), "SEASON": "1977-2018", "SITES": str(_PORTS)}
    processing.run("taifu:summary", {**given, "OUTPUT": "TEMPORARY_OUTPUT"})
    _look_at(123, 23.5, 147, 46)
    _print_layout(folder / "ports.png")


def _frames(archive: Path, folder: Path) -> None:
    user.new_project()
    given = {"INPUT": str(archive), "STORM": "201821", "STEP": "1h"}
    processing.run("taifu:import", given)
    user.action("Play").trigger()
    controller = utils.iface.mapCanvas().temporalController()
    controller.pause()
    utils.iface.mainWindow().resize(1180, 860)
    user.pause(0.3)
    _look_at(118, 13, 160, 49)
    folder.mkdir()
    for hour in range(_FIRST_FRAME_H, _LAST_FRAME_H + 1, 3):
        controller.setCurrentFrameNumber(int(hour / controller.frameDuration().hours()))
        _map().save(str(folder / f"{hour:03d}.png"))


def _print_layout(target: Path) -> None:
    """Of what is shown, as the toolbar's button makes it."""
    user.action("Layout").trigger()
    designer = utils.iface.openLayoutDesigners()[-1]
    exporter = QgsLayoutExporter(designer.layout())
    exporter.renderPageToImage(0, dpi=_LAYOUT_DPI).save(str(target))
    designer.close()


def main(arguments: list[str]) -> None:
    data, folder = map(Path, arguments)
    archive = data / "jma" / "bst_all.zip"
    _tidy_window()
    user.import_storms([archive], "201821")
    if QgsApplication.locale().startswith("ja"):
        _print_layout(folder / "layout-ja.png")
        return
    _print_layout(folder / "layout.png")
    _sample(folder)
    _panels(archive, folder)
    _station(data / "igra" / "USM00072403-data-beg2016.txt.zip", folder)
    _footprint(archive, folder)
    _summary(archive, folder)
    _forecast(data / "forecasts" / "2024_TC2412_Shanshan.zip", folder)
    _frames(archive, folder / "frames")
