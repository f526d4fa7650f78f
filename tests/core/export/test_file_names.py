"""Any legal name works and touches no other file, and a failure gives advice that fits."""

import errno
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

import geopandas as gpd
import pyogrio
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st

import geocore
from geocore.cli import arguments
from support import invented
from support.data import SAMPLE_TRACKS
from support.frames import read
from support.outputs import SUFFIXES, query

SMALL = read(invented.simple_storm())
PIECES = [
    *"!;?#|%*[]{}'\"&=:~$ .-\\\n\udcff",
    "作業",
    "%20",
    "storms",
    "data.zip",
    "file:",
    "vsizip",
]
odd_names = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join)


def everything_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def feature_count(path, plain_folder):
    for part in path.parent.iterdir():
        if part.stem == path.stem:
            shutil.copy(part, plain_folder / f"copy{part.suffix}")
    return len(pyogrio.read_dataframe(plain_folder / f"copy{path.suffix}", layer=0))


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 2)
@given(odd_names, odd_names, st.sampled_from(SUFFIXES), st.sampled_from(["pyogrio", "fiona"]))
@example("plain", "!storms", ".gpkg", "pyogrio")
@example("!作業", "a;b", ".shp", "pyogrio")
@example("data.zip", "a!storms", ".fgb", "fiona")
def test_an_odd_name_changes_nothing_but_the_output(folder_name, stem, suffix, engine):
    with tempfile.TemporaryDirectory() as top, tempfile.TemporaryDirectory() as plain:
        top = pathlib.Path(top)
        folder = top / f"{folder_name}x".replace("zipx", "zip")
        folder.mkdir()
        # What each part of the name would lead to, were it taken for a URI.
        for place in (top, folder):
            for name in ("storms.gpkg", "storms_fixes.shp", "a", "x"):
                if not (place / name).exists():
                    (place / name).write_text("mine")
        source = folder / f"{stem}.txt"
        source.write_text(invented.simple_storm())
        before, start = everything_in(top), pathlib.Path.cwd()
        os.chdir(folder)
        try:
            output = f"{stem}x{suffix}" if stem != "!storms" else f"{stem}{suffix}"
            for overwrite in (False, True):
                (written,) = geocore.read(source.name).to_file(
                    output, layers="fixes", engine=engine, overwrite=overwrite
                )
        finally:
            os.chdir(start)
        after = everything_in(top)
        assert before.items() <= after.items()
        assert {(path.parent, path.stem) for path in after.keys() - before.keys()} == {
            (folder, written.stem)
        }
        assert feature_count(folder / written, pathlib.Path(plain)) == 4


def test_a_users_layer_is_safe_from_a_name_that_ends_like_its_file(taifu, tmp_path):
    mine = gpd.GeoDataFrame({"mine": [1]}, geometry=[shapely.Point(0, 0)], crs=4326)
    mine.to_file(tmp_path / "storms.gpkg", layer="tracks")
    before = (tmp_path / "storms.gpkg").read_bytes()
    assert taifu("demo", "-o", "!storms.gpkg").exit_code == 0
    assert (tmp_path / "storms.gpkg").read_bytes() == before
    assert len(geocore.read(tmp_path / "!storms.gpkg").storms) == 4


def test_without_any_plain_folder_nothing_is_touched(tmp_path, monkeypatch):
    (tmp_path / "!odd").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "!odd"))
    with pytest.raises(geocore.TaifuError, match="GDAL misreads this path"):
        SMALL.to_file(tmp_path / "!odd" / "out.gpkg")
    assert not list((tmp_path / "!odd").iterdir())


@pytest.mark.parametrize("name", ["x" * 300 + ".gpkg", "x" * 248 + ".shp", "a\0b.csv"])
def test_an_impossible_name_is_no_full_disk(tmp_path, name):
    with pytest.raises(geocore.TaifuError, match="shorter or simpler name"):
        SMALL.to_file(tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_an_impossible_input_name_is_named(tmp_path):
    with pytest.raises(geocore.FormatError, match="no file can have this name"):
        geocore.read(tmp_path / ("x" * 300))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["a:b.gpkg", "what?.csv", "CON.gpkg"])
def test_a_name_that_windows_forbids_is_refused_there(tmp_path, monkeypatch, name):
    SMALL.to_file(tmp_path / "loads-the-modules.gpkg")
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(geocore.TaifuError, match="no file can have this name"):
        SMALL.to_file(tmp_path / name)


@pytest.mark.slow
def test_access_denied_on_replacing_means_an_open_file_on_windows(tmp_path, monkeypatch):
    def denied(path, target):
        error = PermissionError(errno.EACCES, "Access is denied", str(path), None, str(target))
        error.winerror = 5
        raise error

    SMALL.to_file(tmp_path / "out.gpkg")
    monkeypatch.setattr(pathlib.Path, "replace", denied)
    with pytest.raises(geocore.TaifuError, match="open in QGIS or another program"):
        SMALL.to_file(tmp_path / "out.gpkg", overwrite=True)


@pytest.mark.slow
def test_on_windows_wildcards_expand_in_inputs_only(tmp_path):
    for name in ("bst[1].txt", "bst[1]b.txt"):
        shutil.copy(SAMPLE_TRACKS, tmp_path / name)
    (tmp_path / "fig1.png").write_text("mine")
    # Click looks at `os.name`, which cannot be changed for all modules.
    script = (
        "import os, types, click.core, geocore.cli.arguments, geocore.__main__\n"
        "click.core.os = types.SimpleNamespace(**{**vars(os), 'name': 'nt'})\n"
        "geocore.cli.arguments.ON_WINDOWS = True\n"
        "geocore.__main__.run()"
    )
    words = ["plot", "bst[1]*.txt", "--storm", "4003", "-o", "fig[1].png", "--overwrite"]
    done = subprocess.run(
        [sys.executable, "-c", script, *words],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
    )
    assert "appear twice" in done.stderr
    assert (tmp_path / "fig1.png").read_text() == "mine"
    assert (tmp_path / "fig[1].png").read_bytes().startswith(b"\x89PNG")


def test_on_windows_only_a_leading_tilde_is_the_home_folder(monkeypatch):
    monkeypatch.setattr(arguments, "ON_WINDOWS", True)
    assert arguments.expanded(["~/a.txt", "~$a.txt"]) == [f"{pathlib.Path.home()}/a.txt", "~$a.txt"]


@pytest.mark.slow
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_overwriting_names_the_columns_that_a_user_added(tmp_path, suffix):
    (path,) = SMALL.to_file(tmp_path / f"out{suffix}", layers="tracks")
    SMALL.to_file(tmp_path / f"out{suffix}", layers="tracks", overwrite=True)
    if suffix == ".gpkg":
        query(path, "ALTER TABLE tracks ADD COLUMN 被害 TEXT")
    elif suffix == ".csv":
        path.write_text(path.read_text("utf-8").replace(",WKT", ",被害,WKT"), "utf-8")
    else:
        frame = pyogrio.read_dataframe(path)
        frame = frame.astype(dict.fromkeys(frame.select_dtypes(["datetime", "datetimetz"]), str))
        path.unlink()
        pyogrio.write_dataframe(frame.assign(被害="none"), path)
    with pytest.warns(UserWarning, match="added to the earlier layer tracks went with it: 被害$"):
        SMALL.to_file(tmp_path / f"out{suffix}", layers="tracks", overwrite=True)
