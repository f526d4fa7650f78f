"""A map of storm tracks, in the colours of the QGIS styles."""

from .compose import draw_map

__all__ = ["draw_map"]
