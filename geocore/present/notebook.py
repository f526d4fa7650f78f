"""What a ``Dataset`` looks like in Jupyter."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ..layers.layer import Layer
from ..layers.listings import headlines, launch_list, storm_list
from ..model.catalog import Catalog
from ..model.forecasts import NO_WARNING
from ..model.kinds import FORECASTS, SOUNDINGS, STORMS
from ..text.messages import phrase
from .bulletins import bulletin_list
from .presentation import preliminary_notes

# The kinds of record that are listed, and the fields shown. Others are only counted.
_LISTS = {
    STORMS: (
        storm_list,
        ("storm_id", "name", "agency", "t_start", "peak_class", "min_hpa", "max_kt"),
    ),
    SOUNDINGS: (launch_list, ("launch_id", "ship", "time", "lat", "lon", "n_levels")),
    FORECASTS: (bulletin_list, ("storm_id", "name", "bulletins", "t_issued", "t_forecast")),
}
_ROWS_AT_EACH_END = 5


def overview_html(catalog: Catalog) -> str:
    parts = []
    for kind, headline in headlines(catalog).items():
        parts.append(f"<p><b>{escape(headline)}</b></p>")
        if kind in _LISTS:
            listing, names = _LISTS[kind]
            parts.append(_table(listing(catalog), names))
    parts += [f"<p>{note}</p>" for note in preliminary_notes(catalog.storms)]
    if len(catalog.forecasts):
        parts.append(f"<p>{escape(NO_WARNING)}</p>")
    if problems := catalog.problems:
        text = phrase(
            "{count} in <code>problems</code>. The first: {problem}",
            count=len(problems),
            problem=escape(str(problems[0])),
        )
        parts.append(f"<p>{text}</p>")
    parts.append(f"<p><small>{escape(catalog.credit)}</small></p>")
    return parts[0] if catalog.is_empty else "".join(parts)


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
