"""Writes the loaded or the selected storms and launches, as the command would."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QRadioButton, QVBoxLayout, QWidget

from ...geocore.errors import TaifuError
from ...geocore.export.drivers import DRIVERS
from ...geocore.jobs.running import Result, load
from ...geocore.layers import data_layers
from ...geocore.model.kinds import KINDS
from ...geocore.progress import Progress
from .. import importing, messages, storage
from ..map.project_layers import by_file, first_of, selected_ids, shown_ids, taifu_layers
from ..resources import tr
from .output_box import OutputBox
from .status import Status


def _ids_by_file(selected: bool) -> dict[Path, set[str]]:
    files = {}
    for path, layers in by_file(taifu_layers()).items():
        if selected:
            ids = {key for layer in layers.values() for key in selected_ids(layer)}
        else:
            heads = (each for kind in KINDS for each in first_of(layers, data_layers(kind)))
            ids = {key for layer in heads for key in shown_ids(layer)}
        if ids:
            files[path] = ids
    return files


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="TaifuExportDialog")
        self.setWindowTitle(tr("Taifu: export"))
        self.everything, self.selected = QRadioButton(), QRadioButton()
        self.output = OutputBox(";;".join(f"{row.title} (*{end})" for end, row in DRIVERS.items()))
        self.status = Status()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.export_button = buttons.addButton(tr("Export"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.everything, self.selected, self.output, self.status, buttons):
            layout.addWidget(widget)

    def begin(self) -> None:
        loaded, selected = (
            len(set().union(*_ids_by_file(only).values())) for only in (False, True)
        )
        if not loaded:
            messages.inform(tr("Open a best track first."))
            return
        self.everything.setText(tr("All loaded storms and launches ({count})").format(count=loaded))
        self.selected.setText(tr("The selected ones ({count})").format(count=selected))
        self.selected.setEnabled(selected > 0)
        (self.selected if selected else self.everything).setChecked(True)
        self.output.overwrite.setChecked(False)
        self.status.say("")
        self.show()

    def _export(self) -> None:
        box, files = self.output, _ids_by_file(self.selected.isChecked())
        path = box.path(tuple(DRIVERS))
        if path is None or not files:
            self.status.say(
                tr("Choose a file to write.") if files else tr("Open a best track first.")
            )
            return
        try:
            storage.refuse_if_loaded(path, QgsProject.instance())
        except TaifuError as error:
            self.status.say(tr(error))
            return
        choices = box.choices

        def work(progress: Progress) -> Result:
            return importing.convert(load(picked=files), path, choices, progress)

        self.status.run(tr("Writing {file}").format(file=path.name), work, self._done)

    def _done(self, result: Result) -> None:
        self.accept()
        files = result.written.files
        messages.inform(tr("Wrote {files}").format(files=", ".join(map(str, files))))
        importing.tell_removed(result, messages.inform)
        messages.warn(result.warnings)
