"""Says when the code page of a file of sites is only a guess."""

from __future__ import annotations

import re

from ..formats.text import WESTERN


def doubtful_code_page(encoding: str, text: str) -> str | None:
    """The usual name of the encoding that gave this text, if another could be the right one."""
    if encoding == WESTERN:
        return "Western (Windows-1252)"
    # Chinese and Korean code pages pass for Shift-JIS, as half-width kana and private characters.
    is_odd = re.search("[\uff61-\uff9f\ue000-\uf8ff]", text)
    is_japanese = re.search("[ぁ-ん]{2}|緯度|北緯|名称|地点|[所港県村]名", text)
    return "Shift-JIS" if encoding == "cp932" and is_odd and not is_japanese else None
