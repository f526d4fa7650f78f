"""Panels that share an axis of time."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes

from ..presentation import Presentation
from .page import FAINT, tidy

SPARE_DAYS = 0.125  # before the first fix and after the last


def finish_panels(
    panels: Sequence[Axes], days: np.ndarray, zone: dt.timezone, presentation: Presentation
) -> None:
    tr, lowest = presentation.tr, panels[-1]
    for axes in panels:
        tidy(axes)
        axes.grid(color="#e6e6e6", linewidth=0.6)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
    locator: dates.DateLocator = dates.AutoDateLocator(zone, minticks=4, maxticks=12)
    if np.ptp(days) > 4:
        # Even steps, where Matplotlib would put the 31st next to the 1st.
        locator = dates.DayLocator(interval=int(np.ptp(days) // 12) + 1, tz=zone)
    lowest.xaxis.set_major_locator(locator)
    pattern = "%m-%d" if np.ptp(days) > 4 else "%m-%d\n%H:%M"
    lowest.xaxis.set_major_formatter(dates.DateFormatter(pattern, zone))
    lowest.set_xlim(days.min() - SPARE_DAYS, days.max() + SPARE_DAYS)
    lowest.set_xlabel(tr("Date ({zone})").format(zone=zone))


def say(axes: Axes, text: str) -> None:
    """In a panel that has nothing to draw."""
    axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", color=FAINT, fontsize=9.5)
    axes.set_yticks([])
