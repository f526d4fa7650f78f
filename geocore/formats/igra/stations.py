"""What an IGRA id says of its station, and its name. A record itself has only the id."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path

from ..jma.codes import SHIPS

LIST_NAME = "igra2-station-list.txt"
_MOST_LIST_BYTES = 10_000_000
_SHIP_PREFIX = "ZZV"
# IGRA also knows the first Keifu Maru, and has Kofu Maru as JMA's other pages do.
JMA_SHIPS = {
    **{ship.call_sign: ship.name for ship in SHIPS.values()},
    "JBOA": "Keifu Maru",
    "JDWX": "Kofu Maru",
}


def call_sign_of(station_id: str) -> str | None:
    is_ship = station_id.startswith(_SHIP_PREFIX)
    return station_id[len(_SHIP_PREFIX) :].lstrip("0") if is_ship else None


def ship_of(station_id: str) -> str | None:
    """The name of one of JMA's ships."""
    return JMA_SHIPS.get(call_sign_of(station_id) or "")


def names_beside(record: Path | None, ids: Collection[str]) -> dict[str, str]:
    """The names of these stations, if NOAA's station list is in the folder of their record."""
    if record is None or not record.with_name(LIST_NAME).is_file():
        return {}
    try:
        with record.with_name(LIST_NAME).open(encoding="utf-8", errors="replace") as stream:
            lines = stream.readlines(_MOST_LIST_BYTES)
    except OSError:
        return {}
    return {line[:11]: line[41:71].strip() for line in lines if line[:11] in ids}
