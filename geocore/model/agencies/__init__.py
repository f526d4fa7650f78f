"""Each agency as data. Records, layers, styles, plots and rates ask the agency of their storms."""

from __future__ import annotations

from collections.abc import Iterable

from ...errors import Message
from ...text.messages import phrase
from .archives import IGRA
from .historical import COLLECTIONS
from .indian_and_southern import BOM, FMS, IMD, MFR, NZMS
from .model import (
    CIRCLES,
    CLASSES_BY_WIND,
    DEPRESSION,
    EXTRATROPICAL,
    IBTRACS,
    KM_PER_NM,
    MS_PER_KT,
    OTHER,
    QUADRANTS,
    STAGES,
    STORM,
    STORM_KT,
    SUBTROPICAL,
    UNKNOWN_CLASS,
    UNKNOWN_CLASS_COLOUR,
    Agency,
    StormClass,
    credit_of,
)
from .united_states import JTWC, NHC
from .western_pacific import CMA, HKO, JMA, KMA

__all__ = [
    "AGENCIES",
    "CIRCLES",
    "CLASSES_BY_WIND",
    "CMA",
    "DEPRESSION",
    "EXTRATROPICAL",
    "IBTRACS",
    "IGRA",
    "JMA",
    "JTWC",
    "KM_PER_NM",
    "MS_PER_KT",
    "NHC",
    "OTHER",
    "QUADRANTS",
    "STAGES",
    "STORM",
    "STORM_KT",
    "SUBTROPICAL",
    "UNKNOWN_CLASS",
    "UNKNOWN_CLASS_COLOUR",
    "Agency",
    "StormClass",
    "agencies_named",
    "averaging_of",
    "codes_of",
    "credit_of",
    "isotachs_of",
    "producers",
]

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
