"""The middle of the import dialog: what the files hold, and the filters on it."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.PyQt.QtCore import QDate, QLocale, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QSpinBox,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...geocore.jobs.browsing import Lists
from ...geocore.layers import schema, schema_of
from ...geocore.model.catalog import Catalog
from ...geocore.present.presentation import common_agency
from .. import settings
from ..map.view import box_in_degrees
from ..presenting import presentation
from ..resources import tr
from .table import Row, RowTable

_NEAR_STORM_KM = (100, 200, 300, 500, 1000)
_STATE = schema.Field("state", schema.TEXT, "")  # says that a track is preliminary


def _year_box(setting: settings.Setting[int]) -> QSpinBox:
    box = QSpinBox()
    box.setRange(1842, 2050)
    box.setValue(setting.get())
    box.setKeyboardTracking(False)
    return box


def _day_box(day: QDate) -> QDateEdit:
    box = QDateEdit(day, calendarPopup=True, keyboardTracking=False)
    box.setDisplayFormat("yyyy-MM-dd")
    return box


class Contents(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.lists = Lists(None)
        self.search = QLineEdit(
            placeholderText=tr("Search by name or number"), clearButtonEnabled=True
        )
        self.by_season = QCheckBox(tr("Seasons"), checked=settings.BY_SEASON.get())
        self.first, self.last = _year_box(settings.FIRST_SEASON), _year_box(settings.LAST_SEASON)
        self.by_day = QCheckBox(tr("Days (UTC)"))
        today = QDate.currentDate()
        self.start, self.end = _day_box(today.addYears(-1)), _day_box(today)
        self.month, self.strength = QComboBox(), QComboBox()
        self.month.addItem(tr("Any month"), None)
        for month in range(1, 13):
            self.month.addItem(QLocale().standaloneMonthName(month), month)
        self.landfall = QCheckBox(checked=settings.LANDFALL_ONLY.get())
        self.in_extent = QCheckBox(tr("In the map extent"), checked=settings.IN_EXTENT_ONLY.get())
        self.near_storm, self.note = QComboBox(), QLabel(wordWrap=True)
        self.near_storm.addItem(tr("Near a storm or not"), None)
        for km in _NEAR_STORM_KM:
            self.near_storm.addItem(tr("Within {km} km of a storm").format(km=km), km)
        self.near_storm.setToolTip(
            tr("Launches near the centre of the storms that are selected, or else listed.")
        )
        self.note.setTextFormat(Qt.TextFormat.PlainText)
        self.storms, self.launches = RowTable(), RowTable()
        self._fit_to_lists(settings.MIN_WIND_KT.get())
        self.storms.sortByColumn(1, Qt.SortOrder.DescendingOrder)
        self._tabs = QTabWidget()
        self._lay_out()
        for signal in (
            *(box.toggled for box in (self.by_season, self.by_day, self.landfall, self.in_extent)),
            *(box.valueChanged for box in (self.first, self.last)),
            *(box.dateChanged for box in (self.start, self.end)),
            self.month.currentIndexChanged,
            self.near_storm.currentIndexChanged,
            self.search.textChanged,
            self.strength.currentIndexChanged,
        ):
            signal.connect(self.refresh)
        self.storms.selectionModel().selectionChanged.connect(self._follow_storms)
        self.storms.model().modelReset.connect(self._follow_storms)
        for table in (self.storms, self.launches):
            table.selectionModel().selectionChanged.connect(self.changed)
            table.model().modelReset.connect(self.changed)
        self.refresh()

    def _lay_out(self) -> None:
        when, what = QHBoxLayout(), QHBoxLayout()
        for switch, first, last in (
            (self.by_season, self.first, self.last),
            (self.by_day, self.start, self.end),
        ):
            for widget in (switch, first, QLabel("–"), last):
                when.addWidget(widget)
            when.addSpacing(12)
        when.addWidget(self.month)
        when.addStretch()
        when.addWidget(self.near_storm)
        what.addWidget(self.search, 1)
        for widget in (self.strength, self.landfall, self.in_extent):
            what.addSpacing(12)
            what.addWidget(widget)
        for table in (self.storms, self.launches):
            self._tabs.addTab(table, "")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(what)
        layout.addLayout(when)
        layout.addWidget(self._tabs, 1)
        layout.addWidget(self.note)

    def _fit_to_lists(self, wind_kt: int) -> None:
        """Take the words of filters and headings from the catalog's agencies."""
        lists, agencies = self.lists, self.lists.catalog.storm_agencies
        storms, launches = lists.storms, lists.launches
        for row, is_preliminary in zip(lists.storm_rows, lists.is_preliminary):
            row[_STATE.name] = tr("preliminary") if is_preliminary else None
        self.strength.blockSignals(True)
        self.strength.clear()
        self.strength.addItem(tr("Any strength"), 0)
        for words, least_kt in dict.fromkeys(pair for each in agencies for pair in each.strengths):
            self.strength.addItem(f"{tr(words)} (≥ {presentation().wind(least_kt)})", least_kt)
        self.strength.setCurrentIndex(max(self.strength.findData(wind_kt), 0))
        self.strength.blockSignals(False)
        self.landfall.setText(tr(schema_of("fixes", agencies).field("landfall").label))
        for box, first in (
            (self.strength, "first_wind_season"),
            (self.landfall, "first_landfall_season"),
        ):
            text = tr("{agency} records this from {season}.")
            known = ((each.code, getattr(each, first)) for each in agencies)
            box.setToolTip(
                " ".join(text.format(agency=code, season=year) for code, year in known if year)
            )
        storm_headings = {
            "season": tr("Season"),
            "storm_id": tr("Storm"),
            "name": tr("Name"),
            **({"agency": tr("Agency")} if len(agencies) > 1 else {}),
            **({_STATE.name: tr("Track")} if any(lists.is_preliminary) else {}),
            "t_start": tr("Start"),
            "peak_class": tr("Peak class"),
            "min_hpa": tr("Pressure"),
            "max_kt": tr("Wind"),
            **({"avg_min": tr("Mean of")} if len(agencies) > 1 else {}),
            "landfalls": tr(storms.schema.field("landfalls").label),
        }
        launch_headings = {
            "launch_id": tr("Launch"),
            **({"ship": tr("Ship")} if any(launches.columns["ship"]) else {}),
            **({"station": tr("Station")} if "station" in launches.columns else {}),
            "time": tr("Time"),
            "lat": tr("Latitude"),
            "lon": tr("Longitude"),
            "n_levels": tr("Levels"),
            "top_hpa": tr("Top pressure"),
            "top_m": tr("Top height"),
        }
        ranks = {each.label: each.rank for agency in agencies for each in agency.classes}
        listed = storms.schema._replace(fields=(*storms.schema.fields, _STATE))
        self.storms.set_fields(listed, storm_headings, common_agency(agencies), ranks)
        self.launches.set_fields(
            launches.schema, launch_headings, common_agency(lists.catalog.producers or agencies)
        )

    def set_catalog(self, catalog: Catalog | None) -> None:
        self.lists = Lists(catalog)
        if catalog:
            self._fit_to_lists(self.strength.currentData())
            self._tabs.setCurrentIndex(0 if len(catalog.storms) else 1)
        self.refresh()

    @property
    def holds(self) -> tuple[bool, bool]:
        """Whether the files have storms, and whether they have launches."""
        return bool(self.lists.storm_rows), bool(self.lists.launch_rows)

    @property
    def _near_storm_km(self) -> int | None:
        return self.near_storm.currentData() if all(self.holds) else None

    def present(self) -> None:
        self._fit_to_lists(self.strength.currentData())
        self.refresh()

    def _filters(self) -> dict[str, Any]:
        canvas = utils.iface.mapCanvas()
        crs = canvas.mapSettings().destinationCrs()
        seasons = tuple(sorted((self.first.value(), self.last.value())))
        days = sorted(box.date().toPyDate() for box in (self.start, self.end))
        start, end = days if self.by_day.isChecked() else (None, None)
        by_extent = self.in_extent.isChecked() and crs.isValid()
        return {
            "season": seasons if self.by_season.isChecked() else None,
            "start": start,
            "end": end,
            "month": self.month.currentData(),
            "min_wind": self.strength.currentData() or None,
            "landfall": self.landfall.isChecked(),
            "bbox": box_in_degrees(canvas.extent(), crs) if by_extent else None,
            "near_storm_km": self._near_storm_km,
        }

    def refresh(self) -> None:
        for box in (self.first, self.last):
            box.setEnabled(self.by_season.isChecked())
        for box in (self.start, self.end):
            box.setEnabled(self.by_day.isChecked())
        self.near_storm.setVisible(self.holds[1])
        self.near_storm.setEnabled(self.holds[0])
        listed = (
            self.lists.storms_passing(self._filters(), self.search.text()) if self.holds[0] else []
        )
        title = (
            tr("Tracks ({shown} of {all})")
            if self.lists.has_rival_tracks
            else tr("Storms ({shown} of {all})")
        )
        self.storms.set_rows(listed)
        self._tabs.setTabText(0, title.format(shown=len(listed), all=len(self.lists.storm_rows)))
        self._list_launches()

    def _follow_storms(self) -> None:
        if self._near_storm_km:
            self._list_launches()

    def _list_launches(self) -> None:
        listed: list[Row] = []
        note = ""
        if self.holds[1]:
            storms = self.storms.selected_rows() or self.storms.rows
            listed, note = self.lists.launches_passing(self._filters(), self.search.text(), storms)
        self.note.setText(tr(note))
        self.note.setVisible(bool(note))
        self.launches.set_rows(listed)
        title = tr("Launches ({shown} of {all})")
        self._tabs.setTabText(1, title.format(shown=len(listed), all=len(self.lists.launch_rows)))

    def chosen_rows(self) -> tuple[list[Row], list[Row]]:
        """Of storms and of launches: the selected rows, or all that are listed if none is.

        Launches near a storm come with that storm, whichever of the two were selected.
        """
        storms, launches = (table.selected_rows() for table in (self.storms, self.launches))
        if self._near_storm_km or not (storms or launches):
            return storms or self.storms.rows, launches or self.launches.rows
        return storms, launches

    def chosen(self) -> Catalog | None:
        storms, launches = self.chosen_rows()
        return self.lists.chosen(self._filters(), [*storms, *launches]) if any(self.holds) else None

    def remember(self) -> None:
        settings.BY_SEASON.set(self.by_season.isChecked())
        settings.FIRST_SEASON.set(self.first.value())
        settings.LAST_SEASON.set(self.last.value())
        settings.MIN_WIND_KT.set(self.strength.currentData())
        settings.LANDFALL_ONLY.set(self.landfall.isChecked())
        settings.IN_EXTENT_ONLY.set(self.in_extent.isChecked())
