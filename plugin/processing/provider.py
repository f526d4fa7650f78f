"""Taifu's algorithms in the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...geocore.export.drivers import DRIVERS
from ...geocore.jobs.table import JOBS
from ..resources import icon
from .algorithm import JobAlgorithm


class TaifuProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "taifu"

    def name(self) -> str:
        return "Taifu"

    def icon(self) -> QIcon:
        return icon("taifu")

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return [suffix[1:] for suffix in DRIVERS]

    def supportedOutputTableExtensions(self) -> list[str]:
        return self.supportedOutputVectorLayerExtensions()

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg"

    def loadAlgorithms(self) -> None:
        for job in JOBS.values():
            self.addAlgorithm(JobAlgorithm(job))
