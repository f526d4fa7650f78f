"""Decodes a file of sites, and says when its code page is only a guess."""

from __future__ import annotations

import re

from ..errors import Problem
from ..text.decoding import WESTERN, encoding_of

# In other code pages, few bytes happen to be UTF-8.
_GOOD_CHARACTERS_PER_STRAY_BYTE = 3


def decode_table(data: bytes, file: str | None, warnings: list[Problem]) -> str:
    encoding = encoding_of(data)
    if encoding == WESTERN and _is_damaged_utf8(data):
        encoding = "utf-8"
    text = data.decode(encoding, "replace")
    if guess := doubtful_code_page(encoding, text):
        message = f'read as {guess}. If names look wrong, save it as "CSV UTF-8"'
        warnings.append(Problem(message, file))
    elif (damage := text.find("\ufffd")) >= 0:
        message = "a character is damaged, and reads as \ufffd. Type it again"
        warnings.append(Problem(message, file, text.count("\n", 0, damage) + 1))
    return text


def _is_damaged_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    stray = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - stray
    return good >= _GOOD_CHARACTERS_PER_STRAY_BYTE * stray


def doubtful_code_page(encoding: str, text: str) -> str | None:
    """The usual name of the encoding that gave this text, if another could be the right one."""
    if encoding == WESTERN:
        return "Western (Windows-1252)"
    # Chinese and Korean code pages pass for Shift-JIS, as half-width kana and private characters.
    is_odd = re.search("[\uff61-\uff9f\ue000-\uf8ff]", text)
    is_japanese = re.search("[ぁ-ん]{2}|緯度|北緯|名称|地点|[所港県村]名", text)
    return "Shift-JIS" if encoding == "cp932" and is_odd and not is_japanese else None
