"""Fetches a file with Requests, or with another ``Fetch``: the plugin has QGIS's network."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from ..errors import Message, TaifuError
from ..progress import Progress
from ..text.messages import phrase
from .addresses import Request

TIMEOUT_S = 30

# Takes an address, and gives each block of the answer to the function that writes it. Returns
# whether the server marked the answer's end, by a length or by chunks. Raises the two errors below.
Fetch = Callable[[str, Callable[[bytes], None], Progress], bool]


class DownloadFailed(TaifuError):
    """The message gives the reason and the way out, without the address."""


class HttpError(Exception):
    def __init__(self, status: int) -> None:
        self.status = status


def save(wanted: Request, path: Path, fetch: Fetch, progress: Progress) -> bool:
    """Writes the server's answer to a file. Returns whether the server marked its end."""
    with path.open("wb") as file:

        def write(block: bytes) -> None:
            check_size(file.tell() + len(block), wanted)
            file.write(block)

        try:
            return fetch(wanted.url, write, progress)
        except HttpError as error:
            message = phrase(
                "the server answered with error {status}. {advice}",
                status=error.status,
                advice=wanted.advice_if_absent
                if error.status == 404
                else phrase("Try again later"),
            )
            raise DownloadFailed(message) from None


def check_size(size: int, wanted: Request) -> None:
    if size > wanted.max_bytes:
        most = f"{wanted.max_bytes // 10**6:,}"
        raise DownloadFailed(
            phrase("the answer is larger than {size} MB, so it is not that file", size=most)
        )


def fetch_with_requests(
    url: str, write: Callable[[bytes], None], progress: Progress, timeout_s: float
) -> bool:
    import requests

    reason = phrase("the transfer was cut short. Try again")
    try:
        with requests.get(url, stream=True, timeout=timeout_s) as answer:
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
    except requests.RequestException as error:
        if not isinstance(error, requests.exceptions.ChunkedEncodingError):
            reason = _why_unanswered(error, timeout_s)
    raise DownloadFailed(reason)


def _why_unanswered(error: Exception, timeout_s: float) -> Message:
    # Requests has no class of its own for a time-out in the middle of an answer.
    if "timed out" in str(error):
        return phrase("timed out after {seconds} s. Try again later", seconds=f"{timeout_s:g}")
    cause = type(error).__name__
    return phrase("cannot be reached ({cause}). Check the address and the proxy", cause=cause)
