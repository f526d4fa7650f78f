"""The middle of the import dialog: what the files hold, and the filters on it."""

from __future__ import annotations

from qgis import utils
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QSpinBox,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...geocore.catalog import Catalog
from ...geocore.formats.text import to_plain
from ...geocore.layers.summaries import launch_summary, storm_summary, to_rows
from ...geocore.selection import Filters
from .. import settings
from ..map.view import box_in_degrees
from ..resources import tr
from .table import Row, RowTable

_SEARCHED = ("storm_id", "intl_no", "name", "launch_id", "ship")


def _year_box(setting: settings.Setting[int]) -> QSpinBox:
    box = QSpinBox()
    box.setRange(1951, 2050)
    box.setValue(setting.get())
    box.setKeyboardTracking(False)
    return box


class Contents(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._catalog: Catalog | None = None
        self._filtered: Catalog | None = None
        self._rows: tuple[list[Row], list[Row]] = [], []
        self.search = QLineEdit(
            placeholderText=tr("Search by name or number"), clearButtonEnabled=True
        )
        self.by_season = QCheckBox(tr("Seasons"), checked=settings.BY_SEASON.get())
        self.first, self.last = _year_box(settings.FIRST_SEASON), _year_box(settings.LAST_SEASON)
        self.strength = QComboBox()
        for words, wind_kt in (
            (tr("Any strength"), 0),
            (tr("Severe tropical storm"), 48),
            (tr("Typhoon"), 64),
            (tr("Very strong typhoon"), 85),
            (tr("Violent typhoon"), 105),
        ):
            self.strength.addItem(f"{words} (≥ {wind_kt} kt)" if wind_kt else words, wind_kt)
        self.strength.setCurrentIndex(max(self.strength.findData(settings.MIN_WIND_KT.get()), 0))
        self.strength.setToolTip(tr("JMA gives winds from 1977."))
        self.landfall = QCheckBox(tr("Landfall in Japan"), checked=settings.LANDFALL_ONLY.get())
        self.landfall.setToolTip(tr("JMA marks landfalls from 1991."))
        self.in_extent = QCheckBox(tr("In the map extent"), checked=settings.IN_EXTENT_ONLY.get())
        self.storms = RowTable(
            "tracks",
            {
                "season": tr("Season"),
                "storm_id": tr("Storm"),
                "name": tr("Name"),
                "t_start": tr("Start"),
                "peak_grade": tr("Peak grade"),
                "min_hpa": tr("Pressure"),
                "max_kt": tr("Wind"),
                "landfalls": tr("Landfalls"),
            },
        )
        self.launches = RowTable(
            "launches",
            {
                "launch_id": tr("Launch"),
                "ship": tr("Ship"),
                "time": tr("Time"),
                "lat": tr("Latitude"),
                "lon": tr("Longitude"),
                "n_levels": tr("Levels"),
                "top_hpa": tr("Top pressure"),
            },
        )
        self.storms.sortByColumn(1, Qt.SortOrder.DescendingOrder)
        self._tabs = QTabWidget()
        self._lay_out()
        for signal in (
            *(box.toggled for box in (self.by_season, self.landfall, self.in_extent)),
            *(box.valueChanged for box in (self.first, self.last)),
            self.search.textChanged,
            self.strength.currentIndexChanged,
        ):
            signal.connect(self.refresh)
        for table in (self.storms, self.launches):
            table.selectionModel().selectionChanged.connect(self.changed)
            table.model().modelReset.connect(self.changed)
        self.refresh()

    def _lay_out(self) -> None:
        filters = QHBoxLayout()
        for widget in (self.by_season, self.first, QLabel("–"), self.last):
            filters.addWidget(widget)
        for widget in (self.strength, self.landfall, self.in_extent):
            filters.addSpacing(12)
            filters.addWidget(widget)
        filters.addStretch()
        for table in (self.storms, self.launches):
            self._tabs.addTab(table, "")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.search)
        layout.addLayout(filters)
        layout.addWidget(self._tabs)

    def set_catalog(self, catalog: Catalog | None) -> None:
        self._catalog, self._rows = catalog, ([], [])
        if catalog:
            self._rows = (
                to_rows("tracks", storm_summary(catalog.storms)),
                to_rows("launches", launch_summary(catalog.soundings)),
            )
            self._tabs.setCurrentIndex(0 if len(catalog.storms) else 1)
        self.refresh()

    def _filters(self) -> Filters:
        canvas = utils.iface.mapCanvas()
        crs = canvas.mapSettings().destinationCrs()
        first, last = sorted((self.first.value(), self.last.value()))
        return Filters(
            season=(first, last) if self.by_season.isChecked() else None,
            min_wind=self.strength.currentData() or None,
            landfall=self.landfall.isChecked() or None,
            bbox=box_in_degrees(canvas.extent(), crs)
            if self.in_extent.isChecked() and crs.isValid()
            else None,
        )

    def refresh(self) -> None:
        for box in (self.first, self.last):
            box.setEnabled(self.by_season.isChecked())
        self._filtered = self._catalog and self._catalog.select(self._filters(), strict=False)
        kept = (
            {*self._filtered.storms.ids, *self._filtered.soundings.ids} if self._filtered else set()
        )
        words = to_plain(self.search.text()).upper().split()

        def listed(row: Row) -> bool:
            text = " ".join(row.get(name) or "" for name in _SEARCHED).upper()
            return _id(row) in kept and all(word in text for word in words)

        titles = tr("Storms ({shown} of {all})"), tr("Launches ({shown} of {all})")
        for index, (table, rows) in enumerate(zip((self.storms, self.launches), self._rows)):
            table.set_rows(list(filter(listed, rows)))
            self._tabs.setTabText(index, titles[index].format(shown=len(table.rows), all=len(rows)))

    def chosen_rows(self) -> tuple[list[Row], list[Row]]:
        """Of storms and of launches: the selected rows, or all that are listed if none is."""
        storms, launches = (table.selected_rows() for table in (self.storms, self.launches))
        return (storms, launches) if storms or launches else (self.storms.rows, self.launches.rows)

    def chosen(self) -> Catalog | None:
        ids = {_id(row) for rows in self.chosen_rows() for row in rows}
        return self._filtered and self._filtered.keep_ids(ids)

    def remember(self) -> None:
        settings.BY_SEASON.set(self.by_season.isChecked())
        settings.FIRST_SEASON.set(self.first.value())
        settings.LAST_SEASON.set(self.last.value())
        settings.MIN_WIND_KT.set(self.strength.currentData())
        settings.LANDFALL_ONLY.set(self.landfall.isChecked())
        settings.IN_EXTENT_ONLY.set(self.in_extent.isChecked())


def _id(row: Row) -> str:
    return row.get("launch_id") or row["storm_id"]
