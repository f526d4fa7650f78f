"""A choice of agency, which stays hidden while the data leave nothing to choose."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtWidgets import QComboBox

from ..resources import tr


class AgencyBox(QComboBox):
    def __init__(self) -> None:
        super().__init__(toolTip=tr("Agencies"), accessibleName=tr("Agencies"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.offer([])

    def offer(self, choices: Sequence[tuple[str, str | None]]) -> None:
        """Texts with their values for the filter ``agency``. The choice stays, if it is offered."""
        chosen = self.currentData()
        self.blockSignals(True)
        self.clear()
        for text, value in choices:
            self.addItem(text, value)
        self.setCurrentIndex(max(self.findData(chosen), 0) if chosen else 0)
        self.blockSignals(False)
        self.setHidden(not choices)
