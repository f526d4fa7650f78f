"""How people call a storm: JMA's Japanese designations, and the words of a search box."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from ..model.agencies.jma_codes import full_year

# The typhoons that JMA named for their disasters, by storm_id.
DISASTER_NAMES = {
    "195415": "洞爺丸台風",
    "195822": "狩野川台風",
    "195914": "宮古島台風",
    "195915": "伊勢湾台風",
    "196118": "第2室戸台風",
    "196618": "第2宮古島台風",
    "196816": "第3宮古島台風",
    "197709": "沖永良部台風",
    "201915": "令和元年房総半島台風",
    "201919": "令和元年東日本台風",
}
YEAR_BEFORE_ERA = {"昭和": 1925, "S": 1925, "平成": 1988, "H": 1988, "令和": 2018, "R": 2018}
# Each era's first typhoon, latest first. Reiwa began on 1 May 2019, after that season's second.
ERA_BEGINS = {"令和": (2019, 3), "平成": (1989, 1), "昭和": (1927, 1)}
_KANJI_DIGITS = "〇一二三四五六七八九"
_YEAR = r"(?:(?P<era>昭和|平成|令和|[SHR])(?P<of_era>\d\d?)年?|(?P<year>\d{4})年)"
_BY_SERIAL = re.compile(
    rf"(?:{_YEAR}(?:\(\d{{4}}年?\))?の?)?(?:台風)?第?(?P<serial>\d\d?)号(?:台風)?"
)
_BY_NUMBER = re.compile(r"T(\d\d)(\d\d)|台風第?(\d\d)(\d\d)号")
_EXACT, _PARTLY = 1.0, 0.5


class Designation(NamedTuple):
    """One of JMA's typhoons, or without a season, that number of every season."""

    season: int | None
    serial: int

    def fits(self, storm_id: str) -> bool:
        own = designation_of(storm_id)
        return own is not None and own.serial == self.serial and self.season in (None, own.season)


def era_year(storm_id: str) -> str:
    """``平成6年`` or ``令和元年``, as JMA writes it before a typhoon's number."""
    season, serial = int(storm_id[:4]), int(storm_id[4:])
    for era, first in ERA_BEGINS.items():
        if (season, serial) >= first:
            year = season - YEAR_BEFORE_ERA[era]
            return f"{era}{'元' if year == 1 else year}年"
    return f"{season}年"


def designation_of(storm_id: str) -> Designation | None:
    """None for the storms of other agencies, whose ids have letters."""
    is_jmas = re.fullmatch(r"[0-9]{6}", storm_id)
    return Designation(int(storm_id[:4]), int(storm_id[4:])) if is_jmas else None


def parse_designation(typed: str) -> Designation | None:
    """Reads 平成30年台風第21号, 2018年台風21号, 21号, T1821 and 伊勢湾台風."""
    text = _plain(typed)
    for storm_id, name in DISASTER_NAMES.items():
        if _bare(text) == _bare(_plain(name)):
            return designation_of(storm_id)
    if found := _BY_NUMBER.fullmatch(text):
        year, serial = (int(digits) for digits in found.groups() if digits)
        return Designation(full_year(year), serial)
    found = _BY_SERIAL.fullmatch(text)
    return Designation(_season(found), int(found["serial"])) if found else None


def storm_matcher(text: str) -> Callable[..., float]:
    """For a search box: a function ``score(storm_id, name, number=None)``.

    It gives 1 if every word typed is the storm's id, number, name or designation, 0.5 if each is
    at least part of one, and otherwise 0. An empty text fits every storm.
    """
    words = [text] if parse_designation(text) else text.split()
    sought = [(_plain(word), parse_designation(word)) for word in words]

    def score(storm_id: str, name: str | None = None, number: str | None = None) -> float:
        scores = (_word_score(*each, storm_id, name or "", number or "") for each in sought)
        return min(scores, default=_EXACT)

    return score


def _word_score(
    word: str, designation: Designation | None, storm_id: str, name: str, number: str
) -> float:
    storm_id, name, own = storm_id.upper(), name.upper(), designation_of(storm_id)
    if designation and designation.fits(storm_id):
        return _EXACT
    if word in (storm_id, name, number.upper() or (own and storm_id[2:])):
        return _EXACT
    disaster = _plain(DISASTER_NAMES[storm_id]) if storm_id in DISASTER_NAMES else ""
    # The digit in 第2室戸台風 is not what someone who types a number means.
    is_part = word in name or (word in disaster and not word.isdigit())
    # Other agencies' ids have the year after letters, as AL092021 has.
    in_id = storm_id.startswith(word) or (not own and len(word) >= 4 and word in storm_id)
    is_season = own and (year := re.fullmatch(_YEAR, word)) and _season(year) == own.season
    return _PARTLY if is_part or in_id or is_season else 0.0


def _season(found: re.Match[str]) -> int | None:
    if found["era"]:
        return YEAR_BEFORE_ERA[found["era"]] + int(found["of_era"])
    return int(found["year"]) if found["year"] else None


def _plain(typed: str) -> str:
    """In capitals and without spaces, with every number in ASCII digits."""
    text = re.sub(r"\s", "", unicodedata.normalize("NFKC", typed)).upper()
    text = text.replace("颱風", "台風").replace("元年", "1年")
    return re.sub(f"[{_KANJI_DIGITS}十]+", lambda found: _in_digits(found.group()), text)


def _in_digits(kanji: str) -> str:
    """二十一 and 二一 are both 21."""
    digits = kanji.translate(str.maketrans(_KANJI_DIGITS, "0123456789"))
    tens, ten, ones = digits.partition("十")
    return f"{tens or 1}{ones or 0}" if ten else digits


def _bare(name: str) -> str:
    """People leave out the year of 令和元年東日本台風, and the word for typhoon."""
    return name.removeprefix("令和1年").removesuffix("台風")
