"""Styles of launches and of their levels, which draw as wind barbs."""

from __future__ import annotations

import base64

from qgis.core import (
    Qgis,
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSvgMarkerSymbolLayer,
    QgsSymbolLayer,
    QgsUnitTypes,
    QgsVectorLayer,
)

from geocore.export.styles import BARB_PRESSURE, FIRST_BARB_HPA
from geocore.formats.jma.codes import SHIPS

from . import parts
from .parts import INK, clock, joined

# Okabe and Ito's colours, and a shape for each ship so that colour is never the only sign.
_SHIP_LOOKS = (
    ("#0072b2", "circle", 2.8),
    ("#009e73", "square", 2.6),
    ("#cc79a7", "diamond", 3.4),
    ("#e69f00", "pentagon", 3.2),
    ("#d55e00", "equilateral_triangle", 3.8),
)
_SHOWN_HOURS = 6
_SHIP = 'coalesce("ship", "launch_id")'
_FIVES = 'round("wind_ms" * 3600 / 1852 / 5)'
_STAFF_MM = 11
_LEGEND_BARB = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-12 -12 24 24"><path stroke="#26262b" '
    'transform="scale(1 {side})" stroke-width="1.3" d="M11 3H-8l-3-8M-4 3l-1.5-4"'
    ' fill="none"/></svg>'
)


def _appear_at_launch(layer: QgsVectorLayer) -> None:
    timing = layer.temporalProperties()
    timing.setMode(Qgis.VectorTemporalMode.FeatureDateTimeInstantFromField)
    timing.setStartField("time")
    timing.setFixedDuration(_SHOWN_HOURS)
    timing.setDurationUnits(QgsUnitTypes.TemporalUnit.TemporalHours)
    timing.setIsActive(True)


def launches(layer: QgsVectorLayer) -> None:
    categories = [
        QgsRendererCategory(ship.name, parts.marker(shape, size, colour, "white", 0.3), ship.name)
        for ship, (colour, shape, size) in zip(SHIPS.values(), _SHIP_LOOKS)
    ]
    other = parts.marker("hexagon", 3, "#666666", "white", 0.3)
    categories.append(QgsRendererCategory(None, other, "Other ship"))
    layer.setRenderer(QgsCategorizedSymbolRenderer("ship", categories))
    _appear_at_launch(layer)
    parts.map_tip(
        layer, _SHIP, clock("time"), "'PW ' || \"pw_mm\" || ' mm'", "'CAPE ' || \"cape\" || ' J/kg'"
    )


def _barb_part(shapes: str, kind: str, symbol: object) -> QgsSymbolLayer:
    """Shapes drawn in millimetres for a north wind, y running down, then turned and placed."""
    placed = (
        f"with_variable('fives', {_FIVES}, with_variable('flags', floor(@fives / 10), "
        f'translate(rotate(collect_geometries({shapes}), -"wind_dir" - coalesce(@map_rotation, 0), '
        "make_point(0, 0)), x($geometry), y($geometry))))"
    )
    layer = parts.generated(placed, kind, symbol)
    layer.setUnits(QgsUnitTypes.RenderUnit.RenderMillimeters)
    return layer


def _barb(side: int) -> object:
    """Feathers point towards low pressure: ``side`` is 1 north of the equator and -1 south."""

    def point(across: str, along: str) -> str:
        return f"make_point({side} * ({across}), {along} - {_STAFF_MM})"

    def repeated(count: str, shape: str) -> str:
        return f"array_foreach(array_filter(generate_series(0, 9), @element < {count}), {shape})"

    # A lone half feather stands back from the tip, or it could be taken for a whole one.
    along = "2 * @flags + 0.5 * (@flags > 0) + 1.15 * (@element + (@fives = 1))"
    length = "if(2 * @element + 1 = @fives % 10, 0.5, 1)"
    feather = (
        f"make_line({point('0', along)}, {point(f'4 * {length}', f'{along} - 1.4 * {length}')})"
    )
    staff = f"array(make_line(make_point(0, 0), {point('0', '0')}))"
    corners = [
        point("0", "2 * @element"),
        point("4", "2 * @element"),
        point("0", "2 * @element + 2"),
    ]
    flag = f"make_triangle({', '.join(corners)})"

    # A legend would show generated shapes as a filled box. So they are clear unless they belong
    # to a feature, and a picture of a barb, which no feature draws, stands in for them.
    keys, ink = QgsSymbolLayer.Property, f"if(\"wind_ms\" IS NULL, NULL, '{INK}')"
    picture = base64.b64encode(_LEGEND_BARB.format(side=side).encode()).decode()
    stand_in = QgsSvgMarkerSymbolLayer(f"base64:{picture}", 6)
    parts.defined(stand_in, keys.PropertyLayerEnabled, '"wind_ms" IS NULL')
    symbol = QgsMarkerSymbol()
    symbol.changeSymbolLayer(0, stand_in)
    line = QgsLineSymbol.createSimple({"color": "0,0,0,0", "width": "0.35", "capstyle": "round"})
    parts.defined(line.symbolLayer(0), keys.PropertyStrokeColor, ink)
    feathers = repeated("ceil(@fives % 10 / 2)", feather)
    symbol.appendSymbolLayer(_barb_part(f"array_cat({staff}, {feathers})", "Line", line))
    fill = QgsFillSymbol.createSimple({"color": "0,0,0,0", "outline_style": "no"})
    parts.defined(fill.symbolLayer(0), keys.PropertyFillColor, ink)
    symbol.appendSymbolLayer(_barb_part(repeated("@flags", flag), "Fill", fill))
    return symbol


def _label_downwind(layer: QgsVectorLayer, chosen: str) -> None:
    """The launch's label lives on this layer, which knows on which side the barb is not."""
    ships = ", ".join(f"'{ship.call_sign}', '{ship.name}'" for ship in SHIPS.values())
    ship = f'coalesce(map_get(map({ships}), left("launch_id", 4)), "launch_id")'
    text = joined("\\n", ship, clock("time"), "\"pres_hpa\" || ' hPa'")
    settings = parts.label(text, f"{chosen} AND @map_scale < 2.5e7", 8)
    settings.placement = QgsPalLayerSettings.Placement.OverPoint
    settings.multilineAlign = QgsPalLayerSettings.MultiLineAlign.MultiFollowPlacement
    from_east, keys = 'coalesce("wind_dir", 270) < 180', QgsPalLayerSettings.Property
    for key, value in (
        (keys.OffsetQuad, f"if({from_east}, 3, 5)"),
        (keys.OffsetXY, f"if({from_east}, '-4,0', '4,0')"),
    ):
        settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(value))
    parts.apply_label(layer, settings)


def levels(layer: QgsVectorLayer) -> None:
    chosen = f'"pres_hpa" = to_real(coalesce(@{BARB_PRESSURE}, {FIRST_BARB_HPA}))'
    blowing = f'{chosen} AND {_FIVES} > 0 AND "wind_dir" IS NOT NULL'
    parts.rules(
        layer,
        [
            ("Barb: feather 10 kt, flag 50 kt", f"{blowing} AND $y >= 0", _barb(1)),
            ("Barb, south of the equator", f"{blowing} AND $y < 0", _barb(-1)),
            (
                "Calm",
                f"{chosen} AND {_FIVES} = 0",
                parts.marker("circle", 5, "transparent", INK, 0.3),
            ),
        ],
    )
    _appear_at_launch(layer)
    _label_downwind(layer, chosen)
    air = joined(", ", "\"temp_c\" || ' °C'", "\"rh_pct\" || ' %'")
    wind = joined(", ", "\"wind_dir\" || '°'", "\"wind_ms\" || ' m/s'")
    heading = joined(" ", '"launch_id"', "\"pres_hpa\" || ' hPa'")
    parts.map_tip(layer, heading, clock("time"), air, wind)
