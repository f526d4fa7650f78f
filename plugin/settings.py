"""What the plugin remembers. Released keys stay as they are, since profiles outlive versions."""

from __future__ import annotations

from typing import Generic, TypeVar

from qgis.core import QgsSettings

from ..geocore.downloads.addresses import SOURCES
from ..geocore.jobs.options import WITHIN_KM as USUAL_WITHIN_KM
from ..geocore.layers import data_layers
from .resources import language

T = TypeVar("T", str, int, bool)


class Setting(Generic[T]):
    def __init__(self, key: str, default: T) -> None:
        self._key = f"taifu/{key}"
        self.default: T = default

    def get(self) -> T:
        try:
            return QgsSettings().value(self._key, self.default, type=type(self.default))
        except (TypeError, ValueError):
            return self.default

    def set(self, value: T) -> None:
        QgsSettings().setValue(self._key, value)


INPUT_FOLDER = Setting("input_folder", "")
OUTPUT_FOLDER = Setting("output_folder", "")
DOWNLOAD_URL = Setting("download_url", SOURCES["JMA"].url)
IBTRACS_DOWNLOAD_URL = Setting("ibtracs_url", SOURCES["IBTrACS"].url)
IGRA_DOWNLOAD_URL = Setting("igra_url", SOURCES["IGRA"].url)
FEED_URL = Setting("feed_url", SOURCES["feed"].url)
DOWNLOAD_STATION = Setting("download_station", "")
DOWNLOAD_SET = Setting("download_set", "")
DOWNLOAD_SEASON = Setting("download_season", 0)
BY_SEASON = Setting("by_season", False)
FIRST_SEASON = Setting("first_season", 1991)
LAST_SEASON = Setting("last_season", 2020)
MIN_WIND_KT = Setting("min_wind_kt", 0)
LANDFALL_ONLY = Setting("landfall_only", False)
IN_EXTENT_ONLY = Setting("in_extent_only", False)
LAYERS = Setting("layers", ",".join(data_layers()))
LONGITUDES_360 = Setting("longitudes_360", False)
SKIP_BAD = Setting("skip_bad", False)
WITHIN_KM = Setting("within_km", USUAL_WITHIN_KM)
STEP = Setting("step", "")
LOCAL_UNITS = Setting("local_units", language() == "ja")
