"""QGIS styles, written as QML from the data's agencies and values. They need no QGIS to be made."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...model.agencies import Agency, averaging_of
from ...selection.lookup import preliminary
from .base_map import world_style
from .expressions import (
    BARB_PRESSURE,
    CAPTION_CATEGORY,
    EVERY_FIX_RULE,
    FEW_STORMS,
    FIRST_BARB_HPA,
    LEADING_TRACK,
    ONE_MARK,
    ONE_SEASON,
    PATH_COUNT,
    PRELIMINARY_IDS,
    SHOWN_LAUNCHES,
    STORM_COUNT,
)
from .words import common_agency, variables_for

if TYPE_CHECKING:
    from ...layers.layer import Layer
    from ...model.catalog import Catalog

__all__ = [
    "BARB_PRESSURE",
    "CAPTION_CATEGORY",
    "DEFAULT_STYLE",
    "EVERY_FIX_RULE",
    "FEW_STORMS",
    "FIRST_BARB_HPA",
    "LEADING_TRACK",
    "ONE_MARK",
    "ONE_SEASON",
    "PATH_COUNT",
    "PRELIMINARY_IDS",
    "SHOWN_LAUNCHES",
    "STORM_COUNT",
    "Agency",
    "averaging_of",
    "common_agency",
    "styles_of",
    "variables_for",
    "world_style",
]

DEFAULT_STYLE = "Taifu"


def styles_of(layer: Layer, catalog: Catalog) -> dict[str, str]:
    """A layer's styles as QML by their names, the default first."""
    from . import analysis, ascents, forms, soundings, storms
    from . import elements as qml

    name = layer.schema.name
    if hasattr(analysis, name):
        looks = getattr(analysis, name)(layer, catalog)
    elif name == "ascents":
        looks = [ascents.ascents(layer, catalog.soundings)]
    elif hasattr(soundings, name):
        looks = [getattr(soundings, name)(catalog.soundings)]
    elif name == "segments":
        whose = catalog.storms.columns["agency"][catalog.storms.storm_index]
        present = set(zip(whose, catalog.storms.drawn_status))
        looks = [storms.segments(catalog.storm_agencies, present)]
    else:
        looks = [getattr(storms, name)(catalog.storm_agencies)]
    fields = forms.fields_xml(layer.schema)
    shared: dict[str, object] = {STORM_COUNT: len(catalog.storms)}
    if ids := ",".join(catalog.storms.ids[preliminary(catalog.storms)]):
        shared[PRELIMINARY_IDS] = ids
    return {
        look.name if place else DEFAULT_STYLE: qml.document(
            look, fields + qml.variables({**shared, **look.variables})
        )
        for place, look in enumerate(looks)
    }
