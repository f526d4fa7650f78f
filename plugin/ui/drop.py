"""Takes Taifu's files when they are dropped on the window, and leaves all others to QGIS."""

from __future__ import annotations

from qgis.core import QgsMimeDataUtils
from qgis.gui import QgsCustomDropHandler

from .opener import Opener, is_ours

URI_KEY = "taifu"


class DropHandler(QgsCustomDropHandler):
    def __init__(self, opener: Opener) -> None:
        super().__init__()
        self._opener = opener

    def handleFileDrop(self, file: str) -> bool:
        if not is_ours(file):
            return False
        self._opener.open(file)
        return True

    def customUriProviderKey(self) -> str:
        return URI_KEY

    def handleCustomUriDrop(self, uri: QgsMimeDataUtils.Uri) -> None:
        self._opener.open(uri.uri)
