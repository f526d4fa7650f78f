"""What is said of JMA's bulletins, beside a list, a table or a map."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..errors import Message
from ..layers.layer import Layer
from ..layers.schema import INTEGER, TEXT, TIME, Field
from ..layers.table import schema_of
from ..model.catalog import Catalog
from ..model.forecasts import Forecasts
from ..model.records import group_starts, missing, take
from ..text.messages import phrase
from ..text.quantities import storm

_LISTED = (
    Field("storm_id", TEXT, phrase("Storm")),
    Field("name", TEXT, phrase("Name")),
    Field("bulletins", INTEGER, phrase("Bulletins")),
    Field("forecasts", INTEGER, phrase("Forecasts")),
    Field("t_issued", TIME, phrase("Latest bulletin"), "UTC"),
    Field("t_forecast", TIME, phrase("Forecast that stands"), "UTC"),
)


def bulletin_list(catalog: Catalog) -> Layer:
    """A row for each storm's series."""
    bulletins = catalog.forecasts
    firsts = group_starts(bulletins.columns["storm_id"])
    counts = np.diff(firsts, append=len(bulletins))
    series = np.repeat(np.arange(len(firsts)), counts)
    standing = missing(len(firsts), "datetime64[s]")
    standing[series[bulletins.stands]] = bulletins.columns["t_issued"][bulletins.stands]
    columns = {
        **take(bulletins.columns, bulletins.is_last),
        "bulletins": counts,
        "forecasts": np.bincount(series, bulletins.has_forecast, len(firsts)),
        "t_forecast": standing,
    }
    return Layer(schema_of("forecasts")._replace(fields=_LISTED), columns)


def bulletins_used(bulletins: Forecasts) -> Iterator[Message]:
    """For each storm, when its latest analysis and the forecast that stands were issued."""
    columns = bulletins.columns
    times = [str(time)[:16].replace("T", " ") for time in columns["t_issued"]]
    standing = {columns["storm_id"][each]: each for each in np.flatnonzero(bulletins.stands)}
    for last in np.flatnonzero(bulletins.is_last):
        values = {
            "storm": storm(columns["storm_id"][last], columns["name"][last]),
            "time": times[last],
        }
        forecast = standing.get(columns["storm_id"][last])
        if forecast == last:
            yield phrase("{storm}: bulletin of {time} UTC", **values)
        elif forecast is not None:
            yield phrase(
                "{storm}: forecast from the bulletin of {earlier} UTC, analysis from that of "
                "{time} UTC",
                earlier=times[forecast],
                **values,
            )
        elif columns["ended"][last] == 1:
            yield phrase(
                "{storm}: no forecast stands, as JMA ended its bulletins at {time} UTC", **values
            )
        else:
            yield phrase(
                "{storm}: the bulletin of {time} UTC has no forecast. Load the earlier ones too",
                **values,
            )
    if bulletins.has_sample:
        yield phrase("The sample's bulletin is invented, and is not JMA's")
