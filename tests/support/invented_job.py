"""An invented job, which finds each storm's strongest fix: all that a new one needs.

QGIS has a copy of the core under the plugin's name, so the core is named by the caller.
"""

import contextlib
import importlib
from unittest import mock

import numpy as np


@contextlib.contextmanager
def registered(core="geocore"):
    jobs, options, printed, layers, schema, antimeridian = (
        importlib.import_module(f"{core}.{name}")
        for name in (
            *("jobs.table", "jobs.options", "jobs.printed"),
            *("layers.table", "layers.schema", "geometry.antimeridian"),
        )
    )

    def fields(agencies):
        yield schema.Field("storm_id", schema.TEXT, "Storm")
        yield schema.Field("wind_kt", schema.INTEGER, "Maximum wind", "kt")

    def build(request):
        storms = request.catalog.storms
        storms = storms.take(storms.max_kt >= request.options["least_kt"])
        wind, lon, lat = (storms.fixes[name] for name in ("wind_kt", "lon", "lat"))
        fix = [np.nanargmax(np.where(storms.storm_index == n, wind, 0)) for n in range(len(storms))]
        points = antimeridian.fit_points(lon[fix], lat[fix], request.west)
        columns = {"storm_id": storms.ids, "wind_kt": wind[fix]}
        return layers.Layer(layers.schema_of("peaks"), columns, points)

    def table(result, prints_all):
        shown = {"Storm": ("storm_id", ""), ">kt": ("wind_kt", "g")}
        yield printed.Table("Peaks", list(shown), zip(*printed.cells(result.layer, shown)))

    layer = layers.LayerRow("Peaks", schema.POINT, "storm", fields, build, 85, is_data=False)
    least = options.Option("least_kt", "--least KT", "Least", "In knots.", options.NUMBER, 34)
    peaks = jobs.Job(
        "peaks",
        "Peaks of storms",
        "Find where each storm was strongest.",
        examples=("bst_all.zip --least 100",),
        options=(least,),
        layers=("peaks",),
        table=table,
    )
    with mock.patch.dict(layers.LAYERS, peaks=layer), mock.patch.dict(jobs.JOBS, peaks=peaks):
        yield
