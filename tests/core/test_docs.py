"""The docs' examples print what they show, and what they quote or link to is there."""

import doctest
import importlib.util
import inspect
import json
import re
import shlex
import shutil

import pytest

import geocore
from geocore.cli import commands
from geocore.model.agencies import AGENCIES
from geocore.model.agencies.historical import COLLECTIONS
from geocore.selection.designations import DISASTER_NAMES
from support.data import ROOT, real
from tools import field_docs

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
REAL_FILES = (
    "jma/bst_all.zip",
    "agencies/atcf/bwp2018.zip",
    "agencies/cma/CH2018BST.txt",
)
LOOSELY = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS


def text_of(name):
    return next(page for page in PAGES if page.name == name).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def provide_files(example, folder):
    """Only those that it names, so that an example on the sample runs in any clone."""
    for own in (each for each in (ROOT / "docs").rglob("*") if each.suffix in (".csv", ".xlsx")):
        shutil.copy(own, folder)
    shutil.copytree(ROOT / "resources/sample", folder / "resources/sample")
    for path in REAL_FILES:
        if (name := path.rpartition("/")[2]) in example:
            shutil.copyfile(real(path), folder / name)


@pytest.mark.slow
@pytest.mark.parametrize(
    "session",
    [
        pytest.param(block, id=f"{page.name}-{number}")
        for page in PAGES
        for number, block in enumerate(blocks(page, "console"), 1)
    ],
)
def test_commands_print_what_is_shown(session, taifu, tmp_path):
    provide_files(session, tmp_path)
    for step in re.split(r"^\$ ", session, flags=re.M)[1:]:
        command, _, shown = step.partition("\n")
        program, *words = shlex.split(command)
        result = taifu(*words)
        assert (program, result.exit_code) == ("taifu", 0), result.output
        # A line of "..." stands for any lines, or for none.
        shown = re.sub(r"\s*^\.\.\.\n", "...", shown, flags=re.M)
        assert doctest.OutputChecker().check_output(shown, result.stdout, LOOSELY), result.stdout


def python_sessions():
    """A page is one session. A recipe that needs other packages follows its first two blocks."""
    for page in (page for page in PAGES if blocks(page, "pycon")):
        plain = []
        for section in re.split(r"^(?=#+ )", page.read_text("utf-8"), flags=re.M):
            examples = re.findall(r"^```pycon\n(.*?)^```", section, re.M | re.S)
            needs = re.search(r"This needs\s`pip install ([^`]+)`", section)
            if needs and examples:
                title = section.partition("\n")[0].strip("# ")
                yield pytest.param([*plain[:2], *examples], needs[1].split(), id=title)
            else:
                plain += examples
        yield pytest.param(plain, [], id=page.name)


@pytest.mark.slow
@pytest.mark.parametrize(("parts", "packages"), list(python_sessions()))
def test_python_gives_what_is_shown(parts, packages, tmp_path, monkeypatch):
    if absent := [name for name in packages if not importlib.util.find_spec(name)]:
        pytest.skip(f"this recipe needs {', '.join(absent)}")
    session, failures = "\n".join(parts), []
    provide_files(session, tmp_path)
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(session, {}, "docs", None, 0)
    doctest.DocTestRunner(verbose=False, optionflags=LOOSELY).run(examples, out=failures.append)
    assert not failures, "".join(failures)


def test_no_example_escapes_these_checks():
    assert [page.name for page in PAGES if blocks(page, "(?:sh|bash|python)")] == []


def test_the_command_page_names_every_option_and_disaster():
    flags = {option.opts[-1] for command in commands().values() for option in command.params}
    names = {*flags, *DISASTER_NAMES.values()} - {"files"}
    assert [name for name in names if name not in text_of("command.md")] == []


def test_the_library_reference_has_every_name_and_parameter():
    text = text_of("library.md")
    members = {name: each for name, each in vars(geocore.Dataset).items() if name[0] != "_"}
    members.update(read=geocore.read, download=geocore.download)
    for name, member in members.items():
        parameters = list(inspect.signature(member).parameters) if callable(member) else []
        parameters = [each for each in parameters if each != "self"]
        if name == "select":
            assert [each for each in parameters if f"`{each}`" not in text] == []
        elif parameters:
            (shown,) = re.findall(rf"`{name}\((.*?)\)`", text)
            assert re.findall(r"(?:^|, )\*?(\w+)", shown) == parameters
        else:
            assert f"`{name}`" in text


def test_the_table_of_agencies_is_current():
    for agency in set(AGENCIES.values()) - set(COLLECTIONS):
        (row,) = re.findall(rf"^\| `{agency.code}` \|.*", text_of("agencies.md"), re.M)
        period, winds_from, areas, zone = (cell.strip() for cell in row.split("|")[4:8])
        assert (period, zone) == (f"{agency.avg_min} min", agency.zone)
        numbers = [agency.first_wind_season, *agency.isotachs_kt, agency.first_radii_season]
        assert re.findall(r"\d+", f"{winds_from} {areas}") == list(map(str, filter(None, numbers)))


def test_the_field_reference_is_current():
    assert field_docs.PAGE.read_text("utf-8") == field_docs.page(), "run: make fields"
    assert field_docs.FORMATS_PAGE.read_text("utf-8") == field_docs.formats_page(), (
        "run: make fields"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r'(?:\]\(|<img src=")(?!https:)([^)"]+)', page.read_text("utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in anchors, link


@pytest.mark.parametrize("name", ["README.md", "qgis.md", "ships.md", "layouts.md", "ja.md"])
def test_the_guides_quote_the_plugins_own_words(name):
    texts = json.loads((ROOT / "resources/i18n/ja/texts.json").read_text("utf-8"))["texts"]
    quoted = re.findall(r"\*\*(.+?)\*\*", " ".join(text_of(name).split()))
    assert set(quoted) - set(texts.values() if name == "ja.md" else texts) == set()
