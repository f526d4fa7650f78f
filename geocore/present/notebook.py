"""What a ``Dataset`` looks like in Jupyter."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ..layers.layer import Layer
from ..layers.listings import headlines, launch_list, storm_list
from ..model.catalog import Catalog
from .presentation import preliminary_notes

_STORM_FIELDS = ("storm_id", "name", "agency", "t_start", "peak_class", "min_hpa", "max_kt")
_LAUNCH_FIELDS = ("launch_id", "ship", "time", "lat", "lon", "n_levels")
_ROWS_AT_EACH_END = 5


def overview_html(catalog: Catalog) -> str:
    tables = (storm_list(catalog), _STORM_FIELDS), (launch_list(catalog), _LAUNCH_FIELDS)
    parts = [
        f"<p><b>{escape(headline)}</b></p>{_table(*table)}"
        for headline, table in zip(headlines(catalog), tables)
        if len(table[0])
    ]
    parts += [f"<p>{note}</p>" for note in preliminary_notes(catalog.storms)]
    if catalog.problems:
        first = escape(str(catalog.problems[0]))
        parts.append(f"<p>{len(catalog.problems)} in <code>problems</code>. The first: {first}</p>")
    parts.append(f"<p><small>{escape(catalog.credit)}</small></p>")
    return "".join(parts) if len(catalog.storms) or len(catalog.soundings) else parts[0]


def _table(layer: Layer, names: Sequence[str]) -> str:
    def row(cells: Sequence[str], kind: str = "td") -> str:
        return "<tr>" + "".join(f"<{kind}>{escape(cell)}</{kind}>" for cell in cells) + "</tr>"

    fields, end = [layer.schema.field(name) for name in names], _ROWS_AT_EACH_END
    is_cut = len(layer) > 2 * end + 1
    shown = layer.take([*range(end), *range(-end, 0)]) if is_cut else layer
    rows = [row([field.shown(values[field.name]) for field in fields]) for values in shown.rows()]
    if is_cut:
        rows.insert(end, row(["…"] * len(fields)))
    return f"<table>{row([field.heading for field in fields], 'th')}{''.join(rows)}</table>"
