"""Lines and polygons as sites, against brute force over points that fill them."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import affinity

from support import brute, invented
from support.data import real
from support.frames import INVENTED_STORMS, one_storm, read
from support.invented import Fix

ISLANDS = shapely.MultiPolygon(
    [
        shapely.Point(0, 0).buffer(0.9, 3).difference(shapely.box(-0.4, -0.4, 0.5, 0.3)),
        shapely.box(1.8, 0.2, 2.1, 0.3),
    ]
)
ROUTE = shapely.MultiLineString([[(-1.5, -1), (0, 0.3), (0.2, 1.5)], [(1, 1), (2, 0.8)]])


def unwrapped(lon, around):
    return (lon - around + 180) % 360 - 180 + around


def distances_km(geometry, outline, states):
    """From each state's centre to the geometry, which is 0 inside it."""
    km = brute.nearest(*states[:, 1:3].T, *outline.T)[0]
    return km * ~shapely.contains_xy(geometry, unwrapped(states[:, 1], outline[0, 0]), states[:, 2])


def assert_agrees_with_brute_force(data, geometry):
    (row,) = data.exposure(geometry, 3000).itertuples()
    outline = shapely.get_coordinates(geometry.segmentize(0.02))
    centre = brute.states(data.fixes, None, 300)
    assert row.min_km == pytest.approx(distances_km(geometry, outline, centre).min(), abs=2.5)
    assert shapely.dwithin(
        geometry, shapely.Point(unwrapped(row.geometry.x, outline[0, 0]), row.geometry.y), 1e-5
    )

    west, south, east, north = geometry.bounds
    filling = (
        np.array(np.meshgrid(np.arange(west, east, 0.02), np.arange(south, north, 0.02)))
        .reshape(2, -1)
        .T
    )
    filling = filling[shapely.contains_xy(geometry, *filling.T)] if geometry.area else outline
    for kt in (30, 50):
        circles = brute.states(data.fixes, kt, 300)
        inside = circles[distances_km(geometry, outline, circles) <= circles[:, 3]]
        assert getattr(row, f"hours{kt}") == pytest.approx(inside[:, 4].sum() / 3600, abs=0.25)
        if len(inside):
            times = [getattr(row, f"t_{end}{kt}").timestamp() for end in ("in", "out")]
            assert times == pytest.approx([inside[:, 0].min(), inside[:, 0].max()], abs=420)
        some = np.random.default_rng(0).permutation(filling)[:400]
        fraction = (brute.beyond_edge(*some.T, circles)[0] <= 0).mean()
        assert getattr(row, f"pct{kt}") == pytest.approx(100 * fraction, abs=6)

    # The points' own estimates are held against a plain evaluation elsewhere.
    points = np.vstack([outline, filling[::3]])
    as_points = data.exposure(
        np.column_stack([unwrapped(points[:, 0], 0), points[:, 1]]).tolist(), 3000
    )
    assert row.low_hpa == pytest.approx(as_points.low_hpa.min(), abs=0.3)
    if as_points.peak_ms.notna().any():
        assert -0.4 < row.peak_ms - as_points.peak_ms.max() < 1  # it may lie between two points


@pytest.mark.slow
@pytest.mark.parametrize("storm", INVENTED_STORMS)
@pytest.mark.parametrize("shape", [ISLANDS, ROUTE], ids=["islands", "route"])
@pytest.mark.parametrize(("fix", "east"), [(4, 0), (6, 2.4)], ids=["crossed", "passed"])
def test_invented_sites_agree_with_brute_force(storm, shape, fix, east):
    data = one_storm(storm)
    assert_agrees_with_brute_force(
        data, affinity.translate(shape, data.fixes.lon[fix] + east, data.fixes.lat[fix])
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Osaka", "Kagawa"])
def test_prefectures_agree_with_brute_force(name):
    prefectures = gpd.read_file(real("places/prefectures.geojson")).set_index("name")
    assert_agrees_with_brute_force(one_storm("201821"), prefectures.geometry[name])


def test_a_storm_wholly_inside_a_region_is_in_it_all_the_time():
    fixes = [
        Fix(6 * i, 179 + i, 20, pres=950 + i, wind=90 - 5 * i, r30=(9, 90, 90)) for i in range(3)
    ]
    (row,) = read(invented.storm(fixes)).exposure(shapely.box(170, 10, 190, 30)).itertuples()
    assert (row.min_km, row.ts_km, row.hours30, row.t_closest.hour, row.low_hpa) == (
        0,
        0,
        12,
        0,
        950,
    )
    assert row.peak_ms == pytest.approx(90 * brute.KT, abs=0.1)
    assert row.pct30 == pytest.approx(
        100 * read(invented.storm(fixes)).swaths.area_km2[0] / 4.61e6, abs=0.1
    )


def test_a_storm_in_a_hole_is_outside():
    ring = shapely.box(130, 15, 140, 25).difference(shapely.box(133, 18, 137, 22))
    data = read(invented.storm([Fix(6 * i, 135, 20 + i / 10, r30=(9, 60, 60)) for i in range(2)]))
    (row,) = data.exposure(ring).itertuples()
    assert (row.min_km, row.hours30, row.pct30) == (pytest.approx(208.9, abs=0.5), 0, 0)


@pytest.mark.slow
def test_a_million_vertices_give_the_answer_of_a_few():
    data, angle = one_storm("north"), np.linspace(0, 2 * np.pi, 1_000_000)
    radius = 0.8 + 0.001 * np.sin(40_000 * angle)
    rough = shapely.Polygon(
        np.column_stack([138 + radius * np.cos(angle), 23 + radius * np.sin(angle)])
    )
    rows = data.exposure({"rough": rough, "smooth": shapely.Point(138, 23).buffer(0.8, 64)})
    names = ["min_km", "hours30", "hours50", "peak_ms", "low_hpa", "pct30", "pct50"]
    assert rows.hours30[0] > 0
    assert rows.loc[0, names].tolist() == pytest.approx(rows.loc[1, names].tolist(), abs=0.5)


def test_points_beside_regions_have_no_percentage_and_keep_their_values(sample):
    alone = sample.exposure({"port": (133.9, 33.4)})
    mixed = sample.exposure({"region": shapely.box(133, 33, 134, 34), "port": (133.9, 33.4)})
    assert "pct30" not in alone
    assert mixed.pct30.isna().tolist() == [False, True]
    pd.testing.assert_frame_equal(mixed[alone.columns][1:].reset_index(drop=True), alone)
    assert sample.counts(shapely.box(133, 33, 134, 34), 0).total.tolist() == [1]


@pytest.mark.slow
@pytest.mark.parametrize("storm", INVENTED_STORMS)
@pytest.mark.parametrize("shape", [ISLANDS, ROUTE], ids=["islands", "route"])
@pytest.mark.parametrize("within_km", [0, 120])
def test_strength_within_the_distance_agrees_with_brute_force(storm, shape, within_km):
    data = one_storm(storm)
    geometry = affinity.translate(shape, data.fixes.lon[4], data.fixes.lat[4] - 0.3)
    outline = shapely.get_coordinates(geometry.segmentize(0.005))
    centre = brute.states(data.fixes, None)
    is_near = distances_km(geometry, outline, centre) <= max(within_km, 0.6)
    (row,) = data.exposure(geometry, within_km).itertuples()
    assert is_near.any()
    expected = brute.strength_while(data.fixes, centre[is_near, 0])
    assert [row.in_kt, row.in_hpa] == pytest.approx(expected, abs=0.7)


def test_a_region_that_is_crossed_between_two_fixes_has_the_strength_over_it():
    fixes = [Fix(0, 130, 0, pres=940, wind=100), Fix(6, 136, 0, pres=1000, wind=40)]
    data, island = read(invented.storm(fixes)), shapely.box(130.5, -0.1013, 130.7, 0.1)
    (row,) = data.exposure(island, 0).itertuples()
    assert (row.in_kt, row.in_hpa) == (95, 945)
    assert data.counts(island, 0).total.sum() == 1
