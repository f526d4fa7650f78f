"""Asks what to download: JMA's archive, one of its seasons, a set of IBTrACS or a station."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QDate, Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from ...geocore.downloads import addresses
from ...geocore.model.stations import JMA_SHIPS, Station
from .. import settings
from ..resources import tr

_IGRA = "IGRA"
_SETS_ON_TOP = ("last3years", "ACTIVE", "since1980")


class DownloadDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Download…").rstrip("…"))
        self.source = QComboBox()
        self.source.addItem(tr("Japan Meteorological Agency"), "")
        for name in dict.fromkeys([*_SETS_ON_TOP, *addresses.IBTRACS_SETS]):
            self.source.addItem(f"IBTrACS: {tr(addresses.IBTRACS_SETS[name])}", name)
        self.source.addItem(tr("IGRA: the soundings of a station or ship"), _IGRA)
        self.source.setMaxVisibleItems(self.source.count())
        self.source.setCurrentIndex(max(self.source.findData(settings.DOWNLOAD_SET.get()), 0))
        self.season = QComboBox()
        self.season.addItem(tr("The whole archive, from 1951"), 0)
        for year in range(QDate.currentDate().year(), addresses.SEASONS[0] - 1, -1):
            self.season.addItem(str(year), year)
        self.season.setCurrentIndex(max(self.season.findData(settings.DOWNLOAD_SEASON.get()), 0))
        self.station = QComboBox(editable=True, maxVisibleItems=20)
        self.station.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.station.setCompleter(None)
        self.station.lineEdit().setPlaceholderText("Ishigakijima, 47918, JAM00047918")
        self.hint = QLabel(wordWrap=True)
        self.hint.setTextFormat(Qt.TextFormat.PlainText)
        self._offer_ships()
        self.url = QLineEdit(minimumWidth=520)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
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

    def _address(self) -> tuple[settings.Setting[str], str]:
        """Where the chosen source's address is remembered, and the producer's own."""
        if self.source.currentData() == _IGRA:
            return settings.IGRA_DOWNLOAD_URL, addresses.IGRA_URL
        if self.source.currentData():
            return settings.IBTRACS_DOWNLOAD_URL, addresses.IBTRACS_URL
        return settings.DOWNLOAD_URL, addresses.JMA_URL

    def _fit_to_source(self) -> None:
        remembered, usual = self._address()
        self.url.setText(remembered.get())
        self.url.setPlaceholderText(usual)
        self.url.setCursorPosition(0)
        for part in (self.season, self._form.labelForField(self.season)):
            part.setVisible(not self.source.currentData())
        for part in (self.station, self._form.labelForField(self.station), self.hint):
            part.setVisible(self.source.currentData() == _IGRA)
        self.adjustSize()

    def choice(self) -> addresses.Request:
        """What was chosen, which is also remembered."""
        remembered, usual = self._address()
        url, source = self.url.text().strip() or usual, self.source.currentData()
        remembered.set(url)
        settings.DOWNLOAD_SET.set(source)
        settings.DOWNLOAD_SEASON.set(self.season.currentData())
        if source == _IGRA:
            station = self.station.currentText().strip()
            settings.DOWNLOAD_STATION.set(station)
            return addresses.request(station=station, url=url)
        if source:
            return addresses.request(ibtracs=source, url=url)
        return addresses.request(self.season.currentData() or None, url=url)
