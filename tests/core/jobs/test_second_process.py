"""The command's second process changes nothing but the time, whatever becomes of it."""

import os
import subprocess
import sys

import pytest

import geocore
from support import invented
from support.data import ROOT
from support.outputs import query

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="needs fork")]
_SCRIPT = """
import os, signal, time
from geocore.layers import storm_layers
first, swaths = os.getpid(), storm_layers.swaths

def watched(request):
    is_second = os.getpid() != first
    with open("makers.txt", "a") as file:
        print("second" if is_second else "first", file=file)
    if is_second:
        {in_second}
    return swaths(request)

storm_layers.swaths = watched
{before}
from geocore.__main__ import run
run()
"""
_INTERRUPT_THE_WAIT = """
from multiprocessing.connection import Connection

def interrupt(_):
    while not os.path.exists("makers.txt"):
        time.sleep(0.01)
    os.killpg(0, signal.SIGINT)
    time.sleep(600)

os.setpgrp()
Connection.recv = interrupt
"""


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    """Of 5,670 fixes."""
    path = tmp_path_factory.mktemp("archive") / "bst.txt"
    path.write_text(invented.seasons(1951, 2031, storms_a_season=5))
    geocore.read(path).to_file(path.with_suffix(".gpkg"))
    return path


def convert(archive, folder, *more, in_second="pass", before=""):
    """It would not end while a second process lived, since that shares its output streams."""
    script = _SCRIPT.format(in_second=in_second, before=before)
    command = [sys.executable, "-c", script, "convert", archive, "-o", "out.gpkg", *more]
    variables = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        command, cwd=folder, env=variables, capture_output=True, text=True, check=False, timeout=300
    )


@pytest.mark.parametrize(
    ("trouble", "makers"),
    [
        ({}, ["second"]),
        ({"in_second": "raise MemoryError"}, ["second", "first"]),
        ({"in_second": "os.kill(os.getpid(), signal.SIGKILL)"}, ["second", "first"]),
        ({"before": "os.fork = lambda: open('no process to spare')"}, ["first"]),
    ],
)
def test_the_file_is_the_one_that_the_library_writes(archive, tmp_path, trouble, makers):
    done = convert(archive, tmp_path, **trouble)
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "makers.txt").read_text().split() == makers
    for rows in ("* FROM wind_areas", "* FROM swaths", "styleQML FROM layer_styles"):
        found = query(tmp_path / "out.gpkg", f"SELECT {rows}")
        assert found
        assert found == query(archive.with_suffix(".gpkg"), f"SELECT {rows}")


def test_it_ends_when_the_output_is_refused(archive, tmp_path):
    (tmp_path / "out.gpkg").touch()
    done = convert(archive, tmp_path, in_second="time.sleep(600)")
    assert done.returncode == 1
    assert "exists already" in done.stderr


def test_ctrl_c_ends_both_with_one_word(archive, tmp_path):
    done = convert(archive, tmp_path, before=_INTERRUPT_THE_WAIT, in_second="time.sleep(600)")
    assert (done.returncode, done.stderr.split()) == (1, ["Aborted!"])
    assert [path.name for path in tmp_path.iterdir()] == ["makers.txt"]


def test_it_ends_when_the_first_is_killed(archive, tmp_path):
    done = convert(archive, tmp_path, in_second="os.kill(first, signal.SIGKILL)")
    assert (done.returncode, done.stderr) == (-9, "")


def test_the_warnings_about_its_radii_are_still_told(tmp_path):
    odd = invented.storm([invented.Fix(0, 135, 20, r30=(3, 100, 200))], "5001")
    (tmp_path / "bst.txt").write_text(invented.seasons(1951, 2031, storms_a_season=5) + odd)
    done = convert("bst.txt", tmp_path, "--layers", "tracks,swaths")
    assert (tmp_path / "makers.txt").read_text().split() == ["second"]
    assert "contradictory radii" in done.stderr
