"""Exposure against reference values and brute force."""

import numpy as np
import pandas as pd
import pytest

from support import brute, invented
from support.frames import INVENTED_STORMS, REAL_STORMS, one_storm, read, sites_around
from support.invented import Fix


def minutes_off(time, text):
    return abs((time - pd.Timestamp(text, tz="UTC")).total_seconds()) / 60


@pytest.mark.slow
@pytest.mark.parametrize(
    ("storm", "site", "km", "hours", "times"),
    [
        (
            "199119",
            (129.87, 32.75),
            16.3,
            [22.9, 9.9],
            {
                "t_closest": "09-27 07:04",
                "t_in30": "09-26 16:10",
                "t_out30": "09-27 15:03",
                "t_in50": "09-27 01:45",
                "t_out50": "09-27 11:37",
            },
        ),
        ("199119", (139.69, 35.69), 473.3, [11.6, 0], {"t_closest": "09-27 17:40"}),
        (
            "201821",
            (135.24, 34.43),
            28.1,
            [19.8, 4.3],
            {"t_closest": "09-04 04:23", "t_in50": "09-04 01:37", "t_out50": "09-04 05:52"},
        ),
        ("201517", (-179.0, 24.0), 97.5, [21.0, 3.7], {"t_closest": "09-01 18:00"}),
    ],
)
def test_reference_values(archive, storm, site, km, hours, times):
    row = archive.exposure(site).set_index("storm_id").loc[storm]
    assert [row.min_km, row.hours30, row.hours50] == pytest.approx([km, *hours], abs=0.06)
    for name, text in times.items():
        assert minutes_off(row[name], f"{storm[:4]}-{text}") <= 1


@pytest.mark.slow
@pytest.mark.parametrize("storm", [*INVENTED_STORMS, *REAL_STORMS])
def test_random_sites_agree_with_brute_force(storm):
    one = one_storm(storm)
    sites = sites_around(one, 25, 2.5)
    rows = one.exposure(sites, within_km=200).set_index("site")
    centre, winds = (
        brute.states(one.fixes, None),
        {kt: brute.states(one.fixes, kt) for kt in (30, 50)},
    )
    storm_stage = brute.storm_stage(one.fixes)
    for name, site in sites.items():
        true = brute.exposure(*site, centre, winds)
        assert (name in rows.index) == (true["min_km"] <= 200 or true["t_in30"] is not None)
        if name not in rows.index:
            continue
        row = rows.loc[name]
        assert row.min_km == pytest.approx(true["min_km"], abs=0.3)
        is_near = brute.km(*site, centre[:, 1], centre[:, 2]) <= 200
        assert row[["in_kt", "in_hpa"]].astype("Float64").to_numpy(
            float, na_value=np.nan
        ) == pytest.approx(
            brute.strength_while(one.fixes, centre[is_near, 0]), abs=0.7, nan_ok=True
        )
        at_storm_stage = brute.nearest([site[0]], [site[1]], *storm_stage[:, 1:3].T)[0].item()
        assert row.ts_km == pytest.approx(
            at_storm_stage if at_storm_stage <= 200 else np.nan, abs=0.5, nan_ok=True
        )
        for key in ("t_closest", "t_in30", "t_out30", "t_in50", "t_out50"):
            assert (
                pd.isna(row[key])
                if true[key] is None
                else abs(row[key].timestamp() - true[key]) <= 120
            )
        for key in ("hours30", "hours50"):
            assert (
                np.isnan(row[key])
                if storm == "195915"
                else row[key] == pytest.approx(true[key], abs=0.05)
            )


def test_a_brief_graze_counts_and_strength_is_the_storms_then():
    fixes = [
        Fix(0, 130, 0, pres=980, wind=60, r30=(9, 60, 60)),
        Fix(6, 136, 0, pres=960, wind=80, r30=(9, 60, 60)),
    ]
    data = read(invented.storm(fixes))
    graze, miss = (brute.GEOD.fwd(133, 0, 0, 60 * 1852 + extra)[:2] for extra in (-200, 200))
    (row,) = data.exposure({"graze": graze, "miss": miss}, within_km=0).itertuples()
    assert (row.site, row.pres_hpa, row.wind_kt) == ("graze", 970, 70)
    assert np.isnan(row.hours50)  # no storm of its season has such an area
    assert row.hours30 == pytest.approx(2 * np.sqrt(111.12**2 - 110.92**2) / 111.32, abs=0.01)


def test_hours_count_only_the_time_inside():
    data = read(
        invented.storm(
            [Fix(6 * i, lon, 0, r30=(9, 60, 60)) for i, lon in enumerate((130, 136, 130))]
        )
    )
    (row,) = data.exposure((133, 0)).itertuples()
    assert (row.t_in30.hour, row.t_out30.hour, row.t_closest.hour) == (2, 10, 3)
    assert row.hours30 == pytest.approx(4, abs=0.02)


def test_no_storm_near_gives_an_empty_frame(sample):
    assert sample.exposure((0, 0)).columns.tolist() == sample.exposure((135, 34)).columns.tolist()
    assert sample.exposure((0, 0)).empty


def test_strength_within_the_distance_is_not_that_at_the_closest():
    """It weakens on its way in, and is strongest while it is away between two visits."""
    course = [(130, 940, 100), (136, 1000, 40), (142, 900, 130), (136, 990, 50)]
    fixes = [
        Fix(6 * i, lon, 0, pres=hpa, wind=kt, r30=(9, 200, 200))
        for i, (lon, hpa, kt) in enumerate(course)
    ]
    one_degree_km = brute.km(0, 0, 1, 0).item()
    rows = read(invented.storm(fixes)).exposure([(134, 0), (134, 2)], one_degree_km)
    assert rows.loc[0, ["wind_kt", "pres_hpa", "in_kt", "in_hpa"]].tolist() == [60, 980, 70, 970]
    assert rows.loc[1, ["in_kt", "in_hpa"]].isna().all()  # only its wind area came there


@pytest.mark.slow
def test_a_summary_that_prunes_storms_has_the_extremes_of_all_rows(archive):
    random = np.random.default_rng(0)
    towns = random.uniform((120, 10), (146, 46), (25, 2)).repeat(3, axis=0)
    sites = (towns + random.uniform(0, 0.1, towns.shape)).tolist()  # so that some share a cell
    data = archive.select(season=(1977, 2018))
    rows, summary = data.exposure(sites), data.summary(sites).set_index("site")
    by_site = rows.groupby("site", sort=False)
    assert summary.peak_ms.tolist() == by_site.peak_ms.max().tolist()
    assert summary.low_hpa.tolist() == by_site.low_hpa.min().tolist()
    seasons = rows.pivot_table("peak_ms", "site", "season", "max").loc[summary.index]
    fourth, fifth = -np.sort(-seasons.to_numpy(float))[:, 3:5].T  # 42 seasons give the rank 4.3
    expected = pytest.approx(0.7 * fourth + 0.3 * fifth, abs=0.101, nan_ok=True)
    assert summary.ms_10yr.to_numpy(float) == expected
