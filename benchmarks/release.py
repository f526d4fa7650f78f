"""Release 1.1 from the project's history, as a yardstick."""

from __future__ import annotations

import functools
import io
import subprocess
import sys
import zipfile
from pathlib import Path

from tools.in_qgis import ROOT, WORK

COMMIT = "06baa1b"
NAME = "Release 1.1"


@functools.cache
def folder() -> Path:
    target = WORK / f"release-{COMMIT}"
    files = subprocess.check_output(["git", "archive", "--format=zip", COMMIT], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(files)).extractall(target)
    return target


def plugin_zip() -> Path:
    command = [sys.executable, "-m", "tools.build_zip"]
    return folder() / subprocess.check_output(command, cwd=folder(), text=True).strip()
