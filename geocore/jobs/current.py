"""Brings a folder of JMA's typhoon bulletins up to date, and tells which storms are under way."""

from __future__ import annotations

import io
from pathlib import Path
from typing import NamedTuple

from ..downloads import fetching
from ..downloads.addresses import Request
from ..downloads.feed import bulletins_in
from ..errors import Message, Problem, TaifuError, message_of
from ..formats.reading import read
from ..model.forecasts import Forecasts
from ..progress import Progress, part, parts
from ..text.messages import joined, phrase, plural
from ..text.quantities import moment
from .keeping import failure, keep, make_folder

FOLDER = "bulletins"  # by default, since a week has hundreds of files


class Update(NamedTuple):
    folder: Path
    fetched: int
    standing: Forecasts  # the latest of each storm that JMA still forecasts
    problems: list[Problem]

    @property
    def words(self) -> Message:
        standing = self.standing
        fetched = phrase(
            "Fetched {bulletins} into {folder}.",
            bulletins=plural(self.fetched, "new bulletin"),
            folder=str(self.folder),
        )
        storms = [
            phrase(
                "{storm}: forecast issued {time}.",
                storm=standing.title(index),
                time=moment(issued),
            )
            for index, issued in enumerate(standing.columns["t_issued"])
        ]
        if self.problems:
            unsure = phrase("Some bulletins are missing, so see JMA's own pages for the latest.")
            return joined(" ", [fetched, *storms, unsure])
        return joined(" ", [fetched, *(storms or [phrase("JMA is forecasting no typhoon now.")])])


def update(feed: Request, folder: Path, fetch: fetching.Fetch, progress: Progress) -> Update:
    """JMA asks that no file be fetched twice. One bad bulletin does not hold up the others."""
    answer, problems = io.BytesIO(), list[Problem]()
    try:
        fetching.transfer(feed, answer, fetch, part(progress, 0, 0.2))
        listed = bulletins_in(answer.getvalue(), feed.url, problems)
    except fetching.DownloadFailed as error:
        raise TaifuError(failure(feed, error)) from None
    make_folder(folder)
    lacking = [each for each in listed if not (folder / each.name).exists()]
    for wanted, share in zip(lacking, parts(part(progress, 0.2, 1), len(lacking))):
        try:
            keep(wanted, folder, fetch, share)
        except fetching.Unreachable:
            raise
        except fetching.DownloadFailed as error:
            problems.append(Problem(message_of(error)))
    held = [path for each in listed if (path := folder / each.name).exists()]
    bulletins = read(held, may_be_empty=True).forecasts if held else Forecasts.empty()
    fetched = len(held) - (len(listed) - len(lacking))
    return Update(folder, fetched, bulletins.take(bulletins.stands), problems)
