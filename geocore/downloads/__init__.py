"""Where the files of JMA, IBTrACS and IGRA are, and how a downloaded one is checked and kept.

``request`` gives the address, and ``receive`` keeps what comes from it. The library and the command
fetch with Requests, and the plugin with QGIS's own network.
"""

from __future__ import annotations

import functools
import os
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..errors import FormatError, TaifuError
from ..model import stations
from ..progress import Progress, part, silent
from ..text.limits import MAX_BYTES, MAX_TEXT_BYTES
from ..text.messages import phrase

if TYPE_CHECKING:
    from ..model.catalog import Catalog

JMA_URL = "https://www.jma.go.jp/jma/jma-eng/jma-center/rsmc-hp-pub-eg/Besttracks/"
IBTRACS_URL = (
    "https://www.ncei.noaa.gov/data/international-best-track-archive-for-climate-stewardship-ibtracs"
    "/v04r01/access/csv/"
)
IGRA_URL = "https://www.ncei.noaa.gov/data/integrated-global-radiosonde-archive/access/data-por/"
IGRA_LIST_URL = f"https://www.ncei.noaa.gov/pub/data/igra/{stations.LIST_NAME}"
URL_VARIABLE, IBTRACS_URL_VARIABLE = "TAIFU_JMA_URL", "TAIFU_IBTRACS_URL"
IGRA_URL_VARIABLE = "TAIFU_IGRA_URL"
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
_FETCHING_SHARE = 0.9  # of a file's progress; the check takes the rest
_LIST_SHARE = 0.05  # of a station's progress
_KEPT = "Any earlier copy is kept"

# Takes an address, and gives each block of the answer to the function that writes it. Returns
# whether the server marked the answer's end, by a length or by chunks.
Fetch = Callable[[str, Callable[[bytes], None], Progress], bool]


class Request(NamedTuple):
    """One file to fetch."""

    url: str
    file_name: str
    season: int | None = None  # of JMA's
    ibtracs: str | None = None  # the set
    station_id: str | None = None  # of IGRA

    @property
    def max_bytes(self) -> int:
        return MAX_TEXT_BYTES if self.ibtracs or self.station_id else MAX_BYTES


def download(
    folder: str | os.PathLike[str] = ".",
    *,
    season: int | None = None,
    ibtracs: str | None = None,
    station: str | int | None = None,
    url: str | None = None,
    timeout: float = TIMEOUT_S,
    progress: Progress = silent,
) -> Path:
    """Fetch JMA's archive of best tracks, or one season, into a folder. Returns the file's path.

    ``ibtracs`` fetches a set of IBTrACS instead: ``"ALL"``, ``"since1980"``, ``"last3years"``,
    ``"ACTIVE"`` or a basin, such as ``"WP"``. ``station`` fetches all soundings of a station or
    ship from IGRA, by its id, WMO number or name: ``"Ishigakijima"``, ``"Ryofu Maru"``.

    An earlier copy is replaced only by a whole file of the right kind. ``url`` is another web
    folder than the producer's, ``timeout`` the seconds for which the server may be silent, and
    ``progress`` a function that is called with the fraction done.
    """
    fetch = functools.partial(_fetch, timeout_s=timeout)
    if station is None:
        return receive(request(season, ibtracs, url), Path(folder), fetch, progress)
    if season is not None or ibtracs is not None:
        raise TaifuError("a station's record is one file of all its years. Fetch it on its own")
    return receive_station(str(station), url, Path(folder), fetch, progress)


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


def receive_station(
    given: str, base_url: str | None, folder: Path, fetch: Fetch, progress: Progress
) -> Path:
    """A name is looked up in NOAA's list, which another web folder holds beside the records."""
    if not given.strip():
        raise TaifuError(phrase("Give a station's name or id, such as Ishigakijima."))
    base_url = (base_url or os.environ.get(IGRA_URL_VARIABLE) or IGRA_URL).rstrip("/") + "/"
    station_id = stations.id_without_list(given)
    if station_id is None:
        list_url = IGRA_LIST_URL if base_url == IGRA_URL else base_url + stations.LIST_NAME
        wanted = Request(list_url, stations.LIST_NAME)
        listed = _stations_in(receive(wanted, folder, fetch, part(progress, 0, _LIST_SHARE)))
        station_id = stations.id_in_list(given, listed)
    name = f"{station_id}-data.txt.zip"
    wanted = Request(base_url + name, name, station_id=station_id)
    return receive(wanted, folder, fetch, part(progress, _LIST_SHARE, 1))


def receive(wanted: Request, folder: Path, fetch: Fetch, progress: Progress) -> Path:
    """Fetch a file, check it and keep it. After any error, an earlier copy is as it was."""
    from ..export.staging import staging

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

            has_marked_end = fetch(wanted.url, write, part(progress, 0, _FETCHING_SHARE))
        _check(stage.new / wanted.file_name, wanted, part(progress, _FETCHING_SHARE, 1))
        if not has_marked_end:
            _check_size(stage.new / wanted.file_name, folder / wanted.file_name, wanted.url)
        stage.commit()
    return folder / wanted.file_name


def _fetch(url: str, write: Callable[[bytes], None], progress: Progress, timeout_s: float) -> bool:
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
            return bool(stated or answer.raw.chunked)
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
        url, f"the answer is larger than {max_bytes // 10**6:,} MB, so it is not that file"
    )


def status_failed(url: str, status: int) -> TaifuError:
    advice = "Try again later"
    if status == 404:
        advice = "Check the address"
        if url.endswith("-data.txt.zip"):
            advice = "Check the station's id and the address"
        elif url.endswith(".txt") and not url.endswith(stations.LIST_NAME):
            advice = "JMA may not have published this season yet"
    return failed(url, f"the server answered with error {status}. {advice}")


def _check(path: Path, wanted: Request, progress: Progress) -> None:
    if wanted.station_id:
        _check_record(path, wanted, progress)
    elif wanted.file_name == stations.LIST_NAME:
        _check_list(path, wanted)
    else:
        _check_tracks(path, wanted, progress)


def _check_size(new: Path, earlier: Path, url: str) -> None:
    """A text that stops at the end of a line looks whole. A zip has been checked by its sum."""
    if new.suffix != ".zip" and earlier.is_file() and new.stat().st_size < earlier.stat().st_size:
        reason = (
            "the server stated no length and sent less than the earlier copy holds, so the "
            f"transfer may have been cut short. Try again, or delete {earlier} if the file has "
            "really shrunk"
        )
        raise failed(url, reason)


def _stations_in(path: Path) -> list[stations.Station]:
    return stations.parse(path.read_text("utf-8-sig", "replace"))


def _check_list(path: Path, wanted: Request) -> None:
    if not _stations_in(path):
        raise failed(wanted.url, "the downloaded file is not IGRA's list of stations")
    if not path.read_bytes().endswith(b"\n"):
        raise failed(wanted.url, "the transfer was cut short in the last line. Try again")


def _check_record(path: Path, wanted: Request, progress: Progress) -> None:
    """The zip's checksum shows that it is whole, far sooner than reading every launch would."""
    try:
        with zipfile.ZipFile(path) as archive:
            member = archive.getinfo(wanted.file_name.removesuffix(".zip"))
            if member.file_size > wanted.max_bytes:
                raise too_large(wanted.url, wanted.max_bytes)
            with archive.open(member) as text:
                is_record = text.read(12) == f"#{wanted.station_id}".encode()
                while is_record and text.read(1 << 22):
                    progress(text.tell() / member.file_size)
    except KeyError:
        is_record = False
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise failed(wanted.url, "the downloaded file is incomplete or no zip. Try again") from None
    if not is_record:
        raise failed(wanted.url, f"the downloaded file is not the record of {wanted.station_id}")


def _check_tracks(path: Path, wanted: Request, progress: Progress) -> None:
    from ..formats.reading import read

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
