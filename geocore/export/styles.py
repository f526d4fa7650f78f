"""A layer's QGIS style: its ``.qml`` file, completed from the field declarations."""

from __future__ import annotations

from html import escape

from ..about import RESOURCES
from ..layers.fields import SCHEMAS, TIME, Field

# The styles thin out as this layer variable, the number of storms shown, grows.
STORM_COUNT = "taifu_storms"
FEW_STORMS, ONE_SEASON = 4, 60
# The layer variable that picks the pressure of the wind barbs.
BARB_PRESSURE, FIRST_BARB_HPA = "taifu_hpa", 850
# How the keys begin of the rules that draw all wind areas at once.
EVERY_FIX_RULE = "every-fix"

_NULL_CODE = "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}"  # how a QGIS value map spells NULL


def alias(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def style(name: str, storm_count: int) -> str:
    fields = SCHEMAS[name].fields
    aliases = "".join(
        f'<alias field="{field.name}" name="{escape(alias(field.label, field.unit))}"/>'
        for field in fields
    )
    columns = "".join(map(_column, fields))
    variables = _option("variableNames", STORM_COUNT) + _option("variableValues", str(storm_count))
    additions = (
        f"<aliases>{aliases}</aliases>\n"
        f"<fieldConfiguration>{''.join(map(_widget, fields))}</fieldConfiguration>\n"
        f"<attributetableconfig><columns>{columns}</columns></attributetableconfig>\n"
        f'<customproperties><Option type="Map">{variables}</Option></customproperties>\n'
    )
    qml = (RESOURCES / "styles" / f"{name}.qml").read_text("utf-8")
    return qml.replace("</qgis>", f"{additions}</qgis>")


def _option(name: str, value: str) -> str:
    return f'<Option type="QString" name="{escape(name)}" value="{escape(value)}"/>'


def _column(field: Field) -> str:
    """Wide enough for its heading and its values, where QGIS's default would cut both."""
    values = (field.codes or {}).values() or ["yyyy-mm-dd hh:mm" * (field.type == TIME)]
    width = max(100, 20 + 8 * max(map(len, [alias(field.label, field.unit), *values])))
    return f'<column type="field" name="{field.name}" hidden="0" width="{width}"/>'


def _widget(field: Field) -> str:
    if field.codes:
        words = [_option(word, str(code)) for code, word in field.codes.items()]
        words.append(_option("NULL", _NULL_CODE))
        entries = "".join(f'<Option type="Map">{word}</Option>' for word in words)
        kind, config = "ValueMap", f'<Option type="List" name="map">{entries}</Option>'
    elif field.type == TIME:
        # Without a zone in the format, QGIS shows the stored clock time and does not convert it.
        kind = "DateTime"
        config = _option("display_format", "yyyy-MM-dd HH:mm") + _option("allow_null", "true")
        config += _option("field_iso_format", "true")
    else:
        return ""
    return (
        f'<field name="{field.name}"><editWidget type="{kind}">'
        f'<config><Option type="Map">{config}</Option></config></editWidget></field>'
    )
