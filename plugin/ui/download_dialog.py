"""Asks what to download: from JMA, a set of IBTrACS, or a station's soundings."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from ...geocore.downloads.addresses import IBTRACS_SETS, SEASONS, Request, request
from ...geocore.model.stations import JMA_SHIPS, Station
from .. import settings
from ..resources import tr
from .widgets import Choice, plain_label

_IGRA, _CURRENT = "IGRA", "current"
_SETS_ON_TOP = ("last3years", "ACTIVE", "since1980")


class DownloadDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, windowTitle=tr("Download…").rstrip("…"))
        names = dict.fromkeys([*_SETS_ON_TOP, *IBTRACS_SETS])
        sources = [
            ("", tr("Japan Meteorological Agency")),
            (_CURRENT, tr("JMA's bulletins of the current typhoon")),
            *((name, f"IBTrACS: {tr(IBTRACS_SETS[name])}") for name in names),
            (_IGRA, tr("IGRA: the soundings of a station or ship")),
        ]
        self.source = Choice(sources, settings.DOWNLOAD_SET.get())
        self.source.setMaxVisibleItems(len(sources))
        years = range(QDate.currentDate().year(), SEASONS[0] - 1, -1)
        seasons = [(0, tr("The whole archive, from 1951")), *((year, str(year)) for year in years)]
        self.season = Choice(seasons, settings.DOWNLOAD_SEASON.get())
        self.station = QComboBox(editable=True, maxVisibleItems=20)
        self.station.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.station.setCompleter(None)
        self.station.lineEdit().setPlaceholderText("Ishigakijima, 47918, JAM00047918")
        self.hint, self.url = plain_label(), QLineEdit(minimumWidth=520)
        self._offer_ships()
        both = QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        buttons = QDialogButtonBox(both, accepted=self.accept, rejected=self.reject)
        self._form = QFormLayout(self)
        self._form.addRow(tr("Source"), self.source)
        self._form.addRow(tr("Season"), self.season)
        self._form.addRow(tr("Station"), self.station)
        self._form.addRow("", self.hint)
        self._form.addRow(tr("Address"), self.url)
        self._form.addRow(buttons)
        self.source.currentIndexChanged.connect(self._fit_to_source)
        self._fit_to_source()

    def _offer_ships(self) -> None:
        hint = tr("Type a name, WMO number or IGRA id, or choose one of JMA's research ships.")
        self._offer([each._replace(name=tr(each.name)) for each in JMA_SHIPS], hint)
        self.station.setEditText(settings.DOWNLOAD_STATION.get())

    def _offer(self, stations: Sequence[Station], hint: str) -> None:
        self.station.clear()
        self.station.addItems([tr(each.described) for each in stations])
        self.hint.setText(hint)

    def ask(self) -> None:
        self._offer_ships()
        self.open()

    def ask_which(self, candidates: Sequence[Station]) -> None:
        hint = tr("{count} stations fit that name. Choose one from the list.")
        self._offer(candidates, hint.format(count=len(candidates)))
        self.open()

    def _address(self) -> settings.Setting[str]:
        """Where the chosen source's address is remembered. The default is the producer's own."""
        if self.source.currentData() == _IGRA:
            return settings.IGRA_DOWNLOAD_URL
        if self.source.currentData() == _CURRENT:
            return settings.FEED_URL
        if self.source.currentData():
            return settings.IBTRACS_DOWNLOAD_URL
        return settings.DOWNLOAD_URL

    def _fit_to_source(self) -> None:
        remembered = self._address()
        self.url.setText(remembered.get())
        self.url.setPlaceholderText(remembered.default)
        self.url.setCursorPosition(0)
        for part in (self.season, self._form.labelForField(self.season)):
            part.setVisible(not self.source.currentData())
        for part in (self.station, self._form.labelForField(self.station), self.hint):
            part.setVisible(self.source.currentData() == _IGRA)
        self.adjustSize()

    def choice(self) -> Request:
        """What was chosen, which is also remembered."""
        remembered = self._address()
        url, source = self.url.text().strip() or remembered.default, self.source.currentData()
        remembered.set(url)
        settings.DOWNLOAD_SET.set(source)
        settings.DOWNLOAD_SEASON.set(self.season.currentData())
        if source == _IGRA:
            station = self.station.currentText().strip()
            settings.DOWNLOAD_STATION.set(station)
            return request(station=station, url=url)
        if source == _CURRENT:
            return request(current=True, url=url)
        if source:
            return request(ibtracs=source, url=url)
        return request(self.season.currentData() or None, url=url)
