"""Reads what a figure says, and invents a cyclone that three agencies tracked."""

import datetime as dt
import io

import pytest
from matplotlib.text import Text

from geocore.plots import fonts
from support import invented
from support.frames import read


def texts(figure):
    """Drawing it first turns a missing glyph into a warning, which fails the test."""
    figure.savefig(io.BytesIO(), format="png", dpi=40)
    return " ".join(text.get_text() for text in figure.findobj(Text))


def legend_of(figure):
    return " ".join(text.get_text() for each in figure.legends for text in each.findobj(Text))


@pytest.fixture
def japanese_font():
    if fonts.japanese_family() is None:
        pytest.skip("no font with Japanese is installed, such as Noto Sans CJK JP")


def three_agencies():
    """JMA gives it 80 kt, JTWC 100 kt and no name, and CMA 45 m/s. JMA has another storm too."""
    times = [f"{invented.START + dt.timedelta(hours=6 * i):%Y%m%d%H}" for i in range(4)]
    places = [(time, 200 + 10 * i, 1352 + 10 * i) for i, time in enumerate(times)]
    jtwc = (f"WP, 07, {t},   , BEST,   0, {y}N, {x}E, 100,  960, TY,\n" for t, y, x in places)
    cma = (f"{t} 5 {y + 2} {x}  955      45\n" for t, y, x in places)
    header = "66666 4001    4 0003 4001 0 6 TEST                               20410101\n"
    jma = invented.simple_storm() + invented.simple_storm("4002", "OTHER", lon=160)
    return read(jma, "".join(jtwc), header + "".join(cma))
