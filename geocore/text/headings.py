"""The words of a heading, and what it says of a position: which axis, and in which unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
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
# What R, pandas, GDAL and spreadsheets write for a blank heading, and add to a repeated one.
MADE_UP = re.compile(r"X(\.\d+)?|Unnamed: \d+|(V|[Cc]olumn ?|[Ff]ield_?|列)\d+")
COPY_NUMBER = re.compile(r"(\.|\.\.\.|_)\d+$")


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
    # With other words, "long" is more likely an adjective.
    axes = {
        _AXES[word] for word in words if word in _AXES and not (is_qualified and word == "long")
    }
    if len(axes) > 1 or (not axes and (is_qualified or not outside_brackets)):
        return None
    unit = _unit(words, has_axis=bool(axes))
    if not axes:
        return Meaning(None, unit, west_or_south) if unit else None
    return Meaning(axes.pop(), unit, west_or_south, QUALIFIED if is_qualified else PLAIN)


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


def _unit(words: list[str], has_axis: bool) -> str | None:
    units = {_UNITS[word] for word in words if word in _UNITS}
    if SEXAGESIMAL in units or {DEGREES, MINUTES} <= units:
        return SEXAGESIMAL
    if words == ["s"] and not has_axis:
        return SECONDS
    return next((unit for unit in (SECONDS, MINUTES, DEGREES, HEMISPHERE) if unit in units), None)


def has_positions(headings: Sequence[str], most_doubt: int = QUALIFIED) -> bool:
    meanings = filter(None, map(position_meaning, headings))
    return {LON, LAT} <= {each.axis for each in meanings if each.doubt <= most_doubt}


def is_second_row(headings: Sequence[str], cells: Sequence[str]) -> bool:
    """Whether the row below the headings continues them with units, as ``,度,分,度,分`` does."""
    under_positions = [
        cell
        for cell, meaning in zip(cells, map(position_meaning, headings))
        if cell and meaning and meaning.axis
    ]
    return bool(under_positions) and all(map(_is_unit, under_positions))


def _is_unit(cell: str) -> bool:
    has_value = re.search(r"\d", cell.replace("10進", ""))
    return not has_value and position_meaning(cell) is not None


def join_rows(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """One heading from two rows. A merged cell of the upper row is saved in its first column."""
    width = max(len(upper), len(lower))
    joined, merged = [], ""
    for above, below in zip([*upper, *[""] * width][:width], [*lower, *[""] * width]):
        meaning = position_meaning(below)
        merged = above or (merged if meaning and not meaning.axis else "")
        if merged and below and merged != below:
            joined.append(f"{merged} ({below.strip('()（）[]')})")
        else:
            joined.append(merged or below)
    return joined
