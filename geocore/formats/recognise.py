"""Tells from its first bytes what a file is."""

from __future__ import annotations

import re

from .lines import is_blank, words
from .registry import Format, text_formats, titles
from .text import normalise

HEAD_BYTES = 64 * 1024

_SAVE_AS = 'Open it in Excel, choose File > Save As > "CSV UTF-8", and use that file'
WORKBOOK = f"this is an Excel workbook or another spreadsheet. {_SAVE_AS}"
_DATABASE = (
    "this is a GeoPackage or another database. Taifu reads only GeoPackages that it wrote storms "
    "or launches to, and only when they are named as files"
)
_BINARY = (
    (b"SQLite format 3", _DATABASE),
    (b"\xd0\xcf\x11\xe0", WORKBOOK),
    (b"%PDF", "this is a PDF document, not a data file"),
    (b"7z\xbc\xaf", "this is a 7-Zip archive: unpack it first"),
    (b"Rar!", "this is a RAR archive: unpack it first"),
    (b"BZh9", "this is a bzip2 archive: unpack it first"),
    (b"\xfd7zXZ", "this is an xz archive: unpack it first"),
)
_WEB_PAGE = re.compile(r"<!DOCTYPE HTML|<(HTML|HEAD|BODY|PRE)[\s>]", re.IGNORECASE)
# Track formats that have no reader, so that the refusal can name them.
_UNREAD = (
    (re.compile(r"(19|20)\d{8} \d \d{1,3} \d{1,4} \d{3,4} "), "China's CMA (ten-digit times)"),
    (re.compile(r"(AL|EP|CP)\d{6} \S+ \d+$"), "the US National Hurricane Center (HURDAT2)"),
    (re.compile(r"[A-Z]{2} \d\d? (19|20)\d{8} "), "JTWC or another US centre (ATCF)"),
    (re.compile(r"SID SEASON "), "IBTrACS"),
)


class Unusable(Exception):
    """A whole file cannot be read; the message says what it is."""


class Foreign(Unusable):
    """A file that does not seem meant for Taifu, which a folder or an archive may hold."""


def is_archive(head: bytes) -> bool:
    return is_zip(head) or is_gzip(head) or head[257:262] == b"ustar"


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_gzip(head: bytes) -> bool:
    return head.startswith(b"\x1f\x8b")


def recognise(head: bytes) -> Format:
    """The format of a file with this beginning. Raises Foreign if there is none."""
    for magic, verdict in _BINARY:
        if head.startswith(magic):
            raise Foreign(verdict)
    if head[257:262] == b"ustar":
        raise Foreign("this is a tar archive: unpack it first")
    text = normalise(head).decode("utf-8", "replace")
    if is_blank(text):
        raise Foreign("the file is empty: download or copy it again")
    if _WEB_PAGE.search(text[:1000]) and text.lstrip().startswith("<"):
        raise Foreign(
            "this is a saved web page, not data. Right-click the link to the data and choose "
            '"Save link as", or copy the data lines into a text file'
        )
    lines = [line for line in text.split("\n", 400)[:400] if not is_blank(line)][:100]
    plain = [re.sub(r"\.0\b", "", " ".join(words(line)).upper()) for line in lines]
    found = _first_signature(lines, plain)
    # CMA's headers match JMA's, so its data lines are looked for too. A line that a reader
    # recognises is never foreign: a new format needs no change here.
    for line, cells in zip(lines, plain[: found[0] + 3 if found else 20]):
        for pattern, agency in _UNREAD:
            if pattern.match(cells) and not _first_signature([line], [cells]):
                raise Foreign(f"this is a track file of {agency}, which Taifu does not read")
    if found:
        # A readme may quote a line of data; a data file goes on with more.
        rest = [line for line in lines[found[0] + 1 :][:20] if line.strip().upper() != "AERO"]
        if sum(not re.search(r"\d\s*$|\d\W+\d", line) for line in rest) <= max(len(rest) / 2, 1):
            return found[1]
    raise Foreign(f"this is not a {titles()}: it begins {text.strip()[:40].splitlines()[0]!r}")


def _first_signature(lines: list[str], plain: list[str]) -> tuple[int, Format] | None:
    candidates = [(each, each.reader) for each in text_formats()]
    for index, (line, cells) in enumerate(zip(lines, plain)):
        for candidate, reader in candidates:
            if reader.recognises(line, cells):
                return index, candidate
    return None
