"""The time of a table's row: from one column, from a date and an hour, or from four columns."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ...model.agencies.jma_codes import full_year
from ...text.lines import Fault, Line
from ..jma.storms import seconds
from .cells import Column, whole
from .dates import DATE_ORDERS, Moment, month_number, offset_s, read_clock, read_moment
from .headings import SLOTS, Heading, HeadingError, is_zone, stated_date_order

_WRITE_ISO = "Write the times like 2018-09-04 06:00"


class Times(NamedTuple):
    """One way to get the times of a table."""

    headings: list[Heading]  # the last one holds the hour
    zone: str  # as the headings state it
    in_values: bool  # whether the values state their own zone
    read: Callable[[Line], int]  # seconds since 1970, UTC

    def __str__(self) -> str:
        return ", ".join(map(str, self.headings))


def choose_times(
    parts: dict[str, Heading], stamps: Sequence[Heading], sample: Sequence[Line]
) -> Times:
    """The best of the times that a table gives, which is the one in UTC if there is one.

    ``parts`` holds the year, month, day, hour and minute that the table has, and ``stamps`` its
    columns with a date, a time of day or both.
    """
    ways, refusals = _ways(parts, stamps, sample)
    if not ways:
        raise refusals[0]

    def doubt(way: Times) -> int:
        return 0 if way.zone == "UTC" else 1 if way.zone or way.in_values else 2

    best = min(ways, key=doubt)
    if not all(each.is_jmas for each in best.headings):
        for other in ways:
            if doubt(other) == doubt(best) and _disagree(best, other, sample):
                raise HeadingError(
                    f"{best} and {other} give different times. Add (UTC) to the heading of the "
                    "one in UTC, or remove the other"
                )
    return best


def _ways(
    parts: dict[str, Heading], stamps: Sequence[Heading], sample: Sequence[Line]
) -> tuple[list[Times], list[HeadingError]]:
    """Each way to get a time, and why others fail."""
    refusals: list[HeadingError] = []
    clocks = [each for each in stamps if _mostly(read_clock, each.texts_in(sample))]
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
    nothing = (
        "no headings give a date and an hour. Head one column 'time (UTC)', or four columns "
        "'year', 'month', 'day' and 'hour (UTC)'"
    )
    return ways, [*refusals, HeadingError(nothing)]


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
        midnight = seconds(year, month, days(row), 0)
        if midnight is None:
            raise row.fault(days.place, day_slot, f"a day of {year}-{month:02d}")
        return Moment(midnight)

    return read


def _stamp_column(heading: Heading, texts: list[str], has_clock: bool) -> tuple[Column, bool]:
    """A column of dates, and whether it has their hours too."""
    # Eight digits are yyyymmdd or yymmddhh. The hours of fixes are nearly all multiples of 3.
    as_dates = _mostly(partial(read_moment, "ymd", False), texts)
    like_hours = all(int(text[-2:]) % 3 == 0 for text in texts if text.isdecimal())
    short_years = not as_dates or (like_hours and not has_clock)

    stated = stated_date_order(heading)
    readings = {
        order: [read_moment(order, short_years, text) for text in texts]
        for order in ([stated] if stated in DATE_ORDERS else DATE_ORDERS)
    }
    order = min(readings, key=lambda each: readings[each].count(None))
    moments = [each for each in readings[order] if each]
    if not moments:
        found = repr(texts[0][:60]) if texts else "nothing"
        raise HeadingError(f"{heading} has {found}, which is no date. {_WRITE_ISO}")
    for rival in readings.values():
        if rival.count(None) == readings[order].count(None) and rival != readings[order]:
            raise HeadingError(
                f"{heading} has dates such as {texts[0]!r}, which do not show the order of day, "
                f"month and year. {_WRITE_ISO}, or add (dd/mm/yyyy) or (mm/dd/yyyy) to the heading"
            )
    # Beside a column of hours, a time that is always midnight is only a date.
    has_hours = any(each.clock if has_clock else each.clock is not None for each in moments)
    if not has_hours and not has_clock:
        raise HeadingError(f"{heading} has dates without hours. {_WRITE_ISO}, or add 'hour (UTC)'")
    read = partial(read_moment, order, short_years)
    return Column(heading.place, SLOTS["time"], read, "a time such as 2018-09-04 06:00"), has_hours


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
            raise HeadingError(
                f"{headings[-1]} is in {zone}, but has {row.cell(headings[-1].place)!r}. "
                "Take the zone out of the heading, or out of the values"
            )
        # R leaves out the time of day at midnight.
        return (
            (day.midnight or 0) + (hour.clock or 0) + (60 * minutes(row) if minutes else 0) - offset
        )

    texts = headings[-1].texts_in(sample)
    in_values = _mostly(re.compile(r"(Z|UTC|GMT|JST|:\d\d ?[+-][\d:]+)\)?$", re.I).search, texts)
    return Times([minute, *headings] if minute and minutes else headings, zone, in_values, read)


def _stated_zone(headings: Sequence[Heading]) -> str:
    zoned = [each for each in headings if each.unit]
    for heading in zoned:
        if not is_zone(heading.unit):
            raise HeadingError(
                f"{heading} states the time zone {heading.unit!r}, which Taifu does not know. "
                "Write (UTC), (JST) or an offset such as (+08:00)"
            )
        if heading.unit != zoned[0].unit:
            raise HeadingError(
                f"{zoned[0]} and {heading} are in different time zones. Give the date and the "
                "hour in the same zone"
            )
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
