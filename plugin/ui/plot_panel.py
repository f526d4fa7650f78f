"""A plot of the selected storm or launch."""

from __future__ import annotations

import io
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QImage, QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import QDockWidget, QPushButton, QWidget

from ...geocore.export.pictures import save_figure
from ...geocore.jobs.stored import Stored
from ...geocore.model.catalog import Catalog
from ...geocore.present.plots.choose import plot
from ...geocore.progress import Progress
from .. import messages
from ..jobs import DRAWING
from ..map import loaded
from ..map.launches import shown_launches
from ..presenting import presentation
from ..requirements import PLOTS, require
from ..resources import tr
from .launch_stepper import LaunchStepper, select_launch
from .widgets import Status, ask_where, column, row

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Picture(QWidget):
    """An image fitted to the widget. Matplotlib's own canvas would have to match QGIS's Qt."""

    def __init__(self) -> None:
        super().__init__(minimumSize=QSize(400, 240))
        self.image = QImage()

    def sizeHint(self) -> QSize:
        return QSize(560, 460)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), Qt.GlobalColor.white)
        if not self.image.isNull():
            size = self.image.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)
            smoothly = Qt.TransformationMode.SmoothTransformation
            sharp = self.image.scaled(size * self.devicePixelRatioF(), transformMode=smoothly)
            left = (self.width() - size.width()) // 2
            painter.drawImage(QRect(left, 0, size.width(), size.height()), sharp)
        painter.end()


class PlotPanel(QDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("Taifu: plot"), objectName="TaifuPlotPanel")
        self.figure: Figure | None = None
        self._shown = ""
        self.picture, self.stepper, self.status = _Picture(), LaunchStepper(), Status()
        self.save_button = QPushButton(tr("Save as…"), clicked=self._ask_where)
        foot = row(self.status, self.save_button, wide=self.status)
        self.setWidget(QWidget())
        self.widget().setLayout(column(self.stepper, self.picture, foot, tall=self.picture))
        self.clear()

    def begin(self) -> None:
        self.show()
        self.raise_()
        if any(layer.selectedFeatureCount() for layer in loaded.taifu_layers()):
            self.present()
            return
        # With nothing selected, a station is taken up at the launch that its mark stands for.
        for layer in loaded.taifu_layers(["launches"]):
            if shown := list(shown_launches(layer).values()):
                select_launch(layer, shown[0])
                return
        self.present()

    def present(self) -> None:
        selected = (each for each in loaded.taifu_layers() if each.selectedFeatureCount())
        self.follow(next(selected, None))

    def clear(self) -> None:
        self.status.abandon()
        self.status.say(tr("Select a storm or a launch on the map."))
        self.figure, self.picture.image = None, QImage()
        self.picture.update()
        self.stepper.hide()
        self.save_button.setEnabled(False)

    def follow(self, layer: QgsVectorLayer | None) -> None:
        if self.isHidden():
            return
        ids = loaded.selected_ids(layer, most=1) if layer is not None else []
        if ids and loaded.is_of_soundings(layer):
            self.stepper.follow(layer, ids[0])
        elif ids:
            self.stepper.hide()
        with messages.reporting(self.status.say):
            require(PLOTS)
            if ids and (path := loaded.source_path(layer)):
                self._draw(path, ids, loaded.is_of_soundings(layer))

    def _draw(self, path: Path, ids: list[str], is_launch: bool) -> None:
        shown = presentation()
        of_launches = Stored(loaded.by_file(loaded.taifu_layers(["launches"])))
        of_storms = Stored([path, *loaded.by_file(loaded.storm_layers())])

        def read() -> Catalog:
            if is_launch:
                return Stored([path]).load(ids)
            tracks = of_storms.tracks_of_cyclone(ids[0])
            storms = tracks if len(tracks.storms) > 1 else Stored([path]).load(ids)
            return of_launches.with_launches(storms) if len(storms.storms) else storms

        def draw(progress: Progress) -> tuple[Figure, bytes]:
            png = io.BytesIO()
            with DRAWING:
                progress(0)
                figure = plot(read(), None, None, shown)
                figure.savefig(png, format="png", dpi=150)
            return figure, png.getvalue()

        self.status.run(tr("Drawing"), draw, lambda result: self._show(ids[0], *result))

    def _show(self, name: str, figure: Figure, png: bytes) -> None:
        self._shown, self.figure = name, figure
        self.picture.image = QImage.fromData(png)
        self.picture.update()
        self.save_button.setEnabled(True)

    def _ask_where(self) -> None:
        kinds = "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
        ask_where(self, f"{self._shown}.png", kinds, self.save)

    def save(self, path: Path) -> None:
        """The file dialog has already asked before replacing a file."""
        figure = self.figure
        if figure is None:
            return

        def work(progress: Progress) -> None:
            with DRAWING:
                save_figure(figure, path, overwrite=True)

        title, written = tr("Writing {file}", file=path.name), tr("Wrote {files}", files=path)
        self.status.run(title, work, lambda _: self.status.say(written))
