"""What all figures share: type, title, credit and the look of their axes."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Sequence
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...text.display import text_width, wrap
from ..presentation import Presentation
from ..symbology import INK

FAINT, BLUE, GRID = "#6b6b6b", "#2f62ad", "#e6e6e6"
MARGIN_IN, TITLE_LINE_IN, POINTS_A_MM = 0.72, 0.27, 72 / 25.4
_TITLE_CHARACTERS_AN_INCH = 7.6
_CHARACTERS_AN_INCH, _SMALL_CHARACTERS_AN_INCH = 14.5, 18  # of the subtitle, and of the credit


class Page(Figure):
    # Of an animation: what gives the RGBA pixels of each frame, at so many dots an inch.
    frames: Callable[[int], Iterator[np.ndarray]] | None = None
    least_frame_ms = 0

    def _repr_png_(self) -> bytes:
        """Jupyter shows a plain Figure only after pyplot has been used."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=100)
        return picture.getvalue()


def new_page(
    title: str, facts: Sequence[str], size_in: tuple[float, float], credit: Sequence[str]
) -> Page:
    """``facts`` go under the title, and the sentences of ``credit`` at the foot."""
    figure = Page(figsize=size_in, facecolor="white")
    width, inch = size_in[0], 1 / size_in[1]
    left = MARGIN_IN / width
    subtitle, foot = subtitle_of(facts, width), foot_of(credit, width)
    top = 1 - TITLE_LINE_IN * title.count("\n") * inch
    figure.text(left, top - 0.38 * inch, literal(title), fontsize=15, fontweight="bold", color=INK)
    figure.text(left, top - 0.52 * inch, literal(subtitle), fontsize=9.5, color=FAINT, va="top")
    figure.text(0.975, 0.1 * inch, literal(foot), fontsize=7.5, color=FAINT, ha="right")
    return figure


def title_lines(title: str, width_in: float) -> list[str]:
    most = _TITLE_CHARACTERS_AN_INCH * (width_in - 1)
    return [line for given in title.splitlines() for line in wrap(given, most)] or [""]


def subtitle_of(facts: Sequence[str], width_in: float) -> str:
    return _wrapped(facts, "  ·  ", _CHARACTERS_AN_INCH * (width_in - 1))


def foot_of(credit: Sequence[str], width_in: float) -> str:
    return _wrapped(credit, " ", _SMALL_CHARACTERS_AN_INCH * (width_in - 1))


def _wrapped(parts: Sequence[str], separator: str, most_characters: float) -> str:
    """A line breaks between two parts, and within one only if it is longer than a line."""
    lines: list[str] = []
    for part in parts:
        if lines and text_width(lines[-1] + separator + part) <= most_characters:
            lines[-1] += separator + part
        else:
            lines += wrap(part, most_characters)
    return "\n".join(lines)


def literal(text: str) -> str:
    """Escaped, or Matplotlib would read a name between dollar signs as mathematics."""
    return text.replace("$", r"\$")


def credit_for(sources: Sequence[str], presentation: Presentation) -> list[str]:
    tr = presentation.tr
    names = ("、" if presentation.is_japanese else ", ").join(map(tr, dict.fromkeys(sources)))
    return [tr("Data: {agencies}.").format(agencies=names), tr("Drawn with Taifu.")]


def tidy(axes: Axes) -> None:
    axes.tick_params(labelsize=8.5, colors=INK, length=3)
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set_fontsize(9.5)
    axes.spines[:].set_color("#999999")


def tidy_panel(axes: Axes, grid: Literal["both", "y"]) -> None:
    """Open at the top and the right, with a grid under the data."""
    tidy(axes)
    axes.grid(axis=grid, color=GRID, linewidth=0.6)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def say(axes: Axes, text: str) -> None:
    """In a panel that has nothing to draw."""
    axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", color=FAINT, fontsize=9.5)
    axes.set_yticks([])
