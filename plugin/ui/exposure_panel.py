"""Which of the loaded storms came near a clicked place or a selected feature, and how strong?"""

from __future__ import annotations

import functools
from pathlib import Path
from typing import Any, NamedTuple

from qgis import utils
from qgis.core import QgsCsException, QgsPointXY, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QModelIndex, Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QApplication,
    QCheckBox,
    QDockWidget,
    QLabel,
    QPushButton,
    QSpinBox,
    QWidget,
)

from ...geocore.errors import Problem
from ...geocore.jobs.site_report import SiteReport
from ...geocore.present.presentation import common_agency
from ...geocore.progress import Progress
from ...geocore.text.messages import phrase
from ...geocore.text.quantities import knots
from .. import messages, settings
from ..layer_sites import LayerSites
from ..map import focus
from ..map.loaded import by_file, kind_of, shown_ids, source_path, storm_layers
from ..map.view import to_degrees
from ..presenting import presentation
from ..resources import tr
from .table import RowTable
from .widgets import AgencyBox, Status, ask_where, column, plain_label, row

_SELECTED = phrase("Only the selected storms ({count})", count="{count}")
_SIMILAR = phrase("Only the similar storms ({count})", count="{count}")
_FILTERED = phrase("Only the storms that the map shows ({count})", count="{count}")


class _Chosen(NamedTuple):
    """Storms that the user singled out on the map."""

    how: str  # the words of the tick box, with a blank for their number
    ids: set[str]


def _report(paths: list[Path], site: Any, progress: Progress, **question: Any) -> SiteReport:
    problems: list[Problem] = []
    site = site.checked(problems) if isinstance(site, LayerSites) else site
    return SiteReport(paths, site, problems=problems, progress=progress, **question)


class ExposurePanel(QDockWidget):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(tr("Taifu: exposure"), objectName="TaifuExposurePanel")
        self._canvas = canvas
        self._site: tuple[float, float] | LayerSites | None = None
        self._shown: SiteReport | None = None
        self._marker: QgsVertexMarker | None = None
        self._agency: str | None = None  # the user's choice
        self._chosen: _Chosen | None = None
        self._paths: list[Path] = []
        self._visited: set[str] = set()  # the storm that a row of the table led to
        self._following = QTimer(self, singleShot=True, timeout=self._follow_map)
        self.tool = QgsMapToolEmitPoint(canvas)
        self.tool.canvasClicked.connect(self._clicked)
        self.within = QSpinBox(maximum=3000, singleStep=50, suffix=" km", keyboardTracking=False)
        self.within.setValue(settings.WITHIN_KM.get())
        self.within.valueChanged.connect(self._ask)
        self.agency, self.status, self.table = AgencyBox(self._choose_agency), Status(), RowTable()
        self.only_chosen, self.farther = QCheckBox(), QCheckBox()
        for box in (self.only_chosen, self.farther):
            box.clicked.connect(self._ask)
        self.findings, self.basis = plain_label(selectable=True), plain_label(selectable=True)
        self.table.clicked.connect(lambda index: self._visit(index, alone=False))
        self.table.doubleClicked.connect(lambda index: self._visit(index, alone=True))
        self.table.setToolTip(tr("Click a row to go to its storm, double-click to show it alone."))
        self.table.setMinimumWidth(440)
        self.selected_button = QPushButton(tr("Use the selected feature"))
        self.selected_button.clicked.connect(self._use_selected)
        self.copy_button = QPushButton(tr("Copy"), clicked=self._copy)
        self.save_button = QPushButton(tr("Save as…"), clicked=self._ask_where)
        label = QLabel(tr("Storms within"))
        question = row(label, self.within, self.agency, None, self.selected_button)
        foot = row(self.status, self.copy_button, self.save_button, wide=self.status)
        self.setWidget(QWidget())
        parts = (
            question,
            self.only_chosen,
            self.findings,
            self.table,
            self.farther,
            self.basis,
            foot,
        )
        self.widget().setLayout(column(*parts, tall=self.table))
        self.visibilityChanged.connect(self._show_marker)
        self.clear()

    def begin(self) -> None:
        self._canvas.setMapTool(self.tool)
        self.show()
        self.raise_()
        self._follow_map()

    def release(self) -> None:
        self.visibilityChanged.disconnect(self._show_marker)
        self._canvas.unsetMapTool(self.tool)
        sip.delete(self.tool)
        self.clear()

    def clear(self) -> None:
        self.status.abandon()
        self._site = self._agency = self._chosen = None
        self._visited = set()
        self.only_chosen.hide()
        self.only_chosen.setChecked(True)
        self.farther.setChecked(False)
        self.agency.offer([])
        self._remove_marker()
        self._show(None)
        self.status.say(tr("Click a place on the map, or select a feature."))
        SiteReport.forget_files()

    def _visit(self, index: QModelIndex, alone: bool) -> None:
        storm_id = self.table.rows[index.row()]["storm_id"]
        similar = focus.shown_similar()
        if not alone and similar is not None and storm_id in shown_ids(similar):
            focus.point_out(similar, storm_id)
            return
        self._visited = set(focus.tracks_of(storm_id))
        focus.go_to(storm_id, alone)

    def follow(self) -> None:
        """A moment later, when all layers have been selected in or filtered."""
        self._following.start()

    def _follow_map(self) -> None:
        if not self.isHidden() and self._read_map():
            self._ask()

    def _read_map(self) -> bool:
        """Note which storms are loaded and which are singled out. True if that has changed."""
        paths, chosen = list(by_file(storm_layers())), self._chosen_on_map()
        if (paths, chosen) == (self._paths, self._chosen):
            return False
        if chosen:
            self.only_chosen.setText(tr(chosen.how, count=len(chosen.ids)))
        else:
            self.only_chosen.setChecked(True)  # for the next time
        self.only_chosen.setVisible(chosen is not None)
        self._paths, self._chosen = paths, chosen
        return True

    def _chosen_on_map(self) -> _Chosen | None:
        """A selection, similar storms, or a filter. What a row of the table did changes nothing."""
        found = [_Chosen(_SELECTED, selected)] if (selected := focus.selected_storms()) else []
        if (similar := focus.shown_similar()) is not None:
            found.append(_Chosen(_SIMILAR, shown_ids(similar)))
        if focus.are_storms_filtered():
            found.append(_Chosen(_FILTERED, focus.shown_storms()))
        for each in found:
            if each.how == _SIMILAR or not (each.ids and each.ids <= self._visited):
                return each
            if self._chosen and self._chosen.how == each.how:
                return self._chosen
        if not found:
            self._visited = set()
        return None

    def _choose_agency(self) -> None:
        self._agency = self.agency.currentData()
        self._ask()

    def _show_marker(self, visible: bool) -> None:
        if self._marker is not None:
            self._marker.setVisible(visible)

    def _remove_marker(self) -> None:
        if self._marker is not None:
            self._canvas.scene().removeItem(self._marker)
            self._marker = None

    def _clicked(self, point: QgsPointXY) -> None:
        self.show()
        try:
            place = to_degrees(self._canvas.mapSettings().destinationCrs()).transform(point)
        except QgsCsException:
            self.status.say(tr("Click a place on the map, or select a feature."))
            return
        if self._marker is None:
            self._marker = QgsVertexMarker(self._canvas)
            self._marker.setColor(QColor("black"))
            self._marker.setIconSize(14)
            self._marker.setPenWidth(3)
        self._marker.setCenter(point)
        self._site = round(place.x(), 3), round(place.y(), 3)
        self._ask()

    def _use_selected(self) -> None:
        layer = utils.iface.activeLayer()
        if not isinstance(layer, QgsVectorLayer) or layer.selectedFeatureCount() != 1:
            text = tr("Select one feature of the active layer. For more, use Summary by site.")
            self.status.say(text)
            return
        with messages.reporting(self.status.say):
            features = layer.selectedFeatures()
            self._site = LayerSites(features, layer.crs(), layer.name(), source_path(layer))
            if kind_of(layer):  # a track that is the place is no choice of storms
                self._visited = focus.selected_storms()
            self._remove_marker()
            self._ask()

    def _ask(self) -> None:
        site, within_km = self._site, self.within.value()
        settings.WITHIN_KM.set(within_km)
        self._read_map()
        picked = self._chosen.ids if self._chosen and self.only_chosen.isChecked() else None
        self.status.abandon()
        self._show(None)
        if not self._paths:
            self.status.say(tr("Open a best track first."))
        elif site is None:
            self.status.say(tr("Click a place on the map, or select a feature."))
        else:
            work = functools.partial(
                _report,
                self._paths,
                site,
                within_km=within_km,
                agency=self._agency,
                picked=picked,
                are_similar=bool(picked and self._chosen and self._chosen.how == _SIMILAR),
                with_farther=self.farther.isChecked(),
            )
            self.status.run(tr("Following the storms"), work, self._show)

    def present(self) -> None:
        self._show(self._shown)

    def _show(self, report: SiteReport | None) -> None:
        self._shown = report
        for button in (self.copy_button, self.save_button):
            button.setEnabled(report is not None)
        self.farther.setVisible(report is not None and report.farther_count > 0)
        if report is None:
            for part in (self.findings, self.basis):
                part.clear()
            self.table.set_rows([])
            return
        self.farther.setText(
            tr("Also list those farther off ({count})", count=report.farther_count)
        )
        choices = [(code, code or tr("All agencies")) for code in report.agencies]
        self.agency.fill(choices, report.agency)
        self.agency.setVisible(sum(map(bool, report.agencies)) > 1)
        agency = common_agency(report.catalog.storm_agencies)
        say = functools.partial(presentation().say, agency=agency)
        self.findings.setText("\n".join([report.site, *map(say, report.findings)]))
        self.basis.setText(" ".join(map(say, report.basis)))
        names = report.storms.schema.names
        headings = {
            "storm_id": tr("Storm"),
            "name": tr("Name"),
            "peak_ms": tr("Est. wind"),
            "min_km": tr("Closest"),
            "low_hpa": tr("Est. pressure"),
            **{name: knots(name[5:]) for name in names if name.startswith("hours")},
            **{name: knots(name[3:]) for name in names if name.startswith("pct")},
            "t_closest": tr("Time"),
        }
        self.table.set_fields(report.storms.schema, headings, agency)
        self.table.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self.table.set_rows(report.storms.rows())

    def _copy(self) -> None:
        if self._shown:
            QApplication.clipboard().setText(self._shown.as_text("\t", tr))

    def _ask_where(self) -> None:
        ask_where(self, "exposure.csv", "CSV (*.csv)", self.save)

    def save(self, path: Path) -> None:
        if self._shown is not None:
            with messages.reporting(self.status.say):
                self._shown.save(path, tr)
                self.status.say(tr("Wrote {files}", files=path))
