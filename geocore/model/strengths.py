"""The two scales that divide the strongest storms: JMA's, and Saffir and Simpson's."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..errors import Message
from ..text.messages import phrase
from .agencies import JMA, Agency


class Strength(NamedTuple):
    least_kt: int
    code: str | int  # as its field holds it
    label: Message


class Scale(NamedTuple):
    field: str
    is_used_by: Callable[[Agency], bool]
    strengths: tuple[Strength, ...]  # weakest first

    def codes_of(self, wind_kt: np.ndarray) -> np.ndarray:
        """Missing for a wind that is below the scale, or unknown."""
        is_text = isinstance(self.strengths[0].code, str)
        codes = np.full(len(wind_kt), None if is_text else np.nan)
        for strength in self.strengths:
            codes[wind_kt >= strength.least_kt] = strength.code
        return codes


JMA_SCALE = Scale(
    "strength",
    lambda agency: agency.code == JMA.code,
    (
        Strength(64, "strong", phrase("Strong typhoon")),
        Strength(85, "very strong", phrase("Very strong typhoon")),
        Strength(105, "violent", phrase("Violent typhoon")),
    ),
)
SAFFIR_SIMPSON = Scale(
    "sshs",
    lambda agency: agency.avg_min == 1,
    (
        Strength(64, 1, phrase("Category 1")),
        Strength(83, 2, phrase("Category 2")),
        Strength(96, 3, phrase("Category 3")),
        Strength(113, 4, phrase("Category 4")),
        Strength(137, 5, phrase("Category 5")),
    ),
)
SCALES = (JMA_SCALE, SAFFIR_SIMPSON)


def strengths_of(agency: Agency) -> dict[int, Message]:
    """Its words for a wind of hurricane force, by their least wind in kt, weakest first.

    An agency that uses neither scale has none.
    """
    scales = (scale for scale in SCALES if scale.is_used_by(agency))
    return {each.least_kt: each.label for scale in scales for each in scale.strengths}


def strength_of(wind_kt: float | None, agency: Agency) -> Message | None:
    """``Violent typhoon`` or ``Category 4``, for a wind of a tropical cyclone."""
    reached = [label for kt, label in strengths_of(agency).items() if (wind_kt or 0) >= kt]
    return reached[-1] if reached else None
