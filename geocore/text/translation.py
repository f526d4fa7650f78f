"""Taifu's words in other languages, from ``resources/i18n/LANGUAGE/*.json``.

Legends and notes are stored in English and filled with the data's own numbers, so a text is also
found by its template: "Seasons 1951-2018" by "Seasons {seasons}".
"""

from __future__ import annotations

import functools
import json
import re
import textwrap
import unicodedata

from ..about import RESOURCES

LANGUAGES = ("en", "ja")
# Blanks that hold the user's own text, which stays as it is.
_VERBATIM = ("file", "folder", "found", "name", "site")
# Blanks that hold a number, so that "{number} of {count}" does not fit every sentence with "of".
_NUMERIC = {
    **dict.fromkeys(("count", "number"), r"[\d,.]+"),
    "shorter": r"[\d, ]+",
    "wind": r"[\d,.]+(?: \S+)?",
}
_BLANK = re.compile(r"\\\{(\w+)\\\}")  # in an escaped template
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def phrase(template: str, **values: object) -> str:
    """A text that can be translated later. The list of texts in use is made from these calls."""
    return template.format(**values)


def translate(text: str, language: str) -> str:
    """The text itself if Taifu does not have it in that language."""
    if text in (known := _catalogue(language)):
        return known[text]
    if "\n" in text:
        return "\n".join(translate(line, language) for line in text.split("\n"))
    for pattern, translation in _templates(language):
        if found := pattern.fullmatch(text):
            values = {
                key: value if key in _VERBATIM else translate(value, language)
                for key, value in found.groupdict().items()
            }
            return translation.format(**values)
    return text


def fit_for_xml(text: str) -> str:
    """With ``?`` for each character that no XML file can hold, not even escaped."""
    return _NOT_IN_XML.sub("?", text)


def text_width(text: str) -> int:
    """In Latin letters, of which a Japanese character takes two."""
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)


def wrap(text: str, width: float) -> list[str]:
    """Lines of about this ``text_width``."""
    return textwrap.wrap(text, int(width * len(text) / text_width(text))) if text else []


@functools.cache
def _catalogue(language: str) -> dict[str, str]:
    texts: dict[str, str] = {}
    for path in sorted((RESOURCES / "i18n" / language).glob("*.json")):
        texts.update(json.loads(path.read_text("utf-8"))["texts"])
    return {english: translation for english, translation in texts.items() if translation}


@functools.cache
def _templates(language: str) -> list[tuple[re.Pattern[str], str]]:
    """Those with the most words of their own first, since a short one may match a longer."""
    known = _catalogue(language)
    templates = [text for text in known if re.search(r"\{\w+\}", text)]
    templates.sort(key=lambda text: -len(re.sub(r"\{\w+\}", "", text)))
    return [(re.compile(_BLANK.sub(_group, re.escape(text))), known[text]) for text in templates]


def _group(blank: re.Match[str]) -> str:
    return f"(?P<{blank[1]}>{_NUMERIC.get(blank[1], '.+?')})"
