"""The estimated wind and pressure: against a plain evaluation, JMA's outlines, and stations."""

import numpy as np
import pandas as pd
import pytest
import shapely

import geocore
from support import brute, brute_wind, invented
from support import quadrant_storms as made
from support.brute import KT
from support.data import ROOT, real
from support.frames import INVENTED_STORMS, REAL_STORMS, one_storm, read, sites_around
from support.invented import Fix
from support.swath_check import outline_points
from tools import wind_check


@pytest.mark.slow
@pytest.mark.parametrize("storm", [*INVENTED_STORMS, *REAL_STORMS])
def test_peaks_agree_with_a_plain_evaluation(storm):
    data = one_storm(storm)
    sites = sites_around(data, 40, 1.2)
    rows = data.exposure(sites)
    lon, lat = np.array([sites[name] for name in rows.site]).T
    peak, low = brute_wind.wind_and_pressure(data.fixes, lon, lat, 60)
    assert rows.low_hpa.to_numpy() == pytest.approx(low, abs=0.3)
    known = rows.peak_ms.notna().to_numpy()
    assert known.any() == (storm != "195915")
    assert known[rows.t_in30.notna()].all()
    assert rows.peak_ms[known].to_numpy() == pytest.approx(peak[known], abs=0.2, rel=0.015)


@pytest.mark.parametrize("storm", ["invented", "199119", "201821", "201517"])
def test_the_estimate_is_30_and_50_kt_on_the_swaths_outlines(storm):
    uneven = [
        Fix(6 * i, 177 + 2 * i, 20 + i**2 / 2, r50=(2 + i, 90, 40 + 9 * i), r30=(8 - i, 400, 150))
        for i in range(4)
    ]
    data = read(invented.storm(uneven)) if storm == "invented" else one_storm(storm)
    for swath in data.swaths.itertuples():
        outline = np.unique(outline_points(swath.geometry), axis=0)
        peak_kt = data.exposure(outline.tolist(), 1000).peak_ms / KT
        assert len(peak_kt) == len(outline)
        # Between fixes a swath mixes radii and the estimate mixes winds, so they differ a little.
        assert (peak_kt > swath.isotach_kt - 0.7).mean() > 0.98
        assert peak_kt.min() > swath.isotach_kt - 1.5
        assert np.median(np.abs(peak_kt - swath.isotach_kt)) < 0.2
        # Where the 50 kt area begins or ends at a fix, the storm may be stronger just beside it.
        assert swath.isotach_kt == 50 or peak_kt.max() < 30.7


def test_the_wind_is_strongest_on_the_right_and_at_the_time_of_passing():
    for lat, right in ((20, 1), (-9, -1)):
        fixes = [Fix(6 * i, 135, lat + 2 * i, r50=(9, 80, 80), r30=(9, 200, 200)) for i in range(3)]
        rows = read(invented.storm(fixes)).exposure(
            [(135 + 0.8 * side, lat + 2) for side in (right, -right)]
        )
        assert rows.peak_ms[0] > rows.peak_ms[1] + 2
        assert abs(rows.t_peak[0] - rows.t_closest[0]) <= pd.Timedelta("20min")


def test_a_storm_without_wind_areas_near_the_site_has_a_pressure_but_no_wind():
    fixes = [Fix(6 * i, 135, 20 + 3 * i, r30=(9, 100, 100)) for i in range(2)]
    fixes += [Fix(6 * i, 135, 20 + 3 * i, 6, 980, 0) for i in range(2, 6)]
    (row,) = read(invented.storm(fixes)).exposure((135, 32)).itertuples()
    assert (row.stage, row.low_hpa, row.hours30) == ("extratropical", 980, 0)
    assert pd.isna([row.peak_ms, row.t_peak, row.ts_km]).all()


SEAMLESS = {
    "jma/bst_all.zip": [
        *("201821", "199119", "199120", "200418", "201517", "201824", "198317"),
        *("200224", "200410"),  # with a shortest radius of 0, at 50 kt and at 30 kt
    ],
    "agencies/atcf/ida2021-bdeck.dat": ["AL092021"],
    "agencies/atcf/bal122005.dat": ["AL122005"],
    "agencies/atcf/bsh2016.zip": ["SH112016", "SH122016"],
    "agencies/atcf/bwp2018.zip": ["WP252018"],
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "storm"), [(file, storm) for file, storms in SEAMLESS.items() for storm in storms]
)
def test_a_footprint_keeps_to_its_50_kt_swath_and_has_no_steps(file, storm):
    data = one_storm(storm) if file.startswith("jma") else geocore.read(real(file))
    data = data.select(storm=storm)
    cells = data.footprint(0.05).dropna(subset="peak_ms")
    lon, lat = (cells.bounds[["minx", "miny"]].to_numpy() + 0.025).T
    peak_ms, (swath,) = cells.peak_ms.to_numpy(), data.swaths.query("isotach_kt == 50").geometry
    is_strong = peak_ms > 52 * KT
    assert is_strong.sum() > 100
    assert shapely.contains_xy(swath, lon[is_strong], lat[is_strong]).mean() > 0.99

    row, column = np.array([(lat + 90) // 0.05, lon % 360 // 0.05], int)
    row, column = row - row.min(), column - column.min()
    grid = np.full((row.max() + 2, column.max() + 2), np.nan)
    grid[row, column] = peak_ms
    steps = np.fmax(*(abs(grid[row + up, column + 1 - up] - peak_ms) for up in (0, 1)))
    assert np.isfinite(steps).mean() > 0.99
    track = brute.states(data.fixes, None, 600)
    km = brute.rough_km(lon[steps >= 3], lat[steps >= 3], track[:, 1], track[:, 2])
    assert (km.min(axis=1) < 150).all()


def test_a_fix_without_an_area_holds_the_wind_down_unless_the_track_gives_none_at_all():
    def peak_kt(*later):
        fixes = [made.fix(6 * i, 135, 20 + i, (100,) * 4, rmw_nm=20) for i in range(3)]
        with made.registered():
            rows = made.storm([*fixes, *later]).exposure(shapely.box(134, 20, 136, 21))
        return rows.peak_ms[0] / KT

    assert peak_kt() == pytest.approx(90, abs=1)
    assert peak_kt(made.fix(18, 135, 26, (100,) * 4, (50,) * 4)) == pytest.approx(50, abs=0.5)


def test_kansai_airport_in_2018(archive):
    rows = archive.select(season=2018).exposure((135.24, 34.43)).set_index("name")
    assert rows.peak_ms[["JEBI", "CIMARON", "TRAMI", "JONGDARI"]].tolist() == pytest.approx(
        [39, 36, 31, 27], abs=0.75
    )
    assert round(rows.low_hpa["JEBI"]) == 963


@pytest.mark.slow
def test_it_ranks_storms_as_stations_measured_them_and_the_docs_say_how_well():
    figures = wind_check.figures(wind_check.pairs(real("places").parent))
    of_storms = float(figures["Rank correlation of the storms at a station"])
    assert float(figures["Rank correlation of the stations in a storm"]) < 0.70 <= of_storms
    page = (ROOT / "docs" / "reference" / "wind.md").read_text("utf-8")
    assert [name for name, value in figures.items() if f"| {name} | {value} |" not in page] == []


@pytest.mark.slow
@pytest.mark.parametrize("lon", [135, 178, 359])
def test_a_footprint_is_the_summary_of_its_cells_centres(lon):
    data = read(
        *(invented.storm(invented.wandering_fixes(seed, lon), f"400{seed}") for seed in (1, 2, 3))
    )
    cells = data.footprint(0.5)
    columns, rows = np.meshgrid(np.arange(lon - 30, lon + 30, 0.5), np.arange(-5, 50, 0.5))
    centres = np.column_stack([(columns.ravel() + 180.25) % 360 - 180, rows.ravel() + 0.25])
    summary = data.summary(centres.tolist()).dropna(subset="low_hpa")
    cells.index = [
        tuple(xy)
        for xy in shapely.get_coordinates(shapely.centroid(cells.geometry.values)).round(2)
    ]
    summary.index = [tuple(xy) for xy in shapely.get_coordinates(summary.geometry.values).round(2)]
    # Outlines are drawn to within 2 km.
    assert len(set(cells.index) ^ set(summary.index)) < 0.01 * len(cells)
    both = cells.join(summary.add_suffix("_site"), how="inner").query("peak_ms_site > 15.6")
    assert len(both) > 500
    assert both.peak_ms.to_numpy() == pytest.approx(both.peak_ms_site, abs=0.11)
    assert (np.abs(both.low_hpa - both.low_hpa_site) < 0.11).mean() > 0.99
    assert (both.storm_id == both.peak_storm_site).mean() > 0.99


def test_a_footprint_has_the_pressure_of_a_deep_low_that_filled_before_it_came_near():
    pressures = [980, 980, 1010, 1010, 1010]
    fixes = [Fix(6 * i, 135.25, 20 + 3 * i, 2, hpa, None) for i, hpa in enumerate(pressures)]
    cells = read(invented.storm(fixes)).footprint(0.5)
    (low_hpa,) = cells[cells.contains(shapely.Point(135.25, 32.25))].low_hpa
    eye_km, away_km = 94.89 * np.exp((980 - 967) / 61.5), 1025  # from the second fix
    assert low_hpa == pytest.approx(980 + 30 * np.exp(-eye_km / away_km), abs=0.11)


def test_a_footprint_before_the_radii_has_pressures_only():
    cells = read(
        invented.storm([Fix(6 * i, 135, 20 + i, 9, 930, None) for i in range(3)])
    ).footprint()
    assert cells.peak_ms.isna().all()
    assert (cells.low_hpa.min(), set(cells.storm_id)) == (930, {"204001"})
