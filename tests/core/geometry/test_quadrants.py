"""Wind areas by quadrant: outlines, swaths, hours and peaks, against brute force."""

import functools

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import affinity

import geocore
from geocore.geometry.wind_areas import quadrants
from support import brute, brute_wind, invented
from support import brute_quadrants as slow
from support import quadrant_storms as made
from support.data import real
from support.frames import assert_sound_geometry, read, sites_around
from support.quadrant_storms import fix
from support.swath_check import outline_points

pytestmark = pytest.mark.usefixtures("agencies")

REAL = {
    "Ida": ("atcf/ida2021-bdeck.dat", "AL092021"),
    "Winston": ("atcf/bsh2016.zip", "SH112016"),  # south of the equator, and twice across 180°
    "Ophelia": ("hurdat2/atlantic-2017-2022.txt.gz", "AL172017"),  # to 0° and beyond
}
STORMS = [*made.PLACES, *REAL]
EVEN = (100, 100, 100, 100)


@pytest.fixture(scope="module")
def agencies():
    with made.registered():
        yield


@functools.cache
def one_storm(name):
    if name in REAL:
        return geocore.read(real(f"agencies/{REAL[name][0]}")).select(storm=REAL[name][1])
    return made.storm(made.wandering(*made.PLACES[name]))


def covers(geometry, lon, lat):
    return shapely.intersects_xy(geometry, (np.asarray(lon) + 180) % 360 - 180, lat)


def points_in_sectors(states, isotach, count, inset_km=2):
    """Many of them close to an arc or a side, but at least so far inside."""
    chance, states = np.random.default_rng(0), states.having(isotach)
    moment, quadrant = chance.integers(len(states.lon), size=count), chance.integers(4, size=count)
    radius = states.radii_km[moment, slow.ISOTACHS.index(isotach), quadrant]
    km = (radius - np.maximum(inset_km, 0.005 * radius)) * np.minimum(
        chance.uniform(0, 2, count), 1
    )
    kept = km > 2 * inset_km
    moment, quadrant, km = moment[kept], quadrant[kept], km[kept]
    inset = np.degrees(inset_km / km)
    azimuth = 90 * quadrant + np.clip(chance.uniform(-20, 110, len(km)), inset, 90 - inset)
    return brute.GEOD.fwd(states.lon[moment], states.lat[moment], azimuth, 1000 * km)[:2]


def assert_swaths_are_true(data, samples=60):
    states = slow.states(data.fixes, 120)
    assert_sound_geometry(data.swaths, longest_edge=361)
    assert len(data.swaths)
    for swath in data.swaths.itertuples():
        outline = np.random.default_rng(0).permutation(outline_points(swath.geometry))[:samples]
        widest_km = np.nanmax(states.radii_km)
        beyond_km = slow.beyond_edge_km(*outline.T, states, swath.isotach_kt)
        assert beyond_km.max() < max(2, 0.005 * widest_km)
        assert covers(swath.geometry, *points_in_sectors(states, swath.isotach_kt, 4000)).all()


@pytest.mark.slow
@pytest.mark.parametrize("storm", STORMS)
def test_swaths_agree_with_brute_force(storm):
    assert_swaths_are_true(one_storm(storm))


@pytest.mark.slow
@pytest.mark.parametrize("track", [[(0, 84), (20, 88), (170, 87)], [(10, -86), (-150, -88)]])
def test_areas_swaths_and_hours_hold_at_the_poles(track):
    radii = (300, 0, 150, 0), (100, 0, 60, 0)
    fixes = [fix(6 * i, *place, *radii, wind_kt=60) for i, place in enumerate(track)]
    data = made.storm(fixes)
    assert_swaths_are_true(data)
    assert_sound_geometry(data.wind_areas, longest_edge=361)
    assert_hours_are_true(
        data, [(lon, np.sign(track[0][1]) * 88.3) for lon in range(-175, 180, 25)]
    )


def test_the_swath_of_a_huge_area_holds_where_the_map_bends_its_edges():
    data = made.storm([fix(6 * i, i, 69 + i, (480, 60, 240, 800)) for i in range(2)])
    points = points_in_sectors(slow.states(data.fixes, 600), 34, 40_000)
    assert covers(data.swaths.geometry[0], *points).all()


@pytest.mark.parametrize("step", [(2, 0), (0, 2), (-2, 0)])
def test_no_crack_opens_where_a_storm_moves_along_the_side_of_two_sectors(step):
    fixes = [fix(6 * i, 130 + step[0] * i, 40 + step[1] * i, (200,) * 4) for i in range(4)]
    (swath,) = made.storm(fixes).swaths.geometry
    circles = [
        invented.Fix(each["hour"], each["lon"], each["lat"], r30=(9, 200, 200)) for each in fixes
    ]
    (as_circles,) = read(invented.storm(circles)).swaths.geometry
    assert shapely.get_num_interior_rings(shapely.get_parts(swath)).tolist() == [0]
    assert swath.length == pytest.approx(as_circles.length, rel=0.003)


@pytest.mark.parametrize("step", [(-1, 0), (0.3, 0), (0, 1), (0, 0)])
@pytest.mark.parametrize("lat", [19.2, -55])
def test_sectors_that_trade_sizes_along_their_sides_sweep_what_their_hulls_do(
    step, lat, monkeypatch
):
    radii = (90, 30, 30, 90), (30, 90, 0, 60), (60, 0, 120, 0), (60, 60, 60, 60), (0, 200, 0, 15)
    fixes = [fix(6 * i, 130 + step[0] * i, lat + step[1] * i, nm) for i, nm in enumerate(radii)]
    (swath,) = made.storm(fixes).swaths.geometry
    monkeypatch.setattr(quadrants, "FILLS_BY_AREA", False)
    (hulls,) = made.storm(fixes).swaths.geometry
    assert shapely.get_num_interior_rings(shapely.get_parts(swath)).tolist() == [0]
    assert swath.buffer(0.015).contains(hulls)
    assert hulls.buffer(0.015).contains(swath)
    assert swath.length == pytest.approx(hulls.length, rel=0.005)


def assert_hours_are_true(data, sites):
    states = slow.states(data.fixes, 60)
    rows = data.exposure(sites, 5000)
    assert len(rows) == len(sites)
    assert (rows.hours34 > 0).any()
    for kt in slow.ISOTACHS:
        moments = states.having(kt)
        inside = slow.inside(rows.geometry.x, rows.geometry.y, moments, kt)
        hours = inside @ moments.weight_s / 3600
        assert rows[f"hours{kt}"].to_numpy(float) == pytest.approx(hours, abs=0.05)
        for row in np.flatnonzero(hours > 0.04):
            times = [rows[f"t_{end}{kt}"][row].timestamp() for end in ("in", "out")]
            assert times == pytest.approx(moments.seconds[inside[row]][[0, -1]], abs=90)


@pytest.mark.parametrize("storm", STORMS)
def test_hours_agree_with_brute_force(storm):
    data = one_storm(storm)
    assert_hours_are_true(data, list(sites_around(data, 20, 1).values()))


def test_a_site_can_leave_and_enter_again_between_two_fixes():
    fixes = [fix(0, 0, 0, (200, 0, 200, 0)), fix(6, 3, 3, (200, 0, 200, 0))]
    (row,) = made.storm(fixes).exposure((2, 1)).itertuples()
    assert (row.t_out34 - row.t_in34, row.hours34) == (
        pd.Timedelta("6h"),
        pytest.approx(4, abs=0.02),
    )


def test_a_site_on_the_side_of_two_sectors_counts_once():
    (row,) = (
        made.storm([fix(0, -90, 20, EVEN), fix(6, -90, 21, EVEN)])
        .exposure((-90, 20.5))
        .itertuples()
    )
    assert row.hours34 == 6


# On the equator itself a storm has no strong side.
@pytest.mark.slow
@pytest.mark.parametrize("storm", [each for each in STORMS if each != "equator"])
def test_peaks_agree_with_brute_force(storm):
    data = one_storm(storm)
    rows = data.exposure(sites_around(data, 16, 0.9))
    step_s = 120 if storm in REAL else 45
    peak, low = brute_wind.wind_and_pressure(data.fixes, rows.geometry.x, rows.geometry.y, step_s)
    assert rows.low_hpa.to_numpy() == pytest.approx(low, abs=0.5)
    known = rows.peak_ms.notna().to_numpy()
    assert known[rows.t_in34.notna()].all()
    assert rows.peak_ms[known].to_numpy() == pytest.approx(peak[known], abs=0.3, rel=0.02)


@pytest.mark.parametrize("storm", STORMS)
def test_the_peak_is_near_34_kt_or_more_in_its_swath_and_hardly_above_outside(storm):
    data = one_storm(storm)
    rows = data.exposure(sites_around(data, 600, 1.3))
    peak_kt = rows.peak_ms / brute.KT
    # Sectors have steps, and the wind has none: towards a sector's side it is its neighbour's too.
    assert (peak_kt[rows.hours34 > 0] > 28).mean() > 0.95
    assert (peak_kt[rows.t_in34.isna()].dropna() < 38).mean() > 0.9


@pytest.mark.parametrize("lat", [25, -25])
def test_the_wind_is_34_50_and_64_kt_amid_the_arcs_and_highest_at_the_recorded_radius(lat):
    radii = {34: (200, 150, 0, 90), 50: (90, 60, 0, 50), 64: (50, 0, 0, 30)}
    data = made.storm([fix(hour, 179.5, lat, *radii.values(), rmw_nm=20) for hour in (0, 6)])

    def at(azimuth, nm):
        lon, site_lat, _ = brute.GEOD.fwd(179.5, lat, azimuth, 1852 * nm)
        return data.exposure((lon, site_lat), 1000).iloc[0]

    for kt, quadrant in np.ndindex(3, 4):
        if nm := radii[slow.ISOTACHS[kt]][quadrant]:
            peak_kt = at(90 * quadrant + 45, nm).peak_ms / brute.KT
            assert peak_kt == pytest.approx(slow.ISOTACHS[kt], abs=0.15)
    # Where a sector is empty, the wind does not exceed its isotach.
    tops = [at(azimuth, 20).peak_ms / brute.KT for azimuth in (45, 135, 225)]
    assert tops == pytest.approx([90, 64, 34], abs=0.15)
    assert at(45, 20).low_hpa == pytest.approx(960 + 50 / np.e, abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize("storm", ["north", "across 180", "across 0", "Ida"])
@pytest.mark.parametrize("is_line", [False, True])
def test_a_region_gets_what_the_points_that_fill_it_get(storm, is_line):
    data = one_storm(storm)
    near = data.fixes.iloc[len(data.fixes) // 3]
    shape = shapely.Polygon([(-0.3, 0.2), (0.9, 0.1), (1.2, 0.9), (0.5, 0.5), (0.1, 1)])
    shape = affinity.translate(shape.exterior if is_line else shape, near.lon, near.lat)
    (row,) = data.exposure(shapely.LineString(shape) if is_line else shape, 2000).itertuples()

    outline = shapely.get_coordinates(shape.segmentize(0.015))
    grid = np.random.default_rng(0).uniform(shape.bounds[:2], shape.bounds[2:], (900, 2))
    filling = outline if is_line else grid[shapely.contains_xy(shape, *grid.T)]
    points = outline if is_line else np.vstack([outline, filling])
    states = slow.states(data.fixes, 300)
    states = slow.States(
        *(each[brute.km(near.lon, near.lat, *states[2:4]) < 650] for each in states)
    )
    for kt in slow.ISOTACHS:
        moments = states.having(kt)
        inside = slow.inside(*points.T, moments, kt)
        hours = inside.any(axis=0) @ moments.weight_s / 3600
        assert getattr(row, f"hours{kt}") == pytest.approx(hours, abs=0.25)
        fraction = inside[-len(filling) :].any(axis=1).mean()
        assert getattr(row, f"pct{kt}") == pytest.approx(100 * fraction, abs=6)
    points[:, 0] = (points[:, 0] + 180) % 360 - 180
    as_points = data.exposure(points.tolist(), 2000)
    assert -0.15 < row.peak_ms - as_points.peak_ms.max() < 1
    assert row.low_hpa == pytest.approx(as_points.low_hpa.min(), abs=0.3)


def test_a_region_around_a_storm_finds_the_peak_when_the_strong_side_is_empty():
    radii = (0, 0, 0, 60), (0, 0, 0, 40), (0, 0, 0, 30)
    data = made.storm([fix(6 * i, 0, 20 + i / 10, *radii, rmw_nm=15) for i in range(2)])
    (row,) = data.exposure(shapely.box(-5, 15, 5, 25)).itertuples()
    assert (row.hours64, row.peak_ms) == (6, pytest.approx(90 * brute.KT, abs=0.5))


@pytest.mark.parametrize(("last_hour", "hours"), [(6, 6), (7, 0)])
def test_a_fix_without_radii_is_bridged_for_six_hours(last_hour, hours):
    landfall = fix(3, 0.6, 20.5, pres_hpa=np.nan)
    data = made.storm([fix(0, 0, 20, EVEN), landfall, fix(last_hour, 0, 21, (50,) * 4)])
    (row,) = data.exposure((0.5, 20.5)).itertuples()
    assert (row.hours34, row.peak_ms > 40, row.low_hpa < 965) == (hours, hours > 0, hours > 0)
    assert data.fixes.r34_ne.isna().tolist() == [False, True, False]
    first, last = data.wind_areas.itertuples()
    assert (first.t_until == last.time) == (hours > 0)
    # Only by way of the landfall does the area reach so far east.
    assert covers(data.swaths.geometry[0], 1.85, 20.6) == (hours > 0)


def test_areas_between_fixes_go_on_through_a_fix_without_radii(tmp_path):
    data = made.storm([fix(0, 0, 20, (120, 0, 0, 0)), fix(3, 1, 20), fix(6, 1, 21, (0, 0, 60, 0))])
    data.to_file(tmp_path / "out.gpkg", step="1h")
    areas = gpd.read_file(tmp_path / "out.gpkg", layer="wind_areas")
    assert areas.interp.tolist() == [False, *[True] * 5, False]
    assert areas.t_until[:-1].tolist() == areas.time[1:].tolist()
    assert areas.ne_nm.isna().tolist() == areas.interp.tolist()
    for hour, area in enumerate(areas.geometry):
        km2 = np.pi / 4 * 1.852**2 * ((120 - 20 * hour) ** 2 + (10 * hour) ** 2)
        m2 = sum(abs(brute.GEOD.geometry_area_perimeter(p)[0]) for p in shapely.get_parts(area))
        assert m2 / 1e6 == pytest.approx(km2, rel=0.005)


def test_notes_say_that_radii_are_means_missing_or_contradictory():
    fixes = [fix(0, 120, -15, EVEN), fix(6, 119, -16, (80, np.nan, 60, np.nan), (90, 0, 0, 0))]
    areas = made.storm(fixes, made.MEAN_SECTORS).wind_areas
    assert areas.note.tolist() == [
        f"{made.MEANS}.",
        f"34 kt: not given in the southeast and northwest, and drawn as empty there; {made.MEANS}.",
        f"50 kt: beyond the 34 kt radius in the northeast; {made.MEANS}.",
    ]
    assert areas.se_nm.isna().tolist() == [False, True, False]


RADII = st.tuples(*[st.sampled_from([0, 0, 1, 15, 60, 61, 240, 900, np.nan])] * 4)
STEP = st.sampled_from([0, 0, 0.1, -0.1, 1, -2, 7])


@pytest.mark.slow
@given(
    lon=st.sampled_from([-180, -179.9, -0.1, 0, 77, 179.9, 180, 359.9]),
    lat=st.sampled_from([-89.9, -86, -45, -0.1, 0, 20, 70, 84, 89]),
    steps=st.lists(
        st.tuples(st.sampled_from([0, 1, 6]), STEP, STEP, RADII), min_size=1, max_size=4
    ),
)
def test_any_radii_anywhere_give_valid_areas_that_lie_in_their_swath(lon, lat, steps):
    fixes, hour = [], 0
    for hours, east, north, radii in steps:
        fixes.append(fix(hour, lon, lat, radii))
        hour, lon, lat = hour + hours, lon + east, float(np.clip(lat + north, -89.9, 89.9))
    data = made.storm(fixes)
    assert len(data.wind_areas) == sum(np.nansum(step[3]) > 0 for step in steps)
    for frame in (data.wind_areas, data.swaths):
        assert_sound_geometry(frame, longest_edge=361)
    drawn = [(each, step[3]) for each, step in zip(fixes, steps) if np.nansum(step[3])]
    for area, (centre, radii) in zip(data.wind_areas.geometry, drawn):
        for quadrant in np.flatnonzero(np.array(radii) > 1):
            metres, ray = 1852 * radii[quadrant], (centre["lon"], centre["lat"], 90 * quadrant + 45)
            within, beyond = (brute.GEOD.fwd(*ray, m)[:2] for m in (0.9 * metres, metres + 4000))
            assert covers([area, data.swaths.geometry[0]], *within).all()
            assert not covers(area, *beyond)


def test_idas_areas_overlap_nhcs_own_polygons():
    theirs = gpd.read_file(real("agencies/nhc-polygons/AL092021_radii.geojson"))
    areas = one_storm("Ida").wind_areas
    ours = areas.set_index([areas.time.dt.strftime("%Y%m%d%H%M"), "isotach_kt"]).geometry
    assert len(theirs) == 51
    for each in theirs.itertuples():
        own, nhc = ours[f"{each.SYNOPTIME}00", int(each.RADII)], shapely.make_valid(each.geometry)
        assert own.intersection(nhc).area / own.union(nhc).area >= 0.98


def test_idas_swaths_and_hours_equal_the_reference():
    ida = one_storm("Ida")
    assert ida.swaths.area_km2.tolist() == pytest.approx([1_565_000, 239_000, 106_100], rel=0.005)
    hours = ida.exposure([(-90.07, 29.95), (-91.15, 30.45)])[["hours34", "hours50", "hours64"]]
    assert hours.to_numpy(float).ravel() == pytest.approx([31.8, 13.8, 6.2, 19.2, 0, 0], abs=0.06)


@pytest.mark.slow
def test_every_agencys_file_gives_valid_geometry():
    folders = [real(f"agencies/{name}") for name in ("atcf", "cma", "hurdat2", "ibtracs")]
    paths = [path for folder in folders for path in sorted(folder.iterdir())]
    # An a-deck holds forecasts, and the later Pacific file holds the earlier one's storms.
    paths = [path for path in paths if not path.name.startswith(("aal", "hurdat2-nepac-1949-2016"))]
    assert len(paths) > 30
    for path in paths:
        data = geocore.read(path)
        for frame in (data.tracks, data.wind_areas, data.swaths):
            assert_sound_geometry(frame)
