"""Fetches files through QGIS's network classes, which know the user's proxy."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ..geocore.downloads.addresses import Request
from ..geocore.downloads.fetching import DownloadFailed, HttpError, Unreachable
from ..geocore.jobs.current import Update, update
from ..geocore.jobs.downloading import receive
from ..geocore.progress import Progress
from ..geocore.text.messages import phrase

_Attribute = QNetworkRequest.Attribute
_LOOK_EVERY_MS = 100


def download(wanted: Request, folder: Path, progress: Progress) -> Path:
    return receive(wanted, folder, _fetch, progress)


def update_bulletins(feed: Request, folder: Path, progress: Progress) -> Update:
    return update(feed, folder, _fetch, progress)


def _fetch(wanted: Request, write: Callable[[bytes], None], progress: Progress) -> bool:
    """For a background thread. The time-out is QGIS's own, from its network options.

    Block by block, since the whole of IBTrACS has hundreds of megabytes.
    """
    request = QNetworkRequest(QUrl(wanted.url))
    always = QNetworkRequest.CacheLoadControl.AlwaysNetwork
    policies = QNetworkRequest.RedirectPolicy
    policy = (
        policies.NoLessSafeRedirectPolicy if wanted.may_redirect else policies.ManualRedirectPolicy
    )
    request.setAttribute(_Attribute.CacheLoadControlAttribute, always)
    request.setAttribute(_Attribute.CacheSaveControlAttribute, False)
    request.setAttribute(_Attribute.RedirectPolicyAttribute, policy)
    reply = QgsNetworkAccessManager.instance().get(request)
    # Woken by a timer too, since a silent server sends nothing that would let a cancel be noticed.
    waiting, timer, received = QEventLoop(), QTimer(), 0
    for signal in (timer.timeout, reply.finished):
        signal.connect(waiting.quit, Qt.ConnectionType.DirectConnection)
    timer.start(_LOOK_EVERY_MS)
    try:
        while not reply.isFinished() or reply.bytesAvailable():
            waiting.exec()
            block = bytes(reply.readAll()) if reply.isReadable() else b""
            write(block)
            received += len(block)
            stated = reply.header(QNetworkRequest.KnownHeaders.ContentLengthHeader)
            progress(min(received / stated, 1) if stated else 0)
        _require_success(reply)
        is_chunked = b"chunked" in bytes(reply.rawHeader(b"Transfer-Encoding")).lower()
        return is_chunked or reply.hasRawHeader(b"Content-Length")
    finally:
        timer.stop()
        reply.abort()
        reply.deleteLater()


def _require_success(reply: QNetworkReply) -> None:
    status = reply.attribute(_Attribute.HttpStatusCodeAttribute)
    if status and status != 200:
        raise HttpError(status)
    if reply.error() != QNetworkReply.NetworkError.NoError or not status:
        timed_out = reply.error() == QNetworkReply.NetworkError.OperationCanceledError
        reason = phrase("the transfer was cut short") if status else phrase("no answer came")
        cause = phrase("timed out") if timed_out else reply.errorString()
        why = phrase("{reason} ({cause}). Check QGIS's network options", reason=reason, cause=cause)
        raise DownloadFailed(why) if status else Unreachable(why)
