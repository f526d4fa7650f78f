"""Whose tracks the rows of a table are: by its column ``agency``, their ids, or where they lie."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator

from ...model.agencies import AGENCIES, JMA
from ...text.dates import to_datetime
from ...text.lines import Fault, Line
from ...text.messages import phrase
from ..atcf import STORM_ID, agency_of_basin
from . import values
from .headings import JMA_YEARS, QUADRANT_RADII, SLOTS
from .layout import Layout

_JMA_LONGITUDES = (90, 210)  # its tracks run on for some way beyond its area of 100° to 180°


def is_jmas(layout: Layout, rows: Iterable[Line]) -> bool:
    """Whether a table names only JMA, or names no source and could be JMA's."""
    fields = layout.fields
    if "agency" in fields:
        return all(values.agency(row.cell(fields["agency"].place)) == JMA.code for row in rows)
    if _has_what_jma_lacks(layout):
        return False
    inside = _in_jmas_area_and_years(layout, rows)
    if all(each.is_jmas for each in layout.times.headings):
        # In JMA's own columns, a stray year or position is more likely a typo.
        found = [each for each, _ in zip(inside, range(200))]
        return 2 * sum(found) >= len(found)
    return all(inside)


def _has_what_jma_lacks(layout: Layout) -> bool:
    """Other ids, classes or averaging periods than JMA's, or radii by quadrant."""

    def texts(field: str) -> list[str]:
        return layout.fields[field].texts if field in layout.fields else []

    ids, others = layout.fields.get("intl_no"), {each.status for each in AGENCIES[""].classes}
    classes = (text for text in texts("status") if values.code("grade", text) is None)
    radii = (values.measure(SLOTS[f], True, text) for f in QUADRANT_RADII for text in texts(f))
    return (
        any(map(STORM_ID.fullmatch, texts("intl_no")))
        or bool(ids and ids.texts and not ids.loose and not ids.mostly(values.storm_number))
        or any(values.status("", text) in others for text in classes)
        or any(values.period(text) not in (0, JMA.avg_min) for text in texts("avg_min"))
        or any(radius and radius > 0 for radius in radii)
    )


def _in_jmas_area_and_years(layout: Layout, rows: Iterable[Line]) -> Iterator[bool]:
    west, east = _JMA_LONGITUDES
    for row in rows:
        with contextlib.suppress(Fault):  # which is reported when the rows are read
            lat, lon = layout.read("lat", row), layout.read("lon", row) % 360
            year = to_datetime(layout.times.read(row)).year
            yield lat > 0 and west <= lon <= east and JMA_YEARS.low <= year <= JMA_YEARS.high


def read_source(row: Line, layout: Layout, file_name: str) -> tuple[str, int | None]:
    """An agency's code or an own source's name, and the averaging period of its winds."""
    code = JMA.code if layout.is_jmas else layout.read("agency", row)
    if not code:
        told = STORM_ID.fullmatch(layout.read("intl_no", row) or "")
        code = agency_of_basin(told["basin"].upper()) if told else file_name
    stated = layout.read("avg_min", row) or None
    if code not in AGENCIES:
        return code, stated
    if stated not in (None, avg_min := AGENCIES[code].avg_min):
        expected = phrase(
            "{minutes}, as {agency}'s winds have. Give other winds a name of their own in the "
            "column 'agency'",
            minutes=avg_min,
            agency=code,
        )
        raise row.fault(layout.fields["avg_min"].place, SLOTS["avg_min"], expected)
    return code, avg_min
