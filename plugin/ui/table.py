"""A sortable table of rows, for the import dialog and the panels."""

from __future__ import annotations

import datetime as dt
import textwrap
from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableView

from ...geocore.layers import schema
from ...geocore.model.agencies import Agency
from ...geocore.present.presentation import common_agency
from ..presenting import presentation
from ..resources import tr

Row = dict[str, Any]
_WIDEST_UNBROKEN = 15  # characters of a heading


class _Model(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.fields: list[schema.Field] = []
        self.ranks: dict[str, int] = {}  # of words that do not sort by the alphabet
        self.rows: list[Row] = []
        self.shown, self.agency = presentation(), common_agency(())

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.fields)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            field = self.fields[section]
            label = self.shown.say(field.label, self.agency)
            units = {
                "UTC": str(self.shown.zone(self.agency)),
                **dict.fromkeys(("kt", "m/s"), self.shown.wind_unit),
            }
            unit = units.get(field.unit, field.unit)
            # On two lines, to keep the columns narrow.
            width = max(len(label) * 2 // 3, _WIDEST_UNBROKEN)
            broken = textwrap.fill(label, width, break_long_words=False)
            return f"{label}\n({unit})" if unit else broken
        return None

    def data(self, index: QModelIndex, role: int = 0) -> Any:
        field = self.fields[index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return self._text(field, self.rows[index.row()])
        if role == Qt.ItemDataRole.TextAlignmentRole and field.is_amount:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None

    def _text(self, field: schema.Field, row: Row) -> str:
        if (value := row[field.name]) is None:
            return ""
        if field.type == schema.TIME:
            moment = dt.datetime.fromisoformat(field.shown(value))
            return field.shown(self.shown.clock(moment, self.agency))
        if field.name == "storm_id":
            return self.shown.storm_name(value, None)
        if field.unit == "kt":
            return f"{self.shown.storm_wind_value(value, row['agency']):.0f}"
        if field.unit == "m/s":
            return f"{self.shown.estimate_value(value):.0f}"
        return tr(value) if value in self.ranks else field.shown(value)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Missing values come last either way."""
        if not 0 <= column < len(self.fields):
            return
        name, is_descending = self.fields[column].name, order == Qt.SortOrder.DescendingOrder

        def key(row: Row) -> Any:
            return self.ranks.get(row[name], row[name])

        self.beginResetModel()
        known = [row for row in self.rows if row[name] is not None]
        known.sort(key=key, reverse=is_descending)
        self.rows = known + [row for row in self.rows if row[name] is None]
        self.endResetModel()


class RowTable(QTableView):
    def __init__(self) -> None:
        super().__init__(alternatingRowColors=True, showGrid=False, wordWrap=False)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setStyleSheet("QTableView::item { padding: 0 5px; }")
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setResizeContentsPrecision(60)
        self.setSortingEnabled(True)

    @property
    def rows(self) -> list[Row]:
        return self._model.rows

    def set_fields(
        self,
        declared: schema.Schema,
        headings: dict[str, str],
        agency: Agency,
        ranks: dict[str, int] | None = None,
    ) -> None:
        """Show these fields, each under a short heading, in the zone and units of the setting."""
        self._model.beginResetModel()
        self._model.fields = [
            declared.field(name)._replace(label=text) for name, text in headings.items()
        ]
        self._model.rows, self._model.ranks = [], ranks or {}
        self._model.shown, self._model.agency = presentation(), agency
        self._model.endResetModel()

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
