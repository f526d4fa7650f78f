"""A plot of the selected storm or launch."""

from __future__ import annotations

import contextlib
import io
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QImage, QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import (
    QDockWidget,
    QFileDialog,
    QHBoxLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...geocore.errors import TaifuError
from ...geocore.export.pictures import save_figure
from ...geocore.jobs.stored import Stored
from ...geocore.layers import data_layers
from ...geocore.model.catalog import Catalog
from ...geocore.model.kinds import SOUNDINGS, STORMS
from ...geocore.present.plots.choose import plot
from ...geocore.progress import Progress
from .. import storage
from ..jobs import DRAWING
from ..map.launches import shown_launches
from ..map.project_layers import by_file, kind_of, selected_ids, source_path, taifu_layers
from ..presenting import presentation
from ..requirements import PLOTS, require
from ..resources import tr
from .launch_stepper import LaunchStepper, select_launch
from .status import Status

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
            sharp = self.image.scaled(
                size * self.devicePixelRatioF(),
                transformMode=Qt.TransformationMode.SmoothTransformation,
            )
            painter.drawImage(
                QRect((self.width() - size.width()) // 2, 0, size.width(), size.height()), sharp
            )
        painter.end()


class PlotPanel(QDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("Taifu: plot"), objectName="TaifuPlotPanel")
        self.figure: Figure | None = None
        self._shown = ""
        self.picture = _Picture()
        self.stepper = LaunchStepper()
        self.status = Status(tr("Select a storm or a launch on the map."))
        self.save_button = QPushButton(tr("Save as…"), enabled=False)
        self.save_button.clicked.connect(self._ask_where)
        foot = QHBoxLayout()
        foot.addWidget(self.status, 1)
        foot.addWidget(self.save_button)
        self.setWidget(QWidget())
        layout = QVBoxLayout(self.widget())
        layout.addWidget(self.stepper)
        layout.addWidget(self.picture, 1)
        layout.addLayout(foot)
        QgsProject.instance().layersAdded.connect(self._watch)
        self._watch(taifu_layers())

    def begin(self) -> None:
        self.show()
        self.raise_()
        if any(layer.selectedFeatureCount() for layer in taifu_layers()):
            self.present()
            return
        # With nothing selected, a station is taken up at the launch that its mark stands for.
        for layer in taifu_layers(["launches"]):
            if shown := list(shown_launches(layer).values()):
                select_launch(layer, shown[0])
                return
        self.present()

    def present(self) -> None:
        if not self.isHidden():
            self._follow(
                next((each for each in taifu_layers() if each.selectedFeatureCount()), None)
            )

    def clear(self) -> None:
        self.status.abandon()
        self.status.say(tr("Select a storm or a launch on the map."))
        self.figure, self.picture.image = None, QImage()
        self.picture.update()
        self.stepper.hide()
        self.save_button.setEnabled(False)

    def release(self) -> None:
        QgsProject.instance().layersAdded.disconnect(self._watch)
        for layer in taifu_layers():
            with contextlib.suppress(TypeError):
                layer.selectionChanged.disconnect(self._selection_changed)

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in layers:
            if kind_of(layer) in data_layers():
                layer.selectionChanged.connect(self._selection_changed)

    def _selection_changed(self) -> None:
        if not self.isHidden():
            self._follow(self.sender())

    def _follow(self, layer: QgsVectorLayer | None) -> None:
        ids = selected_ids(layer, most=1) if layer is not None else []
        path = source_path(layer) if ids else None
        is_launch = kind_of(layer) in data_layers(SOUNDINGS)
        if ids and is_launch:
            self.stepper.follow(layer, ids[0])
        elif ids:
            self.stepper.hide()
        try:
            require(PLOTS)
        except TaifuError as error:
            self.status.say(tr(error))
            return
        if path is None:
            return

        shown, of_launches = presentation(), Stored(by_file(taifu_layers(["launches"])))
        of_storms = Stored([path, *by_file(taifu_layers(data_layers(STORMS)))])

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
        suggestion = str(storage.output_folder() / f"{self._shown}.png")
        name, _ = QFileDialog.getSaveFileName(
            self, tr("Save as…"), suggestion, "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
        )
        if name:
            self.save(Path(name))

    def save(self, path: Path) -> None:
        """The file dialog has already asked before replacing a file."""
        figure = self.figure
        if figure is None:
            return

        def work(progress: Progress) -> None:
            with DRAWING:
                save_figure(figure, path, overwrite=True)

        written = tr("Wrote {files}").format(files=path)
        self.status.run(
            tr("Writing {file}").format(file=path.name), work, lambda _: self.status.say(written)
        )
