"""The symbology of grids and sites: classes with round limits, and their colours."""

from __future__ import annotations

import itertools
import math
from typing import NamedTuple

import numpy as np

from ..errors import Message
from ..model.agencies import MS_PER_KT
from ..text import quantities

# From pale yellow to dark purple; lightness falls all the way, so it survives colour blindness.
_RAMP = (
    *("#fff7c2", "#fee58c", "#fec85a", "#fda342", "#f87938"),
    *("#e84e33", "#c92a3e", "#9c1350", "#670f5c", "#330a4d"),
)
_MOST_CLASSES = 7
# An estimate errs by over 3 m/s, so no class is narrower than 5 m/s. In knots it is 10 kt wide.
_WIND_STEP_MS, _LEAST_WIND_MS = 5, 15
KNOTS_STRETCH = 2 * MS_PER_KT  # how much higher each limit then lies: 30 kt is 15.4 m/s
UNDER_WIND_CLASSES = Message.of(quantities.UNDER, {"high": 2 * _LEAST_WIND_MS})
_JUST_BELOW = 1e-6


class ValueClass(NamedTuple):
    """From its lower limit to just below the next."""

    label: str
    lower: float
    upper: float
    colour: str
    rank: float  # from 0 for the mildest to 1 for the most severe


def fitted(values: np.ndarray, least_step: float, unit: str = "") -> list[ValueClass]:
    """Equal classes that span the values above zero, highest first. Outliers share the top one."""
    values = values[values > 0]
    if not len(values):
        return []
    low, high = values.min(), np.quantile(values, 0.995, method="higher")
    powers = itertools.count(math.floor(math.log10(least_step)))
    for step in (10.0**power * factor for power in powers for factor in (1, 2, 5)):
        first, last = (math.floor(value / step + 1e-9) for value in (low, high))
        if step >= least_step and last - first < _MOST_CLASSES:
            break
    limits = [step * place for place in range(first, last + 2)]
    classes = []
    for place, (lower, upper) in enumerate(zip(limits, limits[1:])):
        rank = place / (len(limits) - 2) if len(limits) > 2 else 0.5
        label = f"{lower:g}–{upper:g} {unit}" if lower else f"< {upper:g} {unit}"
        if step == least_step == 1 and not unit:  # of counts
            label = f"{lower:g}"
        if upper == limits[-1] and values.max() >= upper:
            label, upper = f"≥ {lower:g} {unit}", values.max() + step
        lower = max(lower - _JUST_BELOW / 2, _JUST_BELOW)
        classes.append(ValueClass(label.strip(), lower, upper - _JUST_BELOW, _colour(rank), rank))
    return classes[::-1]


def of_wind(peak_ms: np.ndarray, local: bool = True) -> list[ValueClass]:
    """From gale force on, highest first, as far as the values reach. Limits are in m/s.

    They are round in the reader's unit, in which ``Presentation.say`` gives the labels: the class
    of 15–20 m/s is that of 30–40 kt without ``local``.
    """
    classes, stretch = [], 1 if local else KNOTS_STRETCH
    least, most = np.fmin.reduce(peak_ms, initial=np.inf), np.fmax.reduce(peak_ms, initial=0)
    for place, colour in enumerate(_RAMP):
        lower = _LEAST_WIND_MS + _WIND_STEP_MS * place
        upper = lower + _WIND_STEP_MS
        label = Message.of(quantities.BETWEEN, {"low": 2 * lower, "high": 2 * upper})
        if colour == _RAMP[-1]:
            label, upper = Message.of(quantities.FROM, {"low": 2 * lower}), 200
        if lower <= most and least < upper * KNOTS_STRETCH:  # in either unit, for a stored style
            limits = lower * stretch - _JUST_BELOW, upper * stretch - _JUST_BELOW
            classes.append(ValueClass(label, *limits, colour, place / (len(_RAMP) - 1)))
    return classes[::-1]


def of_rate(yearly: np.ndarray, season_count: int) -> list[ValueClass]:
    """No class is narrower than one storm in all the seasons."""
    return fitted(yearly, 1 / max(season_count, 1))


def of_pressure(low_hpa: np.ndarray) -> list[ValueClass]:
    """Lowest first, and the lower the darker."""
    classes = fitted(low_hpa, 1, "hPa")[::-1]
    return [each._replace(colour=_colour(1 - each.rank), rank=1 - each.rank) for each in classes]


def _colour(rank: float) -> str:
    """Short of the darkest, over which names and coasts could not be read."""
    channels = np.array([[int(each[i : i + 2], 16) for i in (1, 3, 5)] for each in _RAMP[:-1]])
    places = np.linspace(0, 1, len(channels))
    return "#" + "".join(f"{round(np.interp(rank, places, each)):02x}" for each in channels.T)
