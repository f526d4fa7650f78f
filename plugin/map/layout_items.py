"""Places items on a print layout, and sets their type."""

from __future__ import annotations

from qgis.core import (
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF

from ..resources import language

_GREY = "#55555a"
_FAMILIES = ("Arial", "Helvetica", "Liberation Sans")
_JAPANESE_FAMILIES = ("Yu Gothic", "Hiragino Sans", "Noto Sans CJK JP", "Meiryo")
_MM_A_PT = 25.4 / 72
_LEAST_SHRINKING = 0.6


def place(item: QgsLayoutItem, name: str, box: QRectF) -> None:
    item.setId(name)
    item.layout().addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(box.x(), box.y()))
    item.attemptResize(QgsLayoutSize(box.width(), box.height()))


def font_of(size_pt: float = 8, bold: bool = False) -> QFont:
    wanted = (_JAPANESE_FAMILIES if language() == "ja" else ()) + _FAMILIES
    font = next((each for each in map(QFont, wanted) if each.exactMatch()), QFont(wanted[-1]))
    font.setPointSizeF(size_pt)
    font.setBold(bold)
    return font


def text_format(font: QFont, colour: str = _GREY) -> QgsTextFormat:
    text = QgsTextFormat.fromQFont(font)
    text.setColor(QColor(colour))
    return text


def add_text(
    page: QgsPrintLayout, name: str, text: str, box: QRectF, font: QFont, colour: str = _GREY
) -> None:
    label = QgsLayoutItemLabel(page)
    # QGIS would run what stands between [% and %], also in a name from a file.
    label.setText(text.replace("[%", "[\N{WORD JOINER}%"))
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        label.setTextFormat(text_format(font, colour))
    else:
        label.setFont(font)
        label.setFontColor(QColor(colour))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    place(label, name, box)


def width_mm(text: str, font: QFont) -> float:
    large = QFont(font)
    large.setPixelSize(100)  # small type is rounded to the screen's pixels
    return float(QFontMetricsF(large).horizontalAdvance(text) / 100 * font.pointSizeF() * _MM_A_PT)


def shrunk(font: QFont, text: str, room_mm: float) -> QFont:
    """So that the text is no longer than the room, as far as it stays legible."""
    share = 0.97 * room_mm / max(width_mm(text, font), 1)
    return font_of(font.pointSizeF() * min(1, max(share, _LEAST_SHRINKING)), font.bold())
