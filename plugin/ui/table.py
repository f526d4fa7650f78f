"""A sortable table of rows, for the dialog and the exposure panel."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableView

from ...geocore.export.styles import alias
from ...geocore.formats.jma.codes import GRADES_BY_STRENGTH
from ...geocore.layers.fields import INTEGER, REAL, SCHEMAS, TIME, Field
from ..resources import tr

Row = dict[str, Any]


class _Model(QAbstractTableModel):
    def __init__(self, fields: list[Field], parent: QTableView) -> None:
        super().__init__(parent)
        self.fields = fields
        self.rows: list[Row] = []

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.fields)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return alias(self.fields[section].label, self.fields[section].unit)
        return None

    def data(self, index: QModelIndex, role: int = 0) -> Any:
        field = self.fields[index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return _shown(field, self.rows[index.row()][field.name])
        if (
            role == Qt.ItemDataRole.TextAlignmentRole
            and field.type in (INTEGER, REAL)
            and not field.codes
            and field.name != "season"
        ):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Missing values come last either way."""
        if column < 0:
            return
        field = self.fields[column]
        rank = {code: place for place, code in enumerate(GRADES_BY_STRENGTH) if field.codes}

        def key(row: Row) -> Any:
            return rank.get(row[field.name], row[field.name])

        self.beginResetModel()
        known = [row for row in self.rows if row[field.name] is not None]
        known.sort(key=key, reverse=order == Qt.SortOrder.DescendingOrder)
        self.rows = known + [row for row in self.rows if row[field.name] is None]
        self.endResetModel()


def _shown(field: Field, value: Any) -> str:
    if value is None:
        return ""
    if field.codes:
        return tr(field.codes.get(value, str(value)))
    if field.type == TIME:
        return value[:16].replace("T", " ")
    return f"{value:.1f}" if field.decimals else str(value)


class RowTable(QTableView):
    """Shows some fields of a layer; ``headings`` gives each a short name."""

    def __init__(self, layer_name: str, headings: dict[str, str]) -> None:
        super().__init__()
        declared = {field.name: field for field in SCHEMAS[layer_name].fields}
        self._model = _Model(
            [declared[name]._replace(label=text) for name, text in headings.items()], self
        )
        self.setModel(self._model)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setStyleSheet("QTableView::item { padding: 0 5px; }")
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setResizeContentsPrecision(60)
        self.setSortingEnabled(True)

    @property
    def rows(self) -> list[Row]:
        return self._model.rows

    def set_rows(self, rows: Sequence[Row]) -> None:
        self._model.beginResetModel()
        self._model.rows = list(rows)
        self._model.endResetModel()
        header = self.horizontalHeader()
        self._model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self.resizeColumnsToContents()
        for column, field in enumerate(self._model.fields):
            # Only the first rows were measured, and a longer name may follow.
            if field.name == "name":
                longest = self.fontMetrics().horizontalAdvance("  FUNG-WONG  ")
                self.setColumnWidth(column, max(self.columnWidth(column), longest))

    def selected_rows(self) -> list[Row]:
        spans = self.selectionModel().selection()
        return [row for span in spans for row in self.rows[span.top() : span.bottom() + 1]]
