"""Longitudes and latitudes as people write them: ``31.9``, ``31°54′N``, ``北緯31度54分``."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import Message, TaifuError
from .decoding import with_plain_marks
from .lines import unexpected
from .messages import either, joined, phrase
from .numbers import to_decimal

LON, LAT = phrase("longitude"), phrase("latitude")
DEGREES, MINUTES, SECONDS = _UNITS = phrase("degrees"), phrase("minutes"), phrase("seconds")
# Each hemisphere's axis and sign.
HEMISPHERES = {
    **dict.fromkeys(("N", "NORTH", "北緯", "北"), (LAT, 1)),
    **dict.fromkeys(("S", "SOUTH", "南緯", "南"), (LAT, -1)),
    **dict.fromkeys(("E", "EAST", "東経", "東"), (LON, 1)),
    **dict.fromkeys(("W", "WEST", "西経", "西"), (LON, -1)),
}
_HEMISPHERE = "|".join(HEMISPHERES)
_NUMBER = r"(?:\d+(?:[.,]\d*)?|\.\d+)(?:E[+-]?\d+)?"
# The leading apostrophe is how spreadsheets mark a number as text.
_ANGLE = re.compile(
    rf"""'?(?P<before>{_HEMISPHERE})?[ ]?(?P<sign>[+-]?)[ ]?(?P<degrees>{_NUMBER})
    (?:(?:[ ]?(?:[°度:-]|DEG|D)[ ]?|[ ])(?P<minutes>{_NUMBER})
       (?:(?:[ ]?['分:-][ ]?|[ ])(?P<seconds>{_NUMBER})(?:[ ]?["秒])?|[ ]?['分])?
    |[ ]?(?:[°度]|DEG))?
    [ ]?(?P<after>{_HEMISPHERE})?""",
    re.VERBOSE,
)
# Charts write 54.5′ as 54′.5.
_MARK_BEFORE_FRACTION = re.compile(r"""([°'"])(\.\d+)""")
_EXPECTED = {
    LON: phrase("degrees such as 135.24 or 135°14.4′E"),
    LAT: phrase("degrees such as 34.43 or 34°25.8′N"),
}


class AngleError(TaifuError):
    """``part`` counts the cells of the angle from 0, to the one that is wrong."""

    def __init__(self, message: Message, part: int = 0) -> None:
        super().__init__(message)
        self.part = part


class _Written(NamedTuple):
    numbers: list[float]  # without their sign
    signs: set[str]  # "-" and hemispheres, kept apart because -0 degrees has a sign too


def is_number(cell: str) -> bool:
    return _parse(_without_unit(cell)) is not None


def to_degrees(text: str, axis: Message) -> float | None:
    """Signed degrees from one cell, or None."""
    try:
        return read_angle([text], axis)
    except AngleError:
        return None


def read_angle(
    cells: Sequence[str], axis: Message, hemisphere: str | None = None, west_or_south: bool = False
) -> float:
    """Signed degrees from one cell, or from cells of degrees, minutes and perhaps seconds.

    ``hemisphere`` is the cell of a column of N and S, or of E and W. ``west_or_south`` says that
    the heading counts that way.
    """
    is_alone = len(cells) == 1 and hemisphere is None and not west_or_south
    if is_alone and (degrees := to_decimal(cells[0])) is not None:
        return degrees  # the usual case, quickly
    written = _parse(cells[0])
    if written is None:
        raise AngleError(unexpected(cells[0], _EXPECTED[axis]))
    for part in range(1, len(cells)):
        _add_cell(written, cells, part)
    _check_sixtieths(written.numbers, cells)
    if hemisphere is not None:
        letter = with_plain_marks(hemisphere).upper()
        if letter not in HEMISPHERES:
            expected = either("EW" if axis == LON else "NS")
            raise AngleError(unexpected(hemisphere, expected), len(cells))
        written.signs.add(letter)
    size = sum(number / 60**place for place, number in enumerate(written.numbers))
    # Rounded, so that 31°54′ equals 31.9.
    return round(size, 12) * _sign(written.signs, axis, west_or_south, cells)


def _parse(cell: str) -> _Written | None:
    text = " ".join(with_plain_marks(cell).upper().split())
    found = _ANGLE.fullmatch(_MARK_BEFORE_FRACTION.sub(r"\2\1", text))
    if not found:
        return None
    numbers = filter(None, found.group("degrees", "minutes", "seconds"))
    signs = set(filter(None, found.group("before", "sign", "after"))) - {"+"}
    return _Written([float(number.replace(",", ".")) for number in numbers], signs)


def _without_unit(cell: str) -> str:
    return re.sub(r"""['"分秒]""", "", with_plain_marks(cell))


def _add_cell(so_far: _Written, cells: Sequence[str], part: int) -> None:
    if not cells[part]:
        # A bare 31 beside an empty cell may have lost its minutes, which is up to 110 km.
        if part == 1 and len(so_far.numbers) == 1 and so_far.numbers[0].is_integer():
            raise AngleError(phrase("the minutes are missing. Write 0 if there are none"), part)
        return
    written, unit = _parse(_without_unit(cells[part])), _UNITS[part]
    if written is None or len(written.numbers) > 1:
        expected = phrase("{unit} from 0 to under 60", unit=unit)
        raise AngleError(unexpected(cells[part], expected), part)
    if len(so_far.numbers) != part:
        message = phrase(
            "{unit} do not fit beside {found}. Give each unit once, in order",
            unit=unit,
            found=repr(cells[part - 1]),
        )
        raise AngleError(message, part)
    # Spreadsheets cannot hold -0, so 0°30′S is also written as 0 and -30.
    if "-" in written.signs - so_far.signs and any(so_far.numbers):
        message = phrase(
            "found {found} {unit}. Put the sign on the degrees", found=repr(cells[part]), unit=unit
        )
        raise AngleError(message, part)
    so_far.numbers.extend(written.numbers)
    so_far.signs.update(written.signs)


def _check_sixtieths(numbers: list[float], cells: Sequence[str]) -> None:
    for place in range(1, len(numbers)):
        found = joined(" ", [f"{numbers[place]:g}", _UNITS[place]])
        if numbers[place] >= 60:
            message = phrase("found {found}, expected less than 60", found=found)
        elif not numbers[place - 1].is_integer():
            message = phrase(
                "found {found} beside {number} {larger}. Give whole {larger}, or no {unit}",
                found=found,
                number=f"{numbers[place - 1]:g}",
                larger=_UNITS[place - 1],
                unit=_UNITS[place],
            )
        else:
            continue
        raise AngleError(message, min(place, len(cells) - 1))


def _sign(signs: set[str], axis: Message, west_or_south: bool, cells: Sequence[str]) -> int:
    stated = {HEMISPHERES.get(each, (axis, -1)) for each in signs}
    if not stated:
        return -1 if west_or_south else 1
    found = repr(" ".join(filter(None, cells)))
    if any(its_axis != axis for its_axis, _ in stated):
        message = phrase(
            "found {found}, which is no {axis}. Are the columns swapped?", found=found, axis=axis
        )
    elif len(stated) > 1:
        message = phrase(
            "{found} is given in both hemispheres. Keep one sign or letter", found=found
        )
    else:
        return stated.pop()[1]
    raise AngleError(message)
