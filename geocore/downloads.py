"""Where JMA's files are, and how a downloaded one is checked and kept.

The library and the command fetch with Requests. The plugin uses QGIS's own network instead.
"""

from __future__ import annotations

import io
import os
from pathlib import Path

from .errors import FormatError, TaifuError
from .formats.limits import MAX_BYTES
from .progress import Progress, silent

JMA_URL = "https://www.jma.go.jp/jma/jma-eng/jma-center/rsmc-hp-pub-eg/Besttracks/"
URL_VARIABLE = "TAIFU_JMA_URL"
TIMEOUT_S = 30
_KEPT = "Any earlier copy is kept"


def download(
    folder: str | os.PathLike[str] = ".",
    *,
    season: int | None = None,
    url: str | None = None,
    timeout: float = TIMEOUT_S,
) -> Path:
    """Fetch JMA's archive of best tracks, or one season, into a folder. Returns the file's path.

    An earlier copy is replaced only by a file that reads as a whole best track. ``url`` is another
    web folder than JMA's, and ``timeout`` the seconds for which the server may be silent.
    """
    return fetch_into(Path(folder), season, url or os.environ.get(URL_VARIABLE) or JMA_URL, timeout)


def fetch_into(
    folder: Path, season: int | None, base_url: str, timeout_s: float, progress: Progress = silent
) -> Path:
    if season is not None and season not in range(1951, 2051):
        raise TaifuError(f"a season is a year from 1951 on, such as 2018: {season!r}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TaifuError(f"{folder}: cannot be used as a folder ({error.strerror})") from None
    url = address(base_url, season)
    return keep(_fetch(url, timeout_s, progress), url, season, folder)


def _fetch(url: str, timeout_s: float, progress: Progress) -> bytes:
    import requests

    data = bytearray()
    try:
        with requests.get(url, stream=True, timeout=timeout_s) as answer:
            if answer.status_code != 200:
                raise status_failed(url, answer.status_code)
            stated = answer.headers.get("Content-Length", "")
            for block in answer.iter_content(1 << 16):
                data += block
                if len(data) > MAX_BYTES:
                    raise too_large(url)
                if stated.isdigit():
                    progress(len(data) / max(int(stated), len(data)))
    except requests.exceptions.ChunkedEncodingError:
        raise failed(url, "the transfer was cut short. Try again") from None
    except requests.RequestException as error:
        if "timed out" in str(error):
            raise failed(url, f"timed out after {timeout_s:g} s. Try again later") from None
        reason = f"cannot be reached ({type(error).__name__}). Check the address and the proxy"
        raise failed(url, reason) from None
    return bytes(data)


def file_name(season: int | None) -> str:
    return "bst_all.zip" if season is None else f"bst{season}.txt"


def address(base_url: str, season: int | None) -> str:
    return f"{base_url.rstrip('/')}/{file_name(season)}"


def failed(url: str, reason: str) -> TaifuError:
    return TaifuError(f"{url}: {reason.rstrip('.')}. {_KEPT}.")


def too_large(url: str) -> TaifuError:
    return failed(url, "the answer is larger than 100 MB, so it is no best track")


def status_failed(url: str, status: int) -> TaifuError:
    advice = "JMA may not have published this season yet" if status == 404 else "Try again later"
    return failed(url, f"the server answered with error {status}. {advice}")


def keep(data: bytes, url: str, season: int | None, folder: Path) -> Path:
    """Store a download, if it is a whole best track of the season asked for."""
    from .export.staging import staging
    from .formats.reading import read

    try:
        catalog = read([io.BytesIO(data)])
    except FormatError as error:
        reason = f"the downloaded file is incomplete or no best track: {error.problems[0].message}"
        raise failed(url, reason) from None
    storms, problems = catalog.storms, catalog.problems
    if not len(storms) or not all(storms.columns["intl_no"]):
        raise failed(url, "the downloaded file is no best track")
    # A server that states no length can stop at a line end; the last header then promises more.
    last_line = storms.columns["line"][-1]
    if any("its header says" in each.message and each.line >= last_line for each in problems):
        raise failed(url, "the transfer was cut short in the last storm. Try again")
    if season is not None and season not in storms.columns["season"]:
        raise failed(url, f"the downloaded file has no storm of {season}")
    target = folder / file_name(season)
    with staging(target) as stage:
        (stage.new / target.name).write_bytes(data)
        stage.commit()
    return target
