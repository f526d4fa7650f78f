"""What the files of formats 1 and 2 lack or got wrong. Nothing else knows these formats apart."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..errors import Message
from ..model.agencies import JMA, Agency, producers
from ..model.agencies.jma_codes import BASIN
from ..model.assembly import completed, statuses_of_grades
from ..model.catalog import SAMPLE_CREDIT
from ..model.coverage import BY_HAND, Coverage, Seasons, Series
from ..model.records import Columns, Storms, take
from ..text.messages import joined, phrase
from ..text.released import recognised

UNKNOWN_FILTER = phrase("storms chosen by an unknown filter")


def agencies_credited(credit: str) -> tuple[Agency, ...]:
    """Only the wording tells them, also in the projects that releases saved."""
    return tuple(each for each in producers() if f"{each.name} ({each.code})" in credit)


def credit_message(credit: str) -> Message:
    """A user's own wording stays. Of the sources, only JMA's name has a translation."""
    rest = credit.removeprefix(SAMPLE_CREDIT).lstrip()
    real = recognised(rest)
    if "derived" not in real.values:
        real = joined("", [rest])
    before, name, after = str(real.values.get("name", "")).partition(JMA.name)
    if name:
        sources = joined("", [before, phrase(JMA.name), after])
        real = Message.of(real.template, {**real.values, "name": sources})
    return joined(" ", [SAMPLE_CREDIT if credit.startswith(SAMPLE_CREDIT) else None, real])


def choices(filters: Sequence[str], picked: str | None) -> tuple[tuple[str, ...], str | None]:
    """Format 2 says only in English how its storms were chosen."""
    return tuple(map(recognised, filters)), picked and recognised(picked)


def coverage_of_format_1(seasons: Seasons, storms: Storms) -> Coverage:
    """It does not say how its storms were chosen, but gaps in JMA's numbers show that they were."""
    series = {Series(JMA.code, BASIN): seasons} if seasons.all else {}
    if len(storms) < len(seasons.all):
        return Coverage(series, picked=BY_HAND)
    serials = [int(number[2:]) if number else 1 for number in storms.columns.get("intl_no", [])]
    highest = np.zeros(3000)
    np.maximum.at(highest, storms.columns["season"].astype(int), serials)
    # JMA has withdrawn a few numbers.
    if len(storms) < 0.9 * np.maximum(highest[list(seasons.all)], 1).sum():
        return Coverage(series, (UNKNOWN_FILTER,))
    return Coverage(series)


def stand_ins(version: int) -> dict[str, str]:
    """SQL for the fields that the tracks and fixes of a format lack."""
    if version > 1:
        return {}
    # Format 1 had only JMA's storms, and no positions between the fixes.
    return {"agency": f"'{JMA.code}'", "basin": f"'{BASIN}'", "system": "storm_id", "interp": "0"}


def completed_fixes(fixes: Columns, version: int) -> Columns:
    if version > 1:
        return fixes
    return completed(JMA, {**fixes, "status": statuses_of_grades(fixes["grade"])})


def correct_stages(storms: Storms, version: int) -> None:
    """Format 2 had wrong stages for some of BoM's classes."""
    for agency in storms.agencies if version == 2 else ():
        own = (storms.columns["agency"] == agency.code)[storms.storm_index]
        storms.fixes["stage"][own] = completed(agency, take(storms.fixes, own))["stage"]
