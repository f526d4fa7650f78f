"""What the command prints for people and for programs, and what a notebook shows."""

import csv
import datetime as dt
import io
import json
import os
import signal
import subprocess
import sys

import pytest

from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, real
from support.frames import read
from support.invented import Fix


@pytest.fixture
def seasons(tmp_path):
    (tmp_path / "bst.txt").write_text(invented.seasons(2016, 2020, 1))
    return "bst.txt"


def test_repeated_options_add_up(taifu, seasons, tmp_path):
    listed = taifu("info", seasons, "--season", 2017, "--season", "2019,2020", "--json").stdout
    assert [storm["season"] for storm in json.loads(listed)["storms"]] == [2017, 2019, 2020]
    taifu("convert", seasons, "--layers", "tracks", "--layers", "fixes", "-o", "out.csv")
    assert sorted(path.name for path in tmp_path.glob("out*")) == [
        "out_fixes.csv",
        "out_tracks.csv",
    ]


def test_an_option_that_cannot_add_up_says_which_counts(taifu, seasons):
    assert "last one counts" in taifu("info", seasons, "--min-wind", 1, "--min-wind", 2).stderr


@pytest.mark.parametrize(
    "words", ["info", "exposure --site 135,21", "summary --site 135,21", "counts"]
)
def test_tables_fit_80_columns(taifu, tmp_path, words):
    old = invented.storm(
        [Fix(0, 135, 21, 9, wind=None)], "5901", "MARY-ELLEN", dt.datetime(1959, 8, 1)
    )
    (tmp_path / "bst.txt").write_text(old + invented.seasons(2001, 2024, 1))
    printed = taifu(*words.split(), "bst.txt", SAMPLE_LAUNCHES).stdout
    assert 60 < max(map(len, printed.splitlines())) <= 80


@pytest.mark.parametrize(
    "words",
    [
        "agencies/ibtracs/ibtracs.ACTIVE.list.v04r01.csv",
        "agencies/ibtracs/2021-2022_from_netcdf.csv.gz --agency all --all",
        "igra/UKM00003808-data-trimmed.txt",
        "aero/200827.AER",
    ],
)
def test_info_fits_80_columns_with_long_ids(taifu, words):
    name, *options = words.split()
    printed = taifu("info", real(name), *options).stdout
    assert 60 < max(map(len, printed.splitlines())) <= 80


def test_a_map_in_japanese_gives_its_errors_in_japanese(taifu):
    result = taifu("map", "absent.txt", "--language", "ja", "-o", "map.png")
    assert result.exit_code == 1
    assert "absent.txt" in result.stderr
    assert "ありません" in result.stderr


def test_warnings_are_capped_unless_all_are_asked_for(taifu):
    text = "".join(invented.simple_storm(f"40{serial:02d}", count=9) for serial in range(1, 31))
    capped, whole = (taifu("info", "-", *more, input=text).stderr for more in ([], ["--all"]))
    assert (capped.count("says 9"), whole.count("says 9")) == (20, 30)
    assert "and 10 more; --all" in capped


@pytest.mark.parametrize("command", ["exposure", "summary"])
def test_of_many_sites_the_most_exposed_are_printed(taifu, tmp_path, sample, command):
    rows = "".join(f"P{n},{141.9 - n / 10:.1f},33.4\n" for n in range(81))
    (tmp_path / "sites.csv").write_text(f"name,lon,lat\n{rows}")
    words = command, SAMPLE_TRACKS, "--sites", "sites.csv"
    capped, whole = taifu(*words).stdout, taifu(*words, "--all").stdout
    assert "50 of 81 sites; --all" in capped
    ranked = sample.summary("sites.csv").sort_values("peak_ms", ascending=False).site
    printed = [line.split()[0] for line in capped.splitlines() if line.startswith("P")]
    assert (len(printed), printed[0]) == (50, ranked.iloc[0])
    assert (f"\n{ranked.iloc[-1]} " in capped, f"\n{ranked.iloc[-1]} " in whole) == (False, True)
    assert len(capped.splitlines()) < 70


def test_the_name_field_can_be_chosen(taifu, tmp_path):
    (tmp_path / "sites.csv").write_text("name,code,lon,lat\nKochi,KCZ,133.9,33.4\n")
    printed = taifu(
        "summary", SAMPLE_TRACKS, "--sites", "sites.csv", "--name-field", "code", "--json"
    )
    assert json.loads(printed.stdout)["rows"][0]["site"] == "KCZ"


@pytest.mark.parametrize(
    ("words", "first_heading", "rows"),
    [
        ("convert --layers tracks", "storm_id", 4),
        ("counts", "season", 1),
        ("summary --site 135,30", "site", 1),
    ],
)
def test_one_layer_goes_to_standard_output_as_csv(taifu, tmp_path, words, first_heading, rows):
    printed = taifu(*words.split(), SAMPLE_TRACKS, "-o", "-").stdout
    table = list(csv.reader(io.StringIO(printed)))
    assert (table[0][0], len(table) - 1, len(set(map(len, table)))) == (first_heading, rows, 1)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("job", "arguments", "field"),
    [
        ("exposure", [(133.9, 33.4)], "peak_ms"),
        ("summary", [(133.9, 33.4)], "appr_yr"),
        ("counts", [], "aug"),
        ("climate", [5], "ts"),
        ("footprint", [5], "low_hpa"),
    ],
)
def test_json_has_the_librarys_values_and_what_they_rest_on(taifu, sample, job, arguments, field):
    option = {(133.9, 33.4): ["--site", "133.9,33.4"], 5: ["--cell", 5]}
    found = json.loads(
        taifu(job, SAMPLE_TRACKS, "--json", *(w for a in arguments for w in option[a])).stdout
    )
    assert [row[field] for row in found["rows"]] == getattr(sample, job)(*arguments)[field].tolist()
    assert (found["seasons"], found["basis"][0]) == ([2040], "Seasons 2040")
    assert "Japan Meteorological Agency" in found["credit"]


@pytest.mark.parametrize("module", ["click", "numpy", "geocore.errors"])
def test_an_interrupt_while_loading_gives_no_traceback(module):
    script = (
        "import os, sys\n"
        f"sys.addaudithook(lambda event, what: event == 'import' and what[0] == {module!r} "
        f"and os.kill(os.getpid(), {signal.SIGINT:d}))\n"
        "from geocore.__main__ import run\nrun()"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "info", SAMPLE_TRACKS],
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stderr.strip()) == (1, "Aborted!")


@pytest.mark.slow
def test_a_fresh_notebook_shows_a_plot_and_a_dataset():
    script = (
        "import geocore, sys\nfrom IPython.core.formatters import DisplayFormatter\n"
        "data = geocore.read(sys.argv[1])\n"
        "for shown in (data.plot(storm=4003), data): print(*DisplayFormatter().format(shown)[0])"
    )
    printed = subprocess.check_output([sys.executable, "-c", script, SAMPLE_TRACKS], text=True)
    assert printed.splitlines() == ["text/plain image/png", "text/plain text/html"]


def test_a_notebook_lists_the_first_and_last_storms_as_text():
    html = read(invented.simple_storm("0001", "<B>"), invented.seasons(2001, 2020))._repr_html_()
    assert "41 storms of 2000-2020" in html
    assert ("&lt;B&gt;" in html, "202002" in html, "201001" in html) == (True, True, False)


@pytest.mark.slow
@pytest.mark.parametrize("line", ["taifu map b", "taifu map x -o b", "taifu summary x --sites b"])
def test_completion_leaves_file_names_to_the_shell(line):
    asked = {"_TAIFU_COMPLETE": "bash_complete", "COMP_WORDS": line}
    asked["COMP_CWORD"] = str(line.count(" "))
    command = [sys.executable, "-m", "geocore"]
    assert subprocess.check_output(command, env={**os.environ, **asked}) == b"file,b\n"
