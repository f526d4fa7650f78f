"""One file as a map sees it: Taifu's layers in it, their styles and their seasons."""

from __future__ import annotations

import contextlib
import sqlite3
from pathlib import Path

from ..layers.table import LAYERS
from ..model.coverage import Years
from .contents import STYLE_OWNER, connected, layers_in, require_known_format, table_names
from .provenance import seasons_in


class StoredFile:
    def __init__(self, path: Path | str) -> None:
        self.path = Path(path)
        self.metadata = layers_in(self.path)  # by layer

    @property
    def is_taifus(self) -> bool:
        return bool(self.metadata)

    def top_to_bottom(self) -> list[str]:
        """Its layers, as a map stacks them. A file of a later format is refused."""
        require_known_format(self.path, self.metadata)
        return sorted(self.metadata, key=lambda name: -LAYERS[name].z_order)

    def seasons(self, layer: str) -> Years:
        return seasons_in(self.metadata[layer]).all

    def other_styles(self, layer: str) -> dict[str, str]:
        """The styles that Taifu stored for a layer beside its first, as QML by their names."""
        query = (
            "SELECT styleName, styleQML FROM layer_styles "
            "WHERE f_table_name = ? AND description = ? AND styleName != description ORDER BY id"
        )
        with connected(self.path, read_only=True) as db:
            has_styles = "layer_styles" in table_names(db)
            return dict(db.execute(query, (layer, STYLE_OWNER))) if has_styles else {}

    def copy_to(self, copy: Path) -> None:
        """Through SQLite, which also takes the edits that still wait in the file's log."""
        try:
            with connected(self.path, True) as db, contextlib.closing(sqlite3.connect(copy)) as to:
                db.backup(to)
        except sqlite3.Error as error:
            with contextlib.suppress(OSError):
                copy.unlink()
            raise OSError(str(error)) from error
