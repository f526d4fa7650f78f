"""The sweeps and ``outlook``, against brute force, JMA's own drawing and known values."""

import datetime as dt
import json

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
from shapely.geometry import LineString, box

import geocore
from support.brute import GEOD, km, nearest
from support.bulletins import COURSE, START, Point, bulletin, life, moved, saved
from support.data import SAMPLE_TRACKS, real
from support.frames import read

AZIMUTHS = {"北東": 45, "東": 90}
# It has no storm area at first, and loses its warning area for a while.
BROKEN = (
    Point(0, 135.0, 25.0, gale=150, wind=45),
    Point(12, 134.5, 27.0, 30, wind=50),
    Point(24, 135.0, 29.5, 50, 100),
    Point(48, 139.0, 31.0, 90, wind=50),
    Point(72, 142.0, 33.0, 100, 130),
    Point(96, 142.2, 33.0, 150, 200),
)


def circle(point, area):
    if not isinstance(area, tuple):
        return point.lon, point.lat, area * 1.852
    lon, lat, _ = GEOD.fwd(point.lon, point.lat, AZIMUTHS[area[0]], (area[1] - area[2]) * 926)
    return lon, lat, (area[1] + area[2]) * 0.926


def gaps_km(points, lon, lat):
    """For each of JMA's times, how far each place lies outside what is swept since the last."""
    points = [each for each in points if not each.lead or each.circle]
    for before, point in zip([points[0], *points], points):
        gap = np.full(len(lon), np.inf)
        if point.storm:
            end = circle(point, point.storm)
            start = circle(before, before.storm) if before.storm else end
            azimuth, _, metres = GEOD.inv(*start[:2], *end[:2])
            part = np.linspace(0, 1, 200)
            fixed = (np.full(200, each) for each in (*start[:2], azimuth))
            centres = GEOD.fwd(*fixed, metres * part)[:2]
            gap = nearest(lon, lat, *centres, start[2] + part * (end[2] - start[2]))[0]
        yield before.lead, point.lead, gap


def leads(row):
    times = (row.t_after, row.t_by)
    hours = [
        (each.tz_localize(None) - START).total_seconds() / 3600 for each in times if row.warned
    ]
    return tuple(hours) or None


@pytest.mark.parametrize("points", [COURSE, BROKEN, moved(COURSE, 44), moved(BROKEN, 41)])
def test_points_agree_with_brute_force(points):
    lon, lat = np.random.default_rng(1).uniform((-6, -5), (12, 13), (1500, 2)).T
    lon, lat = (lon + points[0].lon + 180) % 360 - 180, lat + points[0].lat
    data = read(bulletin(points))
    rows = data.outlook({str(index): place for index, place in enumerate(zip(lon, lat))})
    assert rows.t_by.dropna().is_monotonic_increasing and rows.warned.is_monotonic_decreasing
    rows = rows.iloc[np.argsort(rows.site.astype(int).to_numpy())]
    steps = list(gaps_km(points, lon, lat))
    is_clear = np.all([abs(gap) > 0.1 for *_, gap in steps], axis=0)
    for index, row in enumerate(rows.itertuples()):
        expected = next((step[:2] for step in steps if step[2][index] < 0), None)
        assert leads(row) == expected or not is_clear[index]
    assert len({leads(row) for row in rows.itertuples()}) >= 4

    now_kt = np.zeros(len(lon))
    for kt, area in ((30, points[0].gale), (50, points[0].storm)):
        *centre, radius_km = circle(points[0], area or 0)
        now_kt[km(lon, lat, *centre) < radius_km] = kt
    assert list(rows.now_kt) == list(now_kt)
    sweep = data.forecast_areas.query("kind == 'warning_sweep'").geometry.iloc[0]
    is_far = abs(np.min([gap for *_, gap in steps], axis=0)) > 2
    assert list(rows.intersects(sweep)[is_far]) == list(rows.warned[is_far])


@pytest.mark.slow
def test_routes_and_regions_agree_with_brute_force():
    random, shapes, samples = np.random.default_rng(2), [], []
    for west, south in random.uniform((130, 21), (142, 35), (40, 2)):
        east, north = west + 1.5, south + 1
        across, up = np.linspace(west, east, 40), np.linspace(south, north, 40)
        shapes += [LineString(zip(across, up)), box(west, south, east, north)]
        samples += [(across, up), [each.ravel() for each in np.meshgrid(across[::3], up[::3])]]
    rows = read(bulletin()).outlook(dict(zip(map(str, range(80)), shapes)))
    compared = []
    for row in rows.itertuples():
        steps = [(*ends, gap.min()) for *ends, gap in gaps_km(COURSE, *samples[int(row.site)])]
        assert row.geometry.bounds == pytest.approx(shapes[int(row.site)].bounds)
        if all(abs(step[2]) > 3 for step in steps):
            assert leads(row) == next((step[:2] for step in steps if step[2] < 0), None)
            compared.append(leads(row))
    assert len(compared) > 60 and len(set(compared)) == 5


def test_a_region_around_the_whole_storm_is_inside():
    row = read(bulletin()).outlook(box(120, 15, 160, 45)).iloc[0]
    assert (row.now_kt, leads(row)) == (50, (0, 0))


def test_the_latest_analysis_joins_the_forecast_that_stands():
    rows = read(*life()[:3]).outlook({"near": (135, 26.3), "far": (135, 29.5)})
    assert [(row.now_kt, leads(row)) for row in rows.itertuples()] == [(50, (4, 4)), (0, (15, 27))]
    assert set(rows.t_issued.dt.strftime("%H:%M")) == {"03:45"}


def test_storms_are_mixed_soonest_first_and_sites_keep_their_columns(tmp_path):
    (tmp_path / "sites.csv").write_text("id,lon,lat,staff\nA,135,29.5,7\nB,155,25,9\n")
    other = bulletin(moved(COURSE, 20), event="TC4008", number="4002")
    rows = read(bulletin(), other).outlook(tmp_path / "sites.csv", "id")
    assert list(zip(rows.site, rows.storm_id, rows.warned, rows.staff)) == [
        *(("B", "204002", True, 9), ("A", "204001", True, 7)),
        *(("B", "204001", False, 9), ("A", "204002", False, 7)),
    ]


@pytest.mark.parametrize(
    ("texts", "verdict", "words"),
    [
        (life()[:2], "inside", "204001 TEST: bulletin of 2040-08-01 03:45 UTC"),
        (life()[:3], "inside", "of 2040-08-01 03:45 UTC, analysis from that of 2040-08-01 04:45"),
        (life()[2:3], "unknown", "the bulletin of 2040-08-01 04:45 UTC has no forecast"),
        (life(), "outside", "JMA ended its bulletins at 2040-08-01 09:45 UTC"),
    ],
)
def test_every_output_names_the_bulletin_and_is_no_warning(taifu, tmp_path, texts, verdict, words):
    command = "outlook", saved(tmp_path / "in", texts), "--site", "135,29.5"
    table = taifu(*command).stdout
    assert f"135, 29.5 - {verdict}" in " ".join(table.split())
    for text in (table, taifu(*command, "--json").stdout, taifu(*command, "-o", "a.gpkg").stdout):
        text = " ".join(text.split())
        assert words in text and "is no warning" in text and "safe" not in text
    for text in (
        taifu(*command, "-o", "-").stdout,
        gpd.read_file("a.gpkg", layer="outlook").to_csv(),
    ):
        assert "2040-08-01" in text and "is no warning" in text


def test_a_long_table_is_cut_and_counts_the_rest(taifu, tmp_path):
    lines = (f"S{n},135,{25 + n / 100}\n" for n in range(60))
    (tmp_path / "sites.csv").write_text("name,lon,lat\n" + "".join(lines))
    result = taifu("outlook", saved(tmp_path / "in", [bulletin()]), "--sites", "sites.csv")
    assert "These are 50 of 60 sites, and 60 lie in" in result.stdout


def test_outlook_needs_bulletins(taifu):
    assert "no bulletins" in taifu("outlook", SAMPLE_TRACKS, "--site", "135,30").stderr


def area_km2(geometry):
    return abs(GEOD.geometry_area_perimeter(geometry)[0]) / 1e6


def drawn_points(name):
    """JMA's own description of a forecast, as the points of a bulletin."""

    def area(axes):
        nm = [each["range"]["nm"] for each in axes or ()]
        return (axes[0]["area"], *nm) if len(nm) > 1 else max(nm, default=None)

    text = real(f"forecasts/web_{name}_specifications.json").read_text("utf-8")
    for part in json.loads(text)[1:]:
        circle_nm = part.get("probabilityCircleRadius", {}).get("nm")
        areas = area(part.get("stormWarning")), area(part.get("galeWarning"))
        yield Point(part["advancedHours"], *part["position"]["deg"][::-1], circle_nm, *areas)


@pytest.mark.parametrize(("name", "size_km2"), [("TC2630", 2_085_000), ("TC2632", 754_000)])
def test_the_sweep_lies_within_3_km_of_jmas_outline(name, size_km2):
    areas = read(bulletin(list(drawn_points(name)))).forecast_areas
    sweep = areas.query("kind == 'warning_sweep'").geometry.iloc[0]
    assert area_km2(sweep) == pytest.approx(size_km2, rel=0.005)
    drawing = json.loads(real(f"forecasts/web_{name}_forecast.json").read_text("utf-8"))
    outline = drawing[-1]["stormWarningArea"]
    places = [end[::-1] for line in outline["line"] for end in line]
    for (lat, lon), metres, bearings in outline["arc"]:
        places += [GEOD.fwd(lon, lat, each, metres)[:2] for each in np.linspace(*bearings, 30)]
    ring = np.array(sweep.exterior.coords)
    ours = np.linspace(ring[:-1], ring[1:], 300).reshape(-1, 2)
    assert nearest(*np.transpose(places), *ours.T)[0].max() < 3


@pytest.fixture(scope="module")
def shanshan():
    files = ("2024_TC2412_Shanshan.zip", "bst_2410_Shanshan.txt")
    return geocore.read([real(f"forecasts/{name}") for name in files])


def test_shanshans_serial_81(shanshan):
    assert len(shanshan.forecasts) == 89
    assert (shanshan.forecast_areas.kind == "probability").sum() == 630
    known = shanshan.select(issued="2024-08-28T01:00Z")
    points = known.forecast_points.query("latest").set_index("lead_h")
    assert set(points.serial) == {81} and (points.kind == "forecast").sum() == 12
    analysis = points.loc[0, ["lat", "lon", "pres_hpa", "wind_kt", "r50_long"]]
    assert list(analysis) == [29.2, 130, 935, 95, 60]
    assert list(points.loc[3, ["prob_nm", "warn_nm"]]) == [17, 77]
    assert list(points.loc[24, ["lat", "lon", "prob_nm", "warn_nm"]]) == [31.6, 129.6, 35, 105]
    sweep = known.forecast_areas.query("latest and kind == 'warning_sweep'").iloc[0]
    assert sweep.lead_h == 72 and area_km2(sweep.geometry) == pytest.approx(499_000, rel=0.005)
    by = known.outlook([(130.55, 31.55), (130.38, 33.58)]).t_by.dt.tz_localize(None)
    assert list(by) == [dt.datetime(2024, 8, 28, 9), dt.datetime(2024, 8, 30)]


def test_shanshans_mean_errors(shanshan):
    points, fixes = shanshan.forecast_points, shanshan.fixes
    as_storm = fixes.time[fixes.stage == "storm"]
    base = points.time - pd.to_timedelta(points.lead_h.astype(int), "h")
    points = points[(base.dt.hour % 6 == 0) & base.isin(as_storm) & points.time.isin(as_storm)]
    found = {}
    for lead in (24, 48, 72, 96, 120):
        own = points[points.lead_h == lead]
        found[lead] = own.error_km.mean(), (own.error_km <= own.prob_nm * 1.852).sum(), len(own)
    assert [each[0] for each in found.values()] == pytest.approx([63, 117, 213, 583, 1227], 0.01)
    assert [each[1:] for each in found.values()] == [(25, 31), (20, 27), (13, 23), (3, 19), (0, 15)]
