"""Gathers the numbers of all header and level lines: as arrays where they stand in their columns.

Any other line is read by ``layout``, which is the authority on values and errors.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model.records import Columns, stacked, take
from ...model.report import Report
from ...text.fixed_width import Block, blocks
from ...text.lines import Fault, Slot, is_blank, is_title
from ..pieces import Piece
from . import layout
from .layout import FLAGS, HEADER, HEADER_WIDTH, LEVEL, LEVEL_WIDTH, SOURCES, STATION

_HASH = Slot("hash", "#", 1, 1)
_LINES_A_TICK = 5000


class Damage(NamedTuple):
    line: int
    is_header: bool


class Scan:
    """``headers`` and ``levels`` have a table for each piece: ``line``, and a column a slot."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.headers: list[Columns] = []
        self.levels: list[Columns] = []
        self.damage: list[Damage] = []
        self._first_data = math.inf  # only above this line may a title stand

    def add(self, piece: Piece) -> None:
        self.report.progress(piece.done)
        tables = []
        others: dict[int, str] = {}
        for block, _ in blocks(piece.data, LEVEL_WIDTH, LEVEL_WIDTH + 1, piece.first_line):
            table, taken = _levels_in_columns(block)
            tables.append(table)
            others.update(block.others(taken))
        levels, headers = stacked(tables), _headers_in_columns(others)
        for line in headers["line"].tolist():
            del others[line]
        self._first_data = min(
            self._first_data, *headers["line"][:1], *levels["line"][:1], math.inf
        )
        more_headers, more_levels = self._read_singly(others, piece)
        self.headers.append(_in_order(headers, more_headers))
        self.levels.append(_in_order(levels, more_levels))

    def _read_singly(self, lines: dict[int, str], piece: Piece) -> tuple[Columns, Columns]:
        stations, headers, levels = [], [], []
        for count, (line, text) in enumerate(lines.items()):
            if count % _LINES_A_TICK == 0:
                self.report.progress(piece.done + piece.fraction * count / len(lines))
            if is_blank(text) or (line < self._first_data and _is_remark(text)):
                continue
            self._first_data = min(self._first_data, line)
            is_header = layout.is_header(text)
            try:
                if is_header:
                    station, values = layout.read_header(text)
                    stations.append(station)
                    headers.append([line, *values])
                else:
                    levels.append([line, *layout.read_level(text)])
            except Fault as fault:
                self.report.reject(line, fault)
                self.damage.append(Damage(line, is_header))
        ids = {STATION.name: np.array(stations, f"S{STATION.width}")}
        return {**_table(headers, HEADER), **ids}, _table(levels, LEVEL)


def _is_remark(text: str) -> bool:
    return is_title(text) and not layout.STATION_ID.match(text.lstrip('#" \t'))


def _table(rows: list[list[int]], slots: Sequence[Slot]) -> Columns:
    names = ["line", *(slot.name for slot in slots)]
    return dict(zip(names, np.array(rows, np.int32).reshape(-1, len(names)).T))


def _in_order(table: Columns, more: Columns) -> Columns:
    if not len(more["line"]):
        return table
    both = stacked([table, more])
    return take(both, np.argsort(both["line"]))


def _numbers(block: Block, slots: Sequence[Slot]) -> tuple[Columns, np.ndarray]:
    """The columns of a block's lines, and which lines have a number in each."""
    columns = {"line": block.line_numbers.astype(np.int32)}
    good = np.ones(len(block.line_numbers), bool)
    for slot in slots:
        columns[slot.name], is_number = block.signed(slot)
        good &= is_number
    return columns, good


def _levels_in_columns(block: Block) -> tuple[Columns, np.ndarray]:
    columns, good = _numbers(block, LEVEL)
    good &= block.blank_outside([*LEVEL, *FLAGS]) & layout.is_level_type(columns["kind"])
    for slot in FLAGS:
        flag = block.chars[slot.column - 1]
        good &= (flag == ord(" ")) | (flag == ord("A")) | (flag == ord("B"))
    return columns if good.all() else take(columns, good), good


def _headers_in_columns(lines: dict[int, str]) -> Columns:
    block = Block("\n".join(lines.values()).encode(), 0, HEADER_WIDTH, HEADER_WIDTH)
    columns, good = _numbers(block, HEADER)
    columns["line"] = np.array(list(lines), np.int32)[columns["line"]]
    good &= (block.chars[0] == ord("#")) & block.blank_outside([_HASH, STATION, *HEADER, *SOURCES])
    for slot in HEADER:
        good &= layout.is_possible(slot, columns[slot.name])
    good &= days_of(columns).astype("datetime64[M]").astype(int) % 12 + 1 == columns["month"]
    ids = block.chars[STATION.column - 1 : STATION.last]
    is_capital, is_digit = (ids - np.uint8(ord("A"))) < 26, (ids - np.uint8(ord("0"))) < 10
    good &= is_capital[:2].all(axis=0) & (is_capital | is_digit).all(axis=0)
    columns[STATION.name] = ids.T.copy().view(f"S{STATION.width}").ravel()
    return take(columns, good)


def days_of(headers: Columns) -> np.ndarray:
    months = ((headers["year"] - 1970) * 12 + headers["month"] - 1).astype("datetime64[M]")
    return months.astype("datetime64[D]") + (headers["day"] - 1).astype("timedelta64[D]")
