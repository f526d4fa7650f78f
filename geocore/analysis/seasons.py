"""The seasons that yearly rates divide by. They outlast the storms that a filter removes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..formats.jma.codes import FIRST_RADII_SEASON
from ..records import Storms


class Seasons(NamedTuple):
    all: frozenset[int]
    with_winds: frozenset[int]
    with_radii: frozenset[int]

    @classmethod
    def of(cls, storms: Storms) -> Seasons:
        season = storms.heads["season"].astype(int)
        winds, radii = storms.has("wind_kt"), storms.has("r30_long") | storms.has("r50_long")
        return cls(
            *(frozenset(season[has].tolist()) for has in (np.ones_like(winds), winds, radii))
        )

    def only(self, kept: frozenset[int]) -> Seasons:
        return Seasons(*(seasons & kept for seasons in self))

    def between(self, first: int, last: int) -> Seasons:
        """The seasons asked for. One without storms counts, unless the data stop short of it."""
        span = range(max(first, min(self.all, default=last + 1)), last + 1)
        asked = frozenset(year for year in span if year <= max(self.all))
        quiet = asked - self.all
        measured = frozenset(year for year in quiet if year >= FIRST_RADII_SEASON)
        return Seasons(
            asked, *(seasons & asked | measured for seasons in (self.with_winds, self.with_radii))
        )


def spans(years: frozenset[int]) -> str:
    """``1951-1960, 1975``."""
    firsts = sorted(year for year in years if year - 1 not in years)
    lasts = sorted(year for year in years if year + 1 not in years)
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in zip(firsts, lasts))
