"""A map of storm tracks, in the symbology that the QGIS styles have too."""

from .compose import draw_map, storms_with_swaths

__all__ = ["draw_map", "storms_with_swaths"]
