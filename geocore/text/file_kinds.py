"""Tells a zip archive or a workbook from text, by its first bytes."""

from __future__ import annotations

from .messages import phrase

OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"  # a newer one is a zip archive
WORKBOOK = phrase(
    "this is an Excel workbook or another spreadsheet. Open it in Excel, choose File > Save As > "
    '"CSV UTF-8", and use that file'
)


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))
