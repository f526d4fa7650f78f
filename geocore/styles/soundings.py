"""Styles of launches and of their levels, which draw as wind barbs."""

from __future__ import annotations

import base64

from ..formats.jma.codes import SHIPS
from ..language import phrase
from . import qml
from .expressions import BARB_PRESSURE, FIRST_BARB_HPA, joined, map_tip
from .qml import CLEAR, INK, Category, Label, Look, Rule, Symbol, SymbolLayer
from .words import clock

# Okabe and Ito's colours, and a shape for each ship so that colour is never the only sign.
_SHIP_LOOKS = {
    phrase("Keifu Maru"): ("#0072b2", "circle", 2.8),
    phrase("Chofu Maru"): ("#009e73", "square", 2.6),
    phrase("Kofu Maru"): ("#cc79a7", "diamond", 3.4),
    phrase("Seifu Maru"): ("#e69f00", "pentagon", 3.2),
    phrase("Ryofu Maru"): ("#d55e00", "equilateral_triangle", 3.8),
}
_SHOWN_HOURS = 6
_SHIP = 'coalesce("ship", "launch_id")'
_FIVES = 'round("wind_ms" * 3600 / 1852 / 5)'
_STAFF_MM = 11
_LEGEND_BARB = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-12 -12 24 24"><path stroke="#26262b" '
    'transform="scale(1 {side})" stroke-width="1.3" d="M11 3H-8l-3-8M-4 3l-1.5-4"'
    ' fill="none"/></svg>'
)


def launches() -> Look:
    categories = [
        Category(ship, ship, qml.marker(shape, size, colour, "#ffffff", 0.3))
        for ship, (colour, shape, size) in _SHIP_LOOKS.items()
    ]
    other = Category(phrase("Other ship"), "", qml.marker("hexagon", 3, "#666666", "#ffffff", 0.3))
    indices = "'PW ' || \"pw_mm\" || ' mm'", "'CAPE ' || \"cape\" || ' J/kg'"
    return Look(
        qml.categorized("ship", [*categories, other]),
        display=_SHIP,
        map_tip=map_tip(_SHIP, clock("time"), *indices),
        timing=qml.shown_for("time", _SHOWN_HOURS),
    )


def ascents() -> Look:
    return Look(qml.single(qml.line(INK, 0.3)), timing=qml.shown_for("time", _SHOWN_HOURS))


def _barb_part(geometries: str, symbol: Symbol) -> SymbolLayer:
    """Geometries in millimetres for a north wind, y running down, then turned and placed."""
    placed = (
        f"with_variable('fives', {_FIVES}, with_variable('flags', floor(@fives / 10), "
        f"translate(rotate(collect_geometries({geometries}), "
        '-"wind_dir" - coalesce(@map_rotation, 0), make_point(0, 0)), x($geometry), y($geometry))))'
    )
    return qml.generated(placed, symbol, "MM")


def _barb(side: int) -> Symbol:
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
    ink = f"if(\"wind_ms\" IS NULL, NULL, '{INK}')"
    picture = base64.b64encode(_LEGEND_BARB.format(side=side).encode()).decode()
    in_legend = {"enabled": '"wind_ms" IS NULL'}
    stand_in = SymbolLayer("SvgMarker", {"name": f"base64:{picture}", "size": 6}, in_legend)
    feathers = repeated("ceil(@fives % 10 / 2)", feather)
    pen = qml.line(CLEAR, 0.35, {"outlineColor": ink}, capstyle="round")
    lines = _barb_part(f"array_cat({staff}, {feathers})", pen)
    flags = _barb_part(repeated("@flags", flag), qml.fill(CLEAR, fillColor=ink))
    return Symbol("marker", [stand_in, lines, flags])


def _label_downwind(chosen: str) -> Label:
    """The launch's label lives on this layer, which knows on which side the barb is not."""
    ships = ", ".join(f"'{ship.call_sign}', '{ship.name}'" for ship in SHIPS.values())
    ship = f'coalesce(map_get(map({ships}), left("launch_id", 4)), "launch_id")'
    text = joined("\\n", ship, clock("time"), "\"pres_hpa\" || ' hPa'")
    from_east = 'coalesce("wind_dir", 270) < 180'
    side = {"OffsetQuad": f"if({from_east}, 3, 5)", "OffsetXY": f"if({from_east}, '-4,0', '4,0')"}
    shown = f"{chosen} AND @map_scale < 2.5e7"
    return Label(text, shown, 8, {"placement": qml.OVER_POINT}, defined=side, is_obstacle=True)


def levels() -> Look:
    chosen = f'"pres_hpa" = to_real(coalesce(@{BARB_PRESSURE}, {FIRST_BARB_HPA}))'
    blowing = f'{chosen} AND {_FIVES} > 0 AND "wind_dir" IS NOT NULL'
    rules = [
        Rule(phrase("Barb: feather 10 kt, flag 50 kt"), f"{blowing} AND $y >= 0", _barb(1)),
        Rule(phrase("Barb, south of the equator"), f"{blowing} AND $y < 0", _barb(-1)),
        Rule(
            phrase("Calm"), f"{chosen} AND {_FIVES} = 0", qml.marker("circle", 5, CLEAR, INK, 0.3)
        ),
    ]
    air = joined(", ", "\"temp_c\" || ' °C'", "\"rh_pct\" || ' %'")
    wind = joined(", ", "\"wind_dir\" || '°'", "\"wind_ms\" || ' m/s'")
    heading = joined(" ", '"launch_id"', "\"pres_hpa\" || ' hPa'")
    return Look(
        qml.rule_based(rules),
        [_label_downwind(chosen)],
        heading,
        map_tip(heading, clock("time"), air, wind),
        qml.shown_for("time", _SHOWN_HOURS),
    )
