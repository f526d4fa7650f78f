"""Dates and times of day, as people and their programs write them in a cell.

Each function gives None for text that it cannot read.
"""

from __future__ import annotations

import datetime as dt
import functools
import re
from typing import NamedTuple

from .numbers import to_decimal, to_integer, without_exponent

DAY_S = 86400
DATE_ORDERS = ("ymd", "mdy", "dmy")
_MONTHS = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
_EPOCH = dt.date(1970, 1, 1).toordinal()
_SERIAL, _SERIAL_OF_1970 = re.compile(r"[0-9]{1,5}([.,][0-9]+)?"), 25569
_DATE = re.compile(
    r"(\d{1,4}|[A-Z]{3,9})(?:[-/.年]|\.? ) ?(\d\d?|[A-Z]{3,9})(?:[-/.月]|,? ) ?"
    r"(\d{4}|\d\d?)(?!\d)日?(?:[T_]|,? *)(.*)"
)
_DIGITS = re.compile(r"(\d{5,14})(?:\.0)?(?:[T _](?=\d))?(.*)")
_CLOCK = re.compile(
    r"(\d\d?)(?:[.,]0+|時|H|[:時]?(\d\d)分?(?::?(\d\d)秒?)?(?:\.0+)?)? ?([AP]M)? ?"
    r"\(?(Z|UTC|GMT|JST|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)?\)?"
)


class Moment(NamedTuple):
    """What one cell says of a time, in seconds. Each part is None where it says nothing."""

    midnight: int | None = None  # since 1970
    clock: int | None = None  # since midnight
    offset: int | None = None  # ahead of UTC

    @property
    def utc_s(self) -> int:
        return (self.midnight or 0) + (self.clock or 0) - (self.offset or 0)


def midnight_s(year: int, month: int, day: int) -> int | None:
    """Seconds from 1970 to the start of a day."""
    try:
        return (dt.date(year, month, day).toordinal() - _EPOCH) * DAY_S
    except (ValueError, OverflowError):
        return None


def to_datetime(time_s: float) -> dt.datetime:
    return dt.datetime(1970, 1, 1) + dt.timedelta(seconds=time_s)


def offset_s(zone: str) -> int:
    """How far ``JST`` or ``+09:00`` is ahead of UTC."""
    found = re.search(r"([+-])(\d\d?):?(\d\d)?$", zone)
    if not found:
        return 9 * 3600 if zone == "JST" else 0
    sign, hours, minutes = found.groups("0")
    return int(f"{sign}1") * (int(hours) * 3600 + int(minutes) * 60)


def month_number(month: str) -> str:
    """The number of a month that is given by name; any other text as it is."""
    for number, name in enumerate(_MONTHS.split() if len(month) >= 3 else (), 1):
        if name.startswith(month.upper()):
            return str(number)
    return month


@functools.lru_cache(maxsize=1024)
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


def read_serial(text: str) -> Moment | None:
    """Days as a spreadsheet counts them, to the nearest minute: 43347.25 is 2018-09-04 06:00."""
    if not _SERIAL.fullmatch(text):
        return None
    days, minutes = divmod(round(((to_decimal(text) or 0) - _SERIAL_OF_1970) * 1440), 1440)
    return Moment(days * DAY_S, 60 * minutes or None)


def read_moment(
    text: str, order: str = "ymd", near_year: float = 2000, short_years: bool = False
) -> Moment | None:
    """A date, with its time of day if it has one.

    ``order`` decides where the text itself does not show which part is the day, and a year of two
    digits is the one nearest ``near_year``. With ``short_years``, up to eight digits are yymmddhh,
    whose leading zeros may be lost.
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
    elif found := _DIGITS.fullmatch(without_exponent(text).upper()):
        digits, rest = found.groups()
        is_short = short_years and len(digits) <= 8 and not rest[:1].isdecimal()
        if len(digits) % 2 and not is_short:
            return None
        digits = digits.zfill(8) if is_short else digits
        width = 2 if is_short or len(digits) == 6 else 4
        year, digits = digits[:width], digits[width:]
        month, day, rest = digits[:2], digits[2:4], digits[4:] + rest
    else:
        return None
    numbers = [to_integer(part) or 0 for part in (year, month_number(month), day)]
    if len(year) == 2:
        numbers[0] += 100 * round((near_year - numbers[0]) / 100)
    midnight = midnight_s(*numbers)
    clock = read_clock(rest) if rest else Moment()
    return None if midnight is None or clock is None else Moment(midnight, *clock[1:])
