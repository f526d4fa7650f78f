"""Fetches a file, and checks that it is whole and is what was asked for.

It does so with Requests, or with another ``Fetch``: the plugin has QGIS's network.
"""

from __future__ import annotations

import os
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from ..errors import FormatError, TaifuError
from ..formats.reading import read
from ..model import stations
from ..model.catalog import Catalog
from ..progress import Progress, part
from ..text.messages import phrase
from .addresses import Request

_FETCH_FRACTION = 0.9  # of a file's progress; the check takes the rest

# Takes a request, and gives each block of the answer to the function that writes it. Returns
# whether the server marked the answer's end, by a length or by chunks. Raises the errors below.
Fetch = Callable[[Request, Callable[[bytes], None], Progress], bool]


class DownloadFailed(TaifuError):
    """The message gives the reason and the way out, without the address."""


class Unreachable(DownloadFailed):
    """The server did not answer, so asking it for other files is of no use."""


class HttpError(Exception):
    def __init__(self, status: int) -> None:
        self.status = status


def transfer(wanted: Request, file: BinaryIO, fetch: Fetch, progress: Progress) -> bool:
    """Writes the answer to an open file. Returns whether the server marked its end."""

    def write(block: bytes) -> None:
        _check_size(file.tell() + len(block), wanted)
        file.write(block)

    try:
        return fetch(wanted, write, progress)
    except HttpError as error:
        raise _refusal(error.status, wanted) from None


def save(wanted: Request, path: Path, earlier: Path, fetch: Fetch, progress: Progress) -> None:
    """Writes the answer to ``path``. Fails unless it is fit to replace the ``earlier`` copy."""
    with path.open("wb") as file:
        has_marked_end = transfer(wanted, file, fetch, part(progress, 0, _FETCH_FRACTION))
    progress = part(progress, _FETCH_FRACTION, 1)
    if wanted.station:
        _check_record(path, wanted, progress)
    elif wanted.name == stations.LIST_NAME:
        _check_list(path)
    elif wanted.current:
        _check_bulletin(path)
    elif wanted.ibtracs:
        _check_ibtracs(path, progress)
    else:
        _check_jma(_tracks_in(path, progress), wanted.season)
    # A text that stops at the end of a line looks whole. A zip has been checked by its sum.
    may_be_cut = not has_marked_end and path.suffix != ".zip"
    if may_be_cut and earlier.is_file() and path.stat().st_size < earlier.stat().st_size:
        message = phrase(
            "the server stated no length and sent less than the earlier copy holds, so the "
            "transfer may have been cut short. Try again, or delete {file} if the file has really "
            "shrunk",
            file=str(earlier),
        )
        raise DownloadFailed(message)


def fetch_with_requests(
    wanted: Request, write: Callable[[bytes], None], progress: Progress, timeout_s: float
) -> bool:
    import requests

    try:
        with requests.get(
            wanted.url, stream=True, timeout=timeout_s, allow_redirects=wanted.may_redirect
        ) as answer:
            if answer.status_code != 200:
                raise HttpError(answer.status_code)
            length = answer.headers.get("Content-Length", "")
            stated = int(length) if length.isdigit() else 0
            for block in answer.iter_content(1 << 16):
                write(block)
                # Counted as sent, since a server may compress the file on its way.
                progress(min(answer.raw.tell() / stated, 1) if stated else 0)
            if answer.raw.tell() >= stated:
                return bool(stated or answer.raw.chunked)
    except requests.exceptions.ChunkedEncodingError:
        pass  # it was cut short too
    except requests.RequestException as error:
        cause, seconds = type(error).__name__, f"{timeout_s:g}"
        reason = phrase("cannot be reached ({cause}). Check the address and the proxy", cause=cause)
        # Requests has no class of its own for a time-out in the middle of an answer.
        if "timed out" in str(error):
            reason = phrase("timed out after {seconds} s. Try again later", seconds=seconds)
        raise Unreachable(reason) from None
    raise DownloadFailed(phrase("the transfer was cut short. Try again"))


def _refusal(status: int, wanted: Request) -> DownloadFailed:
    advice = phrase("Check the address")
    if status >= 400 and status != 404:
        advice = phrase("Try again later")
    elif wanted.station:
        advice = phrase("Check the station's id and the address")
    elif wanted.season:
        advice = phrase("JMA may not have published this season yet")
    return DownloadFailed(
        phrase("the server answered with error {status}. {advice}", status=status, advice=advice)
    )


def _check_size(size: int, wanted: Request) -> None:
    if size > wanted.max_bytes:
        most = f"{wanted.max_bytes // 10**6:,}"
        message = phrase("the answer is larger than {size} MB, so it is not that file", size=most)
        raise DownloadFailed(message)


def _check_bulletin(path: Path) -> None:
    """One that cannot be read would stop the reading of its whole folder."""
    try:
        read([path], may_be_empty=True)  # as a drill or a cancellation is
    except FormatError as error:
        fault = error.problems[0].message
        message = phrase("the downloaded file is incomplete or no bulletin: {fault}", fault=fault)
        raise DownloadFailed(message) from None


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
            _check_size(member.file_size, wanted)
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
