"""A row for each job. The command, the library and Processing offer whatever stands here."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from ..text.messages import phrase
from . import basis, outlook, pictures, printed, similar
from .options import CELL, EXTENT, LAYERS, LINE, NUMBER, POINTS, SITE_OPTIONS, SITES, Option

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..layers.layer import Request
    from ..present.presentation import Presentation
    from .basis import Part
    from .running import Result

_ESTIMATES = (
    "Winds are estimated over open sea from the storm's track; they are not measurements at the "
    "site."
)
_MAP_OUTPUTS = "A {layer_suffixes} file, or a .png, .svg or .pdf map; - prints CSV."
_GRID_OUTPUTS = "A {grid_suffixes} file, or a .png, .svg or .pdf map; - prints CSV."


class Picture(NamedTuple):
    draw: Callable[[Result, Presentation], Figure]
    # The label of its parameter CHART in Processing. A map has none: it needs coastlines and a
    # Shapely that QGIS lacks, and there a print layout takes its place.
    chart: str = ""


class Job(NamedTuple):
    name: str  # of the command, and of an analysis's method in the library
    title: str
    about: str
    examples: tuple[str, ...]
    options: tuple[Option, ...]
    # The first is what the library returns. Empty, if its option `layers` chooses data layers.
    layers: tuple[str, ...]
    needs_sites: bool = False
    needs_whole_seasons: bool = False  # for its rates; it warns where they are lacking
    counts_cyclones_once: bool = True  # so that it takes only one track of each
    # Reads those of its options that are input of its own, before its layers are built.
    prepare: Callable[[Request], Request] | None = None
    # The sentences that say what it counted, over which seasons, and what is estimated.
    basis: tuple[Part, ...] = (basis.seasons,)
    # What the command prints without an output. The second argument asks for every row.
    table: Callable[[Result, bool], printed.Printed] | None = None
    picture: Picture | None = None
    overview: Job | None = None  # whose layers are added where a person looks at the result
    has_geometry: bool = True
    outputs: str = "A {layer_suffixes} file; - prints one layer as CSV."
    processing_id: str = ""  # if it is not the name

    @property
    def algorithm(self) -> str:
        return self.processing_id or self.name

    @property
    def is_analysis(self) -> bool:
        return bool(self.layers)

    @property
    def takes_sites(self) -> bool:
        return any(option.kind == SITES for option in self.options)

    @property
    def makes_grid(self) -> bool:
        return any(option.name == CELL.name for option in self.options)

    def layer_names(self, given: Mapping[str, Any]) -> tuple[str, ...]:
        """Of the layers that it makes with these options."""
        from ..layers.table import layer_names

        return self.layers or layer_names(given.get("layers"))


def _check_step(step: str) -> None:
    from ..analysis.storms.positions import step_seconds

    step_seconds(step)


CONVERT = Job(
    "convert",
    "Import storms and soundings",
    "Write storms and launches as styled layers.\n\nFiles are known by their content, also inside "
    ".zip and .gz. A GeoPackage holds all layers; other formats give a file for each.",
    examples=(
        "bst_all.zip -o storms.gpkg",
        "bst_all.zip --season 2018 --layers tracks,swaths -o 2018.shp",
        "bst_all.zip --storm 201821 --step 1h -o jebi.gpkg",
    ),
    options=(
        Option(
            "layers",
            "--layers A,B",
            "Layers (all, if none is chosen)",
            "Only these of tracks, segments, fixes, wind_areas, swaths, launches, levels, ascents, "
            "forecasts, forecast_points, forecast_areas.",
            LAYERS,
            adds_up=True,
        ),
        Option(
            "step",
            "--step TIME",
            "Step of positions between fixes, such as 1h",
            "Add positions and wind areas between fixes: 1h, 10min.",
            check=_check_step,
        ),
    ),
    layers=(),
    counts_cyclones_once=False,
    processing_id="import",
)
SUMMARY = Job(
    "summary",
    "Summary by site",
    "Rank sites by the storms that reached them.\n\nEach site keeps its shape and columns, and "
    f"gains its yearly rates, its worst storm and the wind of one season in ten. {_ESTIMATES}",
    examples=(
        "bst_all.zip --sites ports.csv --season 1991-2018",
        "bst_all.zip --sites prefectures.geojson -o prefectures.gpkg",
    ),
    options=SITE_OPTIONS,
    layers=("summary",),
    needs_sites=True,
    needs_whole_seasons=True,
    basis=(
        basis.seasons_with_radii,
        basis.approaches,
        basis.subtropical,
        basis.radii,
        basis.estimates,
    ),
    table=printed.summary,
)
EXPOSURE = Job(
    "exposure",
    "Exposure of sites",
    "List the storms that came near each site or blew over it.\n\nA row has the peak wind and "
    f"lowest pressure, the closest approach, and the hours in each wind area. {_ESTIMATES}",
    examples=(
        "bst_all.zip --site 135.24,34.43 --season 2018",
        "bst_all.zip --sites ports.csv --within 150 -o exposure.gpkg",
    ),
    options=SITE_OPTIONS,
    layers=("exposure",),
    needs_sites=True,
    counts_cyclones_once=False,
    basis=SUMMARY.basis,
    table=printed.exposure,
    overview=SUMMARY,
)
COUNTS = Job(
    "counts",
    "Storms by season and month",
    "Count storms by season and month.\n\nWithout sites, a storm counts when it reaches 34 kt. "
    "With sites, it counts when it first comes near any of them at that strength, as in JMA's "
    "statistics.",
    examples=(
        "bst_all.zip --season 1981-2010",
        "bst_all.zip --site 125.28,24.79 --season 1951-2016 -o miyakojima.png",
    ),
    options=SITE_OPTIONS,
    layers=("counts",),
    needs_whole_seasons=True,
    basis=(basis.seasons, basis.approaches, basis.counting, basis.subtropical),
    table=printed.counts,
    picture=Picture(pictures.bar_chart, phrase("Bar chart")),
    has_geometry=False,
    outputs="A {table_suffixes} table, or a .png, .svg or .pdf bar chart; - prints CSV.",
)
CLIMATE = Job(
    "climate",
    "Track density",
    "Count storm passages and wind hits on a grid, in total and per year.\n\nA season without a "
    "matching storm still counts as a season. Wind hits are per season with radii.",
    examples=("bst_all.zip --season 1991-2018 --cell 2 -o climate.gpkg",),
    options=(CELL._replace(default=1), EXTENT),
    layers=("climate",),
    needs_whole_seasons=True,
    basis=(basis.seasons_with_radii, basis.subtropical, basis.radii),
    picture=Picture(pictures.climate),
    outputs=_GRID_OUTPUTS,
)
FOOTPRINT = Job(
    "footprint",
    "Wind footprint",
    f"Map the highest wind and lowest pressure of storms on a grid.\n\n{_ESTIMATES}",
    examples=(
        "bst_all.zip --storm 201821 -o jebi-wind.gpkg",
        "bst_all.zip --season 2018 --extent 135,34.2,136,35 --cell 0.01 -o osaka.tif",
    ),
    options=(CELL._replace(default=0.1), EXTENT),
    layers=("footprint",),
    basis=(basis.seasons_with_radii, basis.radii, basis.estimates),
    picture=Picture(pictures.footprint),
    outputs=_GRID_OUTPUTS,
)
SIMILAR = Job(
    "similar",
    "Similar storms",
    "Find the past storms whose tracks lie nearest to a course.\n\nThe course is a storm's track "
    "or its latest forecast, points in order, or a line. The filters choose the storms to compare "
    "with. Similar tracks are no forecast.",
    examples=(
        "bst_all.zip --like 201821",
        "bst_all.zip --course 135,25 133,30 136,35 --max-pressure 950 -o similar.gpkg",
    ),
    options=(
        Option("like", "--like ID", "Like this storm, such as 201821", "A storm's id or number."),
        Option(
            "course",
            "--course LON,LAT...",
            "Or points in order, such as 135,25 133,30 136,35",
            "Two or more points in order, in degrees.",
            POINTS,
            check=similar.check_points,
        ),
        Option(
            "course_file",
            "--course-file FILE",
            "Or a layer with one line",
            "A layer with one line, or a table of points in order.",
            LINE,
        ),
        Option(
            "count",
            "--count N",
            "Number of storms",
            "How many storms to give.",
            NUMBER,
            10,
            check=similar.check_count,
        ),
    ),
    layers=("similar",),
    prepare=similar.prepare,
    basis=(basis.seasons, similar.basis),
    table=similar.table,
    picture=Picture(pictures.similar),
    outputs=_MAP_OUTPUTS,
)
OUTLOOK = Job(
    "outlook",
    "Outlook for sites",
    "Read JMA's latest typhoon forecast for each site.\n\nA row says whether the site lies in the "
    "storm warning area, and between which of JMA's times that reaches it, the soonest first. This "
    "relays a forecast and is no warning.",
    examples=(
        "bulletins --sites ports.csv",
        "bulletins --site 130.55,31.55 --issued 2024-08-28T01:00Z -o outlook.gpkg",
    ),
    options=tuple(each for each in SITE_OPTIONS if each.name != "within_km"),
    layers=("outlook",),
    needs_sites=True,
    counts_cyclones_once=False,
    basis=(outlook.basis,),
    table=outlook.table,
    picture=Picture(pictures.outlook),
    outputs=_MAP_OUTPUTS,
)

JOBS = {
    job.name: job
    for job in (CONVERT, EXPOSURE, SUMMARY, COUNTS, CLIMATE, FOOTPRINT, SIMILAR, OUTLOOK)
}
