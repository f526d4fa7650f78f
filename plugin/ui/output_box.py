"""The choices of what to write and where, shared by the import and the export dialog."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QGridLayout, QLabel, QWidget

from ...geocore.layers import LAYERS, data_layers
from ...geocore.model.kinds import STORMS
from .. import settings, storage
from ..resources import tr
from .widgets import Choice, Fold, column, row

_LAYERS_A_ROW = 4
# Releases up to the one with all of these stored only the ticked layers. Now an unticked one is
# stored too, with a minus, so that a layer that is new starts ticked.
_FIRST_LAYERS = ("tracks", "segments", "fixes", "wind_areas", "swaths", "launches", "levels")
_EARLIER_LAYERS = (*_FIRST_LAYERS, "ascents")


def _was_ticked(name: str) -> bool:
    stored = tuple(settings.LAYERS.get().split(","))
    if stored == _FIRST_LAYERS:  # how Taifu 1.0 stored "all"
        return True
    return name in stored if name in _EARLIER_LAYERS else f"-{name}" not in stored


class OutputBox(QWidget):
    """With ``unnamed``, which says where an output without a name goes, the file is folded too."""

    def __init__(self, file_filter: str, unnamed: str = "") -> None:
        super().__init__()
        self.layer_boxes = {
            name: QCheckBox(tr(LAYERS[name].title), checked=_was_ticked(name))
            for name in data_layers()
        }
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter(file_filter)
        self.file.setConfirmOverwrite(False)
        self.file.setDefaultRoot(settings.OUTPUT_FOLDER.get())
        self.file.lineEdit().setPlaceholderText(unnamed)
        self.overwrite = QCheckBox(tr("Replace an existing output"))
        self.whole = QCheckBox(tr("Longitudes 0 to 360"), checked=settings.LONGITUDES_360.get())
        steps = [
            ("", tr("Recorded fixes only")),
            ("1h", tr("Positions every hour")),
            ("10min", tr("Positions every 10 minutes")),
        ]
        self.step = Choice(steps, settings.STEP.get())
        self.step.setToolTip(tr("Positions and wind areas between fixes make the timeline glide."))
        self._grid, form = QGridLayout(), QFormLayout()
        form.addRow(tr("Layers"), self._grid)
        form.addRow("", row(self.step, self.whole, None))
        self.fold = Fold(tr("Output options"), form)
        file = row(self.file, self.overwrite, wide=self.file)
        if unnamed:
            form.insertRow(0, tr("File"), file)
            self.setLayout(column(self.fold))
        else:
            file.insertWidget(0, QLabel(tr("File")))
            self.setLayout(column(file, self.fold))
        self.layout().setContentsMargins(0, 0, 0, 0)
        for box in (*self.layer_boxes.values(), self.whole, self.overwrite):
            box.toggled.connect(self._name_in_use)
        self.step.currentIndexChanged.connect(self._name_in_use)
        self.file.fileChanged.connect(self._name_in_use)
        self._is_file_folded = bool(unnamed)
        self.offer(data_layers())

    def offer(self, layers: Collection[str]) -> None:
        """Hide the choices that would change nothing for an input with only these layers."""
        self._offered = {name: box for name, box in self.layer_boxes.items() if name in layers}
        for name, box in self.layer_boxes.items():
            self._grid.removeWidget(box)
            if name not in layers:
                box.hide()
        for place, box in enumerate(self._offered.values()):
            self._grid.addWidget(box, *divmod(place, _LAYERS_A_ROW))
            box.show()
        self.step.setHidden(self._offered.keys().isdisjoint(data_layers(STORMS)))
        self._name_in_use()

    def _name_in_use(self) -> None:
        unticked = ", ".join(box.text() for box in self._offered.values() if not box.isChecked())
        is_in_use = {
            Path(self.file.filePath()).name: self._is_file_folded and self.file.filePath(),
            self.overwrite.text(): self._is_file_folded and self.overwrite.isChecked(),
            tr("Without: {layers}", layers=unticked): unticked,
            self.step.currentText(): self._step,
            self.whole.text(): self.whole.isChecked(),
        }
        self.fold.name_in_use(words for words, is_used in is_in_use.items() if is_used)

    @property
    def _step(self) -> str | None:
        return None if self.step.isHidden() else self.step.currentData() or None

    @property
    def layers(self) -> list[str] | None:
        """None for all, so that the kinds that the input lacks cause no warning."""
        names = [name for name, box in self._offered.items() if box.isChecked()]
        return None if len(names) == len(self._offered) else names

    @property
    def choices(self) -> dict[str, Any]:
        """As ``importing.convert`` takes them."""
        return {
            "layers": self.layers,
            "step": self._step,
            "longitudes": 360 if self.whole.isChecked() else 180,
            "overwrite": self.overwrite.isChecked(),
        }

    def path(self, suffixes: tuple[str, ...]) -> Path | None:
        """What was typed, made absolute and given the first suffix if it has none of them."""
        text = self.file.filePath().strip()
        name = text if text.lower().endswith(suffixes) else text + suffixes[0]
        return storage.output_folder() / name if text else None

    def remember(self, path: Path | None) -> None:
        ticks = ("-" * (not box.isChecked()) + name for name, box in self.layer_boxes.items())
        settings.LAYERS.set(",".join(ticks))
        settings.LONGITUDES_360.set(self.whole.isChecked())
        settings.STEP.set(self.step.currentData())
        if path:
            settings.OUTPUT_FOLDER.set(str(path.parent))
