"""The plugin's icons and translations."""

from __future__ import annotations

import functools

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon

from ..geocore.about import RESOURCES
from ..geocore.errors import Problem, TaifuError
from ..geocore.text.translation import LANGUAGES, translate


def tr(text: str | Problem | TaifuError, /, **values: object) -> str:
    """In QGIS's language, with any values put into its blanks."""
    translated = translate(text, language())
    return translated.format(**values) if values else translated


@functools.cache
def language() -> str:
    """QGIS changes it only when it starts."""
    code = str(QgsApplication.locale()[:2])
    return code if code in LANGUAGES else LANGUAGES[0]


def icon(name: str) -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))
