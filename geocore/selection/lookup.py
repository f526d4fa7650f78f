"""Which storms answer to a name or a number. Each function gives a value for every storm."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, Union

import numpy as np

from ..model.records import Columns, Storms, cyclone_keys
from .designations import parse_designation, storm_matcher


class Names(NamedTuple):
    """Storms without their fixes. The columns are ``name``, ``intl_no``, ``system``, ``season``."""

    ids: np.ndarray
    columns: Columns

    @property
    def cyclones(self) -> list[str]:
        return cyclone_keys(self.columns["system"], self.ids)


Known = Union[Storms, Names]


def searched(storms: Known, text: str) -> np.ndarray:
    """By every word in a search box.

    A word that is a name, number or season finds what the filters would. Only another word is
    taken for a part of one.
    """
    columns, found = storms.columns, np.ones(len(storms.ids), bool)
    text = unicodedata.normalize("NFKC", text)
    for word in [text] if parse_designation(text) else text.split():
        fits = with_other_agencies(storms, named(storms, [word]) | numbered(storms, [word]))
        if re.fullmatch("[0-9]{4}", word):
            fits |= columns["season"] == int(word)
        if not fits.any():
            score, numbers = storm_matcher(word), columns.get("intl_no", storms.ids)
            known = zip(storms.ids, columns["name"], numbers)
            fits = np.array([score(*each) > 0 for each in known], bool)
        found &= fits
    return found


def named(storms: Known, names: Sequence[str]) -> np.ndarray:
    wanted = set(map(spelling, names))
    found = np.array([bool(wanted & spellings(name)) for name in storms.columns["name"]], bool)
    return found | designated(storms, names)


def numbered(storms: Known, numbers: Sequence[str]) -> np.ndarray:
    """By its id, its international number if it has one, or the id of its cyclone."""
    wanted = {number.upper() for number in numbers}
    known = zip(storms.ids, storms.columns.get("intl_no", storms.ids), storms.cyclones)
    found = [any(key and key.upper() in wanted for key in keys) for keys in known]
    return np.array(found, bool) | designated(storms, numbers)


def designated(storms: Known, texts: Sequence[str]) -> np.ndarray:
    """By those of the texts that are JMA's designations."""
    found = np.zeros(len(storms.ids), bool)
    for designation in filter(None, map(parse_designation, texts)):
        found |= np.array([designation.fits(storm_id) for storm_id in storms.ids], bool)
    return found


def with_other_agencies(storms: Known, found: np.ndarray) -> np.ndarray:
    """The storms found, and every other track of their cyclones."""
    keys = storms.cyclones
    wanted = {keys[index] for index in np.flatnonzero(found)}
    return np.array([key in wanted for key in keys], bool)


def spelling(name: str) -> str:
    return re.sub(r"[\s-]", "", name.upper())


def spellings(name: str | None) -> set[str]:
    """KEN/LOLA answers to either name, and KONG-REY to KONGREY."""
    return {spelling(each) for each in (name, *name.split("/"))} if name else set()
