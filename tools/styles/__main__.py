"""Run with the oldest QGIS supported, since a newer one writes what an older cannot read."""

from __future__ import annotations

import re

from qgis.core import QgsApplication, QgsMapLayer, QgsVectorLayer

from geocore.about import RESOURCES
from geocore.layers.fields import POLYGON, SCHEMAS

from . import analysis, base_map, soundings, storms


def main() -> None:
    kinds = QgsMapLayer.StyleCategory
    categories = (
        kinds.Symbology
        | kinds.Labeling
        | kinds.MapTips
        | kinds.Temporal
        | kinds.Rendering
        | kinds.LayerConfiguration
    )
    geometries = {name: schema.geometry for name, schema in SCHEMAS.items()}
    for name, geometry in {**geometries, "world": POLYGON}.items():
        layer = QgsVectorLayer(f"{geometry}?crs=EPSG:4326", name, "memory")
        module = next(
            each for each in (storms, soundings, analysis, base_map) if hasattr(each, name)
        )
        getattr(module, name)(layer)
        path = RESOURCES / "styles" / f"{name}.qml"
        layer.saveNamedStyle(str(path), categories)
        # The list of categories would make QGIS ignore what `geocore.export.styles` adds.
        qml = re.sub(r' styleCategories="[^"]*"', "", path.read_text("utf-8"))
        # Each property stands twice, the second time for QGIS before 3.18.
        path.write_text(re.sub(r" *<prop [^>]*/>\n", "", qml), "utf-8")


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    main()
