"""Where the files of JMA, IBTrACS and IGRA are."""

from __future__ import annotations

import os
from typing import NamedTuple

from ..errors import TaifuError
from ..model.stations import LIST_NAME
from ..text.limits import MAX_BYTES, MAX_TEXT_BYTES
from ..text.messages import phrase

_NCEI = "https://www.ncei.noaa.gov"
_STATION_LIST_URL = f"{_NCEI}/pub/data/igra/"
_LONG_FEED = "extra_l.xml"  # of a week; the short one of ten minutes can miss a live storm
TIMEOUT_S = 30
SEASONS = range(1951, 2051)
IBTRACS_SETS = {
    "ALL": phrase("all storms (over 300 MB)"),
    "since1980": phrase("all storms since 1980"),
    "last3years": phrase("the last three years"),
    "ACTIVE": phrase("active storms"),
    "WP": phrase("western North Pacific"),
    "EP": phrase("eastern North Pacific"),
    "NA": phrase("North Atlantic"),
    "NI": phrase("North Indian Ocean"),
    "SI": phrase("South Indian Ocean"),
    "SP": phrase("South Pacific"),
    "SA": phrase("South Atlantic"),
}


class Source(NamedTuple):
    url: str  # the producer's own web folder
    variable: str  # of the environment, which names another


SOURCES = {
    "JMA": Source(
        "https://www.jma.go.jp/jma/jma-eng/jma-center/rsmc-hp-pub-eg/Besttracks/",
        "TAIFU_JMA_URL",
    ),
    "feed": Source("https://www.data.jma.go.jp/developer/xml/feed/", "TAIFU_FEED_URL"),
    "IBTrACS": Source(
        f"{_NCEI}/data/international-best-track-archive-for-climate-stewardship-ibtracs"
        "/v04r01/access/csv/",
        "TAIFU_IBTRACS_URL",
    ),
    "IGRA": Source(
        f"{_NCEI}/data/integrated-global-radiosonde-archive/access/data-por/",
        "TAIFU_IGRA_URL",
    ),
}


class Request(NamedTuple):
    """One file to fetch."""

    folder_url: str
    name: str  # of the file; for a station that is still to be looked up, as the user gave it
    season: int | None = None  # of JMA's
    ibtracs: str | None = None  # the set
    station: str | None = None  # of IGRA
    current: bool = False  # JMA's feed, or a bulletin in it

    @property
    def may_redirect(self) -> bool:
        """Bulletins come only from the feed's own host."""
        return not self.current

    @property
    def url(self) -> str:
        return self.folder_url + self.name

    @property
    def max_bytes(self) -> int:
        return MAX_TEXT_BYTES if self.ibtracs or self.station else MAX_BYTES


def request(
    season: int | None = None,
    ibtracs: str | None = None,
    station: str | int | None = None,
    url: str | None = None,
    current: bool = False,
) -> Request:
    """By default JMA's archive. ``url`` is another web folder than the producer's."""
    if current:
        if (season, ibtracs, station) != (None, None, None):
            raise TaifuError(
                phrase("the current bulletins are of no archive. Fetch them on their own")
            )
        folder, _, name = _folder(url, "feed").rstrip("/").rpartition("/")
        if name.endswith(".xml"):
            return Request(f"{folder}/", name, current=True)
        return Request(_folder(url, "feed"), _LONG_FEED, current=True)
    if station is not None:
        if season is not None or ibtracs is not None:
            message = phrase("a station's record is one file of all its years. Fetch it on its own")
            raise TaifuError(message)
        return Request(_folder(url, "IGRA"), str(station), station=str(station))
    if season is not None and season not in SEASONS:
        raise TaifuError(
            phrase("a season is a year from 1951 on, such as 2018: {found}", found=repr(season))
        )
    if ibtracs is None:
        name = "bst_all.zip" if season is None else f"bst{season}.txt"
        return Request(_folder(url, "JMA"), name, season)
    if season is not None:
        message = phrase("IBTrACS has no file for one season. Fetch a set, and filter it by season")
        raise TaifuError(message)
    for chosen in IBTRACS_SETS:
        if chosen.upper() == str(ibtracs).upper():
            name = f"ibtracs.{chosen}.list.v04r01.csv"
            return Request(_folder(url, "IBTrACS"), name, ibtracs=chosen)
    sets = ", ".join(IBTRACS_SETS)
    raise TaifuError(
        phrase("IBTrACS has no set {found}. Choose from {sets}", found=repr(ibtracs), sets=sets)
    )


def station_list(folder_url: str) -> Request:
    """NOAA keeps it apart from the records. Another web folder holds it beside them."""
    is_noaas = folder_url == SOURCES["IGRA"].url
    return Request(_STATION_LIST_URL if is_noaas else folder_url, LIST_NAME)


def station_record(folder_url: str, station_id: str) -> Request:
    return Request(folder_url, f"{station_id}-data.txt.zip", station=station_id)


def _folder(given: str | None, name: str) -> str:
    source = SOURCES[name]
    return (given or os.environ.get(source.variable) or source.url).rstrip("/") + "/"
