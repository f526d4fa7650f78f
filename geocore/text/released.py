"""Finds the messages behind the finished English that formats 1 and 2 stored in their files.

This is the only code that reads a finished sentence: "Seasons 1951-2018" is found by its template,
"Seasons {seasons}". What Taifu stores today keeps its templates.
"""

from __future__ import annotations

import functools
import re

from ..errors import Message
from .messages import phrase
from .translation import translations

# All that releases stored with values in it. The first that fits is taken. Never add today's.
_TEMPLATES = (
    phrase(
        "Source: {name}. Converted by Taifu, which derives {derived}; {producer} did not make or "
        "approve these."
    ),
    phrase(
        "Sources: {name}. Converted by Taifu, which derives {derived}; they did not make or "
        "approve these."
    ),
    *(phrase("Seasons {seasons}"), phrase("Only: {filter}"), phrase("Only storms picked {how}")),
    *(phrase("storms that reached {wind} kt"), phrase("storms active in month {months}")),
    *(phrase("tracks that touch the box {box}"), phrase("tracks by {agency}")),
    *(phrase("storms of the basin {basin}"), phrase("{count} picked storms")),
    *(phrase("{things}, a year"), phrase("{things}, in all"), phrase("In cells of {size}°")),
    *(phrase("Storms within {km} km"), phrase("Class, by {mean} wind")),
    *(phrase("{shorter} or {count}-minute mean"), phrase("{minutes}-minute mean")),
    *(phrase("{agency}'s track of the same cyclone"), phrase("{landfall}, within the next hour")),
    *(phrase("{kt} kt area, on the timeline"), phrase("{kt} kt area of every fix")),
    *(phrase("{kt} kt or more (gale)"), phrase("{kt} kt or more (storm)")),
    *(phrase("{kt} kt or more (hurricane force)"), phrase("Wind at {hpa} hPa")),
    phrase("Of more than {count} paths, a sample"),
    *(phrase("{thing} [{agency}]"), phrase("{label} ({unit})")),
)
# Whole texts that only releases stored. Naming them here keeps their translations.
_RETIRED = (
    *(phrase("At 00:00 UTC, with its date"), phrase("Start, with its date (UTC)")),
    *(phrase("Landfall in Japan"), phrase("Landfalls in Japan"), phrase("Landfall mark")),
    *(phrase("Storms of 34 kt or more"), phrase("Storms crossing"), phrase("Storms a year")),
    *(phrase("Up to 0.05 storms a year"), phrase("Over 3 storms a year")),
    *(phrase("Storm passed near"), phrase("Unknown grade"), phrase("Track and name")),
    *(phrase("Other low, no gales"), phrase("Other low, with gales")),
    *(phrase("Barb: feather 10 kt, flag 50 kt"), phrase("Under 15 m/s, or no estimate")),
    *(phrase("No class; below gale force"), phrase("No class; gale or storm force")),
    phrase("No class; hurricane force"),
    phrase("In the 30 kt area; larger is longer"),
    phrase("In the 50 kt area; larger is longer"),
)


def recognised(text: str) -> Message:
    for template in () if text in translations("ja") else _TEMPLATES:
        if found := _pattern(template).fullmatch(text):
            blanks = found.groupdict().items()
            return Message.of(str(template), {key: recognised(each) for key, each in blanks})
    return Message.of(text, {})


@functools.cache
def _pattern(template: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+)", re.escape(template)))
