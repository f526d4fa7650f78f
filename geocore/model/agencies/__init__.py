"""Each agency as data. Records, layers, styles, plots and rates ask the agency of their storms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...errors import Message, TaifuError
from ...text.messages import joined, phrase
from .historical import COLLECTIONS
from .indian_and_southern import BOM, FMS, IMD, MFR, NZMS
from .model import CIRCLES as CIRCLES
from .model import DEPRESSION, EXTRATROPICAL, OTHER, STORM, SUBTROPICAL, Agency
from .model import QUADRANTS as QUADRANTS
from .model import STORM_KT as STORM_KT
from .model import StormClass as StormClass
from .own_sources import Agencies
from .own_sources import own_source as own_source
from .own_sources import own_sources_in as own_sources_in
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
AGENCIES = Agencies(
    (agency.code, agency)
    for agency in (JMA, JTWC, NHC, CMA, HKO, KMA, IMD, MFR, BOM, FMS, NZMS, *COLLECTIONS)
)


def producers() -> tuple[Agency, ...]:
    """All who give storms or launches."""
    return (*AGENCIES.values(), IGRA)


def agencies_named(codes: Iterable[str], own: Iterable[Agency] = ()) -> tuple[Agency, ...]:
    """Each of these agencies once, in their usual order. ``own`` describes the own sources."""
    described = {agency.code: agency for agency in (*own, *producers())}
    ordered = sorted(set(codes) - {None}, key=agency_order)
    return tuple(described.get(code) or AGENCIES[code] for code in ordered)


def agency_order(code: str) -> tuple[int, str]:
    """A key that sorts codes as ``producers`` does, and own sources after them by name."""
    known = [*AGENCIES, IGRA.code]
    return known.index(code) if code in known else len(known), code


def require_agencies(asked: Iterable[str], in_input: Iterable[str]) -> None:
    """Each code, in capitals, must be a known agency's or that of an own source in the input."""
    choices = list(dict.fromkeys([*AGENCIES, *in_input]))
    if unknown := [code for code in asked if code not in map(str.upper, choices)]:
        raise TaifuError(
            phrase(
                "there is no agency {found}. Choose from {choices}, or all",
                found=repr(unknown[0]),
                choices=", ".join(choices),
            )
        )


def isotachs_of(agencies: Iterable[Agency]) -> list[int]:
    return sorted({isotach_kt for agency in agencies for isotach_kt in agency.isotachs_kt})


def codes_of(agencies: Iterable[Agency]) -> str:
    return ", ".join(agency.code for agency in agencies)


def averaging_of(agencies: Iterable[Agency]) -> Message:
    """``10-minute mean``. Winds are never converted from one period to another."""
    periods = {agency.avg_min for agency in agencies}
    if periods == {None}:
        return phrase("averaging period not stated")
    *shorter, longest = map(str, sorted(each for each in periods if each is not None))
    mean = phrase("{minutes}-minute mean", minutes=longest)
    if shorter:
        mean = phrase("{shorter} or {count}-minute mean", shorter=", ".join(shorter), count=longest)
    return phrase("{mean}, or not stated", mean=mean) if None in periods else mean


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
    if agency.is_own:
        return joined("", [agency.name])
    name = joined(" ", [phrase(agency.name), f"({agency.code})"])
    return joined(", ", [name, agency.citation])
