"""What the commands that make layers and pictures do, and what they print."""

from __future__ import annotations

import contextlib
import io
import itertools
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..about import SAMPLE
from ..errors import Problem, TaifuError
from ..export.drivers import Output, driver_for
from ..export.engines import engine_named
from ..export.pictures import is_picture, picture_format, save_figure
from ..jobs.mapping import MAP_SUFFIXES, make_map
from ..jobs.printed import Table
from ..jobs.running import Result, load, run
from ..jobs.table import CONVERT, Job
from ..layers.table import Layer, kinds_behind
from ..model.catalog import Catalog
from ..present.presentation import Presentation
from ..selection import values
from ..text.messages import joined, phrase, sentence
from ..text.translation import translate
from . import terminal
from .arguments import Load, as_usage, at_home
from .terminal import OWN_PROCESS, plain_warnings, say, warn

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STANDARD_OUTPUT = Path("-")


def run_job(
    job: Job,
    load: Load,
    output: Path | None,
    overwrite: bool,
    longitudes: str = "180",
    engine: str = "pyogrio",
    as_json: bool = False,
    language: str = "en",
    local: bool = False,
    **given: Any,
) -> None:
    if job.takes_sites:
        given["sites"] = _sites(given["site"], given["sites"], job.needs_sites)
    _check_usage(job, output, as_json, given)
    target = None
    if output and output != _STANDARD_OUTPUT:
        target = _target(job, output, overwrite, engine)
    is_printed, shown = output is None and not as_json, Presentation(language, local)
    catalog = load()
    warn(catalog.problems_bearing_on())  # at once, as the job may take long or fail
    with plain_warnings(), terminal.progress_bar(job.title) as progress:
        result = run(job, catalog, given, target, int(longitudes), progress, is_printed, shown)
    warn(result.odd_radii + result.problems)
    if as_json:
        terminal.print_json(_as_data(result), result.warnings)
    elif output == _STANDARD_OUTPUT:
        _print_csv(result.layer)
    else:
        _print_result(result)


def convert_sample(output: Path, overwrite: bool) -> None:
    target = _target(CONVERT, output, overwrite)
    result = run(CONVERT, load([SAMPLE]), {}, target)
    warn(result.problems)
    _print_result(result)
    say(phrase("These storms and launches are invented. Drop the file on QGIS to see the map."))


def save_picture(
    load: Load,
    draw: Callable[[Catalog, Presentation], Figure],
    *,
    language: str,
    local: bool,
    output: Path,
    overwrite: bool,
) -> None:
    as_usage(picture_format, output)
    with _drawing_in(language):
        catalog = load()
        warn(catalog.problems_bearing_on())
        figure = draw(catalog, Presentation(language, local))
        save_figure(figure, output, overwrite, catalog.paths)
    terminal.report_files([output])


def save_map(load: Load, language: str, local: bool, **given: Any) -> None:
    from ..present.plots.maps import storms_with_swaths

    as_usage(picture_format, given["output"], MAP_SUFFIXES)
    if given["extent"] is not None:
        as_usage(values.extent, given["extent"])
    given["sites"] = _sites(given.pop("site"), given["sites"], are_needed=False)
    problems: list[Problem] = []
    with _drawing_in(language):
        catalog = load()
        warn(catalog.problems_bearing_on(storms_with_swaths(catalog)))
        make_map(catalog, Presentation(language, local), problems, **given)
    warn(problems)
    terminal.report_files([given["output"]])


@contextlib.contextmanager
def _drawing_in(language: str) -> Iterator[None]:
    """Errors are in the picture's language."""
    try:
        with plain_warnings():
            yield
    except TaifuError as error:
        raise TaifuError(joined("", [translate(error, language)])) from None


def _sites(points: dict[str, tuple[float, float]], file: str | None, are_needed: bool) -> Any:
    if (points and file) or (are_needed and not points and not file):
        raise click.UsageError(phrase("Give either --site LON,LAT or --sites FILE."))
    return at_home(file) if file else points or None


def _target(job: Job, path: Path, overwrite: bool, engine: str = "pyogrio") -> Output:
    if not (job.picture and is_picture(path)):
        as_usage(driver_for, path, job.makes_grid)
    may_fork = click.get_current_context().obj == OWN_PROCESS
    return Output(path, overwrite, engine_named(engine), may_fork)


def _check_usage(job: Job, output: Path | None, as_json: bool, given: dict[str, Any]) -> None:
    names = as_usage(job.layer_names, given)
    for option in job.options:
        if option.check and given[option.name] is not None:
            as_usage(option.check, given[option.name])
    if output == _STANDARD_OUTPUT and len(names) > 1:
        raise click.UsageError(phrase("-o - prints one layer. Choose it, as in --layers fixes."))
    if output == _STANDARD_OUTPUT and as_json:
        raise click.UsageError(phrase("Give either --json or -o -."))
    if output is None and not as_json and not job.table:
        raise click.UsageError(phrase("Give -o OUT, or --json."))


def _print_result(result: Result) -> None:
    """The files that were written, or else the tables; then what they rest on."""
    written = result.written
    if written.counts:
        counts = [(name, f"{count:,}") for name, count in written.counts.items()]
        terminal.print_table("", ["Layer", ">Features"], counts)
    if written.files:
        terminal.report_files(written.files)
    else:
        tables = (job.table(result, terminal.prints_all()) for job in result.jobs if job.table)
        for part in itertools.chain(*tables):
            if isinstance(part, Table):
                terminal.print_table(*part)
            else:
                say(part)
    if layers := terminal.printable(", ".join(written.removed)):
        click.echo(phrase("Removed from the earlier output: {layers}", layers=layers))
    if basis := result.basis:
        say(joined(" ", map(sentence, basis)))


def _as_data(result: Result) -> dict[str, Any]:
    import shapely.wkb

    layer, coverage = result.layer, result.catalog.coverage
    rows, used = layer.rows(), result.catalog.only(kinds_behind(result.layers))
    for row, wkb in zip(rows, layer.geometries):
        if wkb is not None:
            row["bbox"] = shapely.wkb.loads(wkb).bounds
    return {
        "layer": layer.schema.name,
        "basis": result.basis,
        "seasons": None if coverage.picked else sorted(coverage.seasons()),
        "credit": used.credit,
        "sources": used.sources,
        "rows": rows,
    }


def _print_csv(layer: Layer) -> None:
    """In UTF-8 whatever the console's code page, since it is meant for a pipe or a file."""
    from ..export.text_files import print_csv

    stream = io.TextIOWrapper(sys.stdout.buffer, "utf-8", newline="", write_through=True)
    try:
        print_csv(stream, layer, line_end="\n")
    finally:
        stream.detach()
