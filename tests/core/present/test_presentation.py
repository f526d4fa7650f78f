"""Values are shown in the units, zone and language that the reader asks for."""

import subprocess
import sys

import numpy as np
import pytest

import geocore
from geocore.model.agencies import JMA, JTWC
from geocore.present.presentation import Presentation
from support.data import ROOT


def test_values_as_recorded_and_as_in_japan():
    time = np.datetime64("2018-09-03T18:00")
    shown = [
        (each.time(time, JMA), each.day(time, JMA), each.wind(100), each.distance(185.2))
        for each in (Presentation(), Presentation("ja", local=True))
    ]
    assert shown == [
        ("2018-09-03 18:00 UTC", "3 Sep", "100 kt", "100 nm"),
        ("2018-09-04 03:00 JST", "9月4日", "51 m/s", "185 km"),
    ]
    japanese = Presentation("ja", local=True)
    assert [japanese.isotach(kt, JMA) for kt in (30, 50)] == ["15 m/s", "25 m/s"]
    strengths = [japanese.strength(kt, JMA) for kt in (None, np.nan, 60, 64, 84, 85, 105)]
    assert strengths == ["", "", "", "強い", "強い", "非常に強い", "猛烈な"]
    assert japanese.storm_title("195915", "VERA") == "昭和34年台風第15号 VERA（伊勢湾台風）"
    assert japanese.storm_title("AL092021", "IDA", 2021) == "IDA 2021 (AL092021)"
    with pytest.raises(geocore.TaifuError, match="en or ja"):
        Presentation("jp")


def test_jmas_winds_are_those_that_it_prints():
    local, knots = Presentation(local=True), np.arange(35, 145, 5)
    printed = [
        18,
        20,
        23,
        25,
        30,
        30,
        35,
        35,
        40,
        40,
        45,
        45,
        50,
        50,
        55,
        55,
        60,
        60,
        65,
        65,
        70,
        70,
    ]
    assert local.storm_wind_value(knots, "JMA").tolist() == printed
    assert [local.storm_wind(105, each) for each in (JMA, JTWC)] == ["55 m/s", "54 m/s"]
    assert (local.wind(105), Presentation().storm_wind(105, JMA)) == ("54 m/s", "105 kt")


def test_the_words_load_without_shapely_or_matplotlib():
    script = "import sys; sys.modules.update(shapely=None, matplotlib=None); "
    script += "import geocore.jobs.browsing, geocore.jobs.site_report, geocore.present.plots.choose"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)
