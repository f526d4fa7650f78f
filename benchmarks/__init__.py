"""Taifu's speed beside its yardsticks: ``make bench [ARCHIVE=path] [PARTS=...]``."""
