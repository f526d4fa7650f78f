"""Wind areas of every kind: their outlines, their swaths, and when they cover a place.

A new kind is a subclass of ``WindAreas``, a row in ``_KINDS``, and its fields in ``layers.fields``.
"""

from ...model.agencies import CIRCLES, QUADRANTS
from ...model.records import Storms
from .base import WindAreas
from .circles import Circles
from .quadrants import Quadrants

_KINDS: dict[str, type[WindAreas]] = {CIRCLES: Circles, QUADRANTS: Quadrants}


def wind_areas(storms: Storms) -> list[WindAreas]:
    """All areas that the storms' agencies record, weakest isotach first."""
    recorded = {
        (isotach_kt, agency.area_kind)
        for agency in storms.agencies
        if agency.area_kind
        for isotach_kt in agency.isotachs_kt
    }
    return [_KINDS[kind](storms, isotach_kt) for isotach_kt, kind in sorted(recorded)]
