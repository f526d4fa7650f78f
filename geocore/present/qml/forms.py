"""How QGIS shows a layer's fields in tables and forms: labels, widths and words for codes."""

from __future__ import annotations

from ...layers.schema import TIME, Field, Schema
from .elements import option, tag

_NULL_CODE = "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}"  # how a QGIS value map spells NULL


def fields_xml(schema: Schema) -> str:
    declared = [field for field in schema.fields if field.since]
    aliases = (tag("alias", {"field": field.name, "name": field.heading}) for field in declared)
    columns = map(_column, sorted(declared, key=lambda field: not field.leads))
    return "\n".join(
        [
            tag("aliases", {}, *aliases),
            tag("fieldConfiguration", {}, *map(_widget, declared)),
            tag("attributetableconfig", {}, tag("columns", {}, *columns)),
            "",
        ]
    )


def _column(field: Field) -> str:
    """Wide enough for its heading and its values, where QGIS's default would cut both."""
    values = (field.codes or {}).values() or ["yyyy-mm-dd hh:mm" * (field.type == TIME)]
    width = max(100, 20 + 8 * max(map(len, [field.heading, *values])))
    return tag("column", {"type": "field", "name": field.name, "hidden": 0, "width": width})


def _widget(field: Field) -> str:
    if field.codes:
        words = [{word: code} for code, word in field.codes.items()]
        kind, config = "ValueMap", option({"map": [*words, {"NULL": _NULL_CODE}]})
    elif field.type == TIME:
        # Without a zone in the format, QGIS shows the stored clock time and does not convert it.
        shown = {"display_format": "yyyy-MM-dd HH:mm", "allow_null": "true"}
        kind, config = "DateTime", option({**shown, "field_iso_format": "true"})
    else:
        return ""
    widget = tag("editWidget", {"type": kind}, tag("config", {}, config))
    return tag("field", {"name": field.name}, widget)
