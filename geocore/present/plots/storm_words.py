"""What plots and maps say of a storm."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...model.agencies import Agency, averaging_of
from ...model.records import Storms
from ...model.strengths import strength_of
from ...text.messages import phrase, sentence
from ..presentation import Presentation, preliminary_notes
from .page import literal


def each_storm(storms: Storms) -> list[Storms]:
    """In the order of the agencies, so that JMA's track leads those of its cyclone."""
    codes = [agency.code for agency in storms.agencies]
    order = np.argsort([codes.index(code) for code in storms.columns["agency"]], kind="stable")
    return [storms.take([index]) for index in order]


def title_of(storm: Storms, presentation: Presentation) -> str:
    name, season = storm.columns["name"][0], storm.columns["season"][0]
    return presentation.storm_title(storm.ids[0], name, season)


def period_of(storms: Storms, presentation: Presentation) -> str:
    return days_between(storms.fixes["time"], storms.agencies, presentation)


def days_between(times: np.ndarray, agencies: Sequence[Agency], presentation: Presentation) -> str:
    """The first and last day, with their zone."""
    first, last = (presentation.clock(time, agencies[0]) for time in (times.min(), times.max()))
    if first.date() == last.date():
        return f"{last:%Y-%m-%d %Z}"
    dash = "～" if presentation.is_japanese else "to"
    return f"{first:%Y-%m-%d} {dash} {last:%Y-%m-%d %Z}"


def facts_of(storm: Storms, presentation: Presentation) -> list[str]:
    """When one storm was, and how strong."""
    tr, (agency,) = presentation.tr, storm.agencies
    low_hpa, peak_kt = extremes_of(storm)
    facts = [*map(tr, preliminary_notes(storm)), period_of(storm, presentation)]
    if not np.isnan(low_hpa):
        facts.append(tr("lowest pressure {hpa} hPa").format(hpa=f"{low_hpa:.0f}"))
    if not np.isnan(peak_kt):
        highest = tr("highest {minutes}-minute wind {wind}")
        highest = highest if agency.avg_min else tr("highest wind {wind}")
        wind = presentation.storm_wind(peak_kt, agency)
        facts.append(highest.format(minutes=agency.avg_min, wind=wind))
    if strength := strength_of(peak_kt, agency):
        facts.append(tr(strength))
    return facts


def radii_notes(storms: Storms, presentation: Presentation) -> list[str]:
    """What a reader must know of the radii that these storms have."""
    notes = []
    for agency in (agency for agency in storms.agencies if agency.radii_note):
        own = storms.take(storms.columns["agency"] == agency.code)
        if any(own.has_radii(isotach_kt).any() for isotach_kt in agency.isotachs_kt):
            notes.append(presentation.tr(sentence(phrase(agency.radii_note))))
    return notes


def agency_label(storm: Storms, presentation: Presentation) -> str:
    """``JMA (10-minute mean): 915 hPa, 105 kt``; for several of its storms, without the peak."""
    (agency,) = storm.agencies
    peak = intensity_words(*extremes_of(storm), agency, presentation)
    label = f"{literal(agency.code)} ({presentation.tr(averaging_of([agency]))})"
    if storm.is_preliminary.all():
        label += ", " + presentation.tr("preliminary")
    return f"{label}: {peak}" if peak and len(storm) == 1 else label


def intensity_words(
    pres_hpa: float, wind_kt: float, agency: Agency, presentation: Presentation
) -> str:
    """``915 hPa, 105 kt``, or as much of it as is recorded."""
    values = [] if np.isnan(pres_hpa) else [f"{pres_hpa:.0f} hPa"]
    values += [] if np.isnan(wind_kt) else [presentation.storm_wind(wind_kt, agency)]
    return ", ".join(values)


def extremes_of(storm: Storms) -> tuple[float, float]:
    """The lowest pressure in hPa and the highest wind in kt; NaN if not recorded."""
    return np.fmin.reduce(storm.min_hpa), np.fmax.reduce(storm.max_kt)
