"""Opens files that are dropped or chosen in the Browser panel: at once, or after asking."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    Qgis,
    QgsDataItem,
    QgsDataItemProvider,
    QgsDataItemProviderRegistry,
    QgsDataProvider,
    QgsMimeDataUtils,
)
from qgis.gui import QgsCustomDropHandler
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtWidgets import QAction, QWidget

from ...geocore.formats.registry import suffixes
from ...geocore.formats.sources import looks_like_ours
from ...geocore.geopackage.stored_file import StoredFile
from ...geocore.jobs.running import load
from ...geocore.model.catalog import Catalog
from .. import importing, jobs, messages, storage
from ..resources import icon, tr
from .import_dialog import ImportDialog

_MOST_STORMS_UNASKED, _MOST_LAUNCHES_UNASKED = 100, 1000
_URI_KEY = "taifu"
_FIRST_BYTES = 1024


class Opener(QObject):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._dialog: ImportDialog | None = None
        self._waiting: list[str] = []
        # QGIS hands over the files of one drop singly; they belong in one import.
        self._timer = QTimer(self, singleShot=True, timeout=self._open_waiting)

    @property
    def dialog(self) -> ImportDialog:
        if self._dialog is None:
            self._dialog = ImportDialog(self.parent())
        return self._dialog

    def release(self) -> None:
        if self._dialog is not None:
            self._dialog.status.abandon()
            sip.delete(self._dialog)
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
        for path in [each for each in paths if StoredFile(each).is_taifus]:
            paths.remove(path)
            with messages.reporting():
                importing.open_geopackage(Path(path))
        if paths:
            jobs.start(
                tr("Reading {file}", file=Path(paths[0]).name),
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


class DropHandler(QgsCustomDropHandler):
    """Takes Taifu's files when they are dropped on the window, and leaves all others to QGIS."""

    def __init__(self, opener: Opener) -> None:
        super().__init__()
        self._opener = opener

    def handleFileDrop(self, file: str) -> bool:
        is_database = file.lower().endswith((".gpkg", ".sqlite", ".db"))
        is_ours = StoredFile(file).is_taifus if is_database else looks_like_ours(file)
        if is_ours:
            self._opener.open(file)
        return is_ours

    def customUriProviderKey(self) -> str:
        return _URI_KEY

    def handleCustomUriDrop(self, uri: QgsMimeDataUtils.Uri) -> None:
        self._opener.open(uri.uri)


class _FileItem(QgsDataItem):
    def __init__(self, parent: QgsDataItem, path: str, opener: Opener) -> None:
        # Its own path in the tree, beside the item that QGIS may make of the same file.
        key = f"{_URI_KEY}:{path}"
        super().__init__(Qgis.BrowserItemType.Custom, parent, Path(path).name, key, _URI_KEY)
        self._file, self._opener = path, opener
        self.setState(Qgis.BrowserItemState.Populated)
        self.setToolTip(tr("Open with Taifu"))

    def icon(self) -> object:
        return icon("taifu")

    def hasDragEnabled(self) -> bool:
        return True

    def mimeUris(self) -> list[QgsMimeDataUtils.Uri]:
        uri = QgsMimeDataUtils.Uri()
        uri.layerType, uri.providerKey = "custom", _URI_KEY
        uri.name, uri.uri = self.name(), self._file
        return [uri]

    def handleDoubleClick(self) -> bool:
        self._opener.open(self._file)
        return True

    def actions(self, parent: QWidget) -> list[QAction]:
        return [QAction(tr("Open with Taifu"), parent, triggered=self.handleDoubleClick)]


class BrowserProvider(QgsDataItemProvider):
    def __init__(self, opener: Opener) -> None:
        super().__init__()
        self._opener = opener
        self._items: list[_FileItem] = []

    def name(self) -> str:
        return "Taifu"

    def capabilities(self) -> object:
        return QgsDataProvider.DataCapability.File

    def createDataItem(self, path: str, parent: QgsDataItem) -> QgsDataItem | None:
        # Other files are never opened, so a large folder of them costs nothing.
        if not (path.lower().endswith(suffixes()) and looks_like_ours(path, _FIRST_BYTES)):
            return None
        item = _FileItem(parent, path, self._opener)
        self._items = [*(each for each in self._items if not sip.isdeleted(each)), item]
        return item

    def withdraw(self, registry: QgsDataItemProviderRegistry) -> None:
        items, self._items = self._items, []
        registry.removeProvider(self)
        for item in items:
            if not sip.isdeleted(item) and item.parent() is not None:
                item.parent().deleteChildItem(item)
