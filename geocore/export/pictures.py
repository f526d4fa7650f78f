"""Saves a figure with the same care as a layer."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..text.messages import either, phrase
from .staging import check_replaceable, refusal, staging

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURE_SUFFIXES, GIF = (".png", ".svg", ".pdf"), ".gif"
_DPI, _GIF_DPI = 150, 100
_GIF_MS, _LONGEST_FRAME_MS, _LAST_FRAME_MS = 12_000, 400, 2000


def is_picture(path: Path) -> bool:
    return path.suffix.lower() in PICTURE_SUFFIXES


def picture_format(path: Path, suffixes: Sequence[str] = PICTURE_SUFFIXES) -> str:
    if path.suffix.lower() not in suffixes:
        advice = phrase(
            "cannot tell the format. End the name with {suffixes}", suffixes=either(suffixes)
        )
        raise refusal(path, advice)
    return path.suffix.lower()[1:]


def save_figure(figure: Figure, path: Path, overwrite: bool, inputs: Iterable[Path] = ()) -> None:
    """A figure that has ``frames`` becomes an animated GIF."""
    with staging(path) as stage:
        if path.exists():
            check_replaceable(path, overwrite, inputs)
        if frames := getattr(figure, "frames", None):
            _save_gif(frames(_GIF_DPI), getattr(figure, "least_frame_ms", 0), stage.new / path.name)
        else:
            figure.savefig(stage.new / path.name, format=picture_format(path), dpi=_DPI)
        stage.commit()


def _save_gif(frames: Iterator[np.ndarray], least_frame_ms: int, path: Path) -> None:
    """All frames take the colours of the first, whose legend has every one.

    So nothing flickers, and a frame stores only what has changed.
    """
    from PIL import Image

    pictures = (Image.fromarray(frame).convert("RGB") for frame in frames)
    first = next(pictures)
    palette = first.quantize(255, Image.Quantize.MAXCOVERAGE)
    indexed = [
        each.quantize(palette=palette, dither=Image.Dither.NONE)
        for each in itertools.chain([first], pictures)
    ]
    # Pillow only comes near a colour, which would turn the paper grey. So each entry of the
    # palette becomes the commonest colour that it stands for.
    rgb, entry = np.asarray(first).reshape(-1, 3), np.asarray(indexed[0]).ravel()
    _, pixels, counts = np.unique(rgb @ [1 << 16, 1 << 8, 1], return_index=True, return_counts=True)
    colours, pixels = (
        np.array(palette.getpalette(), np.uint8).reshape(-1, 3),
        pixels[counts.argsort()],
    )
    colours[entry[pixels]] = rgb[pixels]
    for each in indexed:
        each.putpalette(colours.tobytes())
    frame_ms = min(max(round(_GIF_MS / len(indexed), -1), least_frame_ms), _LONGEST_FRAME_MS)
    durations = [frame_ms] * (len(indexed) - 1) + [_LAST_FRAME_MS]
    indexed[0].save(
        path, "GIF", save_all=True, append_images=indexed[1:], duration=durations, loop=0
    )
