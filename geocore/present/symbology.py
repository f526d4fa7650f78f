"""How storms look on a map, in QGIS and in Matplotlib alike: colours, pens, marks and legend words.

Sizes are in millimetres, and opacities run from 0 to 1. A class's colour is its agency's data.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import Message
from ..layers.table import schema_of
from ..model.agencies import (
    AGENCIES,
    CLASSES_BY_WIND,
    EXTRATROPICAL,
    JMA,
    JTWC,
    STORM,
    Agency,
    StormClass,
    averaging_of,
)
from ..text.messages import phrase
from ..text.quantities import hour_utc, knots

INK, WHITE = "#26262b", "#ffffff"
SEA, LAND, COAST, COAST_MM = "#eaf2f8", "#e9e7de", "#737b7e", 0.16

# A map shows up to so many storms in detail, and up to so many by name.
FEW_STORMS, ONE_SEASON = 4, 60
FEW_WIDTH_MM, SEASON_WIDTH_MM = 0.9, 0.55
# Beyond a season, lines thin and fade by degrees, to hairlines from about a thousand storms.
HAIRLINE_MM, THINNING_MM = 0.14, 4.3
LEAST_OPACITY, FADING_STORMS = 0.45, 1800
DASH_MM = (1.6, 1)  # a dash and a gap
SWATH_OPACITY, SWATH_OUTLINE_MM = 0.32, 0.2
_STORM_FORCE_KT, _HURRICANE_FORCE_KT = 48, 64


def track_pen(storm_count: int) -> tuple[float, float]:
    """The width and the opacity of a track among so many."""
    if storm_count <= ONE_SEASON:
        return FEW_WIDTH_MM if storm_count <= FEW_STORMS else SEASON_WIDTH_MM, 1
    width_mm = max(HAIRLINE_MM, THINNING_MM / math.sqrt(storm_count))
    return width_mm, max(LEAST_OPACITY, 1 - storm_count / FADING_STORMS)


class ClassLine(NamedTuple):
    label: Message
    weight: float  # a factor of the track's width
    is_dashed: bool


def class_line(storm_class: StormClass) -> ClassLine:
    label, least_kt = phrase(storm_class.label), storm_class.least_kt or 0
    weight = {STORM: 1, EXTRATROPICAL: 0.6}.get(storm_class.stage, 0.7)
    if least_kt and storm_class not in CLASSES_BY_WIND:  # whose labels name their winds
        label = phrase("{thing} ≥ {wind}", thing=label, wind=knots(least_kt))
    return ClassLine(
        label,
        weight * (1.25 if least_kt >= _HURRICANE_FORCE_KT else 1),
        storm_class.stage == EXTRATROPICAL,
    )


def classes_caption(agencies: Sequence[Agency]) -> Message:
    mean = averaging_of(agencies)
    if len(agencies) > 1:
        return phrase("Class, by {mean} wind", mean=mean)
    return phrase("{agency} classes, {mean}", agency=agencies[0].code, mean=mean)


class WindArea(NamedTuple):
    label: Message
    colour: str
    outline: str


def wind_area(isotach_kt: int) -> WindArea:
    """Yellow for gales and red for storm force, as on JMA's charts; purple for hurricane force."""
    wind = knots(isotach_kt)
    if isotach_kt < _STORM_FORCE_KT:
        return WindArea(phrase("{wind} or more (gale)", wind=wind), "#f5c400", "#c79a00")
    if isotach_kt < _HURRICANE_FORCE_KT:
        return WindArea(phrase("{wind} or more (storm)", wind=wind), "#e3261c", "#c01810")
    return WindArea(phrase("{wind} or more (hurricane force)", wind=wind), "#8e1a8c", "#8e1a8c")


def agency_colour(agency: Agency) -> str:
    """One of Okabe and Ito's. JTWC, which tracks in most basins, shares its own with no other."""
    if agency.code == JTWC.code:
        return "#d55e00"
    colours = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000")
    others = [code for code in AGENCIES if code != JTWC.code]
    return colours[others.index(agency.code) % len(colours)]


class Mark(NamedTuple):
    shape: str  # by QGIS's name
    size_mm: float
    fill: str = WHITE
    outline: str = INK
    outline_mm: float = 0.25


START = Mark("circle", 1.5)
DATED = Mark("circle", 2.2, INK, WHITE, 0.35)  # the fix at 00:00 UTC, the hour of JMA's charts
LANDFALL = Mark("star", 4.6, outline_mm=0.35)
LANDFALL_AMONG_MANY = LANDFALL._replace(size_mm=3.2)
FIRST_POSITION, DIRECTION = phrase("First position"), phrase("Direction of travel")


def position_label(hour: int) -> Message:
    return phrase("Position at {hour}", hour=hour_utc(hour))


def landfall_label(agencies: Sequence[Agency]) -> Message:
    """JMA marks the last fix before the coast, not the landfall itself."""
    label = phrase(schema_of("fixes", tuple(agencies)).field("landfall").label)
    if [agency.code for agency in agencies] == [JMA.code]:
        return phrase("{landfall}, within the next hour", landfall=label)
    return label
