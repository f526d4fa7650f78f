"""QGIS styles, written as QML from the data's agencies and values. They need no QGIS to be made."""

from . import keys
from .styles import DEFAULT_STYLE, STYLES, style_of, styles_of
from .wording import Wording

__all__ = ["DEFAULT_STYLE", "STYLES", "Wording", "keys", "style_of", "styles_of"]
