"""Writes the reference of fields, and its table of formats: ``make fields``."""

from __future__ import annotations

import re
from pathlib import Path

from geocore.formats.registry import FORMATS
from geocore.layers.schema import ANY, TABLE, Field
from geocore.layers.table import LAYERS, data_layers, schema_of
from geocore.model.agencies import AGENCIES
from geocore.model.kinds import STORMS

PAGE = Path(__file__).parent.parent / "docs" / "reference" / "fields.md"
FORMATS_PAGE = PAGE.with_name("formats.md")
_INTRODUCTION = """# Layers and fields

<!-- Generated from geocore/layers/fields.py by `make fields`. -->

Every layer is in EPSG:4326 and has the same fields in every format. Times are UTC. A missing value
is NULL. [Methods](methods.md) says how the computed values come about.

These are the fields for JMA's storms. A layer has the fields of the agencies in its input: those
marked "JMA's" are left out for others, and those named for 30 and 50 kt follow the agency's
isotachs. `exposure`, `summary` and `outlook` end with the sites' own columns.
"""


def _row(field: Field) -> str:
    codes = "; ".join(f"{code} {word}" for code, word in (field.codes or {}).items())
    notes = ". ".join(filter(None, (codes, field.about, field.agency and f"{field.agency}'s")))
    return f"| `{field.name}` | {field.type} | {field.label} | {field.unit} | {notes} |"


def page() -> str:
    parts = [_INTRODUCTION]
    for schema in map(schema_of, LAYERS):
        kind = {ANY: "feature", TABLE: "row"}.get(schema.geometry, schema.geometry)
        rows = "\n".join(map(_row, schema.fields))
        parts.append(
            f"## {schema.name}\n\nOne {kind} for each {schema.feature}.\n\n"
            f"| Field | Type | Meaning | Unit | Notes |\n| --- | --- | --- | --- | --- |\n{rows}\n"
        )
    return "\n".join([*parts, _of_other_agencies()])


def _of_other_agencies() -> str:
    rows = []
    for name in data_layers(STORMS):
        known = schema_of(name).names
        fields = schema_of(name, tuple(AGENCIES.values())).fields
        rows += [f"| {name} {_row(field)}" for field in fields if field.name not in known]
    heading = "| Layer | Field | Type | Meaning | Unit | Notes |\n" + "| --- " * 6 + "|"
    return "\n".join(["## Fields of other agencies\n", heading, *rows, ""])


def formats_page() -> str:
    """The page as it stands, with its table of formats made anew from the registry."""
    heading = "| Format | Usual name | Notes |\n| --- | --- | --- |\n"
    rows = "".join(
        f"| {each.title} | {', '.join(f'`{name}`' for name in each.usual_names)} | {each.notes} |\n"
        for each in FORMATS
    )
    table = re.compile(re.escape(heading) + r"(\|.*\n)*")
    return table.sub(lambda _: heading + rows, FORMATS_PAGE.read_text("utf-8"))


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
    FORMATS_PAGE.write_text(formats_page(), "utf-8")
