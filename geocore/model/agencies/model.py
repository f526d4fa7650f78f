"""What is known of an agency and of its classes."""

from __future__ import annotations

from typing import NamedTuple

from ...text.messages import phrase

# The stages of a cyclone. STORM is a tropical cyclone of 34 kt or more.
DEPRESSION, STORM, SUBTROPICAL = "depression", "storm", "subtropical"
EXTRATROPICAL, OTHER = "extratropical", "other"
STORM_KT = 34

# The kinds of wind area, by their names in `geometry.wind_areas`.
CIRCLES, QUADRANTS = "circles", "quadrants"


class StormClass(NamedTuple):
    """One of an agency's classes of cyclone."""

    status: str  # as the field of that name holds it
    label: str
    stage: str
    rank: int = 0  # rises with strength; 0 says nothing about strength
    least_kt: int | None = None
    by_wind: bool = False  # the class leaves the strength open, so a known wind decides the stage
    is_tropical: bool = False  # although its stage is OTHER


def depression(status: str, label: str = "Tropical depression", rank: int = 1) -> StormClass:
    return StormClass(status, label, DEPRESSION, rank)


def storm(status: str, label: str, rank: int, least_kt: int) -> StormClass:
    return StormClass(status, label, STORM, rank, least_kt)


def tropical(status: str) -> StormClass:
    """A tropical cyclone of any strength."""
    return StormClass(status, "Tropical cyclone", STORM, by_wind=True)


def subtropical(status: str, label: str) -> StormClass:
    return StormClass(status, label, SUBTROPICAL)


def extratropical(status: str, label: str = "Extratropical cyclone") -> StormClass:
    return StormClass(status, label, EXTRATROPICAL)


def other(status: str, label: str, by_wind: bool = False) -> StormClass:
    return StormClass(status, label, OTHER, by_wind=by_wind)


class Agency(NamedTuple):
    code: str
    name: str
    avg_min: int | None  # the period over which its winds are averaged, if it is stated
    classes: tuple[StormClass, ...]  # in the order of the legend
    zone: str = "UTC"  # in which its statistics count months
    utc_offset_h: float = 0
    area_kind: str | None = None
    isotachs_kt: tuple[int, ...] = ()  # weakest first
    azimuths_in_degrees: bool = False  # whether its circles are set off by `r30_deg`, not by a code
    counts_subtropical: bool = False  # whether a subtropical storm of 34 kt or more is a storm
    records_rmw: bool = False  # the radius of maximum wind
    radii_note: str = ""  # what a reader must know of its radii, without a full stop
    # None where the agency records no such thing.
    first_wind_season: int | None = None
    first_radii_season: int | None = None
    first_inner_radii_season: int = 0  # if at first it gave only the weakest isotach
    first_landfall_season: int | None = None
    landfall: str = "Landfall"  # what one of its landfall marks means, and several
    landfalls: str = "Landfalls"
    strengths: tuple[tuple[str, int], ...] = ()  # named wind limits in kt, to filter by
    citation: str = ""  # what it asks users to name, beside itself
    short_credit: str = ""  # under a figure, if its name is too long or not enough
    derived: str = phrase("the lines, wind areas, swaths and analysis fields")  # by Taifu
    is_own: bool = False  # a user's own source, which only a table of tracks names

    def class_of(self, status: str | None) -> StormClass:
        """An unknown class keeps its code. In an own source, the wind decides."""
        unknown = StormClass(status or "", status or "", OTHER, by_wind=self.is_own)
        return next((each for each in self.classes if each.status == status), unknown)
