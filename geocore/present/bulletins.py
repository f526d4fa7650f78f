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
from ..text.quantities import moment, storm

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


def every_bulletin(catalog: Catalog) -> Layer:
    bulletins, declared = catalog.forecasts, schema_of("forecasts")
    fields = map(declared.field, ("storm_id", "name", "serial", "t_issued", "t_base"))
    reach = Field("t_last", TIME, phrase("Forecast up to"), "UTC")
    last_times = bulletins.points["time"][bulletins.lasts]
    t_last = np.where(bulletins.has_forecast, last_times, np.datetime64("NaT"))
    return Layer(
        declared._replace(fields=(*fields, reach)), {**bulletins.columns, "t_last": t_last}
    )


def bulletins_used(bulletins: Forecasts) -> Iterator[Message]:
    """For each storm, when its latest analysis and the forecast that stands were issued."""
    columns, stands = bulletins.columns, bulletins.stands
    standing = dict(zip(columns["storm_id"][stands], columns["t_issued"][stands]))
    for last in np.flatnonzero(bulletins.is_last):
        key, name, issued = (columns[field][last] for field in ("storm_id", "name", "t_issued"))
        yield state_of_series(
            storm(key, name), issued, standing.get(key), columns["ended"][last] == 1
        )
    if bulletins.has_sample:
        yield phrase("The sample's bulletin is invented, and is not JMA's")


def state_of_series(
    named: Message, issued: object, forecast_issued: object, has_ended: bool
) -> Message:
    """``issued`` is the time of its latest bulletin. The other is None if no forecast stands."""
    values = {"storm": named, "time": moment(issued)}
    if forecast_issued is None and has_ended:
        return phrase("{storm}: no forecast stands, as JMA ended its bulletins at {time}", **values)
    if forecast_issued is None:
        return phrase(
            "{storm}: the bulletin of {time} has no forecast. Load the earlier ones too", **values
        )
    if forecast_issued == issued:
        return phrase("{storm}: bulletin of {time}", **values)
    return phrase(
        "{storm}: forecast from the bulletin of {earlier}, analysis from that of {time}",
        earlier=moment(forecast_issued),
        **values,
    )
