"""The table of an outlook, the soonest first. It opens whenever such a layer becomes active."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.core import QgsFeature, QgsFeatureRequest, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QModelIndex, Qt
from qgis.PyQt.QtWidgets import QDockWidget, QWidget

from ...geocore.layers import schema, schema_of
from ...geocore.model.agencies import JMA
from ...geocore.present.forecast_symbology import OUTSIDE_NOTE, WARNING_AREA_NOTE
from ...geocore.text.messages import sentence
from ..map.legend import captions
from ..map.loaded import kind_of, source_path, taifu_layers
from ..presenting import presentation
from ..resources import tr
from .table import Row, RowTable
from .widgets import column, plain_label

_MOST_ROWS = 2000


class OutlookPanel(QDockWidget):
    def __init__(self) -> None:
        super().__init__(tr("Taifu: outlook"), objectName="TaifuOutlookPanel")
        self._layer_id = ""
        self.bulletins, self.notes = plain_label(selectable=True), plain_label(selectable=True)
        self.table = RowTable()
        self.table.setMinimumWidth(560)
        self.table.clicked.connect(self._visit)
        self.setWidget(QWidget())
        self.widget().setLayout(column(self.bulletins, self.table, self.notes, tall=self.table))

    def follow(self, layer: QgsMapLayer | None) -> None:
        if layer is not None and kind_of(layer) == "outlook":
            self._layer_id = layer.id()
            self.present()
            self.show()
            self.raise_()

    def close_if_removed(self) -> None:
        if QgsProject.instance().mapLayer(self._layer_id) is None:
            self.hide()

    def present(self) -> None:
        if (layer := QgsProject.instance().mapLayer(self._layer_id)) is None:
            return
        # Sites of several geometry types are a layer each.
        parts = [
            each for each in taifu_layers(["outlook"]) if source_path(each) == source_path(layer)
        ]
        first = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setLimit(_MOST_ROWS)
        rows = [_row(part, each) for part in parts for each in part.getFeatures(first)]
        rows = sorted(rows, key=lambda row: row["feature"])[:_MOST_ROWS]
        has_several = len({row["storm_id"] for row in rows}) > 1
        headings = {
            "site": tr("Site"),
            **({"storm_id": tr("Storm")} if has_several else {}),
            "warned": tr("Storm warning area"),
            "t_after": tr("Reached after"),
            "t_by": tr("Reached by"),
            "now_kt": tr("In wind area of"),
        }
        declared = schema_of("outlook")
        in_words = (
            each._replace(type=schema.TEXT) if each.name == "warned" else each
            for each in declared.fields
        )
        self.table.set_fields(declared._replace(fields=tuple(in_words)), headings, JMA)
        self.table.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self.table.set_rows(rows)
        self.bulletins.setText("\n".join(captions(layer)[1:]))
        notes = [
            presentation().say(sentence(each), JMA) for each in (WARNING_AREA_NOTE, OUTSIDE_NOTE)
        ]
        if len(rows) == _MOST_ROWS:
            text = tr("These are the first {count} rows. The attribute table has all.")
            notes.insert(0, text.format(count=f"{_MOST_ROWS:,}"))
        self.notes.setText(" ".join(notes))

    def _visit(self, index: QModelIndex) -> None:
        row, canvas = self.table.rows[index.row()], utils.iface.mapCanvas()
        if (layer := QgsProject.instance().mapLayer(row["layer"])) is not None:
            canvas.panToFeatureIds(layer, [row["feature"]], False)
            canvas.flashFeatureIds(layer, [row["feature"]])


def _row(layer: QgsVectorLayer, feature: QgsFeature) -> Row:
    def time(field: str) -> str | None:
        """By the clock time, since QGIS 3.22 labels these UTC times as local."""
        return feature[field].toPyDateTime().isoformat() if feature[field] else None

    warned: Any = feature["warned"]
    words = {True: tr("inside"), False: tr("outside")}
    return {
        **{name: feature[name] for name in ("site", "storm_id")},
        **{name: time(name) for name in ("t_after", "t_by")},
        "warned": words[warned] if isinstance(warned, bool) else tr("unknown"),
        "now_kt": feature["now_kt"] or None,
        "agency": JMA.code,
        "layer": layer.id(),
        "feature": feature.id(),
    }
