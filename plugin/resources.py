"""The plugin's icons and translations."""

from __future__ import annotations

import functools

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon

from ..geocore.about import RESOURCES
from ..geocore.errors import Problem, TaifuError
from ..geocore.text.translation import LANGUAGES, translate


def tr(text: str | Problem | TaifuError) -> str:
    return translate(text, language())


@functools.cache
def language() -> str:
    """QGIS changes it only when it starts."""
    code = str(QgsApplication.locale()[:2])
    return code if code in LANGUAGES else LANGUAGES[0]


def icon(name: str) -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))
