"""How a forecast, an outlook and similar storms look, in QGIS and in Matplotlib alike.

A forecast follows JMA's charts. Sizes are in millimetres, and opacities run from 0 to 1.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import Message
from ..model.records import Columns
from ..text.messages import phrase
from ..text.quantities import knots
from .symbology import INK, Mark


class Pen(NamedTuple):
    label: Message
    colour: str
    width_mm: float
    dash_mm: tuple[float, ...] = ()  # a dash and a gap
    fill: str = ""  # with `FILL_OPACITY`, so that coasts show through


FILL_OPACITY = 0.45
SITE_AREA_OPACITY = 0.6  # of an outlook's regions, so that the forecast shows through
_BLUE, _RED = "#173f8f", "#e60012"
GALE_AREA = Pen(phrase("Gale area, {wind} or more", wind=knots(30)), "#d9b100", 0.35, (), "#ffe600")
STORM_AREA = Pen(phrase("Storm area, {wind} or more", wind=knots(50)), _RED, 0.35, (), "#ff0033")
WARNING_AREA = Pen(phrase("Storm warning area"), _RED, 0.6)  # the outline of its sweep
CIRCLE = Pen(phrase("Probability circle (70 %)"), _BLUE, 0.35, (1.5, 1))
TANGENTS = Pen(phrase("Probability circles, joined"), _BLUE, 0.2)  # the outline of their sweep
COURSE = Pen(phrase("Line through the circles' centres"), _BLUE, 0.2, (0.4, 0.8))
CENTRE, CENTRE_LABEL = Mark("cross2", 3.2, INK, INK, 0.7), phrase("Centre, as analysed")
FORECAST_CENTRE = Mark("circle", 0.9, _BLUE, _BLUE, 0)
TIME_COLOUR = _BLUE  # of the time beside each circle

# What every page says, beside the bulletin's time and `model.forecasts.NO_WARNING`.
CIRCLE_NOTE = phrase(
    "The centre will be inside a circle with a probability of 70 %. "
    "A circle does not show the storm's size"
)
WARNING_AREA_NOTE = phrase(
    "Winds of {wind} may blow in the storm warning area if the centre keeps within its 70 % "
    "circles",
    wind=knots(50),
)
OUTSIDE_NOTE = phrase("Wind, rain, waves and storm surge can do harm outside it too")

# Near Japan the first day's circles are 3 hours apart. A map closer than each scale shows those
# of every so many hours. The later ones are always drawn.
FIRST_DAY_H = 24
CIRCLE_STEPS_H = {2.5e6: 3, 5e6: 6, 1.2e7: 12}


def has_circle(lead_h: np.ndarray, scale: float) -> np.ndarray:
    """Which forecasts get a circle and a time on a map of 1:``scale``."""
    step_h = next((h for limit, h in CIRCLE_STEPS_H.items() if scale < limit), FIRST_DAY_H)
    return (lead_h >= FIRST_DAY_H) | (lead_h % step_h == 0)


class OutlookClass(NamedTuple):
    label: Message
    colour: str
    size_mm: float  # of a point


# Soonest first. None is green or blank, since no place is called safe.
IN_STORM_AREA = OutlookClass(phrase("In the storm area now"), "#4a0d55", 4.6)
# By the hours from the bulletin to `t_after`, the last of JMA's times before the area arrives.
REACHED_WITHIN_H = {
    hours: OutlookClass(phrase("Warning area may reach it within {hours} h", hours=hours), *pen)
    for hours, pen in {12: ("#b5123a", 4.2), 36: ("#f0601c", 3.8)}.items()
}
REACHED_LATER = OutlookClass(phrase("Warning area may reach it later"), "#fca55d", 3.4)
IN_GALE_AREA = OutlookClass(phrase("Outside the warning area, in the gale area now"), "#f7dc3c", 3)
OUTSIDE = OutlookClass(phrase("Outside the warning area; harm is still possible"), "#a9a6ad", 2.6)
NO_FORECAST = OutlookClass(phrase("No forecast is loaded"), "#c9a0c0", 2.6)
OUTLOOK_CLASSES = (
    *(IN_STORM_AREA, *REACHED_WITHIN_H.values(), REACHED_LATER),
    *(IN_GALE_AREA, OUTSIDE, NO_FORECAST),
)


def class_of_outlook(outlook: Columns) -> np.ndarray:
    """Each row's place in ``OUTLOOK_CLASSES``. ``qml/outlook.py`` has this as an expression."""
    hours = (outlook["t_after"] - outlook["t_issued"]) / np.timedelta64(1, "h")
    warned, now_kt = outlook["warned"], outlook["now_kt"]
    tests = [now_kt >= 50, *(hours < limit for limit in REACHED_WITHIN_H), warned == 1]
    tests += [(warned == 0) & (now_kt > 0), warned == 0]
    return np.select(tests, range(len(tests)), len(tests))


NO_FORECAST_NOTE = phrase(
    "Similar tracks are no forecast, and say nothing of how often such storms come"
)
GIVEN_COURSE = Pen(phrase("The course compared"), INK, 0.9, (2.4, 1.2))
# The last rank of each class. The nearer, the darker and the wider.
SIMILAR_RANKS = {
    1: Pen(phrase("The most similar"), "#3f007d", 1.1),
    3: Pen(phrase("Ranks {first} to {last}", first=2, last=3), "#7a3fb0", 0.75),
    10: Pen(phrase("Ranks {first} to {last}", first=4, last=10), "#a583cf", 0.45),
}
LESS_SIMILAR = Pen(phrase("Lower ranks"), "#bdb0d6", 0.25)


def similar_pen(rank: int) -> Pen:
    return next((pen for last, pen in SIMILAR_RANKS.items() if rank <= last), LESS_SIMILAR)
