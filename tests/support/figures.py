"""Reads what a figure says."""

import io

import pytest
from matplotlib.text import Text

from geocore.present.plots import fonts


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
