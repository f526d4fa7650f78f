"""Writing loses nothing: not to an old output, a full disk, a kill or another program."""

import contextlib
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import textwrap

import pyogrio
import pytest

import geocore
from geocore.export import engines
from support import invented
from support.data import SAMPLE_TRACKS
from support.frames import read
from support.outputs import ENGINES, SUFFIXES, query

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


@pytest.fixture(scope="module")
def small():
    return read(invented.simple_storm())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def convert_in_a_process(path, before):
    """Overwrites with the sample's storms, after some Python that sets the trouble up."""
    script = f"import os, pathlib, resource, signal\n{textwrap.dedent(before)}\n"
    # The entry point heeds an interrupt even where a shell's background job would ignore it.
    script += "from geocore.__main__ import run\nrun()"
    command = [
        sys.executable,
        "-B",
        "-c",
        script,
        "convert",
        SAMPLE_TRACKS,
        "-o",
        path,
        "--overwrite",
    ]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_existing_output_is_refused_and_then_replaced_without_stale_layers(
    sample, small, tmp_path, suffix
):
    path = tmp_path / f"out{suffix}"
    sample.to_file(path)
    before = contents(tmp_path)
    with pytest.raises(geocore.TaifuError, match=r"exists already.*--overwrite"):
        small.to_file(path)
    assert contents(tmp_path) == before
    small.to_file(path, overwrite=True)
    assert not [each for each in tmp_path.iterdir() if each.is_dir() or "launches" in each.name]
    if suffix == ".gpkg":
        assert query(path, "SELECT count(*) FROM tracks") == [(1,)]
        assert not query(path, "SELECT name FROM sqlite_master WHERE name LIKE '%launches%'")
        assert len(query(path, "SELECT * FROM layer_styles")) == 5
        assert len(query(path, "SELECT * FROM gpkg_metadata")) == 6


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
def test_a_users_layers_and_styles_survive(sample, small, tmp_path, engine):
    (path,) = sample.to_file(tmp_path / "out.gpkg")
    pyogrio.write_dataframe(sample.launches, path, layer="ports", layer_metadata={"OWNER": "me"})
    query(path, "UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = 'tracks'")
    for table in ("ports", "tracks"):
        query(
            path,
            f"INSERT INTO layer_styles (f_table_name, styleName, useAsDefault) "
            f"VALUES ('{table}', 'mine', 1)",
        )
    small.to_file(path, overwrite=True, engine=engine)
    assert len(pyogrio.read_dataframe(path, layer="ports")) == 4
    assert pyogrio.read_info(path, layer="ports")["layer_metadata"]["OWNER"] == "me"
    defaults = dict(
        query(path, "SELECT f_table_name, styleName FROM layer_styles WHERE useAsDefault")
    )
    assert (defaults["ports"], defaults["tracks"], defaults["fixes"]) == ("mine", "mine", "Taifu")


@pytest.mark.slow
def test_a_users_layer_or_file_with_one_of_taifus_names_survives(sample, small, tmp_path):
    path = tmp_path / "mine.gpkg"
    pyogrio.write_dataframe(sample.launches, path, layer="launches")
    small.to_file(path, overwrite=True)
    with pytest.raises(geocore.TaifuError, match="'launches' is not Taifu's"):
        sample.to_file(path, overwrite=True)
    assert query(path, "SELECT count(*) FROM launches") == [(4,)]
    (tmp_path / "out_launches.csv").write_text("my,own\n")
    small.to_file(tmp_path / "out.csv", overwrite=True)
    assert (tmp_path / "out_launches.csv").read_text() == "my,own\n"


@pytest.mark.parametrize(
    ("name", "output"), [("data.gpkg", "data.gpkg"), ("out_fixes.csv", "out.csv")]
)
def test_an_input_is_never_overwritten(tmp_path, name, output):
    shutil.copy(SAMPLE_TRACKS, tmp_path / name)
    with pytest.raises(geocore.TaifuError, match="is an input"):
        geocore.read(tmp_path).to_file(tmp_path / output, overwrite=True)
    assert contents(tmp_path) == {name: SAMPLE_TRACKS.read_bytes()}


@pytest.mark.slow
@pytest.mark.parametrize(
    "holding",
    [["PRAGMA journal_mode = WAL", "SELECT * FROM tracks"], ["BEGIN EXCLUSIVE"]],
    ids=["open as in QGIS", "locked"],
)
def test_a_geopackage_in_use_is_refused_and_stays_whole(sample, small, tmp_path, holding):
    (path,) = sample.to_file(tmp_path / "out.gpkg")
    with contextlib.closing(sqlite3.connect(path)) as db:
        for statement in holding:
            db.execute(statement).fetchall()
        refused = convert_in_a_process(path, "")
    assert (refused.returncode, "open in QGIS or another program" in refused.stderr) == (1, True)
    assert query(path, "SELECT count(*) FROM launches") == [(4,)]
    small.to_file(path, overwrite=True)


@pytest.mark.slow
def test_the_log_of_a_deleted_geopackage_does_not_reach_the_new_one(sample, small, tmp_path):
    (path,) = sample.to_file(tmp_path / "out.gpkg")
    with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.execute("PRAGMA journal_mode = WAL")
        db.execute("DROP TABLE tracks")
        log = (tmp_path / "out.gpkg-wal").read_bytes()
    path.unlink()
    (tmp_path / "out.gpkg-wal").write_bytes(log)
    small.to_file(path)
    assert query(path, "SELECT count(*) FROM tracks") == [(1,)]


def test_a_geopackage_of_a_later_format_is_left_alone(small, tmp_path):
    (path,) = small.to_file(tmp_path / "out.gpkg")
    query(
        path,
        "UPDATE gpkg_metadata SET metadata = replace(metadata, 'VERSION\">3<', 'VERSION\">4<')",
    )
    with pytest.raises(geocore.TaifuError, match="newer Taifu"):
        small.to_file(path, overwrite=True)


@pytest.mark.slow
@posix
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_full_disk_leaves_the_old_output(small, tmp_path, suffix):
    path = tmp_path / f"out{suffix}"
    small.to_file(path)
    before = contents(tmp_path)
    limit = len(before[path.name]) + 20_000 if suffix == ".gpkg" else 60_000
    failed = convert_in_a_process(
        path, f"resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}))"
    )
    assert (failed.returncode, "disk is not full" in failed.stderr) == (1, True), failed.stderr
    assert "Traceback" not in failed.stderr
    assert contents(tmp_path) == before
    assert len(list(tmp_path.iterdir())) == len(before)


_STOP_AT_MOVE = """
    replace, moves = pathlib.Path.replace, iter(range(1000))
    def stopping(path, target):
        if next(moves) == {move}:
            os.kill(os.getpid(), signal.{name})
        return replace(path, target)
    pathlib.Path.replace = stopping
"""


@pytest.mark.slow
@posix
@pytest.mark.parametrize(
    ("suffix", "move", "name"),
    [
        (".gpkg", 0, "SIGKILL"),
        (".gpkg", 0, "SIGINT"),
        (".shp", 0, "SIGKILL"),
        (".shp", 12, "SIGTERM"),
        (".shp", 45, "SIGINT"),
        (".shp", 12, "SIGKILL"),
        (".shp", 45, "SIGKILL"),
    ],
)
def test_an_interrupt_or_a_kill_loses_nothing(small, tmp_path, suffix, move, name):
    path = tmp_path / f"out{suffix}"
    small.to_file(path)
    before = contents(tmp_path)
    stopped = convert_in_a_process(path, _STOP_AT_MOVE.format(move=move, name=name))
    assert stopped.returncode == (-signal.SIGKILL if name == "SIGKILL" else 1)
    if name == "SIGKILL" and move:
        # Killed between two renames: the next run first brings the old files back.
        with pytest.raises(geocore.TaifuError, match="exists already"):
            small.to_file(path)
    assert contents(tmp_path) == before
    small.to_file(path, overwrite=True)
    assert len(list(tmp_path.iterdir())) == len(before)


def test_two_formats_under_one_name_leave_each_other_alone(small, tmp_path):
    small.to_file(tmp_path / "out.shp")
    before = contents(tmp_path)
    small.to_file(tmp_path / "out.geojson")
    small.to_file(tmp_path / "out.geojson", layers="tracks", overwrite=True)
    assert contents(tmp_path).items() > before.items()


def test_a_missing_folder_is_named(small, tmp_path):
    with pytest.raises(geocore.TaifuError, match="nowhere does not exist"):
        small.to_file(tmp_path / "nowhere" / "out.gpkg")


@posix
def test_a_read_only_folder_is_named(tmp_path):
    tmp_path.chmod(0o555)
    # Root may write anywhere, so it becomes nobody just before writing.
    before = """
        real = pathlib.Path.mkdir
        def as_nobody(path, **options):
            if os.geteuid() == 0:
                os.seteuid(65534)
            real(path, **options)
        pathlib.Path.mkdir = as_nobody
    """
    failed = convert_in_a_process(tmp_path / "out.gpkg", before)
    assert (failed.returncode, "read-only" in failed.stderr) == (1, True), failed.stderr


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("part", [".shp", ".shx", ".dbf", ".prj", ".cpg", ".fgb"])
def test_a_file_that_gdal_silently_cuts_short_is_noticed(
    small, tmp_path, monkeypatch, part, engine
):
    write = getattr(engines, f"_write_with_{engine}")

    def cutting(path, *rest):
        write(path, *rest)
        os.truncate(path.with_suffix(part), path.with_suffix(part).stat().st_size - 3)

    monkeypatch.setattr(engines, f"_write_with_{engine}", cutting)
    output = tmp_path / ("out.fgb" if part == ".fgb" else "out.shp")
    with pytest.raises(geocore.TaifuError, match=r"fixes came out incomplete.*disk is not full"):
        small.to_file(output, layers="fixes", engine=engine)
    assert not list(tmp_path.iterdir())
