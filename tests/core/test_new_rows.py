"""A job, an output format and a kind of record are each added by one module and its rows."""

import json
from pathlib import Path

import pyogrio
import pytest

import geocore
from support import invented_driver, invented_job, invented_kind
from support.data import SAMPLE_TRACKS
from support.outputs import SUFFIXES

each_suffix = pytest.mark.parametrize("suffix", SUFFIXES)


@pytest.fixture
def job():
    with invented_job.registered():
        yield


@pytest.fixture
def driver():
    with invented_driver.registered():
        yield


@pytest.fixture
def buoys(tmp_path):
    (tmp_path / "waves.buoy").write_text(invented_kind.CONTENT)
    with invented_kind.registered():
        yield tmp_path / "waves.buoy"


def peaks_of(data, least_kt):
    return data.tracks.query(f"max_kt >= {least_kt}")[["storm_id", "max_kt"]].to_numpy().tolist()


def test_the_command_offers_and_prints_a_new_job(job, taifu, sample):
    assert "Find where each storm was strongest" in taifu("--help").stdout
    assert "--least KT" in taifu("peaks", "--help").stdout
    expected = peaks_of(sample, 90)
    assert 0 < len(expected) < len(sample.tracks)
    printed = " ".join(taifu("peaks", SAMPLE_TRACKS, "--least", 90).stdout.split())
    assert all(f"{storm_id} {kt}" in printed for storm_id, kt in expected)
    assert printed.endswith("Seasons 2040.")
    rows = json.loads(taifu("peaks", SAMPLE_TRACKS, "--least", 90, "--json").stdout)["rows"]
    assert [[row["storm_id"], row["wind_kt"]] for row in rows] == expected


def test_the_library_runs_a_new_job(job, sample):
    for frame, least_kt in ((sample.peaks(), 34), (sample.peaks(90), 90)):
        assert frame[["storm_id", "wind_kt"]].to_numpy().tolist() == peaks_of(sample, least_kt)
    with pytest.raises(TypeError, match="most_kt"):
        sample.peaks(most_kt=90)


def test_without_its_row_there_is_no_such_job(taifu, sample):
    assert taifu("peaks", SAMPLE_TRACKS).exit_code == 2
    assert not any(hasattr(sample, name) for name in ("peaks", "waves", "convert"))


@pytest.mark.slow
@each_suffix
def test_a_new_job_replaces_its_output_only_when_told(job, taifu, sample, suffix):
    out = f"out{suffix}"
    assert taifu("peaks", SAMPLE_TRACKS, "-o", out).exit_code == 0
    assert "exists already" in taifu("peaks", SAMPLE_TRACKS, "-o", out).stderr
    assert taifu("peaks", SAMPLE_TRACKS, "--least", 90, "-o", out, "--overwrite").exit_code == 0
    layer = {"layer": "peaks"} if suffix == ".gpkg" else {}
    assert len(pyogrio.read_dataframe(out, **layer)) == len(peaks_of(sample, 90))
    with pytest.raises(geocore.TaifuError, match="exists already"):
        sample.peaks(output=out)
    sample.peaks(output=out, overwrite=True)
    assert len(pyogrio.read_dataframe(out, **layer)) == len(peaks_of(sample, 34))


def test_the_command_writes_and_replaces_a_new_format(driver, taifu, sample):
    assert ".rows" in taifu("convert", "--help").stdout
    assert taifu("convert", SAMPLE_TRACKS, "-o", "out.rows").exit_code == 0
    names, *rows = invented_driver.read(Path("out_tracks.rows"))
    assert [row[names.index("storm_id")] for row in rows] == sample.tracks.storm_id.tolist()
    assert "exists already" in taifu("convert", SAMPLE_TRACKS, "-o", "out.rows").stderr
    fewer = "--storm", "204003", "--layers", "tracks"
    assert taifu("convert", SAMPLE_TRACKS, *fewer, "-o", "out.rows", "--overwrite").exit_code == 0
    assert [path.name for path in Path().iterdir()] == ["out_tracks.rows"]
    assert len(invented_driver.read(Path("out_tracks.rows"))) == 2


def test_the_library_writes_and_replaces_a_new_format(driver, sample, tmp_path):
    out = tmp_path / "out.rows"
    assert sample.to_file(out, layers="fixes") == [tmp_path / "out_fixes.rows"]
    sample.climate(5, output=out)
    with pytest.raises(geocore.TaifuError, match="exists already"):
        sample.climate(10, output=out)
    cells = sample.climate(10, output=out, overwrite=True)
    assert len(invented_driver.read(out)) == len(cells) + 1


def test_a_new_kind_is_read_merged_filtered_and_counted(buoys, taifu):
    data = geocore.read(buoys, buoys, SAMPLE_TRACKS)
    assert data.waves.wave_m.tolist() == [2.5, 7.0, 1.5]
    assert data.waves.geometry.x.tolist() == [135, 136, -179]
    assert data.select(month=8).waves.report_id.tolist() == ["B1", "B2"]
    for shown in (repr(data), data._repr_html_(), taifu("info", buoys).stdout):
        assert "3 buoy reports" in shown
    counts = json.loads(taifu("info", buoys, "--month", 9, "--json").stdout)["counts"]
    assert (counts["reports"], counts["storms"]) == (1, 0)


@pytest.mark.slow
@each_suffix
def test_a_new_kind_is_written_and_replaced(buoys, taifu, suffix):
    def written():
        if suffix == ".gpkg":
            return pyogrio.read_dataframe(out, layer="waves").report_id.tolist()
        return pyogrio.read_dataframe(f"out_waves{suffix}").report_id.tolist()

    out = f"out{suffix}"
    assert taifu("convert", buoys, "-o", out).exit_code == 0
    assert written() == ["B1", "B2", "B3"]
    assert "exists already" in taifu("convert", buoys, "-o", out).stderr
    assert taifu("convert", buoys, "--month", 9, "-o", out, "--overwrite").exit_code == 0
    assert written() == ["B3"]
    geocore.read(buoys, SAMPLE_TRACKS).select(month=8).to_file(out, overwrite=True)
    assert written() == ["B1", "B2"]
