"""Circles and swaths against brute force, within 2 km or 0.5 % of the radius."""

import numpy as np
import pytest
import shapely

from support import brute, invented
from support.frames import LAYERS, assert_sound_geometry, read
from support.invented import Fix
from support.swath_check import assert_swaths_are_true, outline_points


def moving(*places, radius=100):
    return [
        Fix(6 * i, lon, lat, r30=(9, *[rest[0] if rest else radius] * 2))
        for i, (lon, lat, *rest) in enumerate(places)
    ]


STORMS = {
    "fast and small": moving((130, 20), (138, 26), (150, 40), radius=20),
    "about turn": moving((130, 20), (134, 20), (130, 20), (134, 20.1)),
    "outgrowing its speed": moving(
        (130, 20, 40), (130.3, 20, 300), (133, 21, 310), (133.2, 21, 60), (137, 24, 60)
    ),
    "standing still": moving((130, 20), (130, 20), (130, 20, 150)),
    "one fix": moving((179.5, 20)),
    "along 180": moving((180, 20), (180, 25), (180, 30)),
    "to and fro across 180": moving((178, 20), (180, 21), (183, 22), (179, 26), (-176, 30)),
    "huge and far north": moving((160, 55, 600), (172, 60, 850), (186, 62, 700)),
    "over the pole": moving((100, 80, 400), (150, 88, 400), (280, 82, 300)),
    "southern, across 0": moving((356, -20), (2, -24), (8, -30)),
}


@pytest.mark.slow
@pytest.mark.parametrize("longitudes", [180, 360])
@pytest.mark.parametrize("name", STORMS)
def test_awkward_storms_have_true_swaths_and_valid_shapes(name, longitudes):
    data = read(invented.storm(STORMS[name]), longitudes=longitudes)
    assert_swaths_are_true(data)
    for layer in LAYERS[:5]:
        assert_sound_geometry(getattr(data, layer), longitudes - 360)


@pytest.mark.parametrize("storm", ["199119", "201517", "198614", "199713", "198409", "201812"])
def test_real_swaths_are_true(archive, storm):
    assert_swaths_are_true(archive.select(storm=storm), step_s=300)


def test_real_circles_are_true_all_along_their_edges(archive):
    areas = archive.wind_areas
    picked = areas.index.isin(areas.sample(400, random_state=1).index) | areas.note.notna()
    picked |= areas.index.isin(areas.long_nm.nlargest(20).index)
    fixes = archive.fixes.set_index(["storm_id", "time"])
    for area in areas[picked].itertuples():
        lon, lat, radius = brute.circle(fixes.loc[area.storm_id, area.time], area.isotach_kt)
        off = brute.km(lon, lat, *outline_points(area.geometry).T) - radius
        assert np.abs(off).max() <= max(2, 0.005 * radius)


def test_the_archives_swaths_have_no_holes_but_true_ones(archive):
    holes = [
        (swath, shapely.Polygon(ring).representative_point())
        for swath in archive.swaths.itertuples()
        for part in shapely.get_parts(swath.geometry)
        for ring in part.interiors
    ]
    assert [swath.storm_id for swath, _ in holes] == ["200318", "200318", "201214"]
    for swath, point in holes:
        circles = brute.states(archive.select(storm=swath.storm_id).fixes, swath.isotach_kt, 600)
        assert brute.beyond_edge([point.x], [point.y], circles)[0] > 0


def test_a_swath_of_more_moves_than_any_real_storms_is_true():
    criss_cross = ((170 + 7 * i % 19, 15 + 5 * i % 17) for i in range(180))
    data = read(invented.storm(moving(*criss_cross, radius=30)))
    assert_swaths_are_true(data, samples=20)
    assert_sound_geometry(data.swaths, -180)


def test_a_loop_leaves_a_hole():
    loop = [(140 + 5 * np.cos(angle), 20 + 5 * np.sin(angle)) for angle in np.linspace(0, 7, 15)]
    (swath,) = read(invented.storm(moving(*loop))).swaths.geometry
    assert len(swath.interiors) == 1
    assert not swath.contains(shapely.Point(140, 20))


def test_nothing_is_swept_towards_a_fix_without_the_area():
    (swath,) = read(
        invented.storm(moving((130, 20), (135, 20, 0), (140, 20), (145, 20)))
    ).swaths.geometry
    assert len(swath.geoms) == 2
    assert not swath.intersects(shapely.box(132, 10, 138, 30))


def test_a_track_follows_the_geodesic_and_is_cut_only_at_180():
    text = invented.storm([Fix(0, 170, 50), Fix(6, 186, 50)])
    (cut,), (whole,) = (read(text, longitudes=each).tracks.geometry for each in (180, 360))
    assert [part.coords[index][0] for part in cut.geoms for index in (0, -1)] == [
        170,
        180,
        -180,
        -174,
    ]
    assert read(text).fixes[["lon"]].assign(x=read(text).fixes.geometry.x).values.tolist() == [
        [170, 170],
        [186, -174],
    ]
    for lon, lat in brute.GEOD.npts(170, 50, 186, 50, 50):
        assert whole.distance(shapely.Point(lon % 360, lat)) < 1 / 111
