"""Wind areas of every kind: their outlines, their swaths, and when they cover a place.

A new kind is a subclass of ``WindAreas``, a row in ``_KINDS``, and its fields in ``layers.fields``.
"""

from collections.abc import Callable
from functools import partial

from ...model.agencies import CIRCLES, QUADRANTS
from ...model.records import Storms
from .base import WindAreas
from .circles import Circles
from .quadrants import Quadrants

_KINDS: dict[str, type[WindAreas]] = {CIRCLES: Circles, QUADRANTS: Quadrants}


def wind_areas(storms: Storms) -> list[WindAreas]:
    """All areas that the storms' agencies record, weakest isotach first."""
    return [make() for make in wind_area_makers(storms)]


def wind_area_makers(storms: Storms) -> list[Callable[[], WindAreas]]:
    """The same, for work that needs only one of them in memory at a time."""
    recorded = {
        (isotach_kt, agency.area_kind)
        for agency in storms.agencies
        if agency.area_kind
        for isotach_kt in agency.isotachs_kt
    }
    return [partial(_KINDS[kind], storms, isotach_kt) for isotach_kt, kind in sorted(recorded)]
