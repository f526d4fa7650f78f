"""Balloons' paths against GPS and a plain integration, and as 3D lines in every output."""

import numpy as np
import pyogrio
import pytest
import shapely
from pyproj import Geod

import geocore
from support import igra, invented
from support.data import SAMPLE_LAUNCHES, real
from support.frames import assert_sound_geometry, read
from support.igra import NONE, Level
from support.outputs import ENGINES, SUFFIXES

WESTERLY = igra.winds((0, 270, 10), (2500, 270, 10), (5000, 270, 10))  # 10 km in 1,000 s


def km_between(one, other):
    return Geod(ellps="WGS84").inv(*np.transpose(one), *np.transpose(other))[2] / 1000


def vertices(data):
    return shapely.get_coordinates(data.ascents.geometry.values, include_z=True)


def test_camborne_lies_within_4_km_of_its_gps_positions():
    data = geocore.read(real("igra/UKM00003808-data-trimmed.txt"))
    levels = data.levels.query("launch_id == 'UKM00003808-20260721T1117'")
    levels = levels.dropna(subset="drift_lon").sort_values("pres_hpa")
    gps = {422: (-5.411, 50.149), 197: (-5.524, 50.011), 94: (-5.536, 49.956)}
    for hpa, position in gps.items():
        ours = [
            np.interp(hpa, levels.pres_hpa, levels[name]) for name in ("drift_lon", "drift_lat")
        ]
        assert km_between(ours, position) < 4


@pytest.mark.slow
@pytest.mark.parametrize("source", ["timed", "pilot balloons", "ship"])
def test_paths_agree_with_a_plain_integration(source):
    names = {"timed": "USM00072403-data-beg2016", "pilot balloons": "BNM00065344-data"}
    if source in names:
        text = igra.text_of(real(f"igra/{names[source]}.txt.zip"))
        data = read("".join(f"#{each}" for each in text.split("#")[1:400:40]))
    else:
        data = geocore.read(SAMPLE_LAUNCHES)
    levels = data.levels.dropna(subset=["wind_ms", "height_m"]).sort_values("height_m")
    paths = data.ascents.set_index("launch_id")
    assert len(paths) >= 4
    assert paths.timed.mean() > 0.7 if source == "timed" else not paths.timed.any()
    for launch in data.launches.itertuples():
        path, rows = paths.loc[launch.launch_id], levels.query("launch_id == @launch.launch_id")
        rows = rows.dropna(subset="elapsed_s") if path.timed else rows
        seconds = rows.elapsed_s if path.timed else rows.height_m / 5
        plain = igra.plain_path(
            launch.lon, launch.lat, [*zip(seconds, rows.wind_dir, rows.wind_ms)]
        )
        # Winds without a time refine Taifu's path, and are not in the plain one.
        limit_km = 0.02 + 0.01 * path.drift_km * path.timed
        assert km_between(plain, rows[["drift_lon", "drift_lat"]].values).max() < limit_km
        assert km_between(plain[-1], plain[0]) == pytest.approx(path.drift_km, abs=limit_km + 0.05)
        assert launch.drift_km == path.drift_km


@pytest.mark.parametrize("lat", [-70, -30, 0, 50, 80])
def test_a_long_turning_path_follows_the_ellipsoid(lat):
    rows = [(1000 * km, 200 + 4 * km, 20 + 2 * km, 170 * km + km**2) for km in range(31)]
    data = read(igra.launch(igra.winds(*rows), lat=lat, lon=10))
    plain = igra.plain_path(10, lat, [(seconds, *wind) for _, *wind, seconds in rows])
    assert km_between(plain, vertices(data)[:, :2]).max() < 0.3
    assert vertices(data)[:, 2].tolist() == [row[0] for row in rows]
    assert data.ascents.drift_km[0] > 200
    assert data.levels.geometry.x.eq(10).all()


@pytest.mark.parametrize(
    ("levels", "drift_km", "top_m", "timed"),
    [
        (WESTERLY, 10, 5000, False),
        (WESTERLY[::-1], 10, 5000, False),
        (
            igra.winds((0, 270, 10, 0), (2500, 270, 10, 600), (5000, 270, 10, 1250)),
            12.5,
            5000,
            True,
        ),
        (igra.winds((0, 270, 10), (2500, 270, 10), (5000, 270, 10, 1250)), 12.5, 5000, True),
        (igra.winds((0, 270, 10), (2500, 270, 10, 600), (5000, 270, 10)), 11, 5000, False),
        (igra.winds((0, 270, 10, 0), (2500, 270, 10, 0), (5000, 270, 10, 0)), 10, 5000, False),
        ([*WESTERLY, Level(30, height=8001, direction=90, speed=900)], 10, 5000, False),
        ([Level(21, 101300, 0, 150), *WESTERLY[1:]], 10, 5000, False),
        (
            [Level(21, 101300, 0, 150), Level(1, direction=0, speed=0), *WESTERLY[1:]],
            7.5,
            5000,
            False,
        ),
        (WESTERLY[1:], 5, 5000, False),
    ],
    ids=[
        *("5 m/s", "any order", "timed", "a time lacking", "times end", "times of zero", "gap"),
        *("no surface wind", "surface wind apart", "no ground"),
    ],
)
def test_how_far_a_path_goes(levels, drift_km, top_m, timed):
    data = read(igra.launch(levels))
    (path,) = data.ascents.itertuples()
    assert (path.drift_km, path.top_m, path.timed) == (drift_km, top_m, timed)
    assert path.geometry.coords[0][:2] == (124.2, 24.3)
    assert data.levels.drift_lon.isna().tolist() == [each.height > top_m for each in levels]


@pytest.mark.parametrize(
    "levels", [[], WESTERLY[:1], [WESTERLY[0], WESTERLY[2]], [Level(21, 101300, 0, 150)]]
)
def test_too_few_winds_give_no_path(levels):
    data = read(igra.launch(levels) + igra.launch(WESTERLY, hour=6, release=600))
    assert data.launches.drift_km.fillna(-1).tolist() == [-1, 10]
    assert data.ascents.launch_id.tolist() == ["XXM00000001-20400828T0600"]


def test_missing_heights_come_from_pressure_and_temperature():
    full = igra.atmosphere(940, 646)
    sparse = [each._replace(height=each.height if each.pres == 70000 else NONE) for each in full]
    assert vertices(read(igra.launch(sparse)))[:, 2] == pytest.approx(
        [each.height for each in full], abs=15
    )
    bare = [Level(10, 100 * hpa, direction=270, speed=100) for hpa in (850, 700, 500)]
    standard_m = [1457, 3012, 5574]
    assert vertices(read(igra.launch(bare, lat=-30)))[:, 2] == pytest.approx(standard_m, abs=3)


def test_a_path_is_cut_at_180_degrees_with_its_height():
    text = igra.launch(WESTERLY, lat=0, lon=179.98)
    data = read(text)
    west, east = (np.array(part.coords) for part in data.ascents.geometry[0].geoms)
    assert (west[-1, 0], east[0, 0]) == (180, -180)
    assert west[-1, 2] == east[0, 2] == pytest.approx(0.02 * 111_319 / 2, abs=1)
    assert data.levels.drift_lon.tolist() == pytest.approx([179.98, -179.9751, -179.9302])
    whole = read(text, longitudes=360)
    assert vertices(whole)[:, 0] == pytest.approx([179.98, 180.0249, 180.0698], abs=1e-4)
    assert whole.levels.drift_lon.max() == 180.0698


def test_a_path_leaves_the_south_pole_on_its_grid():
    data = read(igra.launch(WESTERLY, lat=-90, lon=0))
    assert (data.ascents.drift_km[0], vertices(data)[-1, 0]) == (10, 90)
    assert_sound_geometry(data.ascents)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_every_format_keeps_the_heights(tmp_path, suffix, engine):
    data = read(igra.launch(WESTERLY, lon=179.98), invented.launch(invented.LEVELS[:2]))
    (path,) = data.to_file(tmp_path / f"out{suffix}", layers="ascents", engine=engine)
    found = pyogrio.read_dataframe(path, layer=0).geometry.values
    assert shapely.get_num_geometries(found).tolist() == [2, 1]
    assert shapely.get_coordinates(found, include_z=True) == pytest.approx(vertices(data))


@pytest.mark.slow
@pytest.mark.parametrize("output", ["out.gpkg", "out.shp"])
def test_the_command_writes_paths_and_removes_stale_ones(taifu, tmp_path, output):
    (tmp_path / "in.txt").write_text(igra.record())
    assert "ascents" in taifu("convert", "in.txt", "-o", output).output
    again = taifu("convert", "in.txt", "-o", output, "--layers", "launches,levels", "--overwrite")
    assert again.exit_code == 0
    assert "ascents" in again.output
    assert not list(tmp_path.glob("*ascents*"))
    files = tmp_path.glob(f"out*{output[3:]}")
    left = {name for path in files for name in pyogrio.list_layers(path)[:, 0]}
    assert {name.removeprefix("out_") for name in left} - {"layer_styles"} == {"launches", "levels"}
