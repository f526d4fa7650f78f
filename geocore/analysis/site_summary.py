"""What a site's exposure rows add up to."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..formats.jma.codes import ISOTACHS_KT
from ..records import Columns, storm_title
from .seasons import Seasons


class SiteSummary(NamedTuple):
    """Rates are NaN where no season has radii. The dictionaries go by isotach."""

    storms: int
    storms_a_season: float
    hits: dict[int, int]
    hits_a_season: dict[int, float]
    hours_a_season: dict[int, float]
    worst: str | None


def summarise(rows: Columns, seasons: Seasons) -> SiteSummary:
    """The worst storm stayed longest at 50 kt, else longest at 30 kt, else came closest."""
    count = len(rows["min_km"])
    measured = len(seasons.with_radii) or math.nan
    hits = {kt: int(np.count_nonzero(~np.isnat(rows[f"t_in{kt}"]))) for kt in ISOTACHS_KT}
    hours = {kt: np.nan_to_num(rows[f"hours{kt}"]) for kt in ISOTACHS_KT}
    worst = np.lexsort((rows["min_km"], -hours[30], -hours[50]))[:1]
    return SiteSummary(
        count,
        count / (len(seasons.all) or math.nan),
        hits,
        {kt: hits[kt] / measured for kt in ISOTACHS_KT},
        {kt: hours[kt].sum() / measured for kt in ISOTACHS_KT},
        storm_title(rows["storm_id"][worst[0]], rows["name"][worst[0]]) if count else None,
    )
