"""The packages, the translations, the import rules, and the names that releases promise."""

import ast
import configparser
import contextlib
import hashlib
import inspect
import re
import shutil
import site
import sqlite3
import subprocess
import sys
import zipfile

import pyogrio
import pytest

import geocore
from geocore.layers.table import schema_of
from geocore.text import translation
from support.data import ROOT
from tools import build_zip, translations

RELEASED_FIELDS = {
    "tracks": "storm_id intl_no tc_no name season t_start t_end n_fixes peak_grade min_hpa max_kt "
    "ace landfalls length_km end_flag end_gap_h revised source",
    "segments": "storm_id name t_start t_end grade pres_hpa wind_kt speed_kt heading t_until",
    "fixes": "storm_id name time lat lon grade pres_hpa wind_kt below_34kt r50_dir r50_long "
    "r50_short r30_dir r30_long r30_short landfall note t_until",
    "wind_areas": "storm_id name time isotach_kt direction long_nm short_nm note t_until",
    "swaths": "storm_id name season isotach_kt t_start t_end area_km2",
    "launches": "launch_id time lat lon ship call_sign aero_code height_m serial n_levels top_hpa "
    "top_m source pw_mm cape cin lcl_hpa k_index showalter shear_ms freeze_m tropo_hpa maxwind_ms "
    "storm_id storm_km",
    "levels": "launch_id time level_code pres_hpa height_m temp_c rh_pct dewpt_c wind_dir wind_ms",
    "exposure": "site storm_id name season min_km t_closest pres_hpa wind_kt t_in30 t_out30 "
    "hours30 t_in50 t_out50 hours50",
    "climate": "storms hits30 hits50 storms_yr hits30_yr hits50_yr",
}
RELEASED_ARGUMENTS = {
    geocore.read: "sources skip_bad longitudes",
    geocore.Dataset.select: "season name storm bbox min_wind",
    geocore.Dataset.to_file: "path layers longitudes overwrite engine",
    geocore.Dataset.exposure: "sites within_km",
    geocore.Dataset.climate: "cell_deg",
    geocore.Dataset.plot: "storm launch",
}


def run(*command, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr


# Of what release 1.0.0 wrote for the archive and the launches: a digest of all values, and the sums
# of the bounding boxes' widths and latitudes, since GEOS may begin a ring at another vertex.
RELEASED_ARCHIVE = {
    "fixes": ("973fd5cfcb9dc162", 1, 2935812),
    "launches": ("3900b8b2be05de29", 0, 322),
    "levels": ("184314a69ac4eec4", 0, 18160),
    "segments": ("46b4314f636adf57", 158474, 2839944),
    "swaths": ("c4e1a0f81d3f1382", 46646, 79271),
    "tracks": ("441f9565db5c5bc6", 143637, 82190),
    "wind_areas": ("334108280f1870f4", 273870, 1707384),
}
# The one corrected field of docs/reference/upgrading.md, as it was released.
_OF_ANY_STAGE = "(SELECT min(pres_hpa) FROM fixes WHERE storm_id = tracks.storm_id)"


@pytest.mark.slow
def test_released_fields_keep_their_values(archive, tmp_path):
    (path,) = archive.to_file(tmp_path / "all.gpkg")
    with contextlib.closing(sqlite3.connect(path)) as db:
        for layer, (digest, *boxes) in RELEASED_ARCHIVE.items():
            names = RELEASED_FIELDS[layer].replace(" ", ", ").replace("min_hpa", _OF_ANY_STAGE)
            names = names.removesuffix(", area_km2")
            rows = db.execute(f"SELECT {names} FROM {layer} ORDER BY fid").fetchall()
            assert hashlib.sha256(repr(rows).encode()).hexdigest()[:16] == digest, layer
            sums = f"SELECT sum(maxx - minx), sum(maxy + miny) FROM rtree_{layer}_geom"
            assert db.execute(sums).fetchone() == pytest.approx(boxes, abs=1), layer
        # An area depends on where the outline has its vertices, so it is not in the digest.
        (km2,) = db.execute("SELECT sum(area_km2) FROM swaths").fetchone()
        assert km2 == pytest.approx(2_649_551_043, rel=1e-4)


def test_released_names_stay():
    for layer, names in RELEASED_FIELDS.items():
        assert schema_of(layer).names[: len(names.split())] == names.split()
    for function, names in RELEASED_ARGUMENTS.items():
        assert set(names.split()) <= set(inspect.signature(function).parameters)


@pytest.mark.slow
def test_the_zip_meets_the_plugin_repositorys_rules(tmp_path):
    path = build_zip.build(tmp_path)
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        archive.extractall(tmp_path)
    assert path.stat().st_size < 25e6
    assert {"taifu/__init__.py", "taifu/metadata.txt", "taifu/LICENSE"} <= set(names)
    assert [
        name
        for name in names
        if not name.startswith("taifu/") or re.search(r"\.pyc|tests|/\.", name)
    ] == []
    parser = configparser.ConfigParser()
    parser.read(tmp_path / "taifu" / "metadata.txt", "utf-8")
    about = dict(parser["general"])
    assert (about["version"], about["qgismaximumversion"], about["hasprocessingprovider"]) == (
        geocore.__version__,
        "4.99",
        "yes",
    )
    assert "Shapely" in about["about"]
    assert f"taifu/{about['icon']}" in names
    run(sys.executable, "-m", "bandit", "-q", "-r", tmp_path / "taifu")


@pytest.mark.slow
@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_outside_the_checkout_the_demo_has_its_styles(tmp_path, origin):
    source, home = tmp_path / "source", tmp_path / "home"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "docs", "__pycache__")
    )
    # Without isolation or an index, so that nothing is fetched.
    offline = ("--no-build-isolation", "--no-deps", "--no-index")
    if origin == "wheel":
        run(sys.executable, "-m", "pip", "wheel", *offline, "-w", tmp_path, source)
        (package,) = tmp_path.glob("taifu-*.whl")
    else:
        git = (
            "git",
            "-C",
            source,
            "-c",
            "user.name=test",
            "-c",
            "user.email=",
            "-c",
            "commit.gpgsign=false",
        )
        for words in (["init"], ["add", "."], ["commit", "-m", "test"]):
            run(*git, *words)
        package = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "pip", "install", *offline, "--target", home, package)
    shutil.rmtree(source)
    # Without `site`, the checkout's editable install is out of sight.
    paths = {"PYTHONPATH": ":".join([str(home), *site.getsitepackages()])}
    run(sys.executable, "-S", home / "bin" / "taifu", "demo", cwd=tmp_path, env=paths)
    styles = pyogrio.read_dataframe(tmp_path / "demo.gpkg", layer="layer_styles")
    assert styles.styleQML.str.contains("renderer-v2").tolist() == [True] * 11


def test_every_text_has_its_japanese_with_the_same_blanks():
    known = translation.translations("ja")
    in_use = set(translations.texts_in_use())
    assert set(known) == in_use, "run: make translations"
    for english, japanese in known.items():
        assert japanese, english
        assert sorted(re.findall(r"{.*?}", english)) == sorted(re.findall(r"{.*?}", japanese))


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("geocore", {"qgis", "osgeo", "PyQt5", "geocore"}),
        ("plugin", {"PyQt5", "PyQt6", "geocore", "shapely", "pyproj", "geopandas"}),
    ],
)
def test_imports_follow_the_rules_in_python_39_syntax(folder, forbidden):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"), feature_version=(3, 9))):
            modules = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom) and not node.level:
                modules = [node.module]
            assert not forbidden & {name.split(".")[0] for name in modules}, path
