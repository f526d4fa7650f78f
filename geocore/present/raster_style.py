"""The style of a grid as a raster: one band, in the classes and colours of its polygons."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from ..layers.layer import Layer
from ..layers.schema import Field
from ..model.catalog import Catalog
from ..text.display import fit_for_xml
from . import value_classes as classes
from .presentation import Presentation, common_agency
from .qml import keys, style_of, wording
from .qml.elements import properties, tag

# The band is in m/s, and so is the legend until the plugin rewords it.
_SHOWN = Presentation(local=True)


def raster_style(layer: Layer, bands: list[Field], catalog: Catalog) -> str:
    """QML for the first of a grid's main fields that has something to show."""
    season_count = len(catalog.coverage.seasons())
    classifiers: dict[str, Callable[[Any], list[classes.ValueClass]]] = {
        "peak_ms": classes.of_wind,
        "low_hpa": classes.of_pressure,
        "ts_yr": lambda values: classes.of_rate(values, season_count),
        "ts": lambda values: classes.fitted(values, 1),
        "storms": lambda values: classes.fitted(values, 1),
    }
    names = [field.name for field in bands]
    choices = ((name, of(layer.columns[name])) for name, of in classifiers.items() if name in names)
    name, shown = next((each for each in choices if each[1]), (names[0], []))
    shown, agency = (
        sorted(shown, key=lambda each: each.lower),
        common_agency(catalog.storm_agencies),
    )

    # An item colours the values up to its own. The first is a caption, and leaves the lowest clear.
    caption = {"value": shown[0].lower if shown else 0, "color": "#ffffff", "alpha": 0}
    items: list[dict[str, Any]] = [{**caption, "label": layer.schema.field(name).label}]
    for each in shown:
        label = _SHOWN.say(each.label, agency)
        items.append({"value": each.upper, "color": each.colour, "alpha": 255, "label": label})
    ramp = tag("colorrampshader", {"colorRampType": "DISCRETE"}, *(tag("item", i) for i in items))
    settings = {"type": "singlebandpseudocolor", "band": names.index(name) + 1, "opacity": 1}
    settings.update(classificationMin=items[0]["value"], classificationMax=items[-1]["value"])
    renderer = tag("rasterrenderer", settings, tag("rastershader", {}, ramp))
    labels = [items[0]["label"], *(each.label for each in shown)]
    stretch = classes.KNOTS_STRETCH if name == "peak_ms" else 1
    limits = (float(item["value"]) for item in items)
    listed = [(label, limit, limit * stretch) for label, limit in zip(labels, limits)]
    words = [catalog.credit, *style_of(layer.schema.name).looks(layer, catalog)[0].captions]
    stored = {
        keys.MESSAGES: wording.stored([*labels, *words]),
        keys.RASTER_CLASSES: json.dumps(listed),
        keys.RASTER_WORDS: json.dumps(words),
    }
    style = tag("qgis", {"version": "3.22.16"}, properties({}, stored), tag("pipe", {}, renderer))
    return fit_for_xml(f"<!DOCTYPE qgis>\n{style}\n")
