"""Taifu's algorithms in the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..resources import icon
from .climate import ClimateAlgorithm
from .exposure import ExposureAlgorithm
from .import_files import ImportAlgorithm


class TaifuProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "taifu"

    def name(self) -> str:
        return "Taifu"

    def icon(self) -> QIcon:
        return icon("taifu")

    def loadAlgorithms(self) -> None:
        for algorithm in (ImportAlgorithm, ExposureAlgorithm, ClimateAlgorithm):
            self.addAlgorithm(algorithm())
