"""Styles of the storm layers."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLabeling,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from geocore.export.styles import EVERY_FIX_RULE
from geocore.formats.jma.codes import GRADE_COLOURS, GRADES, GRADES_BY_STRENGTH, ISOTACH_COLOURS

from . import parts
from .parts import CURRENT, INK, PLAYING, STILL, by_density, clock, closer_than, defined, joined

_NAME = 'coalesce(title("name"), "storm_id")'
_HEADING = joined(" ", '"storm_id"', '"name"')
_STRENGTH = joined(", ", "\"pres_hpa\" || ' hPa'", "\"wind_kt\" || ' kt'")
_OUTLINE_COLOURS = {30: "#c79a00", 50: "#c01810"}
_WIDTH, _OPACITY = QgsSymbolLayer.Property.PropertyStrokeWidth, QgsSymbol.Property.PropertyOpacity


def tracks(layer: QgsVectorLayer) -> None:
    line = QgsLineSymbol.createSimple({"color": "#77777d", "width": "0.15", "joinstyle": "round"})
    defined(line, _OPACITY, by_density(100, 60, 8))
    parts.rules(layer, [("Track and name", STILL, line)])
    text = by_density(_NAME, _NAME, f"{_NAME} || ' ' || \"season\"")
    settings = parts.label(text, f"{STILL} AND {closer_than(1e12, 3e6)}", 9, bold=True)
    settings.placement = QgsPalLayerSettings.Placement.Line
    flags = QgsLabeling.LinePlacementFlag
    settings.lineSettings().setPlacementFlags(
        QgsLabeling.LinePlacementFlags(flags.AboveLine | flags.BelowLine)
    )
    settings.dist = 1.6
    settings.lineSettings().setLineAnchorPercent(0.25)  # over open sea, away from landfalls
    defined_size = QgsProperty.fromExpression(by_density(12, 8, 8))
    settings.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.Size, defined_size)
    settings.obstacleSettings().setIsObstacle(False)
    parts.apply_label(layer, settings)
    parts.shown_between(layer, "t_start", "t_end")
    peak = joined(", ", "\"min_hpa\" || ' hPa'", "\"max_kt\" || ' kt'")
    parts.map_tip(
        layer,
        _HEADING,
        f"{clock('t_start')} || ' –'",
        clock("t_end"),
        parts.grade_words("peak_grade"),
        peak,
    )


def segments(layer: QgsVectorLayer) -> None:
    categories = []
    for grade in (*GRADES_BY_STRENGTH, 6, 7, None):
        weight = {2: 0.7, 5: 1.25, 6: 0.6, 7: 0.7}.get(grade or 7, 1)
        look = {"color": GRADE_COLOURS.get(grade or 0, "#c9a0c0"), "width": f"{0.9 * weight:g}"}
        if grade == 6:
            look.update(use_custom_dash="1", customdash="1.6;1", capstyle="flat")
        line = QgsLineSymbol.createSimple({"capstyle": "round", "joinstyle": "round", **look})
        defined(
            line.symbolLayer(0),
            _WIDTH,
            f"{weight} * if({PLAYING}, 0.9, {by_density(0.9, 0.55, 0.14)})",
        )
        defined(
            line, _OPACITY, f"if({STILL} AND @map_scale > 3e6, {by_density(100, 100, 45)}, 100)"
        )
        categories.append(QgsRendererCategory(grade, line, GRADES.get(grade or 0, "Unknown grade")))
    layer.setRenderer(QgsCategorizedSymbolRenderer("grade", categories))
    # A segment appears when the centre reaches its end, so the track never runs ahead of it.
    parts.shown_between(layer, "t_end", "t_until")
    parts.map_tip(layer, _HEADING, clock("t_start"), parts.grade_words("grade"), _STRENGTH)


def fixes(layer: QgsVectorLayer) -> None:
    still = f"{STILL} AND {closer_than(1.2e7, 1.5e6)}"
    classes = (
        ("990 hPa or more", 'coalesce("pres_hpa", 1000) >= 990', 0.9),
        ("960 to 989 hPa", '"pres_hpa" >= 960 AND "pres_hpa" < 990', 1.3),
        ("930 to 959 hPa", '"pres_hpa" >= 930 AND "pres_hpa" < 960', 1.75),
        ("Under 930 hPa", '"pres_hpa" < 930', 2.3),
    )
    rows = [
        (words, f"{still} AND {test}", parts.marker("circle", size, "white", INK, 0.2))
        for words, test, size in classes
    ]
    star = parts.marker("star", 4.6, "#ffffff", INK, 0.35)
    defined(star.symbolLayer(0), QgsSymbolLayer.Property.PropertySize, by_density(4.8, 3.6, 3.2))
    rows.append(
        ("Landfall in Japan", f'({PLAYING} OR {closer_than(1e12, 8e6)}) AND "landfall"', star)
    )
    centre = parts.marker("circle", 2.8, INK, "white", 0.5)
    rows.append(("Centre, on the timeline", CURRENT, centre))
    parts.rules(layer, rows)
    settings = parts.label(joined("\\n", _NAME, _STRENGTH, clock("time")), CURRENT, 9, bold=True)
    settings.placement = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint
    settings.dist = 3
    settings.obstacleSettings().setIsObstacle(False)
    parts.apply_label(layer, settings)
    parts.shown_between(layer, "time", "t_until")
    wind = 'if("below_34kt" AND "wind_kt" IS NULL, \'&lt; 34 kt\', "wind_kt" || \' kt\')'
    strength = joined(", ", "\"pres_hpa\" || ' hPa'", wind)
    parts.map_tip(layer, _HEADING, clock("time"), parts.grade_words("grade"), strength)
    layer.setDisplayExpression(joined(" ", _NAME, clock("time")))


def _area(isotach_kt: int, fill_alpha: int, width: float) -> QgsFillSymbol:
    fill = QgsFillSymbol.createSimple({"outline_style": "no"})
    fill.setColor(QColor(parts.translucent(ISOTACH_COLOURS[isotach_kt], fill_alpha)))
    line = QgsLineSymbol.createSimple(
        {"color": _OUTLINE_COLOURS[isotach_kt], "width": str(width), "joinstyle": "round"}
    )
    fill.appendSymbolLayer(parts.generated(parts.outline("$geometry"), "Line", line))
    return fill


def wind_areas(layer: QgsVectorLayer) -> None:
    rows = [
        (
            f"{kt} kt area, on the timeline",
            f'{CURRENT} AND "isotach_kt" = {kt}',
            _area(kt, alpha, 0.4),
        )
        for kt, alpha in ((30, 100), (50, 120))
    ]
    still = f"{STILL} AND {closer_than(8e6, 5e5)}"
    rows += [
        (f"{kt} kt area of every fix", f'{still} AND "isotach_kt" = {kt}', _area(kt, 5, 0.12))
        for kt in (30, 50)
    ]
    parts.rules(
        layer, rows, ["current-30", "current-50", f"{EVERY_FIX_RULE}-30", f"{EVERY_FIX_RULE}-50"]
    )
    parts.shown_between(layer, "time", "t_until")
    sizes = "\"isotach_kt\" || ' kt: ' || \"short_nm\" || ' – ' || \"long_nm\" || ' nm'"
    parts.map_tip(layer, _HEADING, clock("time"), sizes)
    layer.setDisplayExpression(joined(" ", clock("time"), "\"isotach_kt\" || ' kt'"))


def swaths(layer: QgsVectorLayer) -> None:
    rows = []
    for kt, alpha, words in ((30, 80, "30 kt or more (gale)"), (50, 85, "50 kt or more (storm)")):
        area = _area(kt, alpha, 0.2)
        fill = f"set_color_part('{ISOTACH_COLOURS[kt]}', 'alpha', {by_density(alpha, 16, 2)})"
        defined(area.symbolLayer(0), QgsSymbolLayer.Property.PropertyFillColor, fill)
        defined(
            area.symbolLayer(1),
            QgsSymbolLayer.Property.PropertyLayerEnabled,
            by_density("true", "false", "false"),
        )
        rows.append((words, f'{STILL} AND "isotach_kt" = {kt}', area))
    parts.rules(layer, rows)
    parts.shown_between(layer, "t_start", "t_end")
    size = "\"isotach_kt\" || ' kt: ' || format_number(\"area_km2\", 0) || ' km²'"
    parts.map_tip(layer, _HEADING, f"{clock('t_start')} || ' –'", clock("t_end"), size)
    layer.setDisplayExpression(joined(" ", _NAME, "\"isotach_kt\" || ' kt'"))
