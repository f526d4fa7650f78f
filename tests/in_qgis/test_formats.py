"""Every layer of every format with a style draws as the GeoPackage's does, without the plugin."""

import processing
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDateTimeRange,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsLabelingEngineSettings,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, QSize, Qt

from geocore.export.drivers import drivers_for
from geocore.layers import data_layers
from support.data import SAMPLE_TRACKS
from support.qgis_checks import evaluate, pixels

pytestmark = [pytest.mark.clock, pytest.mark.maps]
STYLED = [suffix for suffix, driver in drivers_for(is_grid=False).items() if driver.has_style_file]
SITE = {"SITE": "133.9,33.4 [EPSG:4326]"}
JOBS = {
    "import": ({"STORM": "4003"}, data_layers()),
    "exposure": (SITE, ("exposure",)),
    "summary": (SITE, ("summary",)),
    "climate": ({"CELL": 5}, ("climate",)),
    "footprint": ({"CELL": 1}, ("footprint",)),
    "outlook": (SITE, ("outlook",)),
    "similar": ({"COURSE": "135,20 133,30 136,35"}, ("similar",)),
}
FAR, CLOSE = QgsRectangle(120, 10, 160, 50), QgsRectangle(130, 28, 138, 36)


def drawn(layer, extent, period=None):
    """The symbols as pixels, and the labels as texts: QGIS places equal candidates at random."""
    symbols = rendered(layer, extent, period, with_labels=False).renderedImage()
    results = rendered(layer, extent, period, with_labels=True).takeLabelingResults()
    labels = {each.labelText for each in results.allLabels()}
    return pixels(symbols), labels


def rendered(layer, extent, period, with_labels):
    settings = QgsMapSettings()
    settings.setFlag(QgsMapSettings.Flag.DrawLabeling, with_labels)
    engine = settings.labelingEngineSettings()
    engine.setFlag(QgsLabelingEngineSettings.Flag.UseAllLabels)
    engine.setFlag(QgsLabelingEngineSettings.Flag.CollectUnplacedLabels)
    settings.setLabelingEngineSettings(engine)
    settings.setLayers([layer])
    settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    settings.setOutputSize(QSize(700, 700))
    settings.setExtent(extent)
    if period:
        settings.setIsTemporal(True)
        settings.setTemporalRange(period)
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job


def words(layer):
    """Each feature's map tip and name."""
    text = f"{layer.mapTipTemplate()} [% {layer.displayExpression()} %]"
    return [evaluate(layer, feature, text) for feature in layer.getFeatures()]


def frames_of(layer):
    """At, before, between and long after a recorded time, and of several lengths."""
    features = list(layer.getFeatures())
    time = features[len(features) // 2][layer.temporalProperties().startField()]
    time = QDateTime(time.date(), time.time(), Qt.TimeSpec.UTC)
    for start_h, hours in ((0, 1), (0, 6), (0, 18), (-1, 1), (0.5, 72), (9000, 6)):
        start = time.addSecs(int(3600 * start_h))
        yield QgsDateTimeRange(start, start.addSecs(3600 * hours), True, False)


def assert_drawn_alike(layers, *view):
    """Returns whether a symbol is drawn, and the labels. The GeoPackage's layer comes first."""
    (expected, expected_labels), *others = (drawn(layer, *view) for layer in layers)
    for layer, (picture, labels) in zip(layers[1:], others):
        assert labels == expected_labels, (layer.source(), view)
        unlike = (abs(picture - expected) > 60).any(axis=-1)
        if layer.name() in ("climate", "footprint"):
            # The order in which a format gives its cells decides who has their common edge.
            unlike = unlike[2:, 2:] & unlike[:-2, :-2] & unlike[2:, :-2] & unlike[:-2, 2:]
        assert unlike.sum() <= 5, (layer.source(), view)
    return (expected != 255).any(), expected_labels


@pytest.mark.parametrize("job", JOBS)
def test_every_format_draws_as_the_geopackage_does(job, tmp_path):
    given, kinds = JOBS[job]
    given = {"INPUT": str(SAMPLE_TRACKS.parent), "LOAD": False, **given}
    for suffix in (".gpkg", *STYLED):
        (folder := tmp_path / suffix[1:]).mkdir()
        processing.run(f"taifu:{job}", {**given, "OUTPUT": str(folder / f"out{suffix}")})
    for kind in kinds:
        stem = "out" if kind == job else f"out_{kind}"
        sources = [f"gpkg/out.gpkg|layername={kind}", *(f"{s[1:]}/{stem}{s}" for s in STYLED)]
        layers = [QgsVectorLayer(f"{tmp_path}/{source}", kind) for source in sources]
        shown = [assert_drawn_alike(layers, extent) for extent in (FAR, CLOSE)]
        for layer in layers:
            assert words(layer) == words(layers[0]), layer.source()
            layer.loadDefaultStyle()  # only this brings the temporal settings on QGIS 3.22
        if job == "import":
            shown += [assert_drawn_alike(layers, FAR, frame) for frame in frames_of(layers[0])]
        assert any(has_symbols for has_symbols, _ in shown), kind
        assert kind != "fixes" or any(labels for _, labels in shown)
