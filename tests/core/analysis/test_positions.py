"""Positions and wind areas between fixes."""

import datetime as dt

import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely

import geocore
from support import brute, invented
from support.frames import INVENTED_STORMS, assert_sound_geometry, one_storm, read
from support.invented import Fix


def test_values_between_two_fixes():
    fixes = [Fix(0, 130, 0, 4, 980, 60, r30=(9, 90, 90), landfall=True), Fix(4, 134, 0, 5, 960, 80)]
    rows = read(invented.storm(fixes)).positions()
    assert rows.interp.tolist() == [False, True, True, True, False]
    assert rows.lon.tolist() == [130, 131, 132, 133, 134]
    assert rows.pres_hpa.tolist() == [980, 975, 970, 965, 960]
    assert rows.wind_kt.tolist() == [60, 65, 70, 75, 80]
    assert rows.status.tolist() == ["STS"] * 4 + ["TY"]
    assert rows.r30_long.isna().tolist() == [False, True, True, True, True]
    assert rows.landfall.tolist() == [True, False, False, False, False]
    assert rows.t_until[:-1].tolist() == rows.time[1:].tolist()


@pytest.mark.parametrize("storm", INVENTED_STORMS)
def test_areas_move_as_the_swaths_circle_does(storm):
    data = one_storm(storm)
    areas = data.positions("30min", layer="wind_areas")
    assert_sound_geometry(areas)
    between = areas[areas.interp]
    assert len(between) > 50
    assert between.long_nm.isna().all()
    for kt, rows in between.groupby("isotach_kt"):
        circles = brute.states(data.fixes, kt, 4)
        for row in rows.iloc[::7].itertuples():
            _, lon, lat, radius_km, _ = circles[
                np.abs(circles[:, 0] - row.time.timestamp()).argmin()
            ]
            outline = shapely.get_coordinates(row.geometry)
            outline = outline[np.abs(outline[:, 0]) != 180]
            assert brute.km(lon, lat, *outline.T) == pytest.approx(radius_km, abs=2)


@pytest.mark.slow
def test_a_step_changes_no_recorded_feature_and_no_other_layer(sample, tmp_path):
    plain, stepped = (
        sample.to_file(tmp_path / f"{step}.gpkg", step=step)[0]
        for step in (None, dt.timedelta(hours=1))
    )
    for name in pyogrio.list_layers(plain)[:-1, 0]:
        before, after = (pyogrio.read_dataframe(path, layer=name) for path in (plain, stepped))
        if name in ("fixes", "wind_areas"):
            assert len(after) > 3 * len(before)
            before, after = (
                each[~each.interp].drop(columns="t_until").reset_index(drop=True)
                for each in (before, after)
            )
        pd.testing.assert_frame_equal(before, after, check_dtype=False)


@pytest.mark.parametrize("step", [1, "0h", "90s", "48h", "often"])
def test_a_senseless_step_is_an_error(sample, step):
    with pytest.raises(geocore.TaifuError, match="such as 1h"):
        sample.positions(step)
