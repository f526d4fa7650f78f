"""The parts of a QGIS style, and their XML as QGIS 3.22 reads it.

What is left out takes QGIS's default. Sizes are in millimetres, and colours are ``#rrggbb`` or
``#aarrggbb``. ``defined`` maps QGIS's name of a property to an expression that overrides it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

from ...text.display import fit_for_xml
from ..symbology import INK

CLEAR = "#00000000"
ABOVE_FILLS = 100  # the symbol level of outlines
# QGIS's numbers of the placements of labels.
OVER_POINT, ALONG_LINE, HORIZONTAL, _AROUND_POINT = 1, 2, 4, 6


class SymbolLayer(NamedTuple):
    kind: str  # QGIS's class, such as SimpleLine
    options: Mapping[str, Any]
    defined: Mapping[str, str] = {}
    drawn_with: Symbol | None = None
    level: int = 0  # of all features, the parts with a higher one are drawn on top


class Symbol(NamedTuple):
    kind: str  # marker, line or fill
    layers: Sequence[SymbolLayer]
    defined: Mapping[str, str] = {}


Range = tuple[str, float, float, Symbol]  # with a label, and a lower and an upper limit


class Rule(NamedTuple):
    label: str
    condition: str
    symbol: Symbol | None
    key: str = ""
    children: Sequence[Any] = ()  # rules


class Label(NamedTuple):
    text: str
    shown: str
    size_pt: float
    placement: Mapping[str, Any]  # the attributes of QGIS's element of that name
    bold: bool = False
    defined: Mapping[str, str] = {}
    is_obstacle: bool = False
    has_leader: bool = False  # a thin line to its feature


class Renderer(NamedTuple):
    xml: str
    labels: Sequence[str] = ()  # of its legend


class Look(NamedTuple):
    """One style of a layer."""

    renderer: Renderer
    labels: Sequence[Label] = ()
    display: str = ""  # the expression that names a feature
    map_tip: str = ""
    timing: Mapping[str, Any] | None = None
    name: str = ""
    variables: Mapping[str, Any] = {}
    in_3d: str = ""  # its renderer in a 3D view
    spare_labels: Sequence[str] = ()  # which the plugin may put into its legend
    captions: Sequence[str] = ()  # of a grid, which its raster's style takes over


def tag(name: str, attributes: Mapping[str, Any], *children: str) -> str:
    escaped = {key: escape(str(value)).replace("\n", "&#10;") for key, value in attributes.items()}
    pairs = (f' {key}="{value}"' for key, value in escaped.items())
    return f"<{name}{''.join(pairs)}>{''.join(children)}</{name}>"


def option(value: Any, name: str | None = None) -> str:
    """Nested dictionaries and lists as QGIS stores them."""
    named = {} if name is None else {"name": name}
    if isinstance(value, Mapping):
        return tag("Option", {"type": "Map", **named}, *map(option, value.values(), value))
    if isinstance(value, list):
        return tag("Option", {"type": "List", **named}, *map(option, value))
    return tag("Option", {"type": "QString", **named, "value": value})


def properties(variables: Mapping[str, Any], others: Mapping[str, str]) -> str:
    lists = (
        tag("Option", {"type": "StringList", "name": name}, *map(option, items))
        for name, items in (("variableNames", variables), ("variableValues", variables.values()))
    )
    entries = *lists, *map(option, others.values(), others)
    return tag("customproperties", {}, tag("Option", {"type": "Map"}, *entries))


def marker(
    shape: str, size_mm: float, fill: str, outline: str, width: float = 0.25, **defined: str
) -> Symbol:
    options = {"name": shape, "size": size_mm, "color": fill, "outline_color": outline}
    layer = SymbolLayer("SimpleMarker", {**options, "outline_width": width}, defined)
    return Symbol("marker", [layer])


def line(colour: str, width: float, defined: dict[str, str] | None = None, **more: Any) -> Symbol:
    options = {"line_color": colour, "line_width": f"{width:g}", "joinstyle": "round", **more}
    return Symbol("line", [SymbolLayer("SimpleLine", options, defined or {})])


def cased_line(colour: str, width: float) -> Symbol:
    return Symbol("line", [*line(INK, width + 0.3).layers, *line(colour, width).layers])


def fill(colour: str, outline: str | None = None, width: float = 0, **defined: str) -> Symbol:
    edge = {"outline_color": outline, "outline_width": width}
    options = {"color": colour, **(edge if outline else {"outline_style": "no"})}
    return Symbol("fill", [SymbolLayer("SimpleFill", options, defined)])


def translucent(colour: str, opacity: float) -> str:
    return f"#{round(255 * opacity):02x}{colour[1:]}"


def generated(geometry: str, symbol: Symbol, units: str = "MapUnit", **defined: str) -> SymbolLayer:
    """A symbol drawn on the geometry that an expression gives."""
    options = {"SymbolType": symbol.kind.title(), "geometryModifier": geometry, "units": units}
    return SymbolLayer("GeometryGenerator", options, defined, symbol)


def outline(polygon: str, cut_lon: float = 179.999) -> str:
    """An area's outline, without the edges that it has only because it is cut at 180°."""
    inside = f"bounds(geom_from_wkt('LINESTRING(-{cut_lon} -90, {cut_lon} 90)'))"
    return (
        f"if(x_min({polygon}) < -{cut_lon}, intersection(boundary({polygon}), {inside}), "
        f"boundary({polygon}))"
    )


def along(symbol: Symbol, placement: str, defined: Mapping[str, str], **more: Any) -> SymbolLayer:
    """Markers on a line, turned with it."""
    return SymbolLayer("MarkerLine", {"placement": placement, "rotate": 1, **more}, defined, symbol)


def around(distance_mm: float, point: str = "", **more: Any) -> dict[str, Any]:
    """A label's placement around its feature, or around the point that an expression gives."""
    if point:
        more.update(geometryGenerator=point, geometryGeneratorEnabled=1)
        more.update(geometryGeneratorType="PointGeometry")
    return {"placement": _AROUND_POINT, "dist": distance_mm, **more}


def single(symbol: Symbol) -> Renderer:
    return Renderer(_renderer({"type": "singleSymbol"}, "", [symbol]))


def rule_based(rules: Sequence[Rule]) -> Renderer:
    """Later rules draw on top."""
    symbols: list[Symbol] = []
    labels: list[str] = []

    def entry(rule: Rule) -> str:
        settings: dict[str, Any] = {"label": rule.label, "filter": rule.condition}
        settings["key"] = rule.key or f"rule-{len(labels)}"
        labels.append(rule.label)
        if rule.symbol is not None:
            settings["symbol"] = len(symbols)
            symbols.append(rule.symbol)
        return tag("rule", settings, *map(entry, rule.children))

    body = tag("rules", {"key": "rules"}, *map(entry, rules))
    return Renderer(_renderer({"type": "RuleRenderer"}, body, symbols, in_passes=True), labels)


def caption(label: str) -> Rule:
    """A line of the legend that draws nothing.

    Having no condition, it also keeps QGIS from joining those of the rules beside it to its query.
    SQLite cannot answer one with the map's time in it, so every feature would be read each frame.
    """
    return Rule(label, "", None)


def caption_ranges(labels: Sequence[str], like: Symbol) -> list[Range]:
    """The same for graduated classes: ranges that no value falls into, and that draw nothing."""
    part = like.layers[0]
    options = {**part.options, "color": CLEAR, "outline_style": "no", "line_style": "no"}
    hidden = like._replace(layers=[part._replace(options=options)])
    return [(label, -2, -1, hidden) for label in labels]


def lines_in_3d(colour: str, width_px: float) -> str:
    """At the height of each vertex above sea level. ``elevation`` is read from QGIS 3.26."""
    placing = {"alt-clamping": "absolute", "alt-binding": "vertex", "simple-lines": 1}
    data = tag("data", {**placing, "width": width_px, "height": 0, "extrusion-height": 0})
    material = tag("material", {"ambient": colour})
    symbol = tag("symbol", {"type": "line", "material_type": "simpleline"}, data, material)
    tiling = tag("vector-layer-3d-tiling", {"zoom-levels-count": 1, "show-bounding-boxes": 0})
    elevation = {"clamping": "Absolute", "binding": "Vertex", "zscale": 1, "respectLayerSymbol": 1}
    return tag("renderer-3d", {"type": "vector"}, tiling, symbol) + tag("elevation", elevation)


def categorized(attribute: str, categories: Sequence[tuple[str, str, Symbol]]) -> Renderer:
    """Each has a label, a value and a symbol. An empty value stands for all others."""
    entries = (
        tag("category", {"symbol": index, "value": value, "label": label, "render": "true"})
        for index, (label, value, _) in enumerate(categories)
    )
    settings = {"type": "categorizedSymbol", "attr": attribute, "symbollevels": 1}
    labels, _, symbols = zip(*categories)
    return Renderer(_renderer(settings, tag("categories", {}, *entries), symbols), labels)


def graduated(attribute: str, ranges: Sequence[Range], order_by: str = "") -> Renderer:
    """With ``order_by``, features with its higher values draw on top."""
    entries = (
        tag("range", {"symbol": index, "lower": low, "upper": up, "label": label, "render": "true"})
        for index, (label, low, up, _) in enumerate(ranges)
    )
    body = tag("ranges", {}, *entries) + tag("classificationMethod", {"id": "Custom"})
    if order_by:
        clause = tag("orderByClause", {"asc": 1, "nullsFirst": 1}, escape(order_by))
        body += tag("orderby", {}, clause)
    settings = {"type": "graduatedSymbol", "attr": attribute, "enableorderby": int(bool(order_by))}
    labels, *_, symbols = zip(*ranges)
    return Renderer(_renderer(settings, body, symbols), labels)


def shown_between(start_field: str, end_field: str) -> dict[str, Any]:
    return {"mode": 2, "startField": start_field, "endField": end_field}


def shown_for(start_field: str, hours: int) -> dict[str, Any]:
    return {"mode": 1, "startField": start_field, "fixedDuration": hours, "durationUnit": "h"}


def document(look: Look, more: str = "") -> str:
    settings = {"version": "3.22.16", "labelsEnabled": int(bool(look.labels))}
    settings.update(simplifyDrawingHints=1, simplifyDrawingTol=1)
    settings.update(simplifyLocal=1, simplifyMaxScale=1)
    parts = [
        tag("temporal", {"enabled": 1, **look.timing}) if look.timing else "",
        look.in_3d,
        look.renderer.xml,
        _labeling(look.labels) if look.labels else "",
        tag("previewExpression", {}, escape(look.display)),
        tag("mapTip", {}, escape(look.map_tip)),
        more,
    ]
    style = tag("qgis", settings, *(f"\n{part}" for part in parts if part), "\n")
    return fit_for_xml(f"<!DOCTYPE qgis>\n{style}")


def _renderer(
    settings: Mapping[str, Any], body: str, symbols: Sequence[Symbol], in_passes: bool = False
) -> str:
    drawn = (_symbol(each, str(index), index * in_passes) for index, each in enumerate(symbols))
    return tag("renderer-v2", settings, body, tag("symbols", {}, *drawn))


def _symbol(symbol: Symbol, name: str, drawing_pass: int = 0) -> str:
    layers = []
    for index, (kind, options, defined, drawn_with, level) in enumerate(symbol.layers):
        attributes = {"class": kind, "enabled": 1, "pass": drawing_pass + level}
        inner = _symbol(drawn_with, f"@{name}@{index}") if drawn_with else ""
        layers.append(tag("layer", attributes, option(options), _defined(defined), inner))
    settings = {"type": symbol.kind, "name": name, "alpha": 1, "clip_to_extent": 1}
    return tag("symbol", settings, _defined(symbol.defined), *layers)


def _defined(expressions: Mapping[str, str], element: str = "data_defined_properties") -> str:
    properties = {
        key: {"active": "true", "type": 3, "expression": text} for key, text in expressions.items()
    }
    return tag(element, {}, option({"type": "collection", "properties": properties}))


def _labeling(labels: Sequence[Label]) -> str:
    if len(labels) == 1:
        return tag("labeling", {"type": "simple"}, _label_settings(labels[0]))
    rules = []
    for index, label in enumerate(labels):
        settings = _label_settings(label._replace(shown="true"))
        rules.append(tag("rule", {"key": f"label-{index}", "filter": label.shown}, settings))
    return tag("labeling", {"type": "rule-based"}, tag("rules", {"key": "labels"}, *rules))


def _label_settings(label: Label) -> str:
    families = (tag("family", {"name": name}) for name in ("Helvetica", "Liberation Sans"))
    buffer = {"bufferDraw": 1, "bufferSize": 0.7, "bufferSizeUnits": "MM", "bufferOpacity": 0.95}
    buffer.update(bufferColor="255,255,255,255", bufferJoinStyle=128, bufferNoFill=1)
    text = {"fieldName": label.text, "isExpression": 1, "textOpacity": 1, "multilineHeight": 1}
    text.update(fontFamily="Arial", fontWeight=75 if label.bold else 50, fontKerning=1)
    text.update(fontSize=label.size_pt, fontSizeUnit="Point", textColor="38,38,43,255")
    placement = {"distUnits": "MM", "offsetUnits": "MM", "priority": 5, "quadOffset": 4}
    leader = {"enabled": 1, "lineSymbol": _symbol(line(INK, 0.13), "leader")}
    return tag(
        "settings",
        {"calloutType": "simple"} if label.has_leader else {},
        tag("text-style", text, tag("families", {}, *families), tag("text-buffer", buffer)),
        tag("text-format", {"multilineAlign": 3}),
        tag("placement", {**placement, **label.placement}),
        tag("rendering", {"drawLabels": 1, "obstacle": int(label.is_obstacle), "obstacleType": 1}),
        _defined({"Show": label.shown, **label.defined}, "dd_properties"),
        tag("callout", {"type": "simple"}, option(leader)) if label.has_leader else "",
    )
