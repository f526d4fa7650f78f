"""Whether a table's values bear out its headings."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...errors import Message
from ...model.agencies import AGENCIES, JMA, KM_PER_NM, STORM_KT
from ...model.records import Columns, take
from ...text.dates import offset_s
from ...text.headings import HeadingError
from ...text.messages import phrase
from .headings import CIRCLE_LENGTHS, Heading
from .layout import Layout
from .storms import Label

_STRONGEST_KT = 150  # the strongest wind in JMA's archive is 140 kt
_GRADE_WINDS_KT = {3: (34, 47), 4: (48, 63), 5: (64, _STRONGEST_KT)}


def check_values(layout: Layout, labels: Sequence[Label], fixes: Columns) -> None:
    """Raises HeadingError if the fixes, in kt and nm, cannot be what the headings say."""
    jmas = take(fixes, np.array([label.agency == JMA.code for label in labels], bool))
    _check_hours(layout, jmas["time"])
    _check_shared_date(layout, fixes["time"])
    if "wind_kt" in layout.fields:
        _check_winds(layout, jmas["wind_kt"], jmas["grade"])
        _check_classes(layout, labels, fixes["wind_kt"])
    for field in CIRCLE_LENGTHS:
        if field in layout.fields and layout.factor(field) == 1:
            _check_nautical_miles(layout.fields[field], jmas[field])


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
    says = phrase("{heading} says {unit}", heading=heading.shown, unit=zone)
    raise HeadingError.of(
        "{claim}, but its hours are mostly {hours}, as JMA's are in {zone}. Write ({zone}) in the "
        "heading; or, if that is wrong, give each time its zone, like 2018-09-04T03:00Z",
        claim=says if zone else phrase("{heading} states no time zone", heading=heading.shown),
        hours=", ".join(map(str, shown)),
        zone="UTC" if offset_s(zone) else "JST",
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
        raise HeadingError.of(
            "the dates do not go with {hour}, and seem to be those of {other}. "
            "Remove the column {hour}",
            hour=hour.shown,
            other=rivals[0].shown,
        )


def _check_winds(layout: Layout, winds_kt: np.ndarray, grades: np.ndarray) -> None:
    heading, factor = layout.fields["wind_kt"], layout.factor("wind_kt")
    winds_kt, grades = winds_kt[winds_kt > 0], grades[winds_kt > 0]
    # JMA's knots are multiples of 5, which converted winds seldom are.
    is_knots = factor == 1 and (heading.is_jmas or heading.unit == "kt")
    if not len(winds_kt) or (is_knots and _most(winds_kt % 5 == 0)):
        return
    misfits = np.zeros(len(winds_kt), bool)
    for grade, (least, most) in _GRADE_WINDS_KT.items():
        misfits |= (grades == grade) & ((winds_kt < 0.8 * least) | (winds_kt > 1.25 * most))
    # Some copies give depressions a wind, which JMA does not.
    misfits |= (winds_kt < STORM_KT - 2) & ~np.isin(grades, (2, 6))
    if winds_kt.max() > _STRONGEST_KT and (factor != 1 or not heading.is_jmas):
        example, reason = winds_kt.max(), phrase("stronger than any that JMA has recorded")
    elif _most(misfits):
        example, reason = winds_kt[misfits][0], phrase("far from what JMA gives for such a storm")
    else:
        return
    raise _wrong_unit(layout, example, reason)


def _check_classes(layout: Layout, labels: Sequence[Label], winds_kt: np.ndarray) -> None:
    """Winds in m/s that are read as knots fall far short of their classes."""
    keys = [(label.agency, label.status) for label in labels]
    least = {key: AGENCIES[key[0]].class_of(key[1]).least_kt or 0 for key in set(keys)}
    least_kt = np.array([least[key] for key in keys])
    is_told = (least_kt > 0) & (winds_kt > 0)
    if _most(misfits := winds_kt[is_told] < 0.8 * least_kt[is_told]):
        raise _wrong_unit(layout, winds_kt[is_told][misfits][0], phrase("far below its class"))


def _wrong_unit(layout: Layout, wind_kt: float, reason: Message) -> HeadingError:
    heading, factor = layout.fields["wind_kt"], layout.factor("wind_kt")
    says = phrase("{heading} says {unit}", heading=heading.shown, unit=heading.unit)
    return HeadingError.of(
        "{claim}, but a wind of {wind} is {reason}. "
        "Write the true unit in the heading: (kt), (m/s) or (km/h)",
        claim=says if heading.unit else phrase("{heading} states no unit", heading=heading.shown),
        wind=f"{wind_kt / factor:.0f} {heading.unit or 'kt'}",
        reason=reason,
    )


def _check_nautical_miles(heading: Heading, radii: np.ndarray) -> None:
    """JMA's radii are multiples of 5 nm, which still shows after they are turned into km."""
    sizes = np.unique(radii[radii > 0])
    step_km = 5 * KM_PER_NM
    like_km = np.abs(sizes - np.round(sizes / step_km) * step_km) <= 0.5
    if like_km.all() and np.count_nonzero(sizes % 5) >= 3:
        raise heading.refusal(
            "{heading} is read as nautical miles, but has values such as {value}, which are "
            "JMA's radii in km. Write (km) in the heading",
            value=f"{sizes[sizes % 5 > 0][0]:g}",
        )


def _most(found: np.ndarray) -> bool:
    return bool(2 * np.count_nonzero(found) > len(found))
