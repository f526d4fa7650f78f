"""Gathers the numbers of all header and level lines: as arrays where they stand in their columns.

Any other line is read by ``layout``, which is the authority on values and errors.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...records import Columns, stacked, take
from ..fixed_width import Block, blocks
from ..lines import Fault, Slot, is_blank, is_title
from ..pieces import Piece
from ..report import Report
from . import layout
from .layout import FLAGS, HEADER, HEADER_WIDTH, LEVEL, LEVEL_WIDTH, SOURCES, STATION

_HASH = Slot("hash", "#", 1, 1)


class Damage(NamedTuple):
    line: int
    is_header: bool


class Scan:
    """``headers`` and ``levels`` have a table for each block: ``line``, and a column a slot."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.headers: list[Columns] = []
        self.levels: list[Columns] = []
        self.damage: list[Damage] = []
        self._begun = False

    def add(self, piece: Piece) -> None:
        for block, done in blocks(piece.data, LEVEL_WIDTH, LEVEL_WIDTH + 1, piece.first_line):
            self.report.progress(piece.done + done * piece.share)
            levels, taken = _levels_in_columns(block)
            others = dict(block.others(taken))
            headers = _headers_in_columns(others)
            for line in headers["line"].tolist():
                del others[line]
            self._add_block(headers, levels, others)

    def _add_block(self, headers: Columns, levels: Columns, others: dict[int, str]) -> None:
        first_data = min([*headers["line"][:1], *levels["line"][:1], np.inf])
        stations, header_rows, level_rows = [], [], []
        for line, text in others.items():
            is_header = layout.is_header(text)
            is_above = not self._begun and line < first_data
            if is_blank(text) or (is_above and _is_remark(text)):
                continue
            self._begun = True
            try:
                if is_header:
                    station, values = layout.read_header(text)
                    stations.append(station)
                    header_rows.append([line, *values])
                else:
                    level_rows.append([line, *layout.read_level(text)])
            except Fault as fault:
                self.report.reject(line, fault)
                self.damage.append(Damage(line, is_header))
        self._begun |= first_data < np.inf
        more_headers = {**_table(header_rows, HEADER), STATION.name: np.array(stations, "S11")}
        self.headers.append(_in_order(headers, more_headers))
        self.levels.append(_in_order(levels, _table(level_rows, LEVEL)))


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
