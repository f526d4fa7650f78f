"""Finds the columns of a table that hold its positions, and reads them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import Problem
from .angles import HEMISPHERES, AngleError, is_number, read_angle
from .headings import (
    DEGREES,
    HEMISPHERE,
    LAT,
    LON,
    MINUTES,
    QUALIFIED,
    SECONDS,
    SEXAGESIMAL,
    Heading,
    plain,
    spaced_words,
    understand,
)
from .model import Place
from .origin import Origin, listed, refuse

# A bare unit continues the coordinate before it, if their units are one of these pairs.
_NEXT_UNITS = ((None, MINUTES), (DEGREES, MINUTES), (SEXAGESIMAL, MINUTES), (MINUTES, SECONDS))

# What R, pandas, GDAL and spreadsheets write for a blank heading, and add to a repeated one.
_MADE_UP = re.compile(r"X(\.\d+)?|Unnamed: \d+|(V|[Cc]olumn ?|[Ff]ield_?|列)\d+")
_COPY_NUMBER = re.compile(r"(\.|\.\.\.|_)\d+$")


class Table(NamedTuple):
    headings: Sequence[str]
    cells: Sequence[Sequence[str]]  # by column
    origin: Origin


class Coordinate(NamedTuple):
    """The columns that together give a longitude or a latitude."""

    axis: str
    heading: Heading
    parts: list[int]  # degrees, then perhaps minutes and seconds
    hemisphere: int | None = None

    @property
    def columns(self) -> list[int]:
        return self.parts if self.hemisphere is None else [*self.parts, self.hemisphere]


def find_coordinates(table: Table, warnings: list[Problem]) -> list[Coordinate]:
    """The longitude and the latitude of a table whose headings have both."""
    meanings = _meanings(table.headings)
    candidates = [_candidates(axis, table, meanings) for axis in (LON, LAT)]
    chosen = [_best(each, table, warnings) for each in candidates]

    # Merged cells leave blank headings after both coordinates. After only one, the likelier cause
    # is a decimal comma that has split the values.
    extended = [_with_unheaded_parts(each, table) for each in chosen]
    if all(len(each.parts) > 1 for each in extended):
        chosen = extended
    elif extended != chosen:
        _refuse_unheaded_minutes(extended, chosen, table)
    chosen = [_with_hemisphere(each, table, meanings) for each in chosen]
    _warn_of_possible_minutes(chosen, table, warnings)
    return chosen


def read_places(table: Table, coordinates: Sequence[Coordinate]) -> list[Place]:
    places, problems = [], []
    for row in range(len(table.cells[0])):
        position = []
        for coordinate in coordinates:
            try:
                position.append(_read(table, coordinate, row))
            except AngleError as error:
                column = coordinate.columns[error.part]
                heading = table.headings[column]
                problems.append(table.origin.problem(str(error), row, column, heading))
        if len(position) == 2:
            places.append(Place(position[0], position[1]))
    refuse(problems)
    return places


def _read(table: Table, coordinate: Coordinate, row: int) -> float:
    cells = [table.cells[column][row] for column in coordinate.parts]
    if coordinate.heading.unit == SEXAGESIMAL and re.fullmatch(
        r"[A-Z+-]?(\d+[.,]\d+|\d{4,}) ?[A-Z]?", plain(cells[0])
    ):
        raise AngleError(
            f"found {cells[0]!r} under a heading of degrees and minutes. "
            "Write it as 34°25.8′, or take the units off the heading if it is decimal degrees"
        )
    hemisphere = None if coordinate.hemisphere is None else table.cells[coordinate.hemisphere][row]
    return read_angle(cells, coordinate.axis, hemisphere, coordinate.heading.west_or_south)


def _meanings(headings: Sequence[str]) -> list[Heading]:
    """What each heading means beside the others."""
    words = [spaced_words(heading) for heading in headings]
    alone = [understand(heading) or Heading() for heading in headings]
    has_one_minutes = sum(each.unit == MINUTES for each in alone) == 1
    meanings: list[Heading] = []
    for column, (heading, meaning) in enumerate(zip(headings, alone)):
        before = meanings[-1] if meanings else Heading()
        has_minutes = any(each[:2] == (meaning.axis, MINUTES) for each in meanings)
        if "min" in words[column] and words[column].replace("min", "max") in words:
            meaning = Heading()  # a bounding box
        elif has_one_minutes and words[column].strip("()") in ("m", "mm"):
            meaning = Heading()  # a length
        elif column and heading == headings[column - 1]:
            meaning = Heading()  # a merged cell, saved in each of its columns
        elif meaning.axis and has_minutes and re.search(r"(\b|lat|long?)s\W*$", words[column]):
            meaning = meaning._replace(unit=meaning.unit or SECONDS)  # not "south"
        elif not meaning.axis and (before.unit, meaning.unit) in _NEXT_UNITS:
            meaning = before._replace(unit=meaning.unit)
        meanings.append(meaning)
    return meanings


def _candidates(axis: str, table: Table, meanings: list[Heading]) -> list[Coordinate]:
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
            alike = [each for each in found if each.heading.doubt == meaning.doubt]
            if not alike and found and meaning.doubt == QUALIFIED:
                continue  # such as "latitude error (m)"
            before = [each for each in alike if each.parts[0] < column]
            owner = before[-1] if before else next(iter(alike or found), None)
            if owner is None or len(owner.parts) != place:
                raise table.origin.error(
                    f"{table.headings[column]!r} holds {unit} of {axis}, but not beside one column "
                    "for each larger unit. Use headings such as lat_deg, lat_min, lat_sec"
                )
            owner.parts.append(column)
    if not found:
        raise table.origin.error(f"no column holds the degrees of {axis}. Use name,lon,lat")
    return found


def _best(candidates: list[Coordinate], table: Table, warnings: list[Problem]) -> Coordinate:
    def rank(each: Coordinate) -> tuple[bool, int, bool]:
        is_decimal = len(_with_unheaded_parts(each, table).parts) == 1
        is_empty = not any(table.cells[each.parts[0]])
        return is_empty, each.heading.doubt, not is_decimal or each.heading.unit == SEXAGESIMAL

    # The minutes in "lat.1" are no rival of "lat".
    smaller = {part for each in candidates for part in _with_unheaded_parts(each, table).parts[1:]}
    candidates = [each for each in candidates if each.parts[0] not in smaller]
    best = min(candidates, key=rank)
    equals = [table.headings[each.parts[0]] for each in candidates if rank(each) == rank(best)]
    if len(equals) > 1:
        doubt = f"{listed(equals)} could each be the {best.axis}"
        if best.heading.doubt == QUALIFIED:
            raise table.origin.error(f"{doubt}. Head the right one {best.axis!r}")
        message = f"{doubt}. The first was taken; rename it to take another"
        warnings.append(Problem(message, table.origin.file))
    return best


def _with_unheaded_parts(coordinate: Coordinate, table: Table) -> Coordinate:
    parts = list(coordinate.parts)
    while len(parts) < 3 and (column := max(parts) + 1) < len(table.headings):
        if not (_is_unheaded(column, parts[0], table) and any(map(is_number, table.cells[column]))):
            break
        parts.append(column)
    return coordinate._replace(parts=parts)


def _is_unheaded(column: int, degrees: int, table: Table) -> bool:
    """A heading that a program made up counts as none, if the values can be minutes."""
    heading, above_degrees = table.headings[column], table.headings[degrees]
    if heading in ("", above_degrees):
        return True
    stems = {_COPY_NUMBER.sub("", each) for each in (heading, above_degrees)} - {""}
    is_made_up = len(stems) == 1 or bool(_MADE_UP.fullmatch(heading))
    return is_made_up and _are_whole(table.cells[degrees]) and _are_under_60(table.cells[column])


def _refuse_unheaded_minutes(
    extended: list[Coordinate], chosen: list[Coordinate], table: Table
) -> None:
    for longer, coordinate in zip(extended, chosen):
        if longer == coordinate:
            continue
        column = longer.parts[len(coordinate.parts)]
        # After the last heading, the table's reader reports surplus cells line by line.
        is_surplus = table.origin.lines is not None and not any(table.headings[column:])
        if not is_surplus and _are_whole(table.cells[coordinate.parts[0]]):
            raise table.origin.error(
                f"column {column + 1} has no heading of its own, and could hold minutes of "
                f"{coordinate.axis}. Give it a heading, such as {coordinate.axis}_min if it does"
            )


def _with_hemisphere(coordinate: Coordinate, table: Table, meanings: list[Heading]) -> Coordinate:
    letters = {letter for letter, (axis, _) in HEMISPHERES.items() if axis == coordinate.axis}
    neighbours = (max(coordinate.parts) + 1, min(coordinate.parts) - 1)
    for column, (heading, meaning) in enumerate(zip(table.headings, meanings)):
        is_headed = meaning.unit == HEMISPHERE and meaning.axis in (None, coordinate.axis)
        is_merged = column in neighbours and heading in ("", table.headings[coordinate.parts[0]])
        if not (is_headed or is_merged):
            continue
        values = {plain(cell).upper() for cell in table.cells[column]} - {""}
        # A bare "dir" may be that of the wind, or of a berth.
        is_sure = meaning.axis or re.match(r"hem|n\W?s|e\W?w|南北|東西", spaced_words(heading))
        if values & letters and (is_sure or (column in neighbours and values <= letters)):
            return coordinate._replace(hemisphere=column)
    return coordinate


def _warn_of_possible_minutes(
    chosen: list[Coordinate], table: Table, warnings: list[Problem]
) -> None:
    """Whole degrees, each followed by numbers under 60, under headings that are not known."""
    following, used = [], {column for each in chosen for column in each.columns}
    for coordinate in chosen:
        column = coordinate.parts[0] + 1
        if column == len(table.headings) or column in used or len(coordinate.parts) > 1:
            return
        if not (_are_whole(table.cells[column - 1]) and _are_under_60(table.cells[column])):
            return
        following.append(table.headings[column])
    message = (
        f"the positions were read as whole degrees. If {listed(following)} hold their minutes, "
        "head them lon_min and lat_min"
    )
    warnings.append(Problem(message, table.origin.file))


def _are_whole(cells: Sequence[str]) -> bool:
    return all(re.fullmatch(r"\D*\d+([.,]0*)?\D*", plain(cell)) for cell in cells)


def _are_under_60(cells: Sequence[str]) -> bool:
    return all(re.fullmatch(r"[0-5]?\d([.,]\d*)?", plain(cell)) for cell in cells)
