"""Taifu's version, and where its bundled files are."""

from pathlib import Path

VERSION = "1.2.0"
GEOPACKAGE_FORMAT = 3

# A wheel carries the resources inside the package; a clone and the plugin carry them beside it.
_PACKAGE = Path(__file__).parent
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"
SAMPLE = RESOURCES / "sample"
SAMPLE_FILES = ("invented_bst2040.txt", "invented_400828.AER", "invented_400829_VPTW60.xml")
