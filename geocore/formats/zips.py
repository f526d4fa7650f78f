"""Zip archives, opened so that none can exhaust memory."""

from __future__ import annotations

import contextlib
import re
import zipfile
from collections.abc import Iterator
from typing import IO, Any

from ..text.file_kinds import WORKBOOK
from ..text.messages import phrase
from .recognise import Foreign, Unusable

MAX_MEMBERS = 10_000
_TOO_MANY = phrase("the archive has more than 10,000 members, Taifu's limit. Split it")
_NO_DATA = re.compile(r"/$|(^|/)(__MACOSX(/|$)|(\._|\.DS_Store)[^/]*$)")


class _ShortReads:
    """Refuses a huge directory of members, which zipfile would otherwise take in one read."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self.limited = True

    def read(self, size: int = -1) -> bytes:
        if self.limited and size > MAX_MEMBERS * 400:
            raise Foreign(_TOO_MANY)
        return self._stream.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextlib.contextmanager
def _zip_faults() -> Iterator[None]:
    # zipfile reports nonsense in an archive's offsets and names as whatever it trips over.
    try:
        yield
    except (ValueError, OverflowError, OSError) as error:
        raise zipfile.BadZipFile(str(error)) from error


def open_zip(stream: IO[bytes]) -> zipfile.ZipFile:
    guarded: Any = _ShortReads(stream)
    with _zip_faults():
        archive = zipfile.ZipFile(guarded)
    guarded.limited = False
    if len(archive.infolist()) > MAX_MEMBERS:
        raise Foreign(_TOO_MANY)
    if {"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(archive.namelist()):
        raise Foreign(WORKBOOK)
    return archive


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise Unusable(phrase("it is protected by a password. Unpack the archive first"))
    # zipfile unpacks the other methods without any bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unusable(phrase("it is compressed by an unusual method. Unpack the archive first"))
    with _zip_faults():
        return archive.open(member)


def members(archive: zipfile.ZipFile) -> list[tuple[zipfile.ZipInfo, str]]:
    """The files of an archive and their names, without folders and what macOS adds."""
    named = ((member, _member_name(member)) for member in archive.infolist())
    return [(member, name) for member, name in named if not _NO_DATA.search(name)]


def _member_name(member: zipfile.ZipInfo) -> str:
    if not member.flag_bits & 0x800:
        # Japanese Windows writes cp932 names and macOS UTF-8 ones, and neither says so.
        for encoding in ("utf-8", "cp932"):
            with contextlib.suppress(UnicodeError):
                return member.filename.encode("cp437").decode(encoding)
    return member.filename
