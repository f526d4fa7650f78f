"""A row for each kind of record. The catalog merges, filters and credits every kind by its row."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from ..errors import Message, Problem
from ..text.messages import plural
from .agencies import Agency
from .forecasts import Forecasts, merge_forecasts
from .merge import merge_soundings, merge_storms
from .records import Records, Soundings, Storms

STORMS, SOUNDINGS, FORECASTS = "storms", "soundings", "forecasts"


class Criteria(Protocol):
    """What the filters of ``selection`` can tell a kind."""

    def storm_mask(self, storms: Storms) -> np.ndarray: ...

    def launch_mask(self, soundings: Soundings, selected: Storms) -> np.ndarray: ...

    def then_and_there(self, records: Records) -> np.ndarray:
        """By the columns ``time``, ``lon`` and ``lat``."""


class Kind(NamedTuple):
    records: type[Records]
    counted: Callable[[int], Message]  # such as "3 storms"
    # The records of several files as one set, in which each stands once. It adds its warnings.
    merge: Callable[[Sequence[Any], list[Problem]], Records]
    # Which records the filters keep, given what they kept of the kinds above.
    mask: Callable[[Criteria, Any, Mapping[str, Any]], np.ndarray]
    # Who gets the credit for real records.
    producers: Callable[[Any], Sequence[Agency]] = lambda records: records.agencies
    is_optional: bool = False  # whether counts leave it out where there are none


KINDS = {
    STORMS: Kind(
        Storms,
        lambda count: plural(count, "storm"),
        merge_storms,
        lambda filters, storms, kept: filters.storm_mask(storms),
    ),
    SOUNDINGS: Kind(
        Soundings,
        lambda count: plural(count, "launch", "launches"),
        merge_soundings,
        lambda filters, soundings, kept: filters.launch_mask(soundings, kept[STORMS]),
    ),
    FORECASTS: Kind(
        Forecasts,
        lambda count: plural(count, "bulletin"),
        merge_forecasts,
        lambda filters, bulletins, kept: bulletins.are_of(set(kept[STORMS].ids)),
        is_optional=True,
    ),
}
