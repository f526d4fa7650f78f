"""Says how a table was understood, clause by clause. Nothing, for JMA's own columns."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence

from ...errors import Message
from ...model.agencies import AGENCIES
from ...text.dates import offset_s
from ...text.messages import listed, phrase
from ..jma.storms import RADII
from .headings import CIRCLE_LENGTHS, JMA_ORDER, QUADRANT_RADII, SLOTS, Heading
from .layout import LENGTHS, Layout
from .storms import Label

_MOST_LISTED = 8
_MEASURES = ((phrase("winds"), ["wind_kt"], "kt"), (phrase("radii"), LENGTHS, "nm"))


def describe(layout: Layout, labels: Sequence[Label], file_name: str) -> list[Message]:
    notes = [*_of_units(layout), *_of_columns(layout)]
    if not notes and not all(each.is_jmas for each in layout.fields.values()):
        notes = [phrase("its columns are JMA's, under other names")]
    if layout.is_jmas and not notes:
        return []
    return [*_of_sources(layout, labels, file_name), *notes]


def _of_sources(layout: Layout, labels: Sequence[Label], file_name: str) -> Iterator[Message]:
    periods = {label.agency: label.avg_min for label in labels}
    if "agency" not in layout.fields:
        if layout.is_jmas:
            yield phrase(
                "it names no source and lies in JMA's area, so it counts as JMA's, with 10-minute "
                "winds (a column 'agency' says otherwise)"
            )
        elif file_name in periods:
            yield phrase(
                "it names no source, so it is credited to {name} (a column 'agency' says "
                "otherwise)",
                name=repr(file_name),
            )
        if not layout.is_jmas and (told := [code for code in periods if code in AGENCIES]):
            yield phrase("by their ids, the storms are of {agencies}", agencies=listed(told))
    own = [avg_min for code, avg_min in periods.items() if code not in AGENCIES]
    if None in own and "wind_kt" in layout.fields:
        yield phrase("no column 'avg_min' gives the minutes over which winds are averaged")
    if "agency" in layout.fields or not layout.is_jmas:
        yield phrase("rates assume that it holds every storm of its seasons")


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
        for unit in sorted(units - {own} if "" in units else units):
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
    elif layout.serials and layout.is_jmas:
        yield phrase("{heading} numbers the storms within their year", heading=number.shown)
    for each in fields.values():
        if each.loose and each is number and not layout.is_jmas:
            yield phrase("{heading} is the {label}", heading=each.shown, label=phrase("storm's id"))
        elif each.loose and not (layout.serials and each is number):
            yield phrase("{heading} is the {label}", heading=each.shown, label=each.label)
    for each in layout.by_place.values():
        yield phrase("{heading} is the {label}, by its place", heading=each.shown, label=each.label)
    if mark := fields.get("interp"):
        yield phrase("rows marked in {heading} are no fixes, and are left out", heading=mark.shown)
    if layout.ignored:
        yield phrase("ignored: {headings}", headings=_listed(layout.ignored))
    if missing := _missing_of_jmas(fields) if layout.is_jmas else _missing_of_others(fields):
        yield phrase("missing, so NULL: {labels}", labels=listed(missing, _MOST_LISTED))


def _missing_of_jmas(fields: Collection[str]) -> list[str]:
    labels = {field: SLOTS[field].label for field in JMA_ORDER[JMA_ORDER.index("name") :]}
    for kt, isotach in ((50, RADII[:3]), (30, RADII[3:])):
        if set(fields).isdisjoint(isotach):
            labels.update(dict.fromkeys(isotach, phrase("{kt} kt radii", kt=kt)))
    return list(dict.fromkeys(label for field, label in labels.items() if field not in fields))


def _missing_of_others(fields: Collection[str]) -> list[str]:
    groups = {
        **{SLOTS[field].label: [field] for field in ("name", "pres_hpa", "wind_kt")},
        SLOTS["status"].label: ["status", "grade"],
        phrase("radii"): [*CIRCLE_LENGTHS, *QUADRANT_RADII],
    }
    return [label for label, group in groups.items() if set(fields).isdisjoint(group)]


def _listed(headings: Iterable[Heading]) -> Message:
    return listed([each.shown for each in headings], _MOST_LISTED)
