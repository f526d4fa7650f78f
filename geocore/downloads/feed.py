"""Finds the typhoon bulletins in JMA's Atom feed."""

from __future__ import annotations

import re
from urllib.parse import urljoin, urlsplit

from ..errors import FormatError, Problem
from ..text.messages import phrase, plural
from ..text.xml_tree import parse_xml
from .addresses import Request
from .fetching import DownloadFailed

# The name becomes that of a file here, so it may hold nothing but these.
_BULLETIN = re.compile(r"(.*/)(\w+_VPTW\d\d_\w+\.xml)", re.ASCII)


def bulletins_in(feed: bytes, url: str, warnings: list[Problem]) -> list[Request]:
    """The oldest first. Those on another host than the feed's are left out."""
    try:
        root = parse_xml(feed, url)
    except FormatError:
        root = None
    if root is None or root.name != "feed":
        raise DownloadFailed(phrase("the answer is incomplete or no feed. Check the address"))
    links = (link.attributes.get("href", "") for link in root.all("entry/link"))
    found = {each[2]: each[1] for each in map(_BULLETIN.fullmatch, links) if each}
    listed = [Request(urljoin(url, found[name]), name, current=True) for name in sorted(found)]
    own = [each for each in listed if urlsplit(each.url)[:2] == urlsplit(url)[:2]]
    if count := len(listed) - len(own):
        message = phrase(
            "the feed links to another host for {bulletins}, which Taifu does not fetch",
            bulletins=plural(count, "bulletin"),
        )
        warnings.append(Problem(message, url))
    return own
