"""What can be said of each storm and launch without any geometry: for lists and for layers."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..analysis.storms.counts import formation_times, lifetimes_h
from ..errors import Message
from ..model.agencies import STORM_KT, codes_of
from ..model.catalog import Catalog
from ..model.coverage import spans
from ..model.kinds import KINDS, SOUNDINGS, STORMS
from ..model.records import Columns, Soundings, Storms, missing
from ..text.messages import joined, phrase, plural
from .layer import Layer
from .schema import TEXT, Field, Schema
from .table import schema_of


def storm_columns(storms: Storms) -> Columns:
    """The fields of ``tracks`` that need no geometry, and the peak class as a code and in words."""
    fixes = storms.fixes
    wind, time = fixes["wind_kt"], fixes["time"]
    counted = (time.astype(np.int64) % (6 * 3600) == 0) & (wind >= STORM_KT) & storms.in_figures
    first = storms.segment_starts
    counted[first[time[first] == time[first + 1]]] = False  # a repeated time counts once
    ace = storms.reduce(np.add, np.where(counted, wind**2, 0)) / 1e4
    marks = storms.reduce(np.add, fixes["landfall"] > 0)
    return {
        **storms.columns,
        **_peak_classes(storms),
        "t_start": time[storms.starts],
        "t_end": time[storms.lasts],
        "n_fixes": storms.counts,
        "min_hpa": storms.min_hpa,
        "max_kt": storms.max_kt,
        "ace": np.where(storms.has_winds, ace, np.nan),
        "landfalls": np.where(storms.has_landfall_marks, marks, np.nan),
        "avg_min": storms.of_agencies("avg_min"),
        "t_formed": formation_times(storms),
        "life_h": lifetimes_h(storms),
    }


def _peak_classes(storms: Storms) -> Columns:
    peaks = {name: missing(len(storms), "O") for name in ("peak_code", "peak_class")}
    peaks["peak_grade"] = missing(len(storms), "f8")
    grades = storms.fixes.get("grade", missing(len(storms.storm_index), "f8"))
    for agency in storms.agencies:
        own = storms.columns["agency"] == agency.code
        for each in sorted((each for each in agency.classes if each.rank), key=lambda c: c.rank):
            fix = np.flatnonzero((storms.fixes["status"] == each.status) & own[storms.storm_index])
            storm = storms.storm_index[fix]
            peaks["peak_class"][storm], peaks["peak_code"][storm] = each.label, each.status
            peaks["peak_grade"][storm] = grades[fix]
    return peaks


def launch_columns(soundings: Soundings) -> Columns:
    """The fields of ``launches`` that need no analysis."""
    return {
        **soundings.columns,
        "n_levels": soundings.counts,
        "top_hpa": soundings.reduce(np.fmin, soundings.levels["pres_hpa"]),
        "top_m": soundings.reduce(np.fmax, soundings.levels["height_m"]),
    }


def storm_list(catalog: Catalog) -> Layer:
    tracks = schema_of("tracks", catalog.storm_agencies)
    peak = (Field(name, TEXT, phrase("Peak class")) for name in ("peak_code", "peak_class"))
    return _listed(tracks._replace(fields=(*tracks.fields, *peak)), storm_columns(catalog.storms))


def launch_list(catalog: Catalog) -> Layer:
    launches = schema_of("launches", catalog.sounding_agencies)
    return _listed(launches, launch_columns(catalog.soundings))


def headlines(catalog: Catalog) -> dict[str, Message]:
    """How many records there are, of each kind that has any."""
    held = {name: records for name in KINDS if len(records := catalog.of_kind(name))}
    # Some kinds have more to say than their count.
    fuller: dict[str, Any] = {STORMS: _storms_headline, SOUNDINGS: _launches_headline}
    return {
        name: fuller[name](records) if name in fuller else KINDS[name].counted(len(records))
        for name, records in held.items()
    }


def _storms_headline(storms: Storms) -> Message:
    counted = plural(storms.cyclone_count, "storm")
    if storms.cyclone_count < len(storms):
        tracks = plural(len(storms), "track")
        counted = phrase("{tracks} of {storms}", tracks=tracks, storms=counted)
    return phrase(
        "{storms} of {seasons}, {fixes} ({agencies})",
        storms=counted,
        seasons=spans(set(storms.columns["season"].astype(int).tolist())),
        fixes=plural(int(storms.counts.sum()), "fix", "fixes"),
        agencies=codes_of(storms.agencies),
    )


def _launches_headline(soundings: Soundings) -> Message:
    levels = plural(int(soundings.counts.sum()), "level")
    return joined(", ", [KINDS[SOUNDINGS].counted(len(soundings)), levels])


def _listed(whole: Schema, columns: Columns) -> Layer:
    return Layer(whole.keeping(lambda field: field.name in columns), columns)
