"""Names for what layers hold: of a group in the layer tree, and of a print layout."""

from __future__ import annotations

import datetime as dt
import json
import re
from collections.abc import Collection, Iterable

from qgis.core import QgsFeature, QgsMapLayer, QgsMapSettings, QgsVectorLayer

from ...geocore.layers import data_layers
from ...geocore.model.agencies import JMA, agency_order, averaging_of
from ...geocore.model.forecasts import NO_WARNING
from ...geocore.model.strengths import strength_of
from ...geocore.present import symbology
from ...geocore.present.presentation import preliminary_note
from ...geocore.present.qml import keys, style_of
from ...geocore.text.display import fit_for_xml
from ...geocore.text.messages import phrase
from ...geocore.text.quantities import moment
from ..presenting import agency_of, presentation
from ..resources import tr
from . import bulletins, loaded, raster_legend
from .launches import is_among, launch_ids, launcher_of, shown_launches, siblings
from .legend import captions, features_on_map
from .loaded import Layers, kind_of

_MOST_AGENCIES_NAMED, _MOST_STATIONS_NAMED = 4, 3
_ID_TIME = re.compile(r"-(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)")


def of_group(layers: Layers, seasons: Collection[int]) -> str:
    parts = []
    for layer in loaded.first_of(layers, (kind for kind in layers if kind not in data_layers())):
        ids = loaded.shown_ids(layer) if "storm_id" in layer.fields().names() else set()
        basis = str(ids.pop()) if len(ids) == 1 else _years(seasons)
        parts.append(", ".join(filter(None, [layer.name(), basis])))
    parts += [_storms(list(layer.getFeatures())) for layer in loaded.storms_in(layers)]
    if bulletins.is_about_forecasts(layers):
        issued = moment(bulletins.last_issued(layers.values()))
        parts.append(presentation().say(phrase("bulletin of {time}", time=issued), JMA))
    parts += [_launches(layer, launch_ids(layer)) for layer in loaded.launches_in(layers)]
    return fit_for_xml("; ".join(filter(None, parts)))  # a project is XML


def of_map(
    shown: list[QgsVectorLayer], settings: QgsMapSettings, analysis: QgsMapLayer | None
) -> tuple[str, str]:
    """A title and a subtitle: what the map shows and when, or else an analysis and its basis."""
    storms: list[QgsFeature] = []
    launches: list[dt.datetime] = []
    launchers = []
    for layers in loaded.by_file(shown).values():
        for layer in loaded.storms_in(layers):
            storms += features_on_map(layer, settings)
        for layer in loaded.launches_in(layers):
            found = _launches_on_map(layer, settings)
            launches += _times_of(found)
            launchers.append(_launches(layer, found))
    standing = bulletins.on_map(shown, settings)
    # A forecast can be on the map without its past track.
    forecast = [
        presentation().storm_title(key, each[0]["name"] or None) for key, each in standing.items()
    ]
    titles = [_storms(storms) or ", ".join(forecast), *launchers]
    if storms and launches:
        titles = [tr("{storms}, with radiosonde launches", storms=titles[0])]
    times = [time for each in storms for time in _times(each)] or launches
    is_under_way = bulletins.has_forecast(standing)
    facts = [] if is_under_way else [_dates(times, shown), *_extremes(storms, shown)]
    if settings.isTemporal() and not is_under_way:  # or else the bulletins name the time
        begin = settings.temporalRange().begin().toUTC().toPyDateTime()
        facts = [presentation().time(begin, agency_of(shown))]
    facts = [*_preliminary(storms, shown), *facts]
    if analysis is not None:
        title, *basis = _of_analysis(analysis)
        # What else is drawn is named, since it need not be what the analysis is of.
        others = "; ".join(dict.fromkeys(each for each in titles if each and each not in title))
        titles, facts = [title], basis + facts * settings.isTemporal()
        facts += [tr("Also shown: {things}", things=others)] * bool(others)
    facts = [*facts, *_bulletins(standing)]
    title = "; ".join(dict.fromkeys(filter(None, titles))) or shown[0].name()
    return fit_for_xml(title), fit_for_xml("  ·  ".join(dict.fromkeys(filter(None, facts))))


def _of_analysis(layer: QgsMapLayer) -> list[str]:
    """A title and the lines of its basis, which are the captions of the style that is shown."""
    if raster_legend.is_own_grid(layer):
        return raster_legend.words_of(layer)[1:]
    title, *basis = captions(layer) or [layer.name()]
    storm = json.loads(loaded.variable(layer, keys.ONLY_STORM) or "null")
    if style_of(kind_of(layer) or "").follows_storm and len(loaded.shown_ids(layer)) == 1:
        first = next(layer.getFeatures())
        storm = (
            first["storm_id"],
            first["name"] or None,
            first["season"] if _has(first, "season") else None,
        )
    if not storm:
        return [title, *basis]
    shown = presentation()
    title = tr("{storm}: {measure}", storm=shown.storm_title(*storm), measure=title)
    return [title, *(line for line in basis if line != shown.storm_name(*storm[:2]))]


def _bulletins(standing: bulletins.Standing) -> list[str]:
    """Whatever draws a forecast must name its bulletin's time, and say that it is no warning."""
    lines = [*bulletins.states(standing), *[NO_WARNING] * bulletins.has_forecast(standing)]
    return [presentation().say(line, JMA) for line in lines]


def _years(years: Iterable[int]) -> str:
    ordered = sorted(years)
    return "–".join(map(str, dict.fromkeys(ordered[:1] + ordered[-1:])))


def _has(feature: QgsFeature, field: str) -> bool:
    return bool(feature.fields().indexOf(field) >= 0)


def _times(feature: QgsFeature) -> list[dt.datetime]:
    """By the clock time, since QGIS 3.22 labels these UTC times as local."""
    times = (feature[name] for name in loaded.TIME_FIELDS if _has(feature, name))
    return [time.toPyDateTime() for time in times if time]


def _season(feature: QgsFeature) -> int:
    return int(feature["season"] if _has(feature, "season") else _times(feature)[0].year)


def _storms(features: list[QgsFeature]) -> str:
    firsts = {each["storm_id"]: each for each in reversed(features)}
    storms = [(key, each["name"] or None, _season(each)) for key, each in sorted(firsts.items())]
    if not storms:
        return ""
    if len(storms) == 1:
        return presentation().storm_title(*storms[0])
    seasons = _years(season for *_, season in storms)
    # Files of format 1 have only JMA's storms, and no field to say so.
    found = {each["agency"] if _has(each, "agency") else "JMA" for each in features}
    codes = sorted(filter(None, found), key=agency_order)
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
        whose = tr("{count} agencies", count=len(codes))
    return f"{title} ({whose})"


def _launches_on_map(layer: QgsVectorLayer, settings: QgsMapSettings) -> list[str]:
    """On a still map, a station's mark stands for all its launches."""
    stations = {} if settings.isTemporal() else shown_launches(layer)
    found = {each["launch_id"] for each in features_on_map(layer, settings)}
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
        return tr("Launches of {years}", years=years)
    request = loaded.attributes_only(named, "station", "ship")
    firsts = named.getFeatures(request.setFilterExpression(is_among(launchers.values())))
    names = ", ".join(dict.fromkeys(tr(each["ship"] or each["station"] or "") for each in firsts))
    if len(ids) == 1:
        return tr("{name}: a launch of {years}", name=names, years=years)
    return tr("{name}: {count} launches of {years}", name=names, count=f"{len(ids):,}", years=years)


def _dates(times: list[dt.datetime], layers: list[QgsVectorLayer]) -> str:
    if not times:
        return ""
    shown, agency = presentation(), agency_of(layers)
    dates = []
    for time in (min(times), max(times)):
        day, year = shown.day(time, agency), shown.clock(time, agency).year
        dates.append(f"{year}年{day}" if shown.is_japanese else f"{day} {year}")
    return f"{' – '.join(dict.fromkeys(dates))} ({shown.zone(agency)})"


def _preliminary(features: list[QgsFeature], layers: list[QgsVectorLayer]) -> list[str]:
    marked = {key for layer in layers for key in loaded.ids_in(layer, keys.PRELIMINARY_IDS)}
    ids = {each["storm_id"] for each in features}
    return list(map(tr, preliminary_note(len(ids & marked), len(ids))))


def _extremes(features: list[QgsFeature], layers: list[QgsVectorLayer]) -> list[str]:
    """Of a single track, as they are recorded."""
    if len(features) != 1 or not _has(features[0], "min_hpa"):
        return []
    track, shown, agency, facts = features[0], presentation(), agency_of(layers), []
    if track["min_hpa"]:
        facts.append(phrase("Lowest pressure {hpa} hPa", hpa=track["min_hpa"]))
    if track["max_kt"] and agency.code:
        wind, mean = shown.storm_wind(track["max_kt"], agency), averaging_of([agency])
        facts.append(phrase("Highest wind {wind} ({mean})", wind=wind, mean=mean))
    if any(_has(track, field) and track[field] for field in ("strength", "sshs")):
        facts += filter(None, [strength_of(track["max_kt"], agency)])
    return list(map(tr, facts))
