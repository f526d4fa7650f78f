"""What an IGRA id says of its station, and its name. A record itself has only the id."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path

from ...model.stations import JMA_SHIPS, LIST_NAME, parse

_MOST_LIST_CHARACTERS = 10_000_000
_SHIP_PREFIX = "ZZV"


def call_sign_of(station_id: str) -> str | None:
    is_ship = station_id.startswith(_SHIP_PREFIX)
    return station_id[len(_SHIP_PREFIX) :].lstrip("0") if is_ship else None


def ship_of(station_id: str) -> str | None:
    """The name of one of JMA's ships."""
    return next((ship.name for ship in JMA_SHIPS if ship.station_id == station_id), None)


def names_beside(record: Path | None, ids: Collection[str]) -> dict[str, str]:
    """The names of these stations, if NOAA's station list is in the folder of their record."""
    if record is None or not record.with_name(LIST_NAME).is_file():
        return {}
    try:
        with record.with_name(LIST_NAME).open(encoding="utf-8", errors="replace") as stream:
            lines = stream.read(_MOST_LIST_CHARACTERS).splitlines()
    except OSError:
        return {}
    listed = parse("\n".join(line for line in lines if line.partition(" ")[0] in ids))
    return {station.station_id: station.name for station in listed}
