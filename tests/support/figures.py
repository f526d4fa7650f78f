"""Reads what a figure says."""

import io
import itertools

from matplotlib.text import Text


def texts(figure):
    """Drawing it first turns a missing glyph into a warning, which fails the test."""
    figure.savefig(io.BytesIO(), format="png", dpi=40)
    return " ".join(text.get_text() for text in figure.findobj(Text))


def legend_of(figure):
    return " ".join(text.get_text() for each in figure.legends for text in each.findobj(Text))


def drawn(figure, gid):
    return [each for each in figure.axes[0].get_children() if each.get_gid() == gid]


def labels(figure):
    return [text.get_text() for text in drawn(figure, "label")]


def assert_readable(figure):
    figure.savefig(io.BytesIO(), format="png", dpi=figure.dpi)
    boxes, frame = (
        [text.get_window_extent() for text in drawn(figure, "label")],
        figure.axes[0].bbox,
    )
    assert boxes
    assert not any(first.overlaps(second) for first, second in itertools.combinations(boxes, 2))
    assert all(frame.contains(*box.min) and frame.contains(*box.max) for box in boxes)
    around = [each.get_window_extent() for each in (*figure.legends, *figure.texts)] + [frame]
    assert not any(first.overlaps(second) for first, second in itertools.combinations(around, 2))
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in around)
