"""Counts and summaries: JMA's published figures, plain recounts, and when there is no rate."""

import datetime as dt
from xml.etree import ElementTree

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely

import geocore
from support import invented
from support.data import real
from support.frames import read
from support.invented import Fix
from support.outputs import SUFFIXES, query

SITES = {"near": (135.5, 21), "edge": (141, 22), "unreached": (0, 0)}
OKINAWA = "名護 久米島 那覇 南大東 宮古島 与那国島 西表島 石垣島"


@pytest.fixture(scope="module")
def seasons():
    return read(invented.seasons(2001, 2024))


def test_formations_and_lifetimes_are_jmas(archive):
    normal = archive.select(season=(1981, 2010))
    assert normal.counts()[["total", "aug"]].mean().round(2).tolist() == [25.57, 5.87]
    assert round(normal.tracks.life_h.mean() / 24, 2) == 5.31
    tracks = archive.tracks.set_index(["name", "season"]).life_h / 24
    assert [
        tracks.loc[[key]].item() for key in (("NORU", 2017), ("OPAL", 1967), ("WAYNE", 1986))
    ] == [19, 18.25, 17.75]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("stations", "season", "storms"),
    [
        ("宮古島", (1951, 2016), 253),
        ("名瀬 沖永良部", (1981, 2010), 114),
        (OKINAWA, (1981, 2010), 221),
    ],
)
def test_approaches_are_jmas(archive, stations, season, storms):
    table = pd.read_csv(real("places/stations.csv"))
    sites = table[table.name_ja.str.replace("（南大東島）", "").isin(stations.split())]
    assert len(sites) == len(stations.split())
    data = archive.select(season=season)
    assert data.counts(sites, name_field="station").total.sum() == storms
    assert (
        data.exposure(sites, name_field="station").dropna(subset="ts_km").storm_id.nunique()
        == storms
    )


def test_the_summary_of_miyakojima_and_kansai_airport(archive):
    assert (
        round(archive.select(season=(1951, 2016)).summary((125.2783, 24.7933)).appr_yr[0], 1) == 3.8
    )
    assert archive.select(season=2018).summary((135.24, 34.43)).peak_name[0] == "JEBI"


def test_a_storm_counts_once_in_the_month_of_japans_time():
    def crossing(number, start):
        fixes = [Fix(6 * i, 130 + 3 * i, 0, grade) for i, grade in enumerate((2, 3, 3, 3, 6, 6))]
        return invented.storm(fixes, number, start=start)

    # They form at 14:00 and 15:00 UTC on the last of July, and reach 136° six hours later.
    starts = dt.datetime(2031, 7, 31, 8), dt.datetime(2033, 7, 31, 9)
    data = read(crossing("3101", starts[0]), crossing("3301", starts[1])).select(
        season=(2031, 2033)
    )
    assert data.counts().columns.tolist()[::6] == ["jan", "jul", "total"]
    assert data.counts()[["jul", "aug", "total"]].values.tolist() == [
        [1, 0, 1],
        [0, 0, 0],
        [0, 1, 1],
    ]
    assert data.counts([(136, 0), (139, 0)], 10)[["jul", "aug"]].sum().tolist() == [0, 2]
    assert data.counts((136, 0), 340)[["jul", "aug"]].sum().tolist() == [1, 1]
    assert data.counts([(130, 0), (145, 0)], 100).total.sum() == 0


def test_the_summary_is_a_plain_recount_of_exposure(seasons):
    summary, rows = seasons.summary(SITES).set_index("site"), seasons.exposure(SITES)
    for site, own in rows.groupby("site"):
        found = summary.loc[site]
        assert (found.seasons, found.approaches) == (24, own.ts_km.count())
        assert found.appr_yr == pytest.approx(own.ts_km.count() / 24, abs=1e-4)
        for kt in (30, 50):
            assert found[f"hits{kt}_yr"] == pytest.approx(own[f"t_in{kt}"].count() / 24, abs=1e-4)
            assert found[f"hours{kt}_yr"] == pytest.approx(own[f"hours{kt}"].sum() / 24, abs=0.01)
        assert (
            found.peak_ms
            == own.peak_ms.max()
            == own.set_index("storm_id").peak_ms[found.peak_storm]
        )
        assert (
            found.low_hpa == own.low_hpa.min() == own.set_index("storm_id").low_hpa[found.low_storm]
        )
        maxima = own.groupby("season").peak_ms.max().reindex(range(2001, 2025)).fillna(0)
        assert found.ms_10yr == pytest.approx(np.quantile(maxima, 0.9, method="weibull"), abs=0.1)
    unreached = summary.loc["unreached"]
    assert unreached[["approaches", "appr_yr", "hits30", "hours50_yr"]].tolist() == [0] * 4
    assert unreached[["peak_ms", "peak_storm", "ms_10yr", "low_hpa"]].isna().all()


def test_one_season_in_ten_needs_twenty_with_radii(seasons):
    assert seasons.select(season=(2001, 2019)).summary(SITES).ms_10yr.isna().all()
    assert seasons.select(season=(2001, 2020)).summary(SITES).ms_10yr.notna()[0]


def test_hit_rates_leave_out_the_seasons_without_radii():
    old = invented.storm([Fix(0, 135, 20, 9, wind=None)], "7601", start=dt.datetime(1976, 8, 1))
    row = read(old, invented.simple_storm("0101")).summary((135, 20)).iloc[0]
    assert (row.seasons, row.appr_yr, row.hits30, row.hits30_yr) == (2, 1, 1, 1)
    assert read(old).summary((135, 20))[["hits30", "hits30_yr", "peak_ms"]].isna().all(axis=None)


@pytest.mark.parametrize(
    ("pick", "how"),
    [
        (lambda data: data.select(name="storma"), "by name"),
        (lambda data: data.select(storm="0101").select(season=2001), "by number"),
        (lambda data: data.select(start="2001-01-01"), "by date"),
        (lambda data: data.storms["200101"], "by hand"),
    ],
)
def test_picked_storms_have_totals_but_no_rates(seasons, pick, how):
    with pytest.warns(UserWarning, match=f"whole seasons.*picked {how}"):
        row, grid = pick(seasons).summary(SITES).iloc[0], pick(seasons).climate(5)
    assert row.approaches > 0
    assert row[["seasons", "appr_yr", "hits30_yr", "hours30_yr", "ms_10yr"]].isna().all()
    assert grid.ts.sum() > 0
    assert grid[["ts_yr", "storms_yr", "hits30_yr"]].isna().all(axis=None)


def legends(path):
    rows = query(path, "SELECT styleName, styleQML FROM layer_styles ORDER BY id")
    return {name: ElementTree.fromstring(qml).find("renderer-v2") for name, qml in rows}


@pytest.mark.slow
@pytest.mark.parametrize("cell_deg", [0.25, 1, 5])
def test_the_climate_legend_says_what_it_shows_and_its_classes_fit(seasons, tmp_path, cell_deg):
    grid = seasons.select(min_wind=100).climate(cell_deg, output=tmp_path / "out.gpkg")
    styles = legends(tmp_path / "out.gpkg")
    assert [each.get("attr") for each in styles.values()] == [
        "ts_yr",
        "hits30_yr",
        "hits50_yr",
        "storms_yr",
    ]
    ranges = list(styles["Taifu"].iter("range"))
    assert [each.get("label") for each in ranges[:4]] == [
        "Storms of 34 kt or more, a year",
        f"In cells of {cell_deg}°",
        "Seasons 2001-2024",
        "Only: storms that reached 100 kt",
    ]
    members = [
        grid.ts_yr.between(float(r.get("lower")), float(r.get("upper"))).sum() for r in ranges[4:]
    ]
    assert sum(members) == (grid.ts > 0).sum()
    assert 3 <= len(members) <= 7
    assert members[0] > 0 < members[-1]


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.filterwarnings("ignore:.*(names are taken|short names)")
def test_a_summary_keeps_the_sites_shapes_and_columns(seasons, tmp_path, suffix):
    own = {
        "name": ["A", "B"],
        "code": ["007", "=1"],
        "人口（万人）": [3_000_000_000, 2],
        "Seasons": [0.5, None],
        "fid": [7, 7],
    }
    sites = gpd.GeoDataFrame(
        own, geometry=[shapely.box(134, 20, 135, 21), shapely.box(0, 0, 1, 1)], crs=4326
    )
    with pytest.warns(UserWarning, match="Seasons as Seasons_2, fid as fid_2"):
        frame = seasons.select(season=2001).summary(sites, output=tmp_path / f"out{suffix}")
    assert frame.columns.tolist()[-6:-1] == ["name", "code", "人口（万人）", "Seasons_2", "fid_2"]
    assert frame.geometry.geom_equals(sites.geometry).all()
    stored = pyogrio.read_dataframe(tmp_path / f"out{suffix}", layer=0)
    assert stored.geometry.geom_equals(
        sites.geometry.set_crs(stored.crs, allow_override=True)
    ).all()
    assert stored.code[0] == "007"
    assert int(stored["人口（" if suffix == ".shp" else "人口（万人）"][0]) == 3_000_000_000


def test_mixed_sites_keep_their_shapes_but_fit_no_shapefile(seasons, tmp_path):
    sites = [
        shapely.Point(135, 20),
        shapely.LineString([(179, 20), (181, 21)]),
        shapely.box(134, 20, 135, 21),
    ]
    data = seasons.select(season=2001)
    assert data.summary(sites, output=tmp_path / "out.gpkg").geom_type.tolist() == [
        "Point",
        "MultiLineString",
        "Polygon",
    ]
    with pytest.raises(geocore.TaifuError, match="cannot mix"):
        data.summary(sites, output=tmp_path / "out.shp")
    whole = read(invented.simple_storm(), longitudes=360).summary(sites)
    assert whole.geometry[1].bounds == (179, 20, 181, 21)


def test_the_bar_chart_shows_the_counts_and_their_basis(seasons, tmp_path, saved_figures):
    table = seasons.select(month=7).counts({"Port A": (135, 21)}, output=tmp_path / "chart.png")
    by_season, by_month = saved_figures[0].axes
    assert [bar.get_height() for bar in by_season.patches] == table.total.tolist()
    assert [bar.get_height() for bar in by_month.patches] == table.mean().tolist()[:12]
    texts = " ".join(each.get_text() for each in saved_figures[0].texts)
    for words in (
        "Approaches to Port A",
        "Seasons 2001-2024",
        "active in month 7",
        "300 km",
        "JST",
    ):
        assert words in texts
