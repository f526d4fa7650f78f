"""Styles of the storm layers. Where labels compete for room, the lower priority gives way."""

from __future__ import annotations

from ...layers.layer import Layer
from ...model.agencies import JMA, JTWC, OTHER, STORM, STORM_KT, Agency, averaging_of, isotachs_of
from ...model.agencies.jma_codes import GRADES
from ...model.catalog import Catalog
from ...model.strengths import SCALES
from ...text.messages import phrase
from ...text.quantities import ZONE, knots
from .. import symbology
from ..symbology import INK, WHITE, DrawnClass
from . import elements as qml
from . import keys, when, words
from .elements import CLEAR, Label, Look, Rule, Symbol
from .when import BESIDE, FEW, MANY, PLAYING, SEASON, STILL, TIME, by_density, closer_than
from .words import clock, joined, map_tip, quoted

Agencies = tuple[Agency, ...]

_NAME = 'coalesce(title("name"), "storm_id")'
_HEADING = joined(" ", '"storm_id"', '"name"')
CURRENT = f"{when.CURRENT} AND NOT {when.IS_REPLAYED}"
_PRESSURE = "\"pres_hpa\" || ' hPa'"
# `symbology.track_pen` for the number of storms that the layer shows.
_CROWD_WIDTH = f"max({symbology.HAIRLINE_MM}, {symbology.THINNING_MM} / sqrt({when.COUNT}))"
_FADED = f"max({symbology.LEAST_OPACITY}, 1 - {when.COUNT} / {symbology.FADING_STORMS})"
_WIDTH = by_density(symbology.FEW_WIDTH_MM, symbology.SEASON_WIDTH_MM, _CROWD_WIDTH)
_OPACITY = by_density(100, 100, f"100 * {_FADED}")
# Beyond these scales a day's move is too short for a date, and then a whole track is.
_EVERY_DAY, _EVERY_OTHER_DAY = 9e7, 2e8
_EVERY_SIX_HOURS = 7e6


def _fix_lines(agencies: Agencies, wind: str) -> list[str]:
    """Of a map tip: a fix's class in its agency's words, and its strength."""
    if len(agencies) == 1:
        key, labels = '"status"', {each.status: phrase(each.label) for each in agencies[0].classes}
    else:  # they may mean different things by one code
        key = '"agency" || \' \' || "status"'
        labels = {
            f"{agency.code} {each.status}": phrase(
                "{thing} [{agency}]", thing=phrase(each.label), agency=agency.code
            )
            for agency in agencies
            for each in agency.classes
        }
    values = joined(", ", _PRESSURE, _averaged(wind, agencies))
    return [words.decoded(key, labels), *_strength_lines(agencies), values]


def _strength_lines(agencies: Agencies) -> list[str]:
    return [
        words.decoded(f'"{scale.field}"', {each.code: each.label for each in scale.strengths})
        for scale in SCALES
        if any(map(scale.is_used_by, agencies))
    ]


def _averaged(wind: str, agencies: Agencies) -> str:
    period = words.decoded('"agency"', {each.code: averaging_of([each]) for each in agencies})
    return f"{wind} || ' (' || {period} || ')'"


def tracks(layer: Layer, catalog: Catalog) -> list[Look]:
    agencies = catalog.storm_agencies
    line = qml.line("#77777d", 0.15)._replace(defined={"alpha": by_density(100, 80, 8)})
    # The segments would be lost on a grid's colours. Casing each would slow an archive by half.
    cased_mm = symbology.WIDEST_MM + 2 * symbology.CASING_MM
    casing = qml.line(WHITE, cased_mm, {"enabled": f"{FEW} AND {when.OVER_GRID}"}, capstyle="round")
    with_arrows = line._replace(layers=[*casing.layers, *line.layers, _arrows()])
    start = qml.generated("start_point($geometry)", qml.marker(*symbology.START))
    dated = phrase("{mark}, with its date ({zone})", mark=symbology.FIRST_POSITION, zone=ZONE)
    rules = [
        Rule(phrase("Track"), f"{STILL} AND {MANY}", line),
        Rule(symbology.DIRECTION, f"{STILL} AND NOT {MANY} AND NOT {BESIDE}", with_arrows),
        Rule(dated, f"{STILL} AND {SEASON}", Symbol("line", [start])),
        *map(_beside, agencies),
    ]
    lines = [f"{clock('t_start')} || ' –'", clock("t_end")]
    lines += [words.decoded('"peak_grade"', GRADES)] if JMA in agencies else []
    lines += _strength_lines(agencies)
    wind = _averaged(words.wind('"max_kt"', agencies), agencies)
    tip = map_tip(words.heading(agencies), *lines, joined(", ", "\"min_hpa\" || ' hPa'", wind))
    labels, timing = _track_labels(agencies), qml.shown_between("t_start", "t_end")
    return [Look(qml.rule_based(rules), labels, _HEADING, tip, timing)]


def _beside(agency: Agency) -> Rule:
    """An agency's track, when another's of the same cyclone is shown in full."""
    colour, shape = symbology.agency_colour(agency), "square" if agency == JTWC else "diamond"
    dots = qml.along(qml.marker(shape, 1.5, colour, WHITE, 0.15), "interval", {}, interval=5)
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
    first_mm = f"if($geometry IS NULL, 5, {by_density(5, 25, 25)})"
    spacing = {"interval": by_density(30, 50, 50), "offsetAlongLine": first_mm}
    return qml.along(arrow, "interval", spacing, interval=30, offset_along_line=5)


def _track_labels(agencies: Agencies) -> list[Label]:
    whose = "' (' || \"agency\" || ')'"
    whose = whose if len(agencies) > 1 else f"if({when.COMPARING}, {whose}, '')"
    name, with_year = (
        f"{words.storm_label(agencies, dated)} || {whose} || {words.preliminary()}"
        for dated in (False, True)
    )
    start, end = "start_point($geometry)", "end_point($geometry)"
    # One of a few storms is named at an end, where it hides no track, unless both are out of sight.
    sees_start, sees_end = (
        f"intersects(@map_extent, transform({each}, 'EPSG:4326', @map_crs))"
        for each in (start, end)
    )
    ends_in_view = by_density(f"{sees_end} OR {sees_start}", "false", "false")
    along = Label(
        by_density(with_year, name, with_year),
        f"{STILL} AND {closer_than(2e7, 3e6)} AND NOT {ends_in_view} AND NOT {BESIDE}",
        9,
        # Above or below the line, and a quarter of the way: over open sea, away from landfalls.
        {"placement": qml.ALONG_LINE, "placementFlags": 6, "dist": 2.5, "lineAnchorPercent": 0.25},
        bold=True,
        defined={
            "Size": by_density(11, 8, 8),
            "Priority": by_density(7, 5, 5),
            "LabelDistance": by_density(5, 2.5, 2.5),
        },
        is_obstacle=True,
    )
    shown = f"{STILL} AND {ends_in_view} AND NOT {BESIDE}"
    place = qml.around(3, f"if({sees_end}, {end}, {start})", priority=9)
    at_end = Label(with_year, shown, 11, place, bold=True, is_obstacle=True)
    dated = words.name_and_day(name, "t_start")
    shown = f"{STILL} AND {SEASON} AND @map_scale >= 2e7"
    at_start = Label(dated, shown, 6.5, qml.around(2, start), has_leader=True)
    colours = {each.code: symbology.agency_colour(each) for each in agencies}
    beside = Label(
        '"agency"',
        f"{STILL} AND {BESIDE}",
        8,
        qml.around(5, start),
        bold=True,
        defined={"Color": words.in_words('"agency"', colours)},
        has_leader=True,
    )
    # A forecast names its storm.
    names = (
        each._replace(shown=f"{each.shown} AND NOT {when.UNDER_FORECAST}")
        for each in (along, at_end)
    )
    return [*names, at_start, beside]


def segments(layer: Layer, catalog: Catalog) -> list[Look]:
    agencies = catalog.storm_agencies
    classes = symbology.drawn_classes(agencies)
    present = set(symbology.class_of_fixes(layer.columns, classes).tolist())
    caption = symbology.classes_caption(agencies), keys.CAPTION_CATEGORY, qml.line(CLEAR, 0)
    # The scale of winds is always whole, and the last class takes whatever a user's edit makes.
    categories = [
        (each.label, each.key, _class_line(each))
        for place, each in enumerate(classes)
        if place in present or each.least_kt or each == symbology.UNKNOWN
    ]
    renderer = qml.categorized(_class_key(classes), [caption, *categories])
    lines = _fix_lines(agencies, words.wind('"wind_kt"', agencies))
    tip = map_tip(words.heading(agencies), clock("t_start"), *lines)
    # A segment appears when the centre reaches its end, so the track never runs ahead of it.
    # One that bulletins made appears when it became known.
    start = "t_known" if "t_known" in layer.schema.names else "t_end"
    return [Look(renderer, (), _HEADING, tip, qml.shown_between(start, "t_until"))]


def _class_key(classes: list[DrawnClass]) -> str:
    """``symbology.class_of_fixes`` as an expression."""
    by_wind = [
        (f'"wind_kt" >= {each.least_kt}', quoted(each.key)) for each in classes if each.least_kt
    ]
    by_status = [
        (f'"status" = {quoted(code)}', quoted(each.key))
        for each in classes
        for code in each.statuses
    ]
    # Nested, since each test takes its time for every segment of an archive.
    has_wind = f'"wind_kt" >= {STORM_KT}', _case(by_wind[:-1], by_wind[-1][1])
    storm = f"\"stage\" = '{STORM}'", _case([has_wind, *by_status], quoted(STORM))
    unclassed = f'"status" IS NULL AND "stage" = \'{OTHER}\'', quoted(symbology.UNCLASSED.key)
    return _case([storm, unclassed], '"stage"')


def _case(cases: list[tuple[str, str]], otherwise: str) -> str:
    tests = " ".join(f"WHEN {test} THEN {value}" for test, value in cases)
    return f"CASE {tests} ELSE {otherwise} END" if cases else otherwise


def _class_line(drawn: DrawnClass) -> Symbol:
    pen, full_mm = {"capstyle": "round"}, symbology.FEW_WIDTH_MM
    if drawn.is_dashed:
        dashes = ";".join(map(str, symbology.DASH_MM))
        pen = {"capstyle": "flat", "use_custom_dash": "1", "customdash": dashes}
    width = f"{drawn.weight} * if({PLAYING}, {full_mm}, {_WIDTH})"
    opacity = f"if({STILL} AND @map_scale > 3e6, {_OPACITY}, 100)"
    line = qml.line(drawn.colour, full_mm * drawn.weight, {"outlineWidth": width}, **pen).layers[0]
    return Symbol("line", [line._replace(level=1 + drawn.rank)], {"alpha": opacity})


def fixes(layer: Layer, catalog: Catalog) -> list[Look]:
    agencies = catalog.storm_agencies
    still = (
        f'{STILL} AND {closer_than(1.2e7, 1.5e6)} AND NOT "interp" AND NOT {when.UNDER_FORECAST}'
    )
    # From afar, fixes close in time would hide the track and its colours.
    hours_apart = "if(@map_scale < 2.5e7, 6, 12)"
    still += f" AND (hour({TIME}) % {hours_apart} = 0 OR @map_scale < 1e7)"
    by_pressure = (
        (phrase("990 hPa or more"), 'coalesce("pres_hpa", 1000) >= 990', 0.8),
        (phrase("960 to 989 hPa"), '"pres_hpa" >= 960 AND "pres_hpa" < 990', 1.15),
        (phrase("930 to 959 hPa"), '"pres_hpa" >= 930 AND "pres_hpa" < 960', 1.5),
        (phrase("Under 930 hPa"), '"pres_hpa" < 930', 1.9),
    )
    rules = [qml.caption(phrase("Central pressure and marks"))]
    for label, test, size in by_pressure:
        dot = qml.marker("circle", size, WHITE, INK, 0.2)
        rules.append(Rule(label, f"{still} AND {test}", dot))
    dated = f"{still} AND {FEW} AND {when.DAILY}"
    landfall = f'({PLAYING} OR {closer_than(1e12, 8e6)}) AND "landfall"'
    large, small = symbology.LANDFALL.size_mm, symbology.LANDFALL_AMONG_MANY.size_mm
    star = qml.marker(*symbology.LANDFALL, size=by_density(large, small, small))
    centre = qml.marker("circle", 2.8, INK, WHITE, 0.5)
    rules += [
        Rule(symbology.position_label(0), dated, qml.marker(*symbology.DATED)),
        Rule(symbology.landfall_label(agencies), landfall, star),
        Rule(phrase("Centre, on the timeline"), CURRENT, centre),
    ]

    limit, recorded = (words.wind(each, agencies) for each in (str(STORM_KT), '"wind_kt"'))
    weak = f'if("below_34kt" AND "wind_kt" IS NULL, \'&lt; \' || {limit}, {recorded})'
    lines = _fix_lines(agencies, weak if JMA in agencies else recorded)
    interpolated = f'if("interp", {words.said(phrase("Interpolated"))}, NULL)'
    tip = map_tip(words.heading(agencies), clock("time"), *lines, interpolated)
    labels, name = _fix_labels(agencies), joined(" ", _NAME, clock("time"))
    return [Look(qml.rule_based(rules), labels, name, tip, qml.shown_between("time", "t_until"))]


def _fix_labels(agencies: Agencies) -> list[Label]:
    strength = words.strength(agencies)
    values = joined(", ", _PRESSURE, words.wind('"wind_kt"', agencies))
    recorded = f'{STILL} AND {FEW} AND NOT "interp" AND NOT {when.UNDER_FORECAST}'
    plain = f'{recorded} AND NOT coalesce("landfall", false)'
    whose = "NULL" if len(agencies) == 1 else "'[' || \"agency\" || ']'"
    name = f"{words.storm_label(agencies)} || {words.preliminary()}"
    text = joined("\\n", name, values, strength, clock("time"))
    on_timeline = Label(text, CURRENT, 9, qml.around(3), bold=True)

    text = joined("\\n", words.day_and_time("time"), values, strength, whose)
    shown = f'{recorded} AND "landfall" AND @map_scale < {_EVERY_DAY}'
    beside = qml.around(9, priority=10, predefinedPositionOrder="R,TL,BR,L,TR,BL")
    landfalls = Label(text, shown, 7.5, beside, bold=True, is_obstacle=True, has_leader=True)

    text = joined("\\n", words.day("time"), _PRESSURE, whose)
    # QGIS 3.22 keeps no margin between labels, so that neighbours would read as one.
    padded = f"' ' || replace({text}, '\\n', ' \\n ') || ' '"
    thinned = f"(@map_scale < {_EVERY_DAY} OR day({TIME}) % 2 = 0)"
    shown = f"{plain} AND {when.DAILY} AND {thinned} AND @map_scale < {_EVERY_OTHER_DAY}"
    # Most tracks run to the north-west, and then north or north-east over land.
    off_track = qml.around(4, priority=6, predefinedPositionOrder="TR,BL,T,B,R,L")
    dates = Label(padded, shown, 7, off_track, has_leader=True)

    text = joined("\\n", words.day_and_time("time"), _PRESSURE, whose)
    shown = f"{plain} AND NOT ({when.DAILY}) AND hour({TIME}) % 6 = 0"
    shown += f" AND @map_scale < {_EVERY_SIX_HOURS}"
    hours = Label(text, shown, 7, qml.around(4, priority=3), has_leader=True)
    return [on_timeline, landfalls, dates, hours]


def _area(isotach_kt: int, width_mm: float, **edge_defined: str) -> Symbol:
    _, colour, edge_colour = symbology.wind_area(isotach_kt)
    edge = _edge(qml.line(edge_colour, width_mm), **edge_defined)
    # A hairline in its own colour closes the cut at 180°.
    return Symbol("fill", [*qml.fill(colour, colour).layers, *edge.layers])


def _edge(line: Symbol, **defined: str) -> Symbol:
    edge = qml.generated(qml.outline("$geometry"), line, **defined)
    return Symbol("fill", [edge._replace(level=qml.ABOVE_FILLS)])


def wind_areas(layer: Layer, catalog: Catalog) -> list[Look]:
    agencies = catalog.storm_agencies
    still = f'{STILL} AND {closer_than(8e6, 5e5)} AND NOT "interp"'
    current, every = [], []
    for kt in isotachs_of(agencies):
        test = f'"isotach_kt" = {kt}'
        label = phrase("{wind} area, on the timeline", wind=knots(kt))
        current.append(Rule(label, f"{CURRENT} AND {test}", _area(kt, 0.4)))
        label = phrase("{wind} area of every fix", wind=knots(kt))
        ring = _edge(qml.line(symbology.wind_area(kt).outline, 0.12))
        every.append(Rule(label, f"{still} AND {test}", ring, f"{keys.EVERY_FIX_RULE}-{kt}"))
    rules = [qml.caption(phrase("Drawn from the recorded radii")), *current, *every]
    size = words.isotach(agencies)
    name = joined(" ", clock("time"), size)
    if "long_nm" in layer.schema.names:
        size = joined(": ", size, words.span('"short_nm"', '"long_nm"'))
    tip = map_tip(words.heading(agencies), clock("time"), size)
    return [Look(qml.rule_based(rules), (), name, tip, qml.shown_between("time", "t_until"))]


def swaths(layer: Layer, catalog: Catalog) -> list[Look]:
    """Over a grid they are only outlined, since a fill would hide it."""
    agencies, filled, outlined = catalog.storm_agencies, [], []
    for place, kt in enumerate(isotachs_of(agencies), 1):
        shown, label = f'{STILL} AND "isotach_kt" = {kt}', symbology.wind_area(kt).label
        area = _area(kt, symbology.SWATH_OUTLINE_MM, enabled=f"NOT {MANY}")
        filled.append(Rule(label, f"{shown} AND NOT {when.OVER_GRID}", area))
        edge = _edge(qml.line(INK, 0.15 * place))
        label = phrase("{thing}, over a grid", thing=label)
        outlined.append(Rule(label, f"{shown} AND {when.OVER_GRID}", edge))
    rules = filled + outlined
    size = words.isotach(agencies) + " || ': ' || format_number(\"area_km2\", 0) || ' km²'"
    tip = map_tip(words.heading(agencies), f"{clock('t_start')} || ' –'", clock("t_end"), size)
    name = joined(" ", _NAME, words.isotach(agencies))
    return [Look(qml.rule_based(rules), (), name, tip, qml.shown_between("t_start", "t_end"))]
