"""Writes the loaded or the selected storms and launches, as the command would."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QLayout, QRadioButton, QWidget

from ...geocore.export.drivers import drivers_for
from ...geocore.jobs.running import Result, load
from ...geocore.layers import data_layers
from ...geocore.model.kinds import KINDS
from .. import importing, messages, storage
from ..map.loaded import by_file, first_of, selected_ids, shown_ids, taifu_layers
from ..resources import tr
from .output_box import OutputBox
from .widgets import Status, column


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
        super().__init__(parent, objectName="TaifuExportDialog", windowTitle=tr("Taifu: export"))
        self.everything, self.selected = QRadioButton(), QRadioButton()
        self._drivers = drivers_for(is_grid=False)
        kinds = (f"{row.title} (*{end})" for end, row in self._drivers.items())
        self.output = OutputBox(";;".join(kinds))
        self.status = Status()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, rejected=self.reject)
        self.export_button = buttons.addButton(tr("Export"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._export)
        self.setLayout(column(self.everything, self.selected, self.output, self.status, buttons))
        self.layout().setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)  # it follows the fold
        self.output.setMinimumWidth(720)

    def begin(self) -> None:
        loaded = len(set().union(*_ids_by_file(selected=False).values()))
        selected = len(set().union(*_ids_by_file(selected=True).values()))
        if not loaded:
            messages.inform(tr("Open a best track first."))
            return
        self.everything.setText(tr("All loaded storms and launches ({count})", count=loaded))
        self.selected.setText(tr("The selected ones ({count})", count=selected))
        self.selected.setVisible(selected > 0)
        self.output.offer(
            [
                name
                for kind in KINDS
                if taifu_layers(data_layers(kind))
                for name in data_layers(kind)
            ]
        )
        (self.selected if selected else self.everything).setChecked(True)
        self.output.overwrite.setChecked(False)
        self.status.say("")
        self.show()

    def _export(self) -> None:
        files = _ids_by_file(self.selected.isChecked())
        path, choices = self.output.path(tuple(self._drivers)), self.output.choices
        if not files:
            self.status.say(tr("Open a best track first."))
        elif path is None:
            self.status.say(tr("Choose a file to write."))
        else:
            with messages.reporting(self.status.say):
                storage.refuse_if_loaded(path, QgsProject.instance())
                self.status.run(
                    tr("Writing {file}", file=path.name),
                    lambda progress: importing.convert(load(picked=files), path, choices, progress),
                    self._done,
                )

    def _done(self, result: Result) -> None:
        self.accept()
        messages.inform(tr("Wrote {files}", files=", ".join(map(str, result.written.files))))
        importing.tell_removed(result, messages.inform)
        messages.warn(result.warnings)
