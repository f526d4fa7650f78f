"""Finds the storm or launch that a user means, and draws it."""

from __future__ import annotations

import bisect
import difflib
from typing import TYPE_CHECKING

from ...errors import Message, TaifuError
from ...model.catalog import Catalog
from ...selection.filters import Filters
from ...selection.selecting import select
from ...text.messages import either, phrase, plural
from ..presentation import Presentation

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NEIGHBOURS = 10


def plot(
    catalog: Catalog,
    storm: str | int | None,
    launch: str | None,
    presentation: Presentation,
    size_in: tuple[float, float] | None = None,
) -> Figure:
    """Without an id, the only storm there is, or else the only launch.

    Several agencies' tracks of one cyclone are drawn side by side. With ``size_in`` the plot
    fills a panel of that size, in the same type as on its usual page.
    """
    from .fonts import drawable, set_fonts
    from .intensity import intensity
    from .launch import launch_plot

    if storm is not None and launch is not None:
        raise TaifuError(phrase("choose a storm or a launch, not both"))
    if storm is not None:
        catalog = select(catalog, Filters.parse(storm=storm))
    storms, soundings = catalog.storms, catalog.soundings
    launch_ids = soundings.ids.tolist()
    if launch is not None and launch.upper() not in launch_ids:
        raise TaifuError(_no_such_launch(launch, launch_ids))
    if launch is None and (storms.cyclone_count or len(soundings)) != 1:
        message = phrase(
            "There are {storms} and {launches}. Choose one storm or launch by its id, such as "
            "{examples}.",
            storms=plural(len(storms), "storm"),
            launches=plural(len(soundings), "launch", "launches"),
            examples=", ".join([*storms.ids[:3], *launch_ids[:3]]),
        )
        raise TaifuError(message)
    presentation = drawable(presentation)
    if launch is None and len(storms):
        return set_fonts(intensity(catalog, presentation, size_in), presentation)
    index = launch_ids.index(launch.upper()) if launch else 0
    return set_fonts(
        launch_plot(soundings.between(index, index + 1), presentation, size_in), presentation
    )


def _no_such_launch(launch: str, launch_ids: list[str]) -> Message:
    """Ids sort by station and time, so of a long record only the neighbours need comparing."""
    ordered = sorted(launch_ids)
    place = bisect.bisect(ordered, launch.upper())
    neighbours = ordered[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS]
    if near := difflib.get_close_matches(launch.upper(), neighbours, cutoff=0):
        return phrase("No launch has the id {id}. Did you mean {ids}?", id=launch, ids=either(near))
    return phrase("No launch has the id {id}. The input has no launches.", id=launch)
