"""Loading and unloading the plugin, missing packages, and the Japanese interface."""

import gc
import sys
import time

import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsLineSymbol,
    QgsProject,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbol,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QObject

from support.data import SAMPLE_TRACKS, real, stored_format_1
from tools import user


def traces():
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    children = utils.iface.mainWindow().findChildren(QObject)
    return {
        "widgets": sorted(
            each.objectName() for each in children if each.objectName().startswith("Taifu")
        ),
        "menus": [
            each.text() for each in utils.iface.pluginMenu().actions() if "Taifu" in each.text()
        ],
        "processing": [
            each.id()
            for each in QgsApplication.processingRegistry().providers()
            if each.id() == "taifu"
        ],
        "browser": [
            each.name()
            for each in QgsApplication.dataItemProviderRegistry().providers()
            if each.name() == "Taifu"
        ],
        "modules": [name for name in sys.modules if name.startswith("taifu")],
        "tasks": QgsApplication.taskManager().activeTasks(),
        "messages": user.messages(),
    }


@pytest.fixture
def reload():
    yield
    if "taifu" not in utils.plugins:
        assert utils.loadPlugin("taifu")
        assert utils.startPlugin("taifu")


@pytest.mark.maps
def test_a_layer_can_be_removed_as_its_drawing_starts():
    """The expression is so long that QGIS is still copying it, and would crash."""
    user.import_storms([SAMPLE_TRACKS], "hayate")
    canvas, project = utils.iface.mapCanvas(), QgsProject.instance()
    before, long = set(project.mapLayers()), f"max({', '.join(['abs(abs(1))'] * 20_000)})"
    for delay_ms in (0, 1, 2, 4):
        layer = user.layer("segments").clone()
        layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol()))
        layer.renderer().symbol().setDataDefinedProperty(
            QgsSymbol.Property.PropertyOpacity, QgsProperty.fromExpression(long)
        )
        canvas.setLayers([project.addMapLayer(layer, False)])
        user.drawn_map()
        until_drawing = QEventLoop()
        canvas.renderStarting.connect(until_drawing.quit)
        canvas.redrawAllLayers()
        until_drawing.exec()
        time.sleep(delay_ms / 1000)
        project.removeMapLayer(layer)
    user.drawn_map()
    assert set(project.mapLayers()) == before


def test_unloading_in_the_middle_of_work_leaves_nothing_behind(sample, dialog, reload, tmp_path):
    from taifu.plugin import messages

    user.action("Exposure").trigger()
    user.action("Plot").trigger()
    dialog.read([str(real("jma/bst_all.zip"))])
    user.settle()
    messages.inform("Until it is closed.", seconds=0)
    dialog.import_button.click()
    user.wait_until(QgsApplication.taskManager().activeTasks)
    assert all(traces().values())
    assert utils.unloadPlugin("taifu")
    user.pause(0.3)
    assert not any(traces().values()), traces()
    assert [
        path.name for path in tmp_path.iterdir() if "bst_all" in path.name or path.is_dir()
    ] == []
    user.layer("tracks").selectAll()

    assert utils.loadPlugin("taifu")
    assert utils.startPlugin("taifu")
    user.drop(SAMPLE_TRACKS)
    assert len(user.layers("tracks")) == 2


def test_unloading_leaves_no_qt_object_to_the_garbage_collector(sample, dialog, reload):
    """That may run in a task's thread, and Qt's widgets belong to the main one."""
    for name in ("Exposure", "Plot", "Export", "Draw"):
        user.action(name).trigger()
    dialog.read([str(SAMPLE_TRACKS)])
    user.settle()
    own = [
        each
        for each in gc.get_objects()
        if issubclass(type(each), QObject) and type(each).__module__.startswith("taifu.")
    ]
    # With their parts that are of Qt's own classes.
    own += [part for each in own for part in vars(each).values() if isinstance(part, QObject)]
    assert dialog.contents.bulletins in own
    assert utils.unloadPlugin("taifu")
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert [each for each in own if sip.ispyowned(each) and not sip.isdeleted(each)] == []


@pytest.mark.parametrize("package", ["shapely", "pyproj"])
def test_a_missing_package_gives_advice_and_no_traceback(reload, monkeypatch, package):
    utils.unloadPlugin("taifu")
    for name in [package, *(name for name in sys.modules if name.startswith(f"{package}."))]:
        monkeypatch.setitem(sys.modules, name, None)
    assert utils.loadPlugin("taifu")
    assert utils.startPlugin("taifu")
    user.drop(SAMPLE_TRACKS)
    (message,) = user.messages()
    assert f"sudo apt install python3-{package}" in message


def test_the_advice_fits_the_system():
    from taifu.plugin.requirements import how_to_install

    assert "OSGeo4W Shell" in how_to_install(["shapely"], "win32")
    assert "Python console" in how_to_install(["shapely"], "darwin")


def test_the_plugin_uses_no_package_that_qgis_may_lack(sample):
    assert user.layer("tracks").featureCount() == 4
    assert not {"geopandas", "pyogrio", "fiona", "click", "rich"} & set(sys.modules)


@pytest.mark.japanese
def test_interface_legend_and_labels_are_in_japanese(sample, dialog):
    segments = user.layer("segments")
    assert dialog.windowTitle() == "Taifu: ベストトラックと高層観測を開く"
    assert segments.name() == "経路の区間"
    assert "強い台風 ≥ 33 m/s" in [item.label() for item in segments.renderer().legendSymbolItems()]
    assert segments.attributeDisplayName(segments.fields().indexOf("pres_hpa")) == "中心気圧 (hPa)"
    assert "台風 (TY)" in str(
        segments.editorWidgetSetup(segments.fields().indexOf("grade")).config()
    )
    for kind in ("tracks", "fixes", "wind_areas", "swaths", "launches", "levels"):
        assert not any(
            item.label().isascii() for item in user.layer(kind).renderer().legendSymbolItems()
        )
    assert (
        QgsApplication.processingRegistry().algorithmById("taifu:climate").displayName()
        == "経路の密度"
    )


@pytest.mark.japanese
def test_legends_made_from_the_data_are_in_japanese(sample):
    processing.run("taifu:climate", {"CELL": 2, "MIN_WIND": 64})
    labels = [item.label() for item in user.layer("climate").renderer().legendSymbolItems()]
    assert labels[:4] == [
        "17 m/s 以上の台風の通過数（年あたり）",
        "2° 格子ごと",
        "2040 年",
        "対象: 33 m/s に達した台風",
    ]


@pytest.mark.japanese
def test_the_stored_styles_of_format_1_are_in_japanese(tmp_path):
    user.drop(stored_format_1(tmp_path))
    for kind in ("segments", "fixes", "wind_areas", "swaths"):
        layer = user.layer(kind)
        assert not any(item.label().isascii() for item in layer.renderer().legendSymbolItems())
        assert not any(alias.isascii() for alias in layer.attributeAliases().values() if alias)
