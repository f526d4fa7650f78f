"""Fetches JMA's files through QGIS's network classes, which know the user's proxy."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsBlockingNetworkRequest, QgsFeedback
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from ..geocore import downloads as jma
from ..geocore.errors import TaifuError
from ..geocore.operations import Progress


def download(base_url: str, season: int | None, folder: Path, progress: Progress) -> Path:
    """For a background thread. The time-out is QGIS's own, from its network options."""
    url = jma.address(base_url, season)
    request, feedback = QgsBlockingNetworkRequest(), QgsFeedback()
    received, expected = 0, 0
    stops: list[TaifuError] = []

    def note(so_far: int, total: int) -> None:
        nonlocal received, expected
        received, expected = so_far, total

    def watch() -> None:
        # On a timer, since a silent server sends nothing that would let a cancel be noticed.
        try:
            progress(received / max(expected, received, 1) if expected > 0 else 0)
            if received > jma.MAX_BYTES:
                raise jma.too_large(url)
        except TaifuError as error:
            stops.append(error)
            feedback.cancel()

    request.downloadProgress.connect(note, Qt.ConnectionType.DirectConnection)
    timer = QTimer()
    timer.timeout.connect(watch, Qt.ConnectionType.DirectConnection)
    timer.start(100)
    outcome = request.get(QNetworkRequest(QUrl(url)), True, feedback)
    timer.stop()
    if stops:
        raise stops[0]
    reply = request.reply()
    status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
    if status and status != 200:
        raise jma.status_failed(url, status)
    # QGIS 3.22 reports a time-out as a success without a status.
    if outcome != QgsBlockingNetworkRequest.ErrorCode.NoError or not status:
        reason = "the transfer was cut short" if status else "no answer came"
        detail = request.errorMessage() or "timed out"
        raise jma.failed(url, f"{reason} ({detail}). Check QGIS's network options")
    return jma.keep(bytes(reply.content()), url, season, folder)
