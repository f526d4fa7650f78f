"""Reads the value of each filter from numbers, collections or the text that a user types."""

from __future__ import annotations

import datetime as dt
import math
import re
from collections.abc import Iterable, Set
from typing import Any

import numpy as np

from ..errors import Message, TaifuError
from ..text.dates import DAY_S, read_moment, to_datetime
from ..text.decoding import to_plain
from ..text.messages import joined, phrase

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DASH, _YEAR = "[-–~〜]", r"([12][0-9]{3})(?:\.0)?"


def _refusal(rule: Message, value: Any) -> TaifuError:
    return TaifuError(joined(": ", [rule, repr(value)]))


def _items(value: Any) -> list[str]:
    """Of a collection, or of a text with commas."""
    given = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return [item.strip() for each in given for item in re.split("[,、]", to_plain(str(each)))]


def is_pair(value: Any) -> bool:
    """Whether a value is two plain numbers in order, which stand for a range."""
    if isinstance(value, (str, range, Set)) or not isinstance(value, Iterable):
        return False
    given = list(value)
    return len(given) == 2 and all(re.fullmatch(r"\d+(\.0)?", str(each)) for each in given)


def seasons(value: Any) -> frozenset[int]:
    rule = phrase(
        "a season is a year, a rising range or a list, such as 2018, 2001-2010 or 2017,2019"
    )
    years: set[int] = set()
    for item in ["-".join(_items(value))] if is_pair(value) else _items(value) or [""]:
        found = re.fullmatch(rf"{_YEAR}(?:\s*{_DASH}\s*{_YEAR})?", item)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else None
        if not span:
            raise _refusal(rule, value)
        years.update(span)
    return frozenset(years)


def months(value: Any) -> frozenset[int]:
    """A range may run over the new year, as 11-2 does. As for seasons, a tuple is a range."""
    numbers = {name: number for number, name in enumerate(MONTHS, 1)}
    numbers.update({str(number): number for number in range(1, 13)})
    is_range = isinstance(value, tuple) and is_pair(value)
    found: set[int] = set()
    for item in ["-".join(_items(value))] if is_range else _items(value) or [""]:
        words = (end.strip().lower().removesuffix("月") for end in re.split(_DASH, item))
        ends = [numbers.get(word[:3] if word.isalpha() else word.lstrip("0"), 0) for word in words]
        if len(ends) > 2 or not all(ends):
            raise _refusal(phrase("a month is from 1 to 12, such as 8, 7-9 or 7,9"), value)
        length = (ends[-1] - ends[0]) % 12 + 1
        found.update((ends[0] + step - 1) % 12 + 1 for step in range(length))
    return frozenset(found)


def day(value: Any) -> dt.date:
    """The day in UTC. A time without a zone is in UTC already."""
    if isinstance(value, dt.datetime):
        return (value.astimezone(dt.timezone.utc) if value.tzinfo else value).date()
    text = str(value.astype("datetime64[D]") if isinstance(value, np.datetime64) else value)
    text = to_plain(text).strip()
    # With the year first, the order of the rest is beyond doubt.
    moment = read_moment(text) if re.match(r"\d{4}\D|\d{8}$", text) else None
    if moment is None or moment.clock is not None:
        raise _refusal(phrase("a day is year-month-day, such as 2018-08-31"), value)
    return to_datetime(moment.utc_s).date()


def moment(value: Any) -> np.datetime64:
    """In UTC, as is a time without a zone. A day alone stands for its end."""
    if isinstance(value, np.datetime64) and value.dtype != "datetime64[D]":
        value = value.astype("datetime64[s]")
    if isinstance(value, dt.datetime):
        value = value.isoformat(timespec="seconds")
    text = to_plain(str(value)).strip()
    found = read_moment(text) if re.match(r"\d{4}\D|\d{8}", text) else None
    if found is None:
        raise _refusal(phrase("a time is such as 2024-08-28T01:00Z or 2024-08-28 10:00 JST"), value)
    return np.datetime64(found.utc_s + (DAY_S - 1) * (found.clock is None), "s")


def names(value: Any) -> tuple[str, ...]:
    return tuple(item for item in _items(value) if item)


def numbers(value: Any) -> tuple[str, ...]:
    return tuple(item.zfill(4) if item.isdigit() else item for item in names(value))


def codes(value: Any) -> tuple[str, ...]:
    return tuple(item.upper() for item in names(value))


def agencies(value: Any) -> tuple[str, ...] | None:
    """``all`` filters nothing. Only the input can show whether any other is a source's name."""
    given = codes(value)
    return None if "ALL" in given else given


def bbox(value: Any) -> tuple[float, float, float, float]:
    try:
        west, south, east, north = map(float, _items(value))
    except ValueError:
        raise _refusal(phrase("a box is four numbers, west,south,east,north"), value) from None
    if not (-90 <= south <= north <= 90 and abs(west) <= 360 and abs(east) <= 360):
        rule = phrase("a box is west,south,east,north in degrees, such as 120,20,150,50")
        raise _refusal(rule, value)
    return west, south, east, north


def extent(value: Any) -> tuple[float, float, float, float]:
    """A box with an area. Its east counts on past 180°, so that it is greater than its west."""
    west, south, east, north = bbox(value)
    if west == east or south == north:
        rule = phrase("an extent needs a width and a height, such as 134,33,137,36")
        raise _refusal(rule, value)
    if not 0 < east - west <= 360:
        east = west + ((east - west) % 360 or 360)
    return west, south, east, north


def _number(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        return math.nan


def knots(value: Any) -> float:
    if not 0 <= _number(value) < math.inf:
        raise _refusal(phrase("a wind is a number of knots, such as 64"), value)
    return float(value)


def hectopascals(value: Any) -> float:
    if not 800 <= _number(value) <= 1100:
        raise _refusal(phrase("a pressure is a number of hectopascals, such as 930"), value)
    return float(value)


def kilometres(value: Any) -> float:
    if value is True or not 0 < _number(value) < math.inf:
        raise _refusal(phrase("a distance is a number of kilometres above 0, such as 500"), value)
    return float(value)


def switch(value: Any) -> bool | None:
    """A switch that is off filters nothing."""
    if value not in (True, False):
        raise _refusal(phrase("a switch is True or False, such as landfall=True"), value)
    return bool(value) or None
