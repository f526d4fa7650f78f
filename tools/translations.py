"""Brings ``resources/i18n/ja`` up to date with the texts in use: ``make translations``.

A new text gets an empty translation, which a test then asks for.
"""

from __future__ import annotations

import ast
import json
from collections.abc import Iterator

from geocore.about import RESOURCES
from geocore.jobs.options import FILTERS
from geocore.jobs.table import JOBS
from geocore.layers.table import LAYERS, schema_of
from geocore.model.agencies import AGENCIES, JMA
from geocore.text.translation import translations

FOLDER = RESOURCES / "i18n" / "ja"
# JMA's wind areas have names of their own in Japanese, which a template cannot give.
_OF_JMA = (
    *(f"{kt} kt area{use}" for kt in (30, 50) for use in (" of every fix", ", on the timeline")),
    *("30 kt or more (gale)", "50 kt or more (storm)"),
)
# In the styles that GeoPackages of format 1 have stored.
_OF_FORMAT_1 = (
    *("Landfall in Japan", "Landfalls in Japan", "Landfall mark", "Unknown grade"),
    *("Storms crossing", "Storms a year", "Storm passed near"),
    *("Up to 0.05 storms a year", "Over 3 storms a year"),
    *("In the 30 kt area; larger is longer", "In the 50 kt area; larger is longer"),
)


def _in_code(*folders: str) -> Iterator[str]:
    for path in (path for folder in folders for path in (RESOURCES.parent / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield from _templates_of(node)


def _templates_of(call: ast.Call) -> list[str]:
    function = getattr(call.func, "id", "") or getattr(call.func, "attr", "")
    constants = (arg.value for arg in call.args if isinstance(arg, ast.Constant))
    texts = [each for each in constants if isinstance(each, str)]
    if function == "plural" and texts:
        singular, several = (*texts, f"{texts[0]}s")[:2]
        return [f"{{count}} {singular}", f"{{count}} {several}"]
    return texts if function in ("tr", "phrase", "of") else []


def _in_data() -> Iterator[str]:
    yield JMA.name  # the other agencies keep their English names
    for agency in AGENCIES.values():
        yield from (agency.landfall, agency.landfalls, *(words for words, _ in agency.strengths))
        yield from filter(None, [agency.radii_note, agency.radii_note.rstrip(".")])
        yield from (each.label for each in agency.classes)
        for schema in (schema_of(name, (agency,)) for name in LAYERS):
            yield schema.title
            for field in schema.fields:
                yield from (field.label, *(field.codes or {}).values())
    for job in JOBS.values():
        yield from (job.title, *job.about.split("\n\n"))
        yield from (option.label for option in (*job.options, *FILTERS))


def texts_in_use() -> list[str]:
    stated = (*_OF_JMA, *_OF_FORMAT_1)
    return sorted({*_in_code("plugin", "geocore"), *_in_data(), *stated})


def translated() -> dict[str, str]:
    return translations("ja")


def write(known: dict[str, str]) -> None:
    texts = {text: known.get(text, "") for text in texts_in_use()}
    content = {"about": "The Japanese is model-made.", "texts": texts}
    for path in FOLDER.glob("*.json"):
        path.unlink()
    (FOLDER / "texts.json").write_text(
        json.dumps(content, ensure_ascii=False, indent=1) + "\n", "utf-8"
    )


if __name__ == "__main__":
    write(translated())
