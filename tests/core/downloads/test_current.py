"""Fetching the current bulletins from a stand-in for JMA's feed."""

import pytest

import geocore
from geocore.downloads.feed import bulletins_in
from support.bulletins import bulletin, life
from support.data import real
from support.feed import feed_server

*UNDER_WAY, END = life()


@pytest.fixture
def feed():
    with feed_server() as server:
        yield server


def said(taifu, feed, *words):
    result = taifu("download", "--current", "--url", feed.url, *words)
    assert result.exit_code == 0
    return " ".join((result.stdout + result.stderr).split())


def test_only_the_typhoon_bulletins_that_the_folder_lacks_are_fetched(taifu, tmp_path, feed):
    feed.publish("<other/>", kind="VPTA50")
    feed.publish(*UNDER_WAY[:3])
    assert said(taifu, feed) == (
        "Fetched 3 new bulletins into bulletins. 204001 TEST: forecast issued 2040-08-01 03:45 UTC."
    )
    newest = feed.publish(UNDER_WAY[3])
    feed.asked.clear()
    assert "1 new bulletin into bulletins. 204001 TEST: forecast issued 2040-08-01 06:45" in said(
        taifu, feed
    )
    assert feed.asked == ["/feed/extra_l.xml", newest]
    folder = geocore.download(current=True, url=f"{feed.url}extra_l.xml")
    assert folder.resolve() == tmp_path / "bulletins"
    assert geocore.read(folder).forecasts.serial.tolist() == [1, 2, 4]


@pytest.mark.parametrize("sent", [[], [*UNDER_WAY, END], [bulletin(status="訓練")]])
def test_it_says_when_there_is_no_storm(taifu, feed, monkeypatch, sent):
    for each in sent:
        feed.publish(each)
    assert said(taifu, feed, "-o", "jma").endswith("into jma. JMA is forecasting no typhoon now.")
    monkeypatch.setenv("TAIFU_FEED_URL", feed.url)
    with pytest.warns(UserWarning, match="0 new bulletins into jma. JMA is forecasting no typhoon"):
        geocore.download("jma", current=True)


@pytest.mark.parametrize(
    ("answer", "reason"),
    [(404, "error 404"), (END[:900], "incomplete"), ("<html>Log in</html>", "no bulletin")],
)
def test_a_bad_bulletin_is_named_and_not_kept_and_no_calm_is_claimed(
    taifu, tmp_path, feed, answer, reason
):
    bad = feed.publish(answer)
    feed.publish(*UNDER_WAY, END)
    words = said(taifu, feed)
    assert bad in words
    assert reason in words
    assert "Some bulletins are missing" in words
    assert "no typhoon now" not in words
    assert len(list((tmp_path / "bulletins").iterdir())) == 5


def test_nothing_is_fetched_from_another_host(taifu, tmp_path, feed):
    with feed_server() as other:
        path = other.publish(UNDER_WAY[0], kind="VPTW61")
        feed.links += other.links
        feed.publish((other.host + path,))
        words = said(taifu, feed)
        assert other.asked == []
    assert "links to another host for 1 bulletin" in words
    assert "error 302" in words
    assert list((tmp_path / "bulletins").iterdir()) == []


@pytest.mark.parametrize(
    "answer", [500, "<html>Log in</html>", "<feed><entry>", "<!DOCTYPE a><feed/>"]
)
def test_a_feed_that_fails_is_an_error_and_not_a_calm_week(taifu, feed, answer):
    feed.answers["/feed/extra_l.xml"] = answer
    result = taifu("download", "--current", "--url", feed.url)
    assert result.exit_code == 1
    assert f"{feed.url}extra_l.xml" in result.stderr


def test_the_current_bulletins_are_fetched_on_their_own(feed):
    with pytest.raises(geocore.TaifuError, match="on their own"):
        geocore.download(current=True, season=2018, url=feed.url)


def test_the_links_of_jmas_own_feed_are_found():
    text, warnings = real("forecasts/extra_l_excerpt.xml").read_bytes(), []
    found = bulletins_in(
        text, "https://www.data.jma.go.jp/developer/xml/feed/extra_l.xml", warnings
    )
    assert len(found) == text.count(b"_VPTW6") // 2 > 0  # each stands as an id and as a link
    assert all(f'href="{each.url}"'.encode() in text for each in found)
    assert warnings == []
