"""What QGIS starts and stops. Each registration is undone in reverse order."""

from __future__ import annotations

import contextlib
import sys

from qgis import utils
from qgis.core import QgsApplication
from qgis.gui import QgisInterface

from .processing.provider import TaifuProvider


class TaifuPlugin:
    def __init__(self, iface: QgisInterface | None) -> None:
        self._iface = iface
        self._undo = contextlib.ExitStack()
        self._started = False

    def initProcessing(self) -> None:
        """All that ``qgis_process`` needs."""
        if self._started:
            return
        self._started = True
        provider, registry = TaifuProvider(), QgsApplication.processingRegistry()
        registry.addProvider(provider)
        self._undo.callback(registry.removeProvider, provider)

    def initGui(self) -> None:
        from .ui.main_window import Window

        self.initProcessing()
        self.window = Window(self._iface, self._undo)

    def unload(self) -> None:
        self._undo.close()
        self._started = False
        # QGIS forgets the modules that it saw imported, but not packages that only led to those.
        root = __name__.partition(".")[0]
        seen = getattr(utils, "_plugin_modules", {}).get(root, ())
        for name in [each for each in sys.modules if each.startswith(f"{root}.")]:
            if seen and name not in seen:
                del sys.modules[name]
