"""The tables that the command prints of each job's result."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from ..errors import Message
from ..model.agencies import MS_PER_KT, isotachs_of
from ..text.messages import phrase, sentence

if TYPE_CHECKING:
    from ..layers import Layer
    from ..model.catalog import Catalog
    from .running import Result

_MOST_SITES, _MOST_ROWS = 50, 3000  # that are printed


class Table(NamedTuple):
    title: str
    headings: Sequence[str]  # one that begins with > is of a column aligned right
    rows: Iterable[Sequence[str]]


Printed = Iterator[Union[Table, Message]]


def cell(value: Any, spec: str = "g") -> str:
    """A value from a column as text; a dash for NULL."""
    if hasattr(value, "dtype") and value.dtype.kind == "M":
        return "-" if str(value) == "NaT" else str(value)[:16].replace("T", " ")
    if value is None or isinstance(value, str):
        return value or "-"
    return "-" if math.isnan(value) else format(value, spec)


def cells(layer: Layer, shown: Mapping[str, tuple[str, str]]) -> list[list[str]]:
    """Column by column. ``shown`` has a field and its format under each heading."""
    return [[cell(value, spec) for value in layer.columns[name]] for name, spec in shown.values()]


def storm_titles(ids: Iterable[str], names: Iterable[str | None], catalog: Catalog) -> list[str]:
    from ..model.records import storm_title
    from ..present.presentation import PRELIMINARY_MARK

    marked = set(catalog.storms.ids[catalog.storms.is_preliminary])
    titles = map(cell, map(storm_title, ids, names))
    return [title + PRELIMINARY_MARK * (key in marked) for key, title in zip(ids, titles)]


def summary(result: Result, prints_all: bool) -> Printed:
    from ..present.presentation import PRELIMINARY_KEY
    from ..present.ranking import most_exposed_first, worst_storm

    summary, catalog = result.layers["summary"], result.catalog.for_statistics
    isotachs = isotachs_of(catalog.storm_agencies)
    winds = {">Peak\nwind\nm/s*": ("peak_ms", ".1f")}
    if not all(map(math.isnan, summary.columns["ms_10yr"])):
        winds = {">1 season\nin 10\nm/s*": ("ms_10yr", ".1f"), **winds}
    rest = {">Lowest\nhPa*": ("low_hpa", ".0f")}
    if catalog.coverage.picked:
        rest[">Approaches"] = "approaches", "g"
        rest.update({f">{kt} kt\nhits": (f"hits{kt}", "g") for kt in isotachs})
    else:
        rest[">Approaches\na year"] = "appr_yr", ".2f"
        rest.update({f">{kt} kt\nhits\na year": (f"hits{kt}_yr", ".2f") for kt in isotachs})
    sites = most_exposed_first(summary).take(slice(None if prints_all else _MOST_SITES))
    worst = storm_titles(sites.columns["peak_storm"], sites.columns["peak_name"], catalog)
    rows = zip(sites.columns["site"], *cells(sites, winds), worst, *cells(sites, rest))
    headings = ["Site", *winds, worst_storm(catalog).replace("storm ", "storm\n"), *rest]
    yield Table(phrase("Sites, the most exposed first"), headings, rows)
    if len(sites) < len(summary):
        yield phrase(
            "These are {shown} of {count} sites; --all or -o gives every one.",
            shown=len(sites),
            count=f"{len(summary):,}",
        )
    yield phrase("* Estimated, over open sea. A sheltered place has much less wind.")
    # Without this, an estimate of 38 m/s reads as less than the 50 kt in the next column.
    if speeds := [f"{kt} kt = {kt * MS_PER_KT:.1f} m/s" for kt in isotachs]:
        yield phrase("Wind areas are the agency's own: {speeds}.", speeds=", ".join(speeds))
    if result.catalog.storms.is_preliminary.any():  # the tables of single storms have them all
        yield sentence(PRELIMINARY_KEY)


def exposure(result: Result, prints_all: bool) -> Printed:
    from ..present.ranking import worst_first

    exposure, catalog = result.layers["exposure"], result.catalog
    is_long = len(exposure) > _MOST_ROWS or len(result.layers["summary"]) > _MOST_SITES
    if is_long and not prints_all:
        yield phrase(
            "The {count} rows of single storms are left out; --all or -o gives them.\n",
            count=f"{len(exposure):,}",
        )
        return
    shown = {
        ">Peak\nwind\nm/s*": ("peak_ms", ".1f"),
        ">Lowest\nhPa*": ("low_hpa", ".0f"),
        ">Closest\nkm": ("min_km", ".0f"),
        "Closest (UTC)": ("t_closest", ""),
        ">Centre\nhPa": ("pres_hpa", "g"),
    }
    for kt in isotachs_of(catalog.storm_agencies):
        shown[f">Hours\nin\n{kt} kt"] = f"hours{kt}", ".1f"
    sites = exposure.columns["site"]  # the rows come site by site
    for site, rows in itertools.groupby(range(len(sites)), lambda row: sites[row]):
        storms = worst_first(exposure.take(list(rows)))
        titles = storm_titles(storms.columns["storm_id"], storms.columns["name"], catalog)
        yield Table(site, ["Storm", *shown], zip(titles, *cells(storms, shown)))


def counts(result: Result, prints_all: bool) -> Printed:
    counts = result.layers["counts"]
    season, *others = counts.schema.fields
    shown = {season.label: (season.name, "g"), **{f">{f.label}": (f.name, "g") for f in others}}
    rows = list(zip(*cells(counts, shown)))
    if counts.means:
        rows.append(("Mean", *(f"{mean:.1f}" for mean in counts.means.values())))
    title = phrase("Storms formed") if counts.question.within_km is None else phrase("Approaches")
    yield Table(title, list(shown), rows)
