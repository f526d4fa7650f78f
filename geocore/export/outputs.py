"""Writes layers to the files that an output name stands for, and loses nothing on the way."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, cast

import numpy as np

from ..about import VERSION
from ..errors import Problem, TaifuError
from ..geopackage import contents, writing
from ..geopackage.provenance import to_metadata
from ..layers.grid_layer import GridLayer
from ..layers.layer import Layer
from ..layers.table import schema_of
from ..model.agencies import producers
from ..model.catalog import Catalog
from ..present.qml import DEFAULT_STYLE, styles_of
from ..present.raster_style import raster_style
from ..progress import Progress, parts
from ..text.gdal_paths import readable
from ..text.messages import phrase
from .drivers import DRIVERS, Driver, Output, Written, driver_for
from .staging import Stage, check_replaceable, explained, in_use, refusal, staging, write_failed

_STYLE = ".qml"


class Plan(NamedTuple):
    """What to write. The layers are made one by one, and only after all checks."""

    makers: Mapping[str, Callable[[Progress], Layer]]
    # The layers that this output may replace, or remove as stale. Only data layers are left out
    # when they are empty, and have their name added to that of their file.
    family: Sequence[str]
    is_data: bool


def write(catalog: Catalog, plan: Plan, output: Output, progress: Progress) -> Written:
    driver = driver_for(output.path)
    kind = _ContainerWriter if driver.is_container else _FilesWriter
    if driver.is_raster:
        kind = _RasterWriter
    writer = kind(catalog, plan, output, progress)
    with staging(writer.target) as stage, stage.drafts(writer.target) as drafts:
        writer.write(stage, drafts)
    return writer.written


class _Writer:
    def __init__(self, catalog: Catalog, plan: Plan, output: Output, progress: Progress) -> None:
        self.catalog, self.plan, self.output, self.progress = catalog, plan, output, progress
        self.driver, self.written = driver_for(output.path), Written([], {}, [], [])
        self.site_columns: dict[str, list[str]] = {}  # by layer, those that came with the sites
        with explained(output.path):
            # Through a link, so that the file is replaced and not the link.
            self.target = output.path.resolve() if output.path.is_symlink() else output.path

    def layers(self) -> Iterator[tuple[Layer, Progress]]:
        """Each layer that is to be written, with the progress of writing it."""
        makers = self.plan.makers
        for (name, make), step in zip(makers.items(), parts(self.progress, len(makers))):
            making, storing = parts(step, 2)
            making(0)
            layer = make(making)
            if len(layer) or not self.plan.is_data:
                self.written.counts[name] = len(layer)
                yield layer, storing
            del layer  # as the caller does, or two layers would be in memory at once
        if not self.written.counts:
            reason = phrase("not written, as {layers} would be empty", layers=", ".join(makers))
            raise refusal(self.target, reason)
        self.progress(1)

    def write_layer(self, path: Path, layer: Layer, progress: Progress) -> None:
        driver, engine, name = self.driver, self.output.engine, layer.schema.name
        layer = driver.fitted(layer, self.target, self.written.problems)
        self.site_columns[name] = [field.name for field in layer.schema.fields if not field.since]
        if driver.write:
            self.written.problems.extend(driver.write(path, layer) or ())
        else:
            try:
                engine.write(path, driver, layer, progress)
            except TaifuError:
                raise
            except Exception as error:  # each engine has its own kinds
                raise write_failed(self.target, error) from error
        try:
            is_complete = driver.is_complete(path, layer)
            if is_complete and not (driver.write or driver.is_container):
                has_geometry = [each is not None for each in layer.geometries.tolist()]
                is_complete = engine.read_back(path) == has_geometry
        except Exception:  # of any engine's kind: what was written cannot be read
            is_complete = False
        if not is_complete:
            raise self.incomplete(layer)

    def incomplete(self, layer: Layer) -> TaifuError:
        cause = phrase("the layer {layer} came out incomplete", layer=layer.schema.name)
        return write_failed(self.target, OSError(None, cause))

    def check_replaceable(self, paths: Iterable[Path]) -> None:
        for path in paths:
            check_replaceable(path, self.output.overwrite, self.catalog.paths)

    def tell_lost_columns(self, layer: str, added: list[str]) -> None:
        if lost := [name for name in added if name not in self.site_columns.get(layer, ())]:
            message = phrase(
                "columns added to the earlier layer {layer} went with it: {columns}",
                layer=layer,
                columns=", ".join(lost),
            )
            self.written.problems.append(Problem(message, str(self.target)))


class _ContainerWriter(_Writer):
    """Adds to a copy of the earlier GeoPackage, so that its user's layers and styles stay."""

    def write(self, stage: Stage, drafts: Path) -> None:
        target, draft = self.target, drafts / "draft.gpkg"
        self.check_replaceable([target] if target.exists() else [])
        kept: set[str] = set()
        dropped: dict[str, list[str]] = {}
        if writing.is_database(target):
            if writing.is_open(target):
                raise in_use(target)
            kept, dropped = writing.copy_without(target, draft, self.plan.family)
        before, styles = _state(target), {}
        for layer, progress in self.layers():
            if layer.schema.name in kept:
                reason = phrase(
                    "its layer {name} is not Taifu's, so it is not replaced. Rename that layer, "
                    "or write to another file",
                    name=repr(layer.schema.name),
                )
                raise refusal(target, reason)
            self.write_layer(draft, layer, progress)
            styles[layer.schema.name] = styles_of(layer, self.catalog)
            del layer
        writing.describe(draft, styles, to_metadata(self.catalog))
        with contents.connected(draft) as db:
            if not kept <= contents.table_names(db):  # GDAL starts afresh if it cannot open a file
                raise refusal(target, phrase("GDAL cannot add to it. Write to another file"))
        shutil.move(draft, stage.new / target.name)
        if (kept and writing.is_open(target)) or _state(target) != before:
            raise in_use(target)
        if not kept:
            writing.remove_orphaned_logs(target)
        stage.commit()
        self.written.files.append(self.output.path)
        self.written.removed.extend(name for name in dropped if name not in styles)
        for name, added in dropped.items():
            self.tell_lost_columns(name, added)


class _FilesWriter(_Writer):
    def write(self, stage: Stage, drafts: Path) -> None:
        paths = {name: self._path_of(name) for name in self.plan.family}
        old = {name: self._existing(path) for name, path in paths.items()}
        columns = {name: self._fields_in(path, name) for name, path in paths.items()}
        ours = [name for name in paths if contents.has_own_fields(name, columns[name])]
        surely_replaced = ours if self.plan.is_data else list(paths)
        replaced = [path for name in surely_replaced for path in old[name]]
        self.check_replaceable(replaced)
        for layer, progress in self.layers():
            name = layer.schema.name
            if name not in surely_replaced:
                self.check_replaceable(old[name])
                replaced += old[name]
            staged = stage.new / paths[name].name
            if self.driver.write:
                self.write_layer(staged, layer, progress)
            else:
                main = drafts / f"{name}{self.output.path.suffix.lower()}"
                self.write_layer(main, layer, progress)
                for part in list(drafts.iterdir()):
                    shutil.move(part, staged if part == main else staged.with_suffix(part.suffix))
            if self._owns_style(paths[name]):
                staged.with_suffix(_STYLE).write_text(self.style(layer), "utf-8")
            elif any(
                each.is_raster != self.driver.is_raster for each in self._sharers(paths[name])
            ):
                message = phrase(
                    "QGIS will draw it without its style, since {style} is another file's. Use "
                    "another name",
                    style=paths[name].with_suffix(_STYLE).name,
                )
                self.written.problems.append(Problem(message, str(paths[name])))
            self.written.files.append(paths[name])
            del layer
        stage.commit(replaced)
        for name in ours:
            if name not in self.written.counts:
                self.written.removed.append(str(paths[name]))
            self.tell_lost_columns(name, contents.added_columns(name, columns[name]))

    def style(self, layer: Layer) -> str:
        return styles_of(layer, self.catalog)[DEFAULT_STYLE]

    def _path_of(self, name: str) -> Path:
        is_main = not self.plan.is_data and name == self.plan.family[0]
        stem = self.target.stem if is_main else f"{self.target.stem}_{name}"
        # GDAL looks for the parts of a file in lower case first.
        suffix = self.target.suffix.lower() if self.driver.sidecars else self.target.suffix
        return self.target.with_name(stem + suffix)

    def _existing(self, path: Path) -> list[Path]:
        sidecars = [*self.driver.sidecars, *([_STYLE] if self._owns_style(path) else [])]
        return [each for each in (path, *map(path.with_suffix, sidecars)) if each.exists()]

    def _owns_style(self, path: Path) -> bool:
        """Not if the same layer in another format has the .qml, which is then left alone."""
        return self.driver.has_style_file and not self._sharers(path)

    def _sharers(self, path: Path) -> list[Driver]:
        """The formats of other files whose style has the name that this file's would have."""
        if not (self.driver.has_style_file and path.with_suffix(_STYLE).exists()):
            return []
        others = {suffix: each for suffix, each in DRIVERS.items() if each is not self.driver}
        return [
            driver
            for suffix, driver in others.items()
            if driver.has_style_file and path.with_suffix(suffix).exists()
        ]

    def _fields_in(self, path: Path, layer: str) -> list[str]:
        """By their full names. None if there is no such file, or if it is of another format."""
        if not path.is_file():
            return []
        try:
            if self.driver.fields_in:
                found = self.driver.fields_in(path)
            else:
                with readable(path) as plain:
                    found = self.output.engine.fields_in(plain)
        except Exception:  # each reader has its own kinds
            return []
        stored = self.driver.stored_names(schema_of(layer, producers()).names)
        full = {short: name for name, short in stored.items()}
        return [full.get(name, name) for name in found]


class _RasterWriter(_FilesWriter):
    def write_layer(self, path: Path, layer: Layer, progress: Progress) -> None:
        driver_for(self.output.path, isinstance(layer, GridLayer))
        catalog, engine = self.catalog, self.output.engine
        metadata = {"CREDIT": catalog.credit, "SOURCES": "; ".join(catalog.sources)}
        raster = cast(GridLayer, layer).raster({**metadata, "TAIFU_VERSION": VERSION})
        engine.write_raster(path, raster)
        try:
            is_complete = np.array_equal(engine.read_raster(path), raster.bands)
        except Exception:  # of any engine's kind: what was written cannot be read
            is_complete = False
        if not is_complete:
            raise self.incomplete(layer)

    def style(self, layer: Layer) -> str:
        return raster_style(layer, cast(GridLayer, layer).measured, self.catalog)


def _state(path: Path) -> tuple[int, int] | None:
    return (path.stat().st_mtime_ns, path.stat().st_size) if path.exists() else None
