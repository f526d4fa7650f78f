"""Dates and times of day, as people and their programs write them in a table's cell."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...model.agencies.jma_codes import full_year
from ...text.lines import to_integer
from ..jma.storms import seconds

_MONTHS = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
DATE_ORDERS = ("ymd", "mdy", "dmy")
_DATE = re.compile(
    r"(\d{1,4}|[A-Z]{3,9})(?:[-/.年]|\.? ) ?(\d\d?|[A-Z]{3,9})(?:[-/.月]|,? ) ?"
    r"(\d{4}|\d\d?)(?!\d)日?(?:[T_]|,? *)(.*)"
)
_DIGITS = re.compile(r"(\d{5,14})(?:\.0)?(?:[T _](?=\d))?(.*)")
_CLOCK = re.compile(
    r"(\d\d?)(?:[.,]0+|時|H|[:時]?(\d\d)分?(?::?(\d\d)秒?(?:\.0+)?)?)? ?([AP]M)? ?"
    r"\(?(Z|UTC|GMT|JST|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)?\)?"
)


class Moment(NamedTuple):
    """What one cell says of a time, in seconds. Each part is None where it says nothing."""

    midnight: int | None = None  # since 1970
    clock: int | None = None  # since midnight
    offset: int | None = None  # ahead of UTC


def offset_s(zone: str) -> int:
    found = re.search(r"([+-])(\d\d?):?(\d\d)?$", zone)
    if not found:
        return 9 * 3600 if zone == "JST" else 0
    sign, hours, minutes = found.groups("0")
    return int(f"{sign}1") * (int(hours) * 3600 + int(minutes) * 60)


def month_number(month: str) -> str:
    """The number of a month that is given by name; any other text as it is."""
    for number, name in enumerate(_MONTHS.split(), 1):
        if len(month) >= 3 and name.startswith(month.upper()):
            return str(number)
    return month


def read_clock(text: str) -> Moment | None:
    """A time of day: ``6``, ``0600``, ``06:00:00``, ``6時``, ``6:00 AM`` or ``06:00+09:00``."""
    found = _CLOCK.fullmatch(text.upper())
    if not found:
        return None
    hour, minute, second = (int(part or 0) for part in found.groups()[:3])
    half, zone = found.groups()[3:]
    if hour > (12 if half else 23) or minute > 59 or second > 59:
        return None
    if half:
        hour = hour % 12 + 12 * (half == "PM")
    return Moment(None, hour * 3600 + minute * 60 + second, offset_s(zone) if zone else None)


def read_moment(order: str, short_years: bool, text: str) -> Moment | None:
    """A date, with its time of day if it has one.

    ``order`` decides where the text itself does not show which part is the day. With
    ``short_years``, up to eight digits are yymmddhh, whose leading zeros may be lost.
    """
    if found := _DATE.fullmatch(text.upper()):
        *date, rest = found.groups()
        if len(date[0]) == 4 and date[0].isdecimal():
            order = "ymd"
        elif not date[0].isdecimal():
            order = "mdy"
        elif not date[1].isdecimal():
            order = "dmy"
        year, month, day = (date[order.index(part)] for part in "ymd")
    elif found := _DIGITS.fullmatch(text.upper()):
        digits, rest = found.groups()
        if len(digits) <= 8 and short_years and not rest[:1].isdecimal():
            digits = f"{full_year(int(digits) // 10**6)}{int(digits) % 10**6:06d}"
        elif len(digits) == 6:
            digits = f"{full_year(int(digits[:2]))}{digits[2:]}"
        if len(digits) % 2:
            return None
        year, month, day, rest = digits[:4], digits[4:6], digits[6:8], digits[8:] + rest
    else:
        return None
    numbers = [to_integer(part) or 0 for part in (year, month_number(month), day)]
    if len(year) == 2:
        numbers[0] = full_year(numbers[0])
    midnight = seconds(numbers[0], numbers[1], numbers[2], 0)
    clock = read_clock(rest) if rest else Moment()
    if midnight is None or clock is None or not 1950 <= numbers[0] <= 2051:
        return None
    return clock._replace(midnight=midnight)
