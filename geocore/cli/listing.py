"""What ``taifu info`` prints."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import Message
from ..jobs.printed import cell
from ..layers.listings import headlines, launch_list, storm_list
from ..model.agencies import averaging_of
from ..model.catalog import Catalog
from ..model.forecasts import NO_WARNING
from ..model.kinds import FORECASTS, SOUNDINGS, STORMS
from ..model.records import Columns
from ..present.bulletins import bulletin_list
from ..present.presentation import PRELIMINARY_KEY, PRELIMINARY_MARK
from ..text.display import text_width
from ..text.messages import joined, listed, phrase, plural, sentence
from .terminal import WIDTH, print_json, print_table, prints_all, say, warn

_MOST_LISTED = 100
_GAP = 2  # between the columns of a table
_NARROW = {
    "Landfalls or passages": "Landfalls\nor passages",
    "Landfalls or passages, Japan": "Landfalls\nor passages\nin Japan",
    "Landfalls or passages (JMA: Japan)": "Landfalls\nor passages\n(JMA:\nin Japan)",
}


def print_catalog(catalog: Catalog, as_json: bool) -> None:
    if as_json:
        print_json(_as_data(catalog), catalog.problems)
        return
    warn(catalog.problems)
    for kind, headline in headlines(catalog).items():
        is_long = len(catalog.of_kind(kind)) > _MOST_LISTED and not prints_all()
        if kind in _LISTS:
            _LISTS[kind](headline, catalog, is_long)
        else:
            say(f"{headline}\n")
    names = list(dict.fromkeys(source.partition("/")[0] for source in catalog.sources))
    files = listed(names, len(names) if prints_all() else 5)
    warnings = plural(len(catalog.problems), "warning")
    say(phrase("{warnings} in {files}", warnings=warnings, files=files))


def _print_storms(headline: Message, catalog: Catalog, is_long: bool) -> None:
    if is_long:
        advice = phrase(
            "{storms}. To list them, choose fewer (--season, --name) or use --all.", storms=headline
        )
        say(advice)
        return
    listing, agencies = storm_list(catalog), catalog.storm_agencies
    columns, landfalls = listing.columns, listing.schema.field("landfalls").label
    ids_name_agencies = all(map(str.endswith, columns["storm_id"], columns["agency"]))
    shown = {
        "Storm": "storm_id",
        "Name": "name",
        **({"Agency": "agency"} if len(agencies) > 1 and not ids_name_agencies else {}),
        "Start (UTC)": "t_start",
        ">Fixes": "n_fixes",
        "Peak": "peak_code",
        ">hPa": "min_hpa",
        ">kt": "max_kt",
        ">" + _NARROW.get(landfalls, landfalls): "landfalls",
    }
    is_preliminary = catalog.storms.is_preliminary
    ids = columns["storm_id"].copy()
    ids[is_preliminary] += PRELIMINARY_MARK
    columns = {**columns, "storm_id": ids}
    _print_columns(headline, shown, columns, dispensable=("n_fixes", "landfalls", "min_hpa"))
    classes = dict.fromkeys(zip(columns["peak_code"], columns["peak_class"]))
    key = [f"{code}: {words}" for code, words in classes if code]
    key += [PRELIMINARY_KEY] if is_preliminary.any() else []
    means = [averaging_of([each]) + f" ({each.code})" * (len(agencies) > 1) for each in agencies]
    say(joined(". ", [*key, phrase("Winds: {means}.", means=", ".join(means))]) + "\n")


def _print_launchers(headline: str, catalog: Catalog) -> None:
    soundings, rows = catalog.soundings, []
    times, names = soundings.columns["time"], soundings.launchers
    has_temperature = ~np.isnan(soundings.reduce(np.fmax, soundings.levels["temp_c"]))
    for name in dict.fromkeys(names):
        own = names == name
        counts = (f"{each.sum():,}" for each in (own, own & has_temperature))
        rows.append([name, cell(times[own].min()), cell(times[own].max()), *counts])
    headings = ["Station or ship", "First (UTC)", "Last (UTC)", ">Launches", ">With\ntemperature"]
    print_table(headline, headings, rows)


def _print_launches(headline: Message, catalog: Catalog, is_long: bool) -> None:
    if is_long:
        _print_launchers(headline, catalog)
        say(phrase("To list the launches, choose fewer (--from, --to, --near-storm) or use --all."))
        return
    columns = {**launch_list(catalog).columns, "launcher": catalog.soundings.launchers}
    shown = {
        "Launch": "launch_id",
        "Station or ship" if "station" in columns else "Ship": "launcher",
        ">Lat": "lat",
        ">Lon": "lon",
        ">Levels": "n_levels",
        ">Top\n(hPa)": "top_hpa",
        ">Top\n(m)": "top_m",
    }
    _print_columns(headline, shown, columns, dispensable=("top_m", "n_levels", "top_hpa"))


def _print_bulletins(headline: Message, catalog: Catalog, is_long: bool) -> None:
    shown = {
        "Storm": "storm_id",
        "Name": "name",
        ">Bulletins": "bulletins",
        ">With a\nforecast": "forecasts",
        "Latest (UTC)": "t_issued",
        "Forecast that\nstands (UTC)": "t_forecast",
    }
    _print_columns(headline, shown, bulletin_list(catalog).columns, dispensable=("forecasts",))
    say(sentence(NO_WARNING) + "\n")


# The kinds of record that are listed. Others are only counted.
_LISTS = {STORMS: _print_storms, SOUNDINGS: _print_launches, FORECASTS: _print_bulletins}


def _print_columns(
    headline: str, shown: dict[str, str], columns: Columns, dispensable: Sequence[str]
) -> None:
    """``shown`` has the field under each heading. Long ids and names push out the dispensable."""
    cells = {name: list(map(cell, columns[name])) for name in shown.values()}
    headings = {name: heading for heading, name in shown.items()}
    widths = {
        name: max(map(text_width, [*cells[name], *heading.lstrip(">").split("\n")]))
        for name, heading in headings.items()
    }
    for name in dispensable:
        if sum(widths.values()) + _GAP * (len(widths) - 1) > WIDTH:
            widths.pop(name, None)
    rows = zip(*(cells[name] for name in widths))
    print_table(headline, [headings[name] for name in widths], rows)


def _as_data(catalog: Catalog) -> dict[str, Any]:
    storms, soundings, listing = catalog.storms, catalog.soundings, storm_list(catalog)
    return {
        "sources": catalog.sources,
        "counts": {
            "storms": len(storms),
            "fixes": int(storms.counts.sum()),
            "launches": len(soundings),
            "levels": int(soundings.counts.sum()),
            **{kind: n for kind, n in catalog.counts.items() if kind not in (STORMS, SOUNDINGS)},
        },
        "storms": listing.rows(),
        "landfalls_are": listing.schema.field("landfalls").label,
        "launches": launch_list(catalog).rows(),
        **({"forecasts": bulletin_list(catalog).rows()} if len(catalog.forecasts) else {}),
    }
