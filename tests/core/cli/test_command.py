"""The command: its output and its exit status."""

import json
import shutil
import subprocess
import sys

import pyogrio
import pytest

from geocore.cli import commands
from geocore.jobs import running
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, real


def test_demo_writes_the_sample(taifu, tmp_path):
    assert "invented" in taifu("demo").stdout
    assert len(pyogrio.list_layers(tmp_path / "demo.gpkg")) == 12


@pytest.mark.parametrize("name", commands())
def test_help_gives_examples(taifu, name):
    assert f"  taifu {name}" in taifu(name, "--help").stdout.partition("Example")[2]


def test_help_loads_no_heavy_package():
    script = "import sys, geocore.cli; print(*{'numpy', 'rich', 'requests'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""


def test_info_lists_storms_and_launches_and_warns_on_standard_error(taifu):
    result = taifu(
        "info", SAMPLE_LAUNCHES, "-", input=invented.simple_storm(name="[red]<B>", count=5)
    )
    assert all(
        words in result.stdout for words in ("[RED]<B>", "Typhoon", "Ryofu Maru", "1 warning")
    )
    assert "says 5 data lines" in result.stderr
    assert "says 5" not in result.stdout


def test_info_as_json(taifu):
    found = json.loads(
        taifu("info", SAMPLE_TRACKS, SAMPLE_LAUNCHES, "--json", "--storm", "4002").stdout
    )
    assert found["counts"] == {"storms": 1, "fixes": 19, "launches": 4, "levels": 100}
    assert (found["storms"][0]["name"], found["storms"][0]["t_start"]) == (
        None,
        "2040-08-02T06:00:00Z",
    )


def test_convert_with_filters_and_layers(taifu, tmp_path):
    filters = (
        "--season",
        "2039-2040",
        "--bbox",
        "-179,0,-170,50",
        "--min-wind",
        "64",
        "--name",
        "watari",
    )
    assert (
        taifu(
            "convert",
            SAMPLE_TRACKS,
            *filters,
            "--layers",
            "tracks",
            "--longitudes",
            "360",
            "-o",
            "a.shp",
        ).exit_code
        == 0
    )
    frame = pyogrio.read_dataframe(tmp_path / "a_tracks.shp")
    assert (frame.name.tolist(), frame.total_bounds[2]) == (["WATARI"], 184)


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("convert bad.txt -o out.gpkg", 1, "bad.txt, line 3, column 16, latitude"),
        ("convert good.txt --name hayato -o out.gpkg", 1, "Did you mean HAYATE?"),
        ("convert good.txt --season 1999 -o out.gpkg", 1, "The input has storms of 2040"),
        ("convert good.txt --layers levels -o out.gpkg", 1, "levels would be empty"),
        ("convert missing.txt -o out.gpkg", 1, "no such file"),
        ("convert good.txt -o out.kml", 2, "cannot tell the format"),
        ("convert good.txt --layers lines -o out.gpkg", 2, "no layer 'lines'"),
        ("convert good.txt --season 18 -o out.gpkg", 2, "such as 2018"),
        ("exposure good.txt", 2, "--site LON,LAT or --sites FILE"),
        ("exposure good.txt --site 135", 2, "longitude,latitude"),
        ("exposure good.txt --site 34,135", 1, "swapped"),
        ("climate good.txt --cell 0.001 -o out.gpkg", 1, "too small"),
        ("climate good.txt", 2, "-o OUT, or --json"),
        ("convert good.txt -o -", 2, "prints one layer"),
        ("convert good.txt --step 5 -o out.gpkg", 2, "such as 1h"),
        ("counts good.txt -o out.shp", 1, "is a table"),
        ("info good.txt --from 2040-09-01 --to 2040-08-01", 2, "after the last"),
        ("plot good.txt -o out.png", 1, "Choose one storm or launch"),
    ],
)
def test_failures_explain_and_leave_no_output(taifu, tmp_path, words, status, message):
    shutil.copy(SAMPLE_TRACKS, tmp_path / "good.txt")
    (tmp_path / "bad.txt").write_text(invented.simple_storm().replace(" 210 ", " 2x0 "))
    result = taifu(*words.split())
    assert (result.exit_code, message in result.stderr) == (status, True), result.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.txt", "good.txt"]


def test_exposure_prints_rows_and_a_summary_for_every_site(taifu, tmp_path, sample):
    (tmp_path / "sites.csv").write_text("name,lon,lat\n[b]Kochi\x1b[2J,133.9,33.4\nNowhere,0,0\n")
    lines = taifu("exposure", SAMPLE_TRACKS, "--sites", "sites.csv").stdout.splitlines()
    row = sample.exposure((133.9, 33.4)).iloc[0]
    worst = [f"{row.peak_ms:.1f}", "204003", "HAYATE", f"{row.low_hpa:.0f}"]
    assert [r"[b]Kochi\x1b[2J", *worst, *["1.00"] * 3] in [line.split() for line in lines]
    assert ["Nowhere", *"---", *["0.00"] * 3] in [line.split() for line in lines]
    assert any(f"{row.hours30:.1f}" in line and f"{row.hours50:.1f}" in line for line in lines)
    assert any("2040-08-30 20:00" in line for line in lines)
    assert (
        "is an input"
        in taifu(
            "exposure", SAMPLE_TRACKS, "--sites", "sites.csv", "-o", "sites.csv", "--overwrite"
        ).stderr
    )


@pytest.mark.parametrize("name", ["out.gpkg", "out.csv"])
def test_overwriting_lists_what_it_removed(taifu, name):
    taifu("convert", SAMPLE_TRACKS, "-o", name)
    printed = taifu("convert", SAMPLE_LAUNCHES, "-o", name, "--overwrite").stdout
    assert "wind_areas" in printed.partition("Removed from the earlier output")[2]


def test_analysis_layers_join_a_geopackage_and_survive_the_next_convert(taifu, tmp_path):
    for words in (
        ["convert"],
        ["exposure", "--site", "135,34"],
        ["climate"],
        ["convert", "--layers", "tracks"],
    ):
        assert taifu(*words, SAMPLE_TRACKS, "-o", "out.gpkg", "--overwrite").exit_code == 0
    assert set(pyogrio.list_layers(tmp_path / "out.gpkg")[:, 0]) == {
        "tracks",
        "exposure",
        "climate",
        "layer_styles",
    }


@pytest.mark.slow
@pytest.mark.parametrize("choice", [("--storm", "204003"), ("--launch", "JGQH-20400828T1130")])
def test_plot_writes_a_picture_once(taifu, tmp_path, choice):
    words = ("plot", SAMPLE_TRACKS, SAMPLE_LAUNCHES, *choice, "-o", "out.png")
    assert [taifu(*words).exit_code for _ in range(2)] == [0, 1]
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_jmas_landfalls_are_said_to_be_japans(taifu):
    haiyan = real("jma/bst_all.zip"), "--storm", "201330"
    assert "in Japan" in taifu("info", *haiyan).stdout
    assert "in Japan only" in " ".join(taifu("info", *haiyan, "--landfall").stderr.split())
    counted = taifu("counts", haiyan[0], "--season", "2013", "--landfall")
    assert "in Japan only" in counted.stderr
    assert "(JMA: Japan)" in " ".join(counted.stdout.split())
    mixed = taifu("info", haiyan[0], real("agencies/cma/CH2018BST.txt"), "--storm", "201821")
    assert all(words in mixed.stdout for words in ("(JMA:", "in Japan)"))


def test_tables_mark_preliminary_tracks(taifu, monkeypatch):
    catalog = running.load([SAMPLE_TRACKS])
    catalog.storms.columns["prelim"] = catalog.storms.ids == "204003"
    monkeypatch.setattr(running, "read", lambda *given, **more: catalog)
    listed = taifu("info", SAMPLE_TRACKS).stdout
    assert ("204003†" in listed, listed.count("†")) == (True, 2)
    exposed = " ".join(taifu("exposure", SAMPLE_TRACKS, "--site", "133.9,33.4").stdout.split())
    for words in ("204003 HAYATE†", "† Preliminary track", "Preliminary tracks: 1"):
        assert words in exposed
