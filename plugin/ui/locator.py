"""Finds a storm by name or number in the locator bar."""

from __future__ import annotations

from qgis.core import QgsFeedback, QgsLocatorContext, QgsLocatorFilter, QgsLocatorResult

from ...geocore.layers import STORM_LAYERS
from ...geocore.operations import search_words, storm_names, storm_title
from ..map import focus
from ..map.project_layers import by_file, taifu_layers
from ..resources import icon, tr

_MOST_RESULTS = 30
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
        words = search_words(text)
        if len("".join(words)) < 2:
            return
        # From the files, so that storms hidden by "show alone" are found too.
        names = dict(
            pair for path in by_file(taifu_layers(STORM_LAYERS)) for pair in storm_names(path)
        )
        scores = {key: _score(words, key, name or "") for key, name in names.items()}
        for storm_id in sorted(filter(scores.get, names), key=lambda key: -scores[key])[
            :_MOST_RESULTS
        ]:
            result = QgsLocatorResult(self, storm_title(storm_id, names[storm_id]), storm_id)
            result.icon, result.score = icon("taifu"), scores[storm_id]
            result.actions = [
                QgsLocatorResult.ResultAction(_SHOW_ALONE, tr("Show this storm alone"))
            ]
            self.resultFetched.emit(result)

    def triggerResult(self, result: QgsLocatorResult) -> None:
        focus.go_to(_storm_id(result))

    def triggerResultFromAction(self, result: QgsLocatorResult, action: int) -> None:
        focus.show_alone(_storm_id(result))


def _score(words: list[str], storm_id: str, name: str) -> float:
    """1 if every word is the id, the number or the name; 0 unless each is part of one."""
    exact = (storm_id, storm_id[2:], name)
    if not all(word in name or storm_id.startswith(word) or word in exact for word in words):
        return 0
    return 1 if all(word in exact for word in words) else 0.5


def _storm_id(result: QgsLocatorResult) -> str:
    return result.displayString.split()[0]
