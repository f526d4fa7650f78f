"""The figures show the data that they are given."""

import numpy as np
import pytest
from matplotlib import font_manager

import geocore
from geocore.formats import reading
from geocore.jobs import running
from geocore.jobs.table import COUNTS
from geocore.present.plots import fonts
from geocore.present.presentation import Presentation
from support import invented
from support.data import SAMPLE_TRACKS, real
from support.figures import texts
from support.frames import read, three_agencies
from support.invented import Fix


def test_a_storms_life(sample):
    figure, fixes = sample.plot(storm=4003), sample.select(storm=4003).fixes
    _, pressure, wind, radii, _ = figure.axes
    assert pressure.lines[0].get_ydata().tolist() == fixes.pres_hpa.tolist()
    assert np.nanmax(wind.lines[0].get_ydata()) == 100
    assert np.nanmax(radii.lines[0].get_ydata()) == fixes.r30_long.max()
    assert all(words in texts(figure) for words in ("HAYATE", "Very strong typhoon", "Landfall"))


def test_a_skew_t(sample):
    launch = sample.launches.iloc[0]
    figure = sample.plot(launch=launch.launch_id)
    labels = {line.get_label() for line in (*figure.axes[0].lines, *figure.axes[0].collections)}
    assert {"Temperature", "Dew point", "Surface parcel", "Dry adiabat", "Moist adiabat"} <= labels
    assert len(figure.axes[1].collections[0].get_offsets()) > 15
    assert f"{launch.cape:,.0f} J/kg" in texts(figure)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (invented.storm([Fix(0, 130, 20, 9, wind=None)], name=r"$\X$"), "Not recorded"),
        (invented.launch([]), "not known"),
        (invented.launch([(2, 8500, 1500, 188)]), "not known"),
    ],
)
def test_sparse_records_still_draw(text, words):
    assert words in texts(read(text).plot())


def test_an_unclear_choice_names_the_ids(sample):
    with pytest.raises(geocore.TaifuError, match="such as 204001"):
        sample.plot()
    with pytest.raises(geocore.TaifuError, match="Did you mean JGQH-20400828T1130"):
        sample.plot(launch="JGQH-20400828")


@pytest.mark.slow
def test_local_times_and_units(sample):
    figure, fixes = sample.plot(storm=4003, local=True), sample.select(storm=4003).fixes
    _, _, wind, radii, _ = figure.axes
    assert np.nanmax(wind.lines[0].get_ydata()) == 50  # as JMA prints 100 kt
    assert np.nanmax(radii.lines[0].get_ydata()) == pytest.approx(fixes.r30_long.max() * 1.852)
    assert all(words in texts(figure) for words in ("Date (JST)", "(m/s)", "(km)", "25 m/s, short"))
    assert (radii.get_xticks() * 24 % 24).tolist() == pytest.approx([15] * len(radii.get_xticks()))
    assert "2040-08-28 20:30 JST" in texts(sample.plot(launch="JGQH-20400828T1130", local=True))


def chart(site, language="en"):
    catalog = reading.read([SAMPLE_TRACKS])
    counts = running.run(COUNTS, catalog, {"sites": {site: (134, 33)}})
    return COUNTS.picture.draw(counts, Presentation(language))


@pytest.mark.usefixtures("japanese_font")
def test_in_japanese(sample):
    words = texts(sample.plot(storm=4003, language="ja"))
    assert all(each in words for each in ("令和22年台風第3号", "非常に強い", "日付 (UTC)", "架空"))
    assert "湿潤断熱線" in texts(sample.plot(launch="JGQH-20400828T1130", language="ja"))
    assert all(each in texts(chart("室戸岬", "ja")) for each in ("室戸岬への接近数", "8月"))
    assert "Approaches to 室戸岬" in texts(chart("室戸岬"))


@pytest.mark.usefixtures("japanese_font")
def test_a_font_that_matplotlib_has_not_listed_is_found(monkeypatch):
    own = [font for font in font_manager.fontManager.ttflist if "mpl-data" in font.fname]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)
    assert fonts.japanese_family.__wrapped__() is not None


@pytest.mark.slow
def test_without_a_font_it_is_english_with_one_warning(sample, taifu, monkeypatch):
    monkeypatch.setattr(fonts, "japanese_family", lambda: None)
    for draw in (sample.storms[204003].plot, sample.storms[204003].map):
        with pytest.warns(UserWarning, match="in English") as caught:
            words = texts(draw(language="ja", local=True))
        assert (len(caught), "HAYATE 2040" in words, "JST" in words) == (1, True, True)
    assert "Approaches to the site" in texts(chart("室戸岬"))
    result = taifu("counts", SAMPLE_TRACKS, "--language", "ja", "-o", "chart.png")
    assert (result.exit_code, result.stderr.count("Warning: No font with Japanese")) == (0, 1)


@pytest.mark.usefixtures("japanese_font")
def test_command_and_library_pass_on_the_language_and_the_switch(sample, taifu, tmp_path):
    taifu("plot", SAMPLE_TRACKS, "--storm", 4003, "--language", "ja", "--local", "-o", "plot.svg")
    taifu("counts", SAMPLE_TRACKS, "--language", "ja", "-o", "command.svg")
    sample.counts(output=tmp_path / "library.svg", language="ja")
    for name, words in {"plot": "日付 (JST)", "command": "発生数", "library": "発生数"}.items():
        assert words in (tmp_path / f"{name}.svg").read_text("utf-8")


@pytest.mark.slow
def test_agencies_are_compared_without_converting_their_winds():
    figure = three_agencies().plot(storm=4001)
    wind, pressure = figure.axes
    assert {line.get_label(): line.get_ydata()[0] for line in wind.lines} == {
        "JMA (10-minute mean): 960 hPa, 80 kt": 80,
        "JTWC (1-minute mean): 960 hPa, 100 kt": 100,
        "CMA (2-minute mean): 955 hPa, 87 kt": 87,
    }
    assert [line.get_ydata()[0] for line in pressure.lines] == [960, 960, 955]
    assert all(each in texts(figure) for each in ("Japan Met", "Joint Typhoon", "typhoon.org.cn"))


def test_the_three_jebis():
    files = ("jma/bst_all.zip", "agencies/atcf/bwp2018.zip", "agencies/cma/CH2018BST.txt")
    wind, _ = geocore.read(*map(real, files)).plot(storm="平成30年台風第21号").axes
    assert [line.get_label().split()[0] for line in wind.lines] == ["JMA", "JTWC", "CMA"]
    assert [np.nanmax(line.get_ydata()) for line in wind.lines[:2]] == [105, 155]


def test_radii_by_quadrant_span_the_shortest_to_the_longest():
    line = "AL, 01, 20400801{:02d}, , BEST, 0, 200N, 600W, 50, 990, TS, 34, NEQ, 90, 60, 20, 40,\n"
    *_, radii = read(line.format(0) + line.format(6)).plot().axes
    assert [each.get_ydata().tolist() for each in radii.lines] == [[90, 90], [20, 20]]


@pytest.mark.slow
def test_hagibis_has_the_winds_that_jma_prints():
    hagibis = geocore.read(real("jma/table2001-2023.csv")).select(storm="201919")
    plot, words = hagibis.plot(local=True), texts(hagibis.map(local=True))
    assert np.nanmax(plot.axes[2].lines[0].get_ydata()) == 55
    assert "wind 55 m/s" in texts(plot)
    assert all(each in words for each in ("915 hPa, 55 m/s", "955 hPa, 40 m/s"))
    assert hagibis.fixes.wind_ms.max() == 54


def test_only_jmas_winds_are_rounded_in_a_comparison():
    figure = three_agencies().plot(storm="204001", local=True)
    peaks = [line.get_ydata().max() for line in figure.axes[0].lines]
    assert peaks == pytest.approx([40, 51.4, 44.8], abs=0.1)


def test_an_unfinished_season_is_marked_and_is_not_in_the_mean():
    data = read(invented.seasons(2001, 2005, 5), invented.seasons(2006, 2006, 1))
    counts = running.run(COUNTS, data._catalog, {})
    figure = COUNTS.picture.draw(counts, Presentation())
    (hatched,) = (bar for bar in figure.axes[0].patches if bar.get_hatch())
    assert (hatched.get_x() + 0.4, hatched.get_height()) == pytest.approx((2006, 1))
    assert sum(bar.get_height() for bar in figure.axes[1].patches) == 5
    assert all(words in texts(figure) for words in ("Mean: 5.0 a season", "leaves out 2006"))
