"""What all figures share: type, title and credit."""

from __future__ import annotations

import io
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..agencies import Agency

INK, FAINT = "#222222", "#6b6b6b"
_CHARACTERS_AN_INCH = 14  # of a subtitle


class Page(Figure):
    def _repr_png_(self) -> bytes:
        """Jupyter shows a plain Figure only after pyplot has been used."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=100)
        return picture.getvalue()


def new_page(
    title: str, facts: Sequence[str], size_in: tuple[float, float], agencies: Sequence[Agency]
) -> Figure:
    figure = Page(figsize=size_in, facecolor="white")
    inch = 1 / size_in[1]
    # A line breaks between two facts, not within one.
    unbroken = "  ·  ".join(fact.replace(" ", "\u00a0") for fact in facts)
    subtitle = textwrap.fill(unbroken, int(_CHARACTERS_AN_INCH * size_in[0])).replace("\u00a0", " ")
    # Escaped, or Matplotlib would read a name between dollar signs as mathematics.
    title, subtitle = (text.replace("$", r"\$") for text in (title, subtitle))
    figure.text(0.085, 1 - 0.38 * inch, title, fontsize=15, fontweight="bold", color=INK)
    figure.text(0.085, 1 - 0.52 * inch, subtitle, fontsize=9.5, color=FAINT, va="top")
    credit = f"Data: {', '.join(agency.name for agency in agencies)}. Drawn with Taifu."
    figure.text(0.975, 0.1 * inch, credit, fontsize=7.5, color=FAINT, ha="right")
    return figure


def tidy(axes: Axes) -> None:
    axes.tick_params(labelsize=8.5, colors=INK, length=3)
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set_fontsize(9.5)
    for spine in axes.spines.values():
        spine.set_color("#999999")
