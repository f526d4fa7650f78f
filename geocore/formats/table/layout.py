"""Which column of a table holds which field, decided from its headings and a sample of its rows."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import partial
from statistics import median

from ...text.lines import Line
from ..jma.storms import RADII
from . import cells
from .cells import Column
from .headings import (
    JMA_COLUMNS,
    JMA_ORDER,
    SLOTS,
    UNKNOWN_ISOTACH,
    Heading,
    HeadingError,
    is_zone,
    read_headings,
)
from .times import choose_times

JMA_HEADINGS = read_headings(list(JMA_COLUMNS))
# How many of JMA's unit, which stands first, make one of each unit.
UNITS: dict[str, dict[str, float]] = {
    "pres_hpa": {"hPa": 1},
    "wind_kt": {"kt": 1, "m/s": 3600 / 1852, "km/h": 1000 / 1852},
    **{field: {"nm": 1, "km": 1000 / 1852} for field in RADII if not field.endswith("dir")},
    **{field: {"degrees": 1, "tenths": 0.1} for field in ("lat", "lon")},
}
_TIME_PARTS = ("year", "month", "day", "hour", "minute")
_ARC_MINUTES = re.compile(r"(lat|lon|[緯経]).*(min|mn|分|′)", re.IGNORECASE)


class Layout:
    """How to read the rows under one header. Raises HeadingError where that is in doubt."""

    def __init__(self, headings: Sequence[Heading], sample: Sequence[Line]) -> None:
        self.width = len(headings)
        self.by_place = _known_by_place(headings, sample)
        self.headings = [self.by_place.get(each.place, each) for each in headings]
        _refuse_arc_minutes(self.headings, sample)
        self.fields = _choose_columns(self.headings, sample)
        self.times = choose_times(
            {field: self.fields[field] for field in _TIME_PARTS if field in self.fields},
            [each for each in self.headings if each.field == "time"],
            sample,
        )
        self.tenths = _in_tenths(self.fields["lat"], self.fields["lon"], sample)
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
        # A spreadsheet pads tables with blank columns, which are not worth a word.
        self.ignored = [
            each
            for each in self.headings
            if each.place not in self.places and (each.text or each.texts_in(sample))
        ]

    def factor(self, field: str) -> float:
        """What turns a wind or radius of the table into knots or nautical miles."""
        return UNITS[field].get(self.fields[field].unit, 1)

    def _column(self, field: str, heading: Heading, sample: Sequence[Line]) -> Column:
        slot, place = SLOTS[field], heading.place
        if field in ("lat", "lon"):
            divisor = 10 if field in self.tenths else 1
            expected = "whole tenths of a degree" if divisor > 1 else ""
            return Column(place, slot, partial(cells.degrees, slot, divisor), expected)
        if field in UNITS:
            high = slot.high / min(self.factor(field), 1)
            slot = slot._replace(high=high, unit=heading.unit or slot.unit)
            return Column(place, slot, partial(cells.measure, slot, not heading.is_jmas))
        if field in ("landfall", "below_34kt", "interp"):
            # Where "no" is never written out, R's NA stands for the blank beside the marks.
            says_no = any(cells.mark(1, text) == 0 for text in heading.texts_in(sample))
            return Column(place, slot, partial(cells.mark, math.nan if says_no else 0))
        if field == "intl_no":
            return Column(place, slot, cells.storm_number, "a number such as 1821 or 201821")
        if field == "name":
            return Column(place, slot, cells.name, "a name")
        if field == "season":
            return Column(place, slot, partial(cells.whole, SLOTS["year"]))
        if field == "grade":
            expected = f"{slot.expected}, or a grade such as TS"
            return Column(place, slot, partial(cells.grade, slot), expected)
        expected = f"{slot.expected}, or a direction such as NE"
        return Column(place, slot, partial(cells.direction, slot), expected)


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
        values = [cells.decimal(text) for text in heading.texts_in(sample)]
        return 2 * sum(cells.within(value, slot) is None for value in values) <= len(values)

    return {each.place: each for each in unknown if fits(each)}


def _refuse_arc_minutes(headings: Sequence[Heading], sample: Sequence[Line]) -> None:
    """Whole degrees, with their minutes under headings that say so, or else right beside them."""

    def numbers(heading: Heading) -> list[float]:
        texts = (text.strip("NSEW°度分′' ") for text in heading.texts_in(sample))
        return [value for value in map(cells.decimal, texts) if value is not None]

    def can_be_minutes(heading: Heading) -> bool:
        values = numbers(heading)
        return any(values) and all(0 <= value < 60 for value in values)

    named = [each for each in headings if _ARC_MINUTES.search(each.text) and can_be_minutes(each)]
    degrees = [each for each in headings if each.field in ("lat", "lon") and each not in named]
    if not degrees or any(value % 1 for each in degrees for value in numbers(each)):
        return
    beside = [
        after
        for before, after in zip(headings, headings[1:])
        if before in degrees and after.field in (None, "minute") and can_be_minutes(after)
    ]
    if minutes := named or (beside if len(beside) > 1 else []):
        raise HeadingError(
            f"{minutes[0]} seems to hold the minutes of a position, which Taifu does not read in "
            "a table of tracks. Give decimal degrees, such as 31.9, or remove that column"
        )


def _choose_columns(headings: Sequence[Heading], sample: Sequence[Line]) -> dict[str, Heading]:
    claims: dict[str, list[Heading]] = {}
    for heading in headings:
        if heading.field and heading.field != "time" and _is_credible(heading, sample):
            claims.setdefault(heading.field, []).append(heading)
    vague = claims.pop(UNKNOWN_ISOTACH, None)
    if vague and not set(RADII) <= set(claims):
        raise HeadingError(
            f"{vague[0]} does not say of which wind it is. Put 30KT or 50KT before it"
        )
    for field in ("lat", "lon"):
        if field not in claims:
            label = SLOTS[field].label
            raise HeadingError(f"no heading names the {label}. Head that column {label!r}")
    return {field: _choose(field, rivals, sample) for field, rivals in claims.items()}


def _is_credible(heading: Heading, sample: Sequence[Line]) -> bool:
    """Whether the values bear out a loose heading: "No" may count rows, and "ID" be anything."""
    texts = heading.texts_in(sample)
    if not heading.loose or heading.field in ("lon", "name"):
        return True
    if heading.field == "grade":
        # Numbers under "category" are as likely to be of another scale.
        return any(text[0].isalpha() and cells.grade(SLOTS["grade"], text) for text in texts)
    numbers = [cells.storm_number(text) for text in texts]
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
        known = " or ".join(UNITS.get(field, ["JMA's codes", "points of the compass"]))
        raise HeadingError(
            f"{best} states the unit {best.unit!r}, which Taifu does not read for the "
            f"{SLOTS[field].label}. Give it in {known}"
        )
    for other in rivals:
        if doubt(other) == doubt(best) and not _agree(field, best, other, sample):
            raise HeadingError(
                f"{best} (column {best.place + 1}) and {other} (column {other.place + 1}) both "
                f"name the {SLOTS[field].label}, but differ. Remove or rename one of them"
            )
    return best


def _agree(field: str, one: Heading, other: Heading, sample: Sequence[Line]) -> bool:
    def value(heading: Heading, row: Line) -> object:
        text = row.cell(heading.place)
        if field == "intl_no":
            return cells.storm_number(text)
        if field == "grade":
            return str(cells.grade(SLOTS[field], text))  # as text, so that NaN equals NaN
        return text.upper() if cells.decimal(text) is None else cells.decimal(text)

    return all(value(one, row) == value(other, row) for row in sample)


def _in_tenths(lat: Heading, lon: Heading, sample: Sequence[Line]) -> set[str]:
    """Which of the two are in tenths of a degree, by their headings or else by their size."""
    if not sample:
        return set()
    lats, lons = (
        [
            abs(value)
            for text in heading.texts_in(sample)
            if (value := cells.coordinate(signs, text))
        ]
        or [0]
        for heading, signs in ((lat, "NS"), (lon, "EW"))
    )
    usual_lat, usual_lon = median(lats), median(lons)
    if usual_lat > max(usual_lon, 90) and (usual_lon <= 90 or usual_lat > 900):
        raise HeadingError(
            f"{lat} has values such as {usual_lat:g}, and {lon} such as {usual_lon:g}. "
            "They seem to be swapped: exchange the two headings"
        )
    # A latitude of 85 could be either, but JMA's longitudes in tenths are all far above 360.
    seem_tenths = usual_lon > 360 and median(value % 1 for value in lons) == 0
    tenths = set()
    for field, heading, values in (("lat", lat, lats), ("lon", lon, lons)):
        seems = seem_tenths and median(value % 1 for value in values) == 0
        if heading.unit == ("degrees" if seems else "tenths"):
            unit = "tenths of a degree" if seems else "degrees"
            raise HeadingError(
                f"{heading} has values such as {median(values):g}, which seem to be {unit}. "
                f"Head the column '{SLOTS[field].label} ({'0.1 deg' if seems else 'deg'})'"
            )
        if seems:
            tenths.add(field)
    return tenths


def _are_serials(heading: Heading, sample: Sequence[Line]) -> bool:
    """Whether storms are numbered within their year: 21, and not 1821."""
    digits = (sum(map(str.isdecimal, text.partition(".")[0])) for text in heading.texts_in(sample))
    return 0 < max(digits, default=0) <= 2
