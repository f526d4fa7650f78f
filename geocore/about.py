"""Taifu's version, its credit to JMA, and where its bundled files are."""

from pathlib import Path

VERSION = "1.0.0"
GEOPACKAGE_FORMAT = 1
CREDIT = (
    "Source: Japan Meteorological Agency (JMA). Converted by Taifu, which derives the lines, "
    "wind areas, swaths and analysis fields; JMA did not make or approve these."
)

# A wheel carries the resources inside the package; a clone and the plugin carry them beside it.
_PACKAGE = Path(__file__).parent
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"
SAMPLE = RESOURCES / "sample"
