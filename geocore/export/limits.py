"""Fits a layer to what its format can hold, and refuses one that would lose something."""

from __future__ import annotations

from pathlib import Path

from ..errors import Problem, TaifuError
from ..layers.layer import Layer, iso_text
from ..layers.schema import ANY, TABLE, TEXT, free_name
from ..text.messages import either, joined, phrase
from .drivers import Driver, table_suffixes
from .staging import refusal


def fitted(layer: Layer, driver: Driver, path: Path, warnings: list[Problem]) -> Layer:
    """The layer with only the field types and names that the format has."""
    _require_geometry(layer, driver, path)
    names = stored_names(layer.schema.names, driver)
    if renamed := [phrase("{old} as {new}", old=a, new=b) for a, b in names.items() if a != b]:
        message = phrase(
            "A {format} has short names, so it has {renamed}.",
            format=driver.title,
            renamed=joined(", ", renamed),
        )
        warnings.append(Problem(message))
    fields, columns = [], {}
    for field in layer.schema.fields:
        name, kind = names[field.name], driver.retyped.get(field.type, field.type)
        values = layer.columns[field.name]
        if field.type == TEXT and driver.text_bytes:
            _require_short(field.name, set(values), driver.title, driver.text_bytes)
        columns[name] = iso_text(values) if kind == TEXT and field.type != TEXT else values
        fields.append(field._replace(name=name, type=kind, decimals=None))
    return Layer(layer.schema._replace(fields=tuple(fields)), columns, layer.geometries)


def stored_names(names: list[str], driver: Driver) -> dict[str, str]:
    """What the format calls each field. Those that are short enough keep their names."""
    stored = dict(zip(names, names))
    for name in names:
        if driver.name_bytes and len(name.encode()) > driver.name_bytes:
            stored[name] = free_name(name, stored.values(), driver.name_bytes)
    return stored


def _require_geometry(layer: Layer, driver: Driver, path: Path) -> None:
    if layer.schema.geometry == TABLE and not driver.holds_tables:
        reason = phrase(
            "{layer} is a table. End the name with {suffixes}",
            layer=layer.schema.name,
            suffixes=either(table_suffixes()),
        )
        raise refusal(path, reason)
    if layer.schema.geometry == ANY and not driver.mixes_geometry:
        reason = phrase(
            "a {format} cannot mix points, lines and polygons. Write a GeoPackage",
            format=driver.title,
        )
        raise refusal(path, reason)


def _require_short(field: str, texts: set[str | None], title: str, most_bytes: int) -> None:
    for text in texts:
        if text and len(text.encode()) > most_bytes:
            message = phrase(
                "a {format} would cut the {field} {found}… at {count} bytes. Shorten it, or write "
                "a GeoPackage",
                format=title,
                field=field,
                found=repr(text[:30]),
                count=most_bytes,
            )
            raise TaifuError(message)
