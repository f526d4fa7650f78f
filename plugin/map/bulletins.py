"""Which of JMA's bulletins the layers show, on a still map or in a frame of the timeline."""

from __future__ import annotations

import collections
import datetime as dt
from collections.abc import Iterable, Iterator

from qgis.core import QgsFeature, QgsFeatureRequest, QgsMapSettings, QgsVectorLayer

from ...geocore.errors import Message
from ...geocore.layers import data_layers
from ...geocore.model.forecasts import ANALYSIS, ESTIMATE
from ...geocore.model.kinds import FORECASTS
from ...geocore.present.bulletins import state_of_series
from ...geocore.present.qml import keys
from ...geocore.present.symbology import FEW_STORMS
from ...geocore.text.quantities import storm
from .legend import features_on_map
from .loaded import Layers, ids_in, kind_of, latest, shown_ids, storms_in

Standing = dict[str, list[QgsFeature]]  # by storm
_NOT_FORECAST = (ANALYSIS, ESTIMATE, "gale", "storm")  # the kinds of points and of areas


def among(layers: Iterable[QgsVectorLayer]) -> list[QgsVectorLayer]:
    return [layer for layer in layers if kind_of(layer) in data_layers(FORECASTS)]


def is_about_forecasts(layers: Layers) -> bool:
    """Whether a forecast stands, for a storm under way or for all that the layers show."""
    for tracks in storms_in(layers) if among(layers.values()) else ():
        shown = shown_ids(tracks)
        forecast = shown & ids_in(tracks, keys.FORECAST_IDS)
        return bool(forecast) and (
            forecast == shown or not forecast.isdisjoint(ids_in(tracks, keys.REPLAYED_IDS))
        )
    return any(ids_in(layer, keys.FORECAST_IDS) for layer in among(layers.values()))


def standing(layers: Iterable[QgsVectorLayer], settings: QgsMapSettings | None = None) -> Standing:
    """The features of the latest bulletins, or of those that stand when a frame ends."""
    end = None
    if settings is not None and settings.isTemporal():
        end = settings.temporalRange().end().toUTC().toPyDateTime()
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    if end is None:
        request.setFilterExpression('"latest"')
    found = collections.defaultdict(list)
    for layer in among(layers):
        for feature in layer.getFeatures(request):
            if end is None or _issued(feature) < end <= feature["t_until"].toPyDateTime():
                found[feature["storm_id"]].append(feature)
    return dict(sorted(found.items()))


def on_map(layers: Iterable[QgsVectorLayer], settings: QgsMapSettings) -> Standing:
    """Those of the storms that have any within its extent."""
    layers = among(layers)
    seen = {
        feature["storm_id"]
        for layer in layers
        for feature in features_on_map(
            layer, settings, "" if settings.isTemporal() else latest(layer)
        )
    }
    return {key: each for key, each in standing(layers, settings).items() if key in seen}


def has_forecast(by_storm: Standing) -> bool:
    return any(_is_forecast(each) for features in by_storm.values() for each in features)


def last_issued(layers: Iterable[QgsVectorLayer]) -> dt.datetime:
    return max(_issued(each) for features in standing(layers).values() for each in features)


def states(by_storm: Standing) -> Iterator[Message]:
    """Names each storm's bulletins. Of a season's storms, only those of the ones under way."""
    for key, features in by_storm.items():
        forecast = max(map(_issued, filter(_is_forecast, features)), default=None)
        has_ended = any(_value(each, "ended") for each in features)
        if not has_ended or len(by_storm) <= FEW_STORMS:
            named = storm(key, features[0]["name"] or None)
            yield state_of_series(named, max(map(_issued, features)), forecast, has_ended)


def _is_forecast(feature: QgsFeature) -> bool:
    return _value(feature, "kind") not in _NOT_FORECAST


def _value(feature: QgsFeature, field: str) -> object:
    return feature[field] if feature.fields().indexOf(field) >= 0 else None


def _issued(feature: QgsFeature) -> dt.datetime:
    """By the clock time, since QGIS 3.22 labels these UTC times as local."""
    issued: dt.datetime = feature["t_issued"].toPyDateTime()
    return issued
