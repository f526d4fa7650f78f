"""Click on the map: which of the loaded storms came near that place, or blew over it?"""

from __future__ import annotations

import functools
import math
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsCsException, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QDockWidget, QHBoxLayout, QLabel, QSpinBox, QVBoxLayout, QWidget

from ...geocore.analysis.site_summary import SiteSummary, summarise
from ...geocore.catalog import Catalog
from ...geocore.export.restore import restore
from ...geocore.layers.fields import STORM_LAYERS
from ...geocore.progress import Progress
from ...geocore.sites.model import Site, checked_sites
from .. import settings
from ..map import focus
from ..map.loaded import by_file, taifu_layers
from ..map.view import to_degrees
from ..resources import tr
from .status import Status
from .table import RowTable

if TYPE_CHECKING:
    from ...geocore.layers.layer import Layer


@functools.lru_cache(maxsize=1)
def _loaded(files: tuple[tuple[Path, int], ...]) -> Catalog:
    """By each file's time of change, so that only the first click waits for the reading."""
    return Catalog.merged([restore(path) for path, _ in files])


class ExposurePanel(QDockWidget):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(tr("Taifu: exposure"), objectName="TaifuExposurePanel")
        self._canvas = canvas
        self._site: Site | None = None
        self._marker: QgsVertexMarker | None = None
        self.tool = QgsMapToolEmitPoint(canvas)
        self.tool.canvasClicked.connect(self._clicked)
        self.within = QSpinBox(
            minimum=0, maximum=3000, singleStep=50, suffix=" km", keyboardTracking=False
        )
        self.within.setValue(settings.WITHIN_KM.get())
        self.within.valueChanged.connect(self._ask)
        self.status = Status(tr("Click a place on the map."))
        self.table = RowTable(
            "exposure",
            {
                "storm_id": tr("Storm"),
                "name": tr("Name"),
                "min_km": tr("Closest"),
                "hours30": "30 kt",
                "hours50": "50 kt",
                "pres_hpa": tr("Pressure"),
                "wind_kt": tr("Wind"),
                "t_closest": tr("Time"),
            },
        )
        self.table.clicked.connect(
            lambda index: focus.go_to(self.table.rows[index.row()]["storm_id"])
        )
        self.table.doubleClicked.connect(
            lambda index: focus.show_alone(self.table.rows[index.row()]["storm_id"])
        )
        self.table.setToolTip(tr("Click a row to go to its storm, double-click to show it alone."))
        self.table.setMinimumWidth(440)
        caveat = QLabel(
            tr(
                "A wind area is JMA's analysis of where such winds could blow, "
                "not a measurement at the site."
            ),
            wordWrap=True,
        )
        distance = QHBoxLayout()
        distance.addWidget(QLabel(tr("Also list storms that came within")))
        distance.addWidget(self.within)
        distance.addStretch()
        self.setWidget(QWidget())
        layout = QVBoxLayout(self.widget())
        layout.addLayout(distance)
        layout.addWidget(self.status)
        layout.addWidget(self.table, 1)
        layout.addWidget(caveat)
        self.visibilityChanged.connect(self._show_marker)

    def begin(self) -> None:
        self._canvas.setMapTool(self.tool)
        self.show()
        self.raise_()

    def release(self) -> None:
        self.visibilityChanged.disconnect(self._show_marker)
        self._canvas.unsetMapTool(self.tool)
        sip.delete(self.tool)
        self.clear()

    def clear(self) -> None:
        self.status.abandon()
        self.status.say(tr("Click a place on the map."))
        self.table.set_rows([])
        if self._marker is not None:
            self._canvas.scene().removeItem(self._marker)
        self._site = self._marker = None
        _loaded.cache_clear()

    def _show_marker(self, visible: bool) -> None:
        if self._marker is not None:
            self._marker.setVisible(visible)

    def _clicked(self, point: QgsPointXY) -> None:
        self.show()
        try:
            place = to_degrees(self._canvas.mapSettings().destinationCrs()).transform(point)
        except QgsCsException:
            self.status.say(tr("Click a place on the map."))
            return
        if self._marker is None:
            self._marker = QgsVertexMarker(self._canvas)
            self._marker.setColor(QColor("black"))
            self._marker.setIconSize(14)
            self._marker.setPenWidth(3)
        self._marker.setCenter(point)
        self._site = Site(None, round(place.x(), 3), round(place.y(), 3))
        self._ask()

    def _ask(self) -> None:
        site, within_km = self._site, self.within.value()
        settings.WITHIN_KM.set(within_km)
        paths = list(by_file(taifu_layers(STORM_LAYERS)))
        self.table.set_rows([])
        if site is None or not paths:
            self.status.say(
                tr("Click a place on the map.") if paths else tr("Open a best track first.")
            )
            return

        def work(progress: Progress) -> tuple[Layer, SiteSummary, int]:
            from ...geocore.layers.analysis_layers import exposure

            catalog = _loaded(
                tuple((path, path.exists() and path.stat().st_mtime_ns) for path in paths)
            )
            layer = exposure(catalog, checked_sites([site]), within_km, -180, progress)
            return layer, summarise(layer.columns, catalog.seasons), len(catalog.seasons.all)

        self.status.run(tr("Following the storms"), work, lambda result: self._show(site, *result))

    def _show(self, site: Site, layer: Layer, total: SiteSummary, seasons: int) -> None:
        self.table.set_rows(layer.rows())
        heading = tr("At {lon}°, {lat}°. Storms: {storms}, seasons: {seasons}.")
        lines = [heading.format(lon=site.lon, lat=site.lat, storms=total.storms, seasons=seasons)]
        for kt, rate in total.hits_a_season.items():
            if not math.isnan(rate):
                text = tr("{kt} kt area: {hits:.2f} hits and {hours:.1f} hours a season.")
                lines.append(text.format(kt=kt, hits=rate, hours=total.hours_a_season[kt]))
        if total.worst:
            lines.append(tr("Worst storm: {storm}").format(storm=total.worst))
        self.status.say("\n".join(lines))
