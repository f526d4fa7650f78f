"""The records of one source's rows, with the values that such a source can have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...errors import FormatError, Problem
from ...model.agencies import AGENCIES, CIRCLES, JMA, MS_PER_KT, QUADRANTS, Agency, own_source
from ...model.agencies.own_sources import mixed_source
from ...model.assembly import assemble_storms
from ...model.records import TEXT, TIME, Columns, Storms, missing, take
from ...model.report import Report
from ...text.messages import listed, phrase
from ..jma.storms import FIX_VALUES, RADII, assemble
from .headings import AZIMUTHS, CIRCLE_LENGTHS, QUADRANT_RADII, SLOTS
from .storms import Label, sort_into_storms

_SIZES = (*RADII, *AZIMUTHS, *QUADRANT_RADII, "rmw_nm")


def to_storms(labels: Sequence[Label], fixes: Columns, report: Report) -> Storms:
    """The rows are one source's, in the order of the file."""
    agency = _agency(labels, fixes, report)
    recorded = _sizes_of(agency)
    if lost := [name for name in _SIZES if name not in recorded and _has(fixes, [name])]:
        message = phrase(
            "Taifu keeps no such values for {agency}, so they are left out: {labels}",
            agency=agency.code,
            labels=listed([SLOTS[name].label for name in lost], 3),
        )
        report.warn(labels[0].line, message)
    heads, owner = sort_into_storms(labels, fixes, report)
    storms = _assembled(agency, heads, owner, labels, fixes, report)
    if _has(fixes, ["prelim"]):
        marked = {heads[index]["storm_id"] for index in owner[fixes["prelim"] == 1]}
        storms.columns["prelim"] = np.array([key in marked for key in storms.ids], bool)
    return storms


def _assembled(
    agency: Agency,
    heads: Sequence[dict[str, Any]],
    owner: np.ndarray,
    labels: Sequence[Label],
    fixes: Columns,
    report: Report,
) -> Storms:
    order = np.argsort(owner, kind="stable")
    lines = np.array([label.line for label in labels], int)[order]
    fixes = take(fixes, order)
    if agency is JMA:
        return assemble(
            heads, owner[order], np.array([fixes[f] for f in FIX_VALUES]), lines, report
        )
    kept = {name: fixes[name] for name in ("lat", "lon", "pres_hpa", "landfall")}
    kept.update({name: fixes.get(name, missing(len(lines), float)) for name in _sizes_of(agency)})
    kept.update(_winds(fixes), time=fixes["time"].astype(np.int64).astype(TIME))
    kept["status"] = np.array([label.status for label in labels], TEXT)[order]
    return assemble_storms(agency, heads, owner[order], kept, lines, report)


def _agency(labels: Sequence[Label], fixes: Columns, report: Report) -> Agency:
    first = labels[0]
    if first.agency in AGENCIES:
        return AGENCIES[first.agency]
    radii = {CIRCLES: CIRCLE_LENGTHS, QUADRANTS: QUADRANT_RADII}
    kinds = [kind for kind, names in radii.items() if _has(fixes, names)]
    odd = next((label for label in labels if label.avg_min != first.avg_min), None)
    if odd or len(kinds) > 1:
        raise FormatError([Problem(mixed_source(first.agency), report.file, (odd or first).line)])
    return own_source(first.agency, first.avg_min, *kinds)


def _has(fixes: Columns, names: Iterable[str]) -> bool:
    return any((fixes[name] > 0).any() for name in names if name in fixes)


def _sizes_of(agency: Agency) -> list[str]:
    circles = (*CIRCLE_LENGTHS, *AZIMUTHS) if agency.azimuths_in_degrees else RADII
    radii = {CIRCLES: circles, QUADRANTS: QUADRANT_RADII}.get(agency.area_kind or "", ())
    return [*radii, *["rmw_nm"] * agency.records_rmw]


def _winds(fixes: Columns) -> Columns:
    """A wind of 0 is one that is not known. CMA's m/s are finer than their whole knots."""
    wind_kt = np.where(fixes["wind_kt"] > 0, fixes["wind_kt"], np.nan)
    converted = wind_kt * MS_PER_KT
    given = fixes.get("wind_ms", converted)
    # Whoever changes the knots of Taifu's own fixes may leave the m/s as they were.
    is_finer = (np.round(given / MS_PER_KT) == wind_kt) & (given != np.round(converted, 1))
    return {"wind_kt": wind_kt, "wind_ms": np.where(is_finer, given, converted)}
