"""Finds the storm or launch that a user means, and draws it."""

from __future__ import annotations

import difflib
from typing import TYPE_CHECKING

from ..catalog import Catalog
from ..errors import TaifuError, plural
from ..lookup import cyclones
from ..presentation import PLAIN, Presentation
from ..selection import Filters

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(
    catalog: Catalog,
    storm: str | int | None,
    launch: str | None,
    presentation: Presentation = PLAIN,
) -> Figure:
    """Without an id, the only storm there is, or else the only launch.

    Several agencies' tracks of one cyclone are drawn side by side.
    """
    from .comparison import comparison
    from .fonts import drawable
    from .intensity import intensity
    from .skew_t import skew_t

    if storm is not None and launch is not None:
        raise TaifuError("choose a storm or a launch, not both")
    if storm is not None:
        catalog = catalog.select(Filters.parse(storm=storm))
    storms, soundings = catalog.storms, catalog.soundings
    launch_ids = soundings.ids.tolist()
    if launch is not None:
        if launch.upper() not in launch_ids:
            near = difflib.get_close_matches(launch.upper(), launch_ids, cutoff=0)
            offer = f"Did you mean {' or '.join(near)}?" if near else "The input has no launches."
            raise TaifuError(f"No launch has the id {launch}. {offer}")
        return skew_t(soundings, launch_ids.index(launch.upper()), drawable(presentation))
    if len(storms) == 1:
        return intensity(storms, drawable(presentation))
    if len(set(cyclones(storms))) == 1:
        return comparison(storms, drawable(presentation))
    if not len(storms) and len(soundings) == 1:
        return skew_t(soundings, 0, drawable(presentation))
    held = f"{plural(len(storms), 'storm')} and {plural(len(soundings), 'launch', 'launches')}"
    examples = ", ".join([*storms.ids[:3], *launch_ids[:3]])
    raise TaifuError(f"There are {held}. Choose one storm or launch by its id, such as {examples}.")
