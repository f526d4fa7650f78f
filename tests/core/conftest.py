import os

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

import geocore
from geocore.cli import main
from geocore.jobs import running
from geocore.present.plots import fonts
from support.data import SAMPLE_LAUNCHES, SAMPLE_TRACKS, fail_skips_in_ci, real
from support.server import jma_server

# `make fuzz` multiplies the number of examples.
settings.register_profile(
    "taifu",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60 * int(os.environ.get("TAIFU_FUZZ", 1)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("taifu")
if "TAIFU_FUZZ" not in os.environ:
    # Hypothesis also draws the constants of whichever modules are loaded, so its examples would
    # depend on the tests that ran earlier in the process. It has no setting for this.
    providers.is_local_module_file = lambda path: False


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    """The terminal and the proxy of whoever runs the tests must not change a result."""
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def archive():
    return geocore.read(real("jma/bst_all.zip"), real("aero/200827.AER"))


@pytest.fixture(scope="session")
def sample():
    return geocore.read(SAMPLE_TRACKS, SAMPLE_LAUNCHES)


@pytest.fixture
def taifu(tmp_path, monkeypatch):
    """Runs the command in an empty folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)
    # Before 8.2, Click keeps standard error apart only when asked to.
    apart = {"mix_stderr": False} if hasattr(CliRunner(), "mix_stderr") else {}
    return lambda *words, **options: CliRunner(**apart).invoke(
        main, list(map(str, words)), catch_exceptions=False, **options
    )


@pytest.fixture(scope="module")
def server():
    with jma_server() as address:
        yield address


@pytest.fixture
def japanese_font():
    if fonts.japanese_family() is None:
        pytest.skip("no font with Japanese is installed, such as Noto Sans CJK JP")


@pytest.fixture
def saved_figures(tmp_path, monkeypatch):
    """Those that the jobs write, in an empty folder."""
    figures, save = [], running.save_figure

    def keep(figure, *rest):
        figures.append(figure)
        save(figure, *rest)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(running, "save_figure", keep)
    return figures


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_skips_in_ci((yield))
