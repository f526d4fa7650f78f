"""Sites from the features of a QGIS layer, or from a table that QGIS knows."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..geocore.errors import Problem, TaifuError
from ..geocore.sites import Sites, from_features, from_file
from ..geocore.sites.columns import from_iso
from ..geocore.sites.workbook import GDAL_SETTINGS, Sheets
from ..geocore.text.messages import phrase
from .map.view import to_degrees

# An edge is straight in the layer's own CRS, so a long one needs vertices before it is transformed.
_LONGEST_EDGE_M = 5000


class LayerSites:
    """Reads the features on the main thread. Checking them takes longer, and is left to a job."""

    def __init__(
        self,
        features: Iterable[QgsFeature],
        crs: QgsCoordinateReferenceSystem,
        layer_name: str,
        path: Path | None = None,
    ) -> None:
        if not crs.isValid():
            raise TaifuError(
                phrase("The layer of sites has no CRS. Set it in the layer's properties.")
            )
        self._name, self._path = layer_name, path
        features, transform = list(features), to_degrees(crs)
        self._shapes = [_in_degrees(each.geometry(), transform) for each in features]
        self._columns = _columns(features)
        if path and _is_misread_shapefile(path, self._columns):
            layer = QgsVectorLayer(str(path))
            layer.setProviderEncoding("Shift_JIS")
            self._columns = _columns([layer.getFeature(each.id()) for each in features])

    def checked(self, warnings: list[Problem], name_field: str | None = None) -> Sites:
        sites = from_features(self._shapes, self._columns, warnings, name_field, self._name)
        return sites._replace(path=self._path)


class TableSites:
    """A text table or a workbook, read as the command reads it: QGIS knows fewer of their forms."""

    def __init__(self, source: str) -> None:
        self._source = source  # a path, perhaps with the name of a sheet

    def checked(self, warnings: list[Problem], name_field: str | None = None) -> Sites:
        return from_file(self._source, warnings, name_field, _sheets)


def _sheets(path: Path) -> Sheets:
    for key, value in GDAL_SETTINGS.items():
        gdal.SetThreadLocalConfigOption(key, value)
    try:
        gdal.ErrorReset()
        file = ogr.Open(str(path))
        sheets: Sheets = {
            sheet.GetName(): [list(map(row.GetField, range(row.GetFieldCount()))) for row in sheet]
            for sheet in file or ()
        }
        if file is None or gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg())
        return sheets
    finally:
        file = None  # closes it, since Windows cannot remove an open file
        for key in GDAL_SETTINGS:
            gdal.SetThreadLocalConfigOption(key, None)


def _in_degrees(geometry: QgsGeometry, transform: QgsCoordinateTransform) -> bytes | None:
    if geometry.isEmpty():
        return None
    geometry.convertToStraightSegment()
    crs = transform.sourceCrs()
    if not crs.isGeographic():
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        units_a_metre = QgsUnitTypes.fromUnitToUnitFactor(metres, crs.mapUnits())
        geometry = geometry.densifyByDistance(_LONGEST_EDGE_M * units_a_metre)
    try:
        geometry.transform(transform)
    except QgsCsException:
        return None
    return bytes(geometry.asWkb())


def _columns(features: list[QgsFeature]) -> dict[str, list[Any]]:
    headings = features[0].fields().names() if features else []
    values = zip(*(feature.attributes() for feature in features))
    return {heading: list(map(_plain, column)) for heading, column in zip(headings, values)}


def _plain(value: Any) -> Any:
    if isinstance(value, (QDate, QDateTime)):
        return from_iso(value.toString(Qt.DateFormat.ISODate))
    if isinstance(value, QTime):
        return value.toString(Qt.DateFormat.ISODate) or None
    return None if value is None or value == NULL else value


def _is_misread_shapefile(path: Path, columns: dict[str, list[Any]]) -> bool:
    """Without a .cpg file QGIS takes the system's encoding, which outside Japan is no Shift-JIS."""
    if path.suffix.lower() != ".shp" or path.with_suffix(".cpg").exists():
        return False
    texts = (text for heading, column in columns.items() for text in (heading, *column))
    return any(isinstance(text, str) and "\ufffd" in text for text in texts)
