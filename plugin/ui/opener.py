"""Decides what opening some files means: load them at once, or ask first."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtWidgets import QWidget

from ...geocore.errors import TaifuError
from ...geocore.formats.sources import looks_like_ours
from ...geocore.geopackage.contents import layers_in
from ...geocore.jobs.running import load
from ...geocore.model.catalog import Catalog
from .. import importing, jobs, messages, storage
from ..resources import tr
from .import_dialog import ImportDialog

_MOST_STORMS_UNASKED, _MOST_LAUNCHES_UNASKED = 100, 1000


def is_ours(path: str) -> bool:
    if path.lower().endswith((".gpkg", ".sqlite", ".db")):
        return bool(layers_in(Path(path)))
    return looks_like_ours(path)


class Opener(QObject):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._window = parent
        self._dialog: ImportDialog | None = None
        self._waiting: list[str] = []
        # QGIS hands over the files of one drop singly; they belong in one import.
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._open_waiting)

    @property
    def dialog(self) -> ImportDialog:
        if self._dialog is None:
            self._dialog = ImportDialog(self._window)
        return self._dialog

    def release(self) -> None:
        if self._dialog is not None:
            self._dialog.dispose()
            self._dialog = None

    def present(self) -> None:
        if self._dialog is not None:
            self._dialog.contents.present()

    def show_dialog(self) -> None:
        self.dialog.show()
        self.dialog.raise_()

    def open(self, path: str) -> None:
        self._waiting.append(path)
        self._timer.start(50)

    def _open_waiting(self) -> None:
        paths, self._waiting = self._waiting, []
        for path in [each for each in paths if layers_in(Path(each))]:
            paths.remove(path)
            try:
                importing.open_geopackage(Path(path))
            except TaifuError as error:
                messages.fail(tr(error))
        if paths:
            jobs.start(
                tr("Reading {file}").format(file=Path(paths[0]).name),
                lambda progress: load(paths, progress=progress),
                lambda catalog: self._import_or_ask(paths, catalog),
            )

    def _import_or_ask(self, paths: list[str], catalog: Catalog) -> None:
        storms, launches = len(catalog.storms), len(catalog.soundings)
        if storms > _MOST_STORMS_UNASKED or launches > _MOST_LAUNCHES_UNASKED:
            self.dialog.show_contents(paths, catalog)
            self.show_dialog()
        else:
            importing.import_catalog(catalog, storage.new_geopackage(storage.stem_of(paths)), {})
