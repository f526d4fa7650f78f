import sys

import pytest
from qgis.core import Qgis, QgsApplication, QgsSettings

from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, fail_skips_in_ci
from tools import user


def pytest_report_header():
    import pyproj
    import shapely

    return f"QGIS {Qgis.version()}, Shapely {shapely.__version__}, pyproj {pyproj.__version__}"


@pytest.fixture(autouse=True)
def fresh_qgis(tmp_path, monkeypatch):
    """An empty project and default settings; an error in any slot fails the test."""
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    user.new_project()
    QgsSettings().remove("taifu")
    QgsSettings().setValue("taifu/output_folder", str(tmp_path))
    user.action("Local").setChecked(QgsApplication.locale().startswith("ja"))
    yield
    user.settle()
    window = user.window()
    window.opener.release()
    for widget in (window.exposure_panel, window.plot_panel, window.export_dialog):
        widget.hide()
    if errors:
        raise errors[0]


@pytest.fixture
def sample():
    user.drop(SAMPLE_TRACKS, SAMPLE_LAUNCHES)


@pytest.fixture
def dialog():
    user.action("Open").trigger()
    return user.window().opener.dialog


def pytest_runtest_logreport(report):
    # At once, since a crash of QGIS in a later test would take the summary with it.
    if report.failed:
        print(f"\n{report.nodeid}\n{report.longreprtext}", file=sys.__stderr__, flush=True)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_skips_in_ci((yield))
