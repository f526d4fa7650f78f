"""Fits a text to where it is shown: a width, or an XML file."""

from __future__ import annotations

import re
import textwrap
import unicodedata

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def fit_for_xml(text: str) -> str:
    """With ``?`` for each character that no XML file can hold, not even escaped."""
    return _NOT_IN_XML.sub("?", text)


def text_width(text: str) -> int:
    """In Latin letters, of which a Japanese character takes two."""
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)


def wrap(text: str, width: float) -> list[str]:
    """Lines of about this ``text_width``."""
    return textwrap.wrap(text, int(width * len(text) / text_width(text))) if text else []
