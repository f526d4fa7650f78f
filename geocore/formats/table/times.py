"""The time of a table's row: from one column, from a date and an hour, or from four columns."""

from __future__ import annotations

import contextlib
import itertools
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ...errors import Message
from ...model.agencies.jma_codes import full_year
from ...text import dates
from ...text.dates import Moment, month_number, read_moment, read_serial
from ...text.headings import HeadingError
from ...text.lines import Fault, Line, Slot
from ...text.messages import joined, phrase
from ...text.numbers import to_integer
from .headings import JMA_YEARS, SLOTS, TIME_PATTERN, Heading, is_zone
from .values import column, whole, within

_MIDDLE_YEAR = 2000.5  # of 1951 to 2050, which JMA's years of two digits stand for
_DAY_AND_FRACTION = re.compile(r"\d{5}[.,]\d*[1-9]\d*")  # which only a spreadsheet's days are
_OWN_ZONE = re.compile(r"(Z|UTC|GMT|JST|:\d\d ?[+-][\d:]+)\)?$", re.IGNORECASE)


class Times(NamedTuple):
    """One way to get the times of a table."""

    headings: list[Heading]  # the last one holds the hour
    zone: str  # as the headings state it
    in_values: bool  # whether the values state their own zone
    read: Callable[[Line], int]  # seconds since 1970, UTC

    @property
    def shown(self) -> Message:
        return joined(", ", (each.shown for each in self.headings))

    @property
    def doubt(self) -> int:
        return 0 if self.zone == "UTC" else 1 if self.zone or self.in_values else 2


class _Date(NamedTuple):
    headings: list[Heading]
    read: Callable[[Line], Moment]
    has_hours: bool = False


def choose_times(parts: dict[str, Heading], stamps: list[Heading], sample: Sequence[Line]) -> Times:
    """The best of the times that a table gives, which is the one in UTC if there is one.

    ``parts`` holds the year, month, day, hour and minute that the table has, and ``stamps`` its
    columns with a date, a time of day or both.
    """
    best, *others = sorted(_ways(parts, stamps), key=lambda way: way.doubt)
    is_jmas = all(each.is_jmas for each in best.headings)
    rivals = [each for each in others if each.doubt == best.doubt and not is_jmas]
    for other, row in itertools.product(rivals, sample):
        with contextlib.suppress(Fault):  # which is reported when the rows are read
            if best.read(row) != other.read(row):
                raise HeadingError.of(
                    "{one} and {other} give different times. Add (UTC) to the heading of the "
                    "one in UTC, or remove the other",
                    one=best.shown,
                    other=other.shown,
                )
    return best


def _ways(parts: dict[str, Heading], stamps: list[Heading]) -> list[Times]:
    """Each way to get a time. If there is none, raises why the first one fails."""
    clocks = [each for each in stamps if each.mostly(dates.read_clock)]
    # The day 43347 could be 4:33:47.
    clocks = [each for each in clocks if not each.mostly(_read_date)]
    stamps = [each for each in stamps if each not in clocks]
    clocks = [parts["hour"], *clocks] if "hour" in parts else clocks
    days, ways, refusals = [], [], []
    if {"year", "month", "day"} <= set(parts):
        days.append(_from_parts(parts["year"], parts["month"], parts["day"]))
    elif "day" in parts and not parts["day"].mostly(partial(whole, "day")):
        stamps.append(parts["day"])
    for stamp in stamps:
        try:
            days.append(_from_stamp(stamp, bool(clocks)))
        except HeadingError as error:
            refusals.append(error)
    for date in days:
        for clock in [None] if date.has_hours else clocks:
            try:
                ways.append(_combine(date, clock, parts.get("minute")))
            except HeadingError as error:
                refusals.append(error)
    if ways:
        return ways
    nothing = HeadingError.of(
        "no headings give a date and an hour. Head one column 'time (UTC)', or four columns "
        "'year', 'month', 'day' and 'hour (UTC)'"
    )
    raise refusals[0] if refusals else nothing


def _from_parts(year: Heading, month: Heading, day: Heading) -> _Date:
    def read_year(text: str) -> int | None:
        is_short = len(text) == 2 and text.isdecimal() and not year.is_jmas
        return full_year(int(text)) if is_short else whole("year", text)

    years = column(year.place, SLOTS["year"], read_year)
    months = column(month.place, SLOTS["month"], lambda text: whole("month", month_number(text)))
    days = column(day.place, SLOTS["day"], partial(whole, "day"))

    def read(row: Line) -> Moment:
        midnight = dates.midnight_s(years(row), months(row), days(row))
        if midnight is None:
            expected = phrase("a day of {month}", month=f"{years(row)}-{months(row):02d}")
            raise row.fault(day.place, SLOTS["day"], expected)
        return Moment(midnight)

    return _Date([year, month, day], read)


def _read_date(
    text: str, order: str = "", short_years: bool = False, years: Slot = JMA_YEARS
) -> Moment | None:
    """A date in some years. Without an ``order``, the text is a spreadsheet's count of days."""
    moment = read_moment(text, order, _MIDDLE_YEAR, short_years) if order else read_serial(text)
    is_in_range = moment and within(dates.to_datetime(moment.midnight or 0).year, years)
    return moment if is_in_range else None


def _date_readers(heading: Heading, has_clock: bool) -> list[Callable[[str], Moment | None]]:
    """The ways in which a column's dates may be written."""
    # The hours of fixes are nearly all multiples of 3. That tells yymmddhh from yyyymmdd, and
    # from a spreadsheet's count of days.
    like_hours = all(int(text[-2:]) % 3 == 0 for text in heading.texts if text.isdecimal())
    is_yymmddhh = like_hours and all(_read_date(text, "ymd", True) for text in heading.texts)
    if heading.mostly(_read_date) and not is_yymmddhh:
        return [_read_date]
    in_any_year = partial(_read_date, years=SLOTS["year"])
    if any(map(_DAY_AND_FRACTION.fullmatch, heading.texts)) and heading.mostly(in_any_year):
        return [in_any_year]
    # 18090406 is more likely an hour of 2018 than a day of 1809.
    as_dates = heading.mostly(partial(_read_date, order="ymd")) or (
        not is_yymmddhh and all(in_any_year(text, "ymd") for text in heading.texts)
    )
    short_years = not as_dates or (like_hours and not has_clock)
    pattern = TIME_PATTERN.search(heading.text.lower())  # as in "Date (dd/mm/yyyy)"
    stated = "".join(dict.fromkeys(re.findall("[ymd]", pattern.group()))) if pattern else ""
    orders = [stated] if stated in dates.DATE_ORDERS else dates.DATE_ORDERS
    return [partial(in_any_year, order=order, short_years=short_years) for order in orders]


def _from_stamp(heading: Heading, has_clock: bool) -> _Date:
    readings = {read: list(map(read, heading.texts)) for read in _date_readers(heading, has_clock)}
    read, best = min(readings.items(), key=lambda each: each[1].count(None))
    found = repr(heading.texts[0][:60]) if heading.texts else phrase("nothing")
    if not any(best):
        raise heading.refusal(
            "{heading} has {found}, which is no date from {first} to {last}. Write the times like "
            "2018-09-04 06:00",
            found=found,
            first=str(SLOTS["year"].low),
            last=str(SLOTS["year"].high),
        )
    if any(each.count(None) == best.count(None) and each != best for each in readings.values()):
        raise heading.refusal(
            "{heading} has dates such as {found}, which do not show the order of day, month and "
            "year. Write the times like 2018-09-04 06:00, or add (dd/mm/yyyy) or (mm/dd/yyyy) to "
            "the heading",
            found=found,
        )
    # Beside a column of hours, a time that is always midnight is only a date.
    has_hours = any(each.clock if has_clock else each.clock is not None for each in best if each)
    if not has_hours and not has_clock:
        raise heading.refusal(
            "{heading} has dates without hours. Write the times like 2018-09-04 06:00, or add "
            "'hour (UTC)'"
        )
    expected = phrase("a time such as 2018-09-04 06:00")
    return _Date([heading], column(heading.place, SLOTS["time"], read, expected), has_hours)


def _combine(date: _Date, clock: Heading | None, minute: Heading | None) -> Times:
    headings = [*date.headings, clock] if clock else date.headings
    zone = _stated_zone(headings)
    stated_s = dates.offset_s(zone)
    hours = column(clock.place, SLOTS["hour"], _clock_reader(clock)) if clock else None
    minutes = None
    if clock and minute and not any(":" in text for text in clock.texts):
        minutes = column(minute.place, SLOTS["minute"], partial(whole, "minute"))
        headings = [minute, *headings]

    def read(row: Line) -> int:
        day = date.read(row)
        hour = hours(row) if hours else day
        offset = stated_s if hour.offset is None else hour.offset
        if zone and offset != stated_s:
            raise headings[-1].refusal(
                "{heading} is in {zone}, but has {found}. "
                "Take the zone out of the heading, or out of the values",
                zone=zone,
                found=repr(row.cell(headings[-1].place)),
            )
        # R leaves out the time of day at midnight.
        time_s = Moment(day.midnight, hour.clock, offset).utc_s
        return time_s + 60 * minutes(row) if minutes else time_s

    return Times(headings, zone, headings[-1].mostly(_OWN_ZONE.search), read)


def _clock_reader(clock: Heading) -> Callable[[str], Moment | None]:
    """Among times such as 600 and 1800, which have lost their leading zeros, 15 is 00:15."""

    def read_hhmm(text: str) -> Moment | None:
        number = to_integer(text)
        return dates.read_clock(text if number is None else f"{number:04d}")

    numbers = list(filter(None, map(to_integer, clock.texts)))
    is_hhmm = 2 * sum(100 <= number < 2400 for number in numbers) > len(numbers)
    return read_hhmm if is_hhmm else dates.read_clock


def _stated_zone(headings: Sequence[Heading]) -> str:
    zoned = [each for each in headings if each.unit]
    for heading in zoned:
        if not is_zone(heading.unit):
            raise heading.refusal(
                "{heading} states the time zone {zone}, which Taifu does not know. "
                "Write (UTC), (JST) or an offset such as (+08:00)",
                zone=repr(heading.unit),
            )
        if heading.unit != zoned[0].unit:
            raise HeadingError.of(
                "{one} and {other} are in different time zones. Give the date and the hour in "
                "the same zone",
                one=zoned[0].shown,
                other=heading.shown,
            )
    return zoned[0].unit if zoned else ""
