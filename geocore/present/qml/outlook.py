"""The style of an outlook: the sooner the storm warning area may reach a site, the darker."""

from __future__ import annotations

from ...layers.layer import Layer
from ...layers.schema import LINE, POLYGON
from ...model.catalog import Catalog
from ...model.forecasts import NO_WARNING
from ...text.messages import phrase
from .. import forecast_symbology as pens
from ..bulletins import bulletins_used
from ..forecast_symbology import OUTLOOK_CLASSES, OutlookClass
from ..symbology import INK
from . import elements as qml
from . import words
from .analysis import FEW_SITES, geometry_types
from .elements import Label, Look, Symbol
from .words import clock, labelled, map_tip

# `forecast_symbology.class_of_outlook`. By the clock, since QGIS 3.22 labels UTC times as local.
_HOURS = f"hour({words.in_utc('t_after')} - {words.in_utc('t_issued')})"
_TESTS = (
    '"now_kt" >= 50',
    *(f"{_HOURS} < {limit}" for limit in pens.REACHED_WITHIN_H),
    *('"warned"', 'NOT "warned" AND "now_kt" > 0', 'NOT "warned"'),
)
_CASES = " ".join(f"WHEN {test} THEN {place}" for place, test in enumerate(_TESTS))
_CLASS = f"CASE {_CASES} ELSE {len(_TESTS)} END"


def outlook(layer: Layer, catalog: Catalog) -> list[Look]:
    """A site has a feature for each storm, and the soonest is drawn last."""
    captions = [phrase("Outlook for sites"), *bulletins_used(catalog.forecasts), NO_WARNING]
    are_few = len(set(layer.columns["site"])) <= FEW_SITES
    tip = map_tip(
        '"site"',
        words.safe(words.storm_name('"storm_id"', '"name"')),
        words.decoded(f"({_CLASS})", dict(enumerate(each.label for each in OUTLOOK_CLASSES))),
        *(
            labelled(layer.schema.field(name).label, clock(name))
            for name in ("t_after", "t_by", "t_issued")
        ),
        words.said(NO_WARNING),
    )

    def look(geometry: str) -> Look:
        symbols = [_symbol(geometry, each, are_few) for each in OUTLOOK_CLASSES]
        ranges = qml.caption_ranges(captions, symbols[0])
        for place, (each, symbol) in enumerate(zip(OUTLOOK_CLASSES, symbols)):
            ranges.append((each.label, place, place + 0.5, symbol))
        renderer = qml.graduated(_CLASS, ranges, f"-({_CLASS})")
        return Look(renderer, [_label(geometry, are_few)], '"site"', tip, name=geometry)

    return list(map(look, geometry_types(layer)))


def _symbol(geometry: str, drawn: OutlookClass, are_few: bool) -> Symbol:
    if geometry == POLYGON:
        return qml.fill(qml.translucent(drawn.colour, pens.SITE_AREA_OPACITY), "#55555a", 0.12)
    if geometry == LINE:
        return qml.cased_line(drawn.colour, drawn.size_mm / 3)
    return qml.marker("circle", drawn.size_mm / (1 if are_few else 2), drawn.colour, INK, 0.2)


def _label(geometry: str, are_few: bool) -> Label:
    """One fixed place, so that of a site's identical labels only one finds room."""
    beside = {"placement": qml.OVER_POINT, "quadOffset": 5, "xOffset": 3}
    placement = {"placement": qml.HORIZONTAL} if geometry in (LINE, POLYGON) else beside
    shown = "true" if are_few else "@map_scale < 1e6"
    return Label('"site"', shown, 8, placement, defined={"Priority": f"8 - ({_CLASS})"})
