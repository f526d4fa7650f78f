"""The words of a heading, and what it says of a position: which axis, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from ..errors import TaifuError
from .angles import DEGREES, LAT, LON, MINUTES, SECONDS
from .decoding import with_plain_marks
from .messages import phrase

HEMISPHERE, SEXAGESIMAL = "hemisphere", "degrees and minutes in one column"

# How surely a heading means a position: "lat", "y", and "depot_lat".
PLAIN, CARTESIAN, QUALIFIED = range(3)


def _each(words: str, meaning: str) -> dict[str, str]:
    return dict.fromkeys(words.split(), meaning)


_AXES = {
    **_each("lon clon longitude long lng 経度 東経 西経 経", LON),
    **_each("lat clat latitude 緯度 北緯 南緯 緯", LAT),
}
_CARTESIAN_AXES = {**_each("x xcoord pointx", LON), **_each("y ycoord pointy", LAT)}
_UNITS = {
    **_each("d dd deg degs degree degrees 度 °", DEGREES),
    **_each("m mm mn min mins minute minutes 分 '", MINUTES),
    **_each('ss sec secs second seconds 秒 "', SECONDS),
    **_each("dm dms ddm ddmm ddmmss", SEXAGESIMAL),
    **_each("h hem hemi hemisphere dir direction ref ns ew 南北 東西", HEMISPHERE),
}
_UNITS_BY_RANK = (SEXAGESIMAL, SECONDS, MINUTES, DEGREES, HEMISPHERE)  # where a heading has several
_WEST_OR_SOUTH = {"w", "west", "s", "south", "西経", "南緯"}
_EAST_OR_NORTH = {"e", "east", "n", "north", "東経", "北緯"}
_FILLERS = {"dec", "decimal", "wgs", "jgd", "in", "arc", "十進", "進"}
_KNOWN = {*_AXES, *_CARTESIAN_AXES, *_UNITS, *_WEST_OR_SOUTH, *_EAST_OR_NORTH, *_FILLERS}
_WORD = re.compile(
    r"[緯経]度|[北南]緯|[東西]経|[緯経](?=[分秒])|南北|東西|十?進|[a-z]+|[度分秒°'\"]|[^\W\d_]"
)
_JOINED = re.compile(r"\b(latitude|longitude|lat|long|lon|lng)(?=(d|dd|m|s|(deg|min|sec)\w*)\b)")
_BRACKETS = re.compile(r"(?<=.)\(.*")
_ROUND_BRACKETS = str.maketrans("[]【】〔〕", "()()()")


class HeadingError(TaifuError):
    """A heading is ambiguous or contradicts its values. The table's reader adds the place."""

    @classmethod
    def of(cls, template: str, /, **values: object) -> HeadingError:
        return cls(phrase(template, **values))


class Meaning(NamedTuple):
    axis: str | None = None  # None if only a unit is stated, as in "分"
    unit: str | None = None
    west_or_south: bool = False
    doubt: int = PLAIN


def plain_heading(heading: str) -> str:
    """Small letters, round brackets, and a space between the words of ``maxWindKt``."""
    text = with_plain_marks(heading).replace("hPa", "hpa").replace("kPa", "kpa")
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower().translate(_ROUND_BRACKETS)


def spaced_words(heading: str) -> str:
    """``PortName`` and ``PORT_NAME`` become ``port name``."""
    return " ".join(plain_heading(heading).replace("_", " ").split())


def find_column(headings: Sequence[str], wanted: Sequence[str]) -> int | None:
    """The column with the first wanted heading, whatever its case, spaces and brackets."""
    simple = [re.sub(r"\W", "", _BRACKETS.sub("", spaced_words(each))) for each in headings]
    return next((simple.index(name) for name in wanted if name in simple), None)


def position_meaning(heading: str) -> Meaning | None:
    """What a heading says about a position, or None if it is about something else."""
    text = re.sub(r"\b(n ?/ ?s|e ?/ ?w)\b", "hemisphere", spaced_words(heading))
    text = _JOINED.sub(r"\1 ", re.sub(r"(?<=[a-z])'s\b", "", text))
    words = _WORD.findall(text)
    west_or_south = _counts_west_or_south(text, words)
    outside_brackets = _WORD.findall(_BRACKETS.sub("", text))
    stem = "".join(word for word in outside_brackets if _UNITS.get(word) != DEGREES)
    if stem in _CARTESIAN_AXES and not re.search(r"\d", _BRACKETS.sub("", text)):
        return Meaning(_CARTESIAN_AXES[stem], None, west_or_south, CARTESIAN)

    is_qualified = not _KNOWN.issuperset(outside_brackets)
    adjectives = {"long"} if is_qualified else set()  # which it more likely is, with other words
    axes = {_AXES[word] for word in words if word in _AXES and word not in adjectives}
    units = {_UNITS[word] for word in words if word in _UNITS}
    if {DEGREES, MINUTES} <= units:
        units = {SEXAGESIMAL}
    elif words == ["s"]:
        units = {SECONDS}
    unit = next((each for each in _UNITS_BY_RANK if each in units), None)
    if len(axes) == 1:
        return Meaning(axes.pop(), unit, west_or_south, QUALIFIED if is_qualified else PLAIN)
    is_bare_unit = unit and outside_brackets and not axes and not is_qualified
    return Meaning(None, unit, west_or_south) if is_bare_unit else None


def _counts_west_or_south(text: str, words: list[str]) -> bool:
    """True for "lat (°S)" and "西経", but not for a remark such as "lat (south is negative)"."""
    if not _EAST_OR_NORTH.isdisjoint(words) or re.search(r"\(.*-", text):
        return False
    if re.search("西経|南緯", _BRACKETS.sub("", text)):
        return True
    in_brackets = _WORD.findall("".join(_BRACKETS.findall(text)))
    return any(
        _KNOWN.issuperset(each) and not _WEST_OR_SOUTH.isdisjoint(each)
        for each in (words, in_brackets)
    )


def has_positions(headings: Sequence[str], most_doubt: int = QUALIFIED) -> bool:
    meanings = filter(None, map(position_meaning, headings))
    return {LON, LAT} <= {each.axis for each in meanings if each.doubt <= most_doubt}


def is_second_row(headings: Sequence[str], cells: Sequence[str]) -> bool:
    """Whether the row below the headings continues them with units, as ``,度,分,度,分`` does."""
    meanings = map(position_meaning, headings)
    below = [cell for cell, each in zip(cells, meanings) if cell and each and each.axis]
    has_values = any(re.search(r"\d", cell.replace("10進", "")) for cell in below)
    return bool(below) and not has_values and all(map(position_meaning, below))


def join_rows(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """One heading from two rows. A merged cell of the upper row is saved in its first column."""
    joined, merged = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        meaning = position_meaning(below)
        merged = above or (merged if meaning and not meaning.axis else "")
        if merged and below and merged != below:
            joined.append(f"{merged} ({below.strip('()（）[]')})")
        else:
            joined.append(merged or below)
    return joined
