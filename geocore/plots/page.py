"""What all figures share: type, title and credit."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK, FAINT = "#222222", "#6b6b6b"


def new_page(title: str, subtitle: str, size_in: tuple[float, float]) -> Figure:
    figure = Figure(figsize=size_in, facecolor="white")
    inch = 1 / size_in[1]
    # Escaped, or Matplotlib would read a name between dollar signs as mathematics.
    title, subtitle = (text.replace("$", r"\$") for text in (title, subtitle))
    figure.text(0.085, 1 - 0.38 * inch, title, fontsize=15, fontweight="bold", color=INK)
    figure.text(0.085, 1 - 0.63 * inch, subtitle, fontsize=9.5, color=FAINT)
    credit = "Data: Japan Meteorological Agency. Drawn with Taifu."
    figure.text(0.975, 0.1 * inch, credit, fontsize=7.5, color=FAINT, ha="right")
    return figure


def tidy(axes: Axes) -> None:
    axes.tick_params(labelsize=8.5, colors=INK, length=3)
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set_fontsize(9.5)
    for spine in axes.spines.values():
        spine.set_color("#999999")
