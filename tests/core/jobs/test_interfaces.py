"""The command and the library offer the declared jobs and filters. QGIS's tests do Processing."""

import dataclasses
import inspect

import pandas as pd
import pyogrio
import pytest

import geocore
from geocore.about import SAMPLE
from geocore.cli import commands
from geocore.jobs import options
from geocore.jobs.table import JOBS
from geocore.selection.filters import Filters

each_job = pytest.mark.parametrize("job", JOBS.values(), ids=lambda job: job.name)


def method_of(job):
    return job.name if job.is_analysis else "to_file"


def defaults_of(method):
    return {name: each.default for name, each in inspect.signature(method).parameters.items()}


def test_the_library_has_every_filter_and_no_other():
    declared = {each.name: each.default for each in options.FILTERS}
    assert defaults_of(geocore.Dataset.select) == {"self": inspect.Parameter.empty, **declared}
    assert {field.name for field in dataclasses.fields(Filters)} == {*declared, "remarks"}


@each_job
def test_command_and_library_have_the_jobs_options_and_defaults(job):
    command, method = commands()[job.name], defaults_of(getattr(geocore.Dataset, method_of(job)))
    flags = {each.opts[-1]: each.name for each in command.params}
    typed = command.make_context(job.name, ["file", "-o", "out.gpkg"]).params
    for option in (*job.options, *options.FILTERS):
        assert (flags[option.flag], typed[option.name]) == (option.name, option.default)
    # The library's `course` takes what the command has three flags for.
    for option in (each for each in job.options if each.name not in ("like", "course_file")):
        is_required = option.name in ("sites", "course")
        assert method[option.name] in (option.default, *[inspect.Parameter.empty] * is_required)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:counts, rates and summaries leave out")
@each_job
def test_command_and_library_write_the_same_styled_file(job, taifu, tmp_path):
    data = geocore.read(SAMPLE).select(month=8)
    given = {"sites": (133.9, 33.4), "cell_deg": 2, "step": "3h"}
    given |= {"course": [(130, 20), (134, 33)], "count": 1}
    given = {each.name: given[each.name] for each in job.options if each.name in given}
    words = {"sites": ["--site", "133.9,33.4"], "cell_deg": ["--cell", 2], "step": ["--step", "3h"]}
    words |= {"course": ["--course", "130,20", "134,33"], "count": ["--count", 1]}
    typed = (word for name in given for word in words[name])
    assert taifu(job.name, SAMPLE, "--month", 8, *typed, "-o", "command.gpkg").exit_code == 0
    getattr(data, method_of(job))(
        **given, **{"output" if job.is_analysis else "path": "library.gpkg"}
    )
    names = pyogrio.list_layers(tmp_path / "command.gpkg")[:, 0]
    assert "layer_styles" in names
    for name in names:
        frames = (
            pyogrio.read_dataframe(tmp_path / f"{each}.gpkg", layer=name)
            for each in ("command", "library")
        )
        pd.testing.assert_frame_equal(
            *(each.drop(columns="update_time", errors="ignore") for each in frames)
        )
