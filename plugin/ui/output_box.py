"""The choices of what to write and where, shared by the import and the export dialog."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QGroupBox

from ...geocore.layers import LAYERS, data_layers
from .. import settings, storage
from ..resources import tr
from .widgets import Choice, row


class OutputBox(QGroupBox):
    def __init__(self, file_filter: str, placeholder: str = "") -> None:
        super().__init__(tr("Output"))
        remembered = settings.LAYERS.get().split(",")
        if remembered == [name for name in data_layers() if name != "ascents"]:
            remembered = list(data_layers())  # how Taifu 1.0 stored "all"
        self.layer_boxes = {
            name: QCheckBox(tr(LAYERS[name].title), checked=name in remembered)
            for name in data_layers()
        }
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter(file_filter)
        self.file.setConfirmOverwrite(False)
        self.file.setDefaultRoot(settings.OUTPUT_FOLDER.get())
        self.file.lineEdit().setPlaceholderText(placeholder)
        self.overwrite = QCheckBox(tr("Replace an existing output"))
        self.whole = QCheckBox(tr("Longitudes 0 to 360"), checked=settings.LONGITUDES_360.get())
        steps = [
            ("", tr("Recorded fixes only")),
            ("1h", tr("Positions every hour")),
            ("10min", tr("Positions every 10 minutes")),
        ]
        self.step = Choice(steps, settings.STEP.get())
        self.step.setToolTip(tr("Positions and wind areas between fixes make the timeline glide."))
        form = QFormLayout(self)
        form.addRow(tr("Layers"), row(*self.layer_boxes.values(), None))
        form.addRow(tr("File"), self.file)
        form.addRow("", row(self.overwrite, self.whole, None, self.step))

    @property
    def layers(self) -> list[str] | None:
        """None for all, so that the kinds that the input lacks cause no warning."""
        names = [name for name, box in self.layer_boxes.items() if box.isChecked()]
        return None if len(names) == len(data_layers()) else names

    @property
    def choices(self) -> dict[str, Any]:
        """As ``importing.convert`` takes them."""
        return {
            "layers": self.layers,
            "step": self.step.currentData() or None,
            "longitudes": 360 if self.whole.isChecked() else 180,
            "overwrite": self.overwrite.isChecked(),
        }

    def path(self, suffixes: tuple[str, ...]) -> Path | None:
        """What was typed, made absolute and given the first suffix if it has none of them."""
        text = self.file.filePath().strip()
        name = text if text.lower().endswith(suffixes) else text + suffixes[0]
        return storage.output_folder() / name if text else None

    def remember(self, path: Path | None) -> None:
        # The last comma tells a choice without the paths from one made before there were any.
        settings.LAYERS.set(",".join(self.layers or data_layers()) + ",")
        settings.LONGITUDES_360.set(self.whole.isChecked())
        settings.STEP.set(self.step.currentData())
        if path:
            settings.OUTPUT_FOLDER.set(str(path.parent))
