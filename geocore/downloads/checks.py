"""Whether a downloaded file is whole, and is what was asked for. Raises ``DownloadFailed``."""

from __future__ import annotations

import os
import zipfile
import zlib
from pathlib import Path

from ..errors import FormatError
from ..formats.reading import read
from ..model import stations
from ..model.catalog import Catalog
from ..progress import Progress
from ..text.messages import phrase
from .addresses import Request
from .fetching import DownloadFailed, check_size


def check(path: Path, wanted: Request, progress: Progress) -> None:
    if wanted.station:
        _check_record(path, wanted, progress)
    elif wanted.name == stations.LIST_NAME:
        _check_list(path)
    elif wanted.ibtracs:
        _check_ibtracs(path, progress)
    else:
        _check_jma(_tracks_in(path, progress), wanted.season)


def check_has_not_shrunk(new: Path, earlier: Path) -> None:
    """A text that stops at the end of a line looks whole. A zip has been checked by its sum."""
    if new.suffix != ".zip" and earlier.is_file() and new.stat().st_size < earlier.stat().st_size:
        message = phrase(
            "the server stated no length and sent less than the earlier copy holds, so the "
            "transfer may have been cut short. Try again, or delete {file} if the file has really "
            "shrunk",
            file=str(earlier),
        )
        raise DownloadFailed(message)


def _check_list(path: Path) -> None:
    if not stations.listed_in(path):
        raise DownloadFailed(phrase("the downloaded file is not IGRA's list of stations"))
    if not path.read_bytes().endswith(b"\n"):
        raise DownloadFailed(phrase("the transfer was cut short in the last line. Try again"))


def _check_record(path: Path, wanted: Request, progress: Progress) -> None:
    """The zip's checksum shows that it is whole, far sooner than reading every launch would."""
    try:
        with zipfile.ZipFile(path) as archive:
            member = archive.getinfo(wanted.name.removesuffix(".zip"))
            check_size(member.file_size, wanted)
            with archive.open(member) as text:
                is_record = text.read(12) == f"#{wanted.station}".encode()
                while is_record and text.read(1 << 22):
                    progress(text.tell() / member.file_size)
    except KeyError:
        is_record = False
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        message = phrase("the downloaded file is incomplete or no zip. Try again")
        raise DownloadFailed(message) from None
    if not is_record:
        raise DownloadFailed(
            phrase("the downloaded file is not the record of {station}", station=wanted.station)
        )


def _check_ibtracs(path: Path, progress: Progress) -> None:
    with path.open("rb") as file:
        if file.read(4) == b"SID," and file.seek(-1, os.SEEK_END) and file.read() != b"\n":
            raise DownloadFailed(phrase("the transfer was cut short in the last row. Try again"))
    if not _tracks_in(path, progress).storms.from_ibtracs.any():
        raise DownloadFailed(phrase("the downloaded file is not IBTrACS"))


def _check_jma(catalog: Catalog, season: int | None) -> None:
    storms = catalog.storms
    if not len(storms) or not all(storms.columns.get("intl_no", [None])):
        raise DownloadFailed(phrase("the downloaded file is no best track"))
    # A server that states no length can stop at a line end; the last header then promises more.
    last_line = storms.columns["line"][-1]
    if any(each._is_about_count and each.line >= last_line for each in catalog.problems):
        raise DownloadFailed(phrase("the transfer was cut short in the last storm. Try again"))
    if season is not None and season not in storms.columns["season"]:
        raise DownloadFailed(phrase("the downloaded file has no storm of {season}", season=season))


def _tracks_in(path: Path, progress: Progress) -> Catalog:
    try:
        return read([path], progress=progress)
    except FormatError as error:
        fault = error.problems[0].message
        message = phrase("the downloaded file is incomplete or no best track: {fault}", fault=fault)
        raise DownloadFailed(message) from None
