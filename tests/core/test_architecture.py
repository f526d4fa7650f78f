"""The packages import each other in one direction, which ``docs/architecture.md`` gives."""

import ast
import re

from support.data import ROOT

LOOSE = ["errors", "progress", "about"]
ORDER = [
    *LOOSE,
    *("text", "model", "geometry", "selection", "sites", "analysis", "layers", "present"),
    *("geopackage", "formats", "downloads", "export", "jobs", "cli", "dataset"),
]
CORE = ROOT / "geocore"


def imported_parts(path):
    """The parts of the core that a module imports: anywhere in it, also only for its types."""
    package = path.relative_to(CORE).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = [*package[: len(package) - node.level + 1], *(node.module or "").split(".")]
            yield from [source[0]] if source[0] else (alias.name for alias in node.names)


def test_a_package_imports_only_those_above_it():
    against = [
        f"{path.relative_to(ROOT)} imports {imported}"
        for place, part in enumerate(ORDER)
        for path in [*CORE.glob(f"{part}.py"), *CORE.glob(f"{part}/**/*.py")]
        for imported in imported_parts(path)
        if ORDER.index(imported) > place
    ]
    assert not against


def test_every_part_of_the_core_has_its_place():
    parts = {path.relative_to(CORE).parts[0].removesuffix(".py") for path in CORE.rglob("*.py")}
    assert parts - {"__init__", "__main__"} == set(ORDER)
    loose = {path.stem for path in CORE.glob("[a-z]*.py")}
    assert loose == {*LOOSE, "dataset"}


def test_the_manual_lists_the_parts_in_this_order():
    manual = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    table = manual.partition("## Packages")[2].partition("\n## ")[0]
    cells = re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
    assert re.findall(r"`(\w+)/?`", " ".join(cells)) == ORDER


def test_the_folders_of_the_tests_are_packages():
    folders = {path.parent.name for path in (ROOT / "tests" / "core").glob("*/test_*.py")}
    assert folders <= set(ORDER)
