"""Processing opens an output without the style that lies beside it, so this loads that."""

from __future__ import annotations

from qgis import core

from ..map import loading, raster_legend


class _DefaultStyle(core.QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(
        self,
        layer: core.QgsMapLayer,
        context: core.QgsProcessingContext,
        feedback: core.QgsProcessingFeedback,
    ) -> None:
        layer.loadDefaultStyle()
        if isinstance(layer, core.QgsRasterLayer):
            raster_legend.present(layer)
            loading.move_below_tracks(layer, context.project())
        layer.triggerRepaint()


# Python would otherwise collect one before QGIS has called it.
_kept: list[_DefaultStyle] = []


def style_when_loaded(details: core.QgsProcessingContext.LayerDetails) -> None:
    _kept.append(_DefaultStyle())
    details.setPostProcessor(_kept[-1])
