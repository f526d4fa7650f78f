"""An invented output format, with a line of JSON for each feature: all that a new one needs."""

import json
from unittest import mock

from geocore.export.drivers import DRIVERS, Driver


def write(path, layer):
    lines = [layer.schema.names, *zip(*layer.python_columns())]
    path.write_text("".join(json.dumps(line) + "\n" for line in lines), "utf-8")


def read(path):
    """The names of the fields, then the values of each feature."""
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


def registered():
    driver = Driver("Rows", write, lambda path: read(path)[0], has_style_file=False)
    return mock.patch.dict(DRIVERS, {".rows": driver})
