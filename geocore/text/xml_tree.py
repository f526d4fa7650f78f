"""XML as a small tree that knows its lines. It refuses a DOCTYPE, and so all custom entities."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.parsers import expat

from ..errors import FormatError, Problem
from .messages import phrase

_DOCTYPE = phrase(
    "this XML has a DOCTYPE, which JMA's files never have and Taifu does not read. Download the "
    "file from JMA again"
)


class Element:
    """Names are without their namespace's prefix, and texts without the blanks around them."""

    __slots__ = ("attributes", "children", "line", "name", "text")

    def __init__(self, name: str, attributes: dict[str, str], line: int) -> None:
        self.name, self.attributes, self.line = name, attributes, line
        self.text = ""
        self.children: list[Element] = []

    def all(self, path: str, **attributes: str) -> Iterator[Element]:
        """Those at a path such as ``Head/Serial`` that have these attributes."""
        found = [self]
        for name in path.split("/"):
            found = [child for each in found for child in each.children if child.name == name]
        return (each for each in found if attributes.items() <= each.attributes.items())

    def first(self, path: str, **attributes: str) -> Element:
        """If there is none, an empty element on this one's line."""
        return next(self.all(path, **attributes), None) or Element(path, {}, self.line)


def parse_xml(data: bytes, file: str) -> Element:
    """The root of a document in UTF-8, whichever encoding it declares."""
    parser, document = expat.ParserCreate("utf-8"), Element("", {}, 1)
    unclosed = [document]

    def start(name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, parser.CurrentLineNumber)
        unclosed[-1].children.append(element)
        unclosed.append(element)

    def add_text(text: str) -> None:
        unclosed[-1].text += text.strip()

    def refuse_doctype(*_: object) -> None:
        raise FormatError([Problem(_DOCTYPE, file, parser.CurrentLineNumber)])

    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler = start, add_text
    parser.EndElementHandler = lambda name: unclosed.pop()
    parser.StartDoctypeDeclHandler = refuse_doctype
    try:
        # A copy from a browser may have blanks before the declaration, which XML forbids.
        parser.Parse(re.sub(rb"\A(\s+)<\?xml[^>]*>", rb"\1", data), True)
    except expat.ExpatError as error:
        message = phrase(
            "the XML is broken or incomplete ({cause}). Download it again",
            cause=expat.ErrorString(error.code),
        )
        raise FormatError([Problem(message, file, error.lineno)]) from None
    return document.children[0]
