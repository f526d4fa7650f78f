"""A map of one's own region, with sites, launches and grids, and a storm as a GIF."""

import datetime as dt
import io

import numpy as np
import pyproj
import pytest
import shapely
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch
from PIL import Image

import geocore
from support import invented
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS
from support.figures import assert_readable, drawn, labels, legend_of, texts
from support.frames import read
from support.invented import Fix

pytestmark = pytest.mark.slow

SPHERE, GEOD = pyproj.Proj(proj="merc", R=180 / np.pi), pyproj.Geod(ellps="WGS84")
KANTO = (138, 34, 142, 37.5)


def over_kanto():
    """Northwards along 139.5°E, with its storm area over all of Kantō, then far to the east."""
    radii = {"r50": (9, 150, 150), "r30": (9, 250, 250)}
    fixes = [Fix(6 * i, 139.5, 26 + 2 * i, pres=950, wind=90, **radii) for i in range(8)]
    fixes += [Fix(48 + 6 * i, 150 + 10 * i, 45, 6, wind=0) for i in range(5)]
    return read(invented.storm(fixes))


def pixels_of(figure):
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=figure.dpi)
    return np.asarray(Image.open(picture).convert("RGB")).astype(int)


def at(pixels, x, y):
    return pixels[len(pixels) - 1 - int(y), int(x)]


def colour_at(figure, pixels, lon, lat):
    return at(pixels, *figure.axes[0].transData.transform((lon, SPHERE(0, lat)[1])))


def swatch_of(figure, pixels, words):
    """Its colours over the sea and over land."""
    (box,) = (
        fill.get_window_extent()
        for legend in figure.legends
        for fill, text in zip(legend.get_patches(), legend.get_texts())
        if isinstance(fill, Patch) and words in text.get_text()
    )
    return [at(pixels, box.x0 + part * box.width, box.y0 + box.height / 2) for part in (0.25, 0.75)]


@pytest.mark.parametrize(
    "extent", [KANTO, (175, -20, -177, -14), (139.7, 35.6, 139.8, 35.7), (130, 20, 136, 46)]
)
def test_a_map_shows_its_extent_undistorted_with_a_true_scale_bar(extent):
    west, south, east, north = extent
    figure = over_kanto().map(extent=extent)
    (axes,), (bar,) = figure.axes, drawn(figure, "scale")
    assert axes.get_xlim() == pytest.approx((west, east % 360))
    assert axes.get_ylim() == pytest.approx([SPHERE(0, lat)[1] for lat in (south, north)])
    assert axes.bbox.width / np.ptp(axes.get_xlim()) == pytest.approx(
        axes.bbox.height / np.ptp(axes.get_ylim())
    )
    (words,) = (each.get_text() for each in axes.texts if " km at " in each.get_text())
    km, lat = (float(each.replace(",", "")) for each in words[:-2].split(" km at "))
    lat *= -1 if words.endswith("S") else 1
    degrees = np.ptp(bar.get_xdata()) * np.ptp(axes.get_xlim())
    assert south <= lat <= north
    assert GEOD.inv(0, lat, degrees, lat)[2] == pytest.approx(1000 * km, rel=1e-3)


@pytest.mark.parametrize("extent", [(100, 30, 170, 31), (139, 10, 140, 50)])
def test_a_sliver_is_widened_until_it_is_readable(extent):
    assert_readable(over_kanto().map(extent=extent))


def test_a_storm_is_framed_by_its_tropical_life():
    west, east = over_kanto().map().axes[0].get_xlim()
    assert 120 < west < 134 < 145 < east < 160


def test_a_fill_has_the_colours_of_its_swatch_and_land_differs_from_sea():
    figure = over_kanto().map(extent=KANTO)
    pixels = pixels_of(figure)
    sea, land = colour_at(figure, pixels, 141.2, 34.7), colour_at(figure, pixels, 140.25, 35.4)
    assert np.abs(np.subtract(swatch_of(figure, pixels, "50 kt"), [sea, land])).max() <= 1
    assert np.abs(sea - land).max() > 15
    fills = max(each.get_zorder() for each in drawn(figure, "area"))
    assert all(drawn(figure, gid)[0].get_zorder() > fills for gid in ("coasts", "states"))
    assert_readable(figure)
    assert not any(words in legend_of(figure) for words in ("Extratropical", "Peak intensity"))


@pytest.mark.parametrize(
    ("extent", "lon", "lat"),
    [(KANTO, 139.70, 35.55), ((-94, 28, -87, 34), -92.5, 33.01)],
    ids=["Tokyo and Kanagawa", "Louisiana and Arkansas"],
)
def test_a_region_has_its_prefectures_or_states(extent, lon, lat):
    (states,) = drawn(over_kanto().map(extent=extent), "states")
    lines = shapely.MultiLineString(states.get_segments())
    assert lines.distance(shapely.Point(lon, SPHERE(0, lat)[1])) < 0.05
    assert not drawn(over_kanto().map(extent=(100, 0, 180, 50)), "states")


def test_a_map_of_the_world_shows_a_track_at_both_its_ends():
    data = read(invented.storm([Fix(6 * i, 170 + 5 * i, 20, wind=70) for i in range(5)]))
    (track,) = drawn(data.map(extent=(-180, -60, 180, 60)), "64")
    ends = sorted((line[0, 0], line[-1, 0]) for line in track.get_segments())
    assert ends == [(-180, -170), (170, 180)]


def test_a_region_lists_only_the_storms_that_cross_it():
    northwards = (
        invented.storm([Fix(0, 120 + 2 * n, 10), Fix(6, 120 + 2 * n, 30)], f"40{n:02}")
        for n in range(1, 11)
    )
    figure = read(*northwards).map(extent=(125, 15, 135, 25))
    assert sorted(labels(figure)) == sorted("34567" * 2)
    assert all(words in texts(figure) for words in ("10 tropical cyclones", "cross this map: 5"))


def test_sites_are_marked_and_named_and_users_text_stays_text():
    sites = {r"$\Port$": (139.8, 35.3), "_Bay": shapely.box(140, 35, 141, 36), "Far": (120, 20)}
    title = r"From $5 to $\bad{ " + "and on " * 15
    figure = over_kanto().map(extent=KANTO, sites=sites, title=title)
    assert_readable(figure)
    svg = io.StringIO()
    figure.savefig(svg, format="svg")  # which has each text as a comment
    assert r"From $5 to $\bad{" in svg.getvalue()
    assert {r"\$\Port\$", "_Bay"} <= set(labels(figure))
    assert drawn(figure, "sites")[0].get_xydata()[0] == pytest.approx((139.8, SPHERE(0, 35.3)[1]))
    assert len(drawn(figure, "site outlines")[0].get_segments()) == 1
    assert all(words in texts(figure) for words in ("TEST 2040", "Sites outside the map: 1"))
    assert over_kanto().map(sites=sites).axes[0].get_xlim()[0] < 120


def test_the_command_takes_an_extent_sites_and_a_title(taifu, tmp_path):
    (tmp_path / "ports.csv").write_text("name,lon,lat\nKobe,135.2,34.7\n")
    words = ("map", SAMPLE_TRACKS, "--storm", 4003, "--extent", "130,30,140,38", "-o", "out.svg")
    result = taifu(*words, "--sites", "ports.csv", "--title", "Our ports")
    assert (result.exit_code, result.stderr) == (0, "")
    svg = (tmp_path / "out.svg").read_text("utf-8")
    assert all(each in svg for each in ("Sites: 1", "Our ports", "130°E"))
    assert "either --site" in taifu(*words, "--sites", "ports.csv", "--site", "135,34").stderr


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (("--extent", "130,30,140", "-o", "a.png"), "four numbers"),
        (("--extent", "130,86,140,89", "-o", "a.png"), "85°"),
        (("-o", "a.jpg"), ".pdf or .gif"),
        (("-o", "a.gif"), "Choose one with --storm"),
        (("--storm", 4003, "--extent", "0,0,10,10", "-o", "a.gif"), "never comes"),
    ],
)
def test_the_command_says_what_it_cannot_map(taifu, tmp_path, words, error):
    result = taifu("map", SAMPLE_TRACKS, *words)
    assert result.exit_code and error in " ".join(result.stderr.split())
    assert not list(tmp_path.glob("a.*"))


def test_launches_alone_have_the_barbs_of_their_winds_at_850_hpa():
    data = geocore.read(SAMPLE_LAUNCHES)
    figure = data.map()
    (barbs,), levels = drawn(figure, "barbs"), data.levels.query("pres_hpa == 850")
    order = np.argsort(barbs.x)
    levels = levels.iloc[np.argsort(levels.geometry.x.to_numpy())]
    east, north = np.array([barbs.u, barbs.v])[:, order]
    assert np.array(barbs.x)[order] == pytest.approx(levels.geometry.x.to_numpy())
    assert np.hypot(east, north) * 1852 / 3600 == pytest.approx(levels.wind_ms.to_numpy(float))
    assert np.degrees(np.arctan2(-east, -north)) % 360 == pytest.approx(
        levels.wind_dir.to_numpy(float)
    )
    assert len(labels(figure)) == len(levels)
    assert "Feather 10 kt" in legend_of(figure)
    assert "kt" not in texts(data.map(local=True)).split()
    assert_readable(figure)


@pytest.mark.parametrize("side", [1, -1])
def test_feathers_point_towards_low_pressure_in_both_hemispheres(side):
    data = geocore.read(SAMPLE_LAUNCHES)
    soundings = data._catalog.soundings
    soundings.columns["lat"] *= side
    soundings.levels["wind_dir"][:], soundings.levels["wind_ms"][:] = 270, 15
    (barbs,) = drawn(data.map(), "barbs")
    for east, north in (path.vertices.T for path in barbs.get_paths()):
        assert east.max() < 1e-6  # the staff points to where the wind comes from
        assert (side * north).min() > -1e-6 < 1 < (side * north).max()


def test_launches_stand_beside_their_storm_and_those_left_out_are_counted(sample):
    storm = sample.select(name="hayate")
    figure = storm.map()
    assert len(drawn(figure, "barbs")[0].x) == len(storm.launches)
    for km in storm.launches.storm_km:
        assert f"{km:,.0f} km from the centre" in texts(figure)
    assert_readable(figure)
    other = sample.select(storm=4001).map()
    assert not drawn(other, "barbs")
    assert "4 not made during a storm" in texts(other)


def test_of_launches_at_one_place_the_latest_has_the_barb():
    data = geocore.read(SAMPLE_LAUNCHES)
    for axis, degrees in (("lon", 135), ("lat", 30)):
        data._catalog.soundings.columns[axis][:] = degrees
    figure = data.map()
    (words,) = labels(figure)
    assert f"{data.launches.time.max():%d Aug %H:%M}" in words
    assert "Barbs for 1 of 4 launches" in legend_of(figure)


@pytest.mark.parametrize(("local", "step", "unit"), [(True, 5, "m/s"), (False, 10, "kt")])
def test_a_footprints_cells_have_the_colour_of_their_class(saved_figures, local, step, unit):
    fixes = [
        Fix(6 * i, 174 + 3 * i, 20, wind=95, r50=(9, 80, 80), r30=(9, 220, 220)) for i in range(5)
    ]
    cells = read(invented.storm(fixes)).footprint(0.5, output="wind.png", local=local)
    (figure,), seen = saved_figures, set()
    pixels = pixels_of(figure)
    for lon, lat in ((179.25, 22.25), (180.75, 21.25), (181.25, 18.25), (178.75, 20.75)):
        point = shapely.Point((lon + 180) % 360 - 180, lat)
        (peak_ms,) = cells.peak_ms[cells.contains(point)]
        low = step * int(peak_ms * (1 if local else 3600 / 1852) / step)
        image = figure.axes[0].images[0]
        west, east, bottom, top = image.get_extent()
        rows, columns, _ = image.get_array().shape
        row, column = (SPHERE(0, lat)[1] - bottom) / (top - bottom), (lon - west) / (east - west)
        colour = image.get_array()[int(row * rows), int(column * columns), :3]
        assert (
            colour.tolist() == swatch_of(figure, pixels, f"{low}–{low + step} {unit}")[0].tolist()
        )
        seen.add(low)
    assert len(seen) > 1
    words = texts(figure)
    assert all(each in words for each in ("Wind footprint: TEST", "estimated", "0.5°", "Japan Met"))
    assert ("kt" if local else "m/s") not in words.replace(",", " ").split()


@pytest.mark.parametrize("wind_kt", [85, 95, 105])
def test_a_row_of_classes_keeps_clear_of_the_pages_edge(saved_figures, wind_kt):
    radii = {"r50": (9, 80, 80), "r30": (9, 220, 220)}
    fixes = [Fix(6 * i, 135, 20 + 3 * i, wind=wind_kt, **radii) for i in range(5)]
    read(invented.storm(fixes)).footprint(0.25, output="wind.png", local=True)
    (figure,) = saved_figures
    figure.savefig(io.BytesIO(), format="png", dpi=figure.dpi)
    right = max(legend.get_window_extent().x1 for legend in figure.legends)
    assert (figure.bbox.x1 - right) / figure.dpi > 0.2


def test_a_storm_without_winds_has_a_footprint_of_pressure(saved_figures):
    fixes = [Fix(6 * i, 130, 20 + i, 9, pres=940, wind=None) for i in range(4)]
    read(invented.storm(fixes, "6001", "OLD", dt.datetime(1960, 8, 1))).footprint(
        0.5, output="a.png"
    )
    assert all(words in texts(saved_figures[0]) for words in ("Pressure footprint", "hPa"))


def test_a_grids_picture_shows_its_extent_even_if_no_storm_came_near(saved_figures):
    over_kanto().footprint(0.25, extent=KANTO, output="near.png")
    with pytest.warns(UserWarning, match="no storm came near"):
        over_kanto().footprint(0.25, extent=(175, -20, -177, -14), output="far.png")
    near, far = saved_figures
    assert [each.axes[0].get_xlim() for each in saved_figures] == [(138, 142), (175, 183)]
    assert near.axes[0].images[0].get_array()[..., 3].all()  # no gap along its edges
    assert "No cell reaches" in texts(far)


def test_a_climate_is_a_picture_with_its_basis(taifu, tmp_path):
    result = taifu("climate", SAMPLE_TRACKS, "--cell", 2, "--min-wind", 40, "-o", "out.svg")
    assert result.exit_code == 0
    svg = (tmp_path / "out.svg").read_text("utf-8")
    wanted = ("Track density: 2040", "34 kt or more, a year", "40 kt", "cells of 2°", "invented")
    assert all(words in svg for words in wanted)


def test_a_gif_follows_the_storm_with_a_clock(tmp_path):
    data, path = over_kanto(), tmp_path / "storm.gif"
    figure = data.map(extent=(130, 31, 150, 39), output=path)
    clocks = [drawn(figure, "clock")[0].get_text() for _ in figure.frames(20)]
    hours = [dt.datetime.fromisoformat(clock[:16]) for clock in clocks]
    assert set(np.diff(hours)) == {dt.timedelta(hours=1)}
    assert all(words in texts(figure) for words in ("Wind areas", "interpolated", "Japan Met"))
    figure.set_dpi(100)
    with Image.open(path) as gif:
        assert gif.n_frames == len(clocks) > 24
        storm_area = np.round(255 * np.array(to_rgb("#f9c4b4"))).tolist()
        # The centre passes 32°N at 18:00, and is 440 km on at 06:00.
        for time, is_inside in (("08-01 18:00", True), ("08-02 06:00", False)):
            gif.seek(next(n for n, clock in enumerate(clocks) if time in clock))
            pixels = np.asarray(gif.convert("RGB")).astype(int)
            assert (colour_at(figure, pixels, 141, 32.3).tolist() == storm_area) == is_inside
            assert pixels[0, 0].tolist() == [255, 255, 255]
    with pytest.raises(geocore.TaifuError, match="exists"):
        data.map(extent=(130, 31, 150, 39), output=path)


@pytest.mark.usefixtures("japanese_font")
def test_a_japanese_list_names_storms_by_era_and_number():
    figure = read(invented.seasons(1994, 1994, 5)).map(language="ja", local=True)
    assert "平成6年台風第5号" in texts(figure)
    assert_readable(figure)
