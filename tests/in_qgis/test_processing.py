"""The algorithms, from the toolbox's API and from qgis_process."""

import os
import shutil
import subprocess
from pathlib import Path

import processing
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)

from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, real
from support.qgis_checks import REFERENCE, assert_same_geopackage, file_of, near, pixels
from tools import user

BOTH = [str(SAMPLE_TRACKS), str(SAMPLE_LAUNCHES)]


@pytest.fixture
def run(tmp_path):
    def run(name, **parameters):
        parameters = {"INPUT": BOTH, "OUTPUT": str(tmp_path / "out.gpkg"), **parameters}
        return processing.run(f"taifu:{name}", parameters)["OUTPUT"]

    return run


@pytest.mark.parametrize("name", ["import", "exposure", "climate"])
def test_each_algorithm_has_help_and_a_dialog(name):
    assert (
        len(QgsApplication.processingRegistry().algorithmById(f"taifu:{name}").shortHelpString())
        > 100
    )
    dialog = processing.createAlgorithmDialog(f"taifu:{name}")
    dialog.show()
    user.pause(0.05)
    dialog.close()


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
    assert len(QgsProject.instance().layerTreeRoot().findGroups()) == 3
    assert Path(file_of(user.layer("tracks"))).parent == tmp_path
    assert_same_geopackage(file_of(user.layer("tracks")), REFERENCE / "sample.gpkg")


@pytest.mark.parametrize(
    ("filters", "storms"),
    [
        ({"NAME": "hayate,kasane"}, ["204001", "204003"]),
        ({"STORM": "4002", "SEASON": "2040"}, ["204002"]),
        ({"MIN_WIND": 90}, ["204003", "204004"]),
        ({"BBOX": "178,10,-170,20"}, ["204004"]),
        ({"EXTENT": "3100000,4000000,1100000,2200000 [EPSG:3832]"}, ["204004"]),
    ],
)
def test_import_filters(run, filters, storms):
    run("import", **filters, LAYERS=[0])
    assert [each["storm_id"] for each in user.layer("tracks").getFeatures()] == storms
    assert not user.layers("fixes")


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


def sites(crs, *places):
    layer = QgsVectorLayer(f"Point?crs={crs or 'EPSG:4326'}&field=名称:string", "sites", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    for name, x, y in places:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([name])
        feature.setGeometry(QgsGeometry.fromWkt(f"POINT({x} {y})"))
        layer.dataProvider().addFeature(feature)
    return layer


@pytest.mark.parametrize("form", ["layer", "csv", "point"])
def test_exposure_gives_the_reference_values_and_loads_styled(run, tmp_path, form):
    (tmp_path / "sites.csv").write_bytes("地点;経度;緯度\n関空;135,24;34,43\n".encode("cp932"))
    given = {
        "layer": {"SITES": sites("EPSG:3857", ("関空", 15054847.93, 4086687.96))},
        "csv": {"SITES": str(tmp_path / "sites.csv")},
        "point": {"SITE": "135.24,34.43 [EPSG:4326]"},
    }[form]
    run("exposure", INPUT=str(real("jma/bst_all.zip")), STORM="201821", **given)
    (row,) = user.layer("exposure").getFeatures()
    assert row["site"] == ("135.24, 34.43" if form == "point" else "関空")
    assert [row["min_km"], row["hours30"], row["hours50"]] == pytest.approx(
        [28.1, 19.8, 4.3], abs=0.1
    )
    assert near(pixels(user.drawn_map()), "#f5c400").sum() > 20


@pytest.mark.parametrize(
    ("crs", "places", "words"),
    [
        ("", [("a", 135, 34)], "no CRS"),
        ("EPSG:4326", [("a", 34, 135)], "swapped"),
        ("EPSG:4326", [("a", 135, 34), ("a", 136, 34)], "repeated"),
    ],
)
def test_exposure_names_what_is_wrong_with_the_sites(run, crs, places, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("exposure", SITES=sites(crs, *places))


def test_climate_reads_a_geopackage_and_loads_a_heat_map(run):
    run("climate", INPUT=str(REFERENCE / "sample.gpkg"), CELL=2)
    layer = user.layer("climate")
    assert layer.renderer().classAttribute() == "storms_yr"
    assert layer.maximumValue(layer.fields().indexOf("storms")) >= 1
    drawn = pixels(user.drawn_map())
    assert (drawn[..., 0] - drawn[..., 2] > 100).sum() > 5000
    with pytest.raises(QgsProcessingException, match="too small"):
        run("climate", CELL=0.0001, OUTPUT="TEMPORARY_OUTPUT")
