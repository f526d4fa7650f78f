"""Finds the columns of a table that hold its positions, and reads them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..errors import Message
from . import angles, headings
from .angles import DEGREES, LAT, LON, MINUTES, SECONDS
from .decoding import with_plain_marks
from .headings import HEMISPHERE, QUALIFIED, SEXAGESIMAL, HeadingError, Meaning, spaced_words
from .messages import joined, listed, phrase

# A bare unit continues the coordinate before it, if their units are one of these pairs.
_NEXT_UNITS = ((None, MINUTES), (DEGREES, MINUTES), (SEXAGESIMAL, MINUTES), (MINUTES, SECONDS))
# Such as 34.258 or 3425: degrees and minutes without a mark between them.
_RUN_TOGETHER = re.compile(r"[A-Z+-]?(\d+[.,]\d+|\d{4,}) ?[A-Z]?")
# What R, pandas, GDAL and spreadsheets write for a blank heading, and add to a repeated one.
_MADE_UP = re.compile(r"X(\.\d+)?|Unnamed: \d+|(V|[Cc]olumn ?|[Ff]ield_?|列)\d+")
_COPY_NUMBER = re.compile(r"(\.|\.\.\.|_)\d+$")


class Table(NamedTuple):
    headings: Sequence[str]
    cells: Sequence[Sequence[str]]  # by column
    has_surplus: bool = False  # whether its reader refuses cells beyond the last heading


class Coordinate(NamedTuple):
    """The columns that together give a longitude or a latitude."""

    axis: Message
    meaning: Meaning
    parts: list[int]  # degrees, then perhaps minutes and seconds
    hemisphere: int | None = None

    @property
    def columns(self) -> list[int]:
        return self.parts if self.hemisphere is None else [*self.parts, self.hemisphere]

    def read(self, cell: Callable[[int], str]) -> float:
        """Signed degrees from a row, given as the cell of each column. Raises AngleError."""
        cells = list(map(cell, self.parts))
        if self.meaning.unit == SEXAGESIMAL and _RUN_TOGETHER.fullmatch(with_plain_marks(cells[0])):
            message = phrase(
                "found {found} under a heading of degrees and minutes. "
                "Write it as 34°25.8′, or take the units off the heading if it is decimal degrees",
                found=repr(cells[0]),
            )
            raise angles.AngleError(message)
        hemisphere = None if self.hemisphere is None else cell(self.hemisphere)
        return angles.read_angle(cells, self.axis, hemisphere, self.meaning.west_or_south)


def find_coordinates(table: Table, doubts: list[Message]) -> list[Coordinate]:
    """The longitude and the latitude of a table whose headings have both.

    Raises HeadingError. Of equally likely columns the first is taken, and ``doubts`` says so.
    """
    meanings = _meanings(table)
    candidates = [_candidates(axis, table, meanings) for axis in (LON, LAT)]
    chosen = [_best(each, table, doubts) for each in candidates]

    # Merged cells leave blank headings after both coordinates. After only one, the likelier cause
    # is a decimal comma that has split the values.
    extended = [_with_unheaded_parts(each, table) for each in chosen]
    if all(len(each.parts) > 1 for each in extended):
        chosen = extended
    for each, longer in zip(chosen, extended):
        if longer != each:
            column = longer.parts[len(each.parts)]
            is_surplus = table.has_surplus and not any(table.headings[column:])
            if not is_surplus and are_whole(table.cells[each.parts[0]]):
                raise HeadingError.of(
                    "column {column} has no heading of its own, and could hold minutes of {axis}. "
                    "Give it a heading, such as {axis}_min if it does",
                    column=column + 1,
                    axis=each.axis,
                )
    return [_with_hemisphere(each, table, meanings) for each in chosen]


def _meanings(table: Table) -> list[Meaning]:
    """What each heading means beside the others."""
    words = [spaced_words(heading) for heading in table.headings]
    alone = [headings.position_meaning(heading) or Meaning() for heading in table.headings]
    has_one_minutes = sum(each.unit == MINUTES for each in alone) == 1
    meanings: list[Meaning] = []
    for column, meaning in enumerate(alone):
        before = meanings[-1] if meanings else Meaning()
        has_minutes = any(each[:2] == (meaning.axis, MINUTES) for each in meanings)
        if "min" in words[column] and words[column].replace("min", "max") in words:
            meaning = Meaning()  # a bounding box
        elif has_one_minutes and words[column].strip("()") in ("m", "mm"):
            meaning = Meaning()  # a length
        elif column and table.headings[column] == table.headings[column - 1]:
            meaning = Meaning()  # a merged cell, saved in each of its columns
        elif meaning.axis and has_minutes and re.search(r"(\b|lat|long?)s\W*$", words[column]):
            meaning = meaning._replace(unit=meaning.unit or SECONDS)  # not "south"
        elif not meaning.axis and (before.unit, meaning.unit) in _NEXT_UNITS:
            meaning = before._replace(unit=meaning.unit)
        meanings.append(meaning)
    return meanings


def _candidates(axis: Message, table: Table, meanings: list[Meaning]) -> list[Coordinate]:
    """Each column of degrees, with the minutes and seconds that follow it."""
    own = [(column, each) for column, each in enumerate(meanings) if each.axis == axis]
    found = [
        Coordinate(axis, meaning, [column])
        for column, meaning in own
        if meaning.unit in (None, DEGREES, SEXAGESIMAL)
    ]
    for place, unit in enumerate((MINUTES, SECONDS), 1):
        for column, meaning in own:
            if meaning.unit != unit:
                continue
            alike = [each for each in found if each.meaning.doubt == meaning.doubt]
            if not alike and found and meaning.doubt == QUALIFIED:
                continue  # such as "latitude error (m)"
            before = [each for each in alike if each.parts[0] < column]
            owner = before[-1] if before else next(iter(alike or found), None)
            if owner is None or len(owner.parts) != place:
                raise HeadingError.of(
                    "{heading} holds {unit} of {axis}, but not beside one column "
                    "for each larger unit. Use headings such as lat_deg, lat_min, lat_sec",
                    heading=repr(table.headings[column]),
                    unit=unit,
                    axis=axis,
                )
            owner.parts.append(column)
    if not found:
        raise HeadingError.of("no column holds the degrees of {axis}. Use name,lon,lat", axis=axis)
    return found


def _best(candidates: list[Coordinate], table: Table, doubts: list[Message]) -> Coordinate:
    def rank(each: Coordinate) -> tuple[bool, int, bool]:
        is_decimal = len(_with_unheaded_parts(each, table).parts) == 1
        is_empty = not any(table.cells[each.parts[0]])
        return is_empty, each.meaning.doubt, not is_decimal or each.meaning.unit == SEXAGESIMAL

    # The minutes in "lat.1" are no rival of "lat".
    smaller = {part for each in candidates for part in _with_unheaded_parts(each, table).parts[1:]}
    candidates = [each for each in candidates if each.parts[0] not in smaller]
    best = min(candidates, key=rank)
    equals = [table.headings[each.parts[0]] for each in candidates if rank(each) == rank(best)]
    if len(equals) > 1:
        shown = listed([repr(heading) for heading in equals])
        doubt = phrase("{headings} could each be the {axis}.", headings=shown, axis=best.axis)
        if best.meaning.doubt == QUALIFIED:
            way_out = phrase("Head the right one '{axis}'", axis=best.axis)
            raise HeadingError(joined(" ", [doubt, way_out]))
        doubts.append(doubt)
    return best


def _with_unheaded_parts(coordinate: Coordinate, table: Table) -> Coordinate:
    parts = list(coordinate.parts)
    while len(parts) < 3 and _is_unheaded_part(max(parts) + 1, parts[0], table):
        parts.append(max(parts) + 1)
    return coordinate._replace(parts=parts)


def _is_unheaded_part(column: int, degrees: int, table: Table) -> bool:
    """A heading that a program made up counts as none, if the values can be minutes."""
    if column == len(table.headings):
        return False
    heading, above_degrees = table.headings[column], table.headings[degrees]
    if heading in ("", above_degrees):
        return any(map(angles.is_number, table.cells[column]))
    stems = {_COPY_NUMBER.sub("", each) for each in (heading, above_degrees)} - {""}
    is_made_up = len(stems) == 1 or bool(_MADE_UP.fullmatch(heading))
    return is_made_up and any(table.cells[column]) and _can_be_minutes(column, degrees, table)


def _with_hemisphere(coordinate: Coordinate, table: Table, meanings: list[Meaning]) -> Coordinate:
    letters = {key for key, (axis, _) in angles.HEMISPHERES.items() if axis == coordinate.axis}
    neighbours = (max(coordinate.parts) + 1, min(coordinate.parts) - 1)
    for column, (heading, meaning) in enumerate(zip(table.headings, meanings)):
        is_headed = meaning.unit == HEMISPHERE and meaning.axis in (None, coordinate.axis)
        is_merged = column in neighbours and heading in ("", table.headings[coordinate.parts[0]])
        if not (is_headed or is_merged):
            continue
        values = {with_plain_marks(cell).upper() for cell in table.cells[column]} - {""}
        # A bare "dir" may be that of the wind, or of a berth.
        is_sure = meaning.axis or re.match(r"hem|n\W?s|e\W?w|南北|東西", spaced_words(heading))
        if values & letters and (is_sure or (column in neighbours and values <= letters)):
            return coordinate._replace(hemisphere=column)
    return coordinate


def possible_minutes(chosen: list[Coordinate], table: Table) -> list[int]:
    """Unused columns that may hold the minutes of coordinates in whole degrees."""
    used = {column for each in chosen for column in each.columns}
    bare, other = sorted(chosen, key=lambda each: len(each.parts))
    if len(bare.parts) == 1 < len(other.parts) and are_whole(table.cells[bare.parts[0]]):
        meanings = enumerate(_meanings(table))
        return [column for column, each in meanings if each.unit == MINUTES and column not in used]
    following = [each.parts[0] + 1 for each in chosen if len(each.parts) == 1]
    unused = set(range(len(table.headings))) - used
    minutes = [at for at in following if at in unused and _can_be_minutes(at, at - 1, table)]
    return minutes if len(minutes) == len(chosen) else []


def are_whole(cells: Sequence[str]) -> bool:
    return all(re.fullmatch(r"\D*\d{1,3}([.,]0*)?\D*", with_plain_marks(cell)) for cell in cells)


def _can_be_minutes(column: int, degrees: int, table: Table) -> bool:
    cells = map(with_plain_marks, table.cells[column])
    is_under_60 = (re.fullmatch(r"[0-5]?\d([.,]\d*)?", cell) for cell in cells)
    return are_whole(table.cells[degrees]) and all(is_under_60)
