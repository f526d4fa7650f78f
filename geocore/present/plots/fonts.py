"""Finds a font for Japanese, which Matplotlib's own lacks."""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import re
import warnings

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from ...text.display import fit_for_xml
from ...text.messages import phrase
from ..presentation import Presentation

_LATIN = "DejaVu Sans"  # comes with Matplotlib
_JAPANESE = (
    *("Yu Gothic", "Meiryo", "BIZ UDPGothic", "MS PGothic", "MS Gothic"),  # Windows
    *("Hiragino Sans", "Hiragino Kaku Gothic ProN", "Hiragino Kaku Gothic Pro"),  # macOS
    *("Noto Sans CJK JP", "Noto Sans JP", "Source Han Sans JP", "Source Han Sans"),  # Linux
    *("IPAexGothic", "IPAPGothic", "IPAGothic", "TakaoPGothic", "VL PGothic", "Arial Unicode MS"),
)
_NO_FONT = phrase(
    "No font with Japanese was found, so the figure is in English. Install one, such as "
    "Noto Sans CJK JP"
)


@functools.cache
def japanese_family() -> str | None:
    if family := _known_japanese_family():
        return family
    # Matplotlib lists the fonts once, and never notices those that are installed later.
    known = {font.fname for font in font_manager.fontManager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):
        with contextlib.suppress(OSError, RuntimeError, ValueError):  # not a font that it can read
            font_manager.fontManager.addfont(path)
    return _known_japanese_family()


def _known_japanese_family() -> str | None:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    usable = (name for name in _JAPANESE if name in installed and ord("風") in _glyphs(name))
    return next(usable, None)


@functools.cache
def _glyphs(family: str) -> frozenset[int]:
    path = font_manager.findfont(font_manager.FontProperties(family=[family]))
    return frozenset(font_manager.get_font(path).get_charmap())


def drawable(presentation: Presentation) -> Presentation:
    """In English, with a warning, if Japanese would come out as empty boxes."""
    if presentation.is_japanese and japanese_family() is None:
        warnings.warn(str(_NO_FONT), stacklevel=2)
        return dataclasses.replace(presentation, language="en")
    return presentation


def can_draw(text: str) -> bool:
    return not _lacking(text, [_LATIN]) or not _lacking(text, _families())


def set_font(text: Text, presentation: Presentation) -> None:
    """English keeps the user's own Matplotlib font, except for a name that needs another."""
    words = re.sub("[\t\r\x7f]", " ", fit_for_xml(text.get_text()))  # fonts lack these three
    text.set_text(words)
    if presentation.is_japanese or _lacking(words, [_LATIN]):
        families = _families()
        text.set_fontfamily(families)
        if "\n" in words:
            text.set_linespacing(1.25)
        text.set_text(words.translate(dict.fromkeys(_lacking(words, families), "?")))


def set_fonts(figure: Figure, presentation: Presentation) -> Figure:
    """The last step of every figure. Ticks that are made later copy the first tick's font."""
    for text in figure.findobj(Text):
        set_font(text, presentation)
    return figure


def _families() -> list[str]:
    return list(filter(None, [japanese_family(), _LATIN]))


def _lacking(text: str, families: list[str]) -> set[int]:
    codes = {ord(character) for character in text if not character.isascii()}
    return {code for code in codes if not any(code in _glyphs(family) for family in families)}
