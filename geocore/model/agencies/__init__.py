"""Each agency as data. Records, layers, styles, plots and rates ask the agency of their storms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...errors import Message
from ...text.messages import joined, phrase
from .historical import COLLECTIONS
from .indian_and_southern import BOM, FMS, IMD, MFR, NZMS
from .model import CIRCLES as CIRCLES
from .model import CLASSES_BY_WIND as CLASSES_BY_WIND
from .model import DEPRESSION, EXTRATROPICAL, OTHER, STORM, SUBTROPICAL, Agency
from .model import QUADRANTS as QUADRANTS
from .model import STORM_KT as STORM_KT
from .model import UNKNOWN_CLASS as UNKNOWN_CLASS
from .model import UNKNOWN_CLASS_COLOUR as UNKNOWN_CLASS_COLOUR
from .model import StormClass as StormClass
from .united_states import JTWC, NHC
from .western_pacific import CMA, HKO, JMA, KMA

KM_PER_NM, MS_PER_KT = 1.852, 1852 / 3600
STAGES = {
    DEPRESSION: "Tropical depression",
    STORM: "Tropical storm or stronger",
    SUBTROPICAL: "Subtropical cyclone",
    EXTRATROPICAL: "Extratropical cyclone",
    OTHER: "Other stage",
}

IBTRACS = "IBTrACS"
_IBTRACS_CREDIT = (
    "Tracks from the International Best Track Archive for Climate Stewardship (IBTrACS) of NOAA "
    "NCEI; cite Knapp et al. (2010) and Gahtan et al. (2024), doi:10.25921/82ty-9e16"
)

# An archive of soundings. It tracks no storms, so no user chooses it as an agency.
IGRA = Agency(
    code="IGRA",
    name="Integrated Global Radiosonde Archive of NOAA NCEI",
    avg_min=0,
    classes=(),
    citation="Durre et al. (2016), doi:10.7289/V5X63K0Q",
    short_credit="NOAA NCEI IGRA (Durre et al. 2016)",
    derived=phrase("the indices and the balloons' paths"),
)
AGENCIES = {
    agency.code: agency
    for agency in (JMA, JTWC, NHC, CMA, HKO, KMA, IMD, MFR, BOM, FMS, NZMS, *COLLECTIONS)
}


def producers() -> tuple[Agency, ...]:
    """All who give storms or launches."""
    return (*AGENCIES.values(), IGRA)


def agencies_named(codes: Iterable[str]) -> tuple[Agency, ...]:
    """Each of these agencies once, in the order of ``producers``."""
    wanted = set(codes)
    return tuple(agency for agency in producers() if agency.code in wanted)


def isotachs_of(agencies: Iterable[Agency]) -> list[int]:
    return sorted({isotach_kt for agency in agencies for isotach_kt in agency.isotachs_kt})


def codes_of(agencies: Iterable[Agency]) -> str:
    return ", ".join(agency.code for agency in agencies)


def averaging_of(agencies: Iterable[Agency]) -> Message:
    """``10-minute mean``. Winds are never converted from one period to another."""
    *shorter, longest = map(str, sorted({agency.avg_min for agency in agencies}))
    if shorter:
        return phrase("{shorter} or {count}-minute mean", shorter=", ".join(shorter), count=longest)
    return phrase("{minutes}-minute mean", minutes=longest)


def credit_of(agencies: Sequence[Agency], through_ibtracs: bool = False) -> Message:
    """The sources as each asks to be named, and what Taifu derives from the first."""
    named = joined("; ", map(_citation, agencies))
    if through_ibtracs:
        named = joined(". ", [named, _IBTRACS_CREDIT])
    if len(agencies) == 1:
        return phrase(
            "Source: {name}. Converted by Taifu, which derives {derived}; {producer} did not make "
            "or approve these.",
            name=named,
            derived=agencies[0].derived,
            producer=agencies[0].code,
        )
    return phrase(
        "Sources: {name}. Converted by Taifu, which derives {derived}; they did not make or "
        "approve these.",
        name=named,
        derived=agencies[0].derived,
    )


def _citation(agency: Agency) -> Message:
    """Its name may have a translation. The rest stays as its authors ask for it."""
    name = joined(" ", [phrase(agency.name), f"({agency.code})"])
    return joined(", ", [name, agency.citation])
