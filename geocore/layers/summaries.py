"""What can be said of each storm and launch without any geometry: for lists and for layers."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..formats.jma.codes import FIRST_LANDFALL_SEASON, GRADES_BY_STRENGTH, STORM_KT
from ..records import Columns, Soundings, Storms, measured_wind
from .fields import SCHEMAS
from .layer import Layer


def storm_summary(storms: Storms) -> Columns:
    """The fields of ``tracks`` that need no geometry."""
    fixes = storms.rows
    wind, time = fixes["wind_kt"], fixes["time"]
    rank = np.zeros(len(wind))
    for place, grade in enumerate(GRADES_BY_STRENGTH, 1):
        rank[fixes["grade"] == grade] = place
    peak = storms.reduce(np.maximum, rank).astype(int)
    counted = (time.astype(np.int64) % (6 * 3600) == 0) & (wind >= STORM_KT)
    first = storms.segment_starts
    counted[first[time[first] == time[first + 1]]] = False  # a repeated time counts once
    ace = storms.reduce(np.add, np.where(counted, wind**2, 0)) / 1e4
    marks = storms.reduce(np.add, fixes["landfall"])
    return {
        **storms.heads,
        "t_start": time[storms.starts],
        "t_end": time[storms.lasts],
        "n_fixes": storms.counts,
        "peak_grade": np.array([np.nan, *GRADES_BY_STRENGTH])[peak],
        "min_hpa": storms.reduce(np.fmin, fixes["pres_hpa"]),
        "max_kt": storms.reduce(np.fmax, measured_wind(fixes)),
        "ace": np.where(storms.has("wind_kt"), ace, np.nan),
        "landfalls": np.where(
            (storms.heads["season"] >= FIRST_LANDFALL_SEASON) | (marks > 0), marks, np.nan
        ),
    }


def launch_summary(soundings: Soundings) -> Columns:
    """The fields of ``launches`` that need no analysis."""
    return {
        **soundings.heads,
        "n_levels": soundings.counts,
        "top_hpa": soundings.reduce(np.fmin, soundings.rows["pres_hpa"]),
        "top_m": soundings.reduce(np.fmax, soundings.rows["height_m"]),
    }


def to_rows(layer_name: str, summary: Columns) -> list[dict[str, Any]]:
    """A summary as plain Python values, typed like the layer's fields."""
    schema = SCHEMAS[layer_name]
    fields = tuple(field for field in schema.fields if field.name in summary)
    no_shapes = np.empty(len(summary["source"]), object)
    return Layer(schema._replace(fields=fields), summary, no_shapes).rows()
