"""The docs' examples run, and what they quote or link to is there."""

import re
import shlex
import shutil

import pytest

from geocore.cli import main
from support.data import ROOT, real
from tools import field_docs

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, languages):
    return re.findall(rf"^```({languages})\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.fixture
def user_folder(taifu, tmp_path):
    for path in (
        real("jma/bst_all.zip"),
        real("aero/200827.AER"),
        real("places/prefectures.geojson"),
        ROOT / "docs" / "ports.csv",
    ):
        shutil.copyfile(path, tmp_path / path.name)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "sh|python")], ids=lambda page: page.name
)
@pytest.mark.filterwarnings("default::UserWarning")
def test_examples_run(page, taifu, user_folder):
    names = {}
    for language, code in blocks(page, "sh|python"):
        if language == "python":
            exec(code, names)
            continue
        for line in code.splitlines():
            program, *words = shlex.split(line)
            result = taifu(*words)
            assert (program, result.exit_code) == ("taifu", 0), result.output


def test_the_worked_example_quotes_the_real_summary(taifu, user_folder):
    page = ROOT / "docs" / "exposure.md"
    printed = taifu(*shlex.split(blocks(page, "sh")[0][1])[1:]).stdout
    assert " ".join(blocks(page, "text")[1][1].split()) in " ".join(printed.split())


def test_the_command_page_names_every_option():
    text = (ROOT / "docs" / "command.md").read_text("utf-8")
    flags = {option.opts[-1] for command in main.commands.values() for option in command.params}
    assert [flag for flag in flags - {"files"} if flag not in text] == []


def test_the_field_reference_is_current():
    assert field_docs.PAGE.read_text("utf-8") == field_docs.page(), "run: make fields"
    assert field_docs.FORMATS_PAGE.read_text("utf-8") == field_docs.formats_page(), (
        "run: make fields"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
