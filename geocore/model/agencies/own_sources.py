"""Sources that only a table of tracks names, such as a model's run. Each acts as an agency."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from ...errors import Message, TaifuError
from ...text.limits import FIRST_YEAR
from ...text.messages import phrase
from .model import CIRCLES, QUADRANTS, Agency
from .united_states import JTWC
from .western_pacific import JMA

_ISOTACHS_KT = {None: (), CIRCLES: JMA.isotachs_kt, QUADRANTS: JTWC.isotachs_kt}
# The codes of the United States, and those of JMA's that mean nothing else there.
_CLASSES = (
    *JTWC.classes[:2],
    JMA.class_of("STS"),
    *(each for each in JTWC.classes[2:] if each.status not in ("ET", "HR", "IN")),
    *map(JMA.class_of, ("TS+", "L")),
)


def own_source(name: str, avg_min: int | None = None, area_kind: str | None = None) -> Agency:
    """Nothing is known of it but what its table says, so any season may have any value."""
    return Agency(
        name,
        name,
        avg_min,
        _CLASSES,
        area_kind=area_kind,
        isotachs_kt=_ISOTACHS_KT[area_kind],
        records_rmw=True,
        first_wind_season=FIRST_YEAR,
        first_radii_season=FIRST_YEAR,
        first_landfall_season=FIRST_YEAR,
        is_own=True,
    )


def own_sources_in(columns: Mapping[str, Any]) -> list[Agency]:
    """Those of some storms, whose columns ``avg_min`` and ``area_kind`` describe them."""
    if "area_kind" not in columns:
        return []
    periods: dict[str, set[int | None]] = {}
    kinds: dict[str, set[str]] = {}
    for name, avg_min, kind in zip(columns["agency"], columns["avg_min"], columns["area_kind"]):
        periods.setdefault(name, set()).add(None if math.isnan(avg_min) else int(avg_min))
        kinds.setdefault(name, set()).update(filter(None, [kind]))
    for name in (name for name in periods if len(periods[name]) > 1 or len(kinds[name]) > 1):
        raise TaifuError(mixed_source(name))
    return [own_source(name, periods[name].pop(), *kinds[name]) for name in periods]


def mixed_source(name: str) -> Message:
    return phrase(
        "the tracks of {source} differ in their averaging period, or in the kind of their "
        "radii. Give each sort its own name in the column 'agency'",
        source=repr(name),
    )


class Agencies(dict[str, Agency]):
    """The known agencies by their codes.

    Any other code gives the rules that all own sources share, and is not kept. A source's period
    and kind of radii are known only to its storms, so this one may have any isotach.
    """

    def __missing__(self, name: str) -> Agency:
        any_kt = {kt for isotachs_kt in _ISOTACHS_KT.values() for kt in isotachs_kt}
        return own_source(name)._replace(isotachs_kt=tuple(sorted(any_kt)))
