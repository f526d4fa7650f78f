"""What to tell a user of the records that filters left out, or of why they left none."""

from __future__ import annotations

import dataclasses
import difflib
from collections.abc import Callable, Iterator

import numpy as np

from ..errors import Message
from ..model.agencies import JMA, Agency, codes_of
from ..model.coverage import Coverage, spans
from ..model.forecasts import Forecasts
from ..model.records import Soundings, Storms, calendar_years
from ..text.messages import either, joined, phrase, plural
from .designations import DISASTER_NAMES, parse_designation
from .filters import Filters, shown
from .lookup import named, numbered, spelling, spellings


def uncovered_seasons(filters: Filters, coverage: Coverage) -> Iterator[Message]:
    """The seasons asked for that the input lacks."""
    if not filters.season:
        return
    if beyond := filters.season - Filters(season=filters.season).narrow(coverage).seasons():
        yield phrase("The input does not reach {years}; rates leave that out.", years=spans(beyond))
    narrowed = filters.narrow(coverage)
    for basin in narrowed.basins:
        if without_storms := narrowed.seasons(basin) - coverage.seasons(basin):
            yield phrase(
                "The input has no storm of {years}; rates count that as calm. "
                "If its files were not loaded, take it out of the season filter.",
                years=coverage.spans_in(basin, without_storms),
            )


def unrecorded_values(filters: Filters, storms: Storms) -> Iterator[Message]:
    """The storms that are left out only because a value was not recorded."""
    if filters.min_wind:
        others = dataclasses.replace(filters, min_wind=None).storm_mask(storms)
        if len(lost := storms.take(others & ~storms.has_winds)):
            yield phrase(
                "The wind filter leaves out {storms} without recorded winds; {reasons}.",
                storms=plural(len(lost), "storm"),
                reasons=_why_unrecorded(lost, lambda agency: agency.first_wind_season),
            )
    if filters.max_pressure:
        others = dataclasses.replace(filters, max_pressure=None).storm_mask(storms)
        if count := int((others & np.isnan(storms.min_hpa)).sum()):
            yield phrase(
                "The pressure filter leaves out {storms} without recorded pressures.",
                storms=plural(count, "storm"),
            )
    if filters.landfall:
        others = dataclasses.replace(filters, landfall=None).storm_mask(storms)
        if len(lost := storms.take(others & ~storms.has_landfall_marks)):
            yield phrase(
                "The landfall filter leaves out {storms} without recorded landfalls; {reasons}.",
                storms=plural(len(lost), "storm"),
                reasons=_why_unrecorded(lost, lambda agency: agency.first_landfall_season),
            )
        of_jma = others & storms.has_landfall_marks & (storms.columns["agency"] == JMA.code)
        if count := int((of_jma & ~storms.has("landfall", above=0)).sum()):
            yield phrase(
                "JMA marks landfalls and passages in Japan only. The landfall filter "
                "leaves out {count} of its storms, which may have landed elsewhere.",
                count=f"{count:,}",
            )


def _why_unrecorded(storms: Storms, first_season: Callable[[Agency], int | None]) -> Message:
    def reason(agency: Agency) -> Message:
        code, first = agency.code, first_season(agency)
        if first is None:
            return phrase("{agency} gives none", agency=code)
        if storms.columns["season"][storms.columns["agency"] == code].max() < first:
            return phrase("{agency} gives none before {year}", agency=code, year=first)
        return phrase("the input has none of {agency}'s for them", agency=code)

    return joined(", ", map(reason, storms.agencies))


def unknown_storms(filters: Filters, storms: Storms) -> Iterator[Message]:
    """Each name or number that no storm has, with the names that are near it."""
    numbers = [each for each in filters.storm or () if not numbered(storms, [each]).any()]
    for name in (each for each in filters.name or () if not named(storms, [each]).any()):
        if parse_designation(name):
            numbers.append(name)
            continue
        near = _near_names(name, storms)
        offer = phrase("Did you mean {name}?", name=either(near)) if near else None
        yield joined(" ", [phrase("No storm is named {name}.", name=name), offer])
    for number in numbers:
        unknown = phrase("No storm has the number {number}.", number=_with_id(number))
        advice = phrase("IBTrACS lacks JMA's numbers: ask by name.")
        yield joined(" ", [unknown, advice]) if storms.from_ibtracs.any() else unknown


def _near_names(wanted: str, storms: Storms) -> list[str]:
    names = {each: name for name in storms.columns["name"] for each in spellings(name)}
    names.update({name: name for key, name in DISASTER_NAMES.items() if key in storms.ids})
    near = difflib.get_close_matches(spelling(wanted), names)
    return list(dict.fromkeys(names[each] for each in near))


def _with_id(number: str) -> str:
    """``伊勢湾台風 (195915)``, which shows the season that the input would need."""
    found = parse_designation(number)
    return f"{number} ({found.season}{found.serial:02d})" if found and found.season else number


def no_launch_near(filters: Filters, selected: Storms, soundings: Soundings) -> Message:
    """Why no launch is near the selected storms, and which came nearest."""
    from ..geometry.nearest_storm import nearest_storms

    if not len(selected):
        return phrase("There are no storms for launches to be near. Give a best track as well.")
    if not len(soundings):
        return phrase("There are no launches to be near a storm. Give soundings as well.")
    storm = selected.title(0) if len(selected) == 1 else phrase("a selected storm")
    km = nearest_storms(soundings, selected).km
    km[~filters.then_and_there(soundings)] = np.nan
    if np.isnan(km).all():
        return phrase(
            "No launch was made while {storm} was active. The input has launches of {years}.",
            storm=storm,
            years=_years_of(soundings),
        )
    return phrase(
        "No launch was within {km} km of {storm}. The nearest, {name}, was {distance} km away.",
        km=shown(filters.near_storm_km),
        storm=storm,
        name=soundings.ids[np.nanargmin(km)],
        distance=f"{np.ceil(np.nanmin(km)):,.0f}",
    )


def none_issued(time: np.datetime64, bulletins: Forecasts) -> Message:
    if not len(bulletins):
        return phrase("The time of issue filters only JMA's bulletins, and the input has none.")
    return phrase(
        "No bulletin was issued by {time} UTC. The first is of {first} UTC.",
        time=str(time).replace("T", " "),
        first=str(bulletins.columns["t_issued"].min()).replace("T", " "),
    )


def no_match(filters: Filters, storms: Storms, soundings: Soundings) -> Message:
    hints = [*unknown_storms(filters, storms), *unrecorded_values(filters, storms)]
    if not hints and filters.names_storms:
        found = np.flatnonzero(Filters(name=filters.name, storm=filters.storm).storm_mask(storms))
        if titles := ", ".join(map(storms.title, found[:8])):
            hints = [phrase("Without the other filters: {storms}.", storms=titles)]
    verdict = phrase("Nothing matches {filters}.", filters=str(filters))
    if len(storms) or filters.names_storms:
        verdict = phrase("No storm matches {filters}.", filters=str(filters))
    return joined(" ", [verdict, *hints, _contents(filters, storms, soundings)])


def _contents(filters: Filters, storms: Storms, soundings: Soundings) -> Message:
    seasons, years = spans(set(storms.columns["season"].astype(int).tolist())), _years_of(soundings)
    if seasons and years:
        held = phrase("storms of {seasons} and launches of {years}", seasons=seasons, years=years)
    elif seasons:
        held = phrase("storms of {seasons}", seasons=seasons)
    elif years:
        held = phrase("launches of {years}", years=years)
    else:
        return phrase("The input has none.")
    if filters.agency and seasons:
        return phrase("The input has {held}, by {who}.", held=held, who=codes_of(storms.agencies))
    return phrase("The input has {held}.", held=held)


def _years_of(soundings: Soundings) -> str:
    return spans(set(calendar_years(soundings.columns["time"]).tolist()))
