"""Styles of the storm layers."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ...layers.table import schema_of
from ...model.agencies import (
    CLASSES_BY_WIND,
    EXTRATROPICAL,
    JMA,
    JTWC,
    STORM,
    STORM_KT,
    Agency,
    StormClass,
    agency_colour,
    averaging_of,
    isotach_colour,
    isotachs_of,
)
from ...model.agencies.jma_codes import GRADES
from ...text.messages import phrase
from . import elements as qml
from . import storm_labels, words
from .elements import CLEAR, INK, Category, Look, Rule, Symbol
from .expressions import (
    BESIDE,
    CAPTION_CATEGORY,
    COUNT,
    CURRENT,
    EVERY_FIX_RULE,
    FEW,
    MANY,
    PLAYING,
    SEASON,
    STILL,
    TIME,
    by_density,
    closer_than,
    in_words,
    joined,
    map_tip,
    outline,
    quoted,
)
from .storm_labels import DAILY, PRESSURE
from .words import clock

Agencies = tuple[Agency, ...]

_NAME = 'coalesce(title("name"), "storm_id")'
_HEADING = joined(" ", '"storm_id"', '"name"')
# Beyond a season, lines thin and fade by degrees, to hairlines from about a thousand storms.
_CROWD_WIDTH = f"max(0.14, 4.3 / sqrt({COUNT}))"
_CROWD_OPACITY = f"max(45, 100 - {COUNT} / 18)"
_OUTLINE_COLOURS = {"#f5c400": "#c79a00", "#e3261c": "#c01810"}


def _classes(agencies: Agencies, status: str = '"status"') -> tuple[str, dict[str, StormClass]]:
    """What tells a feature's class, and the classes by its values. Agencies may share a code."""
    if len(agencies) == 1:
        return status, {each.status: each for each in agencies[0].classes}
    return f"\"agency\" || ' ' || {status}", {
        f"{agency.code} {each.status}": each._replace(
            label=phrase(
                "{thing} [{agency}]",
                thing=each.label,
                agency=f"{agency.code}, {agency.avg_min} min",
            )
        )
        for agency in agencies
        for each in agency.classes
    }


def _class_words(agencies: Agencies) -> str:
    key, classes = _classes(agencies)
    return in_words(key, {value: each.label for value, each in classes.items()})


def _averaged(wind: str, agencies: Agencies) -> str:
    period = in_words('"agency"', {agency.code: averaging_of([agency]) for agency in agencies})
    return f"{wind} || ' (' || {period} || ')'"


def tracks(agencies: Agencies) -> Look:
    line = qml.line("#77777d", 0.15)._replace(defined={"alpha": by_density(100, 80, 8)})
    with_arrows = line._replace(layers=[*line.layers, _arrows()])
    start = qml.generated("start_point($geometry)", qml.marker("circle", 1.5, "#ffffff", INK))
    rules = [
        Rule(phrase("Track"), f"{STILL} AND {MANY}", line),
        Rule(
            phrase("Direction of travel"), f"{STILL} AND NOT {MANY} AND NOT {BESIDE}", with_arrows
        ),
        Rule(
            phrase("Start, with its date (UTC)"), f"{STILL} AND {SEASON}", Symbol("line", [start])
        ),
        *map(_beside, agencies),
    ]
    lines = [f"{clock('t_start')} || ' –'", clock("t_end")]
    lines += [in_words('"peak_grade"', GRADES)] if JMA in agencies else []
    peak = joined(
        ", ", "\"min_hpa\" || ' hPa'", _averaged(words.wind('"max_kt"', agencies), agencies)
    )
    return Look(
        qml.rule_based(rules),
        storm_labels.of_tracks(agencies),
        _HEADING,
        map_tip(words.heading(agencies), *lines, peak),
        qml.shown_between("t_start", "t_end"),
    )


def _beside(agency: Agency) -> Rule:
    """An agency's track, when another's of the same cyclone is shown in full."""
    colour, shape = agency_colour(agency), "square" if agency == JTWC else "diamond"
    dots = qml.along(qml.marker(shape, 1.5, colour, "#ffffff", 0.15), "interval", {}, interval=5)
    line = qml.line(colour, 0.2)
    label = phrase("{agency}'s track of the same cyclone", agency=agency.code)
    shown = f'{STILL} AND {BESIDE} AND "agency" = {quoted(agency.code)}'
    return Rule(label, shown, line._replace(layers=[*line.layers, dots]))


def _arrows() -> qml.SymbolLayer:
    """For a few storms they run beside the track, since its fixes would hide them."""
    # The legend's swatch has no storm, and no room beside its line.
    aside_mm = "if($geometry IS NULL, 0, -2.8)"
    ahead = by_density(f"'2.6,' || {aside_mm}", "'0,0'", "'0,0'")
    head = qml.marker("filled_arrowhead", 2.6, INK, CLEAR, offset=ahead)
    # QGIS's line marker stands upright, and turns its offset with it.
    beside = f"{aside_mm} || ',0'"
    shaft = qml.marker("line", 3.4, INK, INK, 0.3, angle="90", enabled=FEW, offset=beside)
    arrow = head._replace(layers=[*shaft.layers, *head.layers])
    spacing = {"interval": by_density(22, 30, 30)}
    return qml.along(arrow, "interval", spacing, interval=22, offset_along_line=5)


def segments(agencies: Agencies, present: Collection[tuple[str, str]]) -> Look:
    """``present`` has the pairs of agency and status in the data.

    JMA's legend is always whole. Others have dozens of classes, so only those present are listed.
    """
    listed = tuple(
        agency._replace(
            classes=tuple(
                each
                for each in agency.drawn_classes
                if (agency.code, each.status) in present
                or (agencies == (JMA,) and each in JMA.classes)
            )
        )
        for agency in agencies
    )
    by_wind = any(set(agency.classes) & set(CLASSES_BY_WIND) for agency in listed)
    key, classes = _classes(listed, _status_or_by_wind()) if by_wind else _classes(listed)
    classes[""] = agencies[0].class_of(None)
    categories = [Category(each.label, value, _class_line(each)) for value, each in classes.items()]
    caption = phrase("Class, by {mean} wind", mean=averaging_of(agencies))
    categories.insert(0, Category(caption, CAPTION_CATEGORY, qml.line(CLEAR, 0)))
    wind = _averaged(words.wind('"wind_kt"', agencies), agencies)
    strength = joined(", ", PRESSURE, wind, words.strength(agencies))
    return Look(
        qml.categorized("status" if key == '"status"' else key, categories),
        display=_HEADING,
        map_tip=map_tip(
            words.heading(agencies), clock("t_start"), _class_words(agencies), strength
        ),
        # A segment appears when the centre reaches its end, so the track never runs ahead of it.
        timing=qml.shown_between("t_end", "t_until"),
    )


def _status_or_by_wind() -> str:
    cases = (
        f'WHEN "wind_kt" >= {each.least_kt or 0} THEN {quoted(each.status)}'
        for each in reversed(CLASSES_BY_WIND)
    )
    return f'coalesce("status", CASE {" ".join(cases)} END)'


def _class_line(storm_class: StormClass) -> Symbol:
    weight = {STORM: 1, EXTRATROPICAL: 0.6}.get(storm_class.stage, 0.7)
    weight *= 1.25 if (storm_class.least_kt or 0) >= 64 else 1
    pen = {"capstyle": "round"}
    if storm_class.stage == EXTRATROPICAL:
        pen = {"capstyle": "flat", "use_custom_dash": "1", "customdash": "1.6;1"}
    width = f"{weight} * if({PLAYING}, 0.9, {by_density(0.9, 0.55, _CROWD_WIDTH)})"
    opacity = f"if({STILL} AND @map_scale > 3e6, {by_density(100, 100, _CROWD_OPACITY)}, 100)"
    line = qml.line(storm_class.colour, 0.9 * weight, {"outlineWidth": width}, **pen)
    return line._replace(defined={"alpha": opacity})


def fixes(agencies: Agencies) -> Look:
    still = f'{STILL} AND {closer_than(1.2e7, 1.5e6)} AND NOT "interp"'
    # From afar, fixes less than six hours apart would hide the track.
    still += f" AND (hour({TIME}) % 6 = 0 OR @map_scale < 1.5e7)"
    by_pressure = (
        (phrase("990 hPa or more"), 'coalesce("pres_hpa", 1000) >= 990', 0.9),
        (phrase("960 to 989 hPa"), '"pres_hpa" >= 960 AND "pres_hpa" < 990', 1.3),
        (phrase("930 to 959 hPa"), '"pres_hpa" >= 930 AND "pres_hpa" < 960', 1.75),
        (phrase("Under 930 hPa"), '"pres_hpa" < 930', 2.3),
    )
    rules = [
        Rule(label, f"{still} AND {test}", qml.marker("circle", size, "#ffffff", INK, 0.2))
        for label, test, size in by_pressure
    ]
    dated = qml.marker("circle", 2.2, INK, "#ffffff", 0.35)
    rules.append(
        Rule(phrase("At 00:00 UTC, with its date"), f"{still} AND {FEW} AND {DAILY}", dated)
    )
    star = qml.marker("star", 4.6, "#ffffff", INK, 0.35, size=by_density(4.8, 3.6, 3.2))
    landfall = schema_of("fixes", agencies).field("landfall").label
    if agencies == (JMA,):  # which marks the last fix before the coast
        landfall = phrase("{landfall}, within the next hour", landfall=landfall)
    rules.append(Rule(landfall, f'({PLAYING} OR {closer_than(1e12, 8e6)}) AND "landfall"', star))
    centre = qml.marker("circle", 2.8, INK, "#ffffff", 0.5)
    rules.append(Rule(phrase("Centre, on the timeline"), CURRENT, centre))

    limit, recorded = (words.wind(each, agencies) for each in (str(STORM_KT), '"wind_kt"'))
    weak = f'if("below_34kt" AND "wind_kt" IS NULL, \'&lt; \' || {limit}, {recorded})'
    wind = _averaged(weak if JMA in agencies else recorded, agencies)
    strength = joined(", ", PRESSURE, wind, words.strength(agencies))
    interpolated = f'if("interp", {quoted(phrase("Interpolated"))}, NULL)'
    return Look(
        qml.rule_based([qml.caption(phrase("Central pressure and marks")), *rules]),
        storm_labels.of_fixes(agencies),
        joined(" ", _NAME, clock("time")),
        map_tip(
            words.heading(agencies), clock("time"), _class_words(agencies), strength, interpolated
        ),
        qml.shown_between("time", "t_until"),
    )


def _area(isotach_kt: int, alpha: int, width: float, by_storms: bool = False) -> Symbol:
    """``by_storms`` fades the fill, and drops the outline, when many storms are shown."""
    colour = isotach_colour(isotach_kt)
    faded = {"fillColor": f"set_color_part('{colour}', 'alpha', {by_density(alpha, 16, 2)})"}
    for_few = {"enabled": FEW}
    inside = qml.fill(qml.translucent(colour, alpha), None, 0, **(faded if by_storms else {}))
    pen = qml.line(_OUTLINE_COLOURS.get(colour, colour), width)
    edge = qml.generated(outline("$geometry"), pen, "MapUnit", **(for_few if by_storms else {}))
    return Symbol("fill", [*inside.layers, edge])


def _each_isotach(agencies: Sequence[Agency]) -> Iterator[tuple[int, str, bool]]:
    """Its knots, the test for it, and whether it is drawn over a weaker one."""
    for place, kt in enumerate(isotachs_of(agencies)):
        yield kt, f'"isotach_kt" = {kt}', place > 0


def wind_areas(agencies: Agencies) -> Look:
    still = f'{STILL} AND {closer_than(8e6, 5e5)} AND NOT "interp"'
    current, every = [], []
    for kt, test, is_inner in _each_isotach(agencies):
        label = phrase("{kt} kt area, on the timeline", kt=kt)
        current.append(Rule(label, f"{CURRENT} AND {test}", _area(kt, 100 + 20 * is_inner, 0.4)))
        label, key = phrase("{kt} kt area of every fix", kt=kt), f"{EVERY_FIX_RULE}-{kt}"
        every.append(Rule(label, f"{still} AND {test}", _area(kt, 5, 0.12), key))
    size = words.isotach(agencies)
    if "long_nm" in schema_of("wind_areas", agencies).names:
        size = joined(": ", size, words.span('"short_nm"', '"long_nm"'))
    return Look(
        qml.rule_based([qml.caption(phrase("Drawn from the recorded radii")), *current, *every]),
        display=joined(" ", clock("time"), words.isotach(agencies)),
        map_tip=map_tip(words.heading(agencies), clock("time"), size),
        timing=qml.shown_between("time", "t_until"),
    )


def swaths(agencies: Agencies) -> Look:
    rules = [
        Rule(isotach_words(kt), f"{STILL} AND {test}", _area(kt, 80 + 5 * is_inner, 0.2, True))
        for kt, test, is_inner in _each_isotach(agencies)
    ]
    size = words.isotach(agencies) + " || ': ' || format_number(\"area_km2\", 0) || ' km²'"
    return Look(
        qml.rule_based(rules),
        display=joined(" ", _NAME, words.isotach(agencies)),
        map_tip=map_tip(
            words.heading(agencies), f"{clock('t_start')} || ' –'", clock("t_end"), size
        ),
        timing=qml.shown_between("t_start", "t_end"),
    )


def isotach_words(isotach_kt: int) -> str:
    if isotach_kt < 48:
        return phrase("{kt} kt or more (gale)", kt=isotach_kt)
    if isotach_kt < 64:
        return phrase("{kt} kt or more (storm)", kt=isotach_kt)
    return phrase("{kt} kt or more (hurricane force)", kt=isotach_kt)
