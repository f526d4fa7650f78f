"""Writes ``dist/taifu-VERSION.zip``, the plugin as QGIS installs it."""

from __future__ import annotations

import zipfile
from pathlib import Path

from geocore.about import VERSION

ROOT = Path(__file__).parent.parent
_TOP_FILES = ("__init__.py", "metadata.txt", "LICENSE")
_PATTERNS = ("plugin/**/*.py", "geocore/**/*.py", "resources/**/*.*")
# These serve scripts and the command, and need packages that QGIS may lack.
_LEFT_OUT = ("geocore/cli/*", "geocore/__main__.py")


def build(folder: Path = ROOT / "dist") -> Path:
    files = [*_TOP_FILES]
    for pattern in _PATTERNS:
        found = (path.relative_to(ROOT) for path in ROOT.glob(pattern))
        files += [path.as_posix() for path in found if not any(map(path.match, _LEFT_OUT))]
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"taifu-{VERSION}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in sorted(files):
            archive.write(ROOT / name, f"taifu/{name}")
    return target


if __name__ == "__main__":
    print(build().relative_to(ROOT))
