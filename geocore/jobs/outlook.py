"""What is said and printed of the sites in a forecast. No word of it calls a place safe."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..errors import Message
from ..text.messages import phrase
from ..text.quantities import moment
from .printed import Printed, Table, cells

if TYPE_CHECKING:
    from ..layers import Layer
    from ..model.catalog import Catalog
    from .running import Result

_MOST_SITES = 50  # that are printed for a storm


def basis(outlook: Layer, catalog: Catalog) -> Iterator[Message]:
    from ..model.forecasts import NO_WARNING
    from ..present.bulletins import bulletins_used
    from ..present.forecast_symbology import OUTSIDE_NOTE, WARNING_AREA_NOTE

    yield from bulletins_used(catalog.forecasts)
    yield from (WARNING_AREA_NOTE, OUTSIDE_NOTE, NO_WARNING)


def table(result: Result, prints_all: bool) -> Printed:
    from ..model.records import storm_title

    outlook = result.layers["outlook"]
    shown = {"Reached after\n(UTC)": ("t_after", ""), "Reached by\n(UTC)": ("t_by", "")}
    headings = ["Site", "Now in\narea of", "Storm warning\narea", *shown]
    for key in dict.fromkeys(outlook.columns["storm_id"]):
        whole = outlook.take(outlook.columns["storm_id"] == key)
        sites = whole.take(slice(None if prints_all else _MOST_SITES))
        columns = sites.columns
        now = [f"{kt:g} kt" if kt else "-" for kt in columns["now_kt"]]
        warned = [{1: "inside", 0: "outside"}.get(each, "unknown") for each in columns["warned"]]
        title = phrase(
            "{storm}, by the bulletin of {time}",
            storm=storm_title(key, columns["name"][0]),
            time=moment(columns["t_issued"][0]),
        )
        yield Table(title, headings, zip(columns["site"], now, warned, *cells(sites, shown)))
        if len(sites) < len(whole):
            yield phrase(
                "These are {shown} of {count} sites, and {inside} lie in the storm warning area; "
                "--all or -o gives every one.",
                shown=len(sites),
                count=f"{len(whole):,}",
                inside=f"{(whole.columns['warned'] == 1).sum():,}",
            )
