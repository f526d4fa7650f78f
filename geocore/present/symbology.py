"""How storms look on a map, in QGIS and in Matplotlib alike: colours, pens, marks and legend words.

Sizes are in millimetres, and opacities run from 0 to 1.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import Message
from ..layers.table import schema_of
from ..model.agencies import (
    AGENCIES,
    DEPRESSION,
    EXTRATROPICAL,
    JMA,
    JTWC,
    OTHER,
    STAGES,
    STORM,
    STORM_KT,
    SUBTROPICAL,
    Agency,
    StormClass,
    averaging_of,
)
from ..model.records import Columns
from ..model.strengths import SAFFIR_SIMPSON, strengths_of
from ..text.messages import phrase
from ..text.quantities import hour_utc, knots

INK, WHITE = "#26262b", "#ffffff"
SEA, LAND, COAST_MM = "#eaf2f8", "#e9e7de", 0.16

# A map shows up to so many storms in detail, and up to so many by name.
FEW_STORMS, ONE_SEASON = 4, 60
FEW_WIDTH_MM, SEASON_WIDTH_MM = 0.9, 0.55
# Beyond a season, lines thin and fade by degrees, to hairlines from about a thousand storms.
HAIRLINE_MM, THINNING_MM = 0.14, 4.3
LEAST_OPACITY, FADING_STORMS = 0.45, 1800
DASH_MM = (1.6, 1)  # a dash and a gap
CASING_MM = 0.25  # of white on each side of a few tracks, which sets them off from any fill
SWATH_OUTLINE_MM = 0.25
_STORM_FORCE_KT, _HURRICANE_FORCE_KT = 48, 64


def track_pen(storm_count: int) -> tuple[float, float]:
    """The width and the opacity of a track among so many."""
    if storm_count <= ONE_SEASON:
        return FEW_WIDTH_MM if storm_count <= FEW_STORMS else SEASON_WIDTH_MM, 1
    width_mm = max(HAIRLINE_MM, THINNING_MM / math.sqrt(storm_count))
    return width_mm, max(LEAST_OPACITY, 1 - storm_count / FADING_STORMS)


class DrawnClass(NamedTuple):
    """A row of a map's legend."""

    key: str  # a stage, or for a step of the wind its least wind
    label: Message
    colour: str
    weight: float  # a factor of the track's width
    rank: int = 0  # a higher one is drawn on top
    least_kt: int | None = None
    statuses: tuple[str, ...] = ()  # the agency's classes that mean it, for a fix without a wind

    @property
    def is_dashed(self) -> bool:
        return self.key == EXTRATROPICAL


# The stronger, the darker and the wider, so the order survives colour blindness and grey print.
# The hues turn from cool to warm at hurricane force.
_WEAK = "#94d3ae"
_PENS_BELOW_HURRICANE = {STORM_KT: ("#35b6cc", 0.85), _STORM_FORCE_KT: ("#3d8fe8", 1)}
_CATEGORY_PENS = (
    *(("#dc5a00", 1.15), ("#bd0f26", 1.25), ("#8f14a8", 1.35)),
    *(("#43104f", 1.45), ("#000000", 1.6)),
)
WIDEST_MM = FEW_WIDTH_MM * _CATEGORY_PENS[-1][1]
_SAFFIR_SIMPSON_PENS = {
    each.least_kt: pen for each, pen in zip(SAFFIR_SIMPSON.strengths, _CATEGORY_PENS)
}
# Longer means are lower, and their scales have three steps where Saffir and Simpson's has five.
_LONGER_MEAN_PENS = dict(zip((_HURRICANE_FORCE_KT, 81, 100), _CATEGORY_PENS[::2]))
_STAGE_PENS = {
    STORM: ("#3a5fa8", 1),
    DEPRESSION: (_WEAK, 0.7),
    SUBTROPICAL: ("#d2b271", 0.7),
    EXTRATROPICAL: ("#7d7d7d", 0.6),
    OTHER: ("#b5b0a8", 0.6),
}
_COMMON_LIMITS_KT = (STORM_KT, _STORM_FORCE_KT, _HURRICANE_FORCE_KT, 85, 105)
# Old records and users' tables often have a wind and no class.
UNCLASSED = DrawnClass("weak", phrase("No class, under {wind}", wind=knots(STORM_KT)), _WEAK, 0.7)
UNKNOWN = DrawnClass("", phrase("Unknown class"), "#c9a0c0", 0.7)


def drawn_classes(agencies: Sequence[Agency]) -> list[DrawnClass]:
    """All that a map of their tracks may show, in the order of its legend.

    A tropical storm is drawn by its wind, and anything else by its stage. So the rows are few,
    however many agencies there are.
    """
    own = agencies[0].classes if len(agencies) == 1 else ()
    stages = []
    for stage, pen in _STAGE_PENS.items():
        labels = {each.label for each in own if each.stage == stage}
        label = labels.pop() if len(labels) == 1 and stage != STORM else STAGES[stage]
        stages.append(DrawnClass(stage, phrase(label), *pen, STORM_KT * (stage == STORM)))
    return [*_wind_steps(agencies)[::-1], *stages, UNCLASSED, UNKNOWN]


def _is_saffir_simpson(agencies: Sequence[Agency]) -> bool:
    return bool(agencies) and all(map(SAFFIR_SIMPSON.is_used_by, agencies))


def _wind_steps(agencies: Sequence[Agency]) -> list[DrawnClass]:
    """Weakest first. Where there is no one scale there are no words either, only winds."""
    own: list[StormClass] = []
    words: dict[int, str] = {}
    pens = {**_PENS_BELOW_HURRICANE, **_LONGER_MEAN_PENS}
    if _is_saffir_simpson(agencies):
        words.update(strengths_of(agencies[0]))
        pens = {**_PENS_BELOW_HURRICANE, **_SAFFIR_SIMPSON_PENS}
    elif len(agencies) == 1 and not agencies[0].is_own:
        own = [each for each in agencies[0].classes if each.least_kt]
        words = {kt: label for label, kt in agencies[0].strengths}
        words.update({each.least_kt or 0: each.label for each in reversed(own)})
        words.update(strengths_of(agencies[0]))
    steps = []
    for kt in sorted({STORM_KT, *words} if words else _COMMON_LIMITS_KT):
        label = phrase("{wind} or more", wind=knots(kt))
        if kt in words:
            label = phrase("{thing} ≥ {wind}", thing=phrase(words[kt]), wind=knots(kt))
        elif _is_saffir_simpson(agencies):  # apart from JMA's, which in Japanese is a typhoon
            label = phrase("Tropical storm ≥ {wind}", wind=knots(kt))
        pen = pens[max(limit for limit in pens if limit <= kt)]
        statuses = tuple(each.status for each in own if each.least_kt == kt)
        steps.append(DrawnClass(str(kt), label, *pen, kt, kt, statuses))
    return steps


def class_of_fixes(fixes: Columns, classes: Sequence[DrawnClass]) -> np.ndarray:
    """Each fix's place in these ``drawn_classes``. ``qml/storms.py`` has this as an expression."""
    stage, status, is_storm = fixes["stage"], fixes["status"], fixes["stage"] == STORM
    tests = [
        (is_storm & (fixes["wind_kt"] >= each.least_kt), each) for each in classes if each.least_kt
    ]
    tests += [(is_storm & (status == code), each) for each in classes for code in each.statuses]
    tests.append(((stage == OTHER) & np.equal(status, np.array(None)), UNCLASSED))
    tests += [(stage == each.key, each) for each in classes if each.key in STAGES]
    places = [classes.index(each) for _, each in tests]
    return np.select([passes for passes, _ in tests], places, classes.index(UNKNOWN))


def classes_caption(agencies: Sequence[Agency]) -> Message:
    mean = averaging_of(agencies)
    if _is_saffir_simpson(agencies):
        return phrase("Saffir–Simpson scale, {mean}", mean=mean)
    if len(agencies) > 1:
        are_stated = all(agency.avg_min for agency in agencies)
        return phrase("Class, by {mean} wind", mean=mean) if are_stated else phrase("Class")
    return phrase("{agency} classes, {mean}", agency=agencies[0].code, mean=mean)


class WindArea(NamedTuple):
    label: Message
    colour: str  # opaque, so that it is that of its swatch whatever lies below
    outline: str


def wind_area(isotach_kt: int) -> WindArea:
    """Yellow for gales and red for storm force, as on JMA's charts; purple for hurricane force."""
    wind = knots(isotach_kt)
    if isotach_kt < _STORM_FORCE_KT:
        return WindArea(phrase("{wind} or more (gale)", wind=wind), "#fcf0b4", "#c79a00")
    if isotach_kt < _HURRICANE_FORCE_KT:
        return WindArea(phrase("{wind} or more (storm)", wind=wind), "#f9c4b4", "#d0453a")
    return WindArea(phrase("{wind} or more (hurricane force)", wind=wind), "#dba6cf", "#8e1a8c")


def agency_colour(agency: Agency) -> str:
    """One of Okabe and Ito's. JTWC, which tracks in most basins, shares its own with no other."""
    if agency.code == JTWC.code:
        return "#d55e00"
    colours = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000")
    if agency.is_own:  # by its name, so that it is the same on every map; never JMA's blue
        return colours[1 + sum(agency.code.encode()) % (len(colours) - 1)]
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


# Okabe and Ito's colours, and a shape for each ship so that colour is never the only sign.
SHIP_LOOKS = {
    phrase("Keifu Maru"): ("#0072b2", "circle", 2.8),
    phrase("Chofu Maru"): ("#009e73", "square", 2.6),
    phrase("Kofu Maru"): ("#cc79a7", "diamond", 3.4),
    phrase("Seifu Maru"): ("#e69f00", "pentagon", 3.2),
    phrase("Ryofu Maru"): ("#d55e00", "equilateral_triangle", 3.8),
}
