"""Bytes in any usual encoding become plain text."""

from __future__ import annotations

import codecs
import contextlib
import re
import unicodedata

import numpy as np

from .messages import phrase

_BOMS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
}
WESTERN = "cp1252"

# U+F8F0 is what a Western no-break space becomes when it is read as cp932.
_SPACES = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\uf8f0"
_PLAIN = {
    **{chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)},
    **dict.fromkeys(_SPACES, " "),
    **dict.fromkeys("\ufeff\u200b", ""),
    **dict.fromkeys("\u0085\u2028", "\n"),
    "\u2212": "-",
}
_NOT_PLAIN = re.compile("[" + "".join(_PLAIN) + "]")
_MARKS = str.maketrans("º˚゜′’‘´″”“−–‐", "°°°" + "'" * 4 + '"' * 3 + "---", "\u200b")


def encoding_of(data: bytes) -> str:
    """The encoding of a file, or of its beginning."""
    for encoding, boms in _BOMS.items():
        if data.startswith(boms):
            return encoding
    head = data[:2000]
    if head[1::2].count(0) > len(head) / 4 > head[::2].count(0):
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 4 > head[1::2].count(0):
        return "utf-16-be"
    if data.isascii():
        return "ascii"
    if _decodes(data, "utf-8"):
        return "utf-8"
    # Accented Western letters can be valid cp932 too, but kana and everyday kanji begin with one
    # of these bytes, and half-width kana come in runs.
    if re.search(rb"[\x81-\x9f]|[\xa1-\xdf]{3}", data) and _decodes(data, "cp932"):
        return "cp932"
    # In other code pages few bytes happen to be UTF-8, so mostly good characters mean stray bytes.
    text = data.decode("utf-8", "replace")
    stray = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - stray
    return "utf-8" if good >= 3 * stray else WESTERN


def doubtful_code_page(encoding: str, text: str) -> str | None:
    """The usual name of the encoding that gave this text, if another could be the right one."""
    if encoding == WESTERN:
        return phrase("Western (Windows-1252)")
    # Chinese and Korean code pages pass for Shift-JIS, as half-width kana and private characters.
    is_odd = re.search("[\uff61-\uff9f\ue000-\uf8ff]", text)
    is_japanese = re.search("[ぁ-ん]{2}|緯度|北緯|名称|地点|[所港県村]名", text)
    return "Shift-JIS" if encoding == "cp932" and is_odd and not is_japanese else None


def encoding_of_fields(fields: list[bytes]) -> str:
    """The encoding of a Shapefile's texts, of which each may stop inside a character."""
    for encoding in ("utf-8", "cp932"):
        with contextlib.suppress(UnicodeError):
            whole = "\n".join(decode_start(each, encoding) for each in fields).encode(encoding)
            if not whole.isascii() and encoding_of(whole) == encoding:
                return encoding
    return "ascii" if b"".join(fields).isascii() else WESTERN


def decode_start(data: bytes, encoding: str, errors: str = "strict") -> str:
    """Without a last character that is cut in two."""
    return codecs.getincrementaldecoder(encoding)(errors).decode(data)


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        decode_start(data, encoding)
    except UnicodeDecodeError:
        return False
    return True


def to_plain(text: str) -> str:
    """Full-width letters and unusual spaces become their ASCII twins."""
    return _NOT_PLAIN.sub(lambda found: _PLAIN[found.group()], text)


def with_plain_marks(text: str) -> str:
    """Full-width forms, and the many marks for degrees, minutes and seconds, become one each."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_MARKS))
    return text.replace("''", '"')


def normalise(data: bytes) -> bytes:
    """UTF-8 with plain spaces, LF line ends and no DOS end marks. Lines keep their numbers."""
    encoding = encoding_of(data)
    if encoding != "ascii":
        # Undecodable bytes stay visible as U+FFFD, so a data line that has one is reported.
        data = to_plain(data.decode(encoding, "replace")).encode("utf-8", "replace")
    if b"\r" in data:
        # Replacing one byte is several times faster than replacing two.
        codes = np.frombuffer(data, np.uint8)
        is_lone_return = (codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))
        if is_lone_return.any() or data.endswith(b"\r"):
            data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data.replace(b"\r", b"").replace(b"\x1a", b"")


def search_words(typed: str) -> list[str]:
    """What a user typed into a search box, as names are stored."""
    return to_plain(typed).upper().split()
