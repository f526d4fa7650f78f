"""Taifu's files in the Browser panel."""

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
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QAction, QWidget

from ...geocore.formats.registry import suffixes
from ...geocore.formats.sources import looks_like_ours
from ..resources import icon, tr
from .drop import URI_KEY
from .opener import Opener

_FIRST_BYTES = 1024


class _FileItem(QgsDataItem):
    def __init__(self, parent: QgsDataItem, path: str, opener: Opener) -> None:
        # Its own path in the tree, beside the item that QGIS may make of the same file.
        super().__init__(
            Qgis.BrowserItemType.Custom, parent, Path(path).name, f"{URI_KEY}:{path}", URI_KEY
        )
        self._file, self._opener = path, opener
        self.setState(Qgis.BrowserItemState.Populated)
        self.setToolTip(tr("Open with Taifu"))

    def icon(self) -> object:
        return icon("taifu")

    def hasDragEnabled(self) -> bool:
        return True

    def mimeUris(self) -> list[QgsMimeDataUtils.Uri]:
        uri = QgsMimeDataUtils.Uri()
        uri.layerType, uri.providerKey, uri.name, uri.uri = (
            "custom",
            URI_KEY,
            self.name(),
            self._file,
        )
        return [uri]

    def handleDoubleClick(self) -> bool:
        self._opener.open(self._file)
        return True

    def actions(self, parent: QWidget) -> list[QAction]:
        action = QAction(tr("Open with Taifu"), parent)
        action.triggered.connect(self.handleDoubleClick)
        return [action]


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
