"""A row for each layer's style. A layer without one is drawn plainly."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import NamedTuple

from ...layers.layer import Layer
from ...model.catalog import Catalog
from ...model.records import take
from . import analysis, forecasts, forms, keys, outlook, similar, soundings, storms
from . import elements as qml
from .wording import stored

DEFAULT_STYLE = "Taifu"


class Style(NamedTuple):
    looks: Callable[[Layer, Catalog], list[qml.Look]] = analysis.plain  # the default first
    plays: bool = False  # whether the timeline moves through its features
    follows_storm: bool = False  # an analysis that is filtered when a storm is shown alone
    is_backdrop: bool = False  # it lies under the storms, and the view frames those instead
    is_collapsed: bool = False  # in the Layers panel
    hidden_by: str | None = None  # a layer that tells the same better, so this one is unticked


STYLES = {
    "tracks": Style(storms.tracks, is_collapsed=True),
    "segments": Style(storms.segments, plays=True),
    "fixes": Style(storms.fixes, plays=True, is_collapsed=True),
    "wind_areas": Style(storms.wind_areas, plays=True, is_collapsed=True),
    "swaths": Style(storms.swaths, hidden_by="footprint"),
    "launches": Style(soundings.launches, plays=True),
    "levels": Style(soundings.levels, plays=True, is_collapsed=True),
    "ascents": Style(soundings.ascents, plays=True),
    "forecasts": Style(forecasts.courses, plays=True, is_collapsed=True),
    "forecast_points": Style(forecasts.points, plays=True, is_collapsed=True),
    "forecast_areas": Style(forecasts.areas, plays=True),
    "exposure": Style(analysis.exposure, follows_storm=True, hidden_by="summary"),
    "summary": Style(analysis.summary),
    "counts": Style(),
    "climate": Style(analysis.climate, is_backdrop=True),
    "footprint": Style(analysis.footprint, is_backdrop=True),
    "similar": Style(similar.similar),
    "outlook": Style(outlook.outlook),
}


def style_of(name: str) -> Style:
    return STYLES.get(name, Style())


def styles_of(layer: Layer, catalog: Catalog) -> dict[str, str]:
    """A layer's styles as QML by their names, the default first."""
    fields = forms.fields_xml(layer.schema)
    headings = [field.heading for field in layer.schema.fields if field.since]
    shared: dict[str, object] = {keys.STORM_COUNT: len(catalog.storms)}
    listed = {
        keys.PRELIMINARY_IDS: catalog.storms.ids[catalog.storms.is_preliminary],
        keys.FORECAST_IDS: catalog.forecasts.columns["track_id"][catalog.forecasts.stands],
        keys.REPLAYED_IDS: catalog.storms.ids[catalog.storms.from_bulletins],
    }
    shared.update({name: ",".join(ids) for name, ids in listed.items() if len(ids)})
    if len(catalog.storms) == 1:
        storm = take(catalog.storms.columns, 0)
        named = storm["storm_id"], storm["name"], int(storm["season"])
        shared[keys.ONLY_STORM] = json.dumps(named)
    styles = {}
    for place, look in enumerate(style_of(layer.schema.name).looks(layer, catalog)):
        texts = look.name, *look.renderer.labels, *look.spare_labels, *headings
        messages = {keys.MESSAGES: stored(texts)}
        properties = qml.properties({**shared, **look.variables}, messages)
        name = str(look.name) if place else DEFAULT_STYLE
        styles[name] = qml.document(look, fields + properties)
    return styles
