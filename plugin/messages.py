"""The message bar and the log. Both read HTML, so text from files is disarmed here."""

from __future__ import annotations

import contextlib
import html
from collections.abc import Iterator, Sequence
from typing import Callable

from qgis import utils
from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtWidgets import QPushButton

from ..geocore.errors import Problem, TaifuError
from .resources import tr

TITLE = "Taifu"
Button = tuple[str, Callable[[], None]]


def inform(text: str, button: Button | None = None, seconds: int = 12) -> None:
    _push(text, Qgis.MessageLevel.Info, seconds, button)


def worth_a_warning(problems: Sequence[Problem]) -> list[Problem]:
    """Not the known oddities of an agency's own files, about which a user can do nothing."""
    return [each for each in problems if not each._is_known_oddity]


def warn(problems: Sequence[Problem]) -> None:
    if oddities := [tr(each) for each in problems if each._is_known_oddity]:
        _log("\n".join(oddities), Qgis.MessageLevel.Info)
    problems = worth_a_warning(problems)
    if not problems:
        return
    _log("\n".join(map(tr, problems)), Qgis.MessageLevel.Warning)
    text = tr(problems[0])
    if len(problems) > 1:
        text = tr("{count} warnings. The first: {warning}", count=len(problems), warning=text)
    _push(text, Qgis.MessageLevel.Warning, 20, (tr("Details"), utils.iface.openMessageLog))


def fail(text: str, details: str = "") -> None:
    _log(details or text, Qgis.MessageLevel.Critical)
    lines = text.split("\n")
    # Of several faults, the first and the way out.
    short = " ".join(dict.fromkeys([lines[0], lines[-1]]))
    _push(short, Qgis.MessageLevel.Critical, 0, (tr("Details"), utils.iface.openMessageLog))


@contextlib.contextmanager
def reporting(say: Callable[[str], None] = fail) -> Iterator[None]:
    """An error of Taifu's ends the block, and is told to the user."""
    try:
        yield
    except TaifuError as error:
        say(tr(error))


def _log(text: str, level: Qgis.MessageLevel) -> None:
    # Some versions of the log escape HTML and some do not, so the sign itself is replaced.
    QgsMessageLog.logMessage(text.replace("<", "‹"), TITLE, level, False)


def _push(text: str, level: Qgis.MessageLevel, seconds: int, button: Button | None) -> None:
    bar = utils.iface.messageBar()
    item = bar.createMessage(TITLE, html.escape(text, quote=False))
    if button:
        label, action = button
        widget = QPushButton(label)
        widget.clicked.connect(lambda: action())
        item.layout().addWidget(widget)
    bar.pushWidget(item, level, seconds)


def clear() -> None:
    """Take Taifu's messages off the bar, since their buttons lead into the plugin."""
    bar = utils.iface.messageBar()
    for item in bar.items():
        if item.title() == TITLE:
            bar.popWidget(item)
