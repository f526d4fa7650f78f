"""Each command's options and help. Its work is imported when it runs, so that help is instant."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from ..downloads.addresses import IBTRACS_SETS, SEASONS, SOURCES, TIMEOUT_S
from ..jobs.options import EXTENT, SITE_OPTIONS
from ..jobs.table import Job
from ..model.stations import JMA_SHIPS
from ..text.messages import either, phrase
from . import arguments, terminal


def command_for(job: Job) -> click.Command:
    def run(load: arguments.Load, **given: Any) -> None:
        from .work import run_job

        run_job(job, load, **given)

    examples = "".join(f"\n  taifu {job.name} {example}" for example in job.examples)
    with_options = arguments.stacked(
        arguments.reads_files,
        *([arguments.site] if job.takes_sites else []),
        *map(arguments.declared, job.options),
        arguments.out(job.outputs, required=not job.is_analysis),
        arguments.as_json if job.is_analysis else arguments.engine,
        *([arguments.presentation] if job.picture else []),
        *([arguments.longitudes] if job.has_geometry else []),
        arguments.overwrite,
    )
    about = f"{job.about}\n\n\b\nExamples:{examples}"
    return click.command(job.name, cls=arguments.WithPoints, help=about)(with_options(run))


@click.command()
@arguments.out("Where to write.", default="demo.gpkg", show_default=True)
@arguments.overwrite
def demo(output: Path, overwrite: bool) -> None:
    """Convert the bundled sample, an invented season.

    \b
    Example:
      taifu demo
    """
    from .work import convert_sample

    convert_sample(output, overwrite)


@click.command()
@arguments.reads_files
@arguments.as_json
def info(load: arguments.Load, as_json: bool) -> None:
    """Show what the files hold, and their problems.

    \b
    Examples:
      taifu info bst_all.zip --season 2018
      taifu info 200827.AER --json
    """
    from .listing import print_catalog

    print_catalog(load(), as_json)


@click.command("map")
@arguments.reads_files
@arguments.declared(EXTENT)
@arguments.site
@arguments.stacked(*map(arguments.declared, SITE_OPTIONS[:2]))
@click.option("--title", metavar="TEXT", help="A title of your own.")
@arguments.presentation
@arguments.out("A name ending in .png, .svg or .pdf, or .gif to animate one storm.", required=True)
@arguments.overwrite
def track_map(load: arguments.Load, **given: Any) -> None:
    """Draw a map of a storm, a season or a whole archive, with launches and your own sites.

    Up to four storms get dates, landfall times and wind swaths, and a season gets a list.
    JMA's bulletins give its latest forecast, and as a .gif their replay.

    \b
    Examples:
      taifu map bst_all.zip --storm 201821 -o jebi.png
      taifu map bst_all.zip --storm 201821 --extent 133,32,138,37 --sites ports.csv -o kansai.gif
      taifu map bulletins --issued 2024-08-28T01:00Z -o forecast.png
      taifu map bst_all.zip --season 2004 --language ja --local -o 2004.pdf
    """
    from .work import save_map

    save_map(load, **given)


@click.command()
@arguments.reads_files
@click.option("--launch", metavar="ID", help="A launch's id, as 'taifu info' lists it.")
@arguments.writes_picture
def plot(load: arguments.Load, launch: str | None, **picture: Any) -> None:
    """Draw a storm's intensity over time, or a launch's skew-T log-p diagram.

    Several agencies' tracks of one cyclone are compared in one figure. Launches near the storm
    are marked.

    \b
    Examples:
      taifu plot bst_all.zip --storm 199119 -o mireille.png
      taifu plot bst_all.zip JAM00047778-data.txt.zip --storm 201821 --near-storm 500 -o jebi.png
      taifu plot 200827.AER --launch JGQH-20200827T1130 -o sounding.png
    """
    from ..present.plots import choose
    from .work import save_picture

    if launch and click.get_current_context().params["storm"]:
        raise click.UsageError(phrase("Give either --storm ID or --launch ID."))
    save_picture(load, lambda catalog, shown: choose.plot(catalog, None, launch, shown), **picture)


@click.command()
@click.option(
    "--season",
    metavar="YEAR",
    type=click.IntRange(SEASONS[0], SEASONS[-1]),
    help="One season instead of the archive.",
)
@click.option(
    "--ibtracs", metavar="SET", help=f"A set of IBTrACS instead: {', '.join(IBTRACS_SETS)}."
)
@click.option(
    "--station",
    metavar="NAME",
    help="The soundings of a station instead, from IGRA: a name in NOAA's list, a WMO number or an "
    f"IGRA id. JMA's ships are {', '.join(dict.fromkeys(each.name for each in JMA_SHIPS))}.",
)
@click.option(
    "--current",
    is_flag=True,
    help="JMA's typhoon bulletins of the last week instead, as far as the folder lacks them.",
)
@click.option(
    "-o", "--output", metavar="DIR", help="The folder to keep it in.  [default: . or bulletins]"
)
@click.option(
    "--url",
    help="The web folder that holds the files.  "
    f"[env var: {either([source.variable for source in SOURCES.values()])}]",
)
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=TIMEOUT_S,
    show_default=True,
    help="How long to wait for a silent server.",
)
def download(output: str | None, **options: Any) -> None:
    """Fetch best tracks, JMA's current typhoon bulletins, or soundings.

    An earlier copy is replaced only by a whole file of the right kind.

    \b
    Examples:
      taifu download
      taifu download --season 2018 -o data
      taifu download --current
      taifu download --ibtracs last3years
      taifu download --station Ishigakijima
      taifu download --station "Ryofu Maru"
    """
    from ..jobs.downloading import fetch_into

    with terminal.progress_bar("Downloading") as progress:
        found = fetch_into(output and arguments.at_home(output), progress=progress, **options)
    if isinstance(found, Path):
        terminal.report_files([found])
    else:
        terminal.warn(found.problems)
        terminal.say(found.words)
