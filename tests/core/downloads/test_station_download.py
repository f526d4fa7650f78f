"""Finding a station in NOAA's list, and downloading its record."""

import pytest

import geocore
from geocore import TaifuError
from geocore.downloads import addresses
from geocore.jobs.downloading import receive
from geocore.model import stations
from support.data import real
from support.invented_stations import HILL, ISLAND


@pytest.mark.parametrize(
    ("given", "station_id", "needs_list"),
    [
        (ISLAND.lower(), ISLAND, False),
        ("ryofu  MARU", "ZZV0000JGQH", False),
        ("JBOA", "ZZV0000JBOA", False),
        ("sima", ISLAND, True),
        ("Ｈｉｌｌ Ｔｏｗｎ", HILL, True),
        ("hill air", "ZZM00090003", True),
        (90002, HILL, True),
    ],
)
def test_a_record_is_fetched_by_id_name_or_number(tmp_path, server, given, station_id, needs_list):
    done = []
    path = geocore.download(tmp_path, station=given, url=f"{server}/good", progress=done.append)
    assert path == tmp_path / f"{station_id}-data.txt.zip"
    assert set(geocore.read(path).launches.station_id) == {station_id}
    assert (tmp_path / stations.LIST_NAME).exists() == needs_list
    assert done == sorted(done)
    assert done[-1] == pytest.approx(1)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("port", ["2 stations", "ZZM00090004 PORT NORTH, 2039–2040, launches: 1,234", "SOUTH"]),
        ("Keifu Maru", ["ZZV0000JBOA", "ZZV0000JPBN"]),
        ("Hill Twon", ["Did you mean HILL TOWN?"]),
        ("石垣島", ["Latin letters"]),
        ("../..", ["no station"]),
        (" ", ["Give a station's name"]),
    ],
)
def test_the_command_says_which_stations_it_could_be(taifu, tmp_path, server, given, words):
    result = taifu("download", "--station", given, env={"TAIFU_IGRA_URL": f"{server}/good"})
    assert result.exit_code == 1
    assert [each for each in words if each not in result.stderr] == []
    assert not list(tmp_path.glob("*.zip"))


@pytest.mark.parametrize(
    ("behaviour", "given", "words"),
    [
        ("404", ISLAND, "Check the station's id"),
        ("cut", ISLAND, "cut short"),
        ("cut-unannounced", ISLAND, "incomplete"),
        ("page", ISLAND, "no zip"),
        ("other", ISLAND, f"not the record of {ISLAND}"),
        ("404", "sima", "station-list.txt: the server answered with error 404. Check the address"),
        ("cut-unannounced", "sima", "cut short"),
        ("page", "sima", "not IGRA's list"),
    ],
)
def test_a_failed_download_keeps_the_earlier_record(tmp_path, server, behaviour, given, words):
    geocore.download(tmp_path, station="sima", url=f"{server}/good")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(TaifuError, match=words):
        geocore.download(tmp_path, station=given, url=f"{server}/{behaviour}")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_station_is_not_combined_with_a_season(tmp_path, server):
    with pytest.raises(TaifuError, match="all its years"):
        geocore.download(tmp_path, station=ISLAND, season=2018, url=f"{server}/good")


def test_noaas_own_list_and_records_lie_in_two_folders(tmp_path, monkeypatch):
    monkeypatch.delenv("TAIFU_IGRA_URL", raising=False)
    asked = []

    def from_disk(wanted, write, progress):
        asked.append(wanted.url)
        write(real("igra/" + wanted.name).read_bytes())

    receive(addresses.request(station="Cotonou"), tmp_path, from_disk, lambda fraction: None)
    assert asked == [
        "https://www.ncei.noaa.gov/pub/data/igra/igra2-station-list.txt",
        f"{addresses.SOURCES['IGRA'].url}BNM00065344-data.txt.zip",
    ]


def test_every_station_of_the_real_list_can_be_chosen():
    path = real("igra/igra2-station-list.txt")
    text, listed = path.read_text("utf-8"), stations.listed_in(path)
    assert [each.station_id for each in listed] == [
        line[:11] for line in text.splitlines() if line[:11].strip()
    ]
    assert all(stations.id_without_list(each.described) == each.station_id for each in listed)
    names = {each.station_id: each.name for each in listed}
    assert all(names[each.station_id] == each.name.upper() for each in stations.JMA_SHIPS)
    for given, station_id in (("Shionomisaki", "JAM00047778"), ("nis", "RIM00013388")):
        assert stations.id_in_list(given, listed) == station_id
