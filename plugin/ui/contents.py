"""The middle of the import dialog: what the files hold, and the filters on it."""

from __future__ import annotations

import itertools

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QLocale, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QLineEdit, QPushButton, QTabWidget, QWidget

from ...geocore.jobs.browsing import Lists
from ...geocore.layers import schema, schema_of
from ...geocore.model.agencies import JMA
from ...geocore.model.catalog import Catalog
from ...geocore.present.presentation import common_agency
from .. import settings
from ..presenting import presentation
from ..resources import tr
from .filter_controls import Control, Days, InExtent, Issued, Landfall, OneOf, Seasons, Values
from .table import Row, RowTable
from .widgets import Fold, column, plain_label, row

_NEAR_STORM_KM = (100, 200, 300, 500, 1000)
_PRESSURES_HPA = range(990, 870, -10)
_STATE = schema.Field("state", schema.TEXT, "")  # says that a track is preliminary


class Contents(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.lists = Lists(None)
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setPlaceholderText(tr("Search by name or number"))
        self._add_filters()
        self.storms, self.launches, self.note = RowTable(), RowTable(), plain_label()
        self.bulletins = RowTable()  # which go with their storms
        self.bulletins.setSelectionMode(RowTable.SelectionMode.NoSelection)
        self.why_hidden = plain_label()
        self.unhide_button = QPushButton(tr("Switch off"), autoDefault=False, clicked=self._unhide)
        self._fit_to_lists(settings.MIN_WIND_KT.get())
        self.storms.sortByColumn(1, Qt.SortOrder.DescendingOrder)
        self._tabs = QTabWidget()
        usual = row(self.search, self.seasons, self.strength, self.issued, wide=self.search)
        hidden = row(self.why_hidden, self.unhide_button, wide=self.why_hidden)
        self.setLayout(column(usual, self.more, hidden, self._tabs, self.note, tall=self._tabs))
        self.layout().setContentsMargins(0, 0, 0, 0)
        self.search.textChanged.connect(self.refresh)
        self.storms.selectionModel().selectionChanged.connect(self._follow_storms)
        self.storms.model().modelReset.connect(self._follow_storms)
        for table in (self.storms, self.launches):
            self._tabs.addTab(table, "")
            table.selectionModel().selectionChanged.connect(self.changed)
            table.model().modelReset.connect(self.changed)
        # Without a parent it would be left to Python's collector, which may run in any thread.
        self._tabs.addTab(self.bulletins, "")
        self.refresh()

    def _add_filters(self) -> None:
        months = [(month, QLocale().standaloneMonthName(month)) for month in range(1, 13)]
        pressures = [(hpa, tr("{hpa} hPa or less", hpa=hpa)) for hpa in _PRESSURES_HPA]
        distances = [(km, tr("Within {km} km of a storm", km=km)) for km in _NEAR_STORM_KM]
        self.seasons, self.strength = Seasons(), OneOf("min_wind", [])
        self.days, self.month = Days(), OneOf("month", [(None, tr("Any month")), *months])
        self.pressure = OneOf("max_pressure", [(None, tr("Any pressure")), *pressures])
        self.landfall, self.in_extent = Landfall(), InExtent()
        self.near_storm = OneOf("near_storm_km", [(None, tr("Near a storm or not")), *distances])
        self.near_storm.setToolTip(
            tr("Launches near the centre of the storms that are selected, or else listed.")
        )
        self._rarer: dict[str, Control] = {
            "start": self.days,
            "month": self.month,
            "max_pressure": self.pressure,
            "landfall": self.landfall,
            "bbox": self.in_extent,
            "near_storm_km": self.near_storm,
        }
        self.issued = Issued()
        usual: dict[str, Control] = {"season": self.seasons, "min_wind": self.strength}
        self._controls = {**usual, "issued": self.issued, **self._rarer}
        self._useful: set[str] = set()
        rarer = list(self._rarer.values())
        self.more = Fold(tr("More filters"), column(row(*rarer[:3], None), row(*rarer[3:], None)))
        for control in self._controls.values():
            control.changed.connect(self.refresh)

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
        for name in ("min_hpa", "max_kt", "landfalls"):
            if all(storm[name] is None for storm in lists.storm_rows):
                del storm_headings[name]
        self.storms.set_fields(listed, storm_headings, common_agency(agencies), ranks)
        producer = common_agency(lists.catalog.producers or agencies)
        self.launches.set_fields(launches.schema, launch_headings, producer)
        listed = lists.bulletins.schema
        self.bulletins.set_fields(
            listed, {each.name: tr(each.label) for each in listed.fields}, JMA
        )

    def set_catalog(self, catalog: Catalog | None) -> None:
        self.lists = Lists(catalog)
        if catalog:
            self._fit_to_lists(self.strength.currentData())
            self._tabs.clear()  # Qt can hide a tab only from 5.15
            for table in itertools.compress((self.storms, self.launches), self.holds):
                self._tabs.addTab(table, "")
            if self.lists.bulletin_rows:
                self._tabs.addTab(self.bulletins, "")
            self.issued.offer(catalog.forecasts.columns["t_issued"], is_new=True)
        self.refresh()

    @property
    def holds(self) -> tuple[bool, bool]:
        """Whether the files have storms, and whether they have launches."""
        return bool(self.lists.storm_rows), bool(self.lists.launch_rows)

    @property
    def _near_storm_km(self) -> int | None:
        return self.near_storm.currentData() if all(self.holds) else None

    def present(self) -> None:
        self.issued.offer(self.lists.catalog.forecasts.columns["t_issued"], is_new=False)
        self._fit_to_lists(self.strength.currentData())
        self.refresh()

    def _in_use(self, controls: dict[str, Control]) -> list[Control]:
        """One that is hidden filters nothing, but keeps its value for the next input."""
        return [each for key, each in controls.items() if key in self._useful and each.values()]

    def _filters(self) -> Values:
        in_use = self._in_use(self._controls)
        return {key: value for each in in_use for key, value in each.values().items()}

    def refresh(self) -> None:
        has_map = bool(QgsProject.instance().mapLayers())
        self._useful = self.lists.useful_filters - (set() if has_map else {"bbox"})
        for key, control in self._controls.items():
            control.setVisible(key in self._useful)
        self.more.setHidden(self._useful.isdisjoint(self._rarer))
        self.more.name_in_use(each.words() for each in self._in_use(self._rarer))
        lists, search = self.lists, self.search.text()
        listed = lists.storms_passing(self._filters(), search) if self.holds[0] else []
        self.storms.set_rows(listed)
        title = tr("Storms ({shown} of {all})")
        title = tr("Tracks ({shown} of {all})") if lists.has_rival_tracks else title
        self._name_tab(self.storms, title, len(lists.storm_rows))
        self._list_launches()
        self.bulletins.set_rows(lists.bulletins_passing(self._filters(), listed))
        title = tr("Bulletins ({shown} of {all})")
        self._name_tab(self.bulletins, title, len(lists.bulletin_rows))
        reasons = self._reasons_for_hiding()
        self.why_hidden.setText("\n".join(reasons.values()))
        for part in (self.why_hidden, self.unhide_button):
            part.setVisible(bool(reasons))

    def _reasons_for_hiding(self) -> dict[Control, str]:
        """Of the filters that hide a storm that is searched for, or that leave no storm at all."""
        search = self.search.text()
        if self.storms.rows and not search.strip():
            return {}
        in_use = self._in_use(self._controls)
        reasons = (self.lists.why_hidden(each.values(), each.words(), search) for each in in_use)
        say, agency = presentation().say, common_agency(self.lists.catalog.storm_agencies)
        return {each: say(reason, agency) for each, reason in zip(in_use, reasons) if reason}

    def _unhide(self) -> None:
        for control in self._reasons_for_hiding():
            control.switch_off()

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
        self._name_tab(
            self.launches, tr("Launches ({shown} of {all})"), len(self.lists.launch_rows)
        )

    def _name_tab(self, table: RowTable, title: str, count: int) -> None:
        text = title.format(shown=len(table.rows), all=count)
        self._tabs.setTabText(self._tabs.indexOf(table), text)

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
        settings.BY_SEASON.set(self.seasons.tick.isChecked())
        settings.FIRST_SEASON.set(self.seasons.first.value())
        settings.LAST_SEASON.set(self.seasons.last.value())
        settings.MIN_WIND_KT.set(self.strength.currentData())
        settings.LANDFALL_ONLY.set(self.landfall.isChecked())
        settings.IN_EXTENT_ONLY.set(self.in_extent.isChecked())
