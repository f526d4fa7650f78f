"""Writes layers to the files that an output name stands for, and loses nothing on the way."""

from __future__ import annotations

import abc
import contextlib
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import Problem, TaifuError
from ..geopackage import writing as geopackage
from ..geopackage.contents import connected, table_names
from ..geopackage.provenance import to_metadata
from ..layers.layer import Layer
from ..model.catalog import Catalog
from ..present.qml import DEFAULT_STYLE, styles_of
from ..progress import Progress, parts
from .ahead import Maker, made_ahead
from .drivers import (
    CSV,
    DRIVERS,
    GEOJSON,
    GEOPACKAGE,
    SHAPEFILE,
    Driver,
    Output,
    Written,
    adapted,
    driver_for,
    require_fit,
)
from .existing import added_columns, columns_in, is_taifus
from .staging import IN_USE, Stage, check_replaceable, explained, staging, write_failed
from .text_files import write_csv, write_geojson
from .verify import require_complete


class Plan(NamedTuple):
    """What to write. The layers are made one by one, and only after all checks."""

    makers: Mapping[str, Maker]
    # The layers that this output may replace, or remove as stale. Only data layers are left out
    # when they are empty, and have their name added to that of their file.
    family: Sequence[str]
    is_data: bool


def write(catalog: Catalog, plan: Plan, output: Output, progress: Progress) -> Written:
    with explained(output.path):
        # Through a link, so that the file is replaced and not the link.
        target = output.path.resolve() if output.path.is_symlink() else output.path
    driver = driver_for(output.path)
    with staging(target) as stage, stage.workshop(target) as workshop:
        kind: type[_Writer] = _GeoPackageWriter if driver is GEOPACKAGE else _FilesWriter
        writer = kind(catalog, plan, output._replace(path=target), driver, progress)
        with writer.cleanup:
            writer.write(stage, workshop)
    if driver is GEOPACKAGE:
        writer.written.files.append(output.path)
    return writer.written


class _Writer(abc.ABC):
    def __init__(
        self, catalog: Catalog, plan: Plan, output: Output, driver: Driver, progress: Progress
    ) -> None:
        self.catalog, self.plan, self.output, self.driver = catalog, plan, output, driver
        self.target, self.progress = output.path, progress
        self.written = Written([], {}, [], [])
        self.cleanup = contextlib.ExitStack()

    @abc.abstractmethod
    def write(self, stage: Stage, workshop: Path) -> None: ...

    def layers(self) -> Iterator[tuple[Layer, Progress]]:
        makers = self.plan.makers
        next_layer = self.cleanup.enter_context(made_ahead(list(makers.values())))
        for name, share in zip(makers, parts(self.progress, len(makers))):
            making, writing = parts(share, 2)
            layer = next_layer(making)
            require_fit(layer, self.driver, self.target)
            if len(layer) or not self.plan.is_data:
                self.written.counts[name] = len(layer)
                yield layer, writing
        if not self.written.counts:
            raise TaifuError(f"{self.target}: not written, as {', '.join(makers)} would be empty")
        self.progress(1)

    def run_engine(self, path: Path, layer: Layer, progress: Progress) -> Layer:
        """Returns the layer as the format holds it."""
        layer = adapted(layer, self.driver, self.written.problems)
        try:
            self.output.engine(path, self.driver, layer, progress)
        except TaifuError:
            raise
        except Exception as error:  # each engine has its own kinds
            raise write_failed(self.target, error) from error
        require_complete(path, self.driver, layer, self.target)
        return layer

    def check_replaceable(self, paths: Iterable[Path]) -> None:
        for path in paths:
            check_replaceable(path, self.output.overwrite, self.catalog.paths)

    def tell_lost_columns(
        self, added: Mapping[str, list[str]], rewritten: Mapping[str, list[str]]
    ) -> None:
        """By layer: the columns beyond Taifu's in the earlier output, and the sites' in the new."""
        for name, columns in added.items():
            if lost := [column for column in columns if column not in rewritten.get(name, ())]:
                message = (
                    f"columns added to the earlier layer {name} went with it: {', '.join(lost)}"
                )
                self.written.problems.append(Problem(message, str(self.target)))


class _GeoPackageWriter(_Writer):
    def write(self, stage: Stage, workshop: Path) -> None:
        target, draft = self.target, workshop / "draft.gpkg"
        self.check_replaceable([target] if target.exists() else [])
        remains = geopackage.Remains(set(), {})
        if geopackage.is_database(target):
            remains = geopackage.copy_without(target, draft, self.plan.family)
        before = _state(target)
        styles, own_columns = {}, {}
        for layer, progress in self.layers():
            name = layer.schema.name
            if name in remains.tables:
                raise TaifuError(
                    f"{target}: its layer {name!r} is not Taifu's, so it is not replaced. "
                    "Rename that layer, or write to another file"
                )
            own_columns[name] = _own_columns(self.run_engine(draft, layer, progress))
            styles[name] = styles_of(layer, self.catalog)
        geopackage.describe(draft, styles, to_metadata(self.catalog))
        with connected(draft) as db:
            # GDAL starts afresh on a file that it cannot open.
            if not remains.tables <= table_names(db):
                raise TaifuError(f"{target}: GDAL cannot add to it. Write to another file")
        shutil.move(draft, stage.new / target.name)
        if remains.tables:
            geopackage.refuse_if_open(target)
        if _state(target) != before:
            raise TaifuError(f"{target}: {IN_USE}")
        if not remains.tables:
            geopackage.remove_orphaned_logs(target)
        stage.commit()
        self.written.removed.extend(name for name in remains.dropped if name not in styles)
        self.tell_lost_columns(remains.dropped, own_columns)


class _FilesWriter(_Writer):
    def write(self, stage: Stage, workshop: Path) -> None:
        paths = {name: self._path_of(name) for name in self.plan.family}
        old = {name: _existing(path, self.driver) for name, path in paths.items()}
        columns = {name: columns_in(path, self.driver) for name, path in paths.items()}
        ours = [name for name in paths if is_taifus(name, columns[name])]
        surely_replaced = ours if self.plan.is_data else list(paths)
        replaced = [path for name in surely_replaced for path in old[name]]
        self.check_replaceable(replaced)
        own_columns = {}
        for layer, progress in self.layers():
            name = layer.schema.name
            if name not in surely_replaced:
                self.check_replaceable(old[name])
                replaced += old[name]
            staged = stage.new / paths[name].name
            own_columns[name] = _own_columns(self._write_file(staged, workshop, layer, progress))
            if self.driver is not CSV and not _shares_style(paths[name]):
                style = styles_of(layer, self.catalog)[DEFAULT_STYLE]
                staged.with_suffix(".qml").write_text(style, "utf-8")
            self.written.files.append(paths[name])
        stage.commit(replaced)
        self.written.removed.extend(str(paths[name]) for name in ours if name not in own_columns)
        added = {name: added_columns(name, columns[name]) for name in ours}
        self.tell_lost_columns(added, own_columns)

    def _write_file(self, staged: Path, workshop: Path, layer: Layer, progress: Progress) -> Layer:
        if self.driver is CSV:
            self.written.problems.extend(write_csv(staged, layer))
        elif self.driver is GEOJSON:
            write_geojson(staged, layer)
        else:
            suffix = self.target.suffix.lower()
            layer = self.run_engine(workshop / f"{layer.schema.name}{suffix}", layer, progress)
            for draft in list(workshop.iterdir()):
                is_main = draft.suffix == suffix
                shutil.move(draft, staged if is_main else staged.with_suffix(draft.suffix))
        return layer

    def _path_of(self, name: str) -> Path:
        is_main = not self.plan.is_data and name == self.plan.family[0]
        stem = self.target.stem if is_main else f"{self.target.stem}_{name}"
        # GDAL looks for a Shapefile's parts in lower case first.
        suffix = self.target.suffix.lower() if self.driver is SHAPEFILE else self.target.suffix
        return self.target.with_name(stem + suffix)


def _own_columns(layer: Layer) -> list[str]:
    return [field.name for field in layer.schema.fields if not field.since]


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
