"""Each agency as data. Records, layers, styles, plots and rates ask the agency of their storms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from .language import phrase

# The stages of a cyclone. STORM is a tropical cyclone of 34 kt or more.
DEPRESSION, STORM, SUBTROPICAL = "depression", "storm", "subtropical"
EXTRATROPICAL, OTHER = "extratropical", "other"
STAGES = {
    DEPRESSION: "Tropical depression",
    STORM: "Tropical storm or stronger",
    SUBTROPICAL: "Subtropical cyclone",
    EXTRATROPICAL: "Extratropical cyclone",
    OTHER: "Other stage",
}
STORM_KT = 34
MS_PER_KT = 1852 / 3600

# The kinds of wind area, by their names in `geometry.wind_areas`.
CIRCLES, QUADRANTS = "circles", "quadrants"

UNKNOWN_CLASS, UNKNOWN_CLASS_COLOUR = phrase("Unknown class"), "#c9a0c0"


class StormClass(NamedTuple):
    """One of an agency's classes of cyclone."""

    status: str  # as the field of that name holds it
    label: str
    stage: str
    colour: str
    rank: int = 0  # rises with strength; 0 says nothing about strength
    least_kt: int | None = None


class Agency(NamedTuple):
    code: str
    name: str
    avg_min: int  # the period over which its winds are averaged
    classes: tuple[StormClass, ...]  # in the order of the legend
    zone: str = "UTC"  # in which its statistics count months
    utc_offset_h: float = 0
    area_kind: str | None = None
    isotachs_kt: tuple[int, ...] = ()  # weakest first
    azimuths_in_degrees: bool = False  # whether its circles are set off by `r30_deg`, not by a code
    records_rmw: bool = False  # the radius of maximum wind
    radii_note: str = ""  # what a reader must know of its radii, such as that they are means
    # None where the agency records no such thing.
    first_wind_season: int | None = None
    first_radii_season: int | None = None
    first_landfall_season: int | None = None
    landfall: str = "Landfall"  # what one of its landfall marks means, and several
    landfalls: str = "Landfalls"
    strengths: tuple[tuple[str, int], ...] = ()  # named wind limits in kt, to filter by

    @property
    def credit(self) -> str:
        return (
            f"Source: {self.name} ({self.code}). Converted by Taifu, which derives the lines, wind "
            f"areas, swaths and analysis fields; {self.code} did not make or approve these."
        )

    def class_of(self, status: str | None) -> StormClass:
        """An unknown class stays visible under its own code."""
        unknown = StormClass(status or "", status or UNKNOWN_CLASS, OTHER, UNKNOWN_CLASS_COLOUR)
        return next((each for each in self.classes if each.status == status), unknown)


JMA = Agency(
    code="JMA",
    name="Japan Meteorological Agency",
    avg_min=10,
    # The colours are from the viridis scale, whose order of lightness survives colour blindness.
    classes=(
        StormClass("TD", "Tropical depression", DEPRESSION, "#7ccba2", 1),
        StormClass("TS", "Tropical storm", STORM, "#21a0a0", 2, 34),
        StormClass("TS+", "Tropical storm or stronger", STORM, "#5a4a9c", 3),
        StormClass("STS", "Severe tropical storm", STORM, "#2f62ad", 4, 48),
        StormClass("TY", "Typhoon", STORM, "#440154", 5, 64),
        StormClass("L", "Extratropical cyclone", EXTRATROPICAL, "#7d7d7d"),
        StormClass("IN", "Entering JMA's area", OTHER, "#b0a99f"),
    ),
    zone="JST",
    utc_offset_h=9,
    area_kind=CIRCLES,
    isotachs_kt=(30, 50),
    first_wind_season=1977,
    first_radii_season=1977,
    first_landfall_season=1991,
    landfall="Landfall or passage, Japan",
    landfalls="Landfalls or passages, Japan",
    strengths=(
        ("Severe tropical storm", 48),
        ("Typhoon", 64),
        ("Very strong typhoon", 85),
        ("Violent typhoon", 105),
    ),
)

AGENCIES = {agency.code: agency for agency in (JMA,)}


def agencies_named(codes: Iterable[str]) -> tuple[Agency, ...]:
    """Each of these agencies once, in the order of ``AGENCIES``."""
    wanted = set(codes)
    return tuple(agency for code, agency in AGENCIES.items() if code in wanted)


def isotachs_of(agencies: Iterable[Agency]) -> list[int]:
    return sorted({isotach_kt for agency in agencies for isotach_kt in agency.isotachs_kt})


def codes_of(agencies: Iterable[Agency]) -> str:
    return ", ".join(agency.code for agency in agencies)


def credit_of(agencies: Iterable[Agency]) -> str:
    return " ".join(agency.credit for agency in agencies)


def averaging_of(agencies: Iterable[Agency]) -> str:
    """``10-minute mean``. Winds are never converted from one period to another."""
    minutes = sorted({agency.avg_min for agency in agencies})
    return phrase("{minutes}-minute mean", minutes="/".join(map(str, minutes)))


def isotach_colour(isotach_kt: int) -> str:
    """Yellow for gales and red for storm force, as on JMA's charts; purple for hurricane force."""
    return "#f5c400" if isotach_kt < 48 else "#e3261c" if isotach_kt < 64 else "#8e1a8c"
