"""Chooses the column that names the sites, and tells repeated names apart."""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum
from typing import Any

import numpy as np

from ..model.records import Columns
from ..text.headings import find_column, spaced_words
from ..text.messages import joined, phrase, plural
from .columns import as_text
from .source import Source, quoted_list

# Headings that leave no doubt, in order of preference.
NAME_HEADINGS = ("name", "sitename", "名称", "名前", "地点名", "site", "地点")
_LONGEST_QUALIFIER = 40
_WHOLE_REAL = re.compile(r"(-?\d+)\.0+")


class _Kind(IntEnum):
    """What a column holds, from the best name for a site to the worst."""

    NAME = 1
    TOWN = 2
    TEXT = 3
    REGION = 4
    ADDRESS = 5
    CODE = 6
    REMARK = 7
    NUMBER = 8


# The first pattern that is found in a heading decides: "pref_code" is a code, not a region.
_KIND_OF_HEADING = {
    _Kind.CODE: r"\b(id|[fgou]id|objectid|code|no|number|index)\b|番号|コード",
    _Kind.REMARK: r"\b(alt|alternate|notes?|remarks?|comments?|description|type|class|url)\b"
    r"|([kg]ana|yomi|reading|ruby)\d*\b|カナ|かな|ガナ|がな|読み|よみ|ヨミ|備考|種類|種別|区分",
    _Kind.ADDRESS: r"\b(address|capital)\b|所在地|住所",
    _Kind.REGION: r"\b(pref|prefecture|region|province|state|country|county|district)\b"
    r"|[府県]名?$|都道府県|振興局|地方|地域|^国名?$",
    _Kind.TOWN: r"\b(city|town|village|municipality|location)\b|市区?町村|都市|場所",
    _Kind.NAME: r"name\b|\b(nam|nom|nombre|title|label)\b|^(site|port|station|place|facility)$"
    r"|名称?$|名称|^(港|港湾|観測所|施設|駅)$",
}
# The columns that could tell sites of one name apart, the best first.
_HELPFUL = (_Kind.REGION, _Kind.TOWN, _Kind.ADDRESS, _Kind.TEXT, _Kind.NAME, _Kind.CODE)


def read_names(
    columns: Columns,
    count: int,
    source: Source,
    positions: Collection[str] = (),
    as_written: Mapping[str, Sequence[Any]] | None = None,
) -> list[str | None]:
    """The name that each site was given, if any.

    ``positions`` are the headings of the coordinates. ``as_written`` has the cells of a text
    table, where the names 1.1 and 1.10 still differ.
    """
    if source.name_field:
        heading: str | None = _named_column(list(columns), source.name_field, source)
    else:
        others = {each: columns[each] for each in columns if each not in positions}
        heading = _likeliest_column(others, source)
    if heading is None:
        return [None] * count
    return _labels(as_written[heading] if as_written else columns[heading])


def has_name_heading(headings: Sequence[str]) -> bool:
    if find_column(headings, NAME_HEADINGS) is not None:
        return True
    return any(_kind_of_heading(heading) in (_Kind.NAME, _Kind.TOWN) for heading in headings)


def _named_column(headings: list[str], name_field: str, source: Source) -> str:
    if name_field in headings:
        return name_field
    alike = [each for each in headings if spaced_words(each) == spaced_words(str(name_field))]
    if len(alike) == 1:
        return alike[0]
    way_out = phrase("These sites have no columns, so leave the name field out")
    if headings:
        way_out = phrase("Choose one of {choices}", choices=quoted_list(headings, 100))
    fault = phrase("there is no column {name} to take names from.", name=repr(name_field))
    raise source.error(joined(" ", [fault, way_out]))


def _likeliest_column(columns: Columns, source: Source) -> str | None:
    # In Taifu's own results, "name" is the storm's, or a name before it was made unique.
    if "site" in columns and columns.keys() & {"t_closest", "appr_yr", "warned"}:
        return "site"
    labels = {heading: _labels(column) for heading, column in columns.items()}
    filled = [heading for heading in columns if any(labels[heading])]
    texts = [heading for heading in filled if columns[heading].dtype == object]
    # Numbers under "site" are ids, which a column of real names should beat.
    eligible = texts or filled
    if (plain := find_column(eligible, NAME_HEADINGS)) is not None:
        return eligible[plain]
    kinds = {heading: _kind(heading, columns[heading]) for heading in filled}
    candidates = [heading for heading in filled if kinds[heading] != _Kind.NUMBER]
    if not candidates:
        return None
    best = min(candidates, key=lambda heading: _rank(kinds[heading], labels[heading]))
    is_alone = candidates == [best] or texts == [best]
    if not is_alone or has_name_heading([each for each in columns if each not in filled]):
        message = phrase(
            "the sites are named by the column {heading}. "
            "Choose another with --name-field (name_field= in Python)",
            heading=repr(best),
        )
        source.warn(message)
    return best


def _rank(kind: _Kind, labels: Sequence[str | None]) -> tuple[bool, int, float]:
    """Sorts the best column first."""
    distinct_fraction = len(set(filter(None, labels))) / len(labels)
    if kind <= _Kind.TOWN:
        # Names that mostly repeat, as those of a railway's sections do, still beat ids.
        return False, kind if distinct_fraction >= 0.5 else _Kind.ADDRESS, 0
    return distinct_fraction <= 0.5, kind, -distinct_fraction


def _kind_of_heading(heading: str) -> _Kind | None:
    words = spaced_words(heading)
    return next((kind for kind, sign in _KIND_OF_HEADING.items() if re.search(sign, words)), None)


def _kind(heading: str, column: np.ndarray) -> _Kind:
    stated = _kind_of_heading(heading)
    if column.dtype != object:
        return _Kind.CODE if stated in (_Kind.CODE, _Kind.NAME) else _Kind.NUMBER
    if stated:
        return stated
    text = "".join(filter(None, column[:1000]))
    return _Kind.CODE if sum(map(str.isdigit, text)) > len(text) / 3 else _Kind.TEXT


def _labels(column: Sequence[Any] | np.ndarray) -> list[str | None]:
    values = column.tolist() if isinstance(column, np.ndarray) else column
    texts = ((as_text(value) or "").strip() for value in values)
    # Ids often pass through a column of reals.
    return [whole[1] if (whole := _WHOLE_REAL.fullmatch(text)) else text or None for text in texts]


def unique_names(names: Sequence[str], columns: Columns, source: Source) -> list[str]:
    """Each repeated name gains, in brackets, a value that differs among its sites, or a number."""
    sites_named = defaultdict(list)
    for site, name in enumerate(names):
        sites_named[name].append(site)
    repeated = {name: sites for name, sites in sites_named.items() if len(sites) > 1}
    unique, taken = list(names), set(names)
    if not repeated:
        return unique
    kinds = {heading: _kind(heading, column) for heading, column in columns.items()}
    qualifiers = [
        _labels(columns[each]) for kind in _HELPFUL for each in kinds if kinds[each] == kind
    ]
    for name, sites in repeated.items():
        for site, longer in zip(sites, _told_apart(name, sites, qualifiers, taken)):
            unique[site] = longer
            taken.add(longer)
    examples = [unique[site] for sites in repeated.values() for site in sites]
    message = phrase(
        "{names} repeated. All sites are kept, and told apart as {examples}",
        names=plural(len(repeated), "name is", "names are"),
        examples=quoted_list(examples, 4),
    )
    source.warn(message)
    return unique


def _told_apart(
    name: str, sites: list[int], qualifiers: list[list[str | None]], taken: set[str]
) -> list[str]:
    for labels in qualifiers:
        values = [labels[site] for site in sites]
        longer = [f"{name} ({each})" for each in values if each and len(each) <= _LONGEST_QUALIFIER]
        if len(set(longer) - taken) == len(sites):
            return longer
    numbered = (f"{name} ({number})" for number in itertools.count(1))
    return list(itertools.islice((each for each in numbered if each not in taken), len(sites)))
