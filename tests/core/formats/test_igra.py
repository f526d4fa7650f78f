"""Reading IGRA's station records: real ones, invented ones, re-saved and damaged."""

import datetime as dt
import gzip
import re
import zipfile

import numpy as np
import pandas as pd
import pyogrio
import pytest
from hypothesis import given
from hypothesis import strategies as st

import geocore
from geocore.formats import pieces, reading
from geocore.jobs import running
from geocore.jobs.table import CONVERT
from geocore.layers import sounding_layers
from support import igra, invented
from support.data import real
from support.frames import assert_same_records, messages, read
from support.igra import LEVELS, NOMINAL, NONE, Level
from support.igra_record import generate
from support.spellings import BYTE_SPELLINGS, COLUMN_SPELLINGS, LINE_SPELLINGS, each_line

RECORD = igra.record()
LINES = RECORD.splitlines(keepends=True)
SPELLINGS = {
    **LINE_SPELLINGS,
    **COLUMN_SPELLINGS,
    "flags-in-cells": each_line(lambda line: ";".join(re.sub(r"(\d)B", r"\1 B ", line).split())),
}


def column(frame, name):
    return frame[name].to_numpy(float, na_value=np.nan)


def assert_levels_are_those_of(text, levels):
    plain = igra.plain_levels(text)
    expected = {
        "pres_hpa": plain.pres / 100,
        "height_m": plain.height,
        "temp_c": plain.temp / 10,
        "wind_dir": plain.direction,
        "wind_ms": plain.speed / 10,
        "surface": plain.kind % 10 == 1,
        "elapsed_s": plain.elapsed // 100 * 60 + plain.elapsed % 100,
    }
    for name, values in expected.items():
        np.testing.assert_array_equal(column(levels, name), values, name)
    humidities = {"rh_pct": plain.rh / 10, "dewpt_c": (plain.temp - plain.depression) / 10}
    for name, values in humidities.items():
        given = ~np.isnan(values)
        np.testing.assert_allclose(column(levels, name)[given], values[given], atol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "launches", "levels", "station"),
    [
        ("BNM00065344-data.txt.zip", 45_458, 337_900, "COTONOU"),
        ("NIM00065201-data.txt.zip", 3244, 58_442, "LAGOS"),
        ("USM00072403-data-beg2016.txt.zip", 662, 131_306, "WASHINGTON"),
        ("ASM00094703-data.txt.zip", 130, 260, "BOURKE"),
        ("RPM00098433-data-portion.txt", 4, 246, "TANAY"),
        ("USM00074794-data-portion.txt", 14, 153, "CAPE KENNEDY"),
        ("UKM00003808-data-trimmed.txt", 2, 557, "CAMBORNE"),
    ],
)
def test_real_records(name, launches, levels, station):
    data = geocore.read(real(f"igra/{name}"))
    found = data.launches
    assert (len(found), len(data.levels), data.problems) == (launches, levels, [])
    assert found.launch_id.is_unique
    assert found.station.str.startswith(station).all()
    assert ((found.time - found.t_nominal).abs() < pd.Timedelta(hours=3)).all()
    assert_levels_are_those_of(igra.text_of(real(f"igra/{name}")), data.levels)


def test_a_launch_and_its_levels():
    data = read(igra.launch(lat=-24.3, lon=-124.2))
    (launch,) = data.launches.itertuples()
    assert launch.launch_id == "XXM00000001-20400828T1130"
    assert (launch.station_id, launch.station) == ("XXM00000001", "XXM00000001")
    assert (launch.lat, launch.lon, launch.height_m, launch.tropo_hpa) == (-24.3, -124.2, 9, 105)
    levels = data.levels
    assert_levels_are_those_of(igra.launch(), levels)
    assert levels.level_code.fillna(0).tolist() == [0, 2, 2, 5, 0]
    # By MetPy: each kind of humidity from the other.
    assert (levels.rh_pct[1], levels.dewpt_c[2]) == pytest.approx((78.1, -12.8), abs=0.1)


def test_a_layer_has_only_the_fields_of_its_sources():
    ships, stations = read(invented.launch()), read(RECORD)
    both = read(invented.launch(), RECORD)
    assert set(ships.launches) - set(stations.launches) == {"aero_code", "serial"}
    assert set(stations.launches) - set(ships.launches) == {"station_id", "station", "t_nominal"}
    assert set(stations.levels) - set(ships.levels) == {"surface", "elapsed_s"}
    assert set(both.launches) == {*ships.launches, *stations.launches}
    assert (ships.levels.rh_pct.dtype, both.levels.rh_pct[4]) == ("Int64", 80.5)


@pytest.mark.parametrize(
    ("hour", "release", "time", "has_nominal"),
    [
        (0, 2302, "08-27 23:02", True),
        (23, 15, "08-29 00:15", True),
        (12, 9999, "08-28 12:00", True),
        (12, 1199, "08-28 11:00", True),
        (99, 2302, "08-28 23:02", False),
        (99, 9999, "08-28 00:00", False),
    ],
)
def test_the_time_is_the_release_nearest_the_nominal_hour(hour, release, time, has_nominal):
    data = read(igra.launch(hour=hour, release=release))
    (launch,) = data.launches.itertuples()
    assert f"{launch.time:%m-%d %H:%M}" == time
    assert (launch.t_nominal == pd.Timestamp(2040, 8, 28, hour % 99, tz="UTC")) == has_nominal
    assert ("no hour" in messages(data)) == ((hour, release) == (99, 9999))


def test_one_release_under_two_nominal_hours_keeps_both():
    data = read(igra.launch(hour=11) + igra.launch(hour=12))
    assert data.launches.launch_id.str[-6:].tolist() == ["8T1130", "1130-2"]


def test_a_moving_ship_has_its_name_and_each_position():
    days = [NOMINAL + dt.timedelta(days=day) for day in range(3)]
    places = [(20, 179.5), (21, -179.5), (-98.8888, -998.8888)]
    text = "".join(igra.launch(LEVELS, "ZZV0000JBOA", *at, day) for at, day in zip(places, days))
    data = read(text + igra.launch(station="ZZV000ABCDE"))
    launches = data.launches.fillna({"ship": "", "lon": 0})
    assert launches.ship.tolist() == ["Keifu Maru"] * 3 + [""]
    assert launches.station.tolist() == ["Keifu Maru"] * 3 + ["ZZV000ABCDE"]
    assert launches.call_sign.tolist() == ["JBOA"] * 3 + ["ABCDE"]
    assert launches.lon.tolist() == [179.5, -179.5, 0, 124.2]
    assert (len(data.ascents), len(data.problems)) == (3, 1)
    assert "line 13: launch ZZV0000JBOA-20400830T1130: it has no position" in messages(data)


def test_the_station_list_beside_a_record_names_it_and_is_no_record(tmp_path):
    listed = f"XXM00000001  24.3000  124.2000    9.0    {'ÎLE INVENTÉE':30} 2040 2040      3\n"
    (tmp_path / "igra2-station-list.txt").write_text(listed, "utf-8")
    with zipfile.ZipFile(tmp_path / "XXM00000001-data.txt.zip", "w") as archive:
        archive.writestr("XXM00000001-data.txt", RECORD)
    data = geocore.read(tmp_path)
    assert set(data.launches.station) == {"ÎLE INVENTÉE"}
    assert "skipped: this is IGRA's station list" in messages(data)


@pytest.mark.parametrize(
    ("source", "verdict"),
    [
        ("USM00074794-drvd-portion.txt", "derived values.*-data.txt.zip"),
        ("igra2-station-list.txt", "station list.*download --station"),
        (f"#XXM00000001 2040 08 28 12 1130    1   2938{'-99999' * 19}\n", "derived values"),
    ],
)
def test_igras_other_files_are_named(source, verdict):
    content = source if source[0] == "#" else real(f"igra/{source}").read_bytes()
    with pytest.raises(geocore.FormatError, match=verdict):
        read(content)


@pytest.mark.parametrize(
    ("ship", "station", "release", "lat", "is_same"),
    [
        ("646", "JGQH", 1130, 29, True),
        ("646", "JGQH", 9999, 29.1, True),
        ("002", "JDWX", 1131, 29, True),
        ("000", "JBOA", 1130, 29, True),
        ("646", "JIVB", 1130, 29, False),
        ("646", "JGQH", 1430, 29, False),
        ("646", "JGQH", 1130, 35, False),
    ],
)
def test_a_launch_that_a_ship_file_has_too_is_kept_once(ship, station, release, lat, is_same):
    own = invented.launch(ship=ship, time=NOMINAL - dt.timedelta(minutes=30))
    copy = igra.record(2, station=f"ZZV0000{station}", lat=lat, lon=141.5, release=release)
    for data in (read(own, copy), read(copy, own)):
        assert (len(data.launches), data.launches.serial.count()) == (3 - is_same, 1)
        assert ("JMA's own file is used instead for 1 launch" in messages(data)) == is_same


def test_overlapping_records_give_each_launch_once_and_one_warning():
    data = read(igra.record(30), gzip.compress(igra.record(40).encode()))
    assert (len(data.launches), len(data.problems)) == (40, 1)
    assert "30 launches appear twice" in messages(data)


@pytest.mark.slow
@pytest.mark.parametrize("name", [*SPELLINGS, *BYTE_SPELLINGS])
def test_a_resaved_record_reads_the_same(name):
    text = RECORD + igra.launch([Level(1, direction=5, speed=7)], "XXM00000002", release=5)
    data = read({**SPELLINGS, **BYTE_SPELLINGS}[name](text))
    assert data.problems == []
    assert_same_records(data, read(text))


def changed(number, old, new):
    assert old in LINES[number - 1]
    return "".join([*LINES[: number - 1], LINES[number - 1].replace(old, new), *LINES[number:]])


@pytest.mark.parametrize(
    ("text", "line", "column", "field", "counts"),
    [
        (changed(9, "  188", "  1x8"), 9, 25, "temperature", [5, 4, 5]),
        (changed(9, "  188", " 1 88"), 9, 1, "level line", [5, 4, 5]),
        (changed(9, "  188", " 1-88"), 9, 24, "temperature", [5, 4, 5]),
        (changed(9, "  188B", " " * 6), 9, 1, "level line", [5, 4, 5]),
        (changed(9, "10   458", "70   458"), 9, 1, "level type", [5, 4, 5]),
        (RECORD[:-3], 18, 50, "wind speed", [5, 5, 4]),
        (changed(7, "08 29", "02 30"), 7, 22, "day", [5, 5]),
        (changed(7, "12 1130", "24 1130"), 7, 25, "nominal hour", [5, 5]),
        (changed(7, "1130", "1160"), 7, 28, "release time", [5, 5]),
        (changed(7, " 243000", " 943000"), 7, 57, "latitude", [5, 5]),
        (changed(7, "1242000", "12420"), 7, 65, "longitude", [5, 5]),
        (changed(7, "XXM0", "XX?0"), 7, 2, "station", [5, 5]),
        (changed(7, LINES[6], "???\n"), 7, 1, "level line", [5, 5]),
        (changed(1, "2040", "20x0"), 1, 14, "year", [5, 5]),
        ("".join(LINES[2:]), 1, 1, "header", [5, 5]),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_damage_is_named_and_can_be_skipped(text, line, column, field, counts):
    with pytest.raises(geocore.FormatError, match="--skip-bad") as caught:
        read(text)
    assert (caught.value.line, caught.value.column, caught.value.field) == (line, column, field)
    data = read(text, skip_bad=True)
    assert data.launches.n_levels.tolist() == counts
    assert data.problems[0].line == line
    assert ("follow a damaged or missing header" in messages(data)) == (len(counts) == 2)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("".join(LINES[:-2]), "line 13: .* states 5 levels, but it has 3; it may be cut"),
        (changed(7, LINES[6], ""), "line 1: .* it has 10; has another launch lost its header"),
        (RECORD.replace("  130 ", "  730 "), "line 3: wind direction 730 .* NULL, as on 2 later"),
        (igra.record(25, count=6), "likewise 15 more launches"),
    ],
    ids=["cut", "lost header", "impossible", "many"],
)
def test_what_is_odd_but_readable_is_a_warning(text, warning):
    data = read(text)
    assert re.search(warning, messages(data))
    assert data.levels.wind_dir.max() == 360


@pytest.mark.slow
def test_pieces_and_batches_leave_no_trace_and_can_be_cancelled(tmp_path, monkeypatch):
    generate(path := tmp_path / "generated.txt", 0.1)
    whole = geocore.read(path)
    expected = [getattr(whole, name) for name in ("launches", "levels", "ascents")]
    assert_levels_are_those_of(path.read_text(), whole.levels)
    monkeypatch.setattr(pieces, "PIECE_BYTES", 7001)
    monkeypatch.setattr(sounding_layers, "_BATCH_LEVELS", 200)
    split = geocore.read(path)
    for found, frame in zip((split.launches, split.levels, split.ascents), expected):
        pd.testing.assert_frame_equal(found.to_wkb(), frame.to_wkb())

    def cancel_halfway(fraction):
        if 0.4 < fraction < 0.6:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        reading.read([path], progress=cancel_halfway)
    catalog = reading.read([path])
    for name in ("launches", "levels", "ascents"):
        with pytest.raises(KeyboardInterrupt):
            running.run(CONVERT, catalog, {"layers": name}, progress=cancel_halfway)


@pytest.mark.slow
@pytest.mark.parametrize("with_ship", [False, True])
def test_a_geopackage_gives_the_launches_back(tmp_path, with_ship):
    unstable = igra.launch(igra.atmosphere(), hour=99, release=600)
    data = read(RECORD + unstable, *[invented.launch()] * with_ship)
    (path,) = data.to_file(tmp_path / "out.gpkg")
    back = geocore.read(path)
    assert_same_records(back, data, ignore=())
    pd.testing.assert_frame_equal(back.ascents.to_wkb(), data.ascents.to_wkb())
    (again,) = back.to_file(tmp_path / "again.gpkg")
    assert credit(again) == credit(path)
    data.to_file(path, overwrite=True)  # a column taken for the user's own would be a warning


def credit(path):
    metadata = pyogrio.read_info(path, layer=0)["dataset_metadata"]
    return metadata["CREDIT"], metadata["SOURCES"]


@pytest.mark.parametrize(
    ("layers", "sources"),
    [(None, "storm.txt; igra.txt"), ("tracks", "storm.txt"), ("levels,ascents", "igra.txt")],
)
def test_an_output_credits_only_the_sources_in_it(tmp_path, layers, sources):
    (tmp_path / "storm.txt").write_text(invented.simple_storm())
    (tmp_path / "igra.txt").write_text(RECORD)
    data = geocore.read(tmp_path / "storm.txt", tmp_path / "igra.txt")
    text, found = credit(*data.to_file(tmp_path / "out.gpkg", layers=layers))
    assert found == sources
    assert ("NOAA NCEI (IGRA), Durre et al. (2016)" in text) == ("igra" in sources)
    assert ("JMA" in text) == ("swaths" in text) == ("storm" in sources)


def _or_missing(low, high):
    return st.sampled_from([NONE, -8888]) | st.integers(low, high)


_LEVELS = st.lists(
    st.builds(
        Level,
        st.sampled_from([1, 10, 11, 12, 20, 21, 22, 30, 31]),
        _or_missing(1, 115_000),
        _or_missing(-400, 45_000),
        _or_missing(-1000, 600),
        _or_missing(0, 1000),
        _or_missing(0, 490),
        _or_missing(0, 360),
        _or_missing(0, 2000),
        st.just(NONE) | st.builds(lambda s: s // 60 * 100 + s % 60, st.integers(0, 9000)),
    ),
    max_size=8,
)


@pytest.mark.slow
@given(
    st.lists(_LEVELS, min_size=1, max_size=3).filter(any),
    st.sampled_from([-90, -30.5, 0, 84.9, 89.9]),
    st.sampled_from([-180, -0.0001, 179.99, 180]),
    st.sampled_from(list(SPELLINGS)),
)
def test_any_levels_survive_every_spelling_and_give_all_layers(launches, lat, lon, spelling):
    text = "".join(
        igra.launch(levels, lat=lat, lon=lon, hour=hour) for hour, levels in enumerate(launches)
    )
    data = read(SPELLINGS[spelling](text))
    assert data.launches.n_levels.tolist() == list(map(len, launches))
    assert_levels_are_those_of(text, data.levels)
    xyz = data.ascents.get_coordinates(include_z=True)
    assert xyz.notna().all(axis=None)
    assert (xyz[["x", "y"]].abs() <= [180, 90]).all(axis=None)


@pytest.mark.slow
@given(
    st.sampled_from([RECORD, COLUMN_SPELLINGS["commas"](RECORD)]),
    st.lists(
        st.tuples(
            st.integers(0, len(RECORD)),
            st.integers(0, 60),
            st.binary(max_size=3) | st.text("0189 -#AB,\n", max_size=8).map(str.encode),
        ),
        min_size=1,
        max_size=4,
    ),
    st.booleans(),
)
def test_mutated_bytes_give_a_result_or_a_taifu_error(text, edits, skip_bad):
    content = text.encode()
    for start, removed, inserted in edits:
        end = start + (len(inserted) if removed % 2 else removed)
        content = content[:start] + inserted + content[end:]
    try:
        data = read(content, skip_bad=skip_bad)
    except geocore.TaifuError as error:
        assert "<stream>" in str(error)
        return
    assert data.launches.n_levels.sum() == len(data.levels)
    assert len(data.ascents) == data.launches.drift_km.count()
