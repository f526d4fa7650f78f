"""ATCF best tracks, the "b-decks" of JTWC and NHC: a line for each fix and wind threshold."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ...errors import Message
from ...model.agencies import AGENCIES
from ...model.assembly import assemble_storms
from ...model.records import TIME, Columns, Storms, stacked, take
from ...model.report import Report
from ...text.messages import phrase
from ..pieces import Piece
from .decks import Deck, decks_in
from .layout import CIRCLE, SIDES, read_lines

_SIGNATURE = re.compile(r"[A-Z]{2} \d\d? \d{10} (\d\d? )?BEST ")
_ISOTACH_OF_THRESHOLD = {34: 34, 35: 34, 50: 50, 64: 64}
_OF_A_FIX = ("lat", "lon", "wind_kt", "pres_hpa")


def recognises(line: str, cells: str) -> bool:
    return bool(_SIGNATURE.match(cells))


def parse(pieces: Iterable[Piece], report: Report) -> Storms:
    decks = decks_in(read_lines(pieces, report), report)
    parts = []
    for code in dict.fromkeys(deck.agency for deck in decks):
        own = [deck for deck in decks if deck.agency == code]
        tables = [_fixes(deck, report) for deck in own]
        storm_index = np.repeat(np.arange(len(own)), [len(each["time"]) for each in tables])
        fixes, headers = stacked(tables), [deck.header for deck in own]
        lines = fixes.pop("line")
        agency = AGENCIES[code]
        parts.append(
            assemble_storms(agency, headers, storm_index, fixes, lines, report, is_untidy=True)
        )
    return Storms.join(parts)


def _fixes(deck: Deck, report: Report) -> Columns:
    """The lines of one time are one fix, with the values of the first."""
    lines = deck.lines
    _, first, fix = np.unique(lines["time"], return_index=True, return_inverse=True)
    fixes = take({name: lines[name] for name in (*_OF_A_FIX, "status", "rmw_nm", "line")}, first)
    fixes["time"] = lines["time"][first].astype(np.int64).astype(TIME)
    differs = np.any([abs(lines[name] - fixes[name][fix]) > 0 for name in _OF_A_FIX], axis=0)
    if differs.any():
        message = phrase("the lines of one time disagree; the first is kept")
        report.warn_of_storm(deck.header, lines["line"][differs][0], message, is_known=True)
    return {**fixes, **_radii(deck, fix, fixes["wind_kt"], report)}


def _radii(deck: Deck, fix: np.ndarray, wind_kt: np.ndarray, report: Report) -> Columns:
    """``fix`` is that of each line, and ``wind_kt`` the wind of each fix."""
    lines = deck.lines
    given = np.array([lines[side] for side in SIDES])
    given = np.where(lines["shape"] == CIRCLE, given[0], given)
    has_radius, is_known_shape = (given > 0).any(axis=0), ~np.isnan(lines["shape"])
    isotach_kt = np.array([_ISOTACH_OF_THRESHOLD.get(kt, 0) for kt in lines["threshold"].tolist()])
    odd = phrase("radii of another wind than 34, 50 or 64 kt are left out")
    _warn(deck, has_radius & (isotach_kt == 0), odd, report)
    odd = phrase("radii that are neither a circle (AAA) nor the usual quadrants (NEQ) are left out")
    _warn(deck, has_radius & ~is_known_shape, odd, report)

    has_areas = (has_radius & is_known_shape & (isotach_kt > 0)).any()
    radii: Columns = {}
    for kt in (34, 50, 64):
        values = np.full((len(SIDES), len(wind_kt)), np.nan)
        own = np.flatnonzero((isotach_kt == kt) & is_known_shape)
        # A wind that is not reached has no line. Nor has one whose radii were never recorded.
        if has_areas and (len(own) or not (wind_kt >= kt).any()):
            values[:, wind_kt < kt] = 0
        own = own[np.unique(fix[own], return_index=True)[1]]
        values[:, fix[own]] = given[:, own]
        repeated = (isotach_kt == kt) & is_known_shape & (abs(values[:, fix] - given) > 0).any(0)
        odd = phrase("a time has two sets of {kt} kt radii; the first is kept", kt=kt)
        _warn(deck, repeated, odd, report)
        radii.update(zip((f"r{kt}_{side}" for side in SIDES), values))
    return radii


def _warn(deck: Deck, found: np.ndarray, message: Message, report: Report) -> None:
    if found.any():
        report.warn_of_radii(deck.header, deck.lines["line"][found][0], message)
