"""The public face of what was read."""

from __future__ import annotations

import datetime as dt
import inspect
import numbers
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from .errors import Problem, TaifuError
from .export.drivers import Output
from .export.engines import engine_named
from .formats import reading
from .formats.sources import Source
from .geometry.longitudes import west_edge
from .jobs.mapping import make_map
from .jobs.options import FILTERS, WITHIN_KM
from .jobs.running import run
from .jobs.table import CLIMATE, CONVERT, COUNTS, EXPOSURE, FOOTPRINT, JOBS, SIMILAR, SUMMARY, Job
from .layers.table import data_layers
from .model.catalog import Catalog
from .model.kinds import KINDS
from .present.notebook import overview_html
from .present.plots import choose
from .present.presentation import Presentation
from .selection.filters import Filters
from .selection.lookup import numbered
from .selection.selecting import select
from .text.messages import phrase, plural

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.figure import Figure
    from pandas import DataFrame

FilePath = Union[str, "os.PathLike[str]"]


def read(
    *sources: Source,
    skip_bad: bool = False,
    longitudes: int = 180,
    agency: str | Iterable[str] | None = None,
) -> Dataset:
    """Read best tracks, soundings, JMA's bulletins and Taifu's GeoPackages, known by content.

    A source is the path of a file, ``.zip``, ``.gz`` or folder, an open stream, or a
    DataFrame of fixes, which is read as a table of tracks is. Damage raises ``FormatError``; with
    ``skip_bad`` the rest is read and ``problems`` lists what was left out.
    Geometries lie in -180…180 and are cut there, or with ``longitudes=360`` in 0…360.

    IBTrACS has several tracks of a storm, and gives one by default. ``agency`` chooses whose, or
    with ``"all"`` keeps every one. Other files are read in full; ``select`` filters those.
    """
    groups: list[Any] = [item if isinstance(item, (list, tuple)) else [item] for item in sources]
    flat = [source for group in groups for source in group]
    return Dataset(reading.read(flat, skip_bad, agency=agency), longitudes)


def _frame_property(name: str, doc: str) -> Any:
    return property(lambda self: self._frame(name), doc=doc)


class Dataset:
    """Storms, launches and bulletins, as ``read`` returns them.

    Each layer is a GeoDataFrame in EPSG:4326, built when first used. It is the caller's own copy:
    changing it changes nothing here. Each analysis returns its result, and with ``output`` also
    writes it as a styled file, which ``overwrite`` allows to replace an earlier one.
    """

    tracks: GeoDataFrame = _frame_property("tracks", "A line for each storm.")
    segments: GeoDataFrame = _frame_property("segments", "A line between each two fixes.")
    fixes: GeoDataFrame = _frame_property("fixes", "A point for each data line.")
    wind_areas: GeoDataFrame = _frame_property("wind_areas", "The wind areas of each fix.")
    swaths: GeoDataFrame = _frame_property("swaths", "All ground that a wind area covered.")
    launches: GeoDataFrame = _frame_property("launches", "A point for each radiosonde launch.")
    levels: GeoDataFrame = _frame_property("levels", "Each level, at its launch's position.")
    ascents: GeoDataFrame = _frame_property("ascents", "Each balloon's estimated path, in 3D.")
    forecasts: GeoDataFrame = _frame_property("forecasts", "A line for each forecast of JMA's.")
    forecast_points: GeoDataFrame = _frame_property("forecast_points", "Each centre in a bulletin.")
    forecast_areas: GeoDataFrame = _frame_property("forecast_areas", "Its circles, and sweeps.")

    def __init__(self, catalog: Catalog, longitudes: int) -> None:
        west_edge(longitudes)
        self._catalog, self._longitudes = catalog, longitudes
        self._frames: dict[str, GeoDataFrame] = {}

    def __getattr__(self, name: str) -> Any:
        """A data layer or an analysis that has a row in its table, and no attribute here."""
        if name in data_layers():
            return self._frame(name)
        if name not in JOBS or not JOBS[name].is_analysis:
            raise AttributeError(f"'Dataset' object has no attribute {name!r}")
        job, signature = JOBS[name], _signature_of(JOBS[name])
        return lambda *values, **named: self._run(job, signature.bind(*values, **named).arguments)

    def __len__(self) -> int:
        """The number of storms."""
        return len(self._catalog.storms)

    def __bool__(self) -> bool:
        """Always true, since one without storms may hold launches."""
        return True

    def __repr__(self) -> str:
        counts = [KINDS[name].counted(count) for name, count in self._catalog.counts.items()]
        return f"<geocore.Dataset: {', '.join(counts)}, {plural(len(self.problems), 'problem')}>"

    def _repr_html_(self) -> str:
        return overview_html(self._catalog)

    @property
    def problems(self) -> list[Problem]:
        """Warnings about the input, each with its file and line."""
        return list(self._catalog.problems)

    @property
    def storms(self) -> Mapping[str, Dataset]:
        """A ``Dataset`` of each storm by its ``storm_id``, in the order of the input."""
        return _Storms(self)

    def select(
        self,
        *,
        season: int | Iterable[int] | str | None = None,
        name: str | Iterable[str] | None = None,
        storm: str | int | Iterable[str | int] | None = None,
        bbox: Iterable[float] | str | None = None,
        min_wind: float | None = None,
        max_pressure: float | None = None,
        start: str | dt.date | None = None,
        end: str | dt.date | None = None,
        month: int | Iterable[int] | str | None = None,
        landfall: bool = False,
        agency: str | Iterable[str] | None = None,
        basin: str | Iterable[str] | None = None,
        near_storm_km: float | None = None,
        issued: str | dt.datetime | None = None,
    ) -> Dataset:
        """The whole storms that pass every filter. Times and the box filter launches too.

        ``season`` and ``month`` are a number, a range ``(first, last)`` or a set; ``storm`` is
        ``"201821"`` or ``"1821"``; ``bbox`` is west, south, east, north and may cross 180°;
        ``min_wind`` is in knots and ``max_pressure`` in hPa; ``start`` and ``end`` are days in UTC,
        both included. If no storm passes, a warning says so and suggests near names.

        ``name`` and ``storm`` also take ``"平成30年台風第21号"``, ``"T1821"`` or ``"伊勢湾台風"``,
        and keep every agency's track of the cyclone that they find.

        ``near_storm_km`` keeps the launches made that near the centre of a selected storm.
        Bulletins go with their storm, and ``issued`` keeps those that JMA had sent by then (UTC).
        """
        given = locals()
        filters = Filters.parse(**{each.name: given[each.name] for each in FILTERS})
        catalog = select(self._catalog, filters, strict=False)
        notes = list(map(Problem, filters.remarks))
        if not len(catalog.storms) or (filters.near_storm_km and not len(catalog.soundings)):
            notes += [each for each in catalog.problems[-1:] if each not in self.problems + notes]
        _warn(notes, 3)
        return Dataset(catalog, self._longitudes)

    def to_file(
        self,
        path: FilePath,
        *,
        layers: str | Iterable[str] | None = None,
        step: str | dt.timedelta | None = None,
        longitudes: int | None = None,
        overwrite: bool = False,
        engine: str = "pyogrio",
    ) -> list[Path]:
        """Write the layers that have features, and return the files written.

        The suffix chooses the format: ``.gpkg`` is one file, while ``.shp``, ``.geojson``, ``.fgb``
        and ``.csv`` give one for each layer, such as ``out_tracks.shp``. ``step`` adds positions
        and wind areas between fixes. ``engine`` is ``"pyogrio"`` or ``"fiona"``.
        """
        output = Output(Path(path), overwrite, engine_named(engine))
        given = {"layers": layers, "step": step}
        result = run(CONVERT, self._catalog, given, output, longitudes or self._longitudes)
        _warn(result.problems, 3)
        return result.written.files

    def positions(self, step: str | dt.timedelta = "1h", *, layer: str = "fixes") -> GeoDataFrame:
        """The fixes, and positions between them marked ``interp``; or the ``wind_areas`` so."""
        if layer not in ("fixes", "wind_areas"):
            message = phrase(
                "positions are those of 'fixes' or 'wind_areas', not of {layer}", layer=repr(layer)
            )
            raise TaifuError(message)
        return self._run(CONVERT, {"layers": layer, "step": step})

    def exposure(
        self,
        sites: Any,
        within_km: float = WITHIN_KM,
        name_field: str | None = None,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
    ) -> GeoDataFrame:
        """A row for each site and storm that came within ``within_km`` or blew over the site.

        ``sites`` is ``(lon, lat)`` or a Shapely geometry, a list or a dictionary of those, a
        GeoDataFrame in any CRS, or the path of a CSV file or a layer. ``name_field`` is the column
        that names them. Winds and pressures at a site are estimated, over open sea.
        """
        return self._run(EXPOSURE, locals())

    def summary(
        self,
        sites: Any,
        within_km: float = WITHIN_KM,
        name_field: str | None = None,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
    ) -> GeoDataFrame:
        """A row for every site, in its own shape: its yearly rates and its worst storms."""
        return self._run(SUMMARY, locals())

    def counts(
        self,
        sites: Any = None,
        within_km: float = WITHIN_KM,
        name_field: str | None = None,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
        language: str = "en",
        local: bool = False,
    ) -> DataFrame:
        """Storms that formed, or that approached any of the sites, by season (the index) and month.

        An ``output`` that ends in ``.png``, ``.svg`` or ``.pdf`` is a bar chart, to which
        ``language`` and ``local`` apply as in ``plot``.
        """
        return self._run(COUNTS, locals())

    def climate(
        self,
        cell_deg: float = 1,
        extent: Any = None,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
        language: str = "en",
        local: bool = False,
    ) -> GeoDataFrame:
        """The grid cells that storms crossed or blew over, with totals and yearly rates.

        ``extent`` is ``(west, south, east, north)``, and only its cells are computed. An ``output``
        that ends in ``.tif`` is a GeoTIFF. One that ends in ``.png``, ``.svg`` or ``.pdf`` is a
        map, to which ``language`` and ``local`` apply as in ``plot``.
        """
        return self._run(CLIMATE, locals())

    def footprint(
        self,
        cell_deg: float = 0.1,
        extent: Any = None,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
        language: str = "en",
        local: bool = False,
    ) -> GeoDataFrame:
        """The highest wind and lowest pressure in each grid cell: estimated, over open sea.

        ``extent``, ``output``, ``language`` and ``local`` are as in ``climate``.
        """
        return self._run(FOOTPRINT, locals())

    def similar(
        self,
        course: Any,
        count: int = 10,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
        language: str = "en",
        local: bool = False,
    ) -> GeoDataFrame:
        """The tracks that lie nearest to a course, the nearest first. They are no forecast.

        ``course`` is a storm's id or its ``Dataset``, a list of ``(lon, lat)`` in order, a
        LineString, or the path of a layer with one line. A storm with a forecast stands for its
        latest one. A picture as ``output``, ``language`` and ``local`` are as in ``climate``.
        """
        given = {"count": count, "output": output, "overwrite": overwrite}
        given.update(language=language, local=local)
        if isinstance(course, Dataset):
            return self._run(SIMILAR, {**given, "like": course._catalog})
        is_id = isinstance(course, (str, numbers.Integral)) and not Path(str(course)).suffix
        return self._run(SIMILAR, {**given, "like" if is_id else "course_file": course})

    def outlook(
        self,
        sites: Any,
        name_field: str | None = None,
        *,
        output: FilePath | None = None,
        overwrite: bool = False,
        language: str = "en",
        local: bool = False,
    ) -> GeoDataFrame:
        """A row for each site and storm with bulletins: whether and when JMA's areas reach it.

        The soonest come first. This relays JMA's latest forecast, and is no warning. A picture as
        ``output``, ``language`` and ``local`` are as in ``climate``.
        """
        return self._run(JOBS["outlook"], locals())

    def plot(
        self,
        *,
        storm: str | int | None = None,
        launch: str | None = None,
        language: str = "en",
        local: bool = False,
    ) -> Figure:
        """A Matplotlib figure of a storm's intensity over time, or a launch's skew-T diagram.

        Several agencies' tracks of one cyclone are compared, and launches near it are marked.
        ``language`` is ``"en"`` or ``"ja"``; ``local`` gives times in the agency's zone, winds in
        m/s and distances in km.
        """
        return choose.plot(self._catalog, storm, launch, Presentation(language, local))

    def map(
        self,
        *,
        extent: Iterable[float] | str | None = None,
        sites: Any = None,
        name_field: str | None = None,
        title: str | None = None,
        language: str = "en",
        local: bool = False,
        output: FilePath | None = None,
        overwrite: bool = False,
    ) -> Figure:
        """A Matplotlib figure of the storms' tracks, and of the launches with their wind barbs.

        Up to four storms get dates, landfall times and wind swaths, and a season gets a list.
        ``extent`` is west, south, east, north and may cross 180°. ``sites`` and ``name_field`` are
        as in ``exposure``, ``language`` and ``local`` as in ``plot``. An ``output`` ends in
        ``.png``, ``.svg`` or ``.pdf``, or in ``.gif`` for an animation of one storm.
        With JMA's bulletins it shows the latest forecast, and a GIF replays them.
        """
        problems: list[Problem] = []
        figure = make_map(
            self._catalog,
            Presentation(language, local),
            problems,
            extent=extent,
            sites=sites,
            name_field=name_field,
            title=title,
            output=None if output is None else Path(output),
            overwrite=overwrite,
        )
        _warn(problems, 3)
        return figure

    def _run(self, job: Job, given: Mapping[str, Any]) -> Any:
        from .export.frames import to_frame

        shown, output = Presentation(given.get("language", "en"), given.get("local", False)), None
        if (path := given.get("output")) is not None:
            output = Output(Path(path), given.get("overwrite", False), engine_named("pyogrio"))
        result = run(job, self._catalog, given, output, self._longitudes, presentation=shown)
        _warn(result.problems, 4)
        return to_frame(result.layer)

    def _frame(self, name: str) -> GeoDataFrame:
        if name not in self._frames:
            self._frames[name] = self._run(CONVERT, {"layers": name})
        return self._frames[name].copy()


class _Storms(Mapping[str, Dataset]):
    def __init__(self, data: Dataset) -> None:
        self._catalog, self._longitudes = data._catalog, data._longitudes

    def __len__(self) -> int:
        return len(self._catalog.storms)

    def __iter__(self) -> Iterator[str]:
        return iter(self._catalog.storms.ids.tolist())

    def __getitem__(self, storm_id: str) -> Dataset:
        """For the id, 1821 will do, and so will 平成30年台風第21号 or JMA's event id."""
        storms, key = self._catalog.storms, self._catalog.forecasts.track_named(str(storm_id))
        found = [key] if key in storms.ids.tolist() else storms.ids[numbered(storms, [key])]
        if len(found) > 1:
            message = phrase(
                "{name} fits {count} storms. Add the year, or use select(storm=)",
                name=key,
                count=len(found),
            )
            raise KeyError(message)
        if not len(found):
            raise KeyError(storm_id)
        return Dataset(self._catalog.pick(set(found)), self._longitudes)

    def __repr__(self) -> str:
        storms = self._catalog.storms
        titles = [*map(storms.title, range(min(len(storms), 5))), *["…"] * (len(storms) > 5)]
        return f"<{plural(len(storms), 'storm')}: {', '.join(titles)}>"


def _signature_of(job: Job) -> inspect.Signature:
    """Which arguments it takes. Those that are left out get their defaults when it runs."""
    names = [option.name for option in job.options] + ["output", "overwrite"]
    names += ["language", "local"] if job.picture else []
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    return inspect.Signature([inspect.Parameter(name, kind, default=None) for name in names])


def _warn(problems: list[Problem], stacklevel: int) -> None:
    for problem in problems:
        warnings.warn(str(problem), stacklevel=stacklevel)
