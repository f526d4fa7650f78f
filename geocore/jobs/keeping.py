"""Downloads a file beside its place, checks it, and only then lets it replace an earlier copy."""

from __future__ import annotations

from pathlib import Path

from ..downloads import fetching
from ..downloads.addresses import Request
from ..errors import Message, TaifuError, message_of
from ..export.staging import staging
from ..progress import Progress
from ..text.messages import phrase


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        name, cause = str(folder), error.strerror
        message = phrase("{folder}: cannot be used as a folder ({cause})", folder=name, cause=cause)
        raise TaifuError(message) from None


def keep(wanted: Request, folder: Path, fetch: fetching.Fetch, progress: Progress) -> Path:
    make_folder(folder)
    target = folder / wanted.name
    with staging(target) as stage:
        try:
            fetching.save(wanted, stage.new / wanted.name, target, fetch, progress)
        except fetching.DownloadFailed as error:
            raise type(error)(failure(wanted, error)) from None
        stage.commit()
    return target


def failure(wanted: Request, error: fetching.DownloadFailed) -> Message:
    reason = message_of(error)
    return phrase("{url}: {reason}. Any earlier copy is kept.", url=wanted.url, reason=reason)
