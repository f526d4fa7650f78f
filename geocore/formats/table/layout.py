"""Which column of a table holds which field, decided from its headings and a sample of its rows."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ...text.headings import HeadingError
from ...text.lines import Line, Slot
from ...text.messages import either, phrase
from ...text.numbers import to_decimal
from ..jma.storms import RADII
from . import values
from .headings import (
    JMA_COLUMNS,
    JMA_ORDER,
    SLOTS,
    UNKNOWN_ISOTACH,
    Heading,
    is_zone,
    read_headings,
)
from .positions import UNIT_WORDS, assigned, coordinates_of, in_tenths, read_coordinate
from .times import choose_times
from .values import AXES, Column

JMA_HEADINGS = read_headings(list(JMA_COLUMNS))
LENGTHS = [field for field in RADII if not field.endswith("dir")]
# How many of JMA's unit, which stands first, make one of each unit.
UNITS: dict[str, dict[str, float]] = {
    "pres_hpa": {"hPa": 1},
    "wind_kt": {"kt": 1, "m/s": 3600 / 1852, "km/h": 1000 / 1852},
    **{field: {"nm": 1, "km": 1000 / 1852} for field in LENGTHS},
    **{field: {"degrees": 1, "tenths": 0.1} for field in ("lat", "lon")},
}
_COMPASS = (phrase("JMA's codes"), phrase("points of the compass"))
_TIME_PARTS = ("year", "month", "day", "hour", "minute")


class Layout:
    """How to read the rows under one header. Raises HeadingError where that is in doubt."""

    def __init__(self, headings: Sequence[Heading], sample: Sequence[Line]) -> None:
        self.width = len(headings)
        self.by_place = _known_by_place(headings, sample)
        self.headings = [self.by_place.get(each.place, each) for each in headings]
        self.coordinates = coordinates_of(self.headings, sample)
        for field, coordinate in self.coordinates.items():
            self.headings = [assigned(each, field, coordinate) for each in self.headings]
        lesser = {place for each in self.coordinates.values() for place in each.columns[1:]}
        self.fields = _choose_columns(
            [each for each in self.headings if each.place not in lesser], sample
        )
        self.times = choose_times(
            {field: self.fields[field] for field in _TIME_PARTS if field in self.fields},
            [each for each in self.headings if each.field == "time"],
            sample,
        )
        self.tenths = in_tenths(self.fields["lat"], self.fields["lon"], sample)
        self.serials = "intl_no" in self.fields and _are_serials(self.fields["intl_no"], sample)
        # Beside a whole time, the year is needed only to complete a serial number.
        season = self.fields.get("season") or self.fields.get("year")
        for field in (*_TIME_PARTS, "season"):
            self.fields.pop(field, None)
        if season and self.serials:
            self.fields["season"] = season
        self.columns = {
            field: self._column(field, heading, sample) for field, heading in self.fields.items()
        }
        self.places = {each.place for each in (*self.fields.values(), *self.times.headings)}
        self.places |= lesser
        # A spreadsheet pads tables with blank columns, which are not worth a word.
        self.ignored = [
            each
            for each in self.headings
            if each.place not in self.places and (each.text or each.texts_in(sample))
        ]

    def factor(self, field: str) -> float:
        """What turns a wind or radius of the table into knots or nautical miles."""
        return UNITS[field].get(self.fields[field].unit, 1)

    def slot(self, field: str) -> Slot:
        """The field's values in the table's own unit."""
        slot = SLOTS[field]
        if field not in UNITS or field in AXES:
            return slot
        high = slot.high / min(self.factor(field), 1)
        return slot._replace(high=high, unit=self.fields[field].unit or slot.unit)

    def _column(
        self, field: str, heading: Heading, sample: Sequence[Line]
    ) -> Callable[[Line], Any]:
        slot = self.slot(field)
        column = partial(Column, heading.place, slot)
        divisor = 10 if field in self.tenths else 1
        if field in self.coordinates:
            return partial(read_coordinate, self.coordinates[field], slot, divisor)
        if field in AXES:
            expected = phrase("whole tenths of a degree") if divisor > 1 else None
            return column(partial(values.degrees, slot, divisor), expected)
        if field in UNITS:
            return column(partial(values.measure, slot, not heading.is_jmas))
        if field in ("landfall", "below_34kt", "interp"):
            # Where "no" is never written out, R's NA stands for the blank beside the marks.
            says_no = any(values.mark(1, text) == 0 for text in heading.texts_in(sample))
            return column(partial(values.mark, math.nan if says_no else 0))
        if field == "intl_no":
            return column(values.storm_number, phrase("a number such as 1821 or 201821"))
        if field == "name":
            return column(values.name, phrase("a name"))
        if field == "season":
            return column(partial(values.whole, SLOTS["year"]))
        if field == "grade":
            expected = phrase("{code}, or a grade such as TS", code=slot.expected)
            return column(partial(values.grade, slot), expected)
        expected = phrase("{code}, or a direction such as NE", code=slot.expected)
        return column(partial(values.direction, slot), expected)


def _known_by_place(headings: Sequence[Heading], sample: Sequence[Line]) -> dict[int, Heading]:
    """Unknown headings take JMA's meaning if all the known ones stand where JMA has them."""
    if len(headings) != len(JMA_ORDER):
        return {}
    unknown = []
    for heading, field in zip(headings, JMA_ORDER):
        if heading.field == field or (heading.field, field) == ("time", "hour"):
            continue
        if heading.field not in (None, UNKNOWN_ISOTACH) and not heading.loose:
            return {}
        unknown.append(heading._replace(field=field, loose=False))

    def fits(heading: Heading) -> bool:
        slot = SLOTS[JMA_ORDER[heading.place]]
        if slot.name == "name":
            return True
        numbers = [values.within(to_decimal(text), slot) for text in heading.texts_in(sample)]
        return 2 * numbers.count(None) <= len(numbers)

    return {each.place: each for each in unknown if fits(each)}


def _choose_columns(headings: Sequence[Heading], sample: Sequence[Line]) -> dict[str, Heading]:
    claims: dict[str, list[Heading]] = {}
    for heading in headings:
        if heading.field and heading.field != "time" and _is_credible(heading, sample):
            claims.setdefault(heading.field, []).append(heading)
    vague = claims.pop(UNKNOWN_ISOTACH, None)
    if vague and not set(RADII) <= set(claims):
        message = phrase(
            "{heading} does not say of which wind it is. Put 30KT or 50KT before it",
            heading=vague[0].shown,
        )
        raise HeadingError(message)
    for field, axis in AXES.items():
        if field not in claims:
            raise HeadingError(
                phrase("no heading names the {axis}. Head that column '{axis}'", axis=axis)
            )
    return {field: _choose(field, rivals, sample) for field, rivals in claims.items()}


def _is_credible(heading: Heading, sample: Sequence[Line]) -> bool:
    """Whether the values bear out a loose heading: "No" may count rows, and "ID" be anything."""
    texts = heading.texts_in(sample)
    if not heading.loose or heading.field in ("lon", "name"):
        return True
    if heading.field == "grade":
        # Numbers under "category" are as likely to be of another scale.
        return any(text[0].isalpha() and values.grade(SLOTS["grade"], text) for text in texts)
    numbers = [values.storm_number(text) for text in texts]
    if 2 * numbers.count(None) >= len(numbers) or is_row_index(texts):
        return False
    return heading.text.lower() != "id" or not _are_serials(heading, sample)


def is_row_index(texts: Sequence[str]) -> bool:
    """Whether the first cells of a column count rows, which a filter may have thinned."""
    first = texts[:10]
    if not all(text.isdecimal() and len(text) < 8 for text in first):
        return False
    return len(set(first)) == len(first) > 1 or list(first) in (["0"], ["1"])


def _choose(field: str, rivals: Sequence[Heading], sample: Sequence[Line]) -> Heading:
    """Of columns with one meaning: JMA's own, or the one that needs no conversion."""
    jmas_unit = "UTC" if field in _TIME_PARTS else next(iter(UNITS.get(field, ())), "")

    def is_readable(heading: Heading) -> bool:
        if not heading.unit:
            return True
        if field in _TIME_PARTS:
            return is_zone(heading.unit)
        if field in UNITS:
            return heading.unit in UNITS[field]
        return not (field.endswith("dir") and heading.unit == "degrees")

    def doubt(heading: Heading) -> tuple[bool, ...]:
        return (
            not is_readable(heading),
            heading.loose,
            not heading.is_jmas,
            bool(jmas_unit) and heading.unit != jmas_unit,
            bool(jmas_unit and heading.unit),
        )

    best = min(rivals, key=doubt)
    if not is_readable(best) and field not in _TIME_PARTS:
        message = phrase(
            "{heading} states the unit {unit}, which Taifu does not read for the {label}. "
            "Give it in {units}",
            heading=best.shown,
            unit=repr(best.unit),
            label=best.label,
            units=either([UNIT_WORDS.get(each, each) for each in UNITS.get(field, _COMPASS)]),
        )
        raise HeadingError(message)
    for other in rivals:
        if doubt(other) == doubt(best) and not _agree(field, best, other, sample):
            one, another = (
                phrase("{heading} (column {column})", heading=each.shown, column=each.place + 1)
                for each in (best, other)
            )
            message = phrase(
                "{one} and {other} both name the {label}, but differ. Remove or rename one of them",
                one=one,
                other=another,
                label=best.label,
            )
            raise HeadingError(message)
    return best


def _agree(field: str, one: Heading, other: Heading, sample: Sequence[Line]) -> bool:
    def value(heading: Heading, row: Line) -> object:
        text = row.cell(heading.place)
        if field == "intl_no":
            return values.storm_number(text)
        if field == "grade":
            return str(values.grade(SLOTS[field], text))  # as text, so that NaN equals NaN
        return text.upper() if (number := to_decimal(text)) is None else number

    return all(value(one, row) == value(other, row) for row in sample)


def _are_serials(heading: Heading, sample: Sequence[Line]) -> bool:
    """Whether storms are numbered within their year: 21, and not 1821."""
    digits = (sum(map(str.isdecimal, text.partition(".")[0])) for text in heading.texts_in(sample))
    return 0 < max(digits, default=0) <= 2
