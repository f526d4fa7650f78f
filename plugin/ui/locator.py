"""Finds a storm by name, number or Japanese designation in the locator bar."""

from __future__ import annotations

from qgis.core import QgsFeedback, QgsLocatorContext, QgsLocatorFilter, QgsLocatorResult

from ...geocore.jobs.stored import Stored
from ..map import focus
from ..map.loaded import by_file, storm_layers
from ..presenting import presentation
from ..resources import icon, tr

_MOST_PARTLY = 30  # of the storms that fit only in part; those that fit exactly are all listed
_SHOW_ALONE = 1


class StormFilter(QgsLocatorFilter):
    def clone(self) -> StormFilter:
        return StormFilter()

    def name(self) -> str:
        return "taifu"

    def displayName(self) -> str:
        return tr("Storms")

    def prefix(self) -> str:
        return "storm"

    def flags(self) -> QgsLocatorFilter.Flag:
        # A few milliseconds, on the main thread, where the project may be asked.
        return QgsLocatorFilter.Flag.FlagFast

    def fetchResults(self, text: str, context: QgsLocatorContext, feedback: QgsFeedback) -> None:
        if len(text.strip()) < 2:
            return
        # From the files, so that storms hidden by "show alone" are found too.
        found, shown = Stored(by_file(storm_layers())).search(text), presentation()
        exact = [each for each in found if each.score == 1]
        partly = [each for each in found if each.score < 1]
        for storm_id, title, score in exact + partly[:_MOST_PARTLY]:
            result = QgsLocatorResult(self, title, storm_id)
            result.icon, result.score = icon("taifu"), score
            if shown.is_japanese:
                result.description = shown.storm_title(storm_id, None)
            alone = QgsLocatorResult.ResultAction(_SHOW_ALONE, tr("Show this storm alone"))
            result.actions = [alone]
            self.resultFetched.emit(result)

    def triggerResult(self, result: QgsLocatorResult) -> None:
        focus.find(_storm_id(result))

    def triggerResultFromAction(self, result: QgsLocatorResult, action: int) -> None:
        focus.show_alone(_storm_id(result))


def _storm_id(result: QgsLocatorResult) -> str:
    return result.displayString.split()[0]
