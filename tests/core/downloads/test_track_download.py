"""Downloading JMA's best tracks and IBTrACS's sets. A failure keeps the earlier copy."""

import pytest

import geocore
from geocore.downloads import addresses
from support.data import SAMPLE_TRACKS
from support.server import FAILURES, IBTRACS, SHORTER


def test_download_fetches_the_archive_or_a_season(taifu, tmp_path, server):
    assert taifu("download", "-o", "data", env={"TAIFU_JMA_URL": f"{server}/good/"}).exit_code == 0
    assert (
        taifu("download", "--season", 2040, "-o", "data", "--url", f"{server}/good").exit_code == 0
    )
    assert sorted(path.name for path in (tmp_path / "data").iterdir()) == [
        "bst2040.txt",
        "bst_all.zip",
    ]
    assert (tmp_path / "data" / "bst2040.txt").read_bytes() == SAMPLE_TRACKS.read_bytes()


def test_the_library_downloads_too(tmp_path, server):
    path = geocore.download(tmp_path / "new", season=2040, url=f"{server}/good")
    assert len(geocore.read(path).storms) == 4


@pytest.mark.parametrize(
    ("behaviour", "words"),
    [
        *FAILURES,
        ("silent", "timed out"),
        ("good", "no storm of 2039"),
    ],
)
def test_a_failed_download_keeps_the_earlier_copy(taifu, tmp_path, server, behaviour, words):
    (tmp_path / "bst2039.txt").write_text("earlier")
    timeout = 0.3 if behaviour == "silent" else 30
    result = taifu(
        "download", "--season", 2039, "--url", f"{server}/{behaviour}", "--timeout", timeout
    )
    assert (result.exit_code, words in result.stderr) == (1, True), result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("behaviour", ["good", "compressed"])
def test_a_set_is_downloaded_with_progress(tmp_path, server, behaviour):
    done = []
    path = geocore.download(
        tmp_path, ibtracs="wp", url=f"{server}/{behaviour}", progress=done.append
    )
    assert (path.name, path.read_bytes()) == ("ibtracs.WP.list.v04r01.csv", IBTRACS)
    assert done == sorted(done)
    assert 0 < done[0] <= done[-1] <= 1


def test_the_command_downloads_a_set(taifu, tmp_path, server):
    env = {"TAIFU_IBTRACS_URL": f"{server}/good", "TAIFU_JMA_URL": f"{server}/404"}
    assert taifu("download", "--ibtracs", "LAST3YEARS", env=env).exit_code == 0
    assert [path.name for path in tmp_path.iterdir()] == ["ibtracs.last3years.list.v04r01.csv"]


@pytest.mark.parametrize(("behaviour", "words"), [*FAILURES, ("other", "not IBTrACS")])
def test_a_failed_download_keeps_the_earlier_set(tmp_path, server, behaviour, words):
    (tmp_path / "ibtracs.ALL.list.v04r01.csv").write_text("earlier")
    with pytest.raises(geocore.TaifuError, match=words):
        geocore.download(tmp_path, ibtracs="ALL", url=f"{server}/{behaviour}")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_an_endless_answer_is_stopped(tmp_path, server, monkeypatch):
    monkeypatch.setattr(addresses, "MAX_TEXT_BYTES", 1000)
    with pytest.raises(geocore.TaifuError, match="larger than"):
        geocore.download(tmp_path, ibtracs="ALL", url=f"{server}/good")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("season", "chosen", "words"), [(None, "XX", "no set"), (2018, "WP", "one season")]
)
def test_there_is_no_address_for_what_ibtracs_lacks(season, chosen, words):
    with pytest.raises(geocore.TaifuError, match=words):
        addresses.request(season, chosen)


@pytest.mark.parametrize(("behaviour", "has_shrunk"), SHORTER)
@pytest.mark.parametrize("wanted", [("--season", 2040), ("--ibtracs", "ACTIVE")])
def test_less_replaces_a_copy_only_if_it_is_known_to_be_whole(
    taifu, tmp_path, server, wanted, behaviour, has_shrunk
):
    """A download that stops at the end of a line or storm looks whole."""
    taifu("download", *wanted, "--url", f"{server}/good")
    (path,) = tmp_path.iterdir()
    before = path.read_bytes()
    result = taifu("download", *wanted, "--url", f"{server}/{behaviour}")
    assert (path.read_bytes() != before) == (result.exit_code == 0) == has_shrunk
    assert ("cut short" not in result.stderr) == has_shrunk


def test_without_a_length_a_copy_can_grow_but_not_shrink(tmp_path, server):
    def storms_after(behaviour):
        path = geocore.download(tmp_path, season=2040, url=f"{server}/{behaviour}")
        return len(geocore.read(path).storms)

    assert storms_after("shorter-unannounced") == 3
    assert storms_after("unannounced") == storms_after("unannounced") == 4
    with pytest.raises(geocore.TaifuError, match=r"less than the earlier copy.*delete .*bst2040"):
        storms_after("shorter-unannounced")
