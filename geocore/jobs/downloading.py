"""Downloads a file beside its place, checks it, and only then lets it replace an earlier copy."""

from __future__ import annotations

import functools
import os
from pathlib import Path

from ..downloads import fetching
from ..downloads.addresses import TIMEOUT_S, Request, request, station_list, station_record
from ..errors import TaifuError, message_of
from ..export.staging import staging
from ..model import stations
from ..progress import Progress, part, silent
from ..text.messages import phrase

_LIST_FRACTION = 0.05  # of a station's progress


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
    fetch = functools.partial(fetching.fetch_with_requests, timeout_s=timeout)
    return receive(request(season, ibtracs, station, url), Path(folder), fetch, progress)


def receive(wanted: Request, folder: Path, fetch: fetching.Fetch, progress: Progress) -> Path:
    """A station's name is looked up in NOAA's list, which is downloaded first."""
    if wanted.station is None:
        return _keep(wanted, folder, fetch, progress)
    if not wanted.station.strip():
        raise TaifuError(phrase("Give a station's name or id, such as Ishigakijima."))
    station_id = stations.id_without_list(wanted.station)
    if station_id is None:
        listing = station_list(wanted.folder_url)
        path = _keep(listing, folder, fetch, part(progress, 0, _LIST_FRACTION))
        station_id = stations.id_in_list(wanted.station, stations.listed_in(path))
    record = station_record(wanted.folder_url, station_id)
    return _keep(record, folder, fetch, part(progress, _LIST_FRACTION, 1))


def _keep(wanted: Request, folder: Path, fetch: fetching.Fetch, progress: Progress) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        name, cause = str(folder), error.strerror
        message = phrase("{folder}: cannot be used as a folder ({cause})", folder=name, cause=cause)
        raise TaifuError(message) from None
    target = folder / wanted.name
    with staging(target) as stage:
        try:
            fetching.save(wanted, stage.new / wanted.name, target, fetch, progress)
        except fetching.DownloadFailed as error:
            url, reason = wanted.url, message_of(error)
            message = phrase("{url}: {reason}. Any earlier copy is kept.", url=url, reason=reason)
            raise TaifuError(message) from None
        stage.commit()
    return target
