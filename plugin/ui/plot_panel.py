"""A plot of the selected storm or launch."""

from __future__ import annotations

import io
from pathlib import Path
from typing import TYPE_CHECKING, Callable, NamedTuple

from qgis import utils
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QRect, QSize, Qt, QTimer
from qgis.PyQt.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from qgis.PyQt.QtWidgets import QDockWidget, QPushButton, QWidget

from ...geocore.export.pictures import save_figure
from ...geocore.jobs.stored import Stored
from ...geocore.model.agencies import AGENCIES
from ...geocore.model.catalog import Catalog
from ...geocore.present.plots.choose import plot
from ...geocore.progress import Progress
from .. import messages
from ..jobs import DRAWING
from ..map import focus, loaded
from ..map.launches import shown_launches
from ..presenting import presentation
from ..requirements import PLOTS, require
from ..resources import tr
from .launch_stepper import LaunchStepper, select_launch
from .widgets import Status, ask_where, column, row

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIXELS_AN_INCH = 96  # which makes a plot's type as large as the window's
_LEAST_DRAWN = QSize(400, 430)  # a smaller panel shows a plot of this size, shrunk
_SETTLING_MS = 100


class _Picture(QWidget):
    """An image of the widget's size. Matplotlib's own canvas would have to match QGIS's Qt."""

    def __init__(self, resized: Callable[[], None]) -> None:
        super().__init__(minimumSize=QSize(400, 240))
        self.image, self._resized = QImage(), resized

    def sizeHint(self) -> QSize:
        return QSize(460, 460)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._resized()

    @property
    def page_in(self) -> tuple[float, float]:
        least = self.size().scaled(_LEAST_DRAWN, Qt.AspectRatioMode.KeepAspectRatioByExpanding)
        size = self.size().expandedTo(least)
        return size.width() / _PIXELS_AN_INCH, size.height() / _PIXELS_AN_INCH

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


class _Subject(NamedTuple):
    path: Path
    key: str
    is_launch: bool


def _only_record() -> tuple[QgsVectorLayer, str] | None:
    """The only cyclone that the map shows, or without storms the only launch, and its layer."""
    ids, layers = focus.shown_storms(), loaded.storm_layers()
    if ids:
        is_only = len(ids) <= len(AGENCIES) and ids <= set(focus.tracks_of(min(ids)))
    else:
        layers = loaded.taifu_layers(["launches"])
        ids = {key for layer in layers for key in loaded.shown_ids(layer)}
        is_only = len(ids) == 1
    holders = (layer for layer in layers if min(ids) in loaded.shown_ids(layer))
    return (next(holders), min(ids)) if is_only else None


class PlotPanel(QDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("Taifu: plot"), objectName="TaifuPlotPanel")
        self.figure: Figure | None = None
        self._subject: _Subject | None = None
        self._catalog: Catalog | None = None  # of the subject, once it has been read
        self._redrawing = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._redrawing.timeout.connect(self._fit_picture)
        self._drawn_in = 0.0, 0.0
        self._following = QTimer(self, singleShot=True, timeout=self._follow_only)
        self.picture = _Picture(self._redrawing.start)
        self.stepper, self.status = LaunchStepper(), Status()
        self.save_button = QPushButton(tr("Save as…"), clicked=self._ask_where)
        foot = row(self.status, self.save_button, wide=self.status)
        self.setWidget(QWidget())
        self.widget().setLayout(column(self.stepper, self.picture, foot, tall=self.picture))
        self.widget().layout().setContentsMargins(4, 0, 4, 4)
        self.clear()

    def begin(self) -> None:
        self.show()
        self.raise_()
        is_for_storm = not loaded.is_of_soundings(utils.iface.activeLayer()) and _only_record()
        if self._selected_layer() is None and not is_for_storm:
            # A station is taken up at the launch that its mark stands for.
            for layer in loaded.taifu_layers(["launches"]):
                if shown := list(shown_launches(layer).values()):
                    select_launch(layer, shown[0])
                    return
        self.present()

    @staticmethod
    def _selected_layer() -> QgsVectorLayer | None:
        return next((each for each in loaded.taifu_layers() if each.selectedFeatureCount()), None)

    def present(self) -> None:
        self.follow(self._selected_layer())

    def clear(self) -> None:
        self.status.abandon()
        self.status.say(tr("Select a storm or a launch on the map."))
        self.figure, self.picture.image = None, QImage()
        self._subject = self._catalog = None
        self.picture.update()
        self.stepper.hide()
        self.save_button.setEnabled(False)

    def follow(self, layer: QgsVectorLayer | None) -> None:
        if self.isHidden():
            return
        with messages.reporting(self.status.say):
            require(PLOTS)
            if layer is not None and layer.selectedFeatureCount():
                self._plot(layer, loaded.selected_ids(layer, most=1)[0])
            else:
                self.follow_shown()

    def follow_shown(self) -> None:
        """A moment later, when all layers of an import have come or have been filtered."""
        self._following.start()

    def _follow_only(self) -> None:
        if not self.isHidden() and self._selected_layer() is None:
            with messages.reporting(self.status.say):
                require(PLOTS)
                if only := _only_record():
                    self._plot(*only)

    def _plot(self, layer: QgsVectorLayer, key: str) -> None:
        if loaded.is_of_soundings(layer):
            self.stepper.follow(layer, key)
        else:
            self.stepper.hide()
        if path := loaded.source_path(layer):
            self._subject, self._catalog = _Subject(path, key, loaded.is_of_soundings(layer)), None
            self.save_button.setEnabled(False)
            self._draw()

    def _fit_picture(self) -> None:
        """Not for the line or two that a message takes, which drawing again would remove."""
        (width, height), (drawn_width, drawn_height) = self.picture.page_in, self._drawn_in
        has_message = bool(self.status.label.text()) and self.status.cancel_button.isHidden()
        if width != drawn_width or (height != drawn_height and not has_message):
            self._draw()

    def _draw(self) -> None:
        if self._subject is None or self.isHidden():
            return
        (path, key, is_launch), known, shown = self._subject, self._catalog, presentation()
        self._drawn_in = size_in = self.picture.page_in
        dpi = _PIXELS_AN_INCH * self.devicePixelRatioF()
        of_launches = Stored(loaded.by_file(loaded.taifu_layers(["launches"])))
        of_storms = Stored([path, *loaded.by_file(loaded.storm_layers())])

        def read() -> Catalog:
            if is_launch:
                return Stored([path]).load([key])
            tracks = of_storms.tracks_of_cyclone(key)
            storms = tracks if len(tracks.storms) > 1 else Stored([path]).load([key])
            return of_launches.with_launches(storms) if len(storms.storms) else storms

        def draw(progress: Progress) -> tuple[Catalog, Figure, bytes]:
            png = io.BytesIO()
            with DRAWING:
                progress(0)
                catalog = known or read()
                figure = plot(catalog, None, None, shown, size_in)
                figure.savefig(png, format="png", dpi=dpi)
            return catalog, figure, png.getvalue()

        self.status.run(tr("Drawing"), draw, lambda result: self._show(*result))

    def _show(self, catalog: Catalog, figure: Figure, png: bytes) -> None:
        self._catalog, self.figure = catalog, figure
        self.picture.image = QImage.fromData(png)
        self.picture.update()
        self.save_button.setEnabled(True)

    def _ask_where(self) -> None:
        kinds = "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
        if self._subject:
            ask_where(self, f"{self._subject.key}.png", kinds, self.save)

    def save(self, path: Path) -> None:
        """As the command would. The file dialog has already asked before replacing a file."""
        catalog, shown = self._catalog, presentation()
        if catalog is None:
            return

        def work(progress: Progress) -> None:
            with DRAWING:
                save_figure(plot(catalog, None, None, shown), path, overwrite=True)

        title, written = tr("Writing {file}", file=path.name), tr("Wrote {files}", files=path)
        self.status.run(title, work, lambda _: self.status.say(written))
