"""The tests' files: the sample, those of earlier releases, and real ones where they are at hand."""

import gzip
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
DATA = Path(os.environ.get("TAIFU_TEST_DATA", ROOT.parent / "shared" / "data"))
SAMPLE_TRACKS = ROOT / "resources" / "sample" / "invented_bst2040.txt"
SAMPLE_LAUNCHES = ROOT / "resources" / "sample" / "invented_400828.AER"


def real(name):
    if not (DATA / name).exists():
        pytest.skip(f"the real file {name} is absent; set TAIFU_TEST_DATA to its folder")
    return DATA / name


def fail_skips_in_ci(report):
    """A check that did not run must not pass for one that held."""
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"skipped in CI: {report.longrepr[-1]}"
    return report


def stored_format_1(folder):
    """One invented storm and four launches, as Taifu 1.0.0 wrote them. Never remake it."""
    return _stored(folder, 1)


def stored_format_2(folder):
    """The same, and invented storms of BoM and JTWC, as format 2 held them. Never remake it."""
    return _stored(folder, 2)


def _stored(folder, version):
    packed = ROOT / "tests" / "fixtures" / f"invented-format-{version}.gpkg.gz"
    (folder / "old.gpkg").write_bytes(gzip.decompress(packed.read_bytes()))
    return folder / "old.gpkg"
