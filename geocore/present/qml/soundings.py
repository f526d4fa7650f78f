"""Styles of launches, of their levels as wind barbs, and of their paths coloured by height."""

from __future__ import annotations

import base64
import math

import numpy as np

from ...layers.layer import Layer
from ...model.agencies.jma_codes import SHIPS
from ...model.catalog import Catalog
from ...model.records import Soundings, calendar_years
from ...model.stations import JMA_SHIPS
from ...text.messages import phrase
from ..presentation import barb_speed
from ..symbology import INK, SHIP_LOOKS, WHITE
from . import elements as qml
from .elements import CLEAR, Label, Look, Rule, Symbol, SymbolLayer
from .keys import BARB_PRESSURE, FIRST_BARB_HPA, ONE_MARK, PATH_COUNT, SHOWN_LAUNCHES, STANDARD_HPA
from .when import PLAYING
from .words import clock, day_and_time, decoded, joined, labelled, map_tip, quoted

_TIMING = qml.shown_for("time", hours=6)
_IS_SHOWN = f'array_contains(string_to_array(@{SHOWN_LAUNCHES}), "launch_id")'
_IN_TURN = f"{PLAYING} OR {_IS_SHOWN}"
_STAYS_DEG = 0.5  # a station may have moved across its town
_FIVES = 'round("wind_ms" * 3600 / 1852 / 5)'
_STAFF_MM = 11
# QGIS's codes of a label's places, the best first, for a wind from each quarter from north on.
_DOWNWIND = ("L,BL,B,BR,TL", "L,TL,T,TR,BL", "R,TR,T,TL,BR", "R,BR,B,BL,TR")
_LEGEND_BARB = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-12 -12 24 24"><path stroke="#26262b" '
    'transform="scale(1 {side})" stroke-width="1.3" d="M11 3H-8l-3-8M-4 3l-1.5-4"'
    ' fill="none"/></svg>'
)
# The lower limit of each band in km, with a colour of viridis: the higher, the darker.
_BANDS = (
    *((0, "#a5c916"), (2, "#3fb572"), (5, "#1f958b")),
    *((10, "#31688e"), (15, "#443983"), (20, "#30003d")),
)
_MOST_DRAWN = 1000
_STEPS = 15  # in each of two passes, so a band's ends are found to 1/225 of a path's length
_LENGTH = "length(@part)"
_COUNT = f"to_int(coalesce(@{PATH_COUNT}, 1))"
_WIDTH_MM = f"if({PLAYING}, 0.8, clamp(0.16, 2 / sqrt({_COUNT}), 0.8))"
# An odd step, or the sample of a station that launches twice a day would have only one hour.
_IN_SAMPLE = f"$id % (2 * ceil(({_COUNT} / {_MOST_DRAWN} - 1) / 2) + 1) = 0"


class _Stations:
    """The stations that stay in one place. A ship's launches are each drawn; theirs are not."""

    def __init__(self, soundings: Soundings) -> None:
        columns = soundings.columns
        self.latest_launches: dict[str, str] = {}  # by the station's id
        on_land = np.equal(columns["call_sign"], np.array(None)) & ~np.isnan(columns["lon"])
        for station_id in sorted(set(columns.get("station_id", ())) - {None}):
            own = np.flatnonzero((columns["station_id"] == station_id) & on_land)
            if len(own) and max(np.ptp(columns[axis][own]) for axis in ("lon", "lat")) < _STAYS_DEG:
                self.latest_launches[station_id] = max(soundings.ids[own])
        self.variables = {SHOWN_LAUNCHES: ",".join(self.latest_launches.values())}
        ids = ", ".join(map(quoted, self.latest_launches))
        self.has_launch = f'left("launch_id", 11) IN ({ids})' if ids else "false"
        # Whether a launch is on the map: a ship's always, and a station's in its turn.
        self.shows_launch = f"({_IN_TURN} OR NOT {self.has_launch})" if ids else "true"


def launches(layer: Layer, catalog: Catalog) -> list[Look]:
    stations, columns = _Stations(catalog.soundings), catalog.soundings.columns
    rules = [qml.caption(phrase("Launched from"))]
    rules += [
        Rule(ship, f'"ship" = {quoted(ship)}', qml.marker(shape, size, colour, WHITE, 0.3))
        for ship, (colour, shape, size) in SHIP_LOOKS.items()
        if ship in columns["ship"]
    ]
    launchers = set(zip(columns["ship"], columns.get("station_id", columns["ship"])))
    if any(ship is None and key not in stations.latest_launches for ship, key in launchers):
        other = qml.marker("hexagon", 3, "#666666", WHITE, 0.3)
        is_other = f'"ship" IS NULL AND NOT {stations.has_launch}'
        rules.append(Rule(phrase("Other ship"), is_other, other))
    name, labels = 'coalesce("ship", "launch_id")', []
    if "station" in columns:
        name = 'coalesce("ship", "station", "launch_id")'
    if stations.latest_launches:
        marked = f"({_IN_TURN} OR @{ONE_MARK} IS NULL) AND {stations.has_launch}"
        rules.append(Rule(phrase("Station"), marked, qml.marker("square", 3, INK, WHITE, 0.4)))
        below = {"placement": qml.OVER_POINT, "quadOffset": 7, "yOffset": 3, "priority": 10}
        named = f"({_IN_TURN}) AND {stations.has_launch}"
        labels = [Label('"station"', named, 9, below, bold=True)]
    indices = "'PW ' || \"pw_mm\" || ' mm'", "'CAPE ' || \"cape\" || ' J/kg'"
    display, tip = joined(" ", name, clock("time")), map_tip(name, clock("time"), *indices)
    renderer = qml.rule_based(rules)
    return [Look(renderer, labels, display, tip, _TIMING, variables=stations.variables)]


def _barb_part(geometries: str, symbol: Symbol) -> SymbolLayer:
    """Geometries in millimetres for a north wind, y running down, then turned and placed."""
    placed = (
        f"with_variable('fives', {_FIVES}, with_variable('flags', floor(@fives / 10), "
        f"translate(rotate(collect_geometries({geometries}), "
        '-"wind_dir" - coalesce(@map_rotation, 0), make_point(0, 0)), x($geometry), y($geometry))))'
    )
    return qml.generated(placed, symbol, "MM")


def _barb(side: int) -> Symbol:
    """Feathers point towards low pressure: ``side`` is 1 north of the equator and -1 south."""

    def point(across: str, along: str) -> str:
        return f"make_point({side} * ({across}), {along} - {_STAFF_MM})"

    def repeated(count: str, shape: str) -> str:
        return f"array_foreach(array_filter(generate_series(0, 9), @element < {count}), {shape})"

    # A lone half feather stands back from the tip, or it could be taken for a whole one.
    along = "2 * @flags + 0.5 * (@flags > 0) + 1.15 * (@element + (@fives = 1))"
    length = "if(2 * @element + 1 = @fives % 10, 0.5, 1)"
    tip = point(f"4 * {length}", f"{along} - 1.4 * {length}")
    feather = f"make_line({point('0', along)}, {tip})"
    staff = f"array(make_line(make_point(0, 0), {point('0', '0')}))"
    corners = point("0", "2 * @element"), point("4", "2 * @element"), point("0", "2 * @element + 2")
    flag = f"make_triangle({', '.join(corners)})"

    # A legend would show generated shapes as a filled box. So they are clear unless they belong
    # to a feature, and a picture of a barb, which no feature draws, stands in for them.
    ink = f"if(\"wind_ms\" IS NULL, NULL, '{INK}')"
    picture = base64.b64encode(_LEGEND_BARB.format(side=side).encode()).decode()
    in_legend = {"enabled": '"wind_ms" IS NULL'}
    stand_in = SymbolLayer("SvgMarker", {"name": f"base64:{picture}", "size": 6}, in_legend)
    feathers = repeated("ceil(@fives % 10 / 2)", feather)
    pen = qml.line(CLEAR, 0.35, {"outlineColor": ink}, capstyle="round")
    lines = _barb_part(f"array_cat({staff}, {feathers})", pen)
    flags = _barb_part(repeated("@flags", flag), qml.fill(CLEAR, fillColor=ink))
    # Labels avoid markers but not generated shapes, so a clear one lies over the feathers.
    upwind = {"angle": '"wind_dir"', "offset": f"if(\"wind_ms\" IS NULL, '0,0', '{side},-9')"}
    (obstacle,) = qml.marker("circle", 4, CLEAR, CLEAR, 0, **upwind).layers
    return Symbol("marker", [stand_in, lines, flags, obstacle])


def _launch_labels(shown: str, stations: _Stations, soundings: Soundings) -> list[Label]:
    """They live on this layer, which knows on which side the barb is not."""
    names = {ship.call_sign: ship.name for ship in SHIPS.values()}
    names.update({ship.station_id[-4:]: ship.name for ship in JMA_SHIPS})
    ship = decoded("regexp_substr(\"launch_id\", '^(?:ZZV0*)?([^-]*)')", names)
    needs_year = len(np.unique(calendar_years(soundings.columns["time"]))) > 1
    time = clock("time") if needs_year else day_and_time("time")
    shown += " AND @map_scale < 2.5e7"
    quarter = 'floor(coalesce("wind_dir", 270) / 90) % 4'
    sides = {"PredefinedPositionOrder": f"array({', '.join(map(quoted, _DOWNWIND))})[{quarter}]"}
    text, of_ship = joined("\\n", ship, time), f"{shown} AND NOT {stations.has_launch}"
    labels = [Label(text, of_ship, 8, qml.around(2.4, priority=7), defined=sides, is_obstacle=True)]
    if stations.latest_launches:
        # A station's own mark has its name, and its paths run downwind.
        below = {"placement": qml.OVER_POINT, "quadOffset": 7, "yOffset": 7.5}
        labels.append(
            Label(clock("time"), f"{shown} AND {stations.has_launch}", 8, below, is_obstacle=True)
        )
    return labels


def levels(layer: Layer, catalog: Catalog) -> list[Look]:
    stations = _Stations(catalog.soundings)
    # Nothing but a stored variable, so that SQLite can pick these out of millions of levels.
    chosen = f'"pres_hpa" = to_real(coalesce(@{BARB_PRESSURE}, {FIRST_BARB_HPA}))'
    blowing = f'{stations.shows_launch} AND {_FIVES} > 0 AND "wind_dir" IS NOT NULL'
    calm = qml.marker("circle", 5, CLEAR, INK, 0.3)
    note = phrase("Drawn at the launch position")
    if stations.latest_launches:
        note = phrase("One launch of a station at a time")
    key = phrase(
        "Barb: feather {feather}, flag {flag}", feather=barb_speed(10), flag=barb_speed(50)
    )
    barbs = [
        Rule(key, f"{blowing} AND $y >= 0", _barb(1)),
        Rule(phrase("Barb, south of the equator"), f"{blowing} AND $y < 0", _barb(-1)),
        Rule(phrase("Calm"), f"{stations.shows_launch} AND {_FIVES} = 0", calm),
        qml.caption(note),
    ]
    captions = {hpa: phrase("Wind at {hpa} hPa", hpa=hpa) for hpa in STANDARD_HPA}
    rules = [Rule(captions[FIRST_BARB_HPA], chosen, None, children=barbs)]
    air = joined(", ", "\"temp_c\" || ' °C'", "\"rh_pct\" || ' %'")
    wind = joined(", ", "\"wind_dir\" || '°'", "\"wind_ms\" || ' m/s'")
    heading = joined(" ", '"launch_id"', "\"pres_hpa\" || ' hPa'")
    look = Look(
        qml.rule_based(rules),
        _launch_labels(f"{chosen} AND {stations.shows_launch}", stations, catalog.soundings),
        heading,
        map_tip(heading, clock("time"), air, wind),
        _TIMING,
        variables={**stations.variables, BARB_PRESSURE: FIRST_BARB_HPA},
        spare_labels=list(captions.values()),
    )
    return [look]


def ascents(layer: Layer, catalog: Catalog) -> list[Look]:
    top_km = layer.columns["top_m"].max(initial=1) / 1000
    uppers = [*(lower for lower, _ in _BANDS[1:]), math.inf]
    bands = [
        _band(lower, upper, colour)
        for (lower, colour), upper in zip(_BANDS, uppers)
        if lower < top_km
    ]
    captions = [qml.caption(phrase("Estimated from the recorded winds"))]
    if len(layer) > _MOST_DRAWN:
        note = phrase("Of more than {count} paths, a sample", count=f"{_MOST_DRAWN:,}")
        captions.append(qml.caption(note))
    drawn = f"{PLAYING} OR {_IN_SAMPLE} OR {_IS_SHOWN}"
    by_height = Rule(phrase("Height above sea level"), drawn, None, children=bands[::-1])
    drift = labelled(phrase("Drift, estimated"), '"drift_km"', "km")
    top = labelled(phrase("Top of path"), '"top_m"', "m")
    look = Look(
        qml.rule_based([*captions, by_height]),
        display=joined(" ", '"launch_id"', "\"drift_km\" || ' km'"),
        map_tip=map_tip('"launch_id"', clock("time"), drift, top),
        timing=_TIMING,
        variables={**_Stations(catalog.soundings).variables, PATH_COUNT: len(layer)},
        in_3d=qml.lines_in_3d(_BANDS[3][1], 2),
    )
    return [look]


def _band(lower_km: float, upper_km: float, colour: str) -> Rule:
    """The stretch of each part between two heights. A path has several parts only at 180°."""
    start = _distance_to(1000 * lower_km) if lower_km else "0"
    end = _distance_to(1000 * upper_km) if upper_km < math.inf else _LENGTH
    between = f"line_substring(@part, {start}, {end})"
    stretch = f"with_variable('part', geometry_n($geometry, @element), {between})"
    parts = f"array_foreach(generate_series(1, num_geometries($geometry)), {stretch})"
    # A legend would show generated lines as a box. There they are clear, and a plain one stands in.
    ink = f"if(\"top_m\" IS NULL, NULL, '{colour}')"
    pen = qml.line(CLEAR, 0.8, {"outlineColor": ink, "outlineWidth": _WIDTH_MM}, capstyle="flat")
    (stand_in,) = qml.line(colour, 0.8, {"enabled": '"top_m" IS NULL'}).layers
    symbol = Symbol("line", [stand_in, qml.generated(f"collect_geometries({parts})", pen)])
    label = f"{lower_km}–{upper_km} km" if upper_km < math.inf else f"≥ {lower_km} km"
    return Rule(label, f'"top_m" > {1000 * lower_km}', symbol)


def _distance_to(height_m: float) -> str:
    """Along ``@part``, roughly and then finely: a path only rises, and vertices are slow to read.

    The calls are nested as little as can be. Each level doubles the time that QGIS takes to parse
    them, which it does on the main thread, for every copy of the symbol.
    """

    def first_reached(start: str, stop: str, step: str) -> str:
        is_reached = f"z(line_interpolate_point(@part, @element)) >= {height_m}"
        distances = f"generate_series({start}, {stop}, {step})"
        return f"coalesce(array_filter({distances}, {is_reached}, 1)[0], {stop})"

    step = f"{_LENGTH} / {_STEPS}"
    roughly = first_reached(step, _LENGTH, step)
    finely = first_reached(f"@roughly - {step}", "@roughly", f"{step} / {_STEPS}")
    return f"with_variable('roughly', {roughly}, {finely})"
