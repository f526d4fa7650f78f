"""The result of an analysis on the terminal: as tables, or as JSON."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely.wkb

from ..jobs.operations import Catalog, Result, basis_of, storm_title, worst_first
from ..layers import Layer
from ..layers.table import kinds_behind
from ..model.agencies import isotachs_of
from ..present.presentation import PRELIMINARY_KEY, PRELIMINARY_MARK
from ..selection.lookup import preliminary
from ..selection.values import MONTHS
from .terminal import as_records, cell, print_table, prints_all, say

_MOST_SITES, _MOST_ROWS = 50, 3000
# By heading: a field and its format. A heading that begins with > is aligned right.
Shown = dict[str, tuple[str, str]]


def basis(layer: Layer, catalog: Catalog) -> str:
    return ". ".join(basis_of(layer, catalog)) + "."


def print_result(result: Result, catalog: Catalog) -> None:
    layers = result.layers
    if "counts" in layers:
        _print_counts(layers["counts"])
    else:
        if "exposure" in layers:
            _print_storms(layers["exposure"], layers["summary"], catalog)
        _print_sites(layers["summary"], catalog)
    say(basis(list(layers.values())[-1], catalog))


def _cells(layer: Layer, shown: Shown) -> list[list[str]]:
    return [[cell(value, spec) for value in layer.columns[name]] for name, spec in shown.values()]


def _titles(ids: np.ndarray, names: np.ndarray, catalog: Catalog) -> list[str]:
    marked = set(catalog.storms.ids[preliminary(catalog.storms)])
    return [
        cell(storm_title(key, name)) + PRELIMINARY_MARK * (key in marked)
        for key, name in zip(ids, names)
    ]


def _print_storms(exposure: Layer, summary: Layer, catalog: Catalog) -> None:
    if (len(exposure) > _MOST_ROWS or len(summary) > _MOST_SITES) and not prints_all():
        say(f"The {len(exposure):,} rows of single storms are left out; --all or -o gives them.\n")
        return
    shown = {
        ">Peak\nwind\nm/s*": ("peak_ms", ".1f"),
        ">Lowest\nhPa*": ("low_hpa", ".0f"),
        ">Closest\nkm": ("min_km", ".0f"),
        "Closest (UTC)": ("t_closest", ""),
        ">Centre\nhPa": ("pres_hpa", "g"),
        **{
            f">Hours\nin\n{kt} kt": (f"hours{kt}", ".1f")
            for kt in isotachs_of(catalog.storm_agencies)
        },
    }
    # The rows come site by site.
    sites = exposure.columns["site"]
    starts = np.flatnonzero(sites[1:] != sites[:-1]) + 1
    for rows in np.split(np.arange(len(sites)), starts) if len(sites) else ():
        storms = worst_first(exposure.take(rows))
        titles = _titles(storms.columns["storm_id"], storms.columns["name"], catalog)
        print_table(sites[rows[0]], ["Storm", *shown], zip(titles, *_cells(storms, shown)))


def _print_sites(summary: Layer, catalog: Catalog) -> None:
    isotachs = isotachs_of(catalog.storm_agencies)
    shown = {">Peak\nwind\nm/s*": ("peak_ms", ".1f")}
    if not np.isnan(summary.columns["ms_10yr"]).all():
        shown = {">1 season\nin 10\nm/s*": ("ms_10yr", ".1f"), **shown}
    rest = {">Lowest\nhPa*": ("low_hpa", ".0f")}
    if catalog.coverage.picked:
        rest[">Approaches"] = "approaches", "g"
        rest.update({f">{kt} kt\nhits": (f"hits{kt}", "g") for kt in isotachs})
    else:
        rest[">Approaches\na year"] = "appr_yr", ".2f"
        rest.update({f">{kt} kt\nhits\na year": (f"hits{kt}_yr", ".2f") for kt in isotachs})
    sites = worst_first(summary).take(slice(None if prints_all() else _MOST_SITES))
    worst = _titles(sites.columns["peak_storm"], sites.columns["peak_name"], catalog)
    rows = zip(sites.columns["site"], *_cells(sites, shown), worst, *_cells(sites, rest))
    print_table("Sites, the most exposed first", ["Site", *shown, "Worst storm", *rest], rows)
    if len(sites) < len(summary):
        say(f"These are {len(sites)} of {len(summary):,} sites; --all or -o gives every one.")
    say("* Estimated, over open sea. A sheltered place has much less wind.")
    if preliminary(catalog.storms).any():
        say(f"{PRELIMINARY_KEY}.")


def _print_counts(counts: Layer) -> None:
    shown = {"Season": ("season", "g"), **{f">{m.title()}": (m, "g") for m in (*MONTHS, "total")}}
    rows = list(zip(*_cells(counts, shown)))
    if counts.means:
        rows.append(("Mean", *(f"{mean:.1f}" for mean in counts.means.values())))
    title = "Storms formed" if counts.question.within_km is None else "Approaches"
    print_table(title, list(shown), rows)


def as_data(result: Result, catalog: Catalog) -> dict[str, Any]:
    (layer,) = result.layers.values()
    rows, used = layer.rows(), catalog.only(kinds_behind([layer.schema.name]))
    for row, wkb in zip(rows, layer.geometries):
        if wkb is not None:
            row["bbox"] = shapely.wkb.loads(wkb).bounds
    return {
        "layer": layer.schema.name,
        "basis": basis_of(layer, catalog),
        "seasons": None if catalog.coverage.picked else sorted(catalog.coverage.seasons()),
        "credit": used.credit,
        "sources": used.sources,
        "rows": rows,
        "problems": as_records(catalog.problems_bearing_on() + result.odd_radii + result.problems),
    }
