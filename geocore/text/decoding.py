"""Bytes in any usual encoding become plain lines."""

from __future__ import annotations

import codecs
import re

import numpy as np

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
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


def encoding_of(data: bytes) -> str:
    """The encoding of a file, or of its beginning."""
    for bom, encoding in _BOMS:
        if data.startswith(bom):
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
    return WESTERN


def _decodes(data: bytes, encoding: str) -> bool:
    # Incremental, because the beginning of a file may stop inside a character.
    try:
        codecs.getincrementaldecoder(encoding)().decode(data)
    except UnicodeDecodeError:
        return False
    return True


def to_plain(text: str) -> str:
    """Full-width letters and unusual spaces become their ASCII twins."""
    return _NOT_PLAIN.sub(lambda found: _PLAIN[found.group()], text)


def normalise(data: bytes) -> bytes:
    """UTF-8 with plain spaces, LF line ends and no DOS end marks. Lines keep their numbers."""
    encoding = encoding_of(data)
    if encoding != "ascii":
        # Undecodable bytes stay visible as U+FFFD, so a data line that has one is reported.
        data = to_plain(data.decode(encoding, "replace")).encode("utf-8", "replace")
    if b"\r" in data:
        data = _with_line_feeds(data)
    return data.replace(b"\x1a", b"")


def _with_line_feeds(data: bytes) -> bytes:
    # Replacing one byte is several times faster than replacing two.
    codes = np.frombuffer(data, np.uint8)
    is_lone_return = (codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))
    if not (is_lone_return.any() or data.endswith(b"\r")):
        return data.replace(b"\r", b"")
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def search_words(typed: str) -> list[str]:
    """What a user typed into a search box, as names are stored."""
    return to_plain(typed).upper().split()
