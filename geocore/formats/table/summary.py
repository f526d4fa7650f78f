"""Says how a table was understood, clause by clause. Nothing, for JMA's own columns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...errors import Message
from ...text.dates import offset_s
from ...text.messages import listed, phrase
from ..jma.storms import RADII
from .headings import JMA_ORDER, SLOTS, Heading
from .layout import LENGTHS, Layout

_MOST_LISTED = 8
_MEASURES = ((phrase("winds"), ["wind_kt"], "kt"), (phrase("radii"), LENGTHS, "nm"))


def describe(layout: Layout) -> list[Message]:
    notes = [*_of_units(layout), *_of_columns(layout)]
    if not notes and not all(each.is_jmas for each in layout.fields.values()):
        return [phrase("its columns are JMA's, under other names")]
    return notes


def _of_units(layout: Layout) -> Iterator[Message]:
    fields, times = layout.fields, layout.times
    if not all(each.is_jmas for each in times.headings):
        zone = phrase("the zone that each states") if times.in_values else times.zone
        zone = zone or phrase("{unit} (assumed)", unit="UTC")
        note = phrase("times are from {headings}, in {zone}", headings=times.shown, zone=zone)
        yield phrase("{note}, converted to UTC", note=note) if offset_s(times.zone) else note
    if in_tenths := _listed(fields[each] for each in sorted(layout.tenths)):
        yield phrase("positions are in tenths of a degree ({headings})", headings=in_tenths)
    for noun, group, own in _MEASURES:
        units = {fields[each].unit for each in group if each in fields and not fields[each].is_jmas}
        for unit in sorted(units):
            shown = unit or phrase("{unit} (assumed)", unit=own)
            note = phrase("{values} are in {unit}", values=noun, unit=shown)
            converted = phrase("{note}, converted to whole {unit}", note=note, unit=own)
            yield note if unit in ("", own) else converted


def _of_columns(layout: Layout) -> Iterator[Message]:
    fields, number = layout.fields, layout.fields.get("intl_no")
    for field, coordinate in layout.coordinates.items():
        headings = _listed(layout.headings[place] for place in coordinate.columns)
        yield phrase("the {label} is from {headings}", label=SLOTS[field].label, headings=headings)
    if not number:
        yield phrase("storms have no numbers, so they are told apart by name and time")
    elif layout.serials:
        yield phrase("{heading} numbers the storms within their year", heading=number.shown)
    for each in fields.values():
        if each.loose and not (layout.serials and each is number):
            yield phrase("{heading} is the {label}", heading=each.shown, label=each.label)
    for each in layout.by_place.values():
        yield phrase("{heading} is the {label}, by its place", heading=each.shown, label=each.label)
    if mark := fields.get("interp"):
        yield phrase("rows marked in {heading} are no fixes, and are left out", heading=mark.shown)
    if layout.ignored:
        yield phrase("ignored: {headings}", headings=_listed(layout.ignored))
    labels = {field: SLOTS[field].label for field in JMA_ORDER[JMA_ORDER.index("name") :]}
    for kt, isotach in ((50, RADII[:3]), (30, RADII[3:])):
        if fields.keys().isdisjoint(isotach):
            labels.update(dict.fromkeys(isotach, phrase("{kt} kt radii", kt=kt)))
    if missing := dict.fromkeys(label for field, label in labels.items() if field not in fields):
        yield phrase("missing, so NULL: {labels}", labels=listed(list(missing), _MOST_LISTED))


def _listed(headings: Iterable[Heading]) -> Message:
    return listed([each.shown for each in headings], _MOST_LISTED)
