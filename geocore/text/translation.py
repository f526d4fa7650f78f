"""Taifu's words in other languages, from ``resources/i18n/LANGUAGE/texts.json``."""

from __future__ import annotations

import functools
import json

from ..about import RESOURCES
from ..errors import Message, Problem, TaifuError, message_of

LANGUAGES = ("en", "ja")


def translate(text: str | Problem | TaifuError, language: str) -> str:
    """A message by its template, and a plain text, such as a label from a table, as a whole.

    What Taifu does not have in that language stays in English.
    """
    known = translations(language)
    if not isinstance(text, str):
        text = message_of(text)
    # A whole text may have words of its own, as JMA's "30 kt area" has in Japanese. One that is
    # only joined from parts has none: it may be nothing but the name of a user's file.
    if not isinstance(text, Message) or not text.values or {text, text.template} <= known.keys():
        return known.get(text, str(text))
    values = {
        key: translate(value, language) if isinstance(value, Message) else value
        for key, value in text.values.items()
    }
    return known.get(text.template, text.template).format(**values)


@functools.cache
def translations(language: str) -> dict[str, str]:
    path = RESOURCES / "i18n" / language / "texts.json"  # English has none
    texts = json.loads(path.read_text("utf-8"))["texts"] if path.exists() else {}
    return {english: other for english, other in texts.items() if other}
