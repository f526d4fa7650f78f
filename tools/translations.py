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
    *(
        f"{wind} {use}"
        for wind in ("30 kt", "50 kt", "15 m/s", "25 m/s")
        for use in ("area of every fix", "area, on the timeline", "hits")
    ),
    *(f"{wind} or more (gale)" for wind in ("30 kt", "15 m/s")),
    *(f"{wind} or more (storm)" for wind in ("50 kt", "25 m/s")),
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
    return texts if function in ("tr", "phrase", "of", "refusal") else []


def _in_data() -> Iterator[str]:
    yield JMA.name  # the other agencies keep their English names
    for agency in AGENCIES.values():
        yield from (agency.landfall, agency.landfalls, *(words for words, _ in agency.strengths))
        yield from filter(None, [agency.radii_note])
        yield from (each.label for each in agency.classes)
        for schema in (schema_of(name, (agency,)) for name in LAYERS):
            yield schema.title
            for field in schema.fields:
                yield from (field.label, *(field.codes or {}).values())
    for job in JOBS.values():
        yield from (job.title, *job.about.split("\n\n"))
        yield from (option.label for option in (*job.options, *FILTERS))


def texts_in_use() -> list[str]:
    return sorted({*_in_code("plugin", "geocore"), *_in_data(), *_OF_JMA})


def write(known: dict[str, str]) -> None:
    texts = {text: known.get(text, "") for text in texts_in_use()}
    content = {"about": "The Japanese is model-made.", "texts": texts}
    (FOLDER / "texts.json").write_text(
        json.dumps(content, ensure_ascii=False, indent=1) + "\n", "utf-8"
    )


if __name__ == "__main__":
    write(translations("ja"))
