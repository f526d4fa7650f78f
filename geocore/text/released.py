"""Finds the messages behind the finished English that formats 1 and 2 stored in their files.

This is the only code that reads a finished sentence: "Seasons 1951-2018" is found by its template,
"Seasons {seasons}". What Taifu stores today keeps its templates.
"""

from __future__ import annotations

import functools
import re

from ..errors import Message
from .translation import translations

# Blanks that hold the user's own text, which stays as it is.
_VERBATIM = ("file", "folder", "found", "name", "site")
# Blanks that hold a number, so that "{number} of {count}" does not fit every sentence with "of".
_NUMERIC = {
    **dict.fromkeys(("count", "number", "first", "last"), r"[\d,.]+"),
    "shorter": r"[\d, ]+",
    "tracks": r"[\d,]+ tracks?",
    "wind": r"[\d,.]+(?: \S+)?",
}
_BLANK = re.compile(r"\\\{(\w+)\\\}")  # in an escaped template


def recognised(text: str) -> Message:
    if "\n" in text:
        return Message.joined("\n", map(recognised, text.split("\n")))
    for pattern, template in () if text in translations("ja") else _templates():
        if found := pattern.fullmatch(text):
            blanks = found.groupdict().items()
            values = {key: each if key in _VERBATIM else recognised(each) for key, each in blanks}
            return Message.of(template, values)
    return Message.of(text, {})


@functools.cache
def _templates() -> list[tuple[re.Pattern[str], str]]:
    """Those with the most words of their own first, since a short one may match a longer."""
    templates = [text for text in translations("ja") if re.search(r"\{\w+\}", text)]
    # No stored text has the same blank twice, which a pattern could not name.
    templates = [text for text in templates if not re.search(r"(\{\w+\}).*\1", text)]
    templates.sort(key=lambda text: -len(re.sub(r"\{\w+\}", "", text)))
    return [(re.compile(_BLANK.sub(_group, re.escape(text))), text) for text in templates]


def _group(blank: re.Match[str]) -> str:
    return f"(?P<{blank[1]}>{_NUMERIC.get(blank[1], '.+?')})"
