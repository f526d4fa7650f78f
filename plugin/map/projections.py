"""The projection that an empty project gets: Mercator, with its edge where no storm is."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsVectorLayer

from ...geocore.layers import data_layers
from .project_layers import first_of, sampled

_ATLANTIC_LONS = (-100, 20)
_MARGIN_DEG = 5  # for the wind areas around a track


class Projection(NamedTuple):
    """Mercator, as on the agencies' own charts, keeps wind areas round."""

    centre_lon: int
    code: str = ""

    @property
    def edge_lon(self) -> int:
        return self.centre_lon % 360 - 180

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return QgsCoordinateReferenceSystem(self.code or _mercator(self.centre_lon))


_PACIFIC = Projection(150, "EPSG:3832")
_ATLANTIC = Projection(0, "EPSG:3395")
_ALL_OCEANS = Projection(-160)  # its edge runs through Africa


def fitting(layers: dict[str, QgsVectorLayer]) -> Projection:
    """The one whose edge cuts the fewest features. Of equals, an ocean's own comes first."""
    spans = [
        (box.xMinimum() - _MARGIN_DEG, box.xMaximum() + _MARGIN_DEG)
        for layer in first_of(layers, (*data_layers(), *layers))
        for feature in layer.getFeatures(sampled(layer, QgsFeatureRequest().setNoAttributes()))
        for box in (part.boundingBox() for part in feature.geometry().asGeometryCollection())
    ]

    def cuts(projection: Projection) -> int:
        return sum((projection.edge_lon - west) % 360 <= east - west for west, east in spans)

    middles = (((west + east) / 2 + 180) % 360 - 180 for west, east in spans)
    is_atlantic = bool(spans) and all(
        _ATLANTIC_LONS[0] < lon < _ATLANTIC_LONS[1] for lon in middles
    )
    return min([_ATLANTIC] * is_atlantic + [_PACIFIC, _ATLANTIC, _ALL_OCEANS], key=cuts)


def _mercator(centre_lon: int) -> str:
    """As WKT, so that QGIS has a name to show for it."""
    return (
        f'WKT:PROJCS["WGS 84 / Mercator about {centre_lon}",GEOGCS["WGS 84",DATUM["WGS_1984",'
        'SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
        'UNIT["degree",0.0174532925199433]],PROJECTION["Mercator_1SP"],'
        f'PARAMETER["central_meridian",{centre_lon}],PARAMETER["scale_factor",1],'
        'PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]'
    )
