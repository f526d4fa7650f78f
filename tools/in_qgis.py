"""Runs a module inside a real QGIS window, in a new profile with the built zip installed.

    python -m tools.in_qgis [--debian13] [--zone Asia/Tokyo] [--language ja] MODULE [ARGUMENT...]

The module's ``main(arguments)`` returns the exit status.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .build_zip import ROOT, build

# Inside the checkout, which is all that the Debian 13 folder can see.
WORK = ROOT / "build"
DATA = Path(os.environ.get("TAIFU_TEST_DATA", ROOT.parent / "shared" / "data"))
_TIME_LIMIT_S = 3000
# QGIS would fetch news, fonts and updates; 3.22 and 3.44 have different keys against that.
# Its notice of a task that took 5 s would make the message bar depend on the machine's speed.
_PROFILE = """[qgis]
checkVersion=false
showTips=false
minTaskLengthForSystemNotification=3600
[locale]
overrideFlag=true
userLocale={language}
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
httpsfeedqgisorg\\disabled=true
[app]
plugin_installer\\checkOnStart=false
[fonts]
downloadMissingFonts=false
[plugin-manager]
automatically-check-for-updates=false
"""


def real_data() -> Path | None:
    """A copy of the real test data that QGIS can reach, if there is any."""
    if not DATA.is_dir():
        return None
    for path in DATA.rglob("*"):
        if path.is_file():
            copy = WORK / "data" / path.relative_to(DATA)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    return WORK / "data"


def run(
    module: str,
    arguments: Sequence[str] = (),
    debian13: bool = False,
    zone: str = "UTC",
    language: str = "en_US",
    plugin: Path | None = None,
) -> int:
    """``plugin`` is a zip to install, where it should not be this checkout's."""
    WORK.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="qgis-", dir=WORK) as name:
        home = Path(name)
        ini = home / "profiles" / "default" / "QGIS" / "QGIS3.ini"
        ini.parent.mkdir(parents=True)
        ini.write_text(_PROFILE.format(language=language))
        job = {
            "zip": str(plugin or build(home)),
            "module": module,
            "arguments": list(arguments),
            "home": name,
        }
        variables = {
            "TAIFU_JOB": json.dumps(job),
            "TAIFU_TEST_DATA": str(WORK / "data"),
            "PYTHONPATH": f"{ROOT}:{ROOT / 'tests'}:{WORK / 'pytest'}",
            "PYTHONDONTWRITEBYTECODE": "1",
            # With another Python first on the path, QGIS takes that one and finds no bindings.
            "PATH": "/usr/bin:/bin",
            "HOME": name,
            "XDG_RUNTIME_DIR": name,
            "PYTHONUNBUFFERED": "1",
            "LANG": "C.UTF-8",
            "TZ": zone,
            "CI": os.environ.get("CI", ""),
        }
        qgis = os.environ.get("TAIFU_QGIS", "qgis")
        command = [
            *([str(ROOT / "tools" / "debian13.sh")] if debian13 else []),
            *("env", "-i", *(f"{key}={value}" for key, value in variables.items())),
            *("xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", "timeout", str(_TIME_LIMIT_S)),
            *(qgis, "--nologo", "--noversioncheck", "--profiles-path", name),
            *("--code", str(ROOT / "tools" / "qgis_start.py")),
        ]
        finished = subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, check=False)
        status = home / "status"
        if not status.exists():
            print(
                f"QGIS ended with status {finished.returncode} before {module} did.",
                file=sys.stderr,
            )
            return 1
        return int(status.read_text())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--debian13", action="store_true")
    parser.add_argument("--zone", default="UTC")
    parser.add_argument("--language", default="en_US")
    parser.add_argument("module")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    real_data()
    return run(**vars(parser.parse_args()))


if __name__ == "__main__":
    sys.exit(main())
