"""Building blocks of the styles: conditions, symbols, labels and map tips."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsGeometryGeneratorSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont

from geocore.export.styles import FEW_STORMS, ONE_SEASON, STORM_COUNT
from geocore.formats.jma.codes import GRADES

INK = "#26262b"
STILL = "@map_start_time IS NULL"
PLAYING = "@map_start_time IS NOT NULL"
# A frame longer than the fixes are apart takes in several. Only the last of them is drawn, unless
# the range is so long that the user must want them all.
CURRENT = f'{PLAYING} AND ("t_until" >= @map_end_time OR hour(@map_interval) > 24)'


def by_density(few: object, season: object, archive: object) -> str:
    """An expression that picks a value by the number of storms shown."""
    count = f"to_int(coalesce(@{STORM_COUNT}, 1))"
    return f"if({count} <= {FEW_STORMS}, {few}, if({count} <= {ONE_SEASON}, {season}, {archive}))"


def closer_than(season_scale: float, archive_scale: float) -> str:
    return f"@map_scale < {by_density('1e12', season_scale, archive_scale)}"


def defined(target: Any, key: Any, expression: str) -> None:
    target.setDataDefinedProperty(key, QgsProperty.fromExpression(expression))


def translucent(colour: str, alpha: int) -> str:
    return QColor(colour).name().replace("#", f"#{alpha:02x}")


def marker(
    shape: str, size: float, fill: str, outline: str, width: float = 0.25
) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "size": str(size),
            "color": fill,
            "outline_color": outline,
            "outline_width": str(width),
        }
    )


def outline(shape: str) -> str:
    """An area's outline, without the edges that it has only because it is cut at 180°."""
    inside = "bounds(geom_from_wkt('LINESTRING(-179.999 -90, 179.999 90)'))"
    return (
        f"if(x_min({shape}) < -179.999, intersection(boundary({shape}), {inside}), "
        f"boundary({shape}))"
    )


def generated(expression: str, kind: str, symbol: Any) -> QgsSymbolLayer:
    layer = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": expression, "SymbolType": kind}
    )
    layer.setSubSymbol(symbol)
    return layer


def rules(
    layer: QgsVectorLayer, rows: Sequence[tuple[str, str, Any]], keys: Sequence[str] = ()
) -> None:
    """Label, condition and symbol of each rule. Later rules draw on top."""
    root = QgsRuleBasedRenderer.Rule(None)
    for index, (label, condition, symbol) in enumerate(rows):
        for part in symbol.symbolLayers():
            part.setRenderingPass(index)
        rule = QgsRuleBasedRenderer.Rule(symbol, filterExp=condition, label=label)
        rule.setRuleKey(keys[index] if keys else f"{layer.name()}-{index}")
        root.appendChild(rule)
    layer.setRenderer(QgsRuleBasedRenderer(root))


def label(text: str, shown: str, size: float, bold: bool = False) -> QgsPalLayerSettings:
    """Settings to adjust and then hand to ``apply_label``."""
    style = QgsTextFormat()
    font = QFont("Arial")
    font.setBold(bold)
    style.setFont(font)
    style.setFamilies(["Helvetica", "Liberation Sans", "DejaVu Sans"])
    style.setSize(size)
    style.setColor(QColor(INK))
    style.buffer().setEnabled(True)
    style.buffer().setSize(0.7)
    style.buffer().setOpacity(0.85)
    settings = QgsPalLayerSettings()
    settings.setFormat(style)
    settings.fieldName, settings.isExpression = text, True
    settings.dataDefinedProperties().setProperty(
        QgsPalLayerSettings.Property.Show, QgsProperty.fromExpression(shown)
    )
    return settings


def apply_label(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def shown_between(layer: QgsVectorLayer, start: str, end: str) -> None:
    timing = layer.temporalProperties()
    timing.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromFields)
    timing.setStartField(start)
    timing.setEndField(end)
    timing.setIsActive(True)


def safe(expression: str) -> str:
    """Text from a file, made harmless for a map tip's HTML."""
    return f"replace(replace(replace({expression}, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')"


def clock(field: str) -> str:
    return f"format_date(\"{field}\", 'yyyy-MM-dd HH:mm') || ' UTC'"


def grade_words(field: str) -> str:
    quoted = {code: QgsExpression.quotedString(word) for code, word in GRADES.items()}
    cases = " ".join(f'WHEN "{field}" = {code} THEN {word}' for code, word in quoted.items())
    return f'CASE {cases} ELSE "{field}" END'


def joined(separator: str, *parts: str) -> str:
    """The parts that are not NULL."""
    known = f"array_filter(array({', '.join(parts)}), @element IS NOT NULL)"
    return f"array_to_string({known}, '{separator}')"


def map_tip(layer: QgsVectorLayer, heading: str, *lines: str) -> None:
    layer.setDisplayExpression(heading)
    body = joined("<br>", *lines)
    layer.setMapTipTemplate(
        f'<div style="white-space:nowrap"><b>[% {safe(heading)} %]</b><br>[% {body} %]</div>'
    )
