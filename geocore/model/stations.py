"""IGRA's stations as NOAA lists them, and finding one by its id or name."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import Message, TaifuError
from ..text.messages import either, joined, phrase

LIST_NAME = "igra2-station-list.txt"
# The country, the kind of number, and the number or call sign.
_ID = r"[A-Z]{2}[IMVWX][A-Z0-9]{8}"
_LINE = re.compile(
    rf"(?P<id>{_ID}) .{{28}} (?P<name>.{{30}}) (?P<first>\d{{4}}) (?P<last>\d{{4}}) +(?P<count>\d+)"
)
_MOST_NAMED = 20
_MOST_LIST_CHARACTERS = 10_000_000


class Station(NamedTuple):
    station_id: str
    name: str
    years: str = ""
    launches: int | None = None

    @property
    def described(self) -> Message:
        """It begins with the id, so it can be given back as a choice."""
        facts = [f"{self.station_id} {self.name}", self.years]
        if self.launches is not None:
            facts.append(phrase("launches: {count}", count=f"{self.launches:,}"))
        return joined(", ", facts)


JMA_SHIPS = (
    Station("ZZV0000JGQH", "Ryofu Maru"),
    Station("ZZV0000JPBN", "Keifu Maru", "2021–"),
    Station("ZZV0000JBOA", "Keifu Maru", "1973–2000"),
    Station("ZZV0000JCCX", "Chofu Maru"),
    Station("ZZV0000JDWX", "Kofu Maru"),
    Station("ZZV0000JIVB", "Seifu Maru"),
)


class SeveralStations(TaifuError):
    """A name that does not say which station is meant."""

    def __init__(self, name: str, candidates: Sequence[Station]) -> None:
        heading = phrase(
            "{count} stations fit {name}. Choose one by its id:", count=len(candidates), name=name
        )
        lines = [heading, *(each.described for each in candidates[:_MOST_NAMED])]
        if more := len(candidates[_MOST_NAMED:]):
            lines.append(phrase("and {count} more; give more of the name", count=f"{more:,}"))
        super().__init__(joined("\n  ", lines))
        self.candidates = list(candidates)
        self.args = (name, self.candidates)  # by which it is pickled


def listed_in(path: Path, only_ids: Collection[str] = ()) -> list[Station]:
    """The stations of NOAA's list, whose columns count characters. One of its lines has no id."""
    with path.open(encoding="utf-8-sig", errors="replace") as stream:
        lines = stream.read(_MOST_LIST_CHARACTERS).splitlines()
    if only_ids:
        lines = [line for line in lines if line.partition(" ")[0] in only_ids]
    stations = []
    for line in filter(None, map(_LINE.match, lines)):
        years = "–".join(dict.fromkeys([line["first"], line["last"]]))
        stations.append(Station(line["id"], line["name"].strip(), years, int(line["count"])))
    return stations


def id_without_list(given: str) -> str | None:
    """The id that a text is or begins with, or that of the ship of JMA's that it names."""
    text = unicodedata.normalize("NFKC", given).strip().upper()
    # Some names have eleven letters too, but none of them a digit.
    if (found := re.match(rf"{_ID}(?= |$)", text)) and re.search(r"\d", found[0]):
        return found[0]
    ships = _exactly(given, JMA_SHIPS)
    return _only(given, ships) if ships else None


def id_in_list(given: str, listed: Sequence[Station]) -> str:
    """By the whole name, WMO number or call sign; else by words that begin those of a name."""
    wanted = _words(given)
    found = _exactly(given, listed) or [
        each
        for each in listed
        if wanted and all(f" {word}" in f" {' '.join(_words(each.name))}" for word in wanted)
    ]
    if found:
        return _only(given, found)
    near = difflib.get_close_matches(" ".join(wanted), {each.name for each in listed}, cutoff=0.7)
    if near:
        text = phrase(
            "NOAA's list has no station {name}. Did you mean {found}?",
            name=given,
            found=either(near),
        )
    else:
        text = phrase(
            "NOAA's list has no station {name}. Give a name in Latin letters, a WMO number or "
            "an IGRA id.",
            name=given,
        )
    raise TaifuError(text)


def _exactly(given: str, stations: Sequence[Station]) -> list[Station]:
    wanted = "".join(_words(given))
    return [
        each
        for each in stations
        if wanted
        and (wanted == "".join(_words(each.name)) or wanted.zfill(8) == each.station_id[3:])
    ]


def _only(given: str, found: Sequence[Station]) -> str:
    if len(found) > 1:
        raise SeveralStations(given, found)
    return found[0].station_id


def _words(text: str) -> list[str]:
    """In capitals, without accents and punctuation."""
    letters = unicodedata.normalize("NFKD", text.upper())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
