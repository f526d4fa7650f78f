"""The public face of what was read."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .catalog import Catalog
from .errors import Problem, plural
from .formats.sources import Source
from .geometry.window import west_edge
from .progress import silent
from .selection import Filters

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from matplotlib.figure import Figure


def read(*sources: Source, skip_bad: bool = False, longitudes: int = 180) -> Dataset:
    """Read JMA best tracks, position tables and aerological files, each known by its content.

    A source is the path of a file, ``.zip``, ``.gz`` or folder, or an open stream. Damage raises
    ``FormatError``; with ``skip_bad`` the rest is read and ``problems`` lists what was left out.
    Shapes lie in -180…180 and are cut there, or with ``longitudes=360`` in 0…360.
    """
    flat: list[Any] = [
        each for item in sources for each in (item if isinstance(item, (list, tuple)) else [item])
    ]
    return Dataset(Catalog.read(flat, skip_bad), longitudes)


def _frame_property(name: str, doc: str) -> Any:
    return property(lambda self: self._frame(name), doc=doc)


class Dataset:
    """Storms and launches, as ``read`` returns them.

    Each layer is a GeoDataFrame in EPSG:4326, built when first used. It is the caller's own copy:
    changing it changes nothing here.
    """

    tracks: GeoDataFrame = _frame_property("tracks", "A line for each storm.")
    segments: GeoDataFrame = _frame_property("segments", "A line between each two fixes.")
    fixes: GeoDataFrame = _frame_property("fixes", "A point for each data line.")
    wind_areas: GeoDataFrame = _frame_property("wind_areas", "The 30 and 50 kt circles of fixes.")
    swaths: GeoDataFrame = _frame_property("swaths", "All ground that a wind area covered.")
    launches: GeoDataFrame = _frame_property("launches", "A point for each radiosonde launch.")
    levels: GeoDataFrame = _frame_property("levels", "Each level, at its launch's position.")

    def __init__(self, catalog: Catalog, longitudes: int) -> None:
        self._catalog, self._longitudes, self._west = catalog, longitudes, west_edge(longitudes)
        self._frames: dict[str, GeoDataFrame] = {}

    def __repr__(self) -> str:
        counts = (
            plural(len(self._catalog.storms), "storm"),
            plural(len(self._catalog.soundings), "launch", "launches"),
            plural(len(self.problems), "problem"),
        )
        return f"<geocore.Dataset: {', '.join(counts)}>"

    @property
    def problems(self) -> list[Problem]:
        """Warnings about the input, each with its file and line."""
        return list(self._catalog.problems)

    def select(
        self,
        *,
        season: int | tuple[int, int] | str | None = None,
        name: str | Iterable[str] | None = None,
        storm: str | int | Iterable[str | int] | None = None,
        bbox: Iterable[float] | str | None = None,
        min_wind: float | None = None,
    ) -> Dataset:
        """The whole storms that pass every filter. ``season`` and ``bbox`` filter launches too.

        ``season`` is a year or ``(first, last)``; ``storm`` is ``"201821"`` or ``"1821"``; ``bbox``
        is west, south, east, north and may cross 180°; ``min_wind`` is in knots. If no storm
        passes, a warning says so and suggests near names.
        """
        filters = Filters.parse(season=season, name=name, storm=storm, bbox=bbox, min_wind=min_wind)
        catalog = self._catalog.select(filters, strict=False)
        if (
            not len(catalog.storms)
            and catalog.problems
            and catalog.problems[-1] not in self.problems
        ):
            warnings.warn(str(catalog.problems[-1]), stacklevel=2)
        return Dataset(catalog, self._longitudes)

    def to_file(
        self,
        path: str | os.PathLike[str],
        *,
        layers: str | Iterable[str] | None = None,
        longitudes: int | None = None,
        overwrite: bool = False,
        engine: str = "pyogrio",
    ) -> list[Path]:
        """Write the layers that have features, and return the files written.

        The suffix chooses the format: ``.gpkg`` is one file, while ``.shp``, ``.geojson``, ``.fgb``
        and ``.csv`` give one for each layer, such as ``out_tracks.shp``. ``engine`` is
        ``"pyogrio"`` or ``"fiona"``.
        """
        from .export.engines import engine_named
        from .export.outputs import Output, write_data

        output = Output(Path(path), overwrite, engine_named(engine))
        written = write_data(self._catalog, output, layers, longitudes or self._longitudes)
        _warn(written.problems)
        return written.files

    def exposure(
        self, sites: Any, within_km: float = 300, name_field: str | None = None
    ) -> GeoDataFrame:
        """A row for each site and storm that came within ``within_km`` or blew over the site.

        ``sites`` is ``(lon, lat)``, a list of those, ``{name: (lon, lat)}``, a GeoDataFrame of
        points in any CRS, or the path of a CSV file or point layer.
        """
        from .export.frames import to_frame
        from .layers.analysis_layers import exposure
        from .sites.given import to_sites

        problems: list[Problem] = []
        checked = to_sites(sites, problems, name_field)
        _warn(problems)
        return to_frame(exposure(self._catalog, checked, within_km, self._west, silent))

    def climate(self, cell_deg: float = 1) -> GeoDataFrame:
        """The grid cells that storms crossed or blew over, with totals and yearly rates."""
        from .export.frames import to_frame
        from .layers.analysis_layers import climate

        return to_frame(climate(self._catalog, cell_deg, self._west, silent))

    def plot(self, *, storm: str | int | None = None, launch: str | None = None) -> Figure:
        """A Matplotlib figure of a storm's life, or of a launch's skew-T log-p diagram."""
        from .plots.choose import plot

        return plot(self._catalog, storm, launch)

    def _frame(self, name: str) -> GeoDataFrame:
        from .export.frames import to_frame
        from .layers.build import build_layer

        if name not in self._frames:
            self._frames[name] = to_frame(build_layer(self._catalog, name, self._west))
        return self._frames[name].copy()


def _warn(problems: list[Problem]) -> None:
    for problem in problems:
        warnings.warn(str(problem), stacklevel=3)
