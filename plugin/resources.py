"""The plugin's icons and translations."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator
from qgis.PyQt.QtGui import QIcon

from ..geocore.about import RESOURCES

CONTEXT = "Taifu"


def tr(text: str) -> str:
    return QCoreApplication.translate(CONTEXT, text)


def translator() -> QTranslator:
    """For QGIS's language; one that translates nothing if Taifu does not speak it."""
    found = QTranslator()
    found.load(str(RESOURCES / "i18n" / f"taifu_{QgsApplication.locale()[:2]}.qm"))
    return found


def icon(name: str) -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))
