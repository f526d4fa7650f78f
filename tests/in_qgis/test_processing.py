"""The algorithms, from the toolbox's API and from qgis_process."""

import gc
import os
import shutil
import subprocess
import weakref
from pathlib import Path

import processing
import pytest
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtWidgets import QListView, QToolButton

from geocore.geopackage.contents import layers_in
from geocore.jobs import options
from geocore.jobs.table import JOBS
from support import igra, invented_job
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.qgis_checks import REFERENCE, assert_same_geopackage, file_of
from tools import user

BOTH = [str(SAMPLE_TRACKS), str(SAMPLE_LAUNCHES)]


@pytest.fixture
def run(tmp_path):
    def run(name, **parameters):
        parameters = {"INPUT": BOTH, "OUTPUT": str(tmp_path / "out.gpkg"), **parameters}
        return processing.run(f"taifu:{name}", parameters)["OUTPUT"]

    return run


@pytest.fixture
def collected():
    """QGIS's dialogs leave contexts to the garbage collector, which may run in a task's thread."""
    yield
    user.new_project()  # which deletes the closed dialogs
    gc.collect()


@pytest.mark.parametrize("name", [job.algorithm for job in JOBS.values()])
def test_each_algorithm_has_help_and_a_dialog(collected, name):
    assert (
        len(QgsApplication.processingRegistry().algorithmById(f"taifu:{name}").shortHelpString())
        > 100
    )
    dialog = processing.createAlgorithmDialog(f"taifu:{name}")
    dialog.show()
    user.pause(0.05)
    dialog.close()


def test_a_new_job_needs_only_its_rows(run):
    registry = QgsApplication.processingRegistry()
    provider = registry.providerById("taifu")
    try:
        with invented_job.registered("taifu.geocore"):
            provider.refreshAlgorithms()
            algorithm = registry.algorithmById("taifu:peaks")
            assert algorithm.displayName() == "Peaks of storms"
            assert algorithm.parameterDefinition("LEAST").defaultValue() == 34
            run("peaks", LOAD=False)
            with pytest.raises(QgsProcessingException, match="exists already"):
                run("peaks", LOAD=False)
            run("peaks", LEAST=90, OVERWRITE=True)
            (layer,) = QgsProject.instance().mapLayersByName("Peaks")
            tracks = QgsVectorLayer(f"{REFERENCE / 'sample.gpkg'}|layername=tracks")
            strong = {(f["storm_id"], f["max_kt"]) for f in tracks.getFeatures('"max_kt" >= 90')}
            assert {(f["storm_id"], f["wind_kt"]) for f in layer.getFeatures()} == strong != set()
            user.new_project()
    finally:
        provider.refreshAlgorithms()


def test_import_in_the_background_loads_a_group_from_a_file_that_lasts(tmp_path):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("taifu:import")
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    context.setProject(QgsProject.instance())
    for _ in range(3):
        task = QgsProcessingAlgRunnerTask(
            algorithm, {"INPUT": BOTH, "OUTPUT": "TEMPORARY_OUTPUT"}, context, feedback
        )
        QgsApplication.taskManager().addTask(task)
        user.settle()
    assert len({file_of(layer) for layer in user.layers("tracks")}) == 3
    assert Path(file_of(user.layer("tracks"))).parent == tmp_path
    assert_same_geopackage(file_of(user.layer("tracks")), REFERENCE / "sample.gpkg")


@pytest.mark.parametrize(
    ("filters", "storms"),
    [
        ({"NAME": "hayate,kasane"}, ["204001", "204003"]),
        ({"STORM": "4002", "SEASON": "2040"}, ["204002"]),
        ({"FROM": "2040-08-28", "TO": "2040-08-31"}, ["204003"]),
        ({"MONTH": "7"}, ["204001"]),
        ({"LANDFALL": True}, ["204003"]),
        ({"MIN_WIND": 90}, ["204003", "204004"]),
        ({"BBOX": "178,10,-170,20"}, ["204004"]),
        ({"EXTENT": "3100000,4000000,1100000,2200000 [EPSG:3832]"}, ["204004"]),
    ],
)
def test_import_filters(run, filters, storms):
    run("import", **filters, LAYERS=[0])
    assert [each["storm_id"] for each in user.layer("tracks").getFeatures()] == storms
    assert not user.layers("fixes")


def test_layers_keep_their_released_indexes_and_ascents_have_heights(run):
    released = ("tracks", "segments", "fixes", "wind_areas", "swaths", "launches", "levels")
    for index, name in enumerate((*released, "ascents")):
        path = run("import", LAYERS=[index], LOAD=False, OVERWRITE=True)
        assert list(layers_in(Path(path))) == [name]
    layer = QgsVectorLayer(f"{path}|layername=ascents")
    assert QgsWkbTypes.displayString(layer.wkbType()) == "MultiLineStringZ"
    for feature in layer.getFeatures():
        heights = [vertex.z() for vertex in feature.geometry().vertices()]
        assert (heights[0], heights[-1]) == (9, feature["top_m"])
    assert layer.featureCount() == 4


def test_an_igra_record_keeps_its_heights_in_every_format(run, tmp_path):
    (tmp_path / "record.txt").write_text(
        igra.record(lon=179.99) + igra.launch(hour=99, release=600)
    )
    for suffix in (".gpkg", ".shp", ".fgb", ".geojson", ".csv"):
        output = tmp_path / f"out{suffix}"
        run("import", INPUT=[str(tmp_path / "record.txt")], OUTPUT=str(output), LOAD=False)
        source = (
            f"{output}|layername=ascents"
            if suffix == ".gpkg"
            else f"{tmp_path}/out_ascents{suffix}"
        )
        features = list(QgsVectorLayer(source).getFeatures())
        assert [max(point.z() for point in each.geometry().vertices()) for each in features] == [
            1500
        ] * 4


def test_import_explains_a_filter_that_matches_nothing_and_an_existing_output(run):
    with pytest.raises(QgsProcessingException, match="Did you mean HAYATE"):
        run("import", NAME="hayato")
    run("import", LOAD=False)
    with pytest.raises(QgsProcessingException, match="exists already"):
        run("import")
    run("import", OVERWRITE=True)
    assert len(user.layers("tracks")) == 1


def test_qgis_process_imports(tmp_path):
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    profile = tmp_path / "profiles" / "default"
    shutil.copytree(Path(QgsApplication.qgisSettingsDirPath(), "python"), profile / "python")
    variables = {
        **os.environ,
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
    }
    inputs = [f"--INPUT={path}" for path in BOTH]
    for arguments in (
        ["plugins", "enable", "taifu"],
        ["run", "taifu:import", *inputs, f"--OUTPUT={tmp_path}/out.gpkg"],
    ):
        done = subprocess.run(
            [program, *arguments], env=variables, capture_output=True, text=True, timeout=120
        )
        assert done.returncode == 0, done.stderr
    assert_same_geopackage(tmp_path / "out.gpkg", REFERENCE / "sample.gpkg")


@pytest.mark.parametrize("job", JOBS.values(), ids=lambda job: job.name)
def test_processing_has_every_job_filter_and_default(job):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"taifu:{job.algorithm}")
    for option in (*job.options, *options.FILTERS):
        assert algorithm.parameterDefinition(option.parameter).defaultValue() == option.default
    released = (
        "INPUT SEASON NAME STORM MIN_WIND EXTENT BBOX LONGITUDES SKIP_BAD OVERWRITE LOAD OUTPUT "
    )
    released += {
        "import": "LAYERS",
        "exposure": "SITES NAME_FIELD SITE WITHIN",
        "climate": "CELL",
    }.get(job.algorithm, "")
    assert all(map(algorithm.parameterDefinition, released.split()))


def counted(tmp_path, **given):
    path = tmp_path / "counts.csv"
    processing.run("taifu:counts", {"OUTPUT": str(path), "OVERWRITE": True, "LOAD": False, **given})
    return int(path.read_text().split(",")[-1])


def test_the_input_may_be_loaded_layers_and_is_all_of_them_by_default(sample, tmp_path):
    tracks, fixes = user.layer("tracks"), user.layer("fixes")
    for given in (None, [tracks], tracks, [tracks.id(), fixes.id()], [fixes.source()]):
        assert counted(tmp_path, INPUT=given) == 4
    tracks.selectByIds([1])
    user.action("Alone").trigger()
    assert counted(tmp_path, INPUT=[tracks]) == 1
    with pytest.raises(QgsProcessingException, match="holds no storms"):
        counted(tmp_path, INPUT=[QgsVectorLayer("Point", "mine", "memory")])


def test_without_any_input_nothing_is_searched(tmp_path):
    with pytest.raises(QgsProcessingException, match="open a best track first"):
        counted(tmp_path)


def test_a_refusal_leaves_no_context_to_the_garbage_collector():
    """That may run in a task's thread, and a context owns layers of the main one."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("taifu:counts")
    context = QgsProcessingContext()
    gc.disable()
    try:
        assert algorithm.prepare({}, context, QgsProcessingFeedback())  # with no input
        left = weakref.ref(context)
        del algorithm, context
        assert left() is None
    finally:
        gc.enable()


def test_the_dialogs_picker_lists_the_loaded_layers_and_runs(collected, sample):
    dialog = processing.createAlgorithmDialog("taifu:climate", {"CELL": 5})
    dialog.show()
    dialog.mainWidget().wrappers["INPUT"].wrappedWidget().findChild(QToolButton).click()
    user.pause(0.1)
    models = (view.model() for view in dialog.findChildren(QListView))
    listed = [m.index(row, 0).data() or "" for m in models for row in range(m.rowCount())]
    assert any(text.startswith("Tracks") for text in listed)
    dialog.runAlgorithm()
    user.settle()
    dialog.close()
    assert len(user.layers("climate")) == 1
    assert len(QgsProject.instance().mapLayers()) == 3 + 8 + 1


@pytest.mark.parametrize("load", [False, True])
def test_batch_mode_heeds_load_layers_on_completion(collected, sample, tmp_path, load):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("taifu:import")
    dialog = BatchAlgorithmDialog(algorithm, parent=utils.iface.mainWindow())
    dialog.show()  # QGIS 3.44 deletes a hidden one after its first row
    panel = dialog.mainWidget()
    panel.checkLoadLayersOnCompletion.setChecked(load)
    panel.tblParameters.cellWidget(1, panel.parameter_to_column["OUTPUT"]).setValue(
        str(tmp_path / "out.gpkg")
    )
    dialog.runAlgorithm()
    user.settle()
    dialog.close()
    assert (tmp_path / "out.gpkg").exists()
    assert len(QgsProject.instance().mapLayers()) == 3 + 8 + 8 * load


def test_in_a_model_each_layer_is_an_output_for_the_next_step():
    model, source = (
        QgsProcessingModelAlgorithm("test", "test"),
        QgsProcessingModelChildParameterSource,
    )
    steps = {
        "import": ("taifu:import", {"INPUT": source.fromStaticValue([str(SAMPLE_TRACKS)])}),
        "summary": (
            "taifu:summary",
            {
                "INPUT": source.fromChildOutput("import", "TRACKS"),
                "SITE": source.fromStaticValue("133.9,33.4 [EPSG:4326]"),
            },
        ),
        "buffer": ("native:buffer", {"INPUT": source.fromChildOutput("summary", "SUMMARY")}),
    }
    for name, (algorithm_id, sources) in steps.items():
        step = QgsProcessingModelChildAlgorithm(algorithm_id)
        step.setChildId(name)
        for key, value in sources.items():
            step.addParameterSources(key, [value])
        if name == "buffer":
            output = QgsProcessingModelOutput("result")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            step.setModelOutputs({"result": output})
        model.addChildAlgorithm(step)
    model.updateDestinationParameters()
    key = model.destinationParameterDefinitions()[0].name()
    (feature,) = processing.run(model, {key: "memory:"})[key].getFeatures()
    assert feature["peak_name"] == "HAYATE"
    assert not QgsProject.instance().mapLayers()
