"""Where JMA's and IBTrACS's files are, and how a downloaded one is checked and kept.

``request`` gives the address, and ``receiving`` the file to write to. Between them, the library and
the command fetch with Requests, and the plugin with QGIS's own network.
"""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from .errors import FormatError, TaifuError
from .formats.limits import MAX_BYTES, MAX_TEXT_BYTES
from .progress import Progress, part, silent

if TYPE_CHECKING:
    from .catalog import Catalog

JMA_URL = "https://www.jma.go.jp/jma/jma-eng/jma-center/rsmc-hp-pub-eg/Besttracks/"
IBTRACS_URL = (
    "https://www.ncei.noaa.gov/data/international-best-track-archive-for-climate-stewardship-ibtracs"
    "/v04r01/access/csv/"
)
URL_VARIABLE, IBTRACS_URL_VARIABLE = "TAIFU_JMA_URL", "TAIFU_IBTRACS_URL"
IBTRACS_SETS = (
    "ALL",
    "since1980",
    "last3years",
    "ACTIVE",
    "WP",
    "EP",
    "NA",
    "NI",
    "SI",
    "SP",
    "SA",
)
TIMEOUT_S = 30
FETCHING_SHARE = 0.9  # of the progress; the check takes the rest
_KEPT = "Any earlier copy is kept"


class Request(NamedTuple):
    """One file to fetch."""

    url: str
    file_name: str
    season: int | None = None  # of JMA's
    ibtracs: str | None = None  # the set

    @property
    def max_bytes(self) -> int:
        return MAX_TEXT_BYTES if self.ibtracs else MAX_BYTES


def download(
    folder: str | os.PathLike[str] = ".",
    *,
    season: int | None = None,
    ibtracs: str | None = None,
    url: str | None = None,
    timeout: float = TIMEOUT_S,
    progress: Progress = silent,
) -> Path:
    """Fetch JMA's archive of best tracks, or one season, into a folder. Returns the file's path.

    ``ibtracs`` fetches a set of IBTrACS instead: ``"ALL"``, ``"since1980"``, ``"last3years"``,
    ``"ACTIVE"`` or a basin, such as ``"WP"``.

    An earlier copy is replaced only by a file that reads as a whole best track. ``url`` is another
    web folder than the producer's, ``timeout`` the seconds for which the server may be silent, and
    ``progress`` a function that is called with the fraction done.
    """
    wanted = request(season, ibtracs, url)
    with receiving(wanted, Path(folder), part(progress, FETCHING_SHARE, 1)) as write:
        _fetch(wanted.url, write, timeout, part(progress, 0, FETCHING_SHARE))
    return Path(folder) / wanted.file_name


def request(
    season: int | None = None, ibtracs: str | None = None, base_url: str | None = None
) -> Request:
    if season is not None and season not in range(1951, 2051):
        raise TaifuError(f"a season is a year from 1951 on, such as 2018: {season!r}")
    if ibtracs is None:
        name = "bst_all.zip" if season is None else f"bst{season}.txt"
        base_url = base_url or os.environ.get(URL_VARIABLE) or JMA_URL
        return Request(f"{base_url.rstrip('/')}/{name}", name, season)
    if season is not None:
        raise TaifuError("IBTrACS has no file for one season. Fetch a set, and filter it by season")
    chosen = next((each for each in IBTRACS_SETS if each.upper() == str(ibtracs).upper()), None)
    if chosen is None:
        raise TaifuError(f"IBTrACS has no set {ibtracs!r}. Choose from {', '.join(IBTRACS_SETS)}")
    name = f"ibtracs.{chosen}.list.v04r01.csv"
    base_url = base_url or os.environ.get(IBTRACS_URL_VARIABLE) or IBTRACS_URL
    return Request(f"{base_url.rstrip('/')}/{name}", name, ibtracs=chosen)


@contextlib.contextmanager
def receiving(
    wanted: Request, folder: Path, progress: Progress = silent
) -> Iterator[Callable[[bytes], None]]:
    """Gives a function that writes each block to disk. At the end, the file is checked and kept.

    ``progress`` is that of the check. After any error, an earlier copy is as it was.
    """
    from .export.staging import staging

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TaifuError(f"{folder}: cannot be used as a folder ({error.strerror})") from None
    with staging(folder / wanted.file_name) as stage:
        with (stage.new / wanted.file_name).open("wb") as file:

            def write(block: bytes) -> None:
                if file.tell() + len(block) > wanted.max_bytes:
                    raise too_large(wanted.url, wanted.max_bytes)
                file.write(block)

            yield write
        _check(stage.new / wanted.file_name, wanted, progress)
        stage.commit()


def _fetch(url: str, write: Callable[[bytes], None], timeout_s: float, progress: Progress) -> None:
    import requests

    cut_short = failed(url, "the transfer was cut short. Try again")
    try:
        with requests.get(url, stream=True, timeout=timeout_s) as answer:
            if answer.status_code != 200:
                raise status_failed(url, answer.status_code)
            length = answer.headers.get("Content-Length", "")
            stated = int(length) if length.isdigit() else 0
            for block in answer.iter_content(1 << 16):
                write(block)
                # Counted as sent, since a server may compress the file on its way.
                progress(min(answer.raw.tell() / stated, 1) if stated else 0)
            if answer.raw.tell() < stated:
                raise cut_short
    except requests.exceptions.ChunkedEncodingError:
        raise cut_short from None
    except requests.RequestException as error:
        if "timed out" in str(error):
            raise failed(url, f"timed out after {timeout_s:g} s. Try again later") from None
        reason = f"cannot be reached ({type(error).__name__}). Check the address and the proxy"
        raise failed(url, reason) from None


def failed(url: str, reason: str) -> TaifuError:
    return TaifuError(f"{url}: {reason.rstrip('.')}. {_KEPT}.")


def too_large(url: str, max_bytes: int = MAX_BYTES) -> TaifuError:
    return failed(
        url, f"the answer is larger than {max_bytes // 10**6:,} MB, so it is no best track"
    )


def status_failed(url: str, status: int) -> TaifuError:
    advice = "Try again later"
    if status == 404:
        is_season = url.endswith(".txt")
        advice = "JMA may not have published this season yet" if is_season else "Check the address"
    return failed(url, f"the server answered with error {status}. {advice}")


def _check(path: Path, wanted: Request, progress: Progress) -> None:
    from .formats.reading import read

    if wanted.ibtracs and _stops_within_a_row(path):
        raise failed(wanted.url, "the transfer was cut short in the last row. Try again")
    try:
        catalog = read([path], progress=progress)
    except FormatError as error:
        reason = f"the downloaded file is incomplete or no best track: {error.problems[0].message}"
        raise failed(wanted.url, reason) from None
    if not wanted.ibtracs:
        _check_jma(catalog, wanted)
    elif not catalog.storms.from_ibtracs.any():
        raise failed(wanted.url, "the downloaded file is not IBTrACS")


def _stops_within_a_row(path: Path) -> bool:
    with path.open("rb") as file:
        if file.read(4) != b"SID,":
            return False
        file.seek(-1, os.SEEK_END)
        return file.read() != b"\n"


def _check_jma(catalog: Catalog, wanted: Request) -> None:
    storms, problems = catalog.storms, catalog.problems
    if not len(storms) or not all(storms.columns.get("intl_no", [None])):
        raise failed(wanted.url, "the downloaded file is no best track")
    # A server that states no length can stop at a line end; the last header then promises more.
    last_line = storms.columns["line"][-1]
    if any("its header says" in each.message and each.line >= last_line for each in problems):
        raise failed(wanted.url, "the transfer was cut short in the last storm. Try again")
    if wanted.season is not None and wanted.season not in storms.columns["season"]:
        raise failed(wanted.url, f"the downloaded file has no storm of {wanted.season}")
