"""``taifu download``."""

from __future__ import annotations

from pathlib import Path

import click

from .. import download as jma
from ..errors import TaifuError
from ..progress import Progress
from .terminal import printable, progress_bar


@click.command()
@click.option(
    "--season",
    metavar="YEAR",
    type=click.IntRange(1951, 2050),
    help="One season instead of the archive.",
)
@click.option(
    "-o",
    "--output",
    metavar="DIR",
    type=click.Path(path_type=Path),
    default=".",
    help="The folder to keep it in.",
)
@click.option(
    "--url",
    envvar="TAIFU_JMA_URL",
    show_envvar=True,
    default=jma.JMA_URL,
    help="The web folder that holds the files.",
)
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=jma.TIMEOUT_S,
    show_default=True,
    help="How long to wait for a silent server.",
)
def download(season: int | None, output: Path, url: str, timeout: float) -> None:
    """Fetch best tracks from JMA.

    An earlier copy is replaced only by a file that reads as a whole best track.

    \b
    Examples:
      taifu download
      taifu download --season 2018 -o data
    """
    try:
        output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TaifuError(f"{output}: cannot be used as a folder ({error.strerror})") from None
    address = jma.address(url, season)
    with progress_bar("Downloading") as progress:
        data = _fetch(address, timeout, progress)
    click.echo(f"Wrote {printable(str(jma.keep(data, address, season, output)))}")


def _fetch(url: str, timeout_s: float, progress: Progress) -> bytes:
    import requests

    data = bytearray()
    try:
        with requests.get(url, stream=True, timeout=timeout_s) as answer:
            if answer.status_code != 200:
                raise jma.status_failed(url, answer.status_code)
            stated = answer.headers.get("Content-Length", "")
            for block in answer.iter_content(1 << 16):
                data += block
                if len(data) > jma.MOST_BYTES:
                    raise jma.too_large(url)
                if stated.isdigit():
                    progress(len(data) / max(int(stated), len(data)))
    except requests.exceptions.ChunkedEncodingError:
        raise jma.failed(url, "the transfer was cut short. Try again") from None
    except requests.RequestException as error:
        if "timed out" in str(error):
            raise jma.failed(url, f"timed out after {timeout_s:g} s. Try again later") from None
        reason = f"cannot be reached ({type(error).__name__}). Check the address and the proxy"
        raise jma.failed(url, reason) from None
    return bytes(data)
