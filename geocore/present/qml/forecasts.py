"""Styles of JMA's bulletins, as JMA draws them.

A still map shows the latest bulletins, and the timeline those that stood when its frame ends.
"""

from __future__ import annotations

from ...layers.forecast_fields import AREA_KINDS, POINT_KINDS
from ...layers.layer import Layer
from ...model.agencies import JMA, KM_PER_NM
from ...model.catalog import Catalog
from ...model.forecasts import ANALYSIS, FORECAST, NO_WARNING
from ...text.messages import phrase
from .. import forecast_symbology as pens
from ..forecast_symbology import Pen
from ..symbology import WHITE
from . import elements as qml
from . import words
from .elements import Label, Look, Rule, Symbol
from .when import FEW, PLAYING, STILL
from .words import clock, joined, labelled, map_tip

_STANDS = f'if({STILL}, "latest", to_datetime("t_until") >= @map_end_time)'
_CAPTION = qml.caption(phrase("JMA's forecast (no warning)"))
_TIMING = qml.shown_between("t_issued", "t_until")
# `forecast_symbology.has_circle` at the map's scale.
_STEPS = " ".join(f"WHEN @map_scale < {limit} THEN {h}" for limit, h in pens.CIRCLE_STEPS_H.items())
_HAS_CIRCLE = (
    f'("lead_h" >= {pens.FIRST_DAY_H} OR "lead_h" % CASE {_STEPS} ELSE {pens.FIRST_DAY_H} END = 0)'
)
_HEADING = words.storm_name('"storm_id"', '"name"')
_CLASS = words.decoded('"status"', {each.status: phrase(each.label) for each in JMA.classes})
_VALUES = joined(", ", "\"pres_hpa\" || ' hPa'", words.wind('"wind_kt"', [JMA]))
_LONGEST_LEADER_MM = 24


def stroke(pen: Pen) -> Symbol:
    if not pen.dash_mm:
        return qml.line(pen.colour, pen.width_mm)
    dashes = ";".join(map(str, pen.dash_mm))
    return qml.line(pen.colour, pen.width_mm, capstyle="flat", use_custom_dash=1, customdash=dashes)


def _area(pen: Pen) -> Symbol:
    # Formats differ in the direction of their rings, which would shift the dashes.
    edge = qml.generated(qml.outline("force_rhr($geometry)"), stroke(pen))._replace(
        level=qml.ABOVE_FILLS
    )
    inside = qml.fill(qml.translucent(pen.fill, pens.FILL_OPACITY)).layers if pen.fill else ()
    # It lies in the gale area, whose yellow would turn it another colour than its swatch.
    paper = qml.fill(WHITE).layers if pen is pens.STORM_AREA else ()
    return Symbol("fill", [*paper, *inside, edge])


def _standing(kind: str, *more: str) -> str:
    return " AND ".join([f"\"kind\" = '{kind}'", _STANDS, *more])


def _tip(*lines: str) -> str:
    issued = labelled(phrase("Issued"), clock("t_issued"))
    return map_tip(_HEADING, *lines, issued, words.said(NO_WARNING))


def courses(layer: Layer, catalog: Catalog) -> list[Look]:
    rules = [_CAPTION, Rule(pens.COURSE.label, _STANDS, stroke(pens.COURSE))]
    name = joined(" ", _HEADING, clock("t_issued"))
    return [Look(qml.rule_based(rules), (), name, _tip(), _TIMING)]


def areas(layer: Layer, catalog: Catalog) -> list[Look]:
    """The estimate for the next hour is left out, and the warning circles make only their sweep."""
    shown = {
        pens.GALE_AREA: _standing("gale", '"lead_h" = 0'),
        pens.STORM_AREA: _standing("storm", '"lead_h" = 0'),
        pens.TANGENTS: _standing("probability_sweep"),
        pens.CIRCLE: _standing("probability", _HAS_CIRCLE),
        pens.WARNING_AREA: _standing("warning_sweep"),
    }
    rules = [_CAPTION]
    rules += [Rule(pen.label, condition, _area(pen)) for pen, condition in shown.items()]
    kind = words.decoded('"kind"', {code: phrase(each) for code, each in AREA_KINDS.items()})
    time = f"if(\"kind\" LIKE '%sweep', '– ', '') || {clock('time')}"
    name = joined(" ", kind, clock("time"))
    return [Look(qml.rule_based(rules), (), name, _tip(kind, time), _TIMING)]


def points(layer: Layer, catalog: Catalog) -> list[Look]:
    # Where a season's series have all ended, their last centres would only clutter the map.
    centre = _standing(ANALYSIS, f'(NOT "ended" OR {PLAYING} OR {FEW})')
    ahead = _standing(FORECAST, _HAS_CIRCLE)
    cross = qml.marker(*pens.CENTRE)
    casing = qml.marker(*pens.CENTRE._replace(outline=WHITE, outline_mm=2 * pens.CENTRE.outline_mm))
    rules = [
        _CAPTION,
        Rule(phrase("Centre of a probability circle"), ahead, qml.marker(*pens.FORECAST_CENTRE)),
        Rule(pens.CENTRE_LABEL, centre, Symbol("marker", [*casing.layers, *cross.layers])),
    ]
    kind = words.decoded('"kind"', {code: phrase(each) for code, each in POINT_KINDS.items()})
    in_km = f"round(\"prob_nm\" * {KM_PER_NM}) || ' km'"
    radius = f"if({words.IS_LOCAL}, {in_km}, \"prob_nm\" || ' nm')"
    tip = _tip(
        joined(": ", kind, clock("time")),
        _CLASS,
        f"nullif({_VALUES}, '')",
        labelled(layer.schema.field("prob_nm").label, radius),
        labelled(layer.schema.field("error_km").label, 'round("error_km")', "km"),
    )
    labels = [_centre_label(centre), _time_label(ahead)]
    return [Look(qml.rule_based(rules), labels, joined(" ", kind, clock("time")), tip, _TIMING)]


def _centre_label(shown: str) -> Label:
    """A depression goes by its class, since a name that it got later would be hindsight."""
    is_named = "coalesce(\"status\", '') != 'TD' OR \"ended\""
    name = f"if({is_named}, {words.storm_label([JMA])}, {_CLASS})"
    last = words.said(phrase("JMA's last bulletin: no forecast"))
    text = joined("\\n", name, words.day_and_time("time"), f'if("ended", {last}, {_VALUES})')
    # On the timeline a best track has such a label of its own.
    issued = labelled(phrase("Issued"), words.day_and_time("t_issued"))
    text = f'if({PLAYING} AND "error_km" IS NOT NULL, {issued}, {text})'
    # Most tracks come from the south-east or south-west, and go on to the north.
    aside = qml.around(14, priority=10, predefinedPositionOrder="R,BL,L,BR,B,TR,TL")
    return Label(text, shown, 8.5, aside, bold=True, is_obstacle=True, has_leader=True)


def _time_label(shown: str) -> Label:
    """Just outside its circle, unless that is large. The radius is for a Mercator map."""
    off = f"round(\"error_km\") || ' ' || {words.said(phrase('km off'))}"
    text = joined("\\n", words.day_and_hour("time"), off)
    radius_mm = f'"prob_nm" * {KM_PER_NM * 1e6:.0f} / @map_scale / cos(radians("lat"))'
    defined = {
        "LabelDistance": f"min({radius_mm} + 2, {_LONGEST_LEADER_MM})",
        "Color": words.quoted(pens.TIME_COLOUR),
        "Priority": f'if("lead_h" >= {pens.FIRST_DAY_H}, 9, 8)',
    }
    aside = qml.around(4, predefinedPositionOrder="TL,L,T,BR,R,B,TR,BL")
    return Label(text, shown, 8, aside, True, defined, is_obstacle=True, has_leader=True)
