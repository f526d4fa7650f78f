"""Runs ``tests/in_qgis`` inside real QGIS, once for each time zone and language of interest."""

from __future__ import annotations

import argparse
import subprocess
import sys

import geocore
from geocore.about import SAMPLE

from . import in_qgis
from .in_qgis import WORK

# The full suite east of Greenwich; west of it, the tests that show a time.
_RUNS = (
    ("Asia/Tokyo", "en_US", "not japanese"),
    ("America/New_York", "en_US", "clock"),
    ("Asia/Tokyo", "ja", "japanese"),
)


def main(arguments: list[str]) -> int:
    """Inside QGIS."""
    import pytest

    return pytest.main(["-c", "tests/in_qgis/pytest.ini", "tests/in_qgis", *arguments])


def _prepare() -> None:
    """pytest for QGIS's own Python, and the command's output for the plugin to be held against."""
    import shapely

    if not (WORK / "pytest" / "pytest").is_dir():
        install = ["-m", "pip", "install", "--quiet", "--target", str(WORK / "pytest"), "pytest"]
        subprocess.run([sys.executable, *install], check=True)
    without_bulletin = [path for path in sorted(SAMPLE.iterdir()) if path.suffix != ".xml"]
    inputs = dict.fromkeys(("sample.gpkg", "sample.shp"), without_bulletin)
    if data := in_qgis.real_data():
        inputs["archive.gpkg"] = [data / "jma" / "bst_all.zip", data / "aero" / "200827.AER"]
    (WORK / "reference").mkdir(exist_ok=True)
    for name, files in inputs.items():
        convert = ["convert", *files, "-o", WORK / "reference" / name, "--overwrite"]
        subprocess.run(
            [sys.executable, "-m", "geocore", *map(str, convert)],
            check=True,
            capture_output=True,
        )
    mixed = shapely.from_wkt(
        ["POINT(134 33)", "LINESTRING(130 30, 132 31)", "POLYGON((130 25, 132 25, 132 27, 130 25))"]
    )
    geocore.read(SAMPLE).summary(
        list(mixed), output=WORK / "reference" / "mixed.gpkg", overwrite=True
    )


def _launch() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--debian13", action="store_true", help="use QGIS 3.44")
    options, for_pytest = parser.parse_known_args()
    _prepare()
    failed = 0
    # Arguments for pytest pick tests, which need not exist for every run.
    for zone, language, marks in _RUNS[:1] if for_pytest else _RUNS:
        print(f"\nQGIS with TZ={zone}, language {language}", flush=True)
        arguments = ["-m", marks, *for_pytest]
        failed |= in_qgis.run("tools.qgis_tests", arguments, options.debian13, zone, language)
    return failed


if __name__ == "__main__":
    sys.exit(_launch())
