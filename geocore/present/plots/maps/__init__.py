"""A map of storm tracks, in the colours of the QGIS styles."""

from .compose import draw_map, storms_with_swaths

__all__ = ["draw_map", "storms_with_swaths"]
