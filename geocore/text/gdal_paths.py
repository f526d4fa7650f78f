"""Keeps odd file names away from GDAL, pyogrio and Fiona, which read a path as a URI.

To them ``!`` opens an archive, ``;``, ``?`` and ``#`` end the path, and ``data.zip/`` is no folder,
so they can end up at another file. They only ever get paths that are plain.
"""

from __future__ import annotations

import contextlib
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ..errors import TaifuError
from .messages import phrase

_ODD = re.compile(
    r"""[!;?#|%*"'<>{}\[\]\\\x00-\x1f\x7f\ud800-\udfff]|^/vsi|.{2}:|\.(zip|gz|tar|shz)/""", re.I
)
# Without a special prefix, Windows stops at 260 characters. The rest is for the file's name.
_LONGEST_PATH = 200


def is_plain(path: Path) -> bool:
    text = path.absolute().as_posix()
    return len(text) <= _LONGEST_PATH and not _ODD.search(text)


@contextlib.contextmanager
def plain_folder(needed_for: Path) -> Iterator[Path]:
    """A temporary folder whose path is plain."""
    if not is_plain(Path(tempfile.gettempdir(), "taifu")):
        message = phrase(
            "{file}: GDAL misreads this path, and that of the temporary folder {folder} too. Use a "
            "shorter path without signs such as ! ; # %",
            file=needed_for,
            folder=tempfile.gettempdir(),
        )
        raise TaifuError(message)
    with tempfile.TemporaryDirectory(prefix="taifu-") as folder:
        yield Path(folder)


@contextlib.contextmanager
def readable(path: Path) -> Iterator[Path]:
    """A plain path to read this file at: its own, or that of a copy with its sidecar files."""
    if is_plain(path):
        yield path.absolute()
        return
    with plain_folder(path) as folder:
        for part in path.absolute().parent.iterdir():
            ending = part.name[len(path.stem) :]
            if not (part.name.startswith(path.stem) and re.fullmatch(r"(\.[\w-]+)*", ending)):
                continue
            if part.is_file():
                shutil.copyfile(part, folder / f"copy{ending}")
            elif part.name == path.name:  # a folder as a source, such as a file geodatabase
                shutil.copytree(part, folder / f"copy{ending}")
        yield folder / f"copy{path.suffix}"
