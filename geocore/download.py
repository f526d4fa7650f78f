"""Where JMA's files are, and how a downloaded one is checked and kept.

Fetching is left to the caller: the command uses Requests, and the plugin QGIS's own network.
"""

from __future__ import annotations

import io
from pathlib import Path

from .errors import FormatError, TaifuError

JMA_URL = "https://www.jma.go.jp/jma/jma-eng/jma-center/rsmc-hp-pub-eg/Besttracks/"
TIMEOUT_S = 30
MOST_BYTES = 100_000_000
_KEPT = "Any earlier copy is kept"


def file_name(season: int | None) -> str:
    return "bst_all.zip" if season is None else f"bst{season}.txt"


def address(base_url: str, season: int | None) -> str:
    return f"{base_url.rstrip('/')}/{file_name(season)}"


def failed(url: str, reason: str) -> TaifuError:
    return TaifuError(f"{url}: {reason.rstrip('.')}. {_KEPT}.")


def too_large(url: str) -> TaifuError:
    return failed(url, "the answer is larger than 100 MB, so it is no best track")


def status_failed(url: str, status: int) -> TaifuError:
    advice = "JMA may not have published this season yet" if status == 404 else "Try again later"
    return failed(url, f"the server answered with error {status}. {advice}")


def keep(data: bytes, url: str, season: int | None, folder: Path) -> Path:
    """Store what came, if it is a whole best track of the season asked for."""
    from .export.staging import staging
    from .formats.reading import read_sources

    try:
        storms, _, problems, *_ = read_sources([io.BytesIO(data)])
    except FormatError as error:
        raise failed(
            url, f"what came is no whole best track: {error.problems[0].message}"
        ) from None
    if not len(storms) or not all(storms.heads["intl_no"]):
        raise failed(url, "what came is no best track")
    # A server that states no length can stop at a line end; the last header then promises more.
    last_line = storms.heads["line"][-1]
    if any("its header says" in each.message and each.line >= last_line for each in problems):
        raise failed(url, "the transfer was cut short in the last storm. Try again")
    if season is not None and season not in storms.heads["season"]:
        raise failed(url, f"what came has no storm of {season}")
    target = folder / file_name(season)
    with staging(target) as stage:
        (stage.new / target.name).write_bytes(data)
        stage.commit()
    return target
