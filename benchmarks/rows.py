"""The rows of the benchmark's table, each with the target that it is held to."""

from __future__ import annotations

from typing import NamedTuple


class Row(NamedTuple):
    work: str
    ours: str
    beside: str = ""
    ratio: str = ""
    target: str = ""


HEADINGS = Row("Work", "Taifu", "Beside", "Ratio", "Target")


def duration(seconds: float) -> str:
    return f"{seconds:.2g} s" if seconds < 0.1 else f"{seconds:.2f} s"


def longer(work: str, ours: float, beside: str, theirs: float, most: float | None = None) -> Row:
    target = "" if most is None else _verdict(f"at most {most:g}", ours / theirs <= most)
    ratio = f"{ours / theirs:.1f} times as long"
    return Row(work, duration(ours), f"{beside}: {duration(theirs)}", ratio, target)


def faster(work: str, ours: float, beside: str, theirs: float, least: float | None = None) -> Row:
    target = "" if least is None else _verdict(f"at least {least:g}", theirs / ours >= least)
    ratio = f"{theirs / ours:.1f} times faster"
    return Row(work, duration(ours), f"{beside}: {duration(theirs)}", ratio, target)


def memory(megabytes: float, most: float) -> Row:
    target = _verdict(f"under {most:,} MB", megabytes < most)
    return Row("The same, peak memory", f"{megabytes:,.0f} MB", target=target)


def _verdict(target: str, holds: bool) -> str:
    return f"{target}: {'holds' if holds else 'MISSED'}"
