"""The panel of a storm's plot that marks the launches made near it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes

from ...geometry.nearest_storm import nearest_storms
from ...model.records import Soundings, Storms
from ..presentation import Presentation
from ..symbology import INK
from .page import literal

_USUAL_REACH_KM = 1000
# Okabe and Ito's colours, with a marker each for print in grey.
_MARKS = (
    *(("#56b4e9", "o"), ("#d55e00", "s"), ("#009e73", "^")),
    *(("#cc79a7", "D"), ("#e69f00", "v"), ("#0072b2", "P")),
)


class NearLaunches(NamedTuple):
    soundings: Soundings
    km: np.ndarray  # of each from the centre
    reach_km: float


def near_launches(soundings: Soundings, storms: Storms, reach_km: float | None) -> NearLaunches:
    reach_km = reach_km or _USUAL_REACH_KM
    km = nearest_storms(soundings, storms).km
    return NearLaunches(soundings.take(km <= reach_km), km[km <= reach_km], reach_km)


def draw_launches(axes: Axes, near: NearLaunches, presentation: Presentation) -> None:
    tr, names = presentation.tr, near.soundings.launchers
    if len(set(names)) > len(_MARKS):
        names[:] = tr("{count} stations and ships").format(count=len(set(names)))
    days = dates.date2num(near.soundings.columns["time"])
    for name, (colour, marker) in zip(dict.fromkeys(names), _MARKS):
        own = names == name
        axes.plot(
            days[own],
            presentation.distance_value(near.km[own]),
            marker,
            color=colour,
            markersize=4.5,
            markeredgecolor=INK,
            markeredgewidth=0.4,
            clip_on=False,
            label=f"{literal(tr(name))} ({own.sum():,})",
        )
    axes.set_ylim(0, 1.05 * presentation.distance_value(near.reach_km))
    axes.set_ylabel(f"{tr('Distance to centre')} ({presentation.distance_unit})")
    reach = f"{near.reach_km:,g} km"
    if not presentation.local:
        reach += f" ({presentation.distance(near.reach_km)})"
    axes.legend(
        title=tr("Launches within {distance}").format(distance=reach),
        loc="best",
        edgecolor="#cccccc",  # framed, or its markers could be taken for launches
        fontsize=8.5,
        title_fontsize=8.5,
        ncol=1 + (len(set(names)) > len(_MARKS) / 2),
    )
