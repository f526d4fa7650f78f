"""An invented kind of record, with its input format and its layer: all that a new one needs."""

import contextlib
from unittest import mock

import numpy as np

from geocore.formats.registry import FORMATS, Format
from geocore.geometry.antimeridian import fit_points
from geocore.layers.layer import Layer
from geocore.layers.schema import POINT, REAL, TEXT, TIME, Field
from geocore.layers.table import LAYERS, LayerRow, schema_of
from geocore.model import records
from geocore.model.kinds import KINDS, Kind
from geocore.text.messages import plural

LINES = (
    "BUOY REPORTS",
    # report, time, longitude, latitude, height of the waves
    "B1 2040-08-01T00 135.0 30.0 2.5",
    "B2 2040-08-02T00 136.0 31.0 7.0",
    "B3 2040-09-01T00 181.0 32.0 1.5",
)
CONTENT = "\n".join(LINES) + "\n"
FIELDS = (
    Field("report_id", TEXT, "Report"),
    Field("time", TIME, "Time", "UTC"),
    Field("lon", REAL, "Longitude", "°"),
    Field("lat", REAL, "Latitude", "°"),
    Field("wave_m", REAL, "Wave height", "m"),
)


class Reports(records.Records):
    ID = "report_id"
    TYPES = {  # noqa: RUF012
        **{field.name: field.column_type for field in FIELDS},
        **dict.fromkeys(("agency", "source", "file"), records.TEXT),
        "line": records.NUMBER,
    }
    MEMBER_TYPES = {"unused": records.NUMBER}  # noqa: RUF012


def recognises(line, cells):
    return cells == LINES[0]


def parse(data, report):
    names = [field.name for field in FIELDS]
    rows = [
        {**dict(zip(names, line.split())), "agency": "JMA", **report.origin(number)}
        for number, line in enumerate(data.decode().splitlines()[1:], 2)
    ]
    no_members = records.to_columns([], Reports.MEMBER_TYPES)
    return Reports(records.to_columns(rows, Reports.TYPES), no_members, np.zeros(len(rows), int))


def merge(parts, warnings):
    joined = Reports.join(parts)
    return joined.take(np.unique(joined.ids, return_index=True)[1])


def build(request):
    columns = request.catalog.of_kind("reports").columns
    points = fit_points(columns["lon"], columns["lat"], request.west)
    return Layer(schema_of("waves"), columns, points)


@contextlib.contextmanager
def registered():
    kind = Kind(
        Reports,
        lambda count: plural(count, "buoy report"),
        merge,
        lambda filters, reports, kept: filters.then_and_there(reports),
    )
    layer = LayerRow(
        "Waves", POINT, "report", lambda agencies: FIELDS, build, 85, ("reports",), key="report_id"
    )
    FORMATS.append(Format("List of buoy reports", __name__, (".buoy",), ("waves.buoy",)))
    try:
        with mock.patch.dict(KINDS, reports=kind), mock.patch.dict(LAYERS, waves=layer):
            yield
    finally:
        FORMATS.pop()
