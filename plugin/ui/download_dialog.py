"""Asks what to download from JMA."""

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

from ...geocore.downloads import JMA_URL
from .. import settings
from ..resources import tr


class DownloadDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Download from JMA…").rstrip("…"))
        self.season = QComboBox()
        self.season.addItem(tr("The whole archive, from 1951"), 0)
        for year in range(QDate.currentDate().year(), 1950, -1):
            self.season.addItem(str(year), year)
        self.season.setCurrentIndex(max(self.season.findData(settings.DOWNLOAD_SEASON.get()), 0))
        self.url = QLineEdit(settings.DOWNLOAD_URL.get(), placeholderText=JMA_URL, minimumWidth=520)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(tr("Season"), self.season)
        form.addRow(tr("Address"), self.url)
        form.addRow(buttons)

    def choice(self) -> tuple[str, int | None]:
        """The address and the season, which are remembered. No season is the archive."""
        url = self.url.text().strip() or JMA_URL
        settings.DOWNLOAD_URL.set(url)
        settings.DOWNLOAD_SEASON.set(self.season.currentData())
        return url, self.season.currentData() or None
