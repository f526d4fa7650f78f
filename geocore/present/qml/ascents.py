"""The style of balloon paths: coloured by height along each line, and standing up in 3D."""

from __future__ import annotations

import math

from ...layers.layer import Layer
from ...model.catalog import Catalog
from ...text.messages import phrase
from . import elements as qml
from .elements import CLEAR, Look, Rule, Symbol
from .expressions import PLAYING, joined, map_tip
from .keys import PATH_COUNT
from .soundings import IS_SHOWN, SHOWN_HOURS, Stations
from .words import clock, labelled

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


def ascents(layer: Layer, catalog: Catalog) -> list[Look]:
    top_km = layer.columns["top_m"].max(initial=1) / 1000
    uppers = [*(lower for lower, _ in _BANDS[1:]), math.inf]
    bands = [
        Rule(_label(lower, upper), f'"top_m" > {1000 * lower}', _band(lower, upper, colour))
        for (lower, colour), upper in zip(_BANDS, uppers)
        if lower < top_km
    ]
    captions = [qml.caption(phrase("Estimated from the recorded winds"))]
    if len(layer) > _MOST_DRAWN:
        note = phrase("Of more than {count} paths, a sample", count=f"{_MOST_DRAWN:,}")
        captions.append(qml.caption(note))
    drawn = f"{PLAYING} OR {_IN_SAMPLE} OR {IS_SHOWN}"
    by_height = Rule(phrase("Height above sea level"), drawn, None, children=bands[::-1])
    facts = (
        labelled(phrase("Drift, estimated"), '"drift_km"', "km"),
        labelled(phrase("Top of path"), '"top_m"', "m"),
    )
    look = Look(
        qml.rule_based([*captions, by_height]),
        display=joined(" ", '"launch_id"', "\"drift_km\" || ' km'"),
        map_tip=map_tip('"launch_id"', clock("time"), *facts),
        timing=qml.shown_for("time", SHOWN_HOURS),
        variables={**Stations.of(catalog.soundings).variables, PATH_COUNT: len(layer)},
        in_3d=qml.lines_in_3d(_BANDS[3][1], 2),
    )
    return [look]


def _label(lower_km: float, upper_km: float) -> str:
    return f"{lower_km}–{upper_km} km" if upper_km < math.inf else f"≥ {lower_km} km"


def _band(lower_km: float, upper_km: float, colour: str) -> Symbol:
    """The stretch of each part between two heights. A path has several parts only at 180°."""
    start = _distance_to(1000 * lower_km) if lower_km else "0"
    end = _distance_to(1000 * upper_km) if upper_km < math.inf else _LENGTH
    stretch = (
        "with_variable('part', geometry_n($geometry, @element), "
        f"line_substring(@part, {start}, {end}))"
    )
    parts = f"array_foreach(generate_series(1, num_geometries($geometry)), {stretch})"
    # A legend would show generated lines as a box. There they are clear, and a plain one stands in.
    ink = f"if(\"top_m\" IS NULL, NULL, '{colour}')"
    pen = qml.line(CLEAR, 0.8, {"outlineColor": ink, "outlineWidth": _WIDTH_MM}, capstyle="flat")
    (stand_in,) = qml.line(colour, 0.8, {"enabled": '"top_m" IS NULL'}).layers
    return Symbol("line", [stand_in, qml.generated(f"collect_geometries({parts})", pen)])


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
