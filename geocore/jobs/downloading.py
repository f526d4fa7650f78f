"""Fetches what a user asks for: a best track, a station's soundings or the current bulletins."""

from __future__ import annotations

import functools
import os
import warnings
from pathlib import Path
from typing import Any

from ..downloads import fetching
from ..downloads.addresses import TIMEOUT_S, Request, request, station_list, station_record
from ..errors import TaifuError
from ..model import stations
from ..progress import Progress, part, silent
from ..text.messages import phrase
from .current import FOLDER, Update, update
from .keeping import keep

_LIST_FRACTION = 0.05  # of a station's progress


def download(
    folder: str | os.PathLike[str] | None = None,
    *,
    season: int | None = None,
    ibtracs: str | None = None,
    station: str | int | None = None,
    current: bool = False,
    url: str | None = None,
    timeout: float = TIMEOUT_S,
    progress: Progress = silent,
) -> Path:
    """Fetch JMA's archive of best tracks, or one season, into a folder. Returns the file's path.

    ``ibtracs`` fetches a set of IBTrACS instead: ``"ALL"``, ``"since1980"``, ``"last3years"``,
    ``"ACTIVE"`` or a basin, such as ``"WP"``. ``station`` fetches all soundings of a station or
    ship from IGRA, by its id, WMO number or name: ``"Ishigakijima"``, ``"Ryofu Maru"``.

    ``current`` fetches those of JMA's typhoon bulletins of the last week that the folder lacks, and
    returns the folder, which is ``bulletins`` by default. If there is no storm, a warning says so.

    An earlier copy is replaced only by a whole file of the right kind. ``url`` is another web
    folder than the producer's, ``timeout`` the seconds for which the server may be silent, and
    ``progress`` a function that is called with the fraction done.
    """
    wanted = {"season": season, "ibtracs": ibtracs, "station": station, "current": current}
    found = fetch_into(folder, timeout, progress, url=url, **wanted)
    if isinstance(found, Path):
        return found
    for note in [*found.problems, *[found.words] * (not len(found.standing))]:
        warnings.warn(str(note), stacklevel=2)
    return found.folder


def fetch_into(
    folder: str | os.PathLike[str] | None, timeout: float, progress: Progress, **choices: Any
) -> Path | Update:
    """With Requests. ``choices`` are those of ``request``."""
    wanted = request(**choices)
    fetch = functools.partial(fetching.fetch_with_requests, timeout_s=timeout)
    if wanted.current:
        return update(wanted, Path(folder or FOLDER), fetch, progress)
    return receive(wanted, Path(folder or "."), fetch, progress)


def receive(wanted: Request, folder: Path, fetch: fetching.Fetch, progress: Progress) -> Path:
    """A station's name is looked up in NOAA's list, which is downloaded first."""
    if wanted.station is None:
        return keep(wanted, folder, fetch, progress)
    if not wanted.station.strip():
        raise TaifuError(phrase("Give a station's name or id, such as Ishigakijima."))
    station_id = stations.id_without_list(wanted.station)
    if station_id is None:
        listing = station_list(wanted.folder_url)
        path = keep(listing, folder, fetch, part(progress, 0, _LIST_FRACTION))
        station_id = stations.id_in_list(wanted.station, stations.listed_in(path))
    record = station_record(wanted.folder_url, station_id)
    return keep(record, folder, fetch, part(progress, _LIST_FRACTION, 1))
