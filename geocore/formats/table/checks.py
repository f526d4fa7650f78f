"""Whether a table's values bear out its headings, and a summary of how it was understood."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...model.agencies import KM_PER_NM, STORM_KT
from ...model.records import Columns
from ..jma.storms import RADII
from .dates import offset_s
from .headings import JMA_ORDER, SLOTS, HeadingError, names_jma
from .layout import UNITS, Layout

_STRONGEST_KT = 150  # the strongest wind in JMA's archive is 140 kt
_GRADE_WINDS_KT = {3: (34, 47), 4: (48, 63), 5: (64, _STRONGEST_KT)}
_LENGTHS = [field for field in RADII if field in UNITS]


def check_values(layout: Layout, fixes: Columns) -> None:
    """Raises HeadingError if the fixes, in JMA's units, cannot be what the headings say."""
    _check_hours(layout, fixes["time"])
    _check_shared_date(layout, fixes["time"])
    if "wind_kt" in layout.fields:
        _check_winds(layout, fixes["wind_kt"], fixes["grade"])
    for field in _LENGTHS:
        if field in layout.fields and layout.factor(field) == 1:
            _check_nautical_miles(layout, field, fixes[field])
    in_area = (fixes["lat"] > 0) & (np.abs(fixes["lon"] % 360 - 150) <= 60)
    if len(in_area) and not in_area.any() and not names_jma(layout.headings):
        raise HeadingError(
            f"{layout.fields['lat']} and {layout.fields['lon']} give no place in the western North "
            "Pacific, so these do not seem to be JMA's tracks. If they are, head the storms' "
            "numbers 'international number'"
        )


def _check_hours(layout: Layout, times_s: np.ndarray) -> None:
    """JMA analyses at 00, 06, 12 and 18 UTC, and halfway between only as well as at those."""
    hours = times_s % 86400 / 3600
    halfway = hours[hours % 6 == 3]
    only_halfway = len(halfway) == len(hours) and len(set(halfway)) > 1
    mostly_halfway = len(halfway) >= 8 and 3 * len(halfway) > 2 * len(hours)
    if layout.times.in_values or not (only_halfway or mostly_halfway):
        return
    heading, zone = layout.times.headings[-1], layout.times.zone
    shown = sorted({int(hour + offset_s(zone) / 3600) % 24 for hour in halfway})
    likely = "UTC" if offset_s(zone) else "JST"
    claim = f"says {zone}" if zone else "states no time zone"
    raise HeadingError(
        f"{heading} {claim}, but its hours are mostly {', '.join(map(str, shown))}, as JMA's are "
        f"in {likely}. Write ({likely}) in the heading; or, if that is wrong, give each time its "
        "zone, like 2018-09-04T03:00Z"
    )


def _check_shared_date(layout: Layout, times_s: np.ndarray) -> None:
    """One date beside hours in two zones fits only one. With the other, time goes back daily."""
    *date, hour = layout.times.headings
    rivals = [each for each in layout.ignored if each.field in ("hour", "time")]
    rivals = [each for each in rivals if each.unit != hour.unit]
    if not date or not rivals:
        return
    steps_h = np.diff(times_s) / 3600
    backwards = np.count_nonzero((steps_h < 0) & (steps_h > -24))
    if _most(steps_h > 0) and backwards > len(steps_h) / 20:
        raise HeadingError(
            f"the dates do not go with {hour}, and seem to be those of {rivals[0]}. "
            f"Remove the column {hour}"
        )


def _check_winds(layout: Layout, winds_kt: np.ndarray, grades: np.ndarray) -> None:
    heading, factor = layout.fields["wind_kt"], layout.factor("wind_kt")
    winds_kt, grades = winds_kt[winds_kt > 0], grades[winds_kt > 0]
    # JMA's knots are multiples of 5, which converted winds seldom are.
    if not len(winds_kt) or (factor == 1 and _most(winds_kt % 5 == 0) and _is_knots(layout)):
        return
    misfits = np.zeros(len(winds_kt), bool)
    for grade, (least, most) in _GRADE_WINDS_KT.items():
        misfits |= (grades == grade) & ((winds_kt < 0.8 * least) | (winds_kt > 1.25 * most))
    # Some copies give depressions a wind, which JMA does not.
    misfits |= (winds_kt < STORM_KT - 2) & ~np.isin(grades, (2, 6))
    if winds_kt.max() > _STRONGEST_KT and (factor != 1 or not heading.is_jmas):
        example, reason = winds_kt.max(), "stronger than any that JMA has recorded"
    elif _most(misfits):
        example, reason = winds_kt[misfits][0], "far from what JMA gives for such a storm"
    else:
        return
    claim = f"says {heading.unit}" if heading.unit else "states no unit"
    raise HeadingError(
        f"{heading} {claim}, but a wind of {example / factor:.0f} {heading.unit or 'kt'} is "
        f"{reason}. Write the true unit in the heading: (kt), (m/s) or (km/h)"
    )


def _is_knots(layout: Layout) -> bool:
    heading = layout.fields["wind_kt"]
    return heading.is_jmas or heading.unit == "kt"


def _check_nautical_miles(layout: Layout, field: str, radii: np.ndarray) -> None:
    """JMA's radii are multiples of 5 nm, which still shows after they are turned into km."""
    sizes = np.unique(radii[radii > 0])
    step_km = 5 * KM_PER_NM
    like_km = np.abs(sizes - np.round(sizes / step_km) * step_km) <= 0.5
    if like_km.all() and np.count_nonzero(sizes % 5) >= 3:
        raise HeadingError(
            f"{layout.fields[field]} is read as nautical miles, but has values such as "
            f"{sizes[sizes % 5 > 0][0]:g}, which are JMA's radii in km. Write (km) in the heading"
        )


def _most(found: np.ndarray) -> bool:
    return bool(2 * np.count_nonzero(found) > len(found))


def describe(layout: Layout) -> list[str]:
    """How the table was understood, clause by clause. Nothing, for JMA's own columns."""
    fields, times = layout.fields, layout.times
    notes = []
    if not all(each.is_jmas for each in times.headings):
        zone = (
            "in the zone that each states"
            if times.in_values
            else f"in {times.zone or 'UTC (assumed)'}"
        )
        converted = ", converted to UTC" if offset_s(times.zone) else ""
        notes.append(f"times are from {times}, {zone}{converted}")
    if layout.tenths:
        in_tenths = _listed(fields[each] for each in sorted(layout.tenths))
        notes.append(f"positions are in tenths of a degree ({in_tenths})")
    for noun, group, jmas_unit in (("winds", ["wind_kt"], "kt"), ("radii", _LENGTHS, "nm")):
        units = {fields[each].unit for each in group if each in fields and not fields[each].is_jmas}
        for unit in sorted(units):
            converted = f", converted to whole {jmas_unit}" if unit not in ("", jmas_unit) else ""
            notes.append(f"{noun} are in {unit or jmas_unit + ' (assumed)'}{converted}")
    if layout.serials:
        notes.append(f"{fields['intl_no']} numbers the storms within their year")
    if "intl_no" not in fields:
        notes.append("storms have no numbers, so they are told apart by name and time")
    for heading in fields.values():
        if heading.loose and not (layout.serials and heading.field == "intl_no"):
            notes.append(f"{heading} is the {SLOTS[heading.field or ''].label}")
    for heading in layout.by_place.values():
        notes.append(f"{heading} is the {SLOTS[JMA_ORDER[heading.place]].label}, by its place")
    if "interp" in fields:
        notes.append(f"rows marked in {fields['interp']} are no fixes, and are left out")
    if layout.ignored:
        notes.append(f"ignored: {_listed(layout.ignored)}")
    if missing := _missing(layout):
        notes.append(f"missing, so NULL: {_listed(missing)}")
    if not notes and not all(each.is_jmas for each in fields.values()):
        notes.append("its columns are JMA's, under other names")
    return notes


def _missing(layout: Layout) -> list[str]:
    absent = [field for field in JMA_ORDER[JMA_ORDER.index("name") :] if field not in layout.fields]
    labels = {field: SLOTS[field].label for field in absent}
    for knots in (50, 30):
        group = [field for field in RADII if field.startswith(f"r{knots}")]
        if set(group) <= set(absent):
            labels.update(dict.fromkeys(group, f"{knots} kt radii"))
    return list(dict.fromkeys(labels.values()))


def _listed(items: Iterable[object], most: int = 8) -> str:
    texts = list(map(str, items))
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")
