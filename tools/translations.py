"""Brings ``resources/i18n/taifu_ja.ts`` up to date with the texts in use.

Qt's own extractor would miss the field labels, code words and legends, which are data.
"""

from __future__ import annotations

import ast
from xml.etree import ElementTree

from geocore.about import RESOURCES
from geocore.layers.fields import SCHEMAS

TS_FILE = RESOURCES / "i18n" / "taifu_ja.ts"


def texts_in_use() -> list[str]:
    texts = []
    for path in sorted((RESOURCES.parent / "plugin").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                texts += [str(each.value) for each in node.args if isinstance(each, ast.Constant)]
    for schema in SCHEMAS.values():
        texts.append(schema.title)
        for field in schema.fields:
            texts += [field.label, *(field.codes or {}).values()]
        style = ElementTree.parse(RESOURCES / "styles" / f"{schema.name}.qml")
        texts += [each.attrib["label"] for each in style.iterfind("renderer-v2//*[@label]")]
    return sorted(set(texts))


def translated() -> dict[str, str]:
    messages = ElementTree.parse(TS_FILE).iter("message")
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}


def write(known: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language="ja", sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Taifu"
    for text in texts_in_use():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!-- The Japanese is model-made. -->\n'
    TS_FILE.write_text(f"{head}{ElementTree.tostring(root, 'unicode')}\n", "utf-8")


if __name__ == "__main__":
    write(translated())
