"""What the plots of a launch share: title, credit, wind barbs and the list of values."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...layers.table import schema_of
from ...model.agencies import MS_PER_KT
from ...model.records import Soundings, take
from ..presentation import Presentation
from ..symbology import INK
from .page import FAINT, credit_for, new_page

BOTTOM, HEIGHT = 0.09, 0.79  # of the diagram, as fractions of the page
NOTES_X = 0.755
_BARBS_APART = 0.026  # of the diagram's height; closer ones would overlap


def launch_page(one: Soundings, presentation: Presentation) -> Figure:
    launch: dict[str, Any] = take(one.columns, 0)
    facts = [presentation.time(launch["time"], one.agencies[0]), str(launch["launch_id"])]
    if not math.isnan(launch["lat"] + launch["lon"]):
        lat, lon = float(launch["lat"]), float(launch["lon"])
        facts.insert(1, f"{abs(lat):.2f}°{'NS'[lat < 0]} {abs(lon):.2f}°{'EW'[lon < 0]}")
    title = launch["ship"] or launch.get("station") or presentation.tr("Unknown ship")
    return new_page(title, facts, (9, 7.2), credit_for(one.credited, presentation))


def draw_barbs(
    beside: Axes, y: np.ndarray, wind_ms: np.ndarray, one: Soundings, presentation: Presentation
) -> None:
    """To the right of a diagram. ``wind_ms`` has a row towards the east, and one to the north."""
    axes = beside.figure.add_axes((0.65, BOTTOM, 0.08, HEIGHT), sharey=beside)
    axes.axis("off")
    axes.set_xlim(-1, 1)
    if not len(y):
        return
    # Barbs are the same everywhere; WMO reads a feather of 10 kt as 5 m/s.
    tr = presentation.tr
    key = tr("Wind\nfeather 5 m/s") if presentation.local else tr("Wind (kt)")
    look: dict[str, Any] = {"ha": "center", "va": "top", "fontsize": 8.5, "color": INK}
    axes.text(0.5, -0.03, key, transform=axes.transAxes, **look)
    to_fractions = axes.transData + axes.transAxes.inverted()
    fractions = to_fractions.transform(np.column_stack([np.zeros(len(y)), y]))[:, 1]
    shown: list[int] = []
    for level in np.argsort(fractions, kind="stable").tolist():
        is_clear = not shown or fractions[level] - fractions[shown[-1]] > _BARBS_APART
        if is_clear and fractions[level] < 1.001:
            shown.append(level)
    if shown:
        axes.barbs(
            np.zeros(len(shown)),
            y[shown],
            *(wind_ms[:, shown] / MS_PER_KT),
            length=5.8,
            linewidth=0.7,
            color=INK,
            flip_barb=bool(one.columns["lat"][0] < 0),
            clip_on=False,
            sizes={"emptybarb": 0.1},
        )


def list_values(figure: Figure, values: Mapping[str, Any], presentation: Presentation) -> None:
    """Of fields of ``launches``."""
    tr = presentation.tr
    fields = [field for field in schema_of("launches").fields if field.name in values]
    for row, field in enumerate(fields):
        value, y = values[field.name], 0.868 - 0.055 * row
        figure.text(NOTES_X, y, tr(field.label), fontsize=8.5, color=FAINT)
        text, colour = tr("not known"), FAINT
        if not math.isnan(value):
            text, colour = (
                f"{round(value, field.decimals) + 0.0:,.{field.decimals}f} {field.unit}",
                INK,
            )
        figure.text(NOTES_X, y - 0.024, text, fontsize=10.5, color=colour)


def add_legend(figure: Figure, axes: Axes) -> None:
    figure.legend(
        *axes.get_legend_handles_labels(),
        loc="lower left",
        bbox_to_anchor=(NOTES_X - 0.015, BOTTOM - 0.02),
        frameon=False,
        fontsize=8.5,
    )
