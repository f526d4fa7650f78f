"""Storms are found as people in Japan call them."""

import datetime as dt

import pytest

import geocore
from geocore.model.agencies import JMA
from geocore.present.presentation import Presentation
from geocore.selection.designations import DISASTER_NAMES, parse_designation, storm_matcher
from geocore.selection.lookup import searched
from geocore.text import quantities
from support import invented
from support.data import real
from support.frames import read

NUMBERS = ("1821", "1812", "0421", "8901", "1919", "5915", "5914", "6618", "6118")
TEXT = "".join(
    invented.simple_storm(
        number, "TEST", start=dt.datetime(int(number[:2]) + (1900 if number > "5" else 2000), 9, 1)
    )
    for number in NUMBERS
)
SPELLINGS = {
    "201821": (
        *(
            "平成30年台風第21号",
            "平成３０年台風第２１号",
            "2018年台風21号",
            "2018年の台風21号",
            "T1821",
        ),
        *(
            "ｔ１８２１",
            "平成30年 台風 第21号",
            "平成三十年台風第二十一号",
            "H30台風21号",
            "台風1821号",
        ),
        "平成30年（2018年）台風第21号",
    ),
    "198901": ("平成元年台風第1号", "昭和64年台風第01号", "T8901"),
    "201919": ("令和元年台風第19号", "令和元年東日本台風", "東日本台風"),
    "195915": ("昭和34年台風第15号", "伊勢湾台風", "伊勢湾"),
    "195914": ("宮古島台風",),
    "196118": ("第2室戸台風", "第二室戸台風", "第２室戸台風"),
}


@pytest.fixture(scope="module")
def data():
    return read(TEXT)


@pytest.mark.parametrize(
    ("typed", "storm_id"), [(typed, key) for key, texts in SPELLINGS.items() for typed in texts]
)
def test_a_designation_finds_its_storm_everywhere(data, typed, storm_id):
    assert list(data.select(name=typed).storms) == [storm_id]
    assert list(data.select(storm=typed).storms) == [storm_id]
    assert list(data.storms[typed].storms) == [storm_id]
    assert [key for key in data.storms if storm_matcher(typed)(key, "TEST") == 1] == [storm_id]


def test_the_command_and_the_plot_take_designations(data, taifu):
    listed = taifu("info", "-", "--name", "伊勢湾台風、T1821", input=TEXT).stdout
    assert [key for key in data.storms if key in listed] == ["201821", "195915"]
    assert "195915" in data.plot(storm="伊勢湾台風").texts[0].get_text()


def test_a_number_alone_is_that_of_every_season(data):
    assert set(data.select(name="台風21号").storms) == {"201821", "200421"}
    assert {key for key in data.storms if storm_matcher("21号")(key, None)} == {"201821", "200421"}
    with pytest.raises(KeyError, match="fits 2 storms"):
        data.storms["21号"]
    assert "平成30年台風第22号" not in data.storms


def test_a_near_name_is_offered_and_not_taken(data):
    with pytest.warns(UserWarning, match="Did you mean 第2室戸台風"):
        assert not data.select(name="室戸台風").storms


@pytest.mark.parametrize(
    ("typed", "storm", "score"),
    [
        ("jebi 1821", ("201821", "JEBI"), 1),
        ("jebi 2018", ("201821", "JEBI"), 0.5),
        ("平成30年", ("201821", "JEBI"), 0.5),
        ("jebi 2013", ("201821", "JEBI"), 0),
        ("宮古島", ("196618", "CORA"), 0.5),
        ("2", ("196618", "CORA"), 0),
        ("ida 2021", ("AL092021", "IDA"), 0.5),
        ("21号", ("AL092021", "IDA"), 0),
        ("T1821", ("CMA201821", "JEBI", "1821"), 0),
        ("1821", ("CMA201825", "JEBI", "1821"), 1),
    ],
)
def test_scores_in_a_search_box(typed, storm, score):
    assert storm_matcher(typed)(*storm) == score


@pytest.mark.slow
def test_the_named_disasters_are_the_storms_that_history_knows():
    data = geocore.read(real("jma/bst_all.zip"), real("jma/table2001-2023.csv"))
    tracks = [data.storms[name].tracks.iloc[0] for name in DISASTER_NAMES.values()]
    names = "MARIE IDA SARAH VERA NANCY CORA DELLA BABE FAXAI HAGIBIS"
    assert [track["name"] for track in tracks] == names.split()


@pytest.fixture(scope="module")
def rivals():
    files = ("jma/bst_all.zip", "agencies/cma/CH2018BST.txt", "agencies/atcf/bwp2018.zip")
    return geocore.read(*map(real, files))._catalog.storms


@pytest.mark.parametrize(
    "typed", ["201821", "1821", "T1821", "jebi 2018", "ＪＥＢ 2018", "wp252018"]
)
def test_a_search_finds_every_track_of_the_cyclone_and_no_other(rivals, typed):
    assert set(rivals.ids[searched(rivals, typed)]) == {"201821", "WP252018", "CMA201825"}


def test_an_exact_name_wins_over_a_part_of_one(rivals):
    def names(typed):
        return set(rivals.columns["name"][searched(rivals, typed)])

    assert (names("ida"), names("ida 2016"), names("nida 2016")) == ({"IDA"}, set(), {"NIDA"})
    assert names("hagib") == {"HAGIBIS"}


@pytest.mark.parametrize(
    ("storm_id", "written"),
    [
        ("195101", "昭和26年台風第1号"),
        ("198831", "昭和63年台風第31号"),
        ("198901", "平成元年台風第1号"),
        ("199426", "平成6年台風第26号"),
        ("201902", "平成31年台風第2号"),
        ("201903", "令和元年台風第3号"),
        ("202010", "令和2年台風第10号"),
    ],
)
def test_a_storm_is_named_by_its_era_and_found_by_that_name(storm_id, written):
    japanese = Presentation("ja")
    assert japanese.storm_title(storm_id, "NAME") == f"{written} NAME"
    assert japanese.storm_name(storm_id, "NAME") == written
    assert japanese.say(quantities.storm(storm_id, None), JMA) == written
    assert Presentation().say(quantities.storm(storm_id, "{A}"), JMA) == f"{storm_id} {{A}}"
    assert parse_designation(written).fits(storm_id)
