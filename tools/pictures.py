"""Remakes every picture in ``docs/images`` from the agencies' real files: ``make pictures``."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from PIL import Image

import geocore

from . import in_qgis

IMAGES = in_qgis.ROOT / "docs" / "images"


def _with_palette(picture: Image.Image) -> Image.Image:
    """A third of the size. Maximum coverage keeps the colours of a legend's small swatches."""
    return picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=5000)


def _animation(frames: list[Path], target: Path) -> None:
    pictures = [Image.open(path).convert("RGB") for path in frames]
    # One palette for all frames, so that what stands still is stored once.
    palette = pictures[len(pictures) * 3 // 4].quantize(255, Image.Quantize.MEDIANCUT, kmeans=2)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    first.save(
        target, save_all=True, append_images=rest, duration=[140] * len(rest) + [1500], loop=0
    )


def _plots(data: Path, folder: Path) -> None:
    archive, agencies = data / "jma" / "bst_all.zip", data / "agencies"
    jma = geocore.read(archive)
    three = geocore.read(archive, agencies / "atcf/bwp2018.zip", agencies / "cma/CH2018BST.txt")
    for name, figure in {
        "intensity": jma.plot(storm="199119"),
        "region": jma.select(storm="201821").map(
            extent=(133, 32.5, 137.5, 36.2),
            sites=IMAGES.parent / "guides" / "ports.csv",
            title="Jebi over Kansai",
        ),
        "agencies": three.plot(storm="201821"),
    }.items():
        figure.savefig(folder / f"{name}.png", dpi=100)


def main() -> int:
    data = in_qgis.real_data()
    if data is None:
        raise SystemExit("The pictures need real files: set TAIFU_TEST_DATA (docs/development.md).")
    with tempfile.TemporaryDirectory(dir=in_qgis.WORK) as folder:
        for language in ("en_US", "ja"):
            if status := in_qgis.run("tools.scenes", [str(data), folder], language=language):
                return status
        _animation(sorted(Path(folder).glob("frames/*.png")), IMAGES / "jebi.gif")
        _plots(data, Path(folder))
        for path in Path(folder).glob("*.png"):
            _with_palette(Image.open(path)).save(IMAGES / path.name, optimize=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
