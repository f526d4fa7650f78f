"""Which column of a table holds which field, decided from its headings and a sample of its rows."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from statistics import median
from typing import Any

from ...errors import Message
from ...text.angles import DEGREES, to_degrees
from ...text.headings import HeadingError, has_positions
from ...text.lines import Line, Slot
from ...text.messages import either, joined, phrase
from ...text.numbers import to_decimal
from ...text.positions import Coordinate, Table, are_whole, find_coordinates, possible_minutes
from ..atcf import STORM_ID
from ..jma.storms import RADII
from . import values
from .headings import (
    AZIMUTHS,
    CIRCLE_LENGTHS,
    JMA_ORDER,
    OTHERS_SLOTS,
    QUADRANT_RADII,
    SLOTS,
    UNKNOWN_ISOTACH,
    Heading,
    is_zone,
)
from .times import choose_times
from .values import AXES

LENGTHS = [*CIRCLE_LENGTHS, *QUADRANT_RADII, "rmw_nm"]
# How many of JMA's unit, which stands first, make one of each unit.
_UNITS: dict[str, dict[str, float]] = {
    "pres_hpa": {"hPa": 1},
    "wind_kt": {"kt": 1, "m/s": 3600 / 1852, "km/h": 1000 / 1852},
    **{field: {"nm": 1, "km": 1000 / 1852} for field in LENGTHS},
    **{field: {"degrees": 1, "tenths": 0.1} for field in AXES},
}
_UNIT_WORDS = {"degrees": DEGREES, "tenths": phrase("tenths of a degree")}
_COMPASS = (phrase("JMA's codes"), phrase("points of the compass"))
_WIND_MS = SLOTS["wind_kt"]._replace(high=130, unit="m/s")
_TIME_PARTS = ("year", "month", "day", "hour", "minute")
JMA_NUMBER = phrase("a number such as 1821 or 201821")
JMA_GRADE = phrase("{code}, or a grade such as TS", code=SLOTS["grade"].expected)
# How a cell is read, and what is expected of it.
_TEXTS: dict[str, tuple[Callable[[str], Any], Message | None]] = {
    "intl_no": (values.storm_id, phrase("the storm's id")),
    "name": (values.name, phrase("a name")),
    "agency": (values.agency, phrase("an agency's code, or a name of at most 80 characters")),
    "avg_min": (values.period, None),
    "status": (values.plain, phrase("the code of a class")),
    "event": (values.event, phrase("one letter, or nothing")),
}


class Layout:
    """How to read the rows under one header. Raises HeadingError where that is in doubt.

    ``is_jmas`` says that all rows are JMA's. Otherwise each tells its source.
    ``is_trial`` says that it serves only to find out which. It then bears doubt about the columns
    that a table of JMA's would not need.
    """

    def __init__(
        self,
        headings: Sequence[Heading],
        sample: Sequence[Line],
        is_jmas: bool,
        is_trial: bool = False,
    ) -> None:
        self.is_jmas = is_jmas
        headings = [
            each._replace(place=place, cells=[row.cell(place) for row in sample])
            for place, each in enumerate(headings)
        ]
        headings = _in_jmas_terms(headings) if is_jmas else headings
        self.by_place = _known_by_place(headings)
        headings = [self.by_place.get(each.place, each) for each in headings]
        self.coordinates = _coordinates(headings)
        for field, coordinate in self.coordinates.items():
            headings = [_assigned(each, field, coordinate) for each in headings]
        lesser = {place for each in self.coordinates.values() for place in each.columns[1:]}
        used = (each for each in headings if each.place not in lesser)
        fields = _choose_columns((each for each in used if _is_credible(each, is_jmas)), is_trial)
        # Beside a whole time, the year is needed only to complete a serial number.
        season = fields.pop("season", fields.get("year"))
        parts = {field: fields.pop(field) for field in _TIME_PARTS if field in fields}
        stamps = [each for each in headings if each.field == "time"]
        self.times = choose_times(parts, stamps, sample)
        self.tenths = _in_tenths(fields["lat"], fields["lon"])
        self.serials = "intl_no" in fields and _are_serials(fields["intl_no"])
        if season and ((self.serials and is_jmas) or _names_seasons(season)):
            fields["season"] = season
        in_ms = (each for each in headings if (each.field, each.unit) == ("wind_kt", "m/s"))
        finer = None if is_jmas else next(in_ms, None)
        self.headings, self.fields = headings, fields
        self.columns = {field: self._column(field, heading) for field, heading in fields.items()}
        self.places = lesser | {each.place for each in (*fields.values(), *self.times.headings)}
        if finer:
            self.places.add(finer.place)
            read_ms = partial(values.measure, _WIND_MS, True)
            self.columns["wind_ms"] = values.column(finer.place, _WIND_MS, read_ms)
        # A spreadsheet pads tables with blank columns, which are not worth a word.
        unused = (each for each in headings if each.place not in self.places)
        self.ignored = [each for each in unused if each.text or each.texts]

    def read(self, field: str, row: Line) -> Any:
        """None if the table has no such column."""
        return self.columns[field](row) if field in self.columns else None

    def factor(self, field: str) -> float:
        """What turns a wind or radius of the table into knots or nautical miles."""
        return _UNITS[field].get(self.fields[field].unit, 1)

    def slot(self, field: str) -> Slot:
        """The field's values in the table's own unit."""
        slot = SLOTS[field]
        if field not in _UNITS or field in AXES:
            return slot
        high = slot.high / min(self.factor(field), 1)
        return slot._replace(high=high, unit=self.fields[field].unit or slot.unit)

    def _column(self, field: str, heading: Heading) -> Callable[[Line], Any]:
        slot = self.slot(field)
        column = partial(values.column, heading.place, slot)
        divisor = 10 if field in self.tenths else 1
        if field in self.coordinates:
            return partial(values.read_coordinate, self.coordinates[field], slot, divisor)
        if field in AXES:
            expected = phrase("whole tenths of a degree") if divisor > 1 else None
            return column(partial(values.degrees, slot, divisor), expected)
        if field in _UNITS or field in AZIMUTHS:
            return column(partial(values.measure, slot, not heading.is_jmas))
        if field in ("landfall", "below_34kt", "interp", "prelim"):
            if {"agency", "interp"} <= self.fields.keys():  # Taifu's own, whose blanks are NULL
                return column(lambda text: values.mark(math.nan, text) if text else math.nan)
            # Where "no" is never written out, R's NA stands for the blank beside the marks.
            says_no = any(values.mark(1, text) == 0 for text in heading.texts)
            return column(partial(values.mark, math.nan if says_no else 0))
        if field == "intl_no" and self.is_jmas:
            return column(values.storm_number, JMA_NUMBER)
        if field in _TEXTS:
            return column(*_TEXTS[field])
        if field == "season":
            return column(partial(values.whole, "year"))
        direction = phrase("{code}, or a direction such as NE", code=slot.expected)
        return column(partial(values.code, field), JMA_GRADE if field == "grade" else direction)


def _in_jmas_terms(headings: Sequence[Heading]) -> list[Heading]:
    """A lone status stands in for a missing grade. Other columns that JMA has not are of no use."""
    has_grade = any(each.field == "grade" and _is_credible(each, True) for each in headings)
    statuses = [
        each for each in headings if each.field == "status" and each.mostly(values.status_of_grade)
    ]

    def renamed(heading: Heading) -> Heading:
        if statuses == [heading] and not has_grade:
            return heading._replace(field="grade", loose=True)
        return heading._replace(field="") if heading.field in OTHERS_SLOTS else heading

    return list(map(renamed, headings))


def _names_seasons(heading: Heading) -> bool:
    return heading.field == "season" and heading.mostly(partial(values.whole, "year"))


def _known_by_place(headings: Sequence[Heading]) -> dict[int, Heading]:
    """Unknown headings take JMA's meaning if all the known ones stand where JMA has them."""
    if len(headings) != len(JMA_ORDER):
        return {}
    found = {}
    for heading, field in zip(headings, JMA_ORDER):
        if heading.field == field or (heading.field, field) in (
            ("time", "hour"),
            ("status", "grade"),
        ):
            continue
        if heading.field not in ("", UNKNOWN_ISOTACH) and not heading.loose:
            return {}
        numbers = [values.within(to_decimal(text), SLOTS[field]) for text in heading.texts]
        if field == "name" or 2 * numbers.count(None) <= len(numbers):
            found[heading.place] = heading._replace(field=field, loose=False)
    return found


def _coordinates(headings: Sequence[Heading]) -> dict[str, Coordinate]:
    """The position as a table of sites would give it, unless two headings simply name it."""
    free = {each.place for each in headings if each.field in ("", "minute", *AXES)}
    # Beside a storm's position, this is where it moves, and no hemisphere.
    free -= {each.place for each in headings if each.text.lower() in ("dir", "direction")}
    table = Table(
        [each.text if each.place in free else "-" for each in headings],
        [each.cells if each.place in free else [""] * len(each.cells) for each in headings],
    )
    if not has_positions(table.headings):
        return {}
    named = [each for each in headings if each.field in AXES]
    is_named = len({each.field for each in named}) == 2
    doubts: list[Message] = []
    try:
        found = find_coordinates(table, doubts)
    except HeadingError:
        if is_named and len({each.field for each in named if are_whole(each.texts)}) < 2:
            return {}
        raise
    if minutes := possible_minutes(found, table):
        raise headings[min(minutes)].refusal(
            "{heading} seems to hold the minutes of a position. If it does, head such columns "
            "lon_min and lat_min. Otherwise remove it"
        )

    def says_more(each: Coordinate) -> bool:
        has_minutes = len(each.parts) > 1 and are_whole(headings[each.parts[0]].texts)
        return has_minutes or each.hemisphere is not None or each.meaning.west_or_south

    if is_named and not any(map(says_more, found)):
        return {}
    if doubts:
        raise HeadingError(joined(" ", [doubts[0], phrase("Remove or rename one of them")]))
    return dict(zip(("lon", "lat"), found))


def _assigned(heading: Heading, field: str, coordinate: Coordinate) -> Heading:
    """The coordinate's columns hold the field, and no others do."""
    if heading.place in coordinate.columns:
        unit = heading.unit if heading.unit == "tenths" else ""  # the coordinate knows any other
        return heading._replace(field=field, unit=unit, loose=False, is_jmas=False)
    return heading._replace(field="") if heading.field == field else heading


def _choose_columns(headings: Iterable[Heading], is_trial: bool) -> dict[str, Heading]:
    claims: dict[str, list[Heading]] = {}
    for heading in headings:
        if heading.field not in ("", "time"):
            claims.setdefault(heading.field, []).append(heading)
    vague = claims.pop(UNKNOWN_ISOTACH, None)
    if vague and not set(RADII) <= set(claims):
        raise vague[0].refusal(
            "{heading} does not say of which wind it is. Put 30KT or 50KT before it"
        )
    if axis := next((AXES[field] for field in AXES if field not in claims), None):
        raise HeadingError.of("no heading names the {axis}. Head that column '{axis}'", axis=axis)
    doubt_borne = {*OTHERS_SLOTS, "intl_no"} if is_trial else set()
    return {field: _choose(field, rivals, field in doubt_borne) for field, rivals in claims.items()}


def _is_credible(heading: Heading, is_jmas: bool) -> bool:
    """Whether the values bear out a loose heading: "No" may count rows, and "ID" be anything."""
    if heading.field == "agency":
        return any(map(values.agency, heading.texts))
    if heading.field == "prelim":
        return all(values.mark(0, text) is not None for text in heading.texts)
    if not heading.loose or heading.field in ("lon", "name"):
        return True
    if heading.field == "event":
        return None not in map(values.event, heading.texts)
    if heading.field == "intl_no" and not is_jmas:
        repeats = len(set(heading.texts)) < len(heading.texts)
        return repeats or heading.mostly(STORM_ID.fullmatch)
    if heading.field == "grade":
        # Numbers under "category" are as likely to be of another scale.
        return any(text[0].isalpha() and values.code("grade", text) for text in heading.texts)
    if "track" in heading.text.lower():  # a tracker counts its own, whoever made the tracks
        return False
    if not heading.mostly(values.storm_number) or values.is_row_index(heading.texts):
        return False
    return heading.text.lower() != "id" or not _are_serials(heading)


def _choose(field: str, rivals: Sequence[Heading], bears_doubt: bool) -> Heading:
    """Of columns with one meaning: JMA's own, or the one that needs no conversion."""
    jmas_unit = "UTC" if field in _TIME_PARTS else next(iter(_UNITS.get(field, ())), "")

    def doubt(heading: Heading) -> tuple[bool, ...]:
        conversion = (heading.unit != jmas_unit, bool(heading.unit)) if jmas_unit else ()
        return (not _has_known_unit(heading), heading.loose, not heading.is_jmas, *conversion)

    best = min(rivals, key=doubt)
    if bears_doubt:
        return best
    if not _has_known_unit(best) and field not in _TIME_PARTS:
        raise best.refusal(
            "{heading} states the unit {unit}, which Taifu does not read for the {label}. "
            "Give it in {units}",
            unit=repr(best.unit),
            label=best.label,
            units=either([_UNIT_WORDS.get(each, each) for each in _UNITS.get(field, _COMPASS)]),
        )
    for other in rivals:
        if other is not best and doubt(other) == doubt(best) and _content(other) != _content(best):
            one, another = (
                phrase("{heading} (column {column})", heading=each.shown, column=each.place + 1)
                for each in (best, other)
            )
            raise HeadingError.of(
                "{one} and {other} both name the {label}, but differ. Remove or rename one of them",
                one=one,
                other=another,
                label=best.label,
            )
    return best


def _has_known_unit(heading: Heading) -> bool:
    if heading.field in _TIME_PARTS:
        return not heading.unit or is_zone(heading.unit)
    if heading.field in _UNITS:
        return heading.unit in ("", *_UNITS[heading.field])
    return not (heading.field.endswith("dir") and heading.unit == "degrees")


def _content(heading: Heading) -> list[object]:
    """What the cells below a heading say, however they spell it."""
    if heading.field == "intl_no":
        return [values.storm_number(text) or text for text in heading.cells]
    if heading.field == "grade":  # as text, so that NaN equals NaN
        return [str(values.code("grade", text)) for text in heading.cells]
    numbers = map(to_decimal, heading.cells)
    return [text.upper() if each is None else each for text, each in zip(heading.cells, numbers)]


def _are_serials(heading: Heading) -> bool:
    """Whether storms are numbered within their year: 21, and not 1821."""
    digits = (sum(map(str.isdecimal, text.partition(".")[0])) for text in heading.texts)
    return 0 < max(digits, default=0) <= 2


def _in_tenths(lat: Heading, lon: Heading) -> set[str]:
    """Which of the two are in tenths of a degree, by their headings or else by their size."""
    usual, whole = {}, set()
    for heading in (lat, lon):
        angles = (to_degrees(text, AXES[heading.field]) for text in heading.texts)
        sizes = [abs(angle) for angle in angles if angle] or [0]
        usual[heading.field] = median(sizes)
        if median(size % 1 for size in sizes) == 0:
            whole.add(heading.field)
    if usual["lat"] > max(usual["lon"], 90) and (usual["lon"] <= 90 or usual["lat"] > 900):
        raise HeadingError.of(
            "{lat} has values such as {north}, and {lon} such as {east}. "
            "They seem to be swapped: exchange the two headings",
            lat=lat.shown,
            north=f"{usual['lat']:g}",
            lon=lon.shown,
            east=f"{usual['lon']:g}",
        )
    # A latitude of 85 could be either, but JMA's longitudes in tenths are all far above 360.
    tenths = whole if usual["lon"] > 360 and "lon" in whole else set()
    for heading in (lat, lon):
        seeming, mark = ("tenths", "0.1 deg") if heading.field in tenths else ("degrees", "deg")
        if heading.unit not in ("", seeming):
            raise heading.refusal(
                "{heading} has values such as {value}, which seem to be {unit}. "
                "Head the column '{axis} ({mark})'",
                value=f"{usual[heading.field]:g}",
                unit=_UNIT_WORDS[seeming],
                axis=heading.label,
                mark=mark,
            )
    return tenths
