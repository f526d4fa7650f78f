"""The plugin's icons and translations."""

from __future__ import annotations

import functools

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon

from ..geocore.about import RESOURCES
from ..geocore.language import translate


def tr(text: str) -> str:
    return translate(text, _language())


@functools.cache
def _language() -> str:
    """QGIS changes it only when it starts."""
    return str(QgsApplication.locale()[:2])


def icon(name: str) -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))
