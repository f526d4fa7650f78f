"""Asks what to download: JMA's archive, one of its seasons, or a set of IBTrACS."""

from __future__ import annotations

from qgis.PyQt.QtCore import QDate
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from ...geocore import downloads
from .. import settings
from ..resources import tr


class DownloadDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Download…").rstrip("…"))
        self.source = QComboBox()
        self.source.addItem(tr("JMA"), "")
        for name, storms in (
            ("last3years", tr("the last three years")),
            ("ACTIVE", tr("active storms")),
            ("since1980", tr("all storms since 1980")),
            ("ALL", tr("all storms (over 300 MB)")),
            ("WP", tr("western North Pacific")),
            ("EP", tr("eastern North Pacific")),
            ("NA", tr("North Atlantic")),
            ("NI", tr("North Indian Ocean")),
            ("SI", tr("South Indian Ocean")),
            ("SP", tr("South Pacific")),
            ("SA", tr("South Atlantic")),
        ):
            self.source.addItem(f"IBTrACS: {storms}", name)
        self.source.setMaxVisibleItems(self.source.count())
        self.source.setCurrentIndex(max(self.source.findData(settings.DOWNLOAD_SET.get()), 0))
        self.season = QComboBox()
        self.season.addItem(tr("The whole archive, from 1951"), 0)
        for year in range(QDate.currentDate().year(), 1950, -1):
            self.season.addItem(str(year), year)
        self.season.setCurrentIndex(max(self.season.findData(settings.DOWNLOAD_SEASON.get()), 0))
        self.url = QLineEdit(minimumWidth=520)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._form = QFormLayout(self)
        self._form.addRow(tr("Source"), self.source)
        self._form.addRow(tr("Season"), self.season)
        self._form.addRow(tr("Address"), self.url)
        self._form.addRow(buttons)
        self.source.currentIndexChanged.connect(self._fit_to_source)
        self._fit_to_source()

    def _address(self) -> tuple[settings.Setting[str], str]:
        """Where the chosen source's address is remembered, and the producer's own."""
        if self.source.currentData():
            return settings.IBTRACS_DOWNLOAD_URL, downloads.IBTRACS_URL
        return settings.DOWNLOAD_URL, downloads.JMA_URL

    def _fit_to_source(self) -> None:
        remembered, usual = self._address()
        self.url.setText(remembered.get())
        self.url.setPlaceholderText(usual)
        self.url.setCursorPosition(0)
        for part in (self.season, self._form.labelForField(self.season)):
            part.setVisible(not self.source.currentData())

    def choice(self) -> downloads.Request:
        """What was chosen, which is also remembered."""
        remembered, usual = self._address()
        url, ibtracs = self.url.text().strip() or usual, self.source.currentData()
        remembered.set(url)
        settings.DOWNLOAD_SET.set(ibtracs)
        settings.DOWNLOAD_SEASON.set(self.season.currentData())
        season = None if ibtracs else self.season.currentData() or None
        return downloads.request(season, ibtracs or None, url)
