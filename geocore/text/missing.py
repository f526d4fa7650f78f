"""What people, R, pandas and spreadsheets write into a cell that has no value."""

_MISSING = {"", "NA", "N/A", "#N/A", "<NA>", "NAN", "NULL", "NONE", "-", "--", "---", "欠測"}


def is_missing(text: str) -> bool:
    return text.upper() in _MISSING
