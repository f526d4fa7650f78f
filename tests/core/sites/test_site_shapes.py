"""Lines and polygons as sites: across 180°, in any CRS, and repaired."""

import struct

import geopandas as gpd
import numpy as np
import pyproj
import pytest
import shapely

import geocore
from geocore.sites import from_features
from support.data import real
from support.sites import POINT, read, rows


def shape_of(sites, index=0):
    """A site's geometry, after checking all that the model promises of it."""
    wkb = sites.shapes[index]
    shape = shapely.from_wkb(wkb)
    assert struct.unpack_from("<BI", wkb) in {(1, 4), (1, 5), (1, 6)}
    assert shape.is_valid
    assert -180 <= shape.bounds[0] <= shape.bounds[2] <= 180
    assert shape.distance(shapely.Point(sites.lon[index], sites.lat[index])) < 1e-9
    return shape


def same_ground(shape, expected):
    return shape.symmetric_difference(expected).area < 1e-9


def test_a_layer_may_mix_points_lines_and_polygons(tmp_path):
    route = shapely.MultiLineString([[(120, 20), (120, 21)], [(130, 30), (130, 32), (130, 36)]])
    ring = shapely.box(130, 30, 136, 36).difference(shapely.box(131, 31, 135, 35))
    region = shapely.MultiPolygon([shapely.box(120, 20, 121, 21), ring])
    buoys = shapely.MultiPoint([(190, 5), (130, 30)])
    given = {"port": POINT, "route": route, "region": region, "buoys": buoys}
    frame = gpd.GeoDataFrame({"name": list(given)}, geometry=list(given.values()), crs=4326)
    frame.to_file(tmp_path / "sites.gpkg")
    for form in (given, frame, frame.set_index("name").geometry, tmp_path / "sites.gpkg"):
        sites = read(form)
        assert rows(sites)[:2] == [("port", 135, 34), ("route", 130, 33)]
        assert sites.shapes[0] is None
        assert [shape_of(sites, 1), shape_of(sites, 2)] == [route, region]
        assert ring.contains(shapely.Point(sites.lon[2], sites.lat[2]))
        assert shape_of(sites, 3) == shapely.MultiPoint([(-170, 5), (130, 30)])
    assert shape_of(read(route)) == shape_of(read([POINT, route]), 1) == route


@pytest.mark.parametrize(
    "wkt",
    [
        "POLYGON ((170 0, 190 0, 190 9, 170 9, 170 0), (178 2, 184 2, 184 4, 178 4, 178 2))",
        "POLYGON ((170 0, -170 0, -170 9, 170 9, 170 0), (-176 2, -176 4, 178 4, 178 2, -176 2))",
        "POLYGON ((-190 0, -170 0, -170 9, -190 9, -190 0), (178 2, 184 2, 184 4, 178 4, 178 2))",
        "POLYGON ((170 0, 180 0, -180 0, -170 0, -170 9, -180 9, 180 9, 170 9, 170 0),"
        "(178 2, 184 2, 184 4, 178 4, 178 2))",
        "MULTIPOLYGON (((170 0, 180 0, 180 2, 178 2, 178 4, 180 4, 180.00000001 9, 170 9, 170 0)),"
        "((-170 0, -180 0, -180 2, -176 2, -176 4, -180 4, -180 9, -170 9, -170 0)))",
    ],
)
def test_a_region_across_180_however_it_is_written(wkt):
    west = shapely.box(170, 0, 180, 9).difference(shapely.box(178, 2, 180, 4))
    east = shapely.box(-180, 0, -170, 9).difference(shapely.box(-180, 2, -176, 4))
    sites = read(shapely.from_wkt(wkt))
    assert same_ground(shape_of(sites), west | east)
    assert sites.lon[0] > 170


@pytest.mark.parametrize(
    "vertices",
    [
        [(178, 0), (186, 4)],
        [(178, 0), (-174, 4)],
        [(178, 0), (180, 1), (-180, 1), (-174, 4)],
    ],
)
def test_a_route_across_180_however_it_is_written(vertices):
    expected = shapely.MultiLineString([[(178, 0), (180, 1)], [(-180, 1), (-174, 4)]])
    assert shape_of(read(shapely.LineString(vertices))) == expected


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        (shapely.box(-180, -90, 180, 90), 360 * 180),
        (shapely.box(0, 0, 360, 10), 3600),
        (shapely.box(100, 0, 300, 10), 2000),
        (shapely.box(355, 0, 5, 10), 100),
        (shapely.MultiPolygon([shapely.box(355, 0, 360, 10), shapely.box(0, 0, 5, 10)]), 100),
        (shapely.Polygon([(0, -80), (90, -80), (170, -80), (-100, -80)]), 3600),
    ],
)
def test_wide_regions_and_polar_caps(shape, area):
    assert shape_of(read(shape)).area == pytest.approx(area)


def test_an_edge_that_could_go_either_way_round_is_pointed_out():
    sites = read(shapely.box(-100, 0, 100, 1), warns=["short way round"])
    assert shape_of(sites).area == 160


@pytest.mark.parametrize(
    "corners",
    [(-179.9, -85, 179.9, 85), (-179, 20, 179, 21), (-170, -60, 170, 60), (0, 0, 359.9, 10)],
)
def test_a_region_nearly_round_the_world_is_no_strip_in_silence(corners):
    read(shapely.box(*corners), warns=["short way round"])


def test_the_case_of_a_region_nearly_round_the_world():
    read(real("cases/sites_near_world.geojson"), warns=["'world' spans more than 180°"])


def test_a_small_island_across_180_is_beyond_doubt():
    island = shapely.Polygon([(179.9, -17), (-179.9, -16.9), (-179.8, -16), (179.95, -16.2)])
    assert shape_of(read(island)).area < 1


@pytest.mark.parametrize(
    ("crs", "corners"),
    [
        (3832, (2.5e6, 1e6, 4.5e6, 3e6)),  # a Mercator centred on the Pacific
        (32660, (2e5, 4e6, 14e5, 5e6)),
        (2263, (0, 0, 3e6, 3e6)),  # in feet
        (3413, (-1e6, -1e6, 1e6, 1e6)),  # round the North Pole
    ],
)
def test_long_edges_in_a_projected_crs_keep_their_course(tmp_path, crs, corners):
    region = shapely.box(*corners)
    gpd.GeoSeries([region], crs=crs).to_file(tmp_path / "region.gpkg")
    shape = shape_of(read(tmp_path / "region.gpkg"))
    to_degrees = pyproj.Transformer.from_crs(crs, 4326, always_xy=True).transform
    outline = shapely.get_coordinates(region.segmentize(region.length / 999))
    assert shapely.distance(shape.boundary, shapely.points(*to_degrees(*outline.T))).max() < 1e-3
    true_area = abs(pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*to_degrees(*outline.T))[0])
    equal_area = gpd.GeoSeries([shape.segmentize(0.1)], crs=4326).to_crs(6933)
    assert equal_area.area[0] == pytest.approx(true_area, rel=1e-3)


INVALID = {
    "bow tie": ("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", 2),
    "bow tie at 180": ("POLYGON ((179 0, -177 2, -177 0, 179 2, 179 0))", 4),
    "loop": ("POLYGON ((0 0, 3 0, 3 3, 1 3, 1 1, 4 1, 4 4, 0 4, 0 0))", 15),
    "overlap": ("MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((1 1, 3 1, 3 3, 1 3, 1 1)))", 7),
    "hole outside": ("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0), (2 0, 3 0, 3 1, 2 1, 2 0))", 2),
    "spike": ("POLYGON ((0 0, 3 0, 5 0, 3 0, 3 3, 0 3, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))", 8),
    "keyhole": ("POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0, 1 1, 1 2, 2 2, 2 1, 1 1, 0 0))", 8),
    "flat": ("POLYGON ((0 0, 1 1, 2 2, 0 0))", 0),
}


def test_invalid_outlines_are_repaired_with_one_warning():
    given = {name: shapely.from_wkt(wkt) for name, (wkt, _) in INVALID.items()}
    names = ", ".join(map(repr, INVALID))
    sites = read({**given, "sound": shapely.box(0, 0, 1, 1)}, warns=[f"repaired for {names}."])
    areas = [shape_of(sites, index).area for index in range(len(INVALID))]
    assert areas == pytest.approx([area for _, area in INVALID.values()])


def test_a_bow_tie_in_a_projected_crs_keeps_both_halves():
    bow_tie = shapely.Polygon([(0, 0), (2e5, 2e5), (2e5, 0), (0, 2e5)])
    sites = read(gpd.GeoSeries([bow_tie], crs=6933), warns=["repaired"])
    area = gpd.GeoSeries([shape_of(sites)], crs=4326).to_crs(6933).area[0]
    assert area == pytest.approx(2e10, rel=1e-4)


def feature(wkb):
    warnings = []
    return from_features([wkb], {}, warnings), " ".join(map(str, warnings))


def test_heights_measures_and_byte_order_do_not_matter():
    line = shapely.set_srid(shapely.LineString([(1, 2, 9), (3, 4, 9)]), 4326)
    for wkb in (
        shapely.to_wkb(line, byte_order=0, include_srid=True),
        shapely.to_wkb(line, flavor="iso"),
        struct.pack("<BII6d", 1, 2002, 2, 1, 2, 9, 3, 4, 9),
        struct.pack("<BII8d", 1, 3002, 2, 1, 2, 9, 9, 3, 4, 9, 9),
        shapely.GeometryCollection([shapely.Point(), shapely.GeometryCollection([line])]).wkb,
    ):
        sites, warnings = feature(wkb)
        assert (shape_of(sites).wkt, warnings) == ("MULTILINESTRING ((1 2, 3 4))", "")


@pytest.mark.parametrize("side", [1, -1])
def test_arcs_are_followed(side):
    arc = struct.pack("<BII6d", 1, 8, 3, 0, 0, 1, side, 2, 0)
    chord = struct.pack("<BII4d", 1, 2, 2, 2, 0, 0, 0)
    sites, _ = feature(struct.pack("<BII", 1, 10, 1) + struct.pack("<BII", 1, 9, 2) + arc + chord)
    assert shape_of(sites).area == pytest.approx(np.pi / 2, rel=1e-3)
    assert sites.lat[0] * side > 0


def test_an_open_ring_is_closed_and_a_line_without_length_is_a_point():
    sites, warnings = feature(struct.pack("<BIII6d", 1, 3, 1, 3, 0, 0, 2, 0, 0, 2))
    assert (shape_of(sites).area, "repaired" in warnings) == (2, True)
    sites, warnings = feature(shapely.LineString([(1, 2), (1, 2)]).wkb)
    assert (rows(sites), sites.shapes[0], "repaired" in warnings) == ([("1, 2", 1, 2)], None, True)


def test_a_mixed_collection_keeps_its_largest_kind_and_says_so():
    sites, warnings = feature(shapely.GeometryCollection([POINT, shapely.box(0, 0, 1, 1)]).wkb)
    assert (shape_of(sites).area, "left out of 'Site 1'" in warnings) == (1, True)


@pytest.mark.parametrize(
    ("wkb", "words"),
    [
        (None, "has no position"),
        (shapely.Polygon().wkb, "has no position"),
        (shapely.box(30, 130, 31, 131).wkb, "swapped"),
        (shapely.box(0, 0, 5e4, 5e4).wkb, "impossible"),
        (struct.pack("<BII4d", 1, 2, 2, 0, 0, np.nan, 1), "impossible"),
        (shapely.box(0, 0, 1, 1).wkb[:-4], "cannot be read"),
    ],
)
def test_unusable_geometry_names_its_site(wkb, words):
    with pytest.raises(geocore.FormatError, match=f"plants, row 2: site 'B' .*{words}"):
        from_features([POINT.wkb, wkb], {"name": ["A", "B"]}, [], origin="plants")


@pytest.mark.slow
def test_a_million_vertices_across_180():
    angle = np.linspace(0, 2 * np.pi, 1_000_000, endpoint=False)
    radius = 5 + np.sin(500 * angle) / 10
    lon, lat = 179 + radius * np.cos(angle), radius * np.sin(angle)
    sites = read(shapely.Polygon(np.column_stack([(lon + 180) % 360 - 180, lat])))
    assert shape_of(sites).area == pytest.approx(np.pi * 25.005)


def test_prefectures_are_named_by_name():
    sites = read(real("places/prefectures.geojson"))
    assert (len(sites.names), sites.names[0]) == (47, "Hiroshima")
    assert all(shape_of(sites, index).area > 0 for index in range(47))
