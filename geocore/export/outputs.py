"""Writes layers to the files that an output name stands for, and loses nothing on the way."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Callable, NamedTuple

from ..catalog import Catalog
from ..errors import Problem, TaifuError
from ..geometry.window import west_edge
from ..layers.analysis_layers import climate, exposure
from ..layers.build import build_layer
from ..layers.fields import DATA_LAYERS, SCHEMAS, layer_names
from ..layers.layer import Layer
from ..progress import Progress, part, silent
from ..sites.model import Sites
from . import geopackage
from .csv_file import write_csv
from .drivers import CSV, DRIVERS, GEOPACKAGE, SHAPEFILE, Driver, Engine, adapted, driver_for
from .provenance import to_metadata
from .staging import IN_USE, Stage, check_replaceable, staging, write_failed
from .styles import style
from .verify import require_complete

Maker = Callable[[Progress], Layer]


class Output(NamedTuple):
    path: Path
    overwrite: bool
    engine: Engine


class Written(NamedTuple):
    files: list[Path]
    counts: dict[str, int]
    problems: list[Problem]
    removed: list[str]  # stale layers of an earlier output


def write_data(
    catalog: Catalog,
    output: Output,
    layers: str | Iterable[str] | None = None,
    longitudes: int = 180,
    progress: Progress = silent,
) -> Written:
    """Write the data layers that have features. Each is built only when its turn comes."""
    west = west_edge(longitudes)
    makers = {
        name: functools.partial(build_layer, catalog, name, west) for name in layer_names(layers)
    }
    written = _Writer(catalog, output, makers, DATA_LAYERS, progress).write()
    if layers is not None:
        empty = (name for name in makers if name not in written.counts)
        written.problems.extend(
            Problem(f"{name} has no features and is not written") for name in empty
        )
    return written


def write_exposure(
    catalog: Catalog,
    output: Output,
    sites: Sites,
    within_km: float,
    longitudes: int,
    progress: Progress,
) -> Written:
    if sites.path:
        catalog = dataclasses.replace(catalog, paths=[*catalog.paths, sites.path])
    make = functools.partial(exposure, catalog, sites, within_km, west_edge(longitudes))
    return _Writer(catalog, output, {"exposure": make}, ["exposure"], progress).write()


def write_climate(
    catalog: Catalog, output: Output, cell_deg: float, longitudes: int, progress: Progress
) -> Written:
    make = functools.partial(climate, catalog, cell_deg, west_edge(longitudes))
    return _Writer(catalog, output, {"climate": make}, ["climate"], progress).write()


class _Writer:
    """``family`` is the layers that this kind of output may replace, or remove as stale.

    A family of one is written under the very name given, and even if it has no features.
    """

    def __init__(
        self,
        catalog: Catalog,
        output: Output,
        makers: Mapping[str, Maker],
        family: Sequence[str],
        progress: Progress,
    ) -> None:
        self.catalog, self.output, self.makers = catalog, output, makers
        self.family, self.progress = family, progress
        self.driver = driver_for(output.path)
        # Through a link, so that the file is replaced and not the link.
        self.target = output.path.resolve() if output.path.is_symlink() else output.path
        self.written = Written([], {}, [], [])

    def write(self) -> Written:
        with staging(self.target) as stage:
            if self.driver is GEOPACKAGE:
                self._write_geopackage(stage)
            else:
                self._write_files(stage)
        return self.written

    def _layers(self) -> Iterator[tuple[Layer, Progress]]:
        count = len(self.makers)
        for index, (name, make) in enumerate(self.makers.items()):
            self.progress(index / count)
            layer = make(part(self.progress, index / count, (index + 0.5) / count))
            if len(layer) or len(self.family) == 1:
                self.written.counts[name] = len(layer)
                yield layer, part(self.progress, (index + 0.5) / count, (index + 1) / count)
        if not self.written.counts:
            raise TaifuError(
                f"{self.target}: not written, as {', '.join(self.makers)} would be empty"
            )
        self.progress(1)

    def _run_engine(self, path: Path, layer: Layer, progress: Progress) -> None:
        try:
            self.output.engine(path, self.driver, adapted(layer, self.driver), progress)
        except TaifuError:
            raise
        except Exception as error:  # each engine has its own kinds
            raise write_failed(self.target, error) from error
        require_complete(path, self.driver, layer, self.target)

    def _style(self, name: str) -> str:
        return style(name, len(self.catalog.storms))

    def _write_geopackage(self, stage: Stage) -> None:
        target, staged = self.target, stage.new / self.target.name
        self._check_replaceable([target] if target.exists() else [])
        before = _state(target)
        kept: set[str] = set()
        earlier: list[str] = []
        if geopackage.is_database(target):
            kept, earlier = geopackage.copy_without(target, staged, self.family)
            before = _state(target)
        for layer, progress in self._layers():
            if layer.schema.name in kept:
                raise TaifuError(
                    f"{target}: its layer {layer.schema.name!r} is not Taifu's, so it is not "
                    "replaced. Rename that layer, or write to another file"
                )
            self._run_engine(staged, layer, progress)
        styles = {name: self._style(name) for name in self.written.counts}
        geopackage.describe(staged, styles, to_metadata(self.catalog))
        with geopackage.connected(staged) as db:
            # GDAL starts afresh on a file that it cannot open.
            if not kept <= geopackage.table_names(db):
                raise TaifuError(f"{target}: GDAL cannot add to it. Write to another file")
        if kept:
            geopackage.refuse_if_open(target)
        if _state(target) != before:
            raise TaifuError(f"{target}: {IN_USE}")
        if not kept:
            geopackage.remove_orphaned_logs(target)
        stage.commit()
        self.written.files.append(self.output.path)
        self.written.removed.extend(name for name in earlier if name not in self.written.counts)

    def _write_files(self, stage: Stage) -> None:
        old = {name: _existing(self._path_of(name), self.driver) for name in self.family}
        ours = [name for name in self.family if _holds(self._path_of(name), name, self.driver)]
        replaced = [path for name in ours for path in old[name]]
        self._check_replaceable(replaced)
        for layer, progress in self._layers():
            name = layer.schema.name
            if name not in ours:
                self._check_replaceable(old[name])
                replaced += old[name]
            staged = stage.new / self._path_of(name).name
            if self.driver is CSV:
                self.written.problems.extend(write_csv(staged, layer))
            else:
                self._run_engine(staged, layer, progress)
                if not _shares_style(self._path_of(name)):
                    staged.with_suffix(".qml").write_text(self._style(name), "utf-8")
            self.written.files.append(self._path_of(name))
        stage.commit(replaced)
        stale = (name for name in ours if name not in self.written.counts)
        self.written.removed.extend(str(self._path_of(name)) for name in stale)

    def _path_of(self, name: str) -> Path:
        stem = self.target.stem if len(self.family) == 1 else f"{self.target.stem}_{name}"
        # GDAL names a Shapefile's parts in lower case, whatever it is given.
        suffix = self.target.suffix.lower() if self.driver is SHAPEFILE else self.target.suffix
        return self.target.with_name(stem + suffix)

    def _check_replaceable(self, paths: Iterable[Path]) -> None:
        for path in paths:
            check_replaceable(path, self.output.overwrite, self.catalog.paths)


def _state(path: Path) -> tuple[int, int] | None:
    return (path.stat().st_mtime_ns, path.stat().st_size) if path.exists() else None


def _existing(path: Path, driver: Driver) -> list[Path]:
    sidecars = [each for each in driver.sidecars if each != ".qml" or not _shares_style(path)]
    return [each for each in (path, *map(path.with_suffix, sidecars)) if each.exists()]


def _shares_style(path: Path) -> bool:
    """Whether the same layer in another format has the .qml, which is then left alone."""
    others = (suffix for suffix, driver in DRIVERS.items() if ".qml" in driver.sidecars)
    return path.with_suffix(".qml").exists() and any(
        suffix != path.suffix.lower() and path.with_suffix(suffix).exists() for suffix in others
    )


def _holds(path: Path, name: str, driver: Driver) -> bool:
    """Whether a file has this layer's fields, and so is Taifu's and not just named alike."""
    table = path.with_suffix(".dbf") if driver is SHAPEFILE else path
    if not table.is_file():
        return False
    with table.open("rb") as stream:
        head = stream.read(8192)
    return all(field.name.encode() in head for field in SCHEMAS[name].fields)
