"""Any data layer by its name."""

from __future__ import annotations

from ..catalog import Catalog
from ..progress import Progress, silent
from . import sounding_layers, storm_layers
from .layer import Layer

_STORM_BUILDERS = {
    "tracks": storm_layers.tracks,
    "segments": storm_layers.segments,
    "fixes": storm_layers.fixes,
    "wind_areas": storm_layers.wind_areas,
    "swaths": storm_layers.swaths,
}


def build_layer(catalog: Catalog, name: str, west: float, progress: Progress = silent) -> Layer:
    if name == "launches":
        return sounding_layers.launches(catalog.soundings, catalog.storms, west, progress)
    if name == "levels":
        return sounding_layers.levels(catalog.soundings, west)
    return _STORM_BUILDERS[name](catalog.storms, west, progress)
