"""The time of a table's row: from one column, from a date and an hour, or from four columns."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ...errors import Message
from ...model.agencies.jma_codes import full_year
from ...text.dates import (
    DATE_ORDERS,
    Moment,
    midnight_s,
    month_number,
    offset_s,
    read_clock,
    read_moment,
    read_serial,
    to_datetime,
)
from ...text.headings import HeadingError
from ...text.lines import Fault, Line
from ...text.messages import joined, phrase
from .headings import SLOTS, Heading, is_zone, stated_date_order
from .values import Column, whole, within

_MIDDLE_YEAR = 2000.5  # of 1951 to 2050, which JMA's years of two digits stand for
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


def choose_times(
    parts: dict[str, Heading], stamps: Sequence[Heading], sample: Sequence[Line]
) -> Times:
    """The best of the times that a table gives, which is the one in UTC if there is one.

    ``parts`` holds the year, month, day, hour and minute that the table has, and ``stamps`` its
    columns with a date, a time of day or both.
    """
    ways = _ways(parts, stamps, sample)

    def doubt(way: Times) -> int:
        return 0 if way.zone == "UTC" else 1 if way.zone or way.in_values else 2

    best = min(ways, key=doubt)
    if not all(each.is_jmas for each in best.headings):
        for other in ways:
            if doubt(other) == doubt(best) and _disagree(best, other, sample):
                message = phrase(
                    "{one} and {other} give different times. Add (UTC) to the heading of the "
                    "one in UTC, or remove the other",
                    one=best.shown,
                    other=other.shown,
                )
                raise HeadingError(message)
    return best


def _ways(
    parts: dict[str, Heading], stamps: Sequence[Heading], sample: Sequence[Line]
) -> list[Times]:
    """Each way to get a time. If there is none, raises why the first one fails."""
    refusals: list[HeadingError] = []
    clocks = [each for each in stamps if _mostly(read_clock, each.texts_in(sample))]
    # The day 43347 could be 4:33:47.
    clocks = [each for each in clocks if not _mostly(_from_serial, each.texts_in(sample))]
    stamps = [each for each in stamps if each not in clocks]
    clocks = [parts["hour"], *clocks] if "hour" in parts else clocks
    recipes: list[tuple[list[Heading], Callable[[Line], Moment], Heading | None]] = []
    if {"year", "month", "day"} <= set(parts):
        date = [parts[field] for field in ("year", "month", "day")]
        recipes += [(date, _from_parts(date), clock) for clock in clocks]
    elif "day" in parts and not _mostly(
        partial(whole, SLOTS["day"]), parts["day"].texts_in(sample)
    ):
        stamps.append(parts["day"])
    for stamp in stamps:
        try:
            column, has_hours = _stamp_column(stamp, stamp.texts_in(sample), bool(clocks))
        except HeadingError as error:
            refusals.append(error)
        else:
            recipes += [([stamp], column, clock) for clock in ([None] if has_hours else clocks)]
    ways = []
    for headings, read_date, clock in recipes:
        try:
            ways.append(_combine(headings, read_date, clock, parts.get("minute"), sample))
        except HeadingError as error:
            refusals.append(error)
    if ways:
        return ways
    nothing = phrase(
        "no headings give a date and an hour. Head one column 'time (UTC)', or four columns "
        "'year', 'month', 'day' and 'hour (UTC)'"
    )
    raise refusals[0] if refusals else HeadingError(nothing)


def _from_parts(date: Sequence[Heading]) -> Callable[[Line], Moment]:
    year_slot, month_slot, day_slot = (SLOTS[field] for field in ("year", "month", "day"))

    def read_year(text: str) -> int | None:
        short = len(text) == 2 and text.isdecimal() and not date[0].is_jmas
        return full_year(int(text)) if short else whole(year_slot, text)

    years = Column(date[0].place, year_slot, read_year)
    months = Column(date[1].place, month_slot, lambda text: whole(month_slot, month_number(text)))
    days = Column(date[2].place, day_slot, partial(whole, day_slot))

    def read(row: Line) -> Moment:
        year, month = years(row), months(row)
        midnight = midnight_s(year, month, days(row))
        if midnight is None:
            raise row.fault(
                days.place, day_slot, phrase("a day of {month}", month=f"{year}-{month:02d}")
            )
        return Moment(midnight)

    return read


def _in_jmas_years(moment: Moment | None) -> Moment | None:
    return (
        moment if moment and within(to_datetime(moment.midnight or 0).year, SLOTS["year"]) else None
    )


def _from_serial(text: str) -> Moment | None:
    return _in_jmas_years(read_serial(text))


def _from_text(order: str, short_years: bool, text: str) -> Moment | None:
    return _in_jmas_years(read_moment(text, order, _MIDDLE_YEAR, short_years))


def _date_readers(
    heading: Heading, texts: list[str], has_clock: bool
) -> list[Callable[[str], Moment | None]]:
    """The ways in which a column's dates may be written."""
    # The hours of fixes are nearly all multiples of 3. That tells yymmddhh from yyyymmdd, and
    # from a spreadsheet's count of days.
    like_hours = all(int(text[-2:]) % 3 == 0 for text in texts if text.isdecimal())
    is_yymmddhh = like_hours and all(_from_text("ymd", True, text) for text in texts)
    if _mostly(_from_serial, texts) and not is_yymmddhh:
        return [_from_serial]
    as_dates = _mostly(partial(_from_text, "ymd", False), texts)
    short_years = not as_dates or (like_hours and not has_clock)
    stated = stated_date_order(heading)
    orders = [stated] if stated in DATE_ORDERS else DATE_ORDERS
    return [partial(_from_text, order, short_years) for order in orders]


def _stamp_column(heading: Heading, texts: list[str], has_clock: bool) -> tuple[Column, bool]:
    """A column of dates, and whether it has their hours too."""
    readings = {read: list(map(read, texts)) for read in _date_readers(heading, texts, has_clock)}
    read, best = min(readings.items(), key=lambda each: each[1].count(None))
    # Beside a column of hours, a time that is always midnight is only a date.
    has_hours = any(each.clock if has_clock else each.clock is not None for each in best if each)
    found = repr(texts[0][:60]) if texts else phrase("nothing")
    if not any(best):
        message = phrase(
            "{heading} has {found}, which is no date. Write the times like 2018-09-04 06:00",
            heading=heading.shown,
            found=found,
        )
    elif any(each.count(None) == best.count(None) and each != best for each in readings.values()):
        message = phrase(
            "{heading} has dates such as {found}, which do not show the order of day, month and "
            "year. Write the times like 2018-09-04 06:00, or add (dd/mm/yyyy) or (mm/dd/yyyy) to "
            "the heading",
            heading=heading.shown,
            found=found,
        )
    elif not has_hours and not has_clock:
        message = phrase(
            "{heading} has dates without hours. Write the times like 2018-09-04 06:00, or add "
            "'hour (UTC)'",
            heading=heading.shown,
        )
    else:
        expected = phrase("a time such as 2018-09-04 06:00")
        return Column(heading.place, SLOTS["time"], read, expected), has_hours
    raise HeadingError(message)


def _combine(
    date: list[Heading],
    read_date: Callable[[Line], Moment],
    clock: Heading | None,
    minute: Heading | None,
    sample: Sequence[Line],
) -> Times:
    headings = [*date, clock] if clock else date
    zone = _stated_zone(headings)
    stated_s = offset_s(zone)
    hours = Column(clock.place, SLOTS["hour"], read_clock) if clock else None
    minutes = None
    if clock and minute and not any(":" in text for text in clock.texts_in(sample)):
        minutes = Column(minute.place, SLOTS["minute"], partial(whole, SLOTS["minute"]))

    def read(row: Line) -> int:
        day = read_date(row)
        hour = hours(row) if hours else day
        offset = stated_s if hour.offset is None else hour.offset
        if zone and offset != stated_s:
            message = phrase(
                "{heading} is in {zone}, but has {found}. "
                "Take the zone out of the heading, or out of the values",
                heading=headings[-1].shown,
                zone=zone,
                found=repr(row.cell(headings[-1].place)),
            )
            raise HeadingError(message)
        # R leaves out the time of day at midnight.
        return Moment(day.midnight, hour.clock, offset).utc_s + (
            60 * minutes(row) if minutes else 0
        )

    in_values = _mostly(_OWN_ZONE.search, headings[-1].texts_in(sample))
    return Times([minute, *headings] if minute and minutes else headings, zone, in_values, read)


def _stated_zone(headings: Sequence[Heading]) -> str:
    zoned = [each for each in headings if each.unit]
    for heading in zoned:
        if not is_zone(heading.unit):
            message = phrase(
                "{heading} states the time zone {zone}, which Taifu does not know. "
                "Write (UTC), (JST) or an offset such as (+08:00)",
                heading=heading.shown,
                zone=repr(heading.unit),
            )
            raise HeadingError(message)
        if heading.unit != zoned[0].unit:
            message = phrase(
                "{one} and {other} are in different time zones. Give the date and the hour in "
                "the same zone",
                one=zoned[0].shown,
                other=heading.shown,
            )
            raise HeadingError(message)
    return zoned[0].unit if zoned else ""


def _disagree(one: Times, other: Times, sample: Sequence[Line]) -> bool:
    for row in sample:
        try:
            if one.read(row) != other.read(row):
                return True
        except Fault:
            continue  # reported when the rows are read
    return False


def _mostly(read: Callable[[str], object], texts: Sequence[str]) -> bool:
    return 2 * sum(read(text) is not None for text in texts) > len(texts)
