"""Names for what layers hold: of a group in the layer tree, and of a print layout."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from qgis.core import QgsFeature, QgsMapSettings, QgsVectorLayer

from ...geocore.geopackage.provenance import combined_credits, seasons_in
from ...geocore.layers import data_layers
from ...geocore.model.agencies import AGENCIES, averaging_of
from ...geocore.model.kinds import SOUNDINGS, STORMS
from ...geocore.present import symbology
from ...geocore.present.presentation import preliminary_note
from ...geocore.present.qml import keys
from ...geocore.text.display import fit_for_xml
from ...geocore.text.messages import phrase
from ..presenting import agency_of, credits_of, presentation
from ..resources import tr
from .launches import is_among, launch_ids, launcher_of, marks_only, shown_launches, siblings
from .legend import features_on_map
from .project_layers import TIME_FIELDS, attributes_only, by_file, first_of, shown_ids, variable

_MOST_AGENCIES_NAMED, _MOST_STATIONS_NAMED = 4, 3
_ID_TIME = re.compile(r"-(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)")


class Heading(NamedTuple):
    title: str
    subtitle: str


def of_group(layers: dict[str, QgsVectorLayer], metadata: Mapping[str, str]) -> str:
    seasons = seasons_in(metadata).all
    parts = []
    for layer in first_of(layers, (kind for kind in layers if kind not in data_layers())):
        ids = shown_ids(layer) if "storm_id" in layer.fields().names() else set()
        basis = str(ids.pop()) if len(ids) == 1 else _years(seasons)
        parts.append(", ".join(filter(None, [layer.name(), basis])))
    for layer in first_of(layers, data_layers(STORMS)):
        parts.append(_storms(list(layer.getFeatures())))
    for layer in first_of(layers, data_layers(SOUNDINGS)):
        parts.append(_launches(layer, launch_ids(layer)))
    return fit_for_xml("; ".join(filter(None, parts)))  # a project is XML


def of_map(shown: list[QgsVectorLayer], settings: QgsMapSettings) -> Heading:
    """What the map shows, and when."""
    storms: list[QgsFeature] = []
    launches: list[dt.datetime] = []
    titles = []
    for layers in by_file(shown).values():
        titles += [layer.name() for kind, layer in layers.items() if kind not in data_layers()]
        for layer in first_of(layers, data_layers(STORMS)):
            storms += features_on_map(layer, settings)
        for layer in first_of(layers, data_layers(SOUNDINGS)):
            found = _launches_on_map(layer, settings)
            launches += _times_of(found)
            titles += [_launches(layer, found)] * (not storms)
    title = "; ".join(dict.fromkeys(filter(None, [_storms(storms), *titles])))
    times = [time for each in storms for time in _times(each)] or launches
    facts = [_dates(times, shown), *_extremes(storms, shown)]
    if settings.isTemporal():
        moment = settings.temporalRange().begin().toUTC().toPyDateTime()
        facts = [presentation().time(moment, agency_of(shown))]
    facts = [*_preliminary(storms, shown), *facts]
    return Heading(fit_for_xml(title) or shown[0].name(), "  ·  ".join(filter(None, facts)))


def credit_lines(layers: list[QgsVectorLayer]) -> list[str]:
    """As the files state them. An agency's usual credit is translated, and any other is kept."""
    return [tr(message) for message in combined_credits(credits_of(layers))]


def _years(years: Iterable[int]) -> str:
    ordered = sorted(years)
    return "–".join(map(str, dict.fromkeys(ordered[:1] + ordered[-1:])))


def _times(feature: QgsFeature) -> list[dt.datetime]:
    """By the clock time, since QGIS 3.22 labels these UTC times as local."""
    names = (name for name in TIME_FIELDS if feature.fields().indexOf(name) >= 0)
    return [feature[name].toPyDateTime() for name in names if feature[name]]


def _season(feature: QgsFeature) -> int:
    has_season = feature.fields().indexOf("season") >= 0
    return int(feature["season"] if has_season else _times(feature)[0].year)


def _storms(features: list[QgsFeature]) -> str:
    firsts = {each["storm_id"]: each for each in reversed(features)}
    storms = [(key, each["name"] or None, _season(each)) for key, each in sorted(firsts.items())]
    if not storms:
        return ""
    if len(storms) == 1:
        return presentation().storm_title(*storms[0])
    seasons = _years(season for *_, season in storms)
    found = {_agency(each) for each in features}
    codes = [code for code in AGENCIES if code in found]
    if len(storms) < symbology.FEW_STORMS:
        labels = dict.fromkeys(presentation().storm_label(*storm) for storm in storms)
        title = ", ".join(labels)
    else:
        # Where agencies overlap, there are more tracks than storms.
        text = tr("{count} storms of {seasons}")
        text = tr("{count} tracks of {seasons}") if len(codes) > 1 else text
        title = text.format(count=f"{len(storms):,}", seasons=seasons)
    if codes == ["JMA"]:
        return title
    whose = ", ".join(codes)
    if len(codes) > _MOST_AGENCIES_NAMED:
        whose = tr("{count} agencies").format(count=len(codes))
    return f"{title} ({whose})"


def _agency(feature: QgsFeature) -> str:
    """Files of format 1 have only JMA's storms, and no field to say so."""
    return feature["agency"] if feature.fields().indexOf("agency") >= 0 else "JMA"


def _launches_on_map(layer: QgsVectorLayer, settings: QgsMapSettings) -> list[str]:
    """On a still map, a station's mark stands for all its launches."""
    stations = {} if settings.isTemporal() else shown_launches(layer)
    found = {
        each["launch_id"] for each in features_on_map(layer, settings, marks_only(layer, settings))
    }
    seen = {station for station, key in stations.items() if key in found}
    return [key for key in launch_ids(layer) if key in found or launcher_of(key) in seen]


def _times_of(ids: list[str]) -> list[dt.datetime]:
    """Of the first and last launch, from their ids: a station has too many features to read."""
    stamps = sorted(found.groups() for found in map(_ID_TIME.search, ids) if found)
    return [dt.datetime.strptime("".join(each), "%Y%m%d%H%M") for each in stamps[:1] + stamps[-1:]]


def _launches(layer: QgsVectorLayer, ids: list[str]) -> str:
    years = _years(time.year for time in _times_of(ids))
    launchers = dict(zip(map(launcher_of, ids), ids))
    named = siblings(layer).get("launches", layer)
    if not years:
        return ""
    if "station" not in named.fields().names() or len(launchers) > _MOST_STATIONS_NAMED:
        return tr("Launches of {years}").format(years=years)
    request = attributes_only(named, "station", "ship")
    firsts = named.getFeatures(request.setFilterExpression(is_among(launchers.values())))
    names = ", ".join(dict.fromkeys(tr(each["ship"] or each["station"] or "") for each in firsts))
    if len(ids) == 1:
        return tr("{name}: a launch of {years}").format(name=names, years=years)
    text = tr("{name}: {count} launches of {years}")
    return text.format(name=names, count=f"{len(ids):,}", years=years)


def _dates(times: list[dt.datetime], layers: list[QgsVectorLayer]) -> str:
    if not times:
        return ""
    shown, agency = presentation(), agency_of(layers)
    first, last = (
        _date(shown.day(time, agency), shown.clock(time, agency).year)
        for time in (min(times), max(times))
    )
    return f"{' – '.join(dict.fromkeys([first, last]))} ({shown.zone(agency)})"


def _date(day: str, year: int) -> str:
    return f"{year}年{day}" if presentation().is_japanese else f"{day} {year}"


def _preliminary(features: list[QgsFeature], layers: list[QgsVectorLayer]) -> list[str]:
    marked = {key for layer in layers for key in variable(layer, keys.PRELIMINARY_IDS).split(",")}
    ids = {each["storm_id"] for each in features}
    return list(map(tr, preliminary_note(len(ids & marked), len(ids))))


def _extremes(features: list[QgsFeature], layers: list[QgsVectorLayer]) -> list[str]:
    """Of a single track, as they are recorded."""
    if len(features) != 1 or features[0].fields().indexOf("min_hpa") < 0:
        return []
    track, shown, agency, facts = features[0], presentation(), agency_of(layers), []
    if track["min_hpa"]:
        facts.append(phrase("Lowest pressure {hpa} hPa", hpa=track["min_hpa"]))
    if track["max_kt"] and agency.avg_min:
        wind, mean = shown.storm_wind(track["max_kt"], agency), averaging_of([agency])
        facts.append(phrase("Highest wind {wind} ({mean})", wind=wind, mean=mean))
    return list(map(tr, facts))
