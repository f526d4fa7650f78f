"""Any data layer by its name."""

from __future__ import annotations

from ..model.catalog import Catalog
from ..model.records import TEXT, missing, stacked
from ..progress import Progress, silent
from . import sounding_layers, storm_layers
from .fields import SOUNDING_LAYERS, schema_of
from .layer import Layer


def build_layer(
    catalog: Catalog, name: str, west: float, step_s: int | None = None, progress: Progress = silent
) -> Layer:
    if name in SOUNDING_LAYERS:
        return getattr(sounding_layers, name)(catalog, west, progress)
    declared = schema_of(name, catalog.storm_agencies)
    tables = getattr(storm_layers, name)(
        storm_layers.Request(catalog.storms, west, step_s, progress)
    )
    columns = stacked(tables) if tables else {"geometry": missing(0, TEXT)}
    fields = (field for field in declared.fields if field.name in columns or not field.is_optional)
    declared = declared._replace(fields=tuple(fields))
    # A file may lack a column that its agency has.
    for field in (field for field in declared.fields if field.name not in columns):
        columns[field.name] = missing(len(columns["geometry"]), field.column_type)
    return Layer(declared, columns, columns["geometry"])
