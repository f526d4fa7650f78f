"""Saves a figure with the same care as a layer."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ..text.messages import phrase
from .staging import check_replaceable, refusal, staging

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def is_picture(path: Path) -> bool:
    return path.suffix.lower() in PICTURE_SUFFIXES


def picture_format(path: Path) -> str:
    if not is_picture(path):
        raise refusal(path, phrase("cannot tell the format. End the name with .png, .svg or .pdf"))
    return path.suffix.lower()[1:]


def save_figure(figure: Figure, path: Path, overwrite: bool, inputs: Iterable[Path] = ()) -> None:
    with staging(path) as stage:
        if path.exists():
            check_replaceable(path, overwrite, inputs)
        figure.savefig(stage.new / path.name, format=picture_format(path), dpi=150)
        stage.commit()
