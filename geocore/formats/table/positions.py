"""The position of a table's row: in degrees or their tenths, or spread over several columns."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import median

from ...errors import Message, message_of
from ...text.angles import DEGREES, AngleError, to_degrees
from ...text.headings import HeadingError, has_positions
from ...text.lines import Line, Slot
from ...text.messages import joined, phrase
from ...text.positions import Coordinate, Table, are_whole, find_coordinates, possible_minutes
from . import values
from .headings import (
    Heading,
)
from .values import AXES

UNIT_WORDS = {"degrees": DEGREES, "tenths": phrase("tenths of a degree")}


def coordinates_of(headings: Sequence[Heading], sample: Sequence[Line]) -> dict[str, Coordinate]:
    """The position as a table of sites would give it, unless two headings simply name it."""
    free = {each.place for each in headings if each.field in (None, "minute", *AXES)}
    # Beside a storm's position, this is where it moves, and no hemisphere.
    free -= {each.place for each in headings if each.text.lower() in ("dir", "direction")}
    table = Table(
        [each.text if each.place in free else "-" for each in headings],
        [[row.cell(at) if at in free else "" for row in sample] for at in range(len(headings))],
    )
    if not (sample and has_positions(table.headings)):
        return {}
    named = [each for each in headings if each.field in AXES]
    is_named = len({each.field for each in named}) == 2
    in_whole_degrees = {each.field for each in named if are_whole(each.texts_in(sample))}
    doubts: list[Message] = []
    try:
        found = find_coordinates(table, doubts)
    except HeadingError:
        if is_named and len(in_whole_degrees) < 2:
            return {}
        raise
    if minutes := possible_minutes(found, table):
        message = phrase(
            "{heading} seems to hold the minutes of a position. If it does, head such columns "
            "lon_min and lat_min. Otherwise remove it",
            heading=headings[min(minutes)].shown,
        )
        raise HeadingError(message)

    def says_more(each: Coordinate) -> bool:
        has_minutes = len(each.parts) > 1 and are_whole(headings[each.parts[0]].texts_in(sample))
        return has_minutes or each.hemisphere is not None or each.meaning.west_or_south

    if is_named and not any(map(says_more, found)):
        return {}
    if doubts:
        raise HeadingError(joined(" ", [doubts[0], phrase("Remove or rename one of them")]))
    return dict(zip(("lon", "lat"), found))


def assigned(heading: Heading, field: str, coordinate: Coordinate) -> Heading:
    """The coordinate's columns hold the field, and no others do."""
    if heading.place in coordinate.columns:
        unit = heading.unit if heading.unit == "tenths" else ""  # the coordinate knows any other
        return Heading(heading.text, heading.place, field, unit)
    return heading._replace(field=None) if heading.field == field else heading


def read_coordinate(coordinate: Coordinate, slot: Slot, divisor: int, row: Line) -> float:
    try:
        degrees = coordinate.read(row.cell) / divisor
    except AngleError as error:
        fault = row.fault(coordinate.columns[error.part], slot)
        fault.message = message_of(error)
        raise fault from None
    if values.within(degrees, slot) is None:
        raise row.fault(coordinate.parts[0], slot)
    return degrees


def in_tenths(lat: Heading, lon: Heading, sample: Sequence[Line]) -> set[str]:
    """Which of the two are in tenths of a degree, by their headings or else by their size."""
    if not sample:
        return set()
    columns = {"lat": lat, "lon": lon}
    sizes = {field: _sizes(each, sample) for field, each in columns.items()}
    usual = {field: median(each) for field, each in sizes.items()}
    if usual["lat"] > max(usual["lon"], 90) and (usual["lon"] <= 90 or usual["lat"] > 900):
        message = phrase(
            "{lat} has values such as {north}, and {lon} such as {east}. "
            "They seem to be swapped: exchange the two headings",
            lat=lat.shown,
            north=f"{usual['lat']:g}",
            lon=lon.shown,
            east=f"{usual['lon']:g}",
        )
        raise HeadingError(message)
    whole = {field for field, each in sizes.items() if median(size % 1 for size in each) == 0}
    # A latitude of 85 could be either, but JMA's longitudes in tenths are all far above 360.
    tenths = whole if usual["lon"] > 360 and "lon" in whole else set()
    for field, heading in columns.items():
        seeming, other = ("tenths", "degrees") if field in tenths else ("degrees", "tenths")
        if heading.unit == other:
            message = phrase(
                "{heading} has values such as {value}, which seem to be {unit}. "
                "Head the column '{axis} ({mark})'",
                heading=heading.shown,
                value=f"{usual[field]:g}",
                unit=UNIT_WORDS[seeming],
                axis=AXES[field],
                mark="0.1 deg" if field in tenths else "deg",
            )
            raise HeadingError(message)
    return tenths


def _sizes(heading: Heading, sample: Sequence[Line]) -> list[float]:
    angles = (to_degrees(text, AXES[heading.field or ""]) for text in heading.texts_in(sample))
    return [abs(angle) for angle in angles if angle] or [0]
