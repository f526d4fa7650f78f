"""The middle of the import dialog: what the files hold, and the filters on it."""

from __future__ import annotations

from typing import Any

from qgis import utils
from qgis.PyQt.QtCore import QDate, QLocale, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QLineEdit, QSpinBox, QTabWidget, QWidget

from ...geocore.jobs.browsing import Lists
from ...geocore.layers import schema, schema_of
from ...geocore.model.catalog import Catalog
from ...geocore.present.presentation import common_agency
from .. import settings
from ..map.view import box_in_degrees
from ..presenting import presentation
from ..resources import tr
from .table import Row, RowTable
from .widgets import Choice, column, day_box, plain_label, row

_NEAR_STORM_KM = (100, 200, 300, 500, 1000)
_STATE = schema.Field("state", schema.TEXT, "")  # says that a track is preliminary


def _year_box(setting: settings.Setting[int]) -> QSpinBox:
    box = QSpinBox(minimum=1842, maximum=2050, keyboardTracking=False)
    box.setValue(setting.get())
    return box


class Contents(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.lists = Lists(None)
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setPlaceholderText(tr("Search by name or number"))
        self.by_season = QCheckBox(tr("Seasons"), checked=settings.BY_SEASON.get())
        self.first, self.last = _year_box(settings.FIRST_SEASON), _year_box(settings.LAST_SEASON)
        self.by_day = QCheckBox(tr("Days (UTC)"))
        self.start, self.end = day_box(), day_box()
        self.start.setDate(QDate.currentDate().addYears(-1))
        self.end.setDate(QDate.currentDate())
        months = [(month, QLocale().standaloneMonthName(month)) for month in range(1, 13)]
        self.month, self.strength = Choice([(None, tr("Any month")), *months]), Choice([])
        self.landfall = QCheckBox(checked=settings.LANDFALL_ONLY.get())
        self.in_extent = QCheckBox(tr("In the map extent"), checked=settings.IN_EXTENT_ONLY.get())
        distances = [(km, tr("Within {km} km of a storm", km=km)) for km in _NEAR_STORM_KM]
        self.near_storm = Choice([(None, tr("Near a storm or not")), *distances])
        self.near_storm.setToolTip(
            tr("Launches near the centre of the storms that are selected, or else listed.")
        )
        self.storms, self.launches, self.note = RowTable(), RowTable(), plain_label()
        self._fit_to_lists(settings.MIN_WIND_KT.get())
        self.storms.sortByColumn(1, Qt.SortOrder.DescendingOrder)
        self._tabs = QTabWidget()
        seasons = self.by_season, self.first, QLabel("–"), self.last
        days = self.by_day, self.start, QLabel("–"), self.end
        when = row(*seasons, 12, *days, 12, self.month, None, self.near_storm)
        switches = 12, self.strength, 12, self.landfall, 12, self.in_extent
        what = row(self.search, *switches, wide=self.search)
        self.setLayout(column(what, when, self._tabs, self.note, tall=self._tabs))
        self.layout().setContentsMargins(0, 0, 0, 0)
        for signal in (
            *(box.toggled for box in (self.by_season, self.by_day, self.landfall, self.in_extent)),
            *(box.valueChanged for box in (self.first, self.last)),
            *(box.dateChanged for box in (self.start, self.end)),
            *(box.currentIndexChanged for box in (self.month, self.near_storm, self.strength)),
            self.search.textChanged,
        ):
            signal.connect(self.refresh)
        self.storms.selectionModel().selectionChanged.connect(self._follow_storms)
        self.storms.model().modelReset.connect(self._follow_storms)
        for table in (self.storms, self.launches):
            self._tabs.addTab(table, "")
            table.selectionModel().selectionChanged.connect(self.changed)
            table.model().modelReset.connect(self.changed)
        self.refresh()

    def _fit_to_lists(self, wind_kt: int) -> None:
        """Take the words of filters and headings from the catalog's agencies."""
        lists, agencies = self.lists, self.lists.catalog.storm_agencies
        storms, launches = lists.storms, lists.launches
        for storm, is_preliminary in zip(lists.storm_rows, lists.is_preliminary):
            storm[_STATE.name] = tr("preliminary") if is_preliminary else None
        strengths = dict.fromkeys(pair for each in agencies for pair in each.strengths)
        choices = [(kt, f"{tr(words)} (≥ {presentation().wind(kt)})") for words, kt in strengths]
        self.strength.fill([(0, tr("Any strength")), *choices], wind_kt)
        self.landfall.setText(tr(schema_of("fixes", agencies).field("landfall").label))
        winds = {each.code: each.first_wind_season for each in agencies}
        landfalls = {each.code: each.first_landfall_season for each in agencies}
        text = tr("{agency} records this from {season}.")
        for box, firsts in ((self.strength, winds), (self.landfall, landfalls)):
            notes = (text.format(agency=code, season=year) for code, year in firsts.items() if year)
            box.setToolTip(" ".join(notes))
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
        producer = common_agency(lists.catalog.producers or agencies)
        self.launches.set_fields(launches.schema, launch_headings, producer)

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
        lists, search = self.lists, self.search.text()
        listed = lists.storms_passing(self._filters(), search) if self.holds[0] else []
        self.storms.set_rows(listed)
        title = tr("Storms ({shown} of {all})")
        title = tr("Tracks ({shown} of {all})") if lists.has_rival_tracks else title
        self._tabs.setTabText(0, title.format(shown=len(listed), all=len(lists.storm_rows)))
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
